from collections import defaultdict

import pytest

import partcode
from partcode.catalogue.library import BUILT_IN, Library
from partcode.catalogue.library import library as packs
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
    """Across makers, on the rails that they share: the narrowest flange block is wider than the widest without one."""
    widths = defaultdict(lambda: defaultdict(set))
    for model in partcode.search(kind="guide"):
        assert model.shape, model.name
        # The catalogue calls LRWX a block type, and it has no flange, but it is as wide as other makers' flange blocks.
        if model.specs.width_mm and model.specs.rail_width_mm and model.model != "LRWX":
            widths[model.size, model.specs.rail_width_mm][model.shape].add(model.specs.width_mm)
    compared = [shapes for shapes in widths.values() if shapes["flange"] and shapes["square"]]
    assert len(compared) > 20
    assert [shapes for shapes in compared if min(shapes["flange"]) <= max(shapes["square"] | shapes["side"])] == []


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
