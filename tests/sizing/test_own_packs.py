"""A maker gets sizing by data alone."""

import pytest

import partcode
from partcode.lint import lint_packs

SIZING = """source = "chapter 1"
least_static_safety = { balls = 1 }
life_for_moments = true

[[guides]]
series = ["AG"]
source = "Table 1"
factors = [2, 1, 2, 1]
"""
ELEMENT = """
[[tables]]
source = "chapter 1"
columns = ["model", "rolling_element", "rating_distance_km"]
rows = [[["AG", "AGL"], "balls", 50]]
"""
AXIS = {"rails": 1, "blocks_per_rail": 1, "mounting": "inverted", "masses": [{"kg": 5, "at_mm": [0, 0, 0]}]}
AXIS |= {"move": {"stroke_mm": 60}, "required": {"life_km": 1000}}


@pytest.fixture
def acme_with(edited_acme):
    def add(sizing):
        folder = edited_acme("ag.toml", 'title = "guide"', 'title = "guide"\nkind = "guide"')
        (folder / "ag.toml").write_text((folder / "ag.toml").read_text() + ELEMENT)
        (folder / "tables").mkdir(exist_ok=True)
        (folder / "tables" / "sizing.toml").write_text(sizing)
        partcode.add_packs(folder)
        return folder

    return add


def test_its_guides_have_a_life_and_are_proposed(acme_with):
    assert lint_packs(acme_with(SIZING))[1] == []
    (found,) = partcode.select(AXIS, "acme")
    assert (found.code, found.life.life_km) == ("AG10C1-R100H", pytest.approx(50 * (1500 / (1.5 * 2 * 49)) ** 3))


@pytest.mark.parametrize(
    ("old", "new", "words", "limit"),
    [
        ('"AG"', '"AX"', "there is no series 'AX'", "method"),
        ("factors", "when = { size = 99 }\nfactors", "unknown value 99", "pack"),
        ("factors", 'refuse = "no."\nfactors', "exactly one of", "pack"),
        ("factors", "w = 0.5\ny = [0, 1]\nfactors", "takes the place", "pack"),
    ],
)
def test_broken_factors_are_named(acme_with, old, new, words, limit):
    problems = lint_packs(acme_with(SIZING.replace(old, new)))[1]
    assert [(problem.entry, words in problem.problem) for problem in problems] == [("guides[1]", True)]
    assert [each.limit for each in partcode.select(AXIS, "acme").left_out] == [limit]
