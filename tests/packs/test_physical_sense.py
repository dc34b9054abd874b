"""What cannot exist is invalid, and what is absurd needs the maker's word, in every series."""

import pytest

import partcode
from partcode.catalogue.fields import LENGTH_FIELDS
from partcode.catalogue.figures import figures_for
from partcode.catalogue.library import library
from partcode.codec.writer import write
from partcode.configurator.search.solver import complete
from partcode.configurator.search.space import space_of
from tests.support import FIXTURES, read_lines, rules

CUT_TO_LENGTH = [
    (series, name)
    for series in library().sound_series()
    for name in LENGTH_FIELDS
    if name in series.fields and series.fields[name].is_free
]


def for_each(pairs):
    return pytest.mark.parametrize(("series", "length"), pairs, ids=[f"{s.vendor.key}-{s.name}" for s, _ in pairs])


def faults(report):
    return [finding for finding in report.findings if finding.severity != "note"]


def test_the_labelled_codes():
    for case in read_lines(FIXTURES / "limits" / "codes.jsonl"):
        assert partcode.validate(case["code"], case["vendor"]).verdict in case["verdicts"], case


def test_the_labelled_pairs():
    for case in read_lines(FIXTURES / "limits" / "pairs.jsonl"):
        assert partcode.match(case["block"], case["rail"]).verdict in case["verdicts"], case


@pytest.mark.parametrize(
    ("code", "verdict", "rule", "field", "limit"),
    [
        ("HGR55R100C", "consult", "hiwin.min-length", "rail_length_mm", 166.7),
        ("HGR55R2C", "invalid", "hiwin.min-length", "rail_length_mm", 23),
        ("LWEC15C1R42", "consult", "iko.short-rail", "rail_length_mm", 72),
        ("SSR25XV1+60LY", "consult", "thk.short-rail", "rail_length_mm", 74),
        ("S25RCSS1-60L-30/30", "consult", "won.short-rail", "rail_length_mm", 74),
        ("M12NUU2-170L-3.3/16.7", "consult", "won.first-end", "start_mm", 4.75),
        ("LWE25C2R640/E45", "consult", "iko.first-end", "start_mm", 39),
        ("ML12C1R200H/E250", "invalid", "iko.end-beyond-rail", "start_mm", 200),
        ("LWLM9M1R100H/E100", "invalid", "iko.end-beyond-rail", "start_mm", 100),
        ("LWE25C2R640/E0", "invalid", "iko.end-beyond-rail", "start_mm", 0),
        ("H25FNSS2-400L-250/250", "invalid", "won.end-beyond-rail", "start_mm", 150),
        ("H25FNSS2-400L-20/400", "invalid", "won.end-beyond-rail", "end_mm", 400),
        ("WS-16h6x1", "consult", "won.short-shaft", "length_mm", 32),
        ("WTS-20h614-5", "consult", "won.short-shaft", "length_mm", 40),
        ("WBS-16h6x1-M5x200-100", "invalid", "won.end-length", "end_distance_mm", 0),
        ("WBS-16h6x250-M5x200-100", "consult", "won.pitch-length", "end_distance_mm", 50),
        ("WVB6-300Hx1Z", "consult", "wodtop.few-balls", "balls", 4),
        ("H25FNSS2-1000L-99", "consult", "won.many-rails", "rails", 6),
        ("LRX45C2R1260T3SP/W99", "consult", "iko.many-sets", "matched_sets", 6),
        ("ML9C4R120H/S", "consult", "iko.stopper-room", "blocks", 3),
        ("LWE25C4R341/Z", "invalid", "iko.blocks-fit", "blocks", 3),
        ("LWE25C4R380/VVZZ", "consult", "iko.fittings-fit", "blocks", 3),
        ("CGH25CA2R200Z0C/E2", "consult", "hiwin.kit-fit", "blocks", 1),
        ("HGH55CA1R100Z0C", "invalid", "hiwin.blocks-fit", "blocks", 0),
        ("JES30-3000/4500", "consult", "iko.long-bellows", "open_length_mm", 4000),
    ],
)
def test_one_fault_gives_one_finding_with_its_limit(code, verdict, rule, field, limit):
    report = partcode.validate(code)
    said = [(found.rule, found.details["field"], found.details["limit"]) for found in faults(report)]
    assert (report.verdict, said) == (verdict, [(rule, field, limit)])


@pytest.mark.parametrize(
    "code",
    [
        "HGR55R167C",
        "LWEC15C1R72",
        "WS-16h6×32",
        "WVB6-300Hx4Z",
        "H25FNSS2-1000L-6",
        "ML9C4R127H/S",
        "LWE25C4R342/Z",
        "LWE25C4R640/VVZZ",
        "CGH25CA2R220Z0C+E2",
        "RGR45R622.5H",
        "SRG45C2+622.5LH",
        "LRX45C2R577.5H/HP",
        "R45FNSS2G1-612.5L-20/15H",
    ],
)
def test_just_inside_a_limit_is_valid(code):
    report = partcode.validate(code)
    assert (report.verdict, report.code) == ("valid", code)


def test_two_faults_keep_two_findings():
    assert len(faults(partcode.validate("LWE25C9R640/E999"))) == 2
    assert rules(partcode.validate("H25FNSS2-5000L-20/25"))[:2] == ["won.max-length", "won.hole-pitch"]


def test_the_same_words_are_said_once_and_point_at_every_field():
    (finding,) = faults(partcode.validate("M9TNUU2-275LT-2"))
    assert {"material", "rail_material"} <= set(finding.fields)
    assert len(faults(partcode.validate("STSI720-15-50"))) == 1


def test_why_a_missing_field_is_needed_is_a_note():
    report = partcode.validate("LWLC9C2R160BT1")
    assert [finding.rule for finding in faults(report)] == ["code.missing"]
    assert "iko.accuracy-required" in rules(report)


@pytest.mark.parametrize("code", ["HGH25CA2R1000.5Z0C", "R45FNSS2G1-600.5LH", "LRX45C2R577.5H"])
def test_half_a_millimetre_that_the_pitch_does_not_give_needs_the_makers_word(code):
    (finding,) = faults(partcode.validate(code))
    assert (finding.severity, finding.rule.partition(".")[2]) == ("consult", "half-millimetre")
    assert sum(finding.details["allowed"]) == 2 * finding.details["value"]


def test_half_a_millimetre_in_words_is_kept_where_a_pitch_may_give_it():
    assert partcode.validate("RGR45R 622.5mm").configuration.rail_length_mm == 622.5
    assert partcode.validate("HGR25R 600.5mm").configuration.rail_length_mm == 600


def test_the_configurator_takes_half_a_millimetre_and_no_other_fraction():
    choices = partcode.parse("RGR45R570H").choices
    assert partcode.configure("hiwin", "RG", choices | {"rail_length_mm": 622.5}).code == "RGR45R622.5H"
    assert partcode.configure("hiwin", "RG", choices | {"rail_length_mm": 622.3}).conflicts == ("rail_length_mm",)


@pytest.mark.parametrize("code", ["ML12C1R200H/E250", "H25FNSS2-400L-500/500", "HGH25CA9R100.5Z0C", "HGR55R2C"])
def test_what_is_suggested_for_such_a_fault_is_valid(code):
    assert all(partcode.validate(found.code).verdict == "valid" for found in partcode.suggest(code))


@for_each(CUT_TO_LENGTH)
def test_nothing_valid_has_one_hole_and_no_stock_length_is_too_short(series, length):
    space = space_of(series)
    for size in series.fields["size"].meanings if "size" in series.fields else ():
        for form in series.forms:
            values = complete(space, {"form": form, "size": size}, lenient=False)
            if values and values.get(length):
                figures = figures_for(series, values)
                assert values[length] > max(figures.get("hole_pitch_mm") or 0, size), write(series, values)
                for stock in figures.get("stock_lengths_mm") or ():
                    found = rules(partcode.validate(write(series, values | {length: stock}), series.vendor.key))
                    assert not any(rule.endswith(("short-rail", "min-length")) for rule in found), (values, stock)


@for_each([(series, name) for series, name in CUT_TO_LENGTH if "block" in series.forms])
def test_a_block_is_no_match_for_a_rail_shorter_than_itself(series, length):
    tried = 0
    group = {"interchange": "S1"} if "S1" in getattr(series.fields.get("interchange"), "meanings", ()) else {}
    for size in series.fields["size"].meanings:
        chosen, space = group | {"form": "set", "size": size, "blocks": 1}, space_of(series)
        whole = complete(space, chosen, False, {length: 600}) or complete(space, chosen, True, {length: 600})
        try:
            block, rail = (line.code for line in partcode.split(write(series, whole))) if whole else (None, None)
        except partcode.CodeError:
            continue
        if block and (needed := figures_for(series, whole).get("block_length_mm")):
            on_rail = partcode.parse(rail, series.vendor.key)
            short = write(library().series(on_rail.vendor, on_rail.series), on_rail.choices | {length: int(needed) - 1})
            assert "match.length" not in rules(partcode.match(block, rail, series.vendor.key))
            report = partcode.match(block, short, series.vendor.key)
            assert (report.verdict, report.findings[0].rule) == ("invalid", "match.length"), (block, short)
            tried += 1
    assert tried


def test_an_overhang_is_one_finding_that_marks_the_rails_length():
    report = partcode.match("HGH55HAZAH", "HGR55R140H")
    (finding,) = faults(report)
    assert finding.details == {"field": "rail_length_mm", "value": 140, "limit": 204.8}
    assert "140" in "".join(report.input[slice(*span)] for span in (finding.span, *finding.related))


@pytest.mark.parametrize(
    ("block", "rail", "verdict"),
    [
        ("HGR55R180H", "HGH55HAZAH", "invalid"),
        ("HGW45CAZAH+KK/E2", "HGR45R150H", "invalid"),
        ("HGW45CAZAH", "HGR45R150H", "valid"),
        ("CGH25CAZ0C/E2", "CGR25R100C", "consult"),
        ("HGH55HA", "HGR55R1000H", "incomplete"),
    ],
)
def test_a_blocks_fittings_count_towards_its_length(block, rail, verdict):
    assert partcode.match(block, rail).verdict == verdict
