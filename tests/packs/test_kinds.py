import pytest

import partcode
from partcode.catalogue.figures import figures_for
from partcode.catalogue.library import BUILT_IN, Library
from partcode.catalogue.library import library as packs
from partcode.catalogue.models import listed_models
from partcode.catalogue.product_kinds import KINDS, shape_of
from partcode.lint import lint_packs
from tests.support import ACME


def test_kinds_are_read_without_loading_a_series(monkeypatch):
    monkeypatch.delattr("partcode.catalogue.library.load_series")
    assert {info.kind for info in Library([BUILT_IN]).infos()} == KINDS.keys() - {"other"}


def test_a_pack_without_kinds_is_of_the_kind_other():
    assert {info.kind for info in Library([ACME]).infos()} == {"other"}


@pytest.mark.parametrize(
    ("code", "shape"),
    [
        ("HGW25CCZ0C", "flange"), ("HGH25CAZ0C", "square"), ("HGR25R1000C", None), ("MGN12HZ0C", "square"),
        ("LWHY25C2R840H", "side"), ("LWET25C2R640", "flange"), ("HSR25LR2+1000L", "square"), ("LMK20UU", "flange"),
    ],
)  # fmt: skip
def test_the_shape_of_a_code(code, shape):
    read = partcode.validate(code).configuration
    assert shape_of(packs().series(read.vendor, read.series), {"form": read.form, **read.choices}) == shape


def test_every_guide_has_a_shape_that_agrees_with_its_width():
    overhangs = {"flange": [], "square": [], "side": [], "module": []}
    for series in (shelved.load() for shelved in packs().shelf if shelved.info.kind == "guide"):
        for model in (model.values for model in listed_models(series) if model.values.get("form") != "rail"):
            found, figures = overhangs[shape_of(series, model)], figures_for(series, model)
            # Miniature blocks and wide rails have other proportions.
            if (width := figures.get("width_mm")) and 15 <= (rail := figures.get("rail_width_mm") or 0) < 1.9 * (
                figures.get("rail_height_mm") or 0
            ):
                found.append(width / rail)
    assert min(overhangs["flange"]) > 2.4
    assert max(overhangs["square"] + overhangs["side"]) < min(overhangs["flange"]) + 0.5


@pytest.mark.parametrize(
    ("keys", "entry", "words"),
    [
        ('kind = "giude"', "kind", "unknown kind 'giude'; the kinds are guide, "),
        ("shapes.round = {}", "shapes", "unknown shape 'round'; the shapes are flange, "),
        ('shapes.flange = { model = "ZZ" }', "shapes.flange", "unknown value 'ZZ'"),
        ("shapes.flange = { size = 10 }", "shapes", "has no shape"),
        ("shapes.flange = { size = 10 }\nshapes.square = {}", "shapes", "has several shapes"),
        (
            'kind = "guide"\nshapes.flange = { model = "AG" }\nshapes.square = { model = { not = "AG" } }',
            "shapes",
            "no wider",
        ),
    ],
)
def test_lint_checks_kinds_and_shapes(edited_acme, keys, entry, words):
    problems = lint_packs(edited_acme("ag.toml", "prefixes", f"{keys}\nprefixes"))[1]
    assert entry in [problem.entry for problem in problems if words in problem.problem]
