"""Reads a text as a layout's pieces, however they are written: in any order, with any separators or none.

Every letter and digit of the text is accounted for, so nothing that was asked for is lost.
"""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import chain, islice, pairwise
from typing import NamedTuple

from partcode.catalogue.fields import FORM, without_blanks
from partcode.catalogue.layout import missing_from
from partcode.catalogue.library import Library, Shelved
from partcode.catalogue.series import Series
from partcode.codec.spelling import fold
from partcode.codec.writer import write
from partcode.model.base import Value, tidy
from partcode.model.errors import PackError
from partcode.model.words import listing, quoted
from partcode.repair import harm
from partcode.repair.design import is_design_number, is_length
from partcode.repair.draft import Guess, edit_in_words
from partcode.repair.pieces import Numeric, Pieces, pieces_of
from partcode.repair.words import AFTER_A_LENGTH, BEFORE_A_LENGTH, ONES, SEPARATORS, ZEROS, look_of

_MOST_SLIPS = 3
_MOST_STATES = 600
_LONGEST_PREFIX = 8
_COUNT_FIRST = re.compile(r"[0-9]{0,2}-?")
_DIGITS = "0123456789"
_NUMBER = re.compile(r"[1-9][0-9]?\.[0-9]{3}(?![0-9])|[0-9]{1,9}(?:\.[0-9](?![0-9]))?")
_REORDERED = "symbols put in the catalogue's order"


class _Piece(NamedTuple):
    place: int
    field: str
    value: Value
    end: int
    slips: tuple[str, ...]
    is_synonym: bool = False
    may_move: bool = False


class _State(NamedTuple):
    at: int
    place: int
    values: dict[str, Value]
    slips: tuple[str, ...]
    synonyms: int


def renotated(packs: Library, folded: str, vendor: str | None) -> Iterator[Guess]:
    for series in _series_begun(packs, folded, vendor):
        for form in series.forms:
            yield from _LooseReader(pieces_of(series, form), folded).guesses()


@cache
def _shelves_by_look(packs: Library) -> dict[str, list[Shelved]]:
    found: dict[str, list[Shelved]] = {}
    for shelved in packs.shelf:
        try:
            synonyms = shelved.vendor.about.synonyms.get("model", {})
        except PackError:
            continue
        for prefix in (*shelved.prefixes, *(other for other, model in synonyms.items() if model in shelved.prefixes)):
            found.setdefault(look_of(prefix), []).append(shelved)
    return found


def _series_begun(packs: Library, folded: str, vendor: str | None) -> Iterator[Series]:
    """Those whose prefix the text looks like, with what looks like a number after it."""
    look, shelves, count = look_of(folded), _shelves_by_look(packs), _COUNT_FIRST.match(folded)
    begun = (
        shelved
        for start in dict.fromkeys((0, count.end() if count else 0))
        for end in range(start + 1, min(start + _LONGEST_PREFIX, len(look)))
        if look[end] in _DIGITS + SEPARATORS
        for shelved in shelves.get(look[start:end], ())
        if vendor in (None, shelved.vendor.key)
    )
    for shelved in dict.fromkeys(begun):
        try:
            yield shelved.load()
        except PackError:
            continue


class _LooseReader:
    def __init__(self, pieces: Pieces, text: str) -> None:
        self.pieces, self.text, self.look = pieces, text, look_of(text)
        self._found: dict[int, list[_Piece]] = {}

    def guesses(self) -> Iterator[Guess]:
        """Those with the fewest slips, and those with one more."""
        text, most = self.text, _MOST_SLIPS
        by_slips: list[list[_State]] = [[_State(0, -1, {}, (), 0)], *([] for _ in range(most))]
        for state in islice(chain.from_iterable(by_slips), _MOST_STATES):
            if len(state.slips) > most:
                return
            at = len(text) - len(text[state.at :].lstrip(SEPARATORS))
            if at == len(text) and (guess := self._finished(state)):
                most = min(most, len(state.slips) + 1)
                yield guess
            if at not in self._found:
                self._found[at] = [*self._symbols_at(at), *self._numbers_at(at)]
            for following in filter(None, (self._then(state, piece) for piece in self._found[at])):
                by_slips[len(following.slips)].append(following)

    def _then(self, state: _State, piece: _Piece) -> _State | None:
        """The model comes first, or after a count, and the size is the first number after it."""
        values, is_back = state.values, piece.place < state.place
        if piece.field in values or ("model" not in values and piece.field not in ("model", "blocks")):
            return None
        lacks_size = "model" in values and "size" not in values and "size" in self.pieces.layout.fields
        if (lacks_size and piece.field != "size" and isinstance(piece.value, int)) or (is_back and not piece.may_move):
            return None
        slips = (*state.slips, *piece.slips, *[_REORDERED] * is_back)
        if len(slips) > _MOST_SLIPS:
            return None
        synonyms = state.synonyms + piece.is_synonym
        return _State(piece.end, piece.place, values | {piece.field: piece.value}, slips, synonyms)

    def _is_inside_a_number(self, at: int) -> bool:
        return 0 < at < len(self.text) and self.text[at - 1] in _DIGITS and self.text[at] in _DIGITS

    def _symbols_at(self, at: int) -> Iterator[_Piece]:
        for end in (at + length for length in self.pieces.lengths if at + length <= len(self.text)):
            typed = self.text[at:end]
            for symbol in self.pieces.by_look.get(self.look[at:end], ()):
                # Digits are a number rather than a misread symbol, and a lone L is no lone I.
                is_far_fetched = typed.isdigit() or self._is_inside_a_number(at) or (len(typed) == 1 and typed in ONES)
                if typed != symbol.typed and is_far_fetched:
                    continue
                if not self._is_inside_a_number(end):
                    slips = () if typed == symbol.proper else (edit_in_words(self.text, at, end, symbol.proper),)
                    yield _Piece(symbol.place, symbol.field, symbol.value, end, slips, symbol.is_synonym, not slips)

    def _numbers_at(self, at: int) -> Iterator[_Piece]:
        for number in self.pieces.numbers:
            field = number.field
            # The letters of an option are what names it; those of a size, a count or a length can be done without.
            spare = [""] if is_design_number(field) or field.name in self.pieces.layout.required else []
            may_have_a_label = is_length(field) and not number.after and not self.text[at - 1 : at].isalpha()
            before = [number.before, *spare, *BEFORE_A_LENGTH * may_have_a_label]
            after = [number.after, *spare, *AFTER_A_LENGTH * is_length(field)]
            for start in self._past(at, before):
                for value, stop in self._values_at(start, number):
                    for end in self._past(stop, after):
                        yield from self._number(number, value, (at, start, stop, end))

    def _number(self, number: Numeric, value: Value, places: tuple[int, int, int, int]) -> Iterator[_Piece]:
        """A number without its letters is known only by its digits and its place, so both must be right."""
        proper = number.before, str(value).zfill(number.field.entry.digits), number.after
        before, digits, after = typed = [self.text[start:end] for start, end in pairwise(places)]
        lacks_letters = (number.before and not before) or (number.after and not after)
        is_cut_short = number.after and not after and self.text.startswith(number.after, places[-1])
        if is_cut_short or (lacks_letters and not digits.isdigit()):
            return
        parts = zip(pairwise(places), typed, proper, strict=True)
        slips = tuple(edit_in_words(self.text, *span, new) for span, old, new in parts if old != new)
        may_move = not slips and bool(before or after or number.field.name == "blocks")
        yield _Piece(number.place, number.field.name, value, places[-1], slips, may_move=may_move)

    def _past(self, at: int, words: list[str]) -> list[int]:
        """Where each word ends, if it stands here. No Latin letter is taken for another."""
        found = ((self.text[at : at + len(word)], word) for word in words)
        ends = (
            at + len(word)
            for typed, word in found
            if typed == word or (not typed.isascii() and look_of(typed) == look_of(word))
        )
        return list(dict.fromkeys(ends))

    def _values_at(self, start: int, number: Numeric) -> Iterator[tuple[Value, int]]:
        """Besides any O, one letter may be a digit: an I or L that does not end a length, or any in a listed one."""
        field, run = number.field, _NUMBER.match(self.look, start)
        if run is None:
            return
        for stop in range(start + 1, run.end() + 1):
            typed, (whole, point, fraction) = self.text[start:stop], self.look[start:stop].partition(".")
            is_in_thousands = len(fraction) == 3
            if point and not is_in_thousands and not (fraction == "0" or (len(fraction) == 1 and field.entry.decimal)):
                continue
            value = int(whole + fraction) if is_in_thousands else tidy(float(f"{whole}.{fraction}"))
            is_listed = value in field.meanings
            if self._is_inside_a_number(stop) and not (number.runs_on and is_listed):
                continue
            if typed[0] in ZEROS or not value or (field.meanings and not is_listed and not typed.isdigit()):
                continue
            letters = [char for char in typed if char not in _DIGITS + ZEROS + SEPARATORS]
            is_plain = not letters or (
                letters[0] in ONES
                and ((typed[-1] != letters[0] and is_length(field)) or (len(typed) == 1 and number.before))
            )
            if len(letters) < 2 and (is_listed or is_plain):
                yield value, stop

    def _finished(self, state: _State) -> Guess | None:
        pieces = self.pieces
        series, layout = pieces.series, pieces.layout
        given = without_blanks({name: value for name, value in state.values.items() if name in layout.fields})
        missing = missing_from(layout, tuple(given))
        if "model" in missing or any(series.fields[name].is_number for name in missing):
            return None
        values = {FORM: pieces.form} | {name: series.fields[name].blank for name in layout.fields - missing} | given
        lacking = pieces.needed_letters.difference(state.values)
        marks = _on_separators(self.text, fold(write(series, values)))
        slips = (*dict.fromkeys(state.slips), *(f"{quoted(letters)} added" for letters in lacking), *marks)
        is_reordered = _REORDERED in slips
        # A synonym brings its own separator, and so does a symbol that is moved.
        cost = harm.NOTATION * max(len(state.slips) + (bool(marks) and not (state.synonyms or is_reordered)), 1)
        cost += (harm.KEY - harm.NOTATION + harm.NEAR * (0.5 + bool(marks))) * is_reordered + harm.KEY * len(lacking)
        cost -= (harm.NOTATION - harm.SYNONYM) * bool(state.synonyms)
        return Guess(series, values, tuple(name for name in series.fields if name in missing), cost, slips)


def _on_separators(typed: str, code: str) -> tuple[str, ...]:
    had, has = (Counter(char for char in text if char in SEPARATORS) for text in (typed, code))
    old, new = (listing(map(quoted, marks), "and") for marks in (had - has, has - had))
    if old and new:
        return (f"{new} instead of {old}",)
    return (f"{new} added",) if new else (f"{old} removed",) if old else ()
