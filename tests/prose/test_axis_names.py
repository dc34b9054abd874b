import pytest

import partcode
from tests.support import rules


@pytest.mark.parametrize(
    ("text", "code", "word"),
    [
        ("HGH20CA2R1000ZAC X", "HGH20CA2R1000ZAC", "X"),
        ("HIWIN HGH20CA2R1000ZAC X, 2 pcs", "HGH20CA2R1000ZAC", "X"),
        ("HSR25A2SS+820L Z", "HSR25A2SS+820L", "Z"),
        ("LWE25C2R640H/F Z", "LWE25C2R640H/F", "Z"),
        ("MGN12H1R450Z0C Z1", "MGN12H1R450Z0C", "Z1"),
        ("Z1 MGN12HZ0C", "MGN12HZ0C", "Z1"),
        ("HGH20CAZAC (Z0)", "HGH20CAZAC", "Z0"),
        ("LWE25C2R640...", "LWE25C2R640", "..."),
        ("LWE25C2R640…", "LWE25C2R640", "…"),
    ],
)
def test_what_may_be_more_of_the_code_is_neither_read_in_nor_passed_over(text, code, word):
    report = partcode.validate(text)
    assert (report.verdict, report.code, rules(report)[0]) == ("consult", code, "phrase.unread")
    assert report.findings[0].details == {"value": word}
    assert partcode.suggest(text, consult=True)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("HGH20CA2R1000ZAC for X", "HGH20CA2R1000ZAC"),
        ("HGH20CA2R1000ZAC Y", "HGH20CA2R1000ZAC"),
        ("MGN12H1R450Z0C Z1 axis", "MGN12H1R450Z0C"),
        ("MGN12H1R450Z1C Z1", "MGN12H1R450Z1C"),
        ("SSR25XW2UU+1200L Y", "SSR25XW2UU+1200LY"),
        ("HSR 25 A 2 SS +820L Z", "HSR25A2SS+820LZ"),
    ],
)
def test_a_name_that_can_mean_only_one_thing_is_taken_as_that(text, code):
    report = partcode.validate(text)
    assert report.code == code and "phrase.unread" not in rules(report)


def test_ten_rails_are_not_the_first_guess_at_an_x():
    assert partcode.suggest("HGH20CA2R1000ZAC X", consult=True)[0].code == "HGH20CA2R1000ZAC"
