import pickle
from random import Random

import pytest

import partcode
from tests.sizing.axes import TABLE, draw_axis, scaled, table

NEVER_PROPOSED = {"life.static-safety", "life.heavy-load", "life.close-blocks", "life.short-rail"}
OFFER = {"format": 1, "offer": [{"vendor": "hiwin", "series": "HG", "size": [20, 25], "seal": "ZZ"}]}


def codes(*arguments, **options):
    return {each.series: each.code for each in partcode.select(*arguments, **options)}


def drawn(seed):
    random = Random(seed)
    axis = scaled(draw_axis(random, spacing=random.choice([70, 200])), random.choice([0.1, 1, 8]))
    return axis | {"required": {"life_km": random.choice([500, 30_000]), "static_safety": random.uniform(1, 5)}}


@pytest.mark.parametrize("seed", [0, 2, 3, 4, 5, 7])
def test_every_proposal_is_valid_meets_the_requirement_and_has_rail_enough(seed):
    axis = drawn(seed)
    found = partcode.select(axis)
    assert len(found) + len(found.left_out) == sum(info.kind == "guide" for info in partcode.series())
    assert found
    for each in found:
        explained, life = partcode.explain(each.code), partcode.life(each.code, axis)
        configuration, rail, specs = explained.report.configuration, explained.rail, explained.specs
        assert (explained.report.verdict, explained.report.code) == ("valid", each.code)
        assert (configuration.series, configuration.blocks) == (each.series, axis["blocks_per_rail"])
        assert axis["rails"] == 2 or not configuration.choices.get("rails")
        assert life == each.life and NEVER_PROPOSED.isdisjoint(warning.rule for warning in life.warnings)
        assert life.life_km >= axis["required"]["life_km"] and life.static_safety >= axis["required"]["static_safety"]
        span = (axis["blocks_per_rail"] - 1) * axis["block_spacing_mm"] + specs.block_length_mm
        assert configuration.rail_length_mm >= span + axis.get("move", {}).get("stroke_mm", 0)
        assert rail is None or (rail.length_mm - 2 * specs.standard_end_mm) % rail.pitch_mm == 0


@pytest.mark.parametrize("kg", [400, 2500])
def test_no_smaller_size_would_do(kg):
    axis = table(masses=[{"kg": kg, "at_mm": [40, -30, 130]}])
    sizes = {each.series: each.size for each in partcode.select(axis, "hiwin")}
    smaller = [model for model in partcode.search("guide", vendor="hiwin") if model.size < sizes.get(model.series, 0)]
    rated = [model for model in smaller if model.specs.dynamic_load_n]
    assert len(rated) > 10
    assert [model.name for model in rated if partcode.life(model.name, axis).meets_required] == []


def test_the_code_is_the_plainest_and_says_what_was_chosen():
    found = {each.series: each for each in partcode.select(TABLE, shape="flange")}
    assert {each.shape for each in found.values()} == {"flange"}
    assert [found[name].code for name in ("HG", "SHS", "LWE")] == [
        "HGW15CA2R820Z0C",
        "SHS15C2UU+820L-II",
        "LWE15C2R820",
    ]
    chosen = {choice.field: choice.value for choice in found["HG"].chosen}
    assert (found["HG"].quantity, chosen) == (2, {"rail_holes": "R", "preload": "Z0", "accuracy": "C", "seal": ""})
    assert "HGW15CB and HGW15CC would also" in " ".join(found["HG"].notes)


def test_lives_are_compared_not_ratings():
    """IKO rates rollers for 50 km, so the same rating lasts half as long as another maker's."""
    axis = table(ratings={"dynamic_load_n": 20000})
    assert partcode.life("RGH25CA", axis).life_km > 1.5 * partcode.life("MX25", axis).life_km
    assert codes(axis) == codes(TABLE)
    assert "ratings are for one guide only" in " ".join(partcode.select(axis)[0].notes)


def test_a_greatest_height_can_call_for_another_block():
    axis = table(masses=[{"kg": 900, "at_mm": [40, -30, 130]}])
    found = partcode.select(axis, max_height_mm=36)
    assert found and max(each.height_mm for each in found) <= 36
    assert "max_height_mm" in {each.limit for each in found.left_out}


def test_a_profile_narrows_the_range_and_makes_its_choices():
    profile = OFFER | {"assume": {"hiwin": {"accuracy": "H", "blocks": 1, "rail_length_mm": 100}}}
    (found,) = partcode.select(TABLE, profile=profile)
    assert found.code == "HGH20CA2R880Z0H+ZZ"
    assert partcode.validate(found.code, profile=profile).verdict == "valid"
    assert [choice.field for choice in found.chosen if "profile" in choice.reason] == ["accuracy"]


def test_a_pitch_with_a_fraction_gives_a_whole_length_on_it():
    profile = {"format": 1, "offer": [{"vendor": "hiwin", "series": "RG", "size": 45}]}
    assert codes(TABLE, profile=profile) == {"RG": "RGL45CA2R990Z0H"}


def test_a_seal_that_lengthens_the_block_lengthens_the_rail():
    axis, profile = table(move={"stroke_mm": 492}), OFFER | {"offer": [OFFER["offer"][0] | {"seal": ""}]}
    assert [partcode.select(axis, profile=each)[0].rail_length_mm for each in (profile, OFFER)] == [820, 880]


@pytest.mark.parametrize(
    ("axis", "options", "words"),
    [
        (table(required={"life_km": 1e9}), {"vendor": "wodtop", "max_height_mm": 20}, "max_height_mm"),
        (table(masses=[{"kg": 3e5, "at_mm": [0, 0, 0]}]), {}, "required.life_km"),
        (table(required={"static_safety": 1e5}), {}, "required.static_safety"),
        (TABLE, {"max_height_mm": 10}, "is 13 mm high, and the greatest height is 10 mm"),
        (table(block_spacing_mm=30), {}, "The limit is block_spacing_mm"),
        (table(rail_spacing_mm=30), {}, "The limit is rail_spacing_mm"),
        (table(move={"stroke_mm": 50_000}), {"vendor": "won"}, "The limit is move.stroke_mm"),
        (TABLE, {"vendor": "hiwin", "shape": "side"}, "No block has the shape side"),
        (TABLE, {"vendor": "thk", "profile": OFFER}, "The profile offers no such guides"),
    ],
)
def test_if_nothing_fits_the_limit_is_named(axis, options, words):
    found = pickle.loads(pickle.dumps(partcode.select(axis, **options)))
    assert found == [] and words in found.reason


@pytest.mark.parametrize(
    ("axis", "options", "field"),
    [
        (table(required=None), {}, "required"),
        (TABLE, {"shape": "round"}, "shape"),
        (TABLE, {"vendor": "nobody"}, "vendor"),
        (TABLE, {"max_height_mm": float("nan")}, "max_height_mm"),
    ],
)
def test_a_wrong_request_is_refused_by_name(axis, options, field):
    with pytest.raises((partcode.AxisError, partcode.ConfigurationError)) as caught:
        partcode.select(axis, **options)
    assert caught.value.field == field


def test_a_rail_that_is_far_longer_than_needed_is_pointed_out():
    axis = TABLE | {"masses": [{"kg": 100, "at_mm": [0, 0, 50]}], "forces": [], "move": {"stroke_mm": 800}}
    notes = {each.series: " ".join(each.notes) for each in partcode.select(axis | {"required": {"life_km": 50_000}})}
    assert "longer than needed" in notes["ML"] and "longer than needed" not in notes["HG"]
