"""A guess at what was meant, on its way to a code."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from partcode.catalogue.fields import FORM, is_blank
from partcode.catalogue.series import Series
from partcode.model.base import Value
from partcode.model.words import quoted

RESPELT = "written as the catalogue writes it"


@dataclass(frozen=True, slots=True)
class Guess:
    """One reading of the text, perhaps with slips of the pen taken out. Missing fields are not in `values`."""

    series: Series
    values: Mapping[str, Value]
    missing: tuple[str, ...] = ()
    harm: float = 0
    slips: tuple[str, ...] = ()
    left_out: tuple[str, ...] = ()
    """The words of a phrase that the code does not say."""
    is_retyped: bool = False
    """A slip of the keys was taken out. That is believed only if nothing else that was written has to go."""


@dataclass(frozen=True, slots=True)
class Draft:
    """A guess, and the fields that were changed to meet the rules."""

    guess: Guess
    harm: float
    changed: Mapping[str, Value] = field(default_factory=dict)

    @property
    def values(self) -> dict[str, Value]:
        return {**self.guess.values, **self.changed}

    def in_words(self) -> tuple[str, ...]:
        said = (*self.guess.slips, *self._field_changes(), *self.guess.left_out)
        return said or (RESPELT,)

    def _field_changes(self) -> Iterator[str]:
        for name, changed in self.guess.series.fields.items():
            old, new = self.guess.values.get(name), self.changed.get(name)
            if name == FORM or name not in self.changed or new == old:
                continue
            if is_blank(new):
                yield f"{changed.label}: {changed.meaning(new)}, without {changed.show(old)}"
            elif is_blank(old):
                yield f"with {changed.label} {changed.describe(new)}"
            else:
                yield f"{changed.label} {changed.describe(new)} instead of {changed.show(old)}"


def edit_in_words(text: str, start: int, end: int, new: str) -> str:
    """What it is to put `new` for that part of the text."""
    while start < end and new[:1] == text[start]:
        start, new = start + 1, new[1:]
    while start < end and new[-1:] == text[end - 1]:
        end, new = end - 1, new[:-1]
    old = text[start:end]
    if old and new:
        return f"{quoted(new)} instead of {quoted(old)}"
    where = f"after {quoted(text[max(start - 4, 0) : start])}" if start else "at the start"
    return f"{quoted(new)} added {where}" if new else f"{quoted(old)} removed {where}"
