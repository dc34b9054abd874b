import io
import re

import pytest
from click.testing import CliRunner

import partcode
from partcode.cli.group import main
from partcode.model.words import with_article
from tests.support import every_series, loaded


def said(*arguments, stdin=None):
    return CliRunner().invoke(main, arguments, input=stdin).output


@pytest.mark.parametrize("text", ["HSR25A", "SRS12M", "RSR12V", "SHS25C2SS"])
def test_one_lack_is_one_error_and_the_rules_behind_it_keep_their_ids(text):
    findings = partcode.validate(text).findings
    assert [finding.rule for finding in findings if finding.severity == "error"] == ["code.missing"]
    assert any(finding.rule.startswith("thk.") and "after a plus" in finding.message for finding in findings)


def test_articles_follow_the_sound():
    an = ["8 mm", "80 mm", "11/16 inch", "18 mm", "11,000 N", "NSK model", "M4 bolt", "IKO model", "assembled set"]
    a = ["6 mm", "110 mm", "180 mm", "1800 mm", "THK model", "HIWIN model", "Misumi model", "unit", "one-sided module"]
    assert [with_article(words) for words in an + a] == [f"an {words}" for words in an] + [f"a {words}" for words in a]
    assert "for an 8 mm shaft" in said("explain", "LM8UU")


@every_series
def test_no_meaning_has_the_wrong_article(info):
    meanings = [field.meaning(value) for field in loaded(info).fields.values() for value in field.meanings]
    assert [text for text in meanings if re.search(r"\ba (8|1[18]\b|[aeio](?!ne))|\ban [2-79]", text)] == []


@pytest.mark.parametrize("text", ["HG", "HGW", "lwe"])
def test_the_beginning_of_a_code_is_called_that(text):
    assert partcode.validate(text).findings[0].message.startswith("This is only the beginning of a code.")


@pytest.mark.parametrize(
    "text", ["4.71E+12", "4,71E+12", "2024-03-01 00:00:00", "1.3.2024", "12-Mar", "Mar-25", "3月1日"]
)
def test_a_converted_cell_gets_the_hint(text):
    assert "A spreadsheet may have converted" in partcode.validate(text).findings[0].message
    assert "spreadsheet" in said("check", "-", stdin=f"code;qty\nMGN12HZ0C;1\n{text};1\nHGH20CAZ0C;2\n")


@pytest.mark.parametrize("text", ["10-20-300", "4711", "6205-2RS"])
def test_other_numbers_do_not(text):
    assert "spreadsheet" not in partcode.validate(text).findings[0].message


def test_only_the_command_names_commands_and_flags():
    assert "partcode equivalents" not in partcode.validate("LH25AN").findings[0].message
    assert "partcode equivalents LH25AN" in " ".join(said("validate", "LH25AN").split())
    with pytest.raises(partcode.OrderFileError, match=r"leave out the sheet option\.$"):
        list(partcode.check(io.BytesIO(b"MGN12HZ0C\n"), sheet="A"))
    assert "leave out --sheet." in said("check", "-", "--sheet", "A", stdin="MGN12HZ0C\n")


@pytest.mark.parametrize(
    "arguments",
    [
        ("explain", "LWE25C2R640T2HS2", "HGH20CAZ0C"),
        ("validate", "LWE25C2R64OH  "),
        ("series", "--vendor", "hiwin"),
        ("split", "ML9C2R160HS2"),
    ],
    ids=lambda arguments: arguments[0],
)
def test_no_line_ends_in_padding(arguments):
    lines = said(*arguments).splitlines()
    assert len(lines) > 1 and [line for line in lines if line != line.rstrip()] == []


@pytest.mark.parametrize(
    ("text", "vendor", "details"),
    [
        ("HGH20CAZ0C+ZZ/DD", None, {"field": "seal", "value": "DD"}),
        ("LWE25C2R640HT1", None, {"field": "preload", "value": "T1"}),
        ("HGH20CAZ0Q", "hiwin", {"field": "accuracy", "value": "Q", "allowed": ("C", "H", "P", "SP", "UP")}),
        ("HGH20CAZ0C", "iko", {"field": "vendor", "value": "iko", "allowed": ("hiwin",)}),
        ("THK HGH20CAZ0C", None, {"field": "vendor", "value": "thk", "allowed": ("hiwin",)}),
        ("A" * 201, None, {"value": 201, "limit": 200}),
    ],
)
def test_findings_on_the_text_have_their_facts_as_data(text, vendor, details):
    assert partcode.validate(text, vendor).findings[0].details == details
