"""Folded text to the field values of one series."""

import re
import threading
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import compress
from typing import Any

from partcode.catalogue.fields import FORM
from partcode.catalogue.layout import missing_from
from partcode.catalogue.series import Series
from partcode.codec.patterns import Mode, PatternBuilder
from partcode.codec.spelling import PLACEHOLDER, fold
from partcode.codec.writer import write
from partcode.model.base import Span, Value, tidy

_compiling = threading.Lock()
_COMPOUND = 1000
"""A listed number from here up is two dimensions in one, which catalogues print apart: FT 20 10."""


class Reading:
    """One way to read a text. `values` has each field of the form, blank or not, but for the `missing` ones.

    `given` names those that are not blank.
    """

    __slots__ = ("_match", "_matcher", "code", "form", "given", "missing", "series", "values")

    def __init__(
        self, matcher: "_Matcher", match: re.Match[str], values: dict[str, Value], given: tuple[str, ...]
    ) -> None:
        self._matcher, self._match, self.given = matcher, match, given
        self.series, self.form, self.values = matcher.series, matcher.form, values
        self.missing: tuple[str, ...] = ()
        self.code = match.string if matcher.mode.canonical else write(matcher.series, values)

    @property
    def skips(self) -> bool:
        """Whether something stands after the first missing field."""
        return bool(self.missing) and self.span(self.missing[0])[0] < self._match.end()

    def joins_numbers(self, gaps: Sequence[int]) -> bool:
        """Whether one field has taken the digits on both sides of a gap."""
        for name in self.given if gaps else ():
            (start, end), value = self.span(name), self.values[name]
            is_compound = isinstance(value, int) and value >= _COMPOUND and value in self.series.fields[name].meanings
            if not is_compound and any(start < gap < end for gap in gaps):
                return True
        return False

    def span(self, field: str) -> Span:
        """Where the field stands in the folded text, with its letters; for a blank one, where it would stand."""
        match, groups = self._match, self._matcher.groups.get(field)
        if not groups:
            return 0, match.end()
        for group in groups:
            start, end = match.span(group)
            if start >= 0:
                before, after = self._matcher.letters[group]
                for letters in before:
                    if match.string.endswith(letters, 0, start):
                        start -= len(letters)
                        break
                for letters in after:
                    if match.string.startswith(letters, end):
                        return start, end + len(letters)
                return start, end
        earlier = next((group for group in range(groups[0] - 1, 0, -1) if match.start(group) >= 0), None)
        at = self.span(self._matcher.names[earlier - 1])[1] if earlier else 0
        return at, at


class _Matcher:
    def __init__(self, series: Series, form: str, mode: Mode) -> None:
        self.series, self.form, self.mode = series, form, mode
        self.fullmatch: Callable[[str], re.Match[str] | None] = self._first_match

    def _first_match(self, folded: str) -> re.Match[str] | None:
        with _compiling:
            if self.fullmatch == self._first_match:
                self.fullmatch = self._compile().fullmatch
        return self.fullmatch(folded)

    def _compile(self) -> re.Pattern[str]:
        series, form = self.series, self.form
        builder = PatternBuilder(series, self.mode)
        pattern = re.compile(builder.build(series.forms[form]), re.ASCII)
        self.names = [slot.field for slot in builder.slots]
        self.groups: dict[str, list[int]] = {}
        self.letters: dict[int, tuple[list[str], list[str]]] = {}
        for group, slot in enumerate(builder.slots, 1):
            self.groups.setdefault(slot.field, []).append(group)
            self.letters[group] = _longest_first(slot.before), _longest_first(slot.after)
        self._blanks: dict[str, Value] = {FORM: form} | {name: series.fields[name].blank for name in self.groups}
        self._typed: dict[str, Callable[[Any], Value]] = {}
        for slot in builder.slots:
            if slot.pattern:
                has_decimals = any("." in other.pattern for other in builder.slots if other.field == slot.field)
                self._typed[slot.field] = _number if has_decimals else int
            elif any(fold(symbol) != symbol for symbol in slot.symbols):
                symbols = series.fields[slot.field].meanings
                self._typed[slot.field] = {fold(str(symbol)): symbol for symbol in symbols}.__getitem__
        return pattern

    def reading(self, match: re.Match[str]) -> Reading:
        # Most fields are blank, so a copy of the blanks is quicker than a dict built field by field.
        values, groups = self._blanks.copy(), match.groups()
        given = tuple(compress(self.names, groups))
        values.update(zip(given, filter(None, groups)))  # noqa: B905 - a keyword slows this hot call
        missing = self._take_out_missing(values, given) if self.mode.partial else ()
        for name, typed in self._typed.items():
            if text := values.get(name):
                values[name] = typed(text)
        reading = Reading(self, match, values, tuple(n for n in given if n not in missing) if missing else given)
        reading.missing = missing
        return reading

    def _take_out_missing(self, values: dict[str, Value], given: tuple[str, ...]) -> tuple[str, ...]:
        needed = missing_from(self.series.forms[self.form], given)
        missing = tuple([name for name in self.groups if name in needed or values[name] == PLACEHOLDER])
        for name in missing:
            del values[name]
        return missing


def _number(digits: str) -> Value:
    return tidy(float(digits)) if "." in digits else int(digits)


def _longest_first(spellings: tuple[str, ...]) -> list[str]:
    return sorted((fold(spelling) for spelling in spellings if spelling), key=len, reverse=True)


class Reader:
    """Patterns are compiled on first use: a cold start that reads a good code needs only one."""

    def __init__(self, series: Series) -> None:
        self.series = series
        listed = [True, False] if series.file.run_together else [False]
        whole = [Mode(canonical=True, listed=listed[0]), *(Mode(listed=only) for only in listed)]
        self._whole = [_Matcher(series, form, mode) for mode in whole for form in series.forms]
        self._partial = [
            _Matcher(series, form, Mode(listed=only, partial=True)) for only in listed for form in series.forms
        ]
        recut = series.forms if series.file.run_together else ()
        self._recut = [_Matcher(series, form, Mode(listed=True, short_symbols=True)) for form in recut]

    def whole(self, folded: str) -> Reading | None:
        """The reading with every required field."""
        for matcher in self._whole:
            if match := matcher.fullmatch(folded):
                return matcher.reading(match)
        return None

    def recut(self, folded: str) -> Iterator[Reading]:
        """Where numbers run together, a symbol's last digit may begin the next number: AC23 is also AC and 23."""
        for matcher in self._recut:
            if match := matcher.fullmatch(folded):
                yield matcher.reading(match)

    def compile(self) -> None:
        # No layout reads an empty text, so every pattern is tried.
        self.whole("")
        next(self.recut(""), None)
        next(self.partial(""), None)

    def partial(self, folded: str) -> Iterator[Reading]:
        """The readings in which required fields are missing."""
        for matcher in self._partial:
            match = matcher.fullmatch(folded)
            if match and (reading := matcher.reading(match)).missing:
                yield reading


reader_of = cache(Reader)
