"""Which tokens of a text are a code: from each word that begins like a series, the longest stretch that reads."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate

from partcode.catalogue.library import Library
from partcode.catalogue.series import Series
from partcode.codec.spelling import MAX_LENGTH, PLACEHOLDER, fold
from partcode.model.base import Span, Verdict
from partcode.model.errors import PackError
from partcode.prose.judge import Judge, Judged, swallows_a_length
from partcode.prose.tokens import INCH_MARKS, Token
from partcode.prose.vocabulary import Kind, vocabulary_of

_STRAY = ("-", "_")
_IN_A_CODE = (*_STRAY, "+", "/", ".", "(", ")", "×", "Ø", PLACEHOLDER)
_MOST_TOKENS = 40
_MOST_MISSES = 3
_LEADING_ZERO = re.compile(r"0\d")


@dataclass(slots=True)
class Code:
    """The tokens from `first` up to `last`, and what they read as."""

    first: int
    last: int
    found: Sequence[Judged]
    kept: list[Token]
    """The tokens that were read; stray separators are not among them."""
    is_respelt: bool = False
    lacks_model: bool = False
    """The series' name stands for the model (`HG25`); `found` was read with one of its models."""
    has_ellipsis: bool = False
    """Dots stood for the missing fields, as in the tables: `H25FN...S`."""

    @property
    def best(self) -> Judged:
        return self.found[0]

    @property
    def is_as_typed(self) -> bool:
        return not (self.is_respelt or any(token.spaced for token in self.kept[1:]))

    @property
    def folded(self) -> str:
        return fold("".join([token.text for token in self.kept]))

    def typed_span(self, span: Span) -> Span:
        """Moves a span of the code as it was read to the text as typed."""
        places = [
            (min(token.start + at, token.end - 1), token.end if at == len(token.text) - 1 else token.start + at + 1)
            for token in self.kept
            for at in range(len(token.text))
        ]
        start, end = (min(at, len(places)) for at in span)
        if start == end:
            return (places[start - 1][1],) * 2 if start else (places[0][0],) * 2
        return places[start][0], max(places[end - 1][1], places[start][0] + 1)


@cache
def _beginnings(packs: Library) -> frozenset[str]:
    return frozenset(prefix[:end] for prefix in packs.by_prefix for end in range(1, len(prefix) + 1))


class CodeFinder:
    def __init__(self, packs: Library, judge: Judge, tokens: list[Token]) -> None:
        self.packs, self.judge, self.tokens = packs, judge, tokens

    def longest_at(self, first: int, vendor: str | None) -> Code | None:
        size_at = self._size_after(first)
        if size_at is None:
            return None
        unlisted = None
        read = cache(lambda last: self._read(first, last, size_at, vendor))
        for last in reversed(self._ends_in_reach(list(self._ends(first, size_at)), read)):
            code = read(last)
            if code is None or not self._may_end(code, size_at):
                continue
            if code.best.model_exists:
                return unlisted if unlisted and self._may_extend(code, unlisted) else code
            if not code.best.missing and code.is_as_typed:
                return code
            unlisted = unlisted or code
        return unlisted

    def _ends_in_reach(self, ends: list[int], read: Callable[[int], Code | None]) -> list[int]:
        """Once a few words in a row have not read, no later one will. That keeps the work on a long text small."""
        word_ends = [last for last in ends if not self._is_mid_word(last)]
        misses = 0
        for last in word_ends[:-1] if len(word_ends) > _MOST_MISSES else ():
            misses = 0 if read(last) else misses + 1
            if misses == _MOST_MISSES:
                return ends[: ends.index(last)]
        return ends

    def _size_after(self, first: int) -> int | None:
        """Where the first number stands, if a code can begin here: a word starts, and its letters are a prefix's."""
        tokens, token = self.tokens, self.tokens[first]
        if not token.spaced and tokens[first - 1].is_number and len(tokens[first - 1].text) > 2:
            return None
        if not token.spaced and token.is_number and tokens[first - 1].is_symbols:
            return None
        at = first + (token.is_number and len(token.text) <= 2)
        at += at > first and at < len(tokens) and tokens[at].text == "-"
        if at == len(tokens) or tokens[at].text.upper() not in _beginnings(self.packs):
            return None
        for place in range(at + 1, min(at + 7, len(tokens))):
            if tokens[place].is_number:
                return place
            if not (tokens[place].text in _STRAY or (tokens[place].is_letters and len(tokens[place].text) <= 4)):
                return None
        return None

    def _ends(self, first: int, size_at: int) -> Iterator[int]:
        tokens = self.tokens
        is_in_capitals = not tokens[first + tokens[first].is_number].text.islower()
        for at in range(size_at, min(first + _MOST_TOKENS, len(tokens))):
            token = tokens[at]
            if not (token.is_symbols or token.text in _IN_A_CODE) or token.end - tokens[first].start > MAX_LENGTH:
                return
            is_prose = len(token.text) > 2 or (is_in_capitals and token.text.islower() and token.text != "x")
            if token.is_letters and is_prose and self._starts_a_word(at) and self._kind_at(at):
                return
            if token.is_symbols or token.text in (")", PLACEHOLDER):
                yield at + 1

    def _is_mid_word(self, at: int) -> bool:
        return at < len(self.tokens) and self.tokens[at].is_symbols and not self.tokens[at].spaced

    def _starts_a_word(self, at: int) -> bool:
        return self.tokens[at].spaced or not (self.tokens[at - 1].is_symbols or self._follows_an_ellipsis(at))

    def _follows_an_ellipsis(self, at: int) -> bool:
        """Tables name a model with dots for the fields that an order adds: LWL9…B, H25FN...S, ML7…/HB."""
        token, before = self.tokens[at], self.tokens[max(at - 4, 0) : at]
        marks = [one.text if not one.is_symbols else "" for one in before]
        is_symbol = token.text == "/" or (token.is_letters and (token.text.isupper() or not token.spaced))
        return is_symbol and marks == ["", ".", ".", "."]

    def _kind_at(self, at: int) -> Kind | None:
        if at < len(self.tokens) and self.tokens[at].text in INCH_MARKS and not self.tokens[at].spaced:
            return Kind.UNIT if self._starts_a_word(at - 1) else None
        found = vocabulary_of(self.packs).word_at(self.tokens, at, len(self.tokens)) if at < len(self.tokens) else None
        return found[0].kind if found else None

    def _read(self, first: int, last: int, size_at: int, vendor: str | None) -> Code | None:
        resumed = next((at for at in range(size_at + 4, last) if self._follows_an_ellipsis(at)), None)
        typed = self.tokens[first : resumed - 3] + self.tokens[resumed:last] if resumed else self.tokens[first:last]
        readable = None
        for kept, is_respelt in _spellings(typed, self.tokens[size_at]):
            code = Code(first, last, (), kept, is_respelt or bool(resumed), has_ellipsis=bool(resumed))
            # The dots say that something is left out, so what is left is never a whole code.
            code.found = [judged for judged in self._readings(code, vendor) if judged.missing or not resumed]
            if code.found and code.best.model_exists:
                return code
            readable = readable or (code if code.found else None)
        return readable

    def _readings(self, code: Code, vendor: str | None) -> list[Judged]:
        folded = code.folded
        found = self.judge.readings(folded, vendor)
        if not found and folded[-1].isalpha():
            # The letter that leads to a number, without the number: MGNR9R.
            found = self.judge.readings(folded + PLACEHOLDER, vendor)
            code.is_respelt |= bool(found)
        if not found and (model := self._model_for_series_name(code.kept[0].text.upper(), vendor)):
            head = code.kept[0]
            code.kept = [Token(model, head.start, head.end, head.spaced), *code.kept[1:]]
            code.lacks_model = True
            found = [judged for judged in self.judge.readings(code.folded, vendor) if judged.model_exists]
        if not found:
            return []
        ends = accumulate(len(fold(token.text)) for token in code.kept)
        pairs = zip(ends, code.kept, code.kept[1:], strict=False)
        gaps = [at for at, left, right in pairs if left.is_number and right.is_number]
        is_explicit = PLACEHOLDER in folded
        return [
            judged
            for judged in found
            if not judged.reading.joins_numbers(gaps) and (is_explicit or not swallows_a_length(judged))
        ]

    def _model_for_series_name(self, name: str, vendor: str | None) -> str | None:
        series = None if name in self.packs.by_prefix else _series_named(self.packs, name)
        if series is None or vendor not in (None, series.vendor.key):
            return None
        return str(next(iter(series.fields["model"].meanings)))

    def _may_end(self, code: Code, size_at: int) -> bool:
        """A code does not end inside a measure or a later word, nor on a letter that is a word of its own."""
        tokens, last = self.tokens, code.last
        if last - 1 == size_at:
            return True
        if self._is_mid_word(last) and any(token.spaced for token in tokens[size_at + 1 : last]):
            return self._kind_at(last) is not None and not tokens[last - 1].is_number
        return not (self._ends_in_a_measure(code) if tokens[last - 1].is_number else self._ends_on_a_word(code))

    def _ends_in_a_measure(self, code: Code) -> bool:
        tokens, last = self.tokens, code.last
        following = self._kind_at(last)
        if following is Kind.LENGTH_LABEL and not tokens[last].spaced and code.best.missing:
            return True
        if following is Kind.UNIT and (not tokens[last].spaced or tokens[last].text.upper() == "MM"):
            return True
        counted = (Kind.TIMES, Kind.BLOCK, Kind.RAIL, Kind.SET) if code.best.missing else ()
        is_a_figure = following in (Kind.UNIT, Kind.PIECES, Kind.COUNTER, *counted) or self._has_decimals(last - 1)
        return self._starts_a_word(last - 1) and is_a_figure

    def _ends_on_a_word(self, code: Code) -> bool:
        """`L` before a number, `X` before "axis", and any word that could only be read by skipping fields."""
        tokens, at = self.tokens, code.last - 1
        is_apart = self._starts_a_word(at) or (tokens[at].text == "x" and not code.kept[0].text.islower())
        kind = self._kind_at(at) if is_apart and tokens[at].is_letters else None
        if kind is None or kind is Kind.USE:
            return kind is Kind.USE
        after = next((place for place in range(at + 1, len(tokens))[:3] if tokens[place].text not in "-_=:"), None)
        has_number = after is not None and tokens[after].is_number
        if kind in (Kind.TIMES, Kind.AXIS):
            is_label = after is not None and self._kind_at(after) is Kind.USE
            is_tied_on = code.is_respelt and not tokens[at].spaced
            return has_number or is_label or code.best.reading.skips or is_tied_on or self._is_an_afterthought(code)
        return (kind is Kind.LENGTH_LABEL and has_number) or (tokens[at].spaced and code.best.reading.skips)

    def _is_an_afterthought(self, code: Code) -> bool:
        """Whether the last token stands apart from a code that is good without it, and is not all spaced out."""
        last = code.kept[-1]
        if not last.spaced or sum(token.spaced for token in code.kept[1:-1]) > 2:
            return False
        shorter = self.judge.readings(code.folded[: -len(last.text)], code.best.reading.series.vendor.key)
        return any(judged.verdict is Verdict.VALID for judged in shorter)

    def _has_decimals(self, at: int) -> bool:
        rest = self.tokens[at + 1 : at + 3]
        return len(rest) == 2 and rest[0].text in ".," and rest[1].is_number and not (rest[0].spaced or rest[1].spaced)

    def _may_extend(self, shorter: Code, longer: Code) -> bool:
        """A model that exists is not lengthened into one that does not by a loose number or by skipping fields."""
        added = next((token for token in self.tokens[shorter.last : longer.last] if token.is_symbols), None)
        return not (longer.best.reading.skips or added is None or (added.is_number and shorter.kept[-1].is_number))


def _spellings(typed: list[Token], size: Token) -> Iterator[tuple[list[Token], bool]]:
    """As typed; then without some hyphens and underscores; then with a size such as 09 as 9."""
    yield typed, False
    marks = [token for token in typed if token.text in _STRAY][:8]
    leading = [marks[:count] for count in range(1, len(marks) + 1)]
    for stray in (*leading, *([mark] for mark in marks[1:])):
        yield [token for token in typed if not any(token is mark for mark in stray)], True
    if _LEADING_ZERO.fullmatch(size.text):
        plain = Token(size.text[1:], size.start, size.end, size.spaced)
        yield [plain if token is size else token for token in typed if token.text not in _STRAY], True


@cache
def _series_named(packs: Library, name: str) -> Series | None:
    """A series whose models all add a letter to its name. Only such series are looked at, to load no others."""
    for prefix, shelf in packs.by_prefix.items():
        for shelved in shelf if prefix[:-1] == name and len(name) > 1 else ():
            try:
                if shelved.info.name == name:
                    return shelved.load()
            except PackError:
                continue
    return None
