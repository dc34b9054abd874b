"""The codes that a text mentions, each with the facts that belong to it."""

from bisect import bisect_left
from dataclasses import dataclass, field
from itertools import pairwise

from partcode.catalogue.library import Library
from partcode.codec.spelling import MAX_LENGTH
from partcode.model.base import Span
from partcode.prose.codes import Code, CodeFinder
from partcode.prose.evidence import is_distinctive, is_plainly_the_makers
from partcode.prose.facts import NOUNS, Fact, facts_of
from partcode.prose.judge import Judge
from partcode.prose.other_makers import foreign_reach
from partcode.prose.stray_symbols import stray_symbols
from partcode.prose.tokens import tokenize
from partcode.prose.vocabulary import Kind, vocabulary_of

_REACH = 16
"""How many tokens away a maker's name still speaks of a code, and how many facts away anything else does."""
_MOST_SIFTINGS = 3


@dataclass(slots=True)
class Mention:
    code: Code
    maker: str | None
    """The maker named nearest to it."""
    facts: list[Fact] = field(default_factory=list)
    stray_to: int = 0
    """If symbols follow that were meant as more of the code but do not read, the token after them."""
    is_broken: bool = False
    """Whether those symbols make it a wrong code, whatever else the text says."""
    joint: Kind | None = None
    """The word that ties it to the mention before: "with", "or" or "for"."""


class Text:
    """A text with its tokens and mentions. `is_one_phrase`: the whole text is meant to name a part."""

    def __init__(self, packs: Library, judge: Judge, typed: str, vendor: str | None, is_one_phrase: bool) -> None:
        self.packs, self.judge, self.typed, self.vendor = packs, judge, typed, vendor
        self.is_one_phrase = is_one_phrase
        self.tokens = tokenize(typed)
        self._makers: list[tuple[int, str]] | None = None
        self.mentions = self._candidates()
        self.doubtful = self.mentions[0] if self.mentions else None
        """The first stretch that is like a code, whether or not there is evidence enough for it."""
        self.facts = self._facts()
        # What turns out to be no code is then words, which may cast doubt on its neighbour in turn.
        for _ in range(_MOST_SIFTINGS):
            places = [at for at, fact in enumerate(self.facts) if fact.kind is Kind.CODE]
            meant = [mention for mention, at in zip(self.mentions, places, strict=True) if self._is_meant(mention, at)]
            if len(meant) == len(self.mentions):
                break
            self.mentions = meant
            self.facts = self._facts()
        self._share_out()

    def span(self, first: int, last: int) -> Span:
        return self.tokens[first].start, self.tokens[last - 1].end

    def span_of(self, mention: Mention) -> Span:
        return self.span(mention.code.first, mention.stray_to if mention.is_broken else mention.code.last)

    def _facts(self) -> list[Fact]:
        codes = [mention.code for mention in self.mentions]
        return facts_of(self.tokens, codes, vocabulary_of(self.packs)) if codes else []

    def _candidates(self) -> list[Mention]:
        finder, found, at = CodeFinder(self.packs, self.judge, self.tokens), [], 0
        while at < len(self.tokens):
            code = finder.longest_at(at, self.vendor)
            if code is None:
                at += 1
                continue
            maker = self.maker_near(code.first, code.last)
            if self.vendor is None and maker in self.packs.vendors and not self._is_only_of(code, maker):
                theirs = finder.longest_at(at, maker)
                is_as_good = theirs and (theirs.best.model_exists or not code.best.model_exists)
                code = theirs if theirs and is_as_good and theirs.last >= code.last else code
            found.append(Mention(code, maker))
            at = code.last
        return found

    @staticmethod
    def _is_only_of(code: Code, vendor: str | None) -> bool:
        return all(judged.reading.series.vendor.key == vendor for judged in code.found)

    def maker_near(self, first: int, last: int) -> str | None:
        """The last maker named before these tokens, or else the first after them."""
        if self._makers is None:
            tokens, vocabulary = self.tokens, vocabulary_of(self.packs)
            starts = (at for at, token in enumerate(tokens) if token.spaced or not tokens[at - 1].is_number)
            words = ((at, vocabulary.word_at(tokens, at, len(tokens))) for at in starts)
            self._makers = [(at, word[0].maker) for at, word in words if word and word[0].kind is Kind.MAKER]
        place = bisect_left(self._makers, (first, ""))
        near = self._makers[max(place - 1, 0) : place + 2]
        return next((name for at, name in near if first - _REACH <= at < first or last <= at < last + _REACH), None)

    def _is_meant(self, mention: Mention, at: int) -> bool:
        """Whether a stretch that reads as a code was meant as one. Also notes any stray symbols after it."""
        code, following = mention.code, self.facts[at + 1 : at + _REACH]
        series, exists = code.best.reading.series, code.best.model_exists
        stray = stray_symbols(self.tokens, code, following, self.judge)
        mention.stray_to, mention.is_broken = (stray.last, stray.break_the_code) if stray else (0, False)
        onward = self.typed[self.tokens[code.first].start :][:MAX_LENGTH] if code.best.missing else ""
        if foreign_reach(onward) > len(code.folded):
            return False  # HSR25 M1 A is a series of its own, not an HSR25 with more words.
        opens_the_phrase = self.is_one_phrase and code.first == 0
        is_named = mention.maker == series.vendor.key or (self.vendor is not None and opens_the_phrase)
        if not series.file.found_in_text:
            return self.is_one_phrase and is_named and exists and not stray
        if is_named:
            return True
        near = self.facts[max(at - _REACH, 0) : at + _REACH]
        is_distinct = exists and is_distinctive(code, self.tokens, near, self.is_one_phrase)
        if is_distinct and not mention.is_broken:
            return True
        is_wrong = stray is not None or not exists
        symbols = self.tokens[code.last : mention.stray_to]
        if is_wrong and not mention.maker and is_plainly_the_makers(code.best, code.folded, symbols):
            mention.is_broken = stray is not None and (exists or stray.break_the_code)
            return True
        if is_distinct and following and following[0].kind is Kind.NUMBER:
            # After a name that many makers use, a number may be anyone's (LM8UU-1); it is reported as unread.
            mention.stray_to, mention.is_broken = 0, False
            return True
        return False

    def _share_out(self) -> None:
        """What stands between two codes belongs to the first, up to where the second one's words begin."""
        places = [at for at, fact in enumerate(self.facts) if fact.kind is Kind.CODE]
        cuts = [0, *(self._cut(*pair) for pair in pairwise(places)), len(self.facts)]
        for mention, at, start, end in zip(self.mentions, places, cuts, cuts[1:], strict=False):
            if not self.is_one_phrase:
                start, end = self._on_its_line(at, max(start, at - _REACH), min(end, at + _REACH))
            if at != places[0] and self.facts[start].kind in (Kind.WITH, Kind.OR, Kind.FOR):
                mention.joint, start = self.facts[start].kind, start + 1
            mention.facts = self.facts[start:end]

    def _cut(self, first: int, second: int) -> int:
        between = range(first + 1, second + 1)
        for at in reversed(between):
            if self.facts[at].kind in (Kind.WITH, Kind.OR, Kind.FOR) or set(self.facts[at].marks) & set("\n;|"):
                return at
        at = second
        while at - 1 > first and self.facts[at - 1].kind in (Kind.MAKER, Kind.QUANTITY, Kind.FILLER, *NOUNS):
            if set(self.facts[at].marks) & set(",/"):
                break
            at -= 1
        has_mark = bool(set(self.facts[at].marks) & set(",/"))
        # With no comma to part them, a noun stays with the code before it.
        while not has_mark and at < second and self.facts[at].kind in NOUNS:
            at += 1
        return at

    def _on_its_line(self, at: int, start: int, end: int) -> tuple[int, int]:
        breaks = [place for place in range(start + 1, end) if "\n" in self.facts[place].marks]
        return max([start, *(p for p in breaks if p <= at)]), min([end, *(p for p in breaks if p > at)])
