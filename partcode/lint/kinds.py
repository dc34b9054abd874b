"""A series' kind, and the shapes of its models."""

from collections.abc import Iterator

from partcode.catalogue.fields import holds
from partcode.catalogue.figures import figures_for, number
from partcode.catalogue.files import Place
from partcode.catalogue.product_kinds import GUIDE, KINDS, SHAPES, shape_conditions
from partcode.catalogue.series import Series
from partcode.lookup.catalogue_models import CatalogueModel, models_of
from partcode.model.errors import PackError


def kind_problems(series: Series) -> Iterator[PackError]:
    if series.file.kind not in KINDS:
        yield Place(series.path, "kind").error(f"unknown kind '{series.file.kind}'; the kinds are {', '.join(KINDS)}")
    shapes, place = shape_conditions(series), Place(series.path, "shapes")
    for shape in shapes.keys() - SHAPES.keys():
        yield place.error(f"unknown shape '{shape}'; the shapes are {', '.join(SHAPES)}")
    models = [model for model in models_of(series) if "rail" not in model.forms] if shapes else []
    for model in models:
        count = sum(holds(when, model.values, series.fields) for when in shapes.values())
        if count != 1:
            yield place.error(f"{model.name} has {'several shapes' if count else 'no shape'}")
    if series.file.kind == GUIDE:
        yield from map(place.error, _narrow_flanges(series, models))


def _narrow_flanges(series: Series, models: list[CatalogueModel]) -> Iterator[str]:
    """On one rail, every flange block is wider than every square one."""
    widths: dict[tuple[float, str | None], dict[float, CatalogueModel]] = {}
    for model in models:
        figures = figures_for(series, model.values)
        if (rail := number(figures, "rail_width_mm")) and (width := number(figures, "width_mm")):
            widths.setdefault((rail, model.shape), {})[width] = model
    for (rail, shape), flanges in widths.items():
        squares = widths.get((rail, "square"))
        if shape == "flange" and squares and min(flanges) <= max(squares):
            flange, square = flanges[min(flanges)], squares[max(squares)]
            yield f"the flange block {flange.name} is no wider than the square block {square.name}"
