"""Each equivalent's life on an axis, beside the original's."""

import pytest
from fastapi.testclient import TestClient

import partcode
from partcode.web import create_app

AXIS = {
    "rails": 2,
    "blocks_per_rail": 2,
    "rail_spacing_mm": 300,
    "block_spacing_mm": 250,
    "masses": [{"kg": 300, "at_mm": [40, -30, 130]}],
}


def test_each_has_its_own_life_and_the_originals():
    found = partcode.equivalents("H25FNSS2-1000L", axis=AXIS)
    assert {each.original_life for each in found} == {partcode.life("H25FNSS2-1000L", AXIS)}
    for each in found:
        assert each.life == (partcode.life(each.code, AXIS, each.vendor) if each.verdict else None)
        assert (each.life is None) == ("not covered" in (each.life_reason or ""))
    assert {each.verdict for each in found} >= {"valid", None}


def test_without_an_axis_there_is_no_life_and_no_reason():
    found = partcode.equivalents("H25FN")[0]
    assert (found.life, found.life_reason, found.original_life, found.original_life_reason) == (None,) * 4


def test_the_ratings_of_the_axis_are_the_originals_alone():
    rated = AXIS | {"ratings": {"dynamic_load_n": 10000}}
    found = partcode.equivalents("H25FN", "hiwin", axis=rated)[0]
    assert (found.original_life.ratings.dynamic_load_n, found.life) == (10000, partcode.life(found.code, AXIS))


def test_a_block_too_long_for_the_axis_has_a_reason_and_stops_nothing():
    found = {each.code: each for each in partcode.equivalents("H25FN", "iko", axis=AXIS | {"block_spacing_mm": 90})}
    assert found["LRX25"].life is None and "block_spacing_mm" in found["LRX25"].life_reason
    assert found["LRX25"].original_life.life_km > 0


def test_an_original_without_a_pack_has_a_reason():
    found = partcode.equivalents("MSC15M", "hiwin", axis=AXIS)[0]
    assert found.life and found.original_life is None and "MSC15M" in found.original_life_reason


def test_the_life_is_that_of_the_type_which_the_name_was_read_as():
    found = partcode.equivalents("LWL12", "hiwin", axis=AXIS)[0]
    assert found.original_life == partcode.life("LWL12B", AXIS)


@pytest.mark.parametrize("axis", [AXIS | {"rails": 3}, AXIS | {"masses": []}])
def test_a_wrong_axis_is_an_error(axis):
    with pytest.raises(partcode.AxisError):
        partcode.equivalents("H25FN", axis=axis)


def test_the_command_prints_both_lives_or_what_is_wrong_with_the_axis(run, tmp_path):
    axis = tmp_path / "axis.toml"
    axis.write_text("rails = 1\nblocks_per_rail = 1\nmasses = [{ kg = 200, at_mm = [0, 0, 50] }]\n")
    result = run("equivalents", "H25FN", "--axis", axis)
    assert result.exit_code == 0
    assert f"The original: life {partcode.life('H25FN', axis).life_km:,.0f} km" in result.stdout
    assert "On the axis: life" in result.stdout and "On the axis: No life for" in result.stdout
    axis.write_text("rails = 3\nblocks_per_rail = 1\n")
    for file, words in ((axis, "rails must be at most 2"), (tmp_path / "missing.toml", "cannot be read")):
        result = run("equivalents", "H25FN", "--axis", file)
        assert result.exit_code == 2 and words in result.stderr


def test_the_route_takes_an_axis():
    client = TestClient(create_app())

    def post(**body):
        return client.post("/v1/equivalents", json={"code": "H25FN", "to": "hiwin", **body})

    first = post(axis=AXIS).json()["equivalents"][0]
    assert first["life"]["life_km"] == partcode.life(first["code"], AXIS).life_km
    assert first["original_life"]["code"] == "H25FN"
    assert post().json() == client.get("/v1/equivalents", params={"code": "H25FN", "to": "hiwin"}).json()
    assert "No known" in post(code="nonsense", axis=AXIS).json()["reason"]
    for body, place in (({"axis": AXIS | {"rails": 3}}, "rails"), ({"axis": "axis.toml"}, "axis"), ({"to": "x"}, "to")):
        answer = post(**body)
        assert (answer.status_code, answer.json()["detail"][0]["loc"][-1]) == (422, place)
