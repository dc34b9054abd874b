"""Field values as callers give them: in any case, and numbers as text too."""

import re
from collections.abc import Mapping

from partcode.catalogue.fields import Field
from partcode.catalogue.series import Series
from partcode.codec.spelling import fold
from partcode.model.base import Value, tidy
from partcode.model.words import listing, quoted

_NUMBER = re.compile(r"\d{1,180}(\.\d{1,9})?", re.ASCII)


def checked_choices(series: Series, choices: Mapping[str, object]) -> tuple[dict[str, Value], dict[str, str]]:
    """The usable choices in their exact form, and a message for each of the others."""
    values: dict[str, Value] = {}
    problems: dict[str, str] = {}
    for name, given in choices.items():
        field = series.fields.get(name)
        if field is None:
            problems[name] = f"{series.title} has no field {quoted(name)}; it has {listing(series.fields, 'and', 99)}."
            continue
        try:
            values[name] = _value(field, given)
        except ValueError as wanted:
            shown = "a huge number" if isinstance(given, int) and given.bit_length() > 600 else quoted(given)
            problems[name] = f"'{name}' cannot be {shown}; it takes {wanted}."
    return values, problems


def _value(field: Field, given: object) -> Value:
    if (given is None or given == "") and field.blank in field.keys:
        return field.blank
    usable = isinstance(given, str | float) or (type(given) is int and given.bit_length() <= 600)
    text = fold(str(given)[:200]) if usable else ""
    if not field.is_number:
        if isinstance(given, str) and given in field.meanings:
            return given
        for symbol in field.meanings:
            if text and fold(str(symbol)) == text:
                return symbol
        raise ValueError(listing(field.show(symbol) for symbol in field.meanings))
    if _NUMBER.fullmatch(text):
        number = tidy(float(text)) if "." in text else int(text)
        if field.meanings or field.takes(number):
            return number
    raise ValueError("a number with at most one decimal" if field.entry.decimal else "a whole number")
