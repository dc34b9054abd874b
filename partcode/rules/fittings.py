"""Table rows for blocks with fittings, such as scrapers, that make them longer."""

from collections.abc import Iterator
from functools import reduce
from itertools import combinations

from partcode.catalogue.fields import both
from partcode.catalogue.figures import number
from partcode.catalogue.files import Place
from partcode.catalogue.schema import RuleEntry
from partcode.catalogue.tables import Row

_Cited = tuple[Row, str | None]
_MOST_FITTINGS = 6


def fitted_by(row: Row) -> set[str]:
    """The fields that set a variant apart from its plain row."""
    return row.when.keys() - row.plain.when.keys() if row.plain else set()


def with_several_fittings(rows: list[_Cited], rule: RuleEntry, place: Place) -> Iterator[_Cited]:
    """A row for each choice of two or more of a block's fittings, in which each adds what it adds alone."""
    column = rule.each
    if not isinstance(column, str) or rule.first is not None or rule.outermost:
        raise place.error("`together` needs a column for `each`, and takes neither `first` nor `outermost`")
    by_block: dict[int, tuple[float, str | None, list[Row]]] = {}
    for row, source in rows:
        if row.plain and (bare := number(row.plain.figures, column)):
            by_block.setdefault(id(row.plain), (bare, source, []))[2].append(row)
    for bare, source, fitted in by_block.values():
        if len(fitted) > _MOST_FITTINGS:
            raise place.error(f"`together` combines at most {_MOST_FITTINGS} fittings of a block")
        for count in range(2, len(fitted) + 1):
            for some in combinations(fitted, count):
                length = bare + sum((number(row.figures, column) or bare) - bare for row in some)
                yield Row(reduce(both, (row.when for row in some)), {column: length}), source
