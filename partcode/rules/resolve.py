"""Which product a text names, among all series that share its prefix."""

import re
from collections.abc import Iterator, Sequence

from partcode.catalogue.derived import Derived
from partcode.catalogue.library import Library
from partcode.codec.breaks import find_break
from partcode.codec.reader import Reading, reader_of
from partcode.codec.spelling import PLACEHOLDER, digit_gaps
from partcode.model.base import Verdict, gravity
from partcode.model.errors import PackError
from partcode.prose.judge import swallows_a_length
from partcode.rules.rulebook import Judgement, Rulebook, rulebook_of

PREFIX = re.compile(r"(?:(?:\d+|\?)-?)?([A-Z]+)[-?\d]", re.ASCII)
"""The first letters of a folded code. A count may stand before them, and a number or a hyphen follows."""
_MAY_END_IN_AN_AXIS = re.compile(r"\s*(?:\S+\s+){1,3}[XYZ]\s*", re.IGNORECASE)
"""A lone X, Y or Z after a code that is not all spaced out."""


def _shelf(key: tuple[Library, str, str | None]) -> tuple[tuple[Rulebook, ...], tuple[PackError, ...]]:
    packs, prefix, vendor = key
    books, errors = [], []
    for shelved in packs.by_prefix[prefix]:
        if vendor in (None, shelved.vendor.key):
            try:
                books.append(rulebook_of(shelved.load()))
            except PackError as error:
                errors.append(error)
    return tuple(books), tuple(errors)


_SHELVES = Derived(_shelf)


def sound_books(packs: Library) -> Iterator[Rulebook]:
    """Every series that loads."""
    for shelved in packs.shelf:
        try:
            yield rulebook_of(shelved.load())
        except PackError:
            continue


def books_for(packs: Library, folded: str, vendor: str | None) -> tuple[Rulebook, ...]:
    found = PREFIX.match(folded)
    return _SHELVES[packs, prefix, vendor][0] if found and (prefix := found[1]) in packs.by_prefix else ()


def broken_for(packs: Library, folded: str, vendor: str | None) -> tuple[PackError, ...]:
    """The errors of the series with this code's prefix that do not load."""
    found = PREFIX.match(folded)
    return _SHELVES[packs, found[1], vendor][1] if found and found[1] in packs.by_prefix else ()


def resolve(books: Sequence[Rulebook], folded: str) -> list[Judgement]:
    """The best reading, then those of other series that are as good. Empty if no layout fits."""
    found = []
    for book in books:
        reading = book.reader.whole(folded)
        if reading is not None:
            judgement = book.judge(reading)
            found.append(judgement if judgement.verdict is Verdict.VALID else _valid_recut(book, folded) or judgement)
    if len(found) == 1 and _settles_it(found[0]):
        return found
    if not any(map(_settles_it, found)):
        # A whole code of a model that is not made is not retold as an unfinished code of the same series.
        settled = [j.reading.series for j in found if not j.missing and not j.reading.series.file.run_together]
        open_books = (book for book in books if book.series not in settled)
        unfinished = (book.judge(reading) for book in open_books for reading in book.reader.partial(folded))
        found += (judgement for judgement in unfinished if _is_plausible(judgement, folded))
    if len(found) < 2:
        return found
    # Placeholders mark what is missing, so a reading that must miss more than they mark is the less likely.
    is_marked = PLACEHOLDER in folded
    found.sort(key=lambda j: (not j.model_exists, len(j.reading.missing) * is_marked, _faults(j)))
    best = found[0]
    rivals = {
        j.reading.series: j for j in found[::-1] if j.model_exists and j.reading.series is not best.reading.series
    }
    return [best, *reversed(rivals.values())]


def _valid_recut(book: Rulebook, folded: str) -> Judgement | None:
    return next((j for j in map(book.judge, book.reader.recut(folded)) if j.verdict is Verdict.VALID), None)


def _settles_it(judgement: Judgement) -> bool:
    """A whole code leaves no room for unfinished readings, unless it is a name as short as the bolt `S15`."""
    return judgement.model_exists and not judgement.missing and judgement.reading.series.file.found_in_text


def _is_plausible(unfinished: Judgement, folded: str) -> bool:
    """Skipping fields can make almost any text fit; such a reading counts only if nothing else is wrong with it."""
    reading = unfinished.reading
    if not reading.skips or PLACEHOLDER in folded:
        return True
    if unfinished.verdict is Verdict.INVALID or "size" in reading.missing:
        return False
    # A whole block with a rail's option after it is a wrong block, not a set that lacks its rail.
    gap = reading.span(reading.missing[0])[0]
    ends = {reading.span(name)[1] for name in reading.values} if len(reading.missing) > 1 else ()
    return not any(reader_of(reading.series).whole(folded[:end]) for end in ends if gap < end < len(folded))


def _faults(judgement: Judgement) -> int:
    if judgement.verdict is Verdict.INVALID:
        return gravity(judgement.verdict) + len(judgement.clauses)
    return gravity(judgement.verdict)


def joins_numbers(judgement: Judgement, text: str) -> bool:
    return judgement.reading.joins_numbers(digit_gaps(text))


def stands_alone(judgement: Judgement, text: str, folded: str) -> bool:
    """Whether this reading of the whole text as one code leaves no room for reading it as a phrase."""
    if not judgement.model_exists or (text != folded and joins_numbers(judgement, text)):
        return False
    if text != folded and _MAY_END_IN_AN_AXIS.fullmatch(text):
        return False
    if not judgement.missing or PLACEHOLDER in folded:
        return True
    return len(text.split()) == 1 and not swallows_a_length(judgement)


class Rules:
    """The packs' rules, as the reader of phrases asks them."""

    def __init__(self, packs: Library) -> None:
        self.packs = packs

    def readings(self, folded: str, vendor: str | None) -> list[Judgement]:
        return resolve(books_for(self.packs, folded, vendor), folded)

    def reach(self, folded: str, vendor: str | None) -> int:
        return max((find_break(book.series, folded).at for book in books_for(self.packs, folded, vendor)), default=0)

    def judge(self, reading: Reading) -> Judgement:
        return rulebook_of(reading.series).judge(reading)
