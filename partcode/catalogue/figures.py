"""The figures that a series' tables give for some field values."""

from collections.abc import Mapping

from partcode.catalogue.fields import FORM, is_blank
from partcode.catalogue.models import listed_models
from partcode.catalogue.series import Series
from partcode.catalogue.tables import Cell
from partcode.model.base import Value

BLOCK_LENGTH = "block_length_mm"


def figures_for(series: Series, values: Mapping[str, Value], naming: frozenset[str] = frozenset()) -> dict[str, Cell]:
    """A field that `values` lacks is blank. If that leaves no listed model, a figure counts when all models agree.

    Only rows that speak of all the fields in `naming` count.
    """
    unsaid = [name for name in series.model_fields if name != FORM and name not in values]
    models = [m.values for m in listed_models(series) if _fits(m.values, values)] if unsaid else []
    if not models or any(all(is_blank(model.get(name)) for name in unsaid) for model in models):
        return _exact(series, values, naming)
    first, *others = (_exact(series, {**model, **values}, naming) for model in models)
    return {name: cell for name, cell in first.items() if all(other.get(name) == cell for other in others)}


def _fits(model: Mapping[str, Value], values: Mapping[str, Value]) -> bool:
    return all(values.get(name, value) == value for name, value in model.items())


def _exact(series: Series, values: Mapping[str, Value], naming: frozenset[str]) -> dict[str, Cell]:
    keys = {name: field.key(values.get(name, field.blank)) for name, field in series.fields.items()}
    found: dict[str, Cell] = {}
    for table in series.tables:
        for row in (*table.rows, *table.variants):
            for name, allowed in row.when.items():
                if keys[name] not in allowed:
                    break
            else:
                if row.when.keys() >= naming:
                    _add(found, row.figures)
    return found


def _add(found: dict[str, Cell], figures: Mapping[str, Cell]) -> None:
    known, new = found.get(BLOCK_LENGTH), figures.get(BLOCK_LENGTH)
    found.update(figures)
    # With several fittings the block is as long as the longest of them makes it.
    if isinstance(known, int | float) and isinstance(new, int | float):
        found[BLOCK_LENGTH] = max(known, new)


def has_fractional_pitch(series: Series) -> bool:
    """Whether some rail of the series has holes so spaced that a standard length may end in half a millimetre."""
    return any((number(row.figures, "hole_pitch_mm") or 0) % 1 for table in series.tables for row in table.rows)


def number(figures: Mapping[str, Cell | Value], name: str) -> float | None:
    cell = figures.get(name)
    return cell if isinstance(cell, int | float) else None
