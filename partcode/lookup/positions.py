"""Where in a series' layouts the end of a partly typed code may lie, and what may be written there."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache

from partcode.catalogue.fields import FORM, Field
from partcode.catalogue.layout import Either, Node, Run, Slot, Text
from partcode.catalogue.series import Series
from partcode.codec.spelling import fold
from partcode.model.base import Value, tidy

Rest = tuple[Node, ...]
"""What a layout still has to come."""
_NUMBER = re.compile(r"[0-9]{1,7}(?:\.[0-9]?)?")


@dataclass(frozen=True, slots=True)
class Opening:
    """A field or fixed letters that the text has begun or could go on with; or, with no leaf, the end of the code."""

    values: Mapping[str, Value]
    """The form, and the fields before this one."""
    text: str
    """All that is written before a field's value; fixed letters are part of it."""
    leaf: Slot | Text | None
    rest: Rest
    begun: str
    """What is typed of the value and the letters after it."""


def openings(series: Series, folded: str, gaps: Collection[int]) -> Iterator[Opening]:
    """`gaps` are the places where a space stood between digits."""
    walk = _Walk(series.fields, folded, gaps)
    for form, layout in series.forms.items():
        yield from walk.onward({FORM: form}, "", 0, (layout,))


def number_typed(field: Field, slot: Slot, digits: str) -> Value:
    """None unless the digits are a whole value of this slot."""
    if not re.fullmatch(slot.pattern, digits, re.ASCII):
        return None
    value = tidy(float(digits))
    return value if value in field.meanings or field.entry.min <= value <= field.entry.max else None


class _Walk:
    """Follows every reading of the text. Past its end only canonical spellings are followed, up to the next field."""

    def __init__(self, fields: Mapping[str, Field], folded: str, gaps: Collection[int]) -> None:
        self.fields, self.folded, self.gaps = fields, folded, gaps

    def onward(self, values: dict[str, Value], text: str, at: int, rest: Rest) -> Iterator[Opening]:
        is_past = at >= len(self.folded)
        for leaf, following in _next_leaves(rest, is_past):
            if leaf is None:
                if is_past:
                    yield Opening(values, text, None, (), "")
            elif isinstance(leaf, Text):
                for word, end in self._words(leaf.spellings, at):
                    if word.isalpha() and end > len(self.folded):
                        yield Opening(values, text + word, leaf, following, "")
                    elif word:  # with a word left out, what follows is among the leaves already
                        yield from self.onward(values, text + word, end, following)
            else:
                for word, start in self._words(leaf.before, at):
                    yield from self._slot(values, text + word, start, leaf, following)

    def _slot(self, values: dict[str, Value], text: str, at: int, slot: Slot, rest: Rest) -> Iterator[Opening]:
        typed = self.folded[at:]
        if self._may_end_inside(slot, at):
            yield Opening(values, text, slot, rest, typed)
        for value, written in self._values(slot, at):
            for word, end in self._words(slot.after, at + len(written)):
                if end <= len(self.folded):
                    yield from self.onward({**values, slot.field: value}, text + written + word, end, rest)

    def _words(self, spellings: tuple[str, ...], at: int) -> Iterator[tuple[str, int]]:
        """The spellings that agree with the text as far as it goes, each with its end."""
        typed = self.folded[at:]
        for word in spellings if typed else spellings[:1]:
            if typed.startswith(folded := fold(word)) or folded.startswith(typed):
                yield word, at + len(folded)

    def _values(self, slot: Slot, at: int) -> Iterator[tuple[Value, str]]:
        if not slot.pattern:
            yield from ((symbol, symbol) for symbol in slot.symbols if self.folded.startswith(fold(symbol), at))
            return
        digits = self._digits(slot, at)
        for length in range(len(digits), 0, -1):
            if (value := number_typed(self.fields[slot.field], slot, digits[:length])) is not None:
                yield value, digits[:length]

    def _digits(self, slot: Slot, at: int) -> str:
        """A space ends a free number. Catalogues print some listed numbers with one inside."""
        end = min((gap for gap in self.gaps if gap > at and self.fields[slot.field].is_free), default=len(self.folded))
        found = _NUMBER.match(self.folded, at, end)
        return found[0] if found else ""

    def _may_end_inside(self, slot: Slot, at: int) -> bool:
        typed, after = self.folded[at:], fold(slot.after[0])
        if not slot.pattern:
            return any(fold(symbol + after).startswith(typed) for symbol in slot.symbols)
        return after.startswith(typed[len(self._digits(slot, at)) :])


@lru_cache(maxsize=16384)
def _next_leaves(rest: Rest, only_canonical: bool) -> tuple[tuple[Text | Slot | None, Rest], ...]:
    """Each slot or word that can come next, with what then remains. None is the end of the code."""
    if not rest:
        return ((None, ()),)
    node, following = rest[0], rest[1:]
    if isinstance(node, Run):
        return _next_leaves((*node.items, *following), only_canonical)
    if isinstance(node, Either):
        ways = [
            way
            for at, way in enumerate(node.options)
            if not only_canonical or all(way.fields != earlier.fields for earlier in node.options[:at])
        ]
        return tuple(dict.fromkeys(leaf for way in ways for leaf in _next_leaves((way, *following), only_canonical)))
    may_be_left_out = isinstance(node, Text) and "" in (node.spellings[:1] if only_canonical else node.spellings)
    return ((node, following), *(_next_leaves(following, only_canonical) if may_be_left_out else ()))
