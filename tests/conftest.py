import os
import shutil

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

import partcode
from partcode.catalogue import library
from partcode.cli import main
from tests.support import ACME

settings.register_profile("quick", derandomize=True, deadline=None, database=None, suppress_health_check=[*HealthCheck])
settings.register_profile("long", settings.get_profile("quick"), derandomize=False, max_examples=10_000)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


@pytest.fixture(autouse=True)
def restored_packs(monkeypatch):
    """Packs that a test adds are gone after it."""
    monkeypatch.setattr(library, "_current", library.library())


@pytest.fixture(scope="session")
def acme_library():
    return library.Library([ACME])


@pytest.fixture
def acme(monkeypatch, acme_library):
    """Only the made-up vendor."""
    monkeypatch.setattr(library, "_current", acme_library)


@pytest.fixture
def edited_acme(tmp_path):
    """A copy of the made-up vendor with one replacement in one file."""

    def edit(file="pack.toml", old="", new="", vendor="acme"):
        folder = shutil.copytree(ACME, tmp_path / "packs" / vendor)
        text = (folder / file).read_text()
        assert old in text
        (folder / file).write_text(text.replace(old, new, 1))
        return folder

    return edit


@pytest.fixture
def run():
    def invoke(*arguments, stdin=None):
        return CliRunner().invoke(
            main,
            [*map(str, arguments)],
            input=stdin,
            env={"COLUMNS": "100"},
            catch_exceptions=False,
            prog_name="partcode",
        )

    return invoke


@pytest.fixture
def checked(tmp_path):
    """The rows of an order with this content."""

    def check(content, **options):
        path = tmp_path / "order"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return list(partcode.check(path, **options))

    return check
