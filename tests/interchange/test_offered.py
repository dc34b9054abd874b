"""Equivalents within a profile's range, and the nearest one for a part outside it."""

import json
from random import Random

import pytest
from fastapi.testclient import TestClient

import partcode
from partcode.web import create_app
from tests.support import PROFILE, draw_code, loaded


def offering(*entries):
    return {"format": 1, "offer": [{"vendor": "hiwin", **entry} for entry in entries]}


def outside(code, profile, vendor=None):
    findings = partcode.validate(code, vendor, profile).findings
    return next((finding for finding in findings if finding.rule == "profile.not-offered"), None)


def test_equivalents_keep_to_the_offered_series_and_options():
    profile = offering({"series": "HG", "preload": "ZA", "mounting": "A"})
    [found] = partcode.equivalents("H25FNSS2-1000L", profile=profile)
    assert (found.code, found.bolts_on) == ("HGW25CA2R1000ZAC", None)
    assert partcode.equivalents("H25FNSS2-1000L", "thk", profile=profile) == []


def test_a_part_outside_the_range_may_be_replaced_from_its_own_maker():
    assert [found.code for found in partcode.equivalents("QHH25CA2R1000ZAH", profile=PROFILE)] == ["HGH25CA2R1000ZAH"]
    assert partcode.equivalents("HGH25CA2R1000ZAH", profile=PROFILE) == []


def test_a_model_that_is_offered_only_as_a_block_is_named():
    profile = offering({"series": "HG", "form": "block"})
    assert [found.code for found in partcode.equivalents("H25RN", profile=profile)] == ["HGH25CA"]


def test_standing_choices_complete_the_original():
    profile = {"format": 1, "assume": {"hiwin": {"blocks": 1, "preload": "Z0", "accuracy": "C"}}}
    assert partcode.equivalents("MGN12H 220mm", "won", profile=profile)[0].verdict == "valid"


def test_the_command_and_the_route_keep_to_the_range(run):
    lines = run("equivalents", "H25RNSS2-1000L", "--profile", PROFILE, "--format", "jsonl").stdout.splitlines()
    answer = TestClient(create_app(profile=PROFILE)).get("/v1/equivalents", params={"code": "H25RNSS2-1000L"}).json()
    for found in (map(json.loads, lines), answer["equivalents"]):
        assert [(each["code"], each["bolts_on"]) for each in found] == [("HGH25CA2R1000Z0C", True)]
    result = run("equivalents", "H35RNSS2-1000L", "--profile", PROFILE)
    assert result.exit_code == 1 and "range on offer" in result.stderr


@pytest.mark.parametrize(
    ("entry", "code", "nearest", "bolts_on", "words"),
    [
        ({"preload": "ZA"}, "HGH25CA2R1010Z0CII+ZZ", "HGH25CA2R1010ZACII+ZZ", True, "the same model with preload ZA"),
        ({"rail_holes": "R"}, "HGH25CA2T1000ZAH", "HGH25CA2R1000ZAH", False, "side from which the rail is bolted"),
        ({"accuracy": "H"}, "HGR25R1000C", "HGR25R1000H", True, "the same model with accuracy H"),
        ({}, "QHH25CA2R1000ZAH", "HGH25CA2R1000ZAH", True, "Bolts straight on"),
        ({}, "H25FNSS2G1-1000LH-2", "HGW25CC2R1000ZAHII", True, "Compare its ratings"),
        ({}, "LWH25C2R840BH", "HGW25CB2R840Z0H", None, "check the end distances"),
        ({}, "RGH25CA2R1000Z0H", "HGH25CA2R1000ZAH", False, "balls instead of rollers"),
        ({}, "WHGH25CAZAH", "HGH25CAZAH", True, "Replace block and rail together"),
        ({}, "WHGR25R1000C", "HGR25R1000C", True, "Replace block and rail together"),
        ({"vendor": "iko", "series": ["LRX", "LWH"]}, "HGR25R1000H", "LWH25R1000BHS1", True, "Replace block and rail"),
        ({"vendor": "iko", "series": "LRX"}, "HGR25R1000H", "LRX25R1000HS1", True, "rollers instead of balls"),
        ({}, "QHH25CA2R9040ZAH", "HGH25CA2R9040ZAH", True, "needs the maker's word"),
        ({"series": "EG"}, "S15RN", "EGH15CA", True, "Order it with U"),
        ({"vendor": "iko", "series": "LM", "seal": "UU"}, "LM203242N", "LM203242NUU", None, "with seal UU"),
    ],
)
def test_a_part_outside_the_range_names_the_nearest_inside(entry, code, nearest, bolts_on, words):
    entry = {"vendor": "hiwin", "series": "HG", **entry}
    finding = outside(code, offering(entry))
    assert (finding.details["equivalent"], finding.details["equivalent_vendor"]) == (nearest, entry["vendor"])
    assert json.loads(finding.model_dump_json())["details"]["bolts_on"] is bolts_on
    assert nearest in finding.message and words in finding.message


@pytest.mark.parametrize("code", ["HGH30CAZ0C", "LM20UU", "S15RNSS2-460L"])
def test_no_equivalent_is_made_up(code):
    assert "equivalent" not in outside(code, PROFILE).details


def test_the_nearest_is_on_offer_and_as_long_as_the_original():
    entries = [{"series": "HG", "preload": "ZA"}, {"series": "MGN"}, {"vendor": "iko", "series": ["LWE", "LRX", "ML"]}]
    profile, random, named = partcode.load_profile(offering(*entries)), Random(3), 0
    for series in map(loaded, random.sample(partcode.series(), 60) + partcode.series("wodtop") * 3):
        code = draw_code(series, random)
        finding = outside(code, profile, series.vendor.key)
        if finding and "equivalent" in finding.details:
            nearest, vendor = finding.details["equivalent"], finding.details["equivalent_vendor"]
            assert outside(nearest, profile, vendor) is None
            old, new = partcode.validate(code, series.vendor.key), partcode.validate(nearest, vendor)
            if new.verdict != "incomplete":
                named += 1
                assert new.verdict in ("valid", "consult")
                assert new.configuration.rail_length_mm == old.configuration.rail_length_mm
    assert named > 3


def test_each_line_of_an_order_gets_its_own_length():
    lengths = (400, 1000, 3940, 7960)
    rows = partcode.check_lines([{"code": f"WHGH25CA2R{length}ZAH"} for length in lengths], PROFILE)
    assert [row.findings[0].details["equivalent"] for row in rows] == [f"HGH25CA2R{length}ZAH" for length in lengths]
