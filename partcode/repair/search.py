"""From guesses to codes, the least harm first: takes the first objection to a draft, and queues each way to meet it."""

import heapq
from collections.abc import Iterable, Iterator
from itertools import count

from partcode.catalogue.fields import FORM, is_blank
from partcode.catalogue.profile import Profile
from partcode.codec.writer import write
from partcode.model.advice import Suggestion
from partcode.model.base import Severity, Verdict
from partcode.repair import harm
from partcode.repair.design import is_design_number
from partcode.repair.draft import Draft, Guess
from partcode.repair.field_changes import Change, changes_for, exchanges, fillings
from partcode.rules.clauses import Role
from partcode.rules.rulebook import rulebook_of
from partcode.rules.verdict import examine

_MOST_CHANGES = 4
_MOST_TRIES = 300
_MUCH_WORSE = 4.5
"""Than the first suggestion. It leaves room for a valid code beside one that needs the maker's word."""


class Search:
    """`known` is a code that is no news: the one that was asked about."""

    def __init__(self, vendor: str | None, consult: bool, profile: Profile | None, known: str | None) -> None:
        self._vendor, self._consult, self._profile = vendor, consult, profile
        self._codes = {known}
        self._queue: list[tuple[float, int, Draft, bool]] = []
        """Harm, a number to keep the order, the draft, and whether it is to be offered with its doubts."""
        self._numbers = count()
        self._queued: set[object] = set()
        self._found: list[tuple[float, Draft, Verdict]] = []

    def suggestions(self, guesses: Iterable[Guess], typing_slips: Iterable[Guess]) -> Iterator[Suggestion]:
        """`typing_slips` are slow to find, and are only looked at when nothing milder has led to a code."""
        for guess in guesses:
            self._add(Draft(guess, guess.harm))
        waiting = iter(typing_slips)
        for _ in range(_MOST_TRIES):
            if not self._found and (not self._queue or self._queue[0][0] >= harm.KEY):
                for guess in waiting:
                    self._add(Draft(guess, guess.harm))
            if not self._queue or (self._found and self._queue[0][0] > self._found[0][0] + _MUCH_WORSE):
                return
            cost, _, draft, is_doubtful = heapq.heappop(self._queue)
            if not self._adds_nothing(draft) and (is_doubtful or self._is_finished(draft)):
                yield from self._offered(cost, draft)

    def _add(self, draft: Draft, is_doubtful: bool = False) -> None:
        key = draft.guess.series, frozenset(draft.values.items()), round(draft.harm), is_doubtful
        if key not in self._queued:
            self._queued.add(key)
            cost = draft.harm + harm.CONSULT * is_doubtful
            heapq.heappush(self._queue, (cost, next(self._numbers), draft, is_doubtful))

    def _adds_nothing(self, draft: Draft) -> bool:
        """Once the text is explained, a wilder reading of it is noise; so is a change beyond those that were enough."""
        if self._found and draft.guess.harm > self._found[0][1].guess.harm + harm.NOTATION / 4:
            return True
        return any(
            verdict is Verdict.VALID and draft.guess is found.guess and found.changed.items() <= draft.changed.items()
            for _, found, verdict in self._found
        )

    def _is_finished(self, draft: Draft) -> bool:
        """If it is not, the next drafts are queued."""
        changes = self._changes(draft)
        if changes is None:
            return True
        fields = draft.guess.series.fields
        for change, cost in changes if len(draft.changed) < _MOST_CHANGES + len(draft.guess.missing) else ():
            # A number may meet a second limit; a symbol that was changed stays.
            is_new = all(fields[name].is_free for name in change.keys() & draft.changed)
            # After a slip, a count that seems to be missing may be the very digit that was read away.
            if draft.guess.slips and "blocks" in change:
                continue
            if is_new and (cost < harm.KEY or not draft.guess.is_retyped):
                self._add(Draft(draft.guess, draft.harm + cost, {**draft.changed, **change}))
        return False

    def _changes(self, draft: Draft) -> Iterator[Change] | None:
        """None if nothing objects."""
        series, values = draft.guess.series, draft.values
        assumed = self._profile.assumed(series) if self._profile else {}
        for name in draft.guess.missing:
            if name not in values:
                return fillings(series, values, name, assumed)
        given = tuple(name for name, value in values.items() if not is_blank(value))
        objections = rulebook_of(series).objections(values, given)
        errors = [clause for clause in objections if clause.origin.severity is Severity.ERROR]
        if errors:
            first = min(errors, key=lambda clause: clause.role is not Role.UNLISTED)
            if first.role is Role.MISSING:
                return fillings(series, values, first.blamed[0], assumed)
            return changes_for(series, first, values)
        if self._profile and not self._profile.offers(series, values):
            return _into_the_offer(draft, self._profile)
        doubt = next((clause for clause in objections if clause.origin.severity is Severity.CONSULT), None)
        if doubt and self._consult:
            self._add(draft, is_doubtful=True)
        return changes_for(series, doubt, values) if doubt else None

    def _offered(self, cost: float, draft: Draft) -> Iterator[Suggestion]:
        """The code is read again, since that is what the buyer will order by."""
        series = draft.guess.series
        code = write(series, draft.values)
        if code in self._codes:
            return
        report, judgement = examine(code, self._vendor, as_phrase=False)
        if judgement is None or judgement.reading.series is not series:
            return
        if report.verdict is Verdict.VALID or (report.verdict is Verdict.CONSULT and self._consult):
            self._codes.add(code)
            self._found.append((cost, draft, report.verdict))
            yield Suggestion(code=code, changes=draft.in_words(), verdict=report.verdict)


def _into_the_offer(draft: Draft, profile: Profile) -> Iterator[Change]:
    """Options may give way to a company's range; the model and the design do not."""
    series, values = draft.guess.series, draft.values
    for row in profile.offer_of(series.vendor.key, series.name):
        outside = [series.fields[name] for name in row if series.fields[name].key(values.get(name)) not in row[name]]
        if any(field.name in (FORM, *series.model_fields) or is_design_number(field) for field in outside):
            continue
        for field in outside[:1]:
            yield from exchanges(series, values, field, row[field.name])
