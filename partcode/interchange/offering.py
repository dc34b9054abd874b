"""A report as a company with a profile sees it: with its standing choices, and held against its range."""

from partcode.catalogue.fields import FORM, without_blanks
from partcode.catalogue.profile import NOT_OFFERED, Profile
from partcode.interchange.offered import nearest_offered
from partcode.interchange.original import original_of
from partcode.model.base import Severity, Value, Verdict
from partcode.model.details import NO_DETAILS, Details
from partcode.model.report import Finding
from partcode.model.words import listing, sentence
from partcode.rules.assuming import with_assumptions
from partcode.rules.reports import Examined, with_findings
from partcode.rules.rulebook import Judgement


def under_profile(examined: Examined, profile: Profile | None, also_said: str = "") -> Examined:
    if profile is None:
        return examined
    report, judgement = with_assumptions(examined, profile, also_said)
    if judgement is None or report.verdict is Verdict.INVALID:
        return report, judgement
    reading = judgement.reading
    values = without_blanks(reading.values) if judgement.missing else reading.values
    if profile.offers(reading.series, values):
        return report, judgement
    message, details = _what_is_outside(judgement, values, profile)
    fields = (str(details["field"]),) if details else ()
    if judgement.model_exists and (nearest := nearest_offered(original_of(report, judgement), profile)):
        message, details = f"{message} {nearest[0]}", Details(details | nearest[1])
    finding = Finding(
        rule=NOT_OFFERED,
        severity=Severity.CONSULT,
        message=message,
        fields=fields,
        details=details,
    )
    return with_findings(report, finding), judgement


def _what_is_outside(judgement: Judgement, values: dict[str, Value], profile: Profile) -> tuple[str, Details]:
    """The first field, in the order written, after which no offer is left."""
    series = judgement.reading.series
    rows = profile.offer_of(series.vendor.key, series.name)
    for name, field in series.fields.items() if rows else ():
        left = [row for row in rows if name not in values or field.key(values[name]) in row.get(name, field.keys)]
        if not left:
            keys = frozenset[Value]().union(*(row[name] for row in rows))
            subject = (
                f"The {field.meaning(values[name])}" if name == FORM else f"{field.label} {field.show(values[name])}"
            )
            message = f"{sentence(subject)} is not in the range on offer, which has {field.choices(keys)}."
            return message, Details(field=name, value=values[name], allowed=field.in_order(keys))
        rows = left
    return (
        f"{series.title} is not in the range on offer, which is {listing(profile.offered_series(), 'and')}.",
        NO_DETAILS,
    )
