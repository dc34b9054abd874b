"""Readings of a text without one slip of the keys, near the place where it stops being a code."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache
from string import ascii_uppercase

from partcode.catalogue.layout import slots
from partcode.catalogue.library import Library
from partcode.catalogue.series import Series
from partcode.codec.reader import Reading
from partcode.codec.spelling import fold
from partcode.model.base import Value
from partcode.repair import harm
from partcode.repair.design import design_numbers, is_round, is_stainless, is_wide
from partcode.repair.draft import Guess, edit_in_words
from partcode.repair.pieces import pieces_of
from partcode.repair.words import NEIGHBOURS, STAINLESS_SYMBOLS
from partcode.rules.resolve import books_for
from partcode.rules.unreadable import furthest_break

_Edit = tuple[int, int, str, float]
"""Where it starts and ends, what is put there, and its harm."""
_NUMBER = re.compile(r"[0-9]{1,9}(?:\.[0-9])?")
_LONGEST_NAME = 6
_BEFORE_THE_BREAK, _AFTER_THE_BREAK = 3, 4
_STRAY_SYMBOLS = re.compile(r"[-+/]?(?:[A-Z]{1,4}[0-9]?|[0-9])(?![0-9])")


def retyped(packs: Library, text: str, vendor: str | None, numbers: Counter[Value], most: float) -> Iterator[Guess]:
    """Only with the `numbers` that were typed, and with no more harm than `most`."""
    seen = {text}
    for start, end, new, cost in sorted(_edits(packs, text, vendor), key=lambda edit: edit[3]):
        edited = text[:start] + new + text[end:]
        if cost > most or edited in seen:
            continue
        seen.add(edited)
        for book in books_for(packs, edited, vendor):
            reading = book.reader.whole(edited)
            if reading is None or not _keeps_numbers(reading, numbers, text, new):
                continue
            if cost < harm.STRAY_KEY or not _changes_the_design(reading, text[start:end], new):
                yield Guess(
                    reading.series, reading.values, (), cost, (edit_in_words(text, start, end, new),), is_retyped=True
                )


def numbers_in(text: str) -> Counter[Value]:
    return Counter(map(float, _NUMBER.findall(text)))


def _edits(packs: Library, text: str, vendor: str | None) -> Iterator[_Edit]:
    broken = furthest_break(books_for(packs, text, vendor), text)
    if broken is None or len(broken.passed) <= 3 or broken.at == len(text):
        yield from _one_key(text, range(min(_LONGEST_NAME, len(text))), ascii_uppercase)
    if broken is not None:
        first = max(broken.at - _BEFORE_THE_BREAK, 0)
        places = range(first, min(broken.at + _AFTER_THE_BREAK, len(text)) + 1)
        yield from _one_key(text, places, _characters_of(broken.series))
        for start in range(first, broken.at + 1):
            for end in range(start + 2, min(start + _LONGEST_NAME, len(text)) + 1):
                if _STRAY_SYMBOLS.fullmatch(text, start, end):
                    yield start, end, "", harm.UNREAD + harm.NOTATION / 2 * (end - start - 2)


def _one_key(text: str, places: Iterable[int], alphabet: str) -> Iterator[_Edit]:
    """Of slips of one kind, a swapped or doubled key leaves the least to guess, and a missing one the most."""
    for at in places:
        # But a text that just breaks off is right as far as it goes.
        yield from ((at, at, char, harm.KEY + harm.NEAR * (3 if at < len(text) else 1)) for char in alphabet)
        if at == len(text):
            continue
        key, beside = text[at], text[max(at - 1, 0) : at] + text[at + 1 : at + 2]
        neighbours = NEIGHBOURS.get(key, "")
        yield at, at + 2, text[at : at + 2][::-1], harm.KEY
        yield at, at + 1, "", harm.KEY + harm.NEAR if key in beside else harm.STRAY_KEY
        yield from ((at, at + 1, char, harm.KEY + 2 * harm.NEAR) for char in neighbours)
        yield from ((at, at + 1, char, harm.STRAY_KEY + harm.NEAR) for char in alphabet)


@cache
def _characters_of(series: Series) -> str:
    places = (slot for layout in series.forms.values() for slot in slots(layout))
    return "".join(dict.fromkeys(fold("".join(slot.written("".join(slot.symbols)) for slot in places))))


def _keeps_numbers(reading: Reading, typed: Counter[Value], text: str, new: str) -> bool:
    """A swap keeps every digit, but may move one into a number; it is believed where that number comes out round."""
    others = design_numbers(reading.series, reading.values) - typed
    if any(number.runs_on for number in pieces_of(reading.series, reading.form).numbers):
        return all(str(number) in text for number in others)
    if len(new) == 2 and new.isalnum() and not new.isdigit():
        return all(is_round(number) or number == reading.values.get("blocks") for number in others)
    return not others


def _changes_the_design(reading: Reading, old: str, new: str) -> bool:
    """A key that may be anything is not taken to ask for a wide rail, and no stainless symbol is a stray key."""
    symbols = [(reading.series.fields[name], reading.values[name]) for name in reading.given]
    if new and any(is_wide(field, value) and new in str(value) for field, value in symbols):
        return True
    is_asked_for = old.lstrip("-+/") in STAINLESS_SYMBOLS
    return is_asked_for and not any(is_stainless(reading.series.fields[name], v) for name, v in reading.values.items())
