"""The figures that a series' tables give for some field values."""

from collections.abc import Mapping

from partcode.catalogue.fields import FORM, is_blank
from partcode.catalogue.models import listed_models
from partcode.catalogue.series import Series
from partcode.catalogue.tables import Cell
from partcode.model.base import Value

BLOCK_LENGTH = "block_length_mm"
LIFE_EXPONENTS: dict[Cell, float] = {"balls": 3, "rollers": 10 / 3}


def figures_for(series: Series, values: Mapping[str, Value], naming: frozenset[str] = frozenset()) -> dict[str, Cell]:
    """A field that `values` lacks is blank. If that leaves no listed model, a figure counts when all models agree.

    Only rows that speak of all the fields in `naming` count.
    """
    first, *others = (_exact(series, model, naming) for model in models_meant(series, values))
    if not others:
        return first
    return {name: cell for name, cell in first.items() if all(other.get(name) == cell for other in others)}


def open_model_fields(series: Series, values: Mapping[str, Value]) -> list[str]:
    return [name for name in series.model_fields if name != FORM and name not in values]


def models_meant(series: Series, values: Mapping[str, Value]) -> list[Mapping[str, Value]]:
    """A name that is a model as it stands means that one, and any other all that it could become."""
    unsaid = open_model_fields(series, values)
    models = [m.values for m in listed_models(series) if _fits(m.values, values)] if unsaid else []
    if not models or any(all(is_blank(model.get(name)) for name in unsaid) for model in models):
        return [values]
    return [{**model, **values} for model in models]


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


def dynamic_load_for(figures: Mapping[str, Cell], distance_km: float) -> int | None:
    """The dynamic rating restated for another distance of travel. None unless the catalogue's distance is known."""
    rating, rated_km = number(figures, "dynamic_load_n"), number(figures, "rating_distance_km")
    exponent = LIFE_EXPONENTS.get(figures.get("rolling_element"))
    return round(rating * (rated_km / distance_km) ** (1 / exponent)) if rating and rated_km and exponent else None


def has_fractional_pitch(series: Series) -> bool:
    """Whether some rail of the series has holes so spaced that a standard length may end in half a millimetre."""
    return any((number(row.figures, "hole_pitch_mm") or 0) % 1 for table in series.tables for row in table.rows)


def number(figures: Mapping[str, Cell | Value], name: str) -> float | None:
    cell = figures.get(name)
    return cell if isinstance(cell, int | float) else None
