"""validate and parse."""

from partcode.catalogue.fields import is_blank
from partcode.catalogue.library import library
from partcode.codec.spelling import MAX_LENGTH, fold
from partcode.model.base import Severity, Verdict, trusted
from partcode.model.errors import CodeError, ConfigurationError
from partcode.model.report import Configuration, Finding, Report
from partcode.model.words import listing
from partcode.rules.messages import findings_of
from partcode.rules.resolve import books_for, resolve
from partcode.rules.rulebook import Judgement
from partcode.rules.unreadable import Refusal, error, foreign_refusal, refusal, too_long


def validate(text: str, vendor: str | None = None) -> Report:
    """Judges a code against the catalogue. Reports every broken rule, and raises on no string."""
    return examine(text, vendor)[0]


def examine(text: str, vendor: str | None = None) -> tuple[Report, Judgement | None]:
    """The report, and the reading behind it."""
    if not isinstance(text, str):
        raise TypeError(f"A code is a str, not {type(text).__name__}.")
    if len(text) > MAX_LENGTH:
        return _refused(text, too_long(text)), None
    packs, folded = library(), fold(text)
    if vendor is not None:
        try:
            vendor = packs.vendor_key(vendor)
        except ConfigurationError as problem:
            return _refused(text, (Verdict.UNRECOGNIZED, error("input.vendor", str(problem), (0, 0)))), None
    books = books_for(packs, folded, vendor)
    found = resolve(books, folded)
    if not found:
        return _refused(text, refusal(packs, books, text, folded, vendor)), None
    if not found[0].model_exists and (foreign := foreign_refusal(packs, text, folded)):
        return _refused(text, foreign), None
    return report_on(found, text, folded), found[0]


def report_on(found: list[Judgement], text: str, folded: str) -> Report:
    best = found[0]
    verdict = best.verdict
    findings = findings_of(best, text, folded) if best.clauses or best.missing else ()
    alternatives: tuple[Configuration, ...] = ()
    if len(found) > 1:
        alternatives = tuple(map(configuration_of, found[1:]))
        agree = all(other.verdict is verdict for other in found)
        verdict = verdict if agree else Verdict.CONSULT
        names = listing((f"{other.reading.series.title} ({other.verdict})" for other in found), "and")
        message = f"This text reads as {names}. Name the vendor or check which is meant."
        severity = Severity.NOTE if agree else Severity.CONSULT
        findings += (Finding(rule="code.ambiguous", severity=severity, message=message, span=(0, len(text))),)
    report = {
        "input": text,
        "code": best.reading.code,
        "verdict": verdict,
        "configuration": configuration_of(best),
        "findings": findings,
        "alternatives": alternatives,
    }
    return trusted(Report, report)


def _refused(text: str, refused: Refusal) -> Report:
    verdict, finding = refused
    # A lone surrogate could not be written as JSON.
    text = text if text.isascii() else text.encode("utf-8", "replace").decode("utf-8")
    report = {"input": text, "code": None, "verdict": verdict, "configuration": None}
    return trusted(Report, {**report, "findings": (finding,), "alternatives": ()})


def configuration_of(judgement: Judgement) -> Configuration:
    reading = judgement.reading
    choices = reading.values
    if judgement.missing:
        # An unfinished code has not yet said "no symbol" to anything.
        choices = {name: value for name, value in choices.items() if not is_blank(value)}
    get = choices.get
    configuration = {
        "format": 1,
        "vendor": reading.series.vendor.key,
        "series": reading.series.name,
        "form": reading.form,
        "model": get("model"),
        "size": get("size"),
        "blocks": get("blocks"),
        "rail_length_mm": get("rail_length_mm"),
        "length_mm": get("length_mm"),
        "choices": choices,
    }
    return trusted(Configuration, configuration)


def parse(text: str, vendor: str | None = None) -> Configuration:
    """Reads a code's fields, whether or not the catalogue offers it. Raises CodeError if it has no known shape."""
    report = validate(text, vendor)
    if report.configuration is None:
        raise CodeError(report.findings[0].message, report.findings[0].span or (0, 0))
    return report.configuration
