"""Table rows for blocks with fittings, such as scrapers, that make them longer."""

from collections.abc import Iterator
from functools import reduce

from partcode.catalogue.fields import both, field_named
from partcode.catalogue.figures import number
from partcode.catalogue.files import Place
from partcode.catalogue.schema import RuleEntry
from partcode.catalogue.series import Series
from partcode.catalogue.tables import Row

_Cited = tuple[Row, str | None]


def fitted_by(row: Row) -> set[str]:
    """The fields that set a variant apart from its plain row."""
    return row.when.keys() - row.plain.when.keys() if row.plain else set()


def with_several_fittings(series: Series, rows: list[_Cited], rule: RuleEntry, place: Place) -> Iterator[_Cited]:
    """A row for each block with each group of fittings in `together`. Each adds what it adds alone."""
    column = rule.each
    if not isinstance(column, str) or rule.first is not None or rule.outermost:
        raise place.error("`together` needs a column for `each`, and takes neither `first` nor `outermost`")
    groups = [[field_named(name, series.fields, place).name for name in group] for group in rule.together]
    by_block: dict[int, tuple[float, str | None, dict[str, Row]]] = {}
    for row, source in rows:
        if row.plain and (bare := number(row.plain.figures, column)):
            by_block.setdefault(id(row.plain), (bare, source, {}))[2].update(dict.fromkeys(fitted_by(row), row))
    for bare, source, fitted in by_block.values():
        for some in ([fitted[name] for name in group] for group in groups if group and fitted.keys() >= set(group)):
            length = bare + sum((number(row.figures, column) or bare) - bare for row in some)
            yield Row(reduce(both, (row.when for row in some)), {column: length}), source
