"""What the reader of phrases must ask of the rules. It lies below them, so they are handed in."""

from collections.abc import Sequence
from typing import Protocol

from partcode.catalogue.fields import LENGTH_FIELDS
from partcode.codec.reader import Reading
from partcode.model.base import Verdict

SHORTEST_BARE_LENGTH = 40
"""A number with no unit is a length from here up; below, it is a count."""


class Judged(Protocol):
    @property
    def reading(self) -> Reading: ...

    @property
    def model_exists(self) -> bool: ...

    @property
    def missing(self) -> tuple[str, ...]: ...

    @property
    def verdict(self) -> Verdict: ...


class Judge(Protocol):
    def readings(self, folded: str, vendor: str | None) -> Sequence[Judged]:
        """The products that a code names, the likeliest first."""

    def reach(self, folded: str, vendor: str | None) -> int:
        """How many characters of a code follow some layout."""

    def judge(self, reading: Reading) -> Judged: ...


def swallows_a_length(judged: Judged) -> bool:
    """Whether a code that lacks its length has taken a number of that size for something else: `MGN12H400`."""
    if not any(name in LENGTH_FIELDS for name in judged.missing):
        return False
    fields, values = judged.reading.series.fields, judged.reading.values
    numbers = (values[name] for name in judged.reading.given if fields[name].is_free)
    return any(float(number or 0) >= SHORTEST_BARE_LENGTH for number in numbers)
