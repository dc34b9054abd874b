"""A field of a code, and conditions on fields."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from partcode.catalogue.files import Place
from partcode.catalogue.schema import FieldEntry
from partcode.model.base import Value
from partcode.model.words import filled_in, listing

OTHER = "#"
"""Stands in a condition for every number that no table lists."""
FORM = "form"
RAIL_LENGTH = "rail_length_mm"
LENGTH_FIELDS = (RAIL_LENGTH, "length_mm")
END_FIELDS = ("start_mm", "end_mm")
FORM_MEANINGS = {"set": "assembled set", "block": "single block", "rail": "single rail", "part": "part"}

Condition = dict[str, frozenset[Value]]
"""Holds when each named field has one of the given keys."""


@dataclass(frozen=True, slots=True, eq=False)
class Field:
    name: str
    entry: FieldEntry
    meanings: dict[Value, str]
    """The symbols, or the numbers that the tables list. Empty for a free number, such as a rail length."""
    is_number: bool
    keys: frozenset[Value]
    """All that a condition can tell apart: the values above, the blank, and OTHER for a number."""

    @property
    def label(self) -> str:
        return self.entry.label

    @property
    def blank(self) -> Value:
        return None if self.is_number else ""

    @property
    def is_free(self) -> bool:
        return self.is_number and not self.meanings

    def takes(self, number: float) -> bool:
        """Whether a free number has no more decimals than a code can say."""
        return number == round(number, 1 if self.entry.decimal else 0) or (self.entry.halves and number % 1 == 0.5)

    def traits_of(self, symbol: Value) -> frozenset[str]:
        return frozenset(trait for trait, symbols in self.entry.traits.items() if symbol in symbols)

    def key(self, value: Value) -> Value:
        return value if value in self.keys else OTHER

    def meaning(self, value: Value) -> str:
        if is_blank(value):
            return self.meanings.get("", self.entry.blank)
        if self.is_number:
            return filled_in(self.entry.meaning, self.show(value))
        return self.meanings[value]

    def show(self, value: Value) -> str:
        """The value for a message: `T1`, `640 mm`, `none`."""
        if is_blank(value):
            return "no symbol" if not self.is_number else "none"
        return f"{value} {self.entry.unit}" if self.entry.unit else str(value).zfill(self.entry.digits)

    def describe(self, value: Value) -> str:
        """The value with its meaning: `T1 (light)`."""
        if self.is_number or value not in self.meanings:
            return self.show(value)
        return f"{self.show(value)} ({self.meanings[value]})"

    def in_order(self, keys: frozenset[Value]) -> tuple[Value, ...]:
        """The values among the given keys, in the catalogue's order, with the blank first."""
        return tuple(value for value in dict.fromkeys((self.blank, *self.meanings)) if value in keys)

    def choices(self, keys: frozenset[Value]) -> str:
        """The given keys in words."""
        values = self.in_order(keys)
        words = [self.describe(value) if len(values) <= 5 else self.show(value) for value in values]
        return listing([*words, "a number"] if self.is_free and OTHER in keys else words)


def is_blank(value: Value) -> bool:
    return value is None or value == ""


def without_blanks(values: Mapping[str, Value]) -> dict[str, Value]:
    return {name: value for name, value in values.items() if not is_blank(value)}


def holds(condition: Condition, values: Mapping[str, Value], fields: Mapping[str, Field]) -> bool:
    """A field that `values` lacks is blank."""
    return all(fields[name].key(values.get(name, fields[name].blank)) in keys for name, keys in condition.items())


def both(first: Condition, second: Condition) -> Condition:
    return {**first, **{name: keys & first.get(name, keys) for name, keys in second.items()}}


def field_named(name: str, fields: Mapping[str, Field], place: Place) -> Field:
    if name not in fields:
        raise place.error(f"unknown field '{name}'; the layout has {listing(fields, 'and', 99)}")
    return fields[name]


def condition(when: Mapping[str, Any], fields: Mapping[str, Field], place: Place) -> Condition:
    return {name: keys_meant(field_named(name, fields, place), meant, place) for name, meant in when.items()}


def keys_meant(field: Field, meant: Any, place: Place) -> frozenset[Value]:
    """Reads one value, a list, `"*"` (any but blank), `"15..30"` or `{ not = ... }`."""
    if isinstance(meant, list):
        return frozenset().union(*(keys_meant(field, item, place) for item in meant))
    if isinstance(meant, dict) and list(meant) == ["not"]:
        return field.keys - keys_meant(field, meant["not"], place)
    if meant == "*":
        return field.keys - {field.blank}
    if meant == "":
        return frozenset({field.blank})
    if field.name == FORM and isinstance(meant, str) and meant in FORM_MEANINGS:
        return field.keys & {meant}  # a shared rule may speak of a form that this series lacks
    if field.is_free:
        raise place.error(f'\'{field.name}\' is a free number: use "*" or "" here, and a limit rule for its range')
    if field.is_number and isinstance(meant, str) and ".." in meant:
        return _numbers_between(field, meant, place)
    value = meant if field.is_number else str(meant)
    if not isinstance(value, str | int | float) or value not in field.meanings:
        raise place.error(
            f"unknown value {meant!r} of field '{field.name}', which has {listing(map(str, field.meanings))}"
        )
    return frozenset({value})


def _numbers_between(field: Field, text: str, place: Place) -> frozenset[Value]:
    low, _, high = text.partition("..")
    try:
        least, most = float(low or "-inf"), float(high or "inf")
    except ValueError:
        raise place.error(f"'{text}' is not a range such as \"15..30\"") from None
    return frozenset(n for n in field.meanings if isinstance(n, int | float) and least <= n <= most)
