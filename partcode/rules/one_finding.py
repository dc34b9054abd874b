"""One fault gives one finding, however many rules object to it."""

from collections.abc import Iterator
from dataclasses import replace
from math import inf

from partcode.model.base import Severity
from partcode.model.report import Finding
from partcode.rules.checks import Between, Check, Fit, Holes, Within
from partcode.rules.clauses import Clause, Role
from partcode.rules.geometry import NUMBER_RANGE

_Complaint = tuple[str, bool]
"""A number, and whether it is too great rather than too small."""


def worth_saying(clauses: list[Clause], lists_missing: bool) -> list[Clause]:
    """Leaves out what follows from another objection. `lists_missing`: a finding names all the missing fields."""
    repeated = set(_repeating(clauses))
    # The last row to object is the most specific one, such as the block's length with its seals.
    distinct = {
        (c.origin.rule, c.origin.severity, c.blamed if is_worded(c) else c.origin.message): c
        for c in clauses
        if c not in repeated
    }
    errors = [clause for clause in clauses if clause.origin.severity is Severity.ERROR]
    refused = {clause.blamed[0] for clause in errors if clause.check or clause.role is Role.UNLISTED}
    return [
        _as_note(clause) if lists_missing and clause.role is Role.MISSING else clause
        for clause in distinct.values()
        if not (errors and clause.role is Role.UNCHECKED)
        and (
            clause.origin.severity is Severity.ERROR
            or not ((clause.check or clause.role is not Role.RULE) and clause.blamed[0] in refused)
        )
    ]


def is_worded(clause: Clause) -> bool:
    """Whether the message says more than the pack's own words."""
    return bool(
        clause.check or not clause.origin.message or clause.allowed is not None or clause.role is Role.NOT_OFFERED
    )


def merged(findings: list[Finding]) -> list[Finding]:
    """Findings in the same words become one, which points at all their places."""
    by_words: dict[tuple[Severity, str], Finding] = {}
    for finding in findings:
        first = by_words.setdefault((finding.severity, finding.message), finding)
        if first is not finding:
            places = dict.fromkeys((*first.related, finding.span or first.span, *finding.related))
            related = tuple(place for place in places if place != first.span)
            fields = tuple(dict.fromkeys(first.fields + finding.fields))
            by_words[first.severity, first.message] = first.model_copy(update={"related": related, "fields": fields})
    return list(by_words.values())


def _as_note(clause: Clause) -> Clause:
    """Why a missing field is needed is no second fault."""
    return replace(clause, origin=replace(clause.origin, severity=Severity.NOTE))


def _repeating(clauses: list[Clause]) -> Iterator[Clause]:
    """The checks that find a number too small, or too great, when a graver or tighter one has already said so."""
    checks = [(c, c.check) for c in reversed(clauses) if c.check and c.origin.severity is not Severity.NOTE]
    checks.sort(
        key=lambda pair: (
            pair[0].origin.severity is not Severity.ERROR,
            pair[0].origin.rule != NUMBER_RANGE,
            _precedence(pair[1]),
        )
    )
    said: set[_Complaint] = set()
    for clause, check in checks:
        complaints = _complaints(check)
        if isinstance(check, Between | Fit | Within):
            # A check on two numbers may still have news of the one that it points at.
            pointed_at = check.ends if isinstance(check, Within) else clause.blamed[:1]
            is_repeated = any(name in pointed_at for name, _ in complaints & said)
        else:
            is_repeated = not complaints.isdisjoint(said)
        if is_repeated:
            yield clause
        else:
            said |= complaints


def _precedence(check: Check) -> tuple[int, float]:
    """Numbers at odds with each other, then limits, then lengths off a list or a pitch; of each the tightest first."""
    if isinstance(check, Within):
        return 0, len(check.ends)
    if isinstance(check, Fit):
        return 1, -check.first - check.each
    if isinstance(check, Between):
        return 2, -check.high if check.low == -inf else check.low
    return 3, 0


def _complaints(check: Check) -> set[_Complaint]:
    if isinstance(check, Between):
        return {(check.field, check.low != -inf)}
    if isinstance(check, Fit | Within):
        return {(name, name != check.length) for name in check.fields}
    either_way = {(name, is_great) for name in check.fields for is_great in (False, True)}
    # A rail that is too long can be off its pitch as well, and that is a second fault.
    return either_way - {(check.length, True)} if isinstance(check, Holes) else either_way
