"""The figures: the makers' examples, a second calculation, and what must hold for any axis."""

from random import Random

import pytest
from pytest import approx

import partcode
from partcode.lookup.catalogue_models import models_of
from tests.sizing import by_hand
from tests.sizing.axes import draw_axis, scaled
from tests.support import FIXTURES, loaded, read_lines

CASES = read_lines(*(FIXTURES / "sizing").glob("*.jsonl"))
GUIDES = [info for info in partcode.series() if info.kind == "guide"]
NOT_COVERED = {"LWHY", "LWLM", "LWM", "LRWM", "LRWH"}
RATINGS = {"dynamic_load_n": 30000, "static_load_n": 45000}
RATINGS |= {"roll_moment_nm": 500, "pitch_moment_nm": 400, "yaw_moment_nm": 300}
CODES = ["HGH25CA", "MGN12H", "RGH30CA", "ME35", "MV25", "MX25", "SSR25XW", "SVS30R", "HSR25A", "H25FN"]


def example(why):
    case = next(case for case in CASES if case["why"].startswith(why))
    return partcode.life(case["code"], case["axis"])


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["why"])
def test_worked_examples(case):
    result = partcode.life(case["code"], case["axis"])
    for kind, tolerance in (("reference", 0.001), ("printed", 0.015)):
        expected = {name: value for name, value in case.get(kind, {}).items() if value}
        assert {name: getattr(result, name) for name in expected} == approx(expected, rel=tolerance)


def test_printed_hours_and_block_loads():
    assert [example(f"IKO example {n}:").life_h for n in (1, 2)] == approx([73_500, 3_030], rel=0.015)
    blocks = example("THK example 1:").blocks
    assert sorted(block.mean_load_n for block in blocks) == approx([1985.5, 2940.1, 3520.4, 4492.2], rel=0.002)
    assert max(block.max_load_n for block in blocks) == approx(7958.9, rel=0.002)


def test_a_moment_loads_the_pressed_edge_as_thk_prints():
    """Catalogue 511's single block SSR20XV under 10 kg, far off its centre."""
    axis = {"rails": 1, "blocks_per_rail": 1, "masses": [{"kg": 10, "at_mm": [200, 100, 0]}]}
    assert partcode.life("SSR20XV", axis).blocks[0].max_load_n == approx(6752, rel=0.015)


@pytest.mark.parametrize("info", GUIDES, ids=lambda info: f"{info.vendor}-{info.name}")
def test_every_model_agrees_with_a_second_calculation(info):
    random = Random(info.name)
    for model in models_of(loaded(info)):
        axis = draw_axis(random) | {"ratings": RATINGS}
        if model.choices["model"] in NOT_COVERED:
            with pytest.raises(partcode.CodeError, match="No life for"):
                partcode.life(model.name, axis, info.vendor)
            continue
        result = partcode.life(model.name, axis, info.vendor)
        life, safety, blocks = by_hand.calculate(info.vendor, info.name, model.choices, axis, RATINGS)
        found = [load for block in result.blocks for load in (block.mean_load_n, block.max_load_n)]
        expected = [life, safety, *(load for block in blocks for load in block)]
        assert [result.life_km, result.static_safety, *found] == approx(expected, rel=1e-6, abs=1e-4), model.name


@pytest.mark.parametrize("seed", range(60))
def test_the_block_loads_of_each_phase_balance_what_is_applied(seed):
    axis = draw_axis(Random(seed))
    blocks = partcode.life("HGH25CA", axis).blocks
    assert [block.at_mm[::-1] for block in blocks] == sorted(block.at_mm[::-1] for block in blocks)
    each_phase = zip(*(block.phases for block in blocks), strict=True)
    for loads, (_, force, moment) in zip(each_phase, by_hand.phases(axis), strict=True):
        placed = zip(loads, blocks, strict=True)
        taken, turned = by_hand.resultant([((0, p.lateral_n, -p.radial_n), (*b.at_mm, 0)) for p, b in placed])
        carried = [1000 * sum(getattr(load, name) for load in loads) for name in ("roll_nm", "pitch_nm", "yaw_nm")]
        assert taken == approx(force, abs=1e-3)
        assert [a + b for a, b in zip(turned, carried, strict=True)] == approx(moment, abs=0.1)


@pytest.mark.parametrize("code", CODES)
def test_larger_loads_never_give_more_life(code):
    random = Random(code)
    for _ in range(10):
        axis, factor = draw_axis(random), random.uniform(1.001, 5)
        before, after = partcode.life(code, axis), partcode.life(code, scaled(axis, factor))
        assert after.life_km < before.life_km
        assert after.static_safety == approx(before.static_safety / factor)
