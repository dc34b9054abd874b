"""The figures that a series' tables give for some field values."""

from collections.abc import Mapping

from partcode.catalogue.series import Series
from partcode.catalogue.tables import Cell, Row
from partcode.model.base import Value

BLOCK_LENGTH = "block_length_mm"


def figures_for(series: Series, values: Mapping[str, Value]) -> dict[str, Cell]:
    """A field that `values` lacks is taken as blank; if no row is for that, a figure counts when all rows agree."""
    keys = {name: field.key(values.get(name, field.blank)) for name, field in series.fields.items()}
    found: dict[str, Cell] = {}
    for table in series.tables:
        rows = [row for row in (*table.rows, *table.variants) if all(keys[n] in row.when[n] for n in row.when)]
        for row in rows:
            _add(found, row.figures)
        if not rows:
            possible = [row for row in table.rows if all(keys[n] in row.when[n] for n in row.when if n in values)]
            found = {**_agreed(possible), **found}
    return found


def _add(found: dict[str, Cell], figures: Mapping[str, Cell]) -> None:
    known, new = found.get(BLOCK_LENGTH), figures.get(BLOCK_LENGTH)
    found.update(figures)
    # With several fittings the block is as long as the longest of them makes it.
    if isinstance(known, int | float) and isinstance(new, int | float):
        found[BLOCK_LENGTH] = max(known, new)


def _agreed(rows: list[Row]) -> dict[str, Cell]:
    first = rows[0].figures if rows else {}
    return {name: cell for name, cell in first.items() if all(row.figures.get(name) == cell for row in rows)}


def number(figures: Mapping[str, Cell | Value], name: str) -> float | None:
    cell = figures.get(name)
    return cell if isinstance(cell, int | float) else None
