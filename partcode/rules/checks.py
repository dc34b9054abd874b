"""Arithmetic on the numbers of a code. Each check has the figures of one table row built in."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from dataclasses import dataclass
from math import ceil, floor, inf
from typing import Any

from partcode.model.base import Number, tidy
from partcode.model.details import Details
from partcode.model.words import sentence, with_article

Numbers = Mapping[str, Any]
SLACK = 1e-6
"""Keeps float noise from deciding a verdict."""
_FOLDS = range(1_000_000)
"""More than any code can have, of folds or of millimetres."""


@dataclass(frozen=True, slots=True)
class Between:
    """Objects to a number from `low` to `high`."""

    field: str
    low: float
    high: float
    label: str
    objection: str
    unit: str

    @property
    def fields(self) -> tuple[str, ...]:
        return (self.field,)

    def objects(self, numbers: Numbers) -> bool:
        return self.low <= numbers[self.field] <= self.high  # type: ignore[no-any-return]

    def words(self, numbers: Numbers) -> str:
        return f"{self.label} {numbers[self.field]}{self.unit} {self.objection}."

    def details(self, numbers: Numbers) -> Details:
        bound = self.high if self.low == -inf else self.low
        return Details(field=self.field, value=numbers[self.field], limit=tidy(round(bound, 4)))


@dataclass(frozen=True, slots=True)
class OffList:
    field: str
    listed: tuple[Number, ...]
    label: str

    @property
    def fields(self) -> tuple[str, ...]:
        return (self.field,)

    def objects(self, numbers: Numbers) -> bool:
        return numbers[self.field] not in self.listed

    def words(self, numbers: Numbers) -> str:
        length = numbers[self.field]
        at, listed = bisect_left(self.listed, length), self.listed
        nearest = f"{listed[at - 1]} and {listed[at]}" if 0 < at < len(listed) else listed[-1 if at else 0]
        return f"{self.label} {length} mm is not a standard length; nearest listed: {nearest} mm."

    def details(self, numbers: Numbers) -> Details:
        return Details(field=self.field, value=numbers[self.field], allowed=self.listed)


@dataclass(frozen=True, slots=True)
class Fit:
    """Objects when the parts in a row are longer than what carries them."""

    length: str
    count: str
    first: float
    each: float
    counted: str
    carrier: str

    @property
    def fields(self) -> tuple[str, ...]:
        return self.count, self.length

    def needed(self, count: float) -> float:
        return self.first + (count - 1) * self.each - SLACK

    def most(self, length: float) -> int:
        return int((length - self.first + SLACK) // self.each) + 1

    def objects(self, numbers: Numbers) -> bool:
        return self.first + (numbers[self.count] - 1) * self.each - SLACK > numbers[self.length]  # type: ignore[no-any-return]

    def words(self, numbers: Numbers) -> str:
        count, length = numbers[self.count], numbers[self.length]
        each = f" of {tidy(self.each)} mm" if self.first == self.each else ""
        return (
            f"{sentence(self.counted)}: {count}{each} need {tidy(self.needed(count) + SLACK)} mm, "
            f"but the {self.carrier} is {length} mm: there is room for {max(self.most(length), 0)}."
        )

    def details(self, numbers: Numbers) -> Details:
        return Details(field=self.count, value=numbers[self.count], limit=max(self.most(numbers[self.length]), 0))


@dataclass(frozen=True, slots=True)
class Under(Fit):
    """Objects unless one whole number is under another: a row of `count` + 1 units must fit."""

    def words(self, numbers: Numbers) -> str:
        return f"The {self.counted}, {numbers[self.count]}, is not under the {self.carrier}, {numbers[self.length]}."


@dataclass(frozen=True, slots=True)
class Multiple(Fit):
    """Objects to a `length` under `each` times another number."""

    def words(self, numbers: Numbers) -> str:
        count, times = numbers[self.count], f"{self.each:g} times " * (self.each != 1)
        return f"The {self.carrier}, {numbers[self.length]}, is under {times}the {self.counted}, {count}."

    def details(self, numbers: Numbers) -> Details:
        return Details(field=self.length, value=numbers[self.length], limit=tidy(self.each * numbers[self.count]))


@dataclass(frozen=True, slots=True)
class Folds(Fit):
    """Objects when something of whole folds, such as bellows, cannot open to `count` from a closed `length`.

    Closed, it is `first` and `each` for every fold. With more than `after` folds it also has a `spacer` for each
    `every` folds beyond the first `skip`.
    """

    opens_to: float
    spacer: float
    every: float
    skip: float
    after: float

    def _closed(self, folds: int) -> float:
        spacers = (folds - self.skip) // self.every if folds > self.after else 0
        return self.first + folds * self.each + spacers * self.spacer

    def most(self, length: float) -> int:
        folds = bisect_right(_FOLDS, length + SLACK, key=self._closed) - 1
        return int(length + max(folds, 0) * (self.opens_to - self.each) + SLACK)

    def needed(self, count: float) -> float:
        return bisect_left(_FOLDS, count, key=self.most) - SLACK

    def objects(self, numbers: Numbers) -> bool:
        return bool(numbers[self.count] > self.most(min(numbers[self.length], len(_FOLDS))))

    def words(self, numbers: Numbers) -> str:
        closed, stroke = numbers[self.length], numbers[self.count] - numbers[self.length]
        least = self._closed(ceil(min(stroke, len(_FOLDS)) / (self.opens_to - self.each)))
        return (
            f"A stroke of {stroke} mm needs {with_article(self.carrier)} of at least {tidy(least)} mm, not {closed} mm."
        )


@dataclass(frozen=True, slots=True)
class Holes:
    """Objects unless one or more whole pitches lie between the two ends.

    The ends that the code does not write come to `low`, or to anything from `low` to under `under`.
    """

    length: str
    ends: tuple[str, ...]
    pitch: float
    low: float = 0
    under: float = 0

    @property
    def fields(self) -> tuple[str, ...]:
        return *self.ends, self.length

    def _between(self, numbers: Numbers) -> float:
        between: float = numbers[self.length]
        for end in self.ends:
            between -= numbers[end]
        return between

    def objects(self, numbers: Numbers) -> bool:
        rest = self._between(numbers) - self.low + SLACK
        return rest < self.pitch or rest % self.pitch >= max(self.under - self.low, 2 * SLACK)

    def words(self, numbers: Numbers) -> str:
        between, pitch = tidy(self._between(numbers)), self.pitch
        if not self.ends:
            return f"{between} mm does not fit the {pitch} mm hole pitch with standard ends of {self.low / 2:g} mm."
        if between < 0:
            return f"The end distances add up to more than the length of {numbers[self.length]} mm."
        if between - self.low + SLACK < pitch:
            return f"At a hole pitch of {pitch} mm the end distances leave room for one hole only."
        if len(self.ends) == 2:
            return f"The end distances leave {between} mm, which is not a multiple of the {pitch} mm hole pitch."
        return (
            f"At a hole pitch of {pitch} mm the other end is {tidy(between % pitch)} mm, outside the standard "
            f"range of {tidy(self.low)} to under {tidy(self.under)} mm."
        )

    def details(self, numbers: Numbers) -> Details:
        return Details(field=self.fields[0], value=numbers[self.fields[0]])


@dataclass(frozen=True, slots=True)
class Within:
    """Objects when some distances together, and `spare`, are more than the length that they lie on."""

    length: str
    ends: tuple[str, ...]
    spare: float
    labels: tuple[str, ...]
    """Of the `ends`, then of the length."""

    @property
    def fields(self) -> tuple[str, ...]:
        return *self.ends, self.length

    def needed(self, numbers: Numbers) -> float:
        needed = self.spare
        for end in self.ends:
            needed += numbers[end]
        return needed

    def objects(self, numbers: Numbers) -> bool:
        return bool(self.needed(numbers) > numbers[self.length])

    def words(self, numbers: Numbers) -> str:
        *ends, length = (
            f"the {label}, {numbers[name]} mm" for name, label in zip(self.fields, self.labels, strict=True)
        )
        relation = "not under" if self.spare > 0 else "more than"
        return sentence(f"{', and '.join(ends)}, {'together are' if ends[1:] else 'is'} {relation} {length}.")

    def details(self, numbers: Numbers) -> Details:
        first, *others = (numbers[end] for end in self.ends)
        return Details(field=self.ends[0], value=first, limit=max(tidy(numbers[self.length] - sum(others)), 0))


@dataclass(frozen=True, slots=True)
class Fraction:
    """Objects to a length that is not whole, unless whole pitches and the standard `ends` come to it."""

    field: str
    pitch: float
    ends: float
    label: str

    @property
    def fields(self) -> tuple[str, ...]:
        return (self.field,)

    def objects(self, numbers: Numbers) -> bool:
        length = numbers[self.field]
        return bool(length % 1 and (length - self.ends + SLACK) % self.pitch > 2 * SLACK)

    def words(self, numbers: Numbers) -> str:
        return f"{self.label} {numbers[self.field]} mm is not whole, nor do the hole pitch and standard ends make it."

    def details(self, numbers: Numbers) -> Details:
        length = numbers[self.field]
        return Details(field=self.field, value=length, allowed=(floor(length), ceil(length)))


Check = Between | OffList | Fit | Holes | Within | Fraction
