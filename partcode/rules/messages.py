"""Findings in a buyer's words: what is wrong, where, and what is allowed."""

from collections.abc import Mapping
from functools import lru_cache

from partcode.catalogue.fields import FORM, Field, is_blank
from partcode.catalogue.layout import slots
from partcode.catalogue.series import Series
from partcode.codec.spelling import as_typed
from partcode.model.base import Severity, Value, trusted
from partcode.model.report import Finding
from partcode.model.words import listing, sentence
from partcode.rules.clauses import Clause, Role
from partcode.rules.rulebook import Judgement, rulebook_of

MISSING_FIELDS = "code.missing"


def findings_of(judgement: Judgement, text: str, folded: str) -> tuple[Finding, ...]:
    reading = judgement.reading
    series, values = reading.series, reading.values
    # The last row to object is the most specific one, such as the block's length with its seals.
    clauses = judgement.clauses
    if len(clauses) > 1:
        distinct = {(clause.origin.rule, clause.origin.severity, clause.blamed): clause for clause in clauses}
        clauses = sorted(distinct.values(), key=lambda clause: _ORDER[clause.origin.severity])
    found = []
    for clause in clauses:
        names = [name for name in clause.blamed if name != FORM and name in values]
        spans = [as_typed(text, folded, reading.span(name)) for name in names]
        finding = {
            "rule": clause.origin.rule,
            "severity": clause.origin.severity,
            "message": objection(series, clause, values),
            "span": spans[0] if spans else (0, len(text)),
            "related": tuple([span for span in spans[1:] if span[0] < span[1]]),
            "fields": tuple(names),
            "source": clause.origin.source,
        }
        found.append(trusted(Finding, finding))
    if judgement.missing and judgement.model_exists:
        span = as_typed(text, folded, reading.span(judgement.missing[0]))
        found.insert(0, missing_fields(series, values, judgement.missing).model_copy(update={"span": span}))
    return tuple(found)


_ORDER = {severity: at for at, severity in enumerate(Severity)}


def objection(series: Series, clause: Clause, values: Mapping[str, Value]) -> str:
    message = clause.origin.message
    if clause.check is not None:
        words = clause.check.words(values)
        return f"{words} {message}" if message else words
    if message and clause.allowed is None and clause.role is not Role.NOT_OFFERED:
        return message
    return _worded(series, clause, tuple(values.get(name, series.fields[name].blank) for name in clause.blamed))


@lru_cache(maxsize=2048, typed=True)
def _worded(series: Series, clause: Clause, blamed: tuple[Value, ...]) -> str:
    (field, value), *context = ((series.fields[name], v) for name, v in zip(clause.blamed, blamed, strict=True))
    given = listing((f"{other.label} {other.show(v)}" for other, v in context if other.name != FORM), "and")
    form = "".join(
        f" on {_a(other.meaning(v))}" for other, v in context if other.name == FORM and len(series.forms) > 1
    )
    where = f"{form} with {given}" if given else form or f" in {series.title}"
    subject = sentence(f"{field.label} {field.describe(value)}")
    message = clause.origin.message
    if clause.role is Role.MISSING:
        said = f"{sentence(field.label)} is required{where}."
    elif clause.origin.severity is Severity.ERROR:
        said = f"{subject} is not {'made' if clause.role is Role.UNLISTED else 'offered'}{where}."
    else:
        said = f"{subject}{where}{' is not listed and' if clause.role is Role.UNLISTED else ''} needs the maker's word."
    if clause.allowed is None:
        return f"{said} {message}".rstrip()
    allowed = field.choices(clause.allowed)
    word = "Allowed" if clause.origin.severity is Severity.ERROR else "Standard"
    return f"{message or said} {word}: {allowed}." if allowed else message or said


def _a(noun: str) -> str:
    return f"{'an' if noun[0] in 'aeiou' else 'a'} {noun}"


def missing_fields(series: Series, values: Mapping[str, Value], missing: tuple[str, ...]) -> Finding:
    known = {name: value for name, value in values.items() if not is_blank(value)}
    parts = [f"{series.fields[name].label} ({_what_fits(series, series.fields[name], known)})" for name in missing]
    return Finding(
        rule=MISSING_FIELDS,
        severity=Severity.ERROR,
        message=f"This is not yet an order code. Missing: {'; '.join(parts)}.",
        fields=missing,
        source=f"{series.vendor.about.catalogue}, {series.file.title}",
    )


def _what_fits(series: Series, field: Field, known: Mapping[str, Value]) -> str:
    if field.is_free:
        slot = next(
            slot for slot in (s for layout in series.forms.values() for s in slots(layout)) if slot.field == field.name
        )
        return f"{slot.before[0]}<{field.entry.unit or 'number'}>{slot.after[0]}"
    fitting = rulebook_of(series).fitting(field.name, known) or field.meanings
    return listing(str(value) for value in fitting if not is_blank(value))
