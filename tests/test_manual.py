import re

import pytest

import partcode
from partcode.cli import main
from tests.manual import run_examples
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
WITH_EXAMPLES = [page for page in PAGES if re.search("```(console|pycon)", page.read_text("utf-8"))]


@pytest.mark.parametrize(
    "page", [page for page in WITH_EXAMPLES if page.name != "service.md"], ids=lambda page: page.name
)
def test_the_examples_print_what_the_page_says(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run_examples(page) > 0


def test_links_lead_somewhere():
    links = [(page, link) for page in PAGES for link in re.findall(r"\]\(([^)#]+)", page.read_text("utf-8"))]
    assert [link for page, link in links if not (page.parent / link).exists()] == []


def test_the_references_name_every_command_flag_and_function():
    commands, functions = ((ROOT / "docs" / name).read_text("utf-8") for name in ("commands.md", "library.md"))
    options = [option for name in main.list_commands(None) for option in main.get_command(None, name).params]
    flags = [flag for option in options for flag in option.secondary_opts or option.opts if flag.startswith("--")]
    assert [word for word in (*main.list_commands(None), *flags) if word not in commands] == []
    assert [name for name in partcode.__all__ if name not in functions] == []
