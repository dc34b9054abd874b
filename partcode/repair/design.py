"""The machine's design, which a repair keeps: size, lengths, block count, the block's shape, and stainless steel."""

from collections import Counter
from collections.abc import Iterator, Mapping

from partcode.catalogue.fields import Field, is_blank
from partcode.catalogue.product_kinds import shape_of
from partcode.catalogue.series import Series
from partcode.model.base import Value
from partcode.repair.words import ADJUSTABLE, OPTIONAL_COUNTS, STAINLESS, WIDE

_ROUND = 5


def is_design_number(field: Field) -> bool:
    return field.is_number and field.name not in ADJUSTABLE and field.name not in OPTIONAL_COUNTS


def is_length(field: Field) -> bool:
    return field.name.endswith("length_mm")


def design_numbers(series: Series, values: Mapping[str, Value]) -> Counter[Value]:
    return Counter(value for name, value in values.items() if value and is_design_number(series.fields[name]))


def is_round(number: Value) -> bool:
    """A round number is taken as meant: whoever writes 60 wants no 50."""
    return isinstance(number, int) and number % _ROUND == 0


def mistyped_for(field: Field, typed: Value) -> Iterator[Value]:
    """Where a number is itself the slip: no model has it, and it is a listed one off by one, swapped or doubled."""
    if not isinstance(typed, int) or typed in field.meanings:
        return
    digits = str(typed)
    places = range(len(digits) - 1)
    meant = [int(digits[:at] + digits[at + 1 :]) for at in places if digits[at] == digits[at + 1] != "0"]
    if not is_round(typed):
        meant += [int(digits[:at] + digits[at + 1] + digits[at] + digits[at + 2 :]) for at in places]
        meant += [typed + 1, typed - 1] if typed > 10 else []
    yield from (number for number in dict.fromkeys(meant) if number in field.meanings)


def is_stainless(field: Field, value: Value) -> bool:
    return "material" in field.label and STAINLESS in field.meanings.get(value, "")


def is_wide(field: Field, value: Value) -> bool:
    return WIDE in field.meanings.get(value, "").split()


def keeps_the_design(series: Series, values: Mapping[str, Value], field: Field, new: Value) -> bool:
    """For a change of a symbol that is written."""
    old = values[field.name]
    if not is_blank(old) and is_stainless(field, old) and not is_stainless(field, new):
        return False
    if field.name not in series.model_fields:
        return True
    if is_wide(field, old) != is_wide(field, new):
        return False
    return shape_of(series, values) in (None, shape_of(series, {**values, field.name: new}))
