"""What a pack's `[[split]]` entries say about the loose parts of one product."""

from collections.abc import Mapping

from partcode.catalogue.derived import Derived
from partcode.catalogue.fields import Condition, condition, holds
from partcode.catalogue.library import library
from partcode.catalogue.schema import SplitEntry
from partcode.catalogue.series import Series
from partcode.codec.choices import checked_choices
from partcode.codec.reader import Reading
from partcode.model.base import Value


def _with_conditions(series: Series) -> list[tuple[SplitEntry, Condition]]:
    return [(entry, condition(entry.when, series.fields, place)) for entry, place in series.split]


_ENTRIES = Derived(_with_conditions)


def split_entries(series: Series, values: Mapping[str, Value]) -> list[SplitEntry]:
    return [entry for entry, when in _ENTRIES[series] if holds(when, values, series.fields)]


def rail_series_for(series: Series, entries: list[SplitEntry]) -> Series:
    names = [entry.rail_series for entry in entries if entry.rail_series]
    return library().series(series.vendor.key, names[-1]) if names else series


def merged_overrides(series: Series, overrides: list[dict[str, object]]) -> dict[str, Value]:
    return checked_choices(series, {name: value for override in overrides for name, value in override.items()})[0]


def rail_series_of(block: Reading) -> Series:
    return rail_series_for(block.series, split_entries(block.series, block.values))
