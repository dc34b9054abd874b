"""Says what each token beside a code is: first word by word, then joining numbers to their units and labels."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile

from partcode.prose.codes import Code
from partcode.prose.judge import SHORTEST_BARE_LENGTH
from partcode.prose.tokens import INCH_MARKS, Token
from partcode.prose.vocabulary import Kind, Vocabulary

_PUNCTUATION = frozenset("-_,;:=.()[]{}<>/\\|'\"“”‘’«»、。・·•【】「」®™©!\n")
_THOUSANDS = re.compile(r"[1-9]\d?[.,]\d{3}")
_CUT_OFF = list("...")
_LONGEST_IN_METRES = 10
_MOST_BLOCKS = 20
_MOST_WORDS_OF_A_USE = 3
_COUNTING = (Kind.PIECES, Kind.COUNTER, Kind.TIMES)
NOUNS = (Kind.BLOCK, Kind.RAIL, Kind.SET, Kind.GUIDE, Kind.PART)


@dataclass(slots=True)
class Fact:
    """The tokens from `first` up to `last`, and what they are."""

    kind: Kind
    first: int
    last: int
    marks: str = ""
    """The punctuation between the fact before and this one, with a space for each gap."""
    numbers: tuple[float, ...] = ()
    """Lengths and measures are in millimetres."""
    maker: str = ""

    @property
    def number(self) -> float:
        return self.numbers[0]

    @property
    def is_count(self) -> bool:
        return self.kind in (Kind.NUMBER, Kind.NUMERAL) and self.number >= 1 and self.number % 1 == 0


def facts_of(tokens: list[Token], codes: Sequence[Code], vocabulary: Vocabulary) -> list[Fact]:
    """Every token that is not plain punctuation belongs to exactly one fact."""
    words = _without_lone_short_words(tokens, list(_words(tokens, codes, vocabulary)))
    facts: list[Fact] = []
    at = 0
    while at < len(words):
        kind, used, numbers = _joined(tokens, words[at : at + 6], facts[-1] if facts else None)
        facts.append(replace(words[at], kind=kind, last=words[at + used - 1].last, numbers=numbers))
        at += used
    return _with_stock_prefix(tokens, _with_uses(_with_choices(tokens, facts)))


def _words(tokens: list[Token], codes: Sequence[Code], vocabulary: Vocabulary) -> Iterator[Fact]:
    at, marks, after_code = 0, "", -1
    for code in (*codes, None):
        limit = code.first if code else len(tokens)
        while at < limit:
            token = tokens[at]
            marks += " " * token.spaced
            if at == after_code and [each.text for each in tokens[at : min(at + 3, limit)]] == _CUT_OFF:
                fact = Fact(Kind.UNKNOWN, at, at + len(_CUT_OFF), marks)
            elif found := vocabulary.word_at(tokens, at, limit):
                fact = Fact(found[0].kind, at, found[1], marks, (found[0].number,), found[0].maker)
            elif token.is_number:
                fact = _number(tokens, at, limit, marks)
            elif token.text in INCH_MARKS and not marks and tokens[at - 1].is_number and not _is_quote(tokens, at):
                fact = Fact(Kind.UNIT, at, at + 1, marks, (25.4,))
            elif token.text in _PUNCTUATION:
                at, marks = at + 1, marks + token.text
                continue
            else:
                fact = Fact(Kind.UNKNOWN, at, at + 1, marks)
            yield fact
            at, marks = fact.last, ""
        if code:
            yield Fact(Kind.CODE, code.first, code.last, marks + " " * tokens[code.first].spaced)
            at, marks, after_code = code.last, "", code.last


def _is_quote(tokens: list[Token], at: int) -> bool:
    """Whether this mark closes a quotation, and so is no inch sign."""
    return any(token.text in ('"', "“") and token.spaced for token in tokens[max(at - 40, 0) : at])


def _number(tokens: list[Token], at: int, limit: int, marks: str) -> Fact:
    """`1,5` and `1.5` are one and a half. `1,500` has both its readings; its unit decides."""
    three = tokens[at : min(at + 3, limit)]
    is_one_number = len(three) == 3 and three[1].text in ".," and three[2].is_number
    if len(tokens[at].text) > 9 or (is_one_number and len(three[2].text) > 9):
        return Fact(Kind.UNKNOWN, at, at + 1, marks)
    if not is_one_number or three[1].spaced or three[2].spaced:
        return Fact(Kind.NUMBER, at, at + 1, marks, (int(tokens[at].text),))
    text = "".join(token.text for token in three)
    decimal = float(text.replace(",", "."))
    if _THOUSANDS.fullmatch(text):
        return Fact(Kind.NUMBER, at, at + 3, marks, (round(decimal * 1000), decimal))
    return Fact(Kind.NUMBER, at, at + 3, marks, (decimal,))


def _without_lone_short_words(tokens: list[Token], words: list[Fact]) -> list[Fact]:
    """`E` and `DE` are words only before another word; alone they may be an option. `M3` is not a unit and a number."""
    for word, following in zip(words, [*words[1:], None], strict=False):
        token = tokens[word.first]
        is_short = word.last == word.first + 1 and token.is_letters and len(token.text) <= 2
        is_written_on = following is not None and not following.marks and following.kind is Kind.NUMBER
        is_lone = following is None or following.kind is Kind.UNKNOWN or is_written_on
        if is_short and word.kind in (Kind.FILLER, Kind.WITH, Kind.GUIDE) and is_lone:
            word.kind = Kind.UNKNOWN
        if is_short and word.kind is Kind.UNIT and is_written_on:
            word.kind = Kind.UNKNOWN
    return words


def _millimetres(number: Fact, unit: Fact) -> float:
    return round((number.number if unit.number == 1 else number.numbers[-1]) * unit.number, 3)


_Joined = tuple[Kind, int, tuple[float, ...]]
"""What the next words come to, how many they are, and their numbers."""


def _joined(tokens: list[Token], words: list[Fact], before: Fact | None) -> _Joined:
    """The first of these readings that fits."""
    word = words[0]
    # The digits in another maker's model are no figure: SRS12M, GT2.
    follows_unknown = before is not None and before.kind is Kind.UNKNOWN and tokens[word.first - 1].is_letters
    if word.kind is Kind.NUMBER and not word.marks and follows_unknown:
        return Kind.UNKNOWN, 1, ()
    joined = _label(words) or _dimensions(words) or _measure(words) or _count_first(words) or _count_last(words)
    if joined:
        return joined
    # A label or unit with no figure says nothing that we can check, unless it stands after one: 400 mm long.
    if word.kind is Kind.LENGTH_LABEL and before and before.kind is Kind.LENGTH:
        return Kind.FILLER, 1, ()
    if word.kind is Kind.TIMES and tokens[word.first].text != "*":
        return Kind.FILLER, 1, ()
    stands_alone = (*NOUNS, Kind.CODE, Kind.NUMBER, Kind.MAKER, Kind.WITH, Kind.OR, Kind.FOR, Kind.PER_RAIL)
    if word.kind in (*stands_alone, Kind.AXIS, Kind.USE, Kind.FILLER, Kind.FINISH, Kind.OTHER_PART):
        return word.kind, 1, word.numbers
    return Kind.FILLER if word.kind is Kind.STOCK_LABEL else Kind.UNKNOWN, 1, ()


def _is_close(words: Sequence[Fact], count: int) -> bool:
    """Whether no comma or the like parts the first `count` words."""
    return all(set(word.marks).isdisjoint(",;|\n、") for word in words[1:count])


def _label(words: list[Fact]) -> _Joined | None:
    """What CAD programs and stock lists add: an ending, a revision, an instance or stock number, an axis label."""
    word, following = words[0], words[1] if len(words) > 1 else None
    match [each.kind for each in words]:
        case [Kind.FILE_ENDING, *_] if word.marks.endswith("."):
            return Kind.FILLER, 1, ()
        case [Kind.REVISION, Kind.NUMBER, *_] if word.marks.endswith((" ", "_")):
            return Kind.FILLER, 2, ()
        case [Kind.STOCK_LABEL, Kind.NUMBER, *_]:
            return Kind.STOCK_NUMBER, 2, ()
        case [Kind.AXIS | Kind.TIMES, Kind.NUMBER, *_] if following and not following.marks and following.number < 5:
            if word.kind is Kind.AXIS or word.marks.endswith("_"):
                return Kind.AXIS, 2, ()
        case [Kind.NUMBER, *_] if word.is_count and _is_instance_number(word, following):
            return Kind.FILLER, 1, ()
    return None


def _is_instance_number(number: Fact, following: Fact | None) -> bool:
    """`<1>` anywhere; `:2`, `(2)` and `_2` at the end of a name; `-2` only before `<1>` or a file ending."""
    is_in_a_name = following is not None and (following.kind is Kind.FILE_ENDING or following.marks.startswith("<"))
    is_at_the_end = (following is None or is_in_a_name) and number.number < (100 if ":" in number.marks else 10)
    marks = (":", "(", "_", "-") if is_in_a_name else (":", "(", "_")
    return number.marks.endswith("<") or (is_at_the_end and number.marks.endswith(marks))


def _dimensions(words: list[Fact]) -> _Joined | None:
    """`8x15x24` and `30x30`; but `2x400` is a quantity and a length."""
    kinds = [word.kind for word in words]
    if kinds[:3] != [Kind.NUMBER, Kind.TIMES, Kind.NUMBER]:
        return None
    used = 5 if kinds[3:5] == [Kind.TIMES, Kind.NUMBER] else 3
    numbers = tuple(word.number for word in words[:used:2])
    if used == 3 and min(numbers) < _MOST_BLOCKS and max(numbers) >= 100:
        return (Kind.NUMBER, 1, words[0].numbers) if numbers[0] >= 100 else None
    if used == 3 and kinds[3:4] == [Kind.UNIT] and words[3].number > 1:
        return None
    return Kind.MEASURE, used + (kinds[used : used + 1] == [Kind.UNIT] and words[used].number == 1), numbers


def _measure(words: list[Fact]) -> _Joined | None:
    labelled = {Kind.LENGTH_LABEL: Kind.LENGTH, Kind.MEASURE_LABEL: Kind.MEASURE}
    match [word.kind for word in words]:
        case [Kind.LENGTH_LABEL | Kind.MEASURE_LABEL as label, Kind.NUMBER, Kind.UNIT, *_] if _is_close(words, 3):
            return labelled[label], 3, (_millimetres(words[1], words[2]),)
        case [Kind.LENGTH_LABEL | Kind.MEASURE_LABEL as label, Kind.NUMBER, *rest] if _is_close(words, 2):
            if words[1].number >= SHORTEST_BARE_LENGTH or not rest or rest[0] not in (*_COUNTING, Kind.BLOCK):
                return labelled[label], 2, (words[1].number,)
        case [Kind.NUMBER, Kind.UNIT, *rest] if _is_close(words, 2):
            millimetres = _millimetres(words[0], words[1])
            if words[1].number == 1000 and millimetres > _LONGEST_IN_METRES * 1000:
                return Kind.UNKNOWN, 2, ()
            if rest[:1] == [Kind.MEASURE_LABEL] and rest[1:2] != [Kind.NUMBER] and _is_close(words, 3):
                return Kind.MEASURE, 3, (millimetres,)
            return Kind.LENGTH, 2, (millimetres,)
        case [Kind.NUMBER, Kind.LENGTH_LABEL, *rest] if words[0].number >= _MOST_BLOCKS and _is_close(words, 2):
            if not words[1].marks or rest[:1] != [Kind.NUMBER]:
                return Kind.LENGTH, 2, (words[0].number,)
    return None


def _count_first(words: list[Fact]) -> _Joined | None:
    """A number before a noun for a block counts blocks; before any other noun, `x` or "pcs" it is a quantity."""
    count, kinds = words[0], [word.kind for word in words]
    if not count.is_count or len(words) < 2 or not _is_close(words, 2):
        return None
    is_small, at = count.number < SHORTEST_BARE_LENGTH, 1 + (kinds[1] in _COUNTING)
    noun = next((place for place in range(at, len(kinds)) if kinds[place] not in (Kind.GUIDE, Kind.PART)), at)
    if is_small and kinds[noun : noun + 1] == [Kind.BLOCK] and _is_close(words, noun + 1):
        return Kind.BLOCK_COUNT, noun + 1, count.numbers[:1]
    if kinds[1] in (Kind.PIECES, Kind.COUNTER) or (kinds[1] is Kind.TIMES and (is_small or not words[1].marks)):
        return Kind.QUANTITY, 2, count.numbers[:1]
    if is_small and kinds[1] is Kind.SET:
        return Kind.QUANTITY, 2, count.numbers[:1]
    if (
        is_small
        and kinds[1] in (*NOUNS, Kind.CODE, Kind.MAKER)
        and (count.kind is Kind.NUMERAL or words[1].marks == " ")
    ):
        return Kind.QUANTITY, 1, count.numbers[:1]
    return None


def _count_last(words: list[Fact]) -> _Joined | None:
    """`qty 4` and `x4` are quantities; `blocks: 2` and 滑块2个 count blocks. `x 2000` may yet be a length."""
    if len(words) < 2 or not words[1].is_count or not _is_close(words, 2):
        return None
    count, after = words[1], words[2].kind if len(words) > 2 and _is_close(words, 3) else None
    used = 2 + (after in (Kind.PIECES, Kind.COUNTER, Kind.SET))
    if words[0].kind is Kind.QUANTITY_LABEL:
        return Kind.QUANTITY, used, count.numbers[:1]
    if after in (Kind.UNIT, Kind.LENGTH_LABEL, Kind.BLOCK):
        return None
    if words[0].kind is Kind.BLOCK and count.number < _MOST_BLOCKS:
        is_labelled = after is Kind.COUNTER or count.marks in (": ", "=", " = ")
        return (Kind.BLOCK_COUNT, used, count.numbers[:1]) if is_labelled else None
    if words[0].kind is Kind.TIMES:
        return Kind.NUMBER if count.number >= 100 and used == 2 else Kind.QUANTITY, used, count.numbers[:1]
    return None


def _could_be_a_length(fact: Fact) -> bool:
    return fact.kind in (Kind.LENGTH, Kind.CHOICE) or (fact.kind is Kind.NUMBER and fact.number >= SHORTEST_BARE_LENGTH)


def _with_choices(tokens: list[Token], facts: list[Fact]) -> list[Fact]:
    """Lengths in a row are a range or a list: `420-460mm`, `300 or 400 mm`. So is `1 500 mm`, which may be 1500."""
    joined: list[Fact] = []
    for fact in facts:
        has_or = len(joined) > 1 and joined[-1].kind is Kind.OR
        earlier = joined[-1 - has_or] if joined else None
        if earlier and _could_be_a_length(fact) and tokens[fact.first].is_number and "(" not in fact.marks:
            is_small = earlier.kind is Kind.NUMBER and not _could_be_a_length(earlier)
            in_thousands = is_small and earlier.number < 10 and fact.marks == " " and len(tokens[fact.first].text) == 3
            in_one_unit = is_small and (has_or or fact.marks == "/" or float(tokens[fact.first].text) < 10)
            is_restated = fact.kind is Kind.LENGTH and earlier.kind is Kind.LENGTH and not has_or
            if in_thousands or in_one_unit or (_could_be_a_length(earlier) and not is_restated):
                del joined[len(joined) - has_or :]
                joined[-1] = replace(earlier, kind=Kind.CHOICE, last=fact.last)
                continue
        joined.append(fact)
    return joined


def _with_uses(facts: list[Fact]) -> list[Fact]:
    """After "for", unknown words name a use: a few before a word such as "axis" or "machine", or else just one."""
    for at in (at for at, fact in enumerate(facts) if fact.kind is Kind.FOR):
        words = [word for word in takewhile(_may_name_a_use, facts[at + 1 : at + 8]) if word.kind is not Kind.FILLER]
        known = [word.kind in (Kind.USE, Kind.AXIS) for word in words[: _MOST_WORDS_OF_A_USE + 1]]
        end = known.index(True) if any(known) else 1
        # A number is part of the name before it: "for axis 2", "for Voron 2.4".
        numbered = [word for word in words[end : end + 2] if word.kind is Kind.NUMBER]
        for word in (*words[:end], *numbered):
            word.kind = Kind.USE
    return facts


def _may_name_a_use(word: Fact) -> bool:
    is_small_number = word.kind is Kind.NUMBER and word.number < SHORTEST_BARE_LENGTH
    is_word = word.kind in (Kind.UNKNOWN, Kind.FILLER, Kind.AXIS, Kind.USE)
    return (is_word or is_small_number) and not word.marks.strip(" -_")


def _with_stock_prefix(tokens: list[Token], facts: list[Fact]) -> list[Fact]:
    """Symbols with a number in them, tied to the front of the text's first code or noun: `10234_MGN12H`."""
    head = 0
    while head < len(facts) and facts[head].kind in (Kind.UNKNOWN, Kind.NUMBER, Kind.STOCK_NUMBER):
        head += 1
    prefix = facts[:head]
    is_tied = 0 < head < len(facts) and facts[head].marks.strip() in ("-", "_", ":", "|", ".", ")")
    is_one_word = all(fact.marks in ("", "-", "_", ".") for fact in prefix[1:])
    digits = sum(len(token.text) for token in tokens[: facts[head].first if is_tied else 0] if token.is_number)
    # `C3-` or `E2_` may well be an option.
    has_number = digits >= 3 or all(fact.kind is not Kind.UNKNOWN for fact in prefix)
    if is_tied and is_one_word and has_number:
        return [replace(prefix[0], kind=Kind.STOCK_NUMBER, last=prefix[-1].last), *facts[head:]]
    return facts
