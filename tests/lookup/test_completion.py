import random

import pytest
from fastapi.testclient import TestClient
from hypothesis import given
from hypothesis import strategies as st

import partcode
from partcode.codec.spelling import fold
from partcode.lookup.completion import MOST_COMPLETIONS, completions
from partcode.web import create_app
from tests.support import draw_code, every_series, loaded

OFFER = {"format": 1, "offer": [{"vendor": "hiwin", "series": "HG", "size": [20, 25], "preload": "ZA"}]}


def texts(text, **options):
    return [item.text for item in completions(text, **options)]


def assert_no_dead_ends(text, found, vendor=None):
    assert len({item.text for item in found}) == len(found) <= MOST_COMPLETIONS
    for item in found:
        verdict = partcode.validate(item.example, vendor).verdict
        assert verdict == "valid" or (verdict == "consult" and (item.status == "consult" or not vendor)), item
        assert fold(item.text).startswith(fold(text)), item
        assert item.example == item.text if item.is_whole else item.example.startswith(item.text)
        assert item.meaning


@pytest.mark.parametrize("text", ["hgw2", "HGW2", " h g w 2 ", "ＨＧＷ２"])
def test_sizes_in_any_spelling(text):
    assert [(item.text, item.meaning) for item in completions(text)] == [("HGW20", "size: 20"), ("HGW25", "size: 25")]


@pytest.mark.parametrize(
    ("text", "inside", "outside"),
    [
        ("HGW15", "HGW15C", "HGW15H"),
        ("LWE25C2R640T1HS", "LWE25C2R640T1HS2", "LWE25C2R640T1HSP"),
        ("LWE25C2R640T2H", "LWE25C2R640T2H/F", "LWE25C2R640T2HS2"),
        ("LWE25C2R640", "LWE25C2R640Q", "LWE25C2R640QH"),
        ("2w", "2WSP", "2WHG"),
        ("2srs12", "2SRS12M", "2SRS12C"),
        ("was-20h", "WAS-20h6", "WAS-20H6"),
        ("shs25lc2ss+1200", "SHS25LC2SS+1200L", "SHS25LC2SS+12000L"),
    ],
)
def test_only_what_can_be_ordered_goes_on(text, inside, outside):
    assert inside in texts(text)
    assert outside not in texts(text)


def test_a_free_number_is_told_as_a_range():
    hint, *samples = completions("HGW25CC2R2")
    assert hint.text == "HGW25CC2R2"
    assert "200 to 299 or 2000 to 2999 mm" in hint.meaning
    assert [(run.min, run.max) for run in hint.ranges if run.status == "available"] == [(200, 299), (2000, 2999)]
    assert [item.text for item in samples] == [f"HGW25CC2R{length}" for length in (200, 2000, 2100, 2200)]


def test_a_listed_number_says_when_other_values_are_valid_too():
    assert partcode.validate("FT4030-J450B4").verdict == "valid"
    assert "does not list" in {item.text: item.meaning for item in completions("FT4030-J4")}["FT4030-J4"]


def test_a_whole_code_is_among_its_completions():
    assert {item.text: item.is_whole for item in completions("HGW25CCZA")}["HGW25CCZAH"]
    assert [item.is_whole for item in completions("HGW25CCZAH") if item.text == "HGW25CCZAH"] == [True]


def test_a_space_between_digits_does_not_join_them():
    assert "HGW25CC2R1600Z0" in texts("HGW25CC 2 R 1600")
    assert texts("HGW25CC2R16 00") == []


@pytest.mark.parametrize(
    "text", ["HGW26", "XYZ", "SHS25LC2+L", "SHS25LC2+012L", "HGW\x00", "9" * 200, "CRB" + "1" * 197, "HGW" + " " * 999]
)
def test_nothing_goes_on_from_a_wrong_or_overlong_text(text):
    assert completions(text) == []


def test_a_vendor_and_a_profile_narrow_the_answer():
    assert "LM2032" in texts("LM20")
    assert "LM2032" not in texts("LM20", vendor="won")
    assert texts("", profile=OFFER) == ["HGH", "HGL", "HGR", "HGW"]
    assert texts("HGW", profile=OFFER) == ["HGW20", "HGW25"]
    assert texts("HGW25CCZ", profile=OFFER) == ["HGW25CCZA"]


def test_an_empty_text_leads_to_every_series():
    beginnings = texts("")
    assert_no_dead_ends("", completions(""))
    for code in (loaded(info).file.examples[0] for info in partcode.series()):
        assert any(code.startswith(text) for text in beginnings if text or code[0].isdigit()), code


@every_series
def test_every_beginning_of_a_code_leads_on_to_it_and_to_no_dead_end(info):
    series, seeded = loaded(info), random.Random(info.name)
    code = fold(draw_code(series, seeded, lenient=False) or draw_code(series, seeded))
    for typed in (code[:end] for end in range(2, len(code) + 1)):
        found = completions(typed.lower(), info.vendor)
        assert_no_dead_ends(typed, found, info.vendor)
        onward = [item for item in found if code.startswith(fold(item.text))]
        assert any(len(item.text) > len(typed) or item.ranges or (item.is_whole and typed == code) for item in onward)


@given(
    st.sampled_from(["", "2", "HGW25CC", "LWE25C2R640/E", "H25FNSS2G1-1000L-", "SHS25C2+", "FT4030-J", "CRG", "WRG2"]),
    st.text("0123456789.-/+ LZRX?×²٣", min_size=1, max_size=6),
)
def test_any_text_gets_a_sound_answer(start, tail):
    assert_no_dead_ends(start + tail, completions(start + tail))


def test_the_route():
    client = TestClient(create_app(profile=OFFER))
    assert [item["text"] for item in client.get("/v1/complete?text=hgw").json()] == ["HGW20", "HGW25"]
    assert "HGW25CCZAH+ZZ" in [item["text"] for item in client.get("/v1/complete?text=HGW25CCZAH+Z").json()]
    assert client.get("/v1/complete?text=hgw&vendor=iko").json() == []
    refused = client.get("/v1/complete?text=hgw&vendor=nobody")
    assert (refused.status_code, refused.json()["detail"][0]["loc"]) == (422, ["query", "vendor"])
