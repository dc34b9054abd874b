"""Whether what reads as a code was meant as one. Screws, chips and other makers share our prefixes."""

import re
from collections.abc import Sequence

from partcode.catalogue.fields import LENGTH_FIELDS
from partcode.catalogue.layout import slots
from partcode.catalogue.series import Series
from partcode.codec.patterns import Mode, PatternBuilder
from partcode.codec.spelling import fold
from partcode.prose.codes import Code
from partcode.prose.facts import NOUNS, Fact
from partcode.prose.judge import Judged
from partcode.prose.tokens import Token
from partcode.prose.vocabulary import Kind

COMMON_NAME = "common-name"
"""The id of the rule that marks a series whose names many makers use."""
_ENOUGH_POINTS = 5
_DISTINCTIVE_LETTERS = 3
_RUNS = re.compile(r"[A-Z]+|\d+")
_NOT_UNDERSTOOD = (Kind.UNKNOWN, Kind.OTHER_PART, Kind.FINISH, Kind.MEASURE, Kind.CHOICE)
_LONGEST_REMARK = 16


def _runs(folded: str) -> list[str]:
    """The prefix, and each run of digits or letters after it."""
    return _RUNS.findall(folded.lstrip("0123456789"))


def is_plainly_the_makers(judged: Judged, folded: str, stray: Sequence[Token] = ()) -> bool:
    """Whether so much of a wrong code fits a layout that it can be called invalid with no maker named.

    Each letter of the prefix is a point, as is each run after it and a model that exists. A length in the maker's own
    notation among the `stray` symbols is two. A name that many makers use never has enough.
    """
    series = judged.reading.series
    if any(rule.id == COMMON_NAME for rule, _ in series.rules):
        return False
    prefix, *runs = _runs(folded)
    points = len(prefix) + len(runs) + judged.model_exists
    return points >= _ENOUGH_POINTS or (points + 2 >= _ENOUGH_POINTS and _has_a_length(series, stray))


def _has_a_length(series: Series, tokens: Sequence[Token]) -> bool:
    text = fold("".join(token.text for token in tokens))
    lengths = (slot for layout in series.forms.values() for slot in slots(layout) if slot.field in LENGTH_FIELDS)
    lettered = (slot for slot in lengths if (slot.before[0] + slot.after[0]).strip("-"))
    return any(re.search(PatternBuilder(series, Mode()).build(slot), text) for slot in lettered)


def is_distinctive(code: Code, tokens: list[Token], near: list[Fact], is_one_phrase: bool) -> bool:
    """Whether a model that exists is what the text is about. The shorter its prefix, the more else must agree."""
    reading, runs = code.best.reading, _runs(code.folded)
    if len(runs[0]) >= _DISTINCTIVE_LETTERS or len(set(reading.given) - {"model", "size"}) >= 3:
        return True
    if code.has_ellipsis:
        return True
    letters = sum(len(run) for run in runs if run.isalpha())
    is_loose = not code.is_as_typed
    kinds = {fact.kind for fact in near}
    is_understood = not any(_casts_doubt(tokens, fact) for fact in near)
    is_in_context = not kinds.isdisjoint((*NOUNS, Kind.MAKER)) or (
        is_understood and (is_one_phrase or not kinds.isdisjoint((Kind.LENGTH, Kind.NUMBER)))
    )
    if len(runs[0]) == 1:
        return not reading.skips and letters > 2 - is_in_context and (is_in_context or not is_loose)
    is_cut_to_length = Kind.LENGTH in kinds and "rail_length_mm" in reading.series.fields
    return letters > 2 + is_loose or is_in_context or is_cut_to_length


def _casts_doubt(tokens: list[Token], fact: Fact) -> bool:
    """Whether a word suggests that the text is about something else. A remark in brackets does not."""
    if fact.kind not in _NOT_UNDERSTOOD and not (fact.kind is Kind.NUMBER and fact.number < 100):
        return False
    before = tokens[max(fact.first - _LONGEST_REMARK, 0) : fact.first]
    brackets = [token.text for token in before if token.text in "()<>[]"]
    return not brackets or brackets[-1] not in "(<["
