"""Picks codes out of descriptions."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from partcode.catalogue.library import Library, library
from partcode.codec.spelling import MAX_LENGTH, fold, fold_char
from partcode.model.base import Span, Verdict
from partcode.model.errors import CodeError
from partcode.model.order import Match
from partcode.orders.surroundings import MEASURE, REACH, WORD, length_beside, maker_in, speaks_of_motion
from partcode.rules.resolve import books_for, resolve
from partcode.rules.rulebook import Judgement
from partcode.rules.unreadable import furthest_break
from partcode.rules.verdict import validate

MAX_TEXT = 100_000
_HEAD = re.compile(
    r"(?:(?<![A-Z0-9])|(?<=\dX)|(?<=\dMM))(?=(\d{1,2})?([A-Z]{1,9})(?:(?: ?- ?| )([A-Z]{1,4}))?[-_ ]{0,3}\d)", re.ASCII
)
_STRETCH = re.compile(r"(?:[A-Z0-9 /+-]|(?<=\d)\.(?=\d)|(?<=[A-Z])_(?=\d))*", re.ASCII)
# A code may also end where a word or a measure is written on to it: MGN9HBlock, MGN9Hx2, MGN9H300mm.
_END = re.compile(
    r"(?<=[A-Za-z0-9])(?![A-Za-z0-9]|\.\d)|(?<=[A-Z0-9])(?=[A-Z]?[a-z]{4}|x\d)|(?<=[A-Za-z])(?=\d+(?:mm|MM))", re.ASCII
)
_SYMBOLS = re.compile(r" ?[/+-]? ?[A-Z0-9]+(?:[/+.-][A-Z0-9]+)*", re.ASCII)
_MOST_MISSES = 8
_DISTINCTIVE_LETTERS = 3


def find(text: str, vendor: str | None = None) -> list[Match]:
    """The codes and model names in a text, in order. Raises CodeError for a text of over 100,000 characters."""
    if len(text) > MAX_TEXT:
        raise CodeError(f"The text has {len(text):,} characters; find reads up to {MAX_TEXT:,}.", (MAX_TEXT, len(text)))
    packs = library()
    return Scan(packs, text, None if vendor is None else packs.vendor_key(vendor)).matches()


@dataclass(frozen=True, slots=True)
class _Hit:
    start: int
    end: int
    vendor: str | None
    judgement: Judgement | None
    """None for a mistyped code."""
    loose_hyphens: int = 0
    """How many hyphens are only the writer's habit."""


class Scan:
    """`upper` is the text in forgiven spelling with its spaces kept; `cased` is the same with its small letters."""

    def __init__(self, packs: Library, text: str, vendor: str | None) -> None:
        self.packs, self.text, self.vendor = packs, text, vendor
        self.cased, self._origins = _plain(text)
        self._read_to = 0
        """The end of a word that was read and set aside; no code begins inside it."""
        self.upper = _upper(self.cased)

    def matches(self) -> list[Match]:
        hits = self.hits()
        limits = [0, *(at for hit in hits for at in (hit.start, hit.end)), len(self.upper)]
        return [self._match(hit, limits[2 * at], limits[2 * at + 3]) for at, hit in enumerate(hits)]

    def hits(self) -> list[_Hit]:
        hits: list[_Hit] = []
        for head in _HEAD.finditer(self.upper):
            is_free = head.start() >= max(self._read_to, hits[-1].end if hits else 0)
            # A prefix may be written in two words, as catalogues print HG W 25.
            prefix = next(filter(self.packs.by_prefix.__contains__, (head[2] + (head[3] or ""), head[2])), None)
            if is_free and prefix and (hit := self._hit_at(head.start(), prefix)):
                hits.append(hit)
        return hits

    def as_typed(self, start: int, end: int) -> Span:
        return (start, end) if self._origins is None else (self._origins[start], self._origins[end - 1] + 1)

    def _match(self, hit: _Hit, earliest: int, latest: int) -> Match:
        start, end = self.as_typed(hit.start, hit.end)
        typed = self.text[start:end]
        if hit.loose_hyphens:
            dashes = [at for at, char in enumerate(typed) if fold_char(char) in ("-", "_")][: hit.loose_hyphens]
            typed = "".join(" " if at in dashes else char for at, char in enumerate(typed))
        report = validate(typed, hit.vendor)
        # What stands between two codes belongs to the first.
        before = "" if earliest else self.upper[max(hit.start - REACH, 0) : hit.start]
        after = self.upper[hit.end : min(latest, hit.end + REACH)]
        length = length_beside(before, after, report.verdict is Verdict.INCOMPLETE)
        return Match(span=(start, end), report=report, length_mm=length)

    def _hit_at(self, start: int, prefix: str) -> _Hit | None:
        before = self.upper[max(start - REACH, 0) : start]
        named = self.vendor or maker_in(self.packs, before)
        for vendor in dict.fromkeys([named, self.vendor]):
            hit = self._longest(start, vendor)
            if hit and self._is_convincing(hit, prefix, before):
                return self._with_mistyped_tail(hit)
            if hit and " " not in self.upper[start : hit.end]:
                self._read_to = hit.end
        return self._mistyped(start, prefix)

    def _ends(self, start: int) -> Iterator[int]:
        stretch = _STRETCH.match(self.upper, start, start + MAX_LENGTH)
        last = stretch.end() if stretch else start
        return (end.start() for end in _END.finditer(self.cased, start + 1, last + 6) if end.start() <= last)

    def _longest(self, start: int, vendor: str | None) -> _Hit | None:
        best, misses = None, 0
        for end in self._ends(start):
            hit = self._reading(start, end, vendor)
            if hit and (best is None or self._extends(best, hit)):
                best, misses = hit, 0
            elif (misses := misses + 1) == _MOST_MISSES:
                break
        return best

    def _reading(self, start: int, end: int, vendor: str | None) -> _Hit | None:
        folded = self.upper[start:end].replace(" ", "")
        marks = folded.count("-") + folded.count("_")
        # A hyphen between two numbers is never dropped, since that would join them.
        loosest = marks if not re.search(r"\d-\d", folded) else 1
        for loose in sorted({0, min(marks, 1), min(marks, loosest)}):
            text = re.sub(r"(?<!\d)[-_]|-(?!\d)", "", folded, count=loose) if loose else folded
            if len(text) == len(folded) - loose and (found := resolve(books_for(self.packs, text, vendor), text)):
                return _Hit(start, end, vendor, found[0], loose)
        return None

    def _extends(self, shorter: _Hit, longer: _Hit) -> bool:
        """Whether what follows a readable beginning is more of the code, and not a measure or a word."""
        assert shorter.judgement and longer.judgement
        added = self.upper[shorter.end : longer.end]
        if added[0].isalnum() or not (" " in added or longer.loose_hyphens or longer.judgement.missing):
            return True
        last_word = longer.end - len(re.split("[^A-Z0-9]", added)[-1])
        if shorter.judgement.model_exists and (
            not longer.judgement.model_exists or (added[-1].isdigit() and self._is_aside(last_word))
        ):
            return False
        if longer.judgement.missing:
            reading = longer.judgement.reading
            is_out_of_turn = reading.skips and reading.given[-1] not in reading.series.model_fields
            is_number = added.lstrip(" -_/+")[0].isdigit() and shorter.judgement.model_exists
            return not (is_out_of_turn or is_number or WORD.match(self.upper, last_word))
        return True

    def _is_aside(self, at: int) -> bool:
        """Whether a measure or another code begins here."""
        if MEASURE.match(self.upper, at):
            return True
        head = _HEAD.match(self.upper, at)
        other = self._reading(at, next(self._ends(at), at), None) if head and len(head[2]) > 1 else None
        return bool(other and other.judgement and other.judgement.model_exists)

    def _is_convincing(self, hit: _Hit, prefix: str, before: str) -> bool:
        """Screws, chips and fits are a letter or two and a number, so a short prefix needs more behind it."""
        assert hit.judgement
        typed = self.upper[hit.start : hit.end]
        further = [name for name in hit.judgement.reading.given if name not in ("model", "size")]
        letters = len(re.findall("[A-Z]", typed))
        has_maker = maker_in(self.packs, before, at_end=True) is not None
        if not hit.judgement.model_exists:
            return has_maker or (len(further) >= 3 and letters >= 4)
        if len(prefix) >= _DISTINCTIVE_LETTERS or has_maker:
            return True
        is_spaced = " " in typed or hit.loose_hyphens > 0
        is_in_context = speaks_of_motion(before + self.upper[hit.end : hit.end + REACH])
        if len(prefix) == 1:
            is_name = not is_spaced and not hit.judgement.reading.skips and letters > 2 - is_in_context
            return len(further) >= 3 or is_name
        return letters > 2 + is_spaced or is_in_context

    def _with_mistyped_tail(self, hit: _Hit) -> _Hit:
        """A whole code is not cut off from symbols that were meant as part of it."""
        assert hit.judgement
        tail = _SYMBOLS.match(self.upper, hit.end, hit.start + MAX_LENGTH)
        if tail is None or hit.judgement.missing or tail[0][0].isalnum():
            return hit
        symbols = tail[0].lstrip(" /+-")
        at = tail.end() - len(symbols)
        if self._is_aside(at) or (WORD.match(self.upper, at) and (tail[0][0] != "/" or self.cased[at + 1].islower())):
            return hit
        typed, joint = self.upper[hit.start : hit.end], tail[0][: -len(symbols)].strip()
        if joint:
            folded = fold(typed)
            books = books_for(self.packs, folded, hit.vendor)
            broken, further = furthest_break(books, folded), furthest_break(books, folded + joint + symbols)
            continues = broken is not None and any(joint in step.first_chars for step in broken.expected)
            # A hyphen joins anything to anything, so it counts only in a code that has one, or before a symbol.
            is_symbol = further is not None and further.at > len(folded) + 1
            is_meant = (
                continues and not tail[0].endswith(f" {symbols}") and (joint != "-" or joint in typed or is_symbol)
            )
        else:
            is_word = self.cased[at : tail.end()].islower() and not self.cased[hit.start : hit.end].islower()
            is_symbol = len(symbols) <= 4 and not (is_word or symbols.isdigit() or symbols in ("X", "Y"))
            is_meant = is_symbol and typed.count(" ") > 2
        return _Hit(hit.start, tail.end(), hit.vendor, None) if is_meant else hit

    def _mistyped(self, start: int, prefix: str) -> _Hit | None:
        """One word that is well on its way to a code of a size that exists, and then breaks."""
        word = _SYMBOLS.match(self.upper, start, start + MAX_LENGTH)
        broken = furthest_break(books_for(self.packs, word[0], self.vendor), word[0]) if word else None
        if word is None or broken is None:
            return None
        read = {step.slot.field: word[0][begin:end] for step, begin, end in broken.passed if step.slot}
        size = broken.series.fields.get("size")
        exists = size is not None and read.get("size", "").strip("-") in map(str, size.meanings)
        enough = 2 if len(prefix) >= _DISTINCTIVE_LETTERS else 4
        return _Hit(start, word.end(), self.vendor, None) if exists and len(read) >= enough else None


def in_capitals(text: str) -> str:
    """The text as a scan sees it."""
    return _upper(_plain(text)[0])


def _upper(plain: str) -> str:
    """Only ASCII is put in capitals, so every character keeps its place."""
    return plain.encode("utf-8", "replace").upper().decode()


def _plain(text: str) -> tuple[str, list[int] | None]:
    """The text in plain characters, and where each came from unless they correspond one to one."""
    if text.isascii():
        return text, None
    parts = [
        char if char.isascii() else " " if char.isspace() else fold_char(char) if char != "×" else "x" for char in text
    ]
    return "".join(parts), [at for at, part in enumerate(parts) for _ in part]
