"""A guide as the comparisons see it: its field values, and what its pack says of them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property

from partcode.catalogue.changes import own_figures
from partcode.catalogue.fields import FORM, RAIL_LENGTH
from partcode.catalogue.product_kinds import GUIDE
from partcode.catalogue.series import Series
from partcode.catalogue.tables import Cell
from partcode.model.base import Value
from partcode.model.explanation import Rail
from partcode.rules.rail_holes import rail_of

RAIL_FROM_BELOW = "rail_from_below"
_HOLE_FIGURES = ("mount_hole", "mount_along_mm", "rail_bolt", "hole_pitch_mm")


@dataclass(frozen=True, eq=False)
class Guide:
    series: Series
    values: Mapping[str, Value]
    is_whole: bool = False
    """Whether the values are those of an order code, in which a blank is a choice."""

    @property
    def is_rail(self) -> bool:
        return self.values.get(FORM) == "rail"

    @property
    def is_profile_rail_guide(self) -> bool:
        return self.series.file.kind == GUIDE

    @cached_property
    def figures(self) -> Mapping[str, Cell]:
        """A single block is taken on a rail: the plain one, unless the values choose the rail's holes."""
        values = {**self.values, FORM: "rail" if self.is_rail else "set"}
        if self.states_its_holes:
            # Some tables tell a chosen rail from the standard one by its having a length.
            values.setdefault(RAIL_LENGTH, 1)
        return own_figures(self.series, values, self.is_whole)

    @cached_property
    def rolling_element(self) -> Cell:
        """For a single rail, that of its blocks."""
        figures = own_figures(self.series, {**self.model, FORM: "set"}, False) if self.is_rail else self.figures
        return figures.get("rolling_element")

    @cached_property
    def traits(self) -> frozenset[str]:
        fields = (field for field in self.series.fields.values() if field.entry.traits)
        return frozenset().union(*(f.traits_of(self.values.get(f.name, f.blank)) for f in fields))

    @cached_property
    def rail(self) -> Rail | None:
        return rail_of(self.values, self.figures)

    @property
    def holes(self) -> tuple[object, ...]:
        """All about its holes that an option can change."""
        return RAIL_FROM_BELOW in self.traits, *map(self.figures.get, _HOLE_FIGURES)

    @property
    def states_its_holes(self) -> bool:
        return all(name in self.values for name in hole_options(self.series))

    @cached_property
    def model(self) -> dict[str, Value]:
        return {name: self.values[name] for name in self.series.model_fields if name in self.values and name != FORM}

    @property
    def matched_rails(self) -> int:
        name = matching_field(self.series)
        value = self.values.get(name) if name else None
        return value if isinstance(value, int) else rail_counts(self.series).get(str(value), 1)

    def changed(self, values: Mapping[str, Value]) -> "Guide":
        return replace(self, values={**self.values, **values})

    def has_the_holes_of(self, other: "Guide") -> bool:
        """Whether it is the same model with the same options on holes, which no figure is needed to tell."""
        names = (*other.model, *hole_options(other.series))
        return self.series is other.series and all(
            other.values.get(n, self.values.get(n)) == self.values.get(n) for n in names
        )

    def shares(self, name: str, series: Series) -> bool:
        """Whether that series writes this guide's value of a field with the same symbol and meaning."""
        value = self.values.get(name)
        if not value or name in (FORM, "model") or name not in series.fields:
            return False
        meanings = series.fields[name].meanings
        return series is self.series or (
            value in meanings and meanings[value] == self.series.fields[name].meanings.get(value)
        )


def matching_field(series: Series) -> str | None:
    """The field that says how many rails are matched to each other."""
    return next((name for name in ("rails", "matched_sets") if name in series.fields), None)


def rail_counts(series: Series) -> dict[str, int]:
    """The number of rails for each symbol of that field."""
    if (name := matching_field(series)) is None:
        return {}
    entry = series.fields[name].entry
    return {symbol: int(count) for symbol, count in {**entry.ranks, **entry.matched_sets}.items()}


@cache
def hole_options(series: Series) -> tuple[str, ...]:
    """The fields beside the model's name that change holes in the block or the rail."""
    rows = (row for table in series.tables for row in (*table.rows, *table.variants))
    keys = {name for row in rows if row.figures.keys() & _HOLE_FIGURES for name in row.when}
    return tuple(
        name
        for name, field in series.fields.items()
        if (name in keys or RAIL_FROM_BELOW in field.entry.traits)
        and len(field.meanings) > 1
        and not field.is_number
        and name not in (FORM, *series.model_fields)
    )
