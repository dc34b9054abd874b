"""Fills what a text leaves missing from a profile's standing choices."""

import re
from collections.abc import Iterator

from partcode.catalogue.fields import Field
from partcode.catalogue.profile import Profile
from partcode.codec.spelling import as_typed, fold
from partcode.model.base import VERDICT_AT_BEST, Severity, Verdict, gravity
from partcode.model.details import Details
from partcode.model.report import Finding, Report
from partcode.model.words import quoted
from partcode.prose.stated import Stated, StatedReading
from partcode.rules.clauses import Role
from partcode.rules.messages import MISSING_FIELDS, SEVERITY_ORDER, objection
from partcode.rules.reports import Examined, report_on
from partcode.rules.rulebook import Judgement, rulebook_of

ASSUMED = "profile.assumed"
NOT_ASSUMED = "profile.not-assumed"


def with_assumptions(examined: Examined, profile: Profile, also_said: str = "") -> Examined:
    """`also_said` are words of the same line that were not read as part of the text, such as its description."""
    report, first = examined
    # Where the text names several products, a standing choice must not pick one of them.
    if first is None or report.verdict is not Verdict.INCOMPLETE or report.alternatives:
        return examined
    text, series = report.input, first.reading.series
    judgement, stated, notes = first, _stated(first, text), []
    waiting, unread = dict(profile.assumed(series)), f"{_beside_the_fields(text, stated)} {also_said}"
    while name := next((name for name in judgement.missing if name in waiting), None):
        field, value = series.fields[name], waiting.pop(name)
        trial = stated | {name: (value, (len(text), len(text)))}
        filled = rulebook_of(series).judge(StatedReading(series, first.reading.form, trial, text))
        choice, details = f"{field.label} {field.describe(value)}", Details(field=name, value=value)
        if reason := _speaks_of(field, unread) or next(_objections(filled), ""):
            rule, message = NOT_ASSUMED, f"The profile's {choice} is not used. {reason}"
        else:
            rule, message = ASSUMED, f"Not stated, and taken from the profile: {choice}."
            judgement, stated = filled, trial
        notes.append(Finding(rule=rule, severity=Severity.NOTE, message=message, fields=(name,), details=details))
    if judgement is first:
        return report.model_copy(update={"findings": (*report.findings, *notes)}), first
    return _judged_again(report, first, judgement, notes), judgement


def _stated(judgement: Judgement, text: str) -> Stated:
    reading, folded = judgement.reading, fold(text)
    return {name: (reading.values[name], as_typed(text, folded, reading.span(name))) for name in reading.given}


def _beside_the_fields(text: str, stated: Stated) -> str:
    taken = {at for _, span in stated.values() for at in range(*span)}
    return "".join(" " if at in taken else char for at, char in enumerate(text))


def _speaks_of(field: Field, words: str) -> str:
    """What the line states wins, even where it could not be read into the field."""
    terms = [field.label, field.name, *map(str, field.meanings), *field.meanings.values()]
    found = re.search(rf"\b(?:{'|'.join(map(re.escape, filter(None, terms)))})\b", words, re.IGNORECASE)
    return f"The line says {quoted(found[0])}, which may be a choice of its own." if found else ""


def _objections(judgement: Judgement) -> Iterator[str]:
    for clause in judgement.clauses:
        if clause.origin.severity is Severity.ERROR and clause.role is not Role.MISSING:
            yield objection(judgement.reading.series, clause, judgement.reading.values)


def _judged_again(old: Report, before: Judgement, after: Judgement, notes: list[Finding]) -> Report:
    """The rules speak anew; what was found of the words around the code stays."""
    new = report_on([after], old.input, fold(old.input))
    outdated = {MISSING_FIELDS, *(clause.origin.rule for clause in before.clauses)}
    kept = [finding for finding in old.findings if finding.rule not in outdated]
    findings = sorted((*new.findings, *kept, *notes), key=lambda finding: SEVERITY_ORDER[finding.severity])
    verdict = max([new.verdict, *(VERDICT_AT_BEST[finding.severity] for finding in kept)], key=gravity)
    return new.model_copy(update={"verdict": verdict, "findings": tuple(findings)})
