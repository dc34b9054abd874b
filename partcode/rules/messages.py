"""Findings in a buyer's words: what is wrong, where, and what is allowed."""

from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache, partial
from typing import Any

from partcode.catalogue.derived import Derived
from partcode.catalogue.fields import FORM, Field, is_blank
from partcode.catalogue.layout import slots
from partcode.catalogue.series import Series
from partcode.codec.reader import Reading
from partcode.codec.spelling import PLACEHOLDER, as_typed
from partcode.model.base import Severity, Span, Value, trusted
from partcode.model.details import NO_DETAILS, Details
from partcode.model.report import Finding
from partcode.model.words import listing, sentence, with_article
from partcode.rules.clauses import Clause, Role
from partcode.rules.one_finding import is_worded, merged, worth_saying
from partcode.rules.rulebook import Judgement, rulebook_of

MISSING_FIELDS = "code.missing"


def findings_of(judgement: Judgement, text: str, folded: str, is_form_open: bool = True) -> tuple[Finding, ...]:
    """`is_form_open`: no word beside the code says whether it is a block or a set."""
    reading = judgement.reading
    found, lists_missing = [], bool(judgement.missing) and judgement.model_exists
    layout = reading.series.forms[reading.form]
    for clause, names in _TO_SAY[layout, reading.missing, lists_missing, *judgement.clauses]:
        if not clause.blamed:
            found.append(_about_the_whole(clause, len(text)))
            continue
        spans = [*map(reading.span, names)]
        if text != folded:
            spans = [as_typed(text, folded, span) for span in spans]
        origin = clause.origin
        finding = {
            "rule": origin.rule,
            "severity": origin.severity,
            "message": objection(reading.series, clause, reading.values),
            "span": spans[0] if spans else (0, len(text)),
            "related": tuple([span for span in spans[1:] if span[0] < span[1]]) if len(spans) > 1 else (),
            "fields": names,
            "source": origin.source,
            "details": details_of(reading.series, clause, reading.values),
        }
        found.append(trusted(Finding, finding))
    if len(found) > 1:
        found = merged(found)
    if lists_missing:
        span = as_typed(text, folded, reading.span(judgement.missing[0]))
        fitting = partial(
            rulebook_of(reading.series).fitting, known={n: reading.values[n] for n in (FORM, *reading.given)}
        )
        other_form = _other_form(reading) if is_form_open and PLACEHOLDER not in folded else ""
        found.insert(0, missing_fields(reading.series, judgement.missing, fitting, span, other_form))
    return tuple(found)


def _other_form(reading: Reading) -> str:
    """A bare model does not say whether a rail comes with it."""
    forms = reading.series.forms
    if (
        reading.form == "rail"
        or not {"block", "set"} <= forms.keys()
        or not forms["block"].fields >= set(reading.given)
    ):
        return ""
    if reading.form == "block":
        return " That is for a single block. The name may also mean a set, which lacks its rail length and block count."
    return " That is for a set on its rail. The name may also mean a single block, which needs no rail length."


def _to_say(key: tuple[Any, ...]) -> list[tuple[Clause, tuple[str, ...]]]:
    """Each clause worth a finding, with the fields that it can point at."""
    layout, missing, lists_missing, *clauses = key
    written = layout.fields.difference(missing)
    said = sorted(worth_saying(clauses, lists_missing), key=lambda clause: SEVERITY_ORDER[clause.origin.severity])
    return [(clause, tuple(name for name in clause.blamed if name in written)) for clause in said]


_TO_SAY = Derived(_to_say, most=16_384)


@lru_cache(maxsize=4096)
def _about_the_whole(clause: Clause, length: int) -> Finding:
    origin = clause.origin
    finding = {"rule": origin.rule, "severity": origin.severity, "message": origin.message, "span": (0, length)}
    return trusted(Finding, finding | {"related": (), "fields": (), "source": origin.source, "details": NO_DETAILS})


SEVERITY_ORDER = {severity: at for at, severity in enumerate(Severity)}


def objection(series: Series, clause: Clause, values: Mapping[str, Value]) -> str:
    message = clause.origin.message
    if clause.check is not None:
        words = clause.check.words(values)
        return f"{words} {message}" if message else words
    if not is_worded(clause):
        return message
    return _worded(series, clause, tuple(values.get(name, series.fields[name].blank) for name in clause.blamed))


def details_of(series: Series, clause: Clause, values: Mapping[str, Value]) -> Details:
    if clause.check is not None:
        return clause.check.details(values)
    field = series.fields[clause.blamed[0]]
    details = _details(field, clause, values.get(field.name, field.blank))
    if "allowed" in details or field.is_free or clause.origin.severity is not Severity.ERROR:
        return details
    return Details(details, allowed=tuple(rulebook_of(series).fitting(field.name, values)))


@lru_cache(maxsize=4096, typed=True)
def _details(field: Field, clause: Clause, value: Value) -> Details:
    allowed = field.keys - clause.when[field.name] if clause.role is Role.NOT_OFFERED else clause.allowed
    if allowed is None or field.is_free:
        return Details(field=field.name, value=value)
    return Details(field=field.name, value=value, allowed=field.in_order(allowed))


@lru_cache(maxsize=2048, typed=True)
def _worded(series: Series, clause: Clause, blamed: tuple[Value, ...]) -> str:
    (field, value), *context = ((series.fields[name], v) for name, v in zip(clause.blamed, blamed, strict=True))
    given = listing((_named(other, v) for other, v in context if other.name != FORM), "and")
    form = "".join(
        f" on {with_article(other.meaning(v))}" for other, v in context if other.name == FORM and len(series.forms) > 1
    )
    where = f"{form} with {given}" if given else form or f" in {series.title}"
    subject = sentence(_named(field, value) if field.entry.marks else f"{field.label} {field.describe(value)}")
    message = clause.origin.message
    if clause.role is Role.MISSING or (is_blank(value) and clause.origin.severity is Severity.ERROR):
        said = f"{sentence(field.label)} is required{where}."
    elif clause.origin.severity is Severity.ERROR:
        said = f"{subject} is not {'made' if clause.role is Role.UNLISTED else 'offered'}{where}."
    else:
        said = f"{subject}{where}{' is not listed and' if clause.role is Role.UNLISTED else ''} needs the maker's word."
    if message and clause.allowed == frozenset({field.blank}):
        return message
    if clause.allowed is None:
        return f"{said} {message}".rstrip()
    allowed = field.choices(clause.allowed)
    word = "Allowed" if clause.origin.severity is Severity.ERROR else "Standard"
    return f"{message or said} {word}: {allowed}." if allowed else message or said


def _named(field: Field, value: Value) -> str:
    if field.entry.marks and not field.is_number and value:
        return f"option {value} ({field.label}: {field.meaning(value)})"
    return f"{field.label} {field.show(value)}"


def missing_fields(
    series: Series,
    missing: tuple[str, ...],
    fitting: Callable[[str], Iterable[Value]],
    span: Span | None = None,
    remark: str = "",
) -> Finding:
    """`fitting` gives the values that a field can still take."""
    fits = {name: _fitting_values(series.fields[name], fitting) for name in missing}
    parts = [f"{series.fields[name].label} ({_what_fits(series, series.fields[name], fits[name])})" for name in missing]
    details = Details(field=missing[0]) if missing else NO_DETAILS
    return Finding(
        rule=MISSING_FIELDS,
        severity=Severity.ERROR,
        message=f"This is not yet an order code. Missing: {'; '.join(parts)}.{remark}",
        span=span,
        fields=missing,
        source=series.source,
        details=Details(details, allowed=fits[missing[0]]) if missing and fits[missing[0]] else details,
    )


def _fitting_values(field: Field, fitting: Callable[[str], Iterable[Value]]) -> tuple[Value, ...]:
    if field.is_free:
        return ()
    values = [value for value in fitting(field.name) if value in field.meanings] or field.meanings
    return tuple(value for value in values if not is_blank(value))


def _what_fits(series: Series, field: Field, values: tuple[Value, ...]) -> str:
    if field.is_free:
        slot = next(slot for layout in series.forms.values() for slot in slots(layout) if slot.field == field.name)
        return slot.written(f"<{field.entry.unit or 'number'}>")
    return listing(str(value).zfill(field.entry.digits) for value in values)


def moved(finding: Finding, by: int) -> Finding:
    """The finding on a code that stands further on in a longer text."""
    span, *related = ((start + by, end + by) for start, end in (finding.span or (0, 0), *finding.related))
    return finding.model_copy(update={"span": span, "related": tuple(related)})
