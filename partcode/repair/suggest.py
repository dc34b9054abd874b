"""Valid codes near a text that is not one."""

import heapq
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import islice

from partcode.catalogue.fields import FORM, is_blank
from partcode.catalogue.library import library
from partcode.catalogue.profile import Profile, ProfileSource, as_profile
from partcode.catalogue.series import Series
from partcode.codec.spelling import fold
from partcode.codec.writer import write
from partcode.model.advice import Suggestion
from partcode.model.base import ORDERABLE, Severity, Value, Verdict
from partcode.model.report import Report
from partcode.model.words import quoted
from partcode.prose.judge import LENGTH_FIELDS
from partcode.repair.field_changes import fillings, repairs
from partcode.repair.typing_slips import Slip, slips, swaps
from partcode.rules.find import find
from partcode.rules.phrases import DOUBTS_ON_WORDS, READ_AS
from partcode.rules.resolve import books_for
from partcode.rules.rulebook import Judgement, rulebook_of
from partcode.rules.verdict import examine, validate

MOST_SUGGESTIONS = 5
_MOST_CHANGES = 4
_MOST_TRIES = 600
_WILDER_SLIP = 0.35
_HOPELESS = {"input.vendor", "input.too-long", "code.other-maker", "phrase.several", "phrase.accessory"}


@dataclass(order=True, slots=True)
class _Draft:
    count: int
    cost: float
    series: Series = field(compare=False)
    typed: Mapping[str, Value] = field(compare=False)
    slips: tuple[str, ...] = field(compare=False)
    missing: tuple[str, ...] = field(compare=False)
    changed: dict[str, Value] = field(compare=False)
    kept: frozenset[str] = field(compare=False, default=frozenset())
    """Fields that no repair may change."""
    left_out: tuple[str, ...] = field(compare=False, default=())
    """The words of a phrase that the code does not say."""


def suggest(
    text: str, vendor: str | None = None, consult: bool = False, profile: ProfileSource | None = None
) -> list[Suggestion]:
    """Up to five valid codes near `text`, with the fewest and least drastic changes first. None for a valid code.

    A phrase that comes to a valid code gets that code.
    """
    report, judgement = examine(text, vendor)
    rules = {finding.rule for finding in report.findings}
    if rules & _HOPELESS or (report.verdict is Verdict.VALID and READ_AS not in rules):
        return []
    vendor = None if vendor is None else library().vendor_key(vendor)
    if judgement and READ_AS in rules:
        vendor = vendor or (None if report.alternatives else judgement.reading.series.vendor.key)
        drafts = [_from_phrase(report, judgement)]
    else:
        drafts = list(_from_code(text, vendor))
    return list(islice(_repaired(drafts, vendor, consult, as_profile(profile)), MOST_SUGGESTIONS))


def _from_phrase(report: Report, judgement: Judgement) -> _Draft:
    """What the buyer spelt out in words, the length and the count, is not ours to change."""
    reading = judgement.reading
    unread = (span for f in report.findings if f.rule in DOUBTS_ON_WORDS for span in (f.span, *f.related) if span)
    said = tuple(f"without {quoted(report.input[start:end])}" for start, end in unread)
    kept = frozenset(reading.given) & {"blocks", *LENGTH_FIELDS}
    return _Draft(0, 0, reading.series, reading.values, (), judgement.missing, {}, kept, said)


def _from_code(text: str, vendor: str | None) -> Iterator[_Draft]:
    """For a text that is a wrong code, or has one in it."""
    picked = [match.report.input for match in find(text, vendor)] if " " in text.strip() else []
    for code in dict.fromkeys([text, *picked[: len(picked) == 1]]):
        yield from _starts(fold(code), vendor, examine(code, vendor, as_phrase=False)[1])


def _starts(folded: str, vendor: str | None, judgement: Judgement | None) -> Iterator[_Draft]:
    """Readings to repair: of the text itself or, failing that, of the text without a typing slip."""
    packs, typed = library(), Slip(folded, (), 0)
    if judgement is None:
        texts = sorted(slips(packs, folded, vendor), key=lambda slip: slip.cost)
    else:
        texts = [typed, *([] if judgement.model_exists else swaps(typed, range(min(len(folded), 9))))]
    seen = set()
    for slip in texts:
        if slip.text in seen:
            continue
        seen.add(slip.text)
        books = books_for(packs, slip.text, vendor)
        readings = [reading for book in books if (reading := book.reader.whole(slip.text))]
        if slip is typed or (slip.cost < 0.6 and not readings):
            readings += [reading for book in books for reading in book.reader.partial(slip.text)]
        if slip is typed and judgement and judgement.model_exists:
            readings = [reading for reading in readings if reading.series is judgement.reading.series]
        for reading in readings:
            yield _Draft(
                len(slip.changes), slip.cost, reading.series, reading.values, slip.changes, reading.missing, {}
            )


def _repaired(drafts: list[_Draft], vendor: str | None, consult: bool, profile: Profile | None) -> Iterator[Suggestion]:
    """Best first: takes the first objection to a draft, and queues each way to meet it."""
    heapq.heapify(drafts)
    codes: set[str] = set()
    queued: set[object] = set()
    found: list[_Draft] = []
    for _ in range(_MOST_TRIES):
        # Once there is a repair, a much longer one is no help.
        if not drafts or (found and drafts[0].count > found[0].count + (not found[0].slips)):
            return
        draft = heapq.heappop(drafts)
        if any(_adds_nothing(draft, other) for other in found):
            continue
        values = {**draft.typed, **draft.changed}
        steps = _next_steps(draft, values)
        if steps is None:
            code = write(draft.series, values)
            verdict = validate(code, vendor).verdict
            is_offered = profile is None or profile.offers(draft.series, values)
            if code not in codes and is_offered and verdict in ORDERABLE[: 1 + consult]:
                codes.add(code)
                found.append(draft)
                changes = (*draft.slips, *_in_words(draft), *draft.left_out)
                yield Suggestion(code=code, changes=changes or ("written as the catalogue writes it",), verdict=verdict)
            continue
        for change, cost in steps if draft.count < _MOST_CHANGES else ():
            again = change.keys() & draft.changed.keys()
            changed = draft.changed | change
            key = id(draft.typed), frozenset(changed.items())
            # A number may meet a second limit; a symbol that was changed stays.
            if (
                key not in queued
                and draft.kept.isdisjoint(change)
                and all(draft.series.fields[name].is_free for name in again)
            ):
                queued.add(key)
                count, total = draft.count + (not again), draft.cost + cost
                heapq.heappush(drafts, replace(draft, count=count, cost=total, changed=changed))


def _adds_nothing(draft: _Draft, found: _Draft) -> bool:
    """Whether a suggestion already made leaves this one as noise."""
    if draft.slips and (draft.cost > found.cost + _WILDER_SLIP or draft.count > found.count):
        return True
    if draft.typed is not found.typed:
        return False
    if found.changed.items() <= draft.changed.items():
        return True
    listed = [name for name in draft.changed if not draft.series.fields[name].is_free]
    is_variant = draft.changed.keys() == found.changed.keys() and all(
        draft.changed[n] == found.changed[n] for n in listed
    )
    return is_variant and bool(listed)


def _next_steps(draft: _Draft, values: dict[str, Value]) -> Iterator[tuple[dict[str, Value], float]] | None:
    """None if nothing objects."""
    for name in draft.missing:
        if is_blank(values.get(name)):
            return fillings(draft.series.fields[name], has_length=not draft.kept.isdisjoint(LENGTH_FIELDS))
    given = tuple(name for name, value in values.items() if not is_blank(value))
    objections = rulebook_of(draft.series).objections(values, given)
    faults = [clause for clause in objections if clause.origin.severity is not Severity.NOTE]
    return repairs(draft.series, faults[0], values) if faults else None


def _in_words(draft: _Draft) -> Iterator[str]:
    for name, field_ in draft.series.fields.items():
        if name == FORM or name not in draft.changed or draft.changed[name] == draft.typed.get(name):
            continue
        old, new = draft.typed.get(name), draft.changed[name]
        if is_blank(new):
            yield f"{field_.label}: {field_.meaning(new)}, without {field_.show(old)}"
        elif is_blank(old):
            yield f"with {field_.label} {field_.describe(new)}"
        else:
            yield f"{field_.label} {field_.describe(new)} instead of {field_.show(old)}"
