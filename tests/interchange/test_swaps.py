"""An equivalent names all that stops a swap, and never claims a fit that is not known."""

import re
from random import Random

import pytest

import partcode
from partcode.catalogue.figures import figures_for
from partcode.catalogue.models import listed_models
from partcode.codec.writer import write
from partcode.configurator.search.solver import complete
from partcode.configurator.search.space import space_of
from tests.support import FIXTURES, draw_code, loaded, read_lines


def offered(code, to, model):
    return next(found for found in partcode.equivalents(code, to) if found.code.startswith(model))


def said(found):
    return " ".join(found.differences)


@pytest.mark.parametrize(
    "case", read_lines(FIXTURES / "swaps.jsonl"), ids=lambda case: f"{case['code']}-{case['model']}"
)
def test_labelled_swaps(case):
    found = [each for each in partcode.equivalents(case["code"], case["to"]) if each.code.startswith(case["model"])]
    assert found or not case.get("listed")
    assert [each.code for each in found if not re.search(case["must_mention"], said(each))] == []


@pytest.mark.parametrize(
    ("code", "to", "first"),
    [
        ("S15RNSS2-460L-2", "hiwin", "EGH15CA2U460Z0CII"),
        ("S15RNSS2-460L", "thk", "SSR15XW2SS+460LY"),
        ("EGH15CA2R460Z0C", "thk", "SR15W2SS+460L"),
        ("EGH15CA2U460Z0C", "iko", "LWES15C2R460/M4U"),
        ("LWH25C2R820BH", "hiwin", "HGW25CB2R820Z0H"),
        ("LWHT25C2R820BH", "hiwin", "HGW25CA2R820Z0H"),
        ("H25FNSS2-1000L", "wodtop", "WHGW25CC2R1000Z0C"),
        ("HGW25CB2R1000Z0C", "thk", "HSR25B2SS+1000L"),
        ("H25RNSS2-1000LA", "hiwin", "HGH25CA2T1000Z0C"),
        ("RGW35CC2R1000Z0H", "iko", "LRX35C2R1000T1H/HP"),
        ("HB27FSS2-640L", "hiwin", "WEW27CC2R640Z0C"),
        ("WGN12H2R220Z0C", "thk", "2SRS12NUU+220LM"),
    ],
)
def test_the_model_and_rail_whose_holes_match_come_first(code, to, first):
    found = partcode.equivalents(code, to)[0]
    assert (found.code, found.verdict, found.bolts_on) == (first, "valid", True)
    assert found.differences[0].startswith("Bolts straight on")


@pytest.mark.parametrize(
    ("code", "to", "model", "bolts_on", "words"),
    [
        ("LWES15C2R460", "won", "S15RN", False, "Rail bolt: M4 instead of M3."),
        ("LWES45C2R1200H", "won", "RS45RN", False, "Rail bolt: M12 instead of M10."),
        ("SSR15XW2SS+460L", "won", "S15RN", False, "Rail bolt: M4 instead of M3."),
        ("LWH20C2R520MUH", "hiwin", "HGW20CB2T", False, "Rail bolt: M6 instead of M8."),
        ("H25FNSS2-1000LA", "iko", "LRX25", False, "Rail: bolted from above; the original is tapped"),
        ("RGW35CC2R1000Z0H", "won", "H35FN", False, "Hole pitch: 80 mm instead of 40 mm."),
        ("RGW35CC2R1000Z0H", "won", "H35FN", False, "Runs on balls instead of rollers"),
        ("H25FNSS2-1000L", "iko", "LRX25", True, "Runs on rollers instead of balls"),
        ("HGW25CB2R1000Z0C", "won", "H25FN", True, "The M6 bolts pass through the thread from below."),
        ("H25FNSS2-1000L", "hiwin", "HGW25CA", None, "only if the original is bolted from above"),
        ("SR25TB2SS+1000LY", "won", "S25FN", True, "The original's: through holes of Ø7 mm, bolted from below."),
        ("HGW25CB2R1000Z0C", "thk", "SHS25C", True, "tapped M8, bolted from above or below"),
        ("S15RNSS2-460L", "hiwin", "HGL15", True, "Check the length of the block's bolts"),
        ("S15RNSS2-460L", "thk", "SSR15XW", True, "50% of its static rating when lifted and 43% from the side"),
        ("MGN7C2R100Z0C", "won", "M7N", None, "Rail bolt: unknown"),
        ("LWH25C2R840BH", "hiwin", "HGW25CB", None, "state 30/30 mm on the order"),
        ("HGH25CA2R1010Z0C", "won", "H25RN", None, "measure the rail"),
        ("LWHT25C2R820BH/D", "hiwin", "HGW25CA", None, "compare the drawings"),
        ("HGH25CAE2R1000Z0C", "won", "H25RN", None, "compare the drawings"),
        ("EGH15CAZ0C", "wodtop", "WEGH15CA", None, "made for M3 or M4"),
        ("HGH25CA 1000mm", "won", "H25RN", None, "End distances: unknown"),
        ("HGH25CA2R50Z0C", "won", "H25RN", None, "The original's code is invalid."),
        ("HGH25CA", "won", "H25RN", True, "the plain one is compared"),
        ("S15RN", "hiwin", "EGH15CA", True, "Order it with U"),
    ],
)
def test_what_stands_in_the_way_is_named(code, to, model, bolts_on, words):
    found = offered(code, to, model)
    assert words in said(found)
    assert found.bolts_on is bolts_on


def test_ratings_are_compared_for_one_distance():
    roller, ball = (partcode.explain(name).specs.dynamic_load_n for name in ("R35FN", "HGW35CA"))
    for code, to, model, expected, basis in (
        ("HGW35CA", "won", "R35FN", roller * 2**0.3, 50),
        ("R35FN", "hiwin", "HGW35CA", ball / 2 ** (1 / 3), 100),
    ):
        shown = re.search(rf"Dynamic load: (\d+) N .*both for {basis} km", said(offered(code, to, model)))
        assert int(shown[1]) == pytest.approx(expected, abs=5)


@pytest.mark.parametrize(
    ("code", "to", "first", "words"),
    [
        ("H25RNSS2-1000LH-3", "hiwin", "HGH25CA2R1000Z0HIII", ""),
        ("HGH25CA2R1000Z0HII", "won", "H25RNSS2-1000LH-2", ""),
        ("HGH25CA2R1000Z0HII", "iko", "LWHD25C2R1000BH/W2", "order a multiple of 2"),
        ("LWHD25C2R1000BH/W4", "thk", "HSR25R2UU+1000LH-IV", "order a multiple of 4"),
        ("HGH25CA2R1000Z0HVIII", "thk", "HSR25R2SS+1000LH", "the original has 8"),
    ],
)
def test_the_number_of_matched_rails_is_kept_or_missed(code, to, first, words):
    assert words in said(offered(code, to, first))


def test_end_distances_are_written_where_the_makers_own_would_differ():
    found = offered("H25RNSS2-1000L-15/25", "iko", "LWHD25")
    assert (found.code, found.bolts_on) == ("LWHD25C2R1000BH/E15", True)


def test_the_figures_of_an_option_are_compared_and_not_the_standard_ones():
    length = partcode.explain("H25RNKK2-1000L").specs.block_length_mm
    assert length > partcode.explain("H25RN").specs.block_length_mm
    assert f"instead of {length} mm" in said(offered("H25RNKK2-1000L", "hiwin", "HGH25CA"))


def test_a_name_of_a_dropped_type_is_read_as_the_current_one():
    found, current = (offered(name, "hiwin", "MGN12C") for name in ("LWL12", "LWL12B"))
    assert "Read as LWL12B" in said(found) and found.bolts_on is None
    assert set(current.differences[1:]) <= set(found.differences)
    assert "M2.6" in said(offered("LWL12C1R100H", "hiwin", "MGN12C"))


@pytest.mark.parametrize("code", ["QHW15CA3R1756Z0", "MGW5C1R17", "MGN12H 400mm"])
def test_an_unfinished_code_gives_no_order_code(code):
    found = [each for each in partcode.equivalents(code) if each.verdict]
    assert {(each.verdict, partcode.validate(each.code, each.vendor).verdict) for each in found} == {
        ("incomplete",) * 2
    }


def test_a_printed_row_speaks_of_its_own_model_and_not_of_its_sisters():
    assert {found.vendor for found in partcode.equivalents("MGN15C")} >= {"nsk", "won"}
    assert all("Comparison" not in found.basis for found in partcode.equivalents("MGN15C2R350Z0C-O"))


SAME = ("height_mm", "width_mm", "rail_width_mm", "hole_pitch_mm", "rail_bolt")
SAME_IF_ANY = ("mount_across_mm", "mount_along_mm", "rail_holes_across_mm")


def with_standard_ends(series, random):
    """A drawn length seldom has known end distances, and so would seldom bolt on."""
    model = random.choice(listed_models(series)).values | {"form": "set", "blocks": 2}
    figures = figures_for(series, model)
    length = 8 * (figures.get("hole_pitch_mm") or 60) + 2 * (figures.get("standard_end_mm") or 20)
    values = complete(space_of(series), model | {"rail_length_mm": round(length)}, lenient=True)
    return write(series, values) if values else series.file.examples[0]


def test_every_equivalent_is_what_it_claims():
    random, fitting = Random(1), 0
    for series in (loaded(info) for info in partcode.series() if info.kind == "guide"):
        for code in (draw_code(series, random), with_standard_ends(series, random)):
            old = partcode.explain(code, series.vendor.key)
            form = old.report.configuration.form
            found = [] if form == "rail" else partcode.equivalents(code, vendor=series.vendor.key)
            places = [(True, None, False).index(each.bolts_on) for each in found if each.verdict]
            assert places == sorted(places)
            for each in (each for each in found if each.verdict):
                new = partcode.explain(each.code, each.vendor)
                assert each.vendor != series.vendor.key and new.report.verdict == each.verdict != "invalid"
                if each.bolts_on and form == "set":
                    fitting += 1
                    was, now = old.specs.model_dump(), new.specs.model_dump()
                    assert all(was[name] == now[name] is not None for name in SAME), (code, each.code)
                    assert all(was.get(name) == now.get(name) for name in SAME_IF_ANY), (code, each.code)
                    assert old.rail.model_dump(exclude={"pieces"}) == new.rail.model_dump(exclude={"pieces"})
    assert fitting > 50
