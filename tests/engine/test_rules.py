import pytest

import partcode
from tests.support import rules

pytestmark = pytest.mark.usefixtures("acme")


@pytest.mark.parametrize(
    ("code", "verdict", "rule", "marked", "words"),
    [
        ("AG15C1-R100H", "invalid", "acme.models", "15", "Allowed: 10 or 20"),
        ("AGL10C1-R100H", "invalid", "acme.models", "10", "Allowed: 20"),
        ("AG20C1-R120T2HS1", "invalid", "acme.preload", "T2", "Allowed: no symbol (none) or T1 (light)"),
        ("AG10C1-R100T2H", "consult", "acme.small-preload", "T2", "Only the supplement"),
        ("AG10BHS1/F", "invalid", "acme.block-options", "F", "Offered: N and U"),
        ("AG10C1-R100H/FN", "invalid", "acme.option-pair", "N", "with option F"),
        ("AG10C1-R121H", "consult", "acme.max-length", "-R121", "up to 160 mm is on request"),
        ("AG10C1-R161H", "invalid", "acme.max-length", "-R161", "160 mm"),
        ("AG20C1-R201H", "invalid", "acme.max-length", "-R201", "maximum of 200 mm"),
        ("AG10C1-R241H/A", "invalid", "acme.joints", "-R241", "at most 2 pieces of up to 120 mm"),
        ("AG20C1-R301H/A", "invalid", "acme.joints", "-R301", "300 mm"),
        ("AG10C3-R60H", "invalid", "acme.blocks-fit", "C3", "there is room for 2"),
        ("AG10C3-R100H/U", "invalid", "acme.blocks-fit", "C3", "need 102 mm"),
        ("AG10C1-R100H/E2", "consult", "acme.hole-pitch", "E2", "the other end is 18 mm"),
        ("AG10C1-R80H", "valid", "acme.stock-length", "-R80", "60 and 100"),
        ("AG10C1-R100H/W4", "invalid", "code.number-range", "W4", "3"),
        ("AG10", "incomplete", "code.missing", "", "blocks (C<number>); rail length (-R<mm>); accuracy (H or P)"),
        ("AG10BH", "incomplete", "code.missing", "", "interchange (S1 or S2)"),
        ("AG10C1-R100H/UF", "invalid", "syntax.order", "F", "written before 'U'"),
        ("AG10C1-R100HP", "invalid", "syntax.repeated", "P", "second accuracy"),
        ("AG10C1-R100X", "invalid", "syntax.unexpected", "X", "preload (T1, T2) or accuracy (H, P)"),
        ("AG10C1-R100H/E", "invalid", "syntax.unexpected", "E", "needs a number"),
        ("AG10C1-R100H/", "invalid", "syntax.unexpected", "", "ends too early"),
        ("XY10", "unrecognized", "code.unknown", "XY10", "No known series"),
        ("ZN10A", "unrecognized", "code.other-maker", "ZN10A", "It can list equivalents"),
    ],
)
def test_a_finding_says_what_where_and_what_is_allowed(code, verdict, rule, marked, words):
    report = partcode.validate(code)
    finding = report.findings[0]
    assert (report.verdict, finding.rule, code[slice(*finding.span)]) == (verdict, rule, marked)
    assert words in finding.message


@pytest.mark.parametrize("code", ["AG10C2-R60H", "AG10C1-R120H", "AG10C1-R240H/A", "AG10C1-R100H/E16", "AG10BHS1/U"])
def test_the_limits_themselves_are_valid(code):
    assert partcode.validate(code).verdict == "valid"


def test_every_broken_rule_is_reported_with_its_source():
    report = partcode.validate("AG20C3-R120T2HS1/FN")
    assert {(finding.rule, finding.source) for finding in report.findings} == {
        ("acme.preload", "Acme catalogue, Table 3"),
        ("acme.option-pair", "Acme catalogue, Table 5"),
        ("acme.blocks-fit", "Acme catalogue, Table 1"),
    }
    assert partcode.validate("AG10C1-R100T2H").findings[0].source == "Acme supplement, page 2"


def test_spans_count_in_the_text_as_typed():
    text = " ａg 20 c1\u200b r120 t₂ h s1"
    finding = partcode.validate(text).findings[0]
    assert [text[slice(*span)] for span in (finding.span, *finding.related)] == ["t₂", "s1"]


def test_a_lost_figure_makes_the_check_consult(edited_acme):
    partcode.add_packs(edited_acme("ag.toml", "26, 200,", '26, "?",', vendor="other"))
    report = partcode.validate("AG20C1-R120H", "other")
    assert (report.verdict, rules(report)) == ("consult", ["other.max-length"])


def test_a_conditional_column_counts_in_a_rule_that_needs_two(edited_acme):
    partcode.add_packs(edited_acme("ag.toml", 'kind = "fit"', 'kind = "fit"\nfirst = "width_mm"', vendor="other"))
    assert [partcode.validate(f"AG10C3-R80H{seal}", "other").verdict for seal in ("", "/U")] == ["valid", "invalid"]


def test_numbers_that_run_together_are_read_against_the_list():
    assert partcode.parse("AR1008").choices == {"form": "part", "model": "AR", "size": 100, "width_mm": 8}
    assert partcode.parse("AR108").size == 10
    assert partcode.validate("AR1009", "acme").verdict == "invalid"


def test_one_number_can_be_limited_by_another(edited_acme):
    partcode.add_packs(edited_acme("ar.toml", "[10, 8, 900]", "[10, [9, 10], 900]", vendor="other"))
    assert partcode.validate("AR109", "other").verdict == "valid"
    assert rules(partcode.validate("AR1010", "other")) == ["other.width"]


def test_two_readings_are_both_named_and_differing_verdicts_give_consult(edited_acme):
    partcode.add_packs(edited_acme("ag.toml", "26, 200,", "26, 160,", vendor="other"))
    agreed, disputed = partcode.validate("AG20C1-R120H"), partcode.validate("AG20C1-R200H")
    assert (agreed.verdict, [other.vendor for other in agreed.alternatives]) == ("valid", ["other"])
    assert (disputed.verdict, rules(disputed)[-1]) == ("consult", "code.ambiguous")
    assert partcode.validate("AG20C1-R200H", "acme").verdict == "valid"
