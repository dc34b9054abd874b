"""A judgement as the public report."""

from partcode.catalogue.fields import FORM, without_blanks
from partcode.catalogue.series import Series
from partcode.model.base import VERDICT_AT_BEST, Severity, Value, Verdict, gravity, trusted
from partcode.model.report import Configuration, Finding, Report
from partcode.model.words import listing
from partcode.rules.messages import findings_of
from partcode.rules.rulebook import Judgement
from partcode.rules.unfinished import unfinished_code
from partcode.rules.unreadable import Refusal

Examined = tuple[Report, Judgement | None]
"""A report, and the reading behind it."""


def report_on(found: list[Judgement], text: str, folded: str, is_form_open: bool = True) -> Report:
    best = found[0]
    verdict = best.verdict
    findings = findings_of(best, text, folded, is_form_open) if best.clauses or best.missing else ()
    alternatives: tuple[Configuration, ...] = ()
    if len(found) > 1:
        alternatives = tuple(map(_configuration, found[1:]))
        agree = all(other.verdict is verdict for other in found)
        verdict = verdict if agree else Verdict.CONSULT
        names = listing((f"{other.reading.series.title} ({other.verdict})" for other in found), "and")
        message = f"This text reads as {names}. Name the vendor or check which is meant."
        severity = Severity.NOTE if agree else Severity.CONSULT
        findings += (Finding(rule="code.ambiguous", severity=severity, message=message, span=(0, len(text))),)
    report = {
        "input": text,
        "code": unfinished_code(best.reading.series, best.reading.values)
        if best.reading.missing
        else best.reading.code,
        "verdict": verdict,
        "configuration": _configuration(best),
        "findings": findings,
        "alternatives": alternatives,
    }
    return trusted(Report, report)


def with_findings(report: Report, *added: Finding) -> Report:
    verdict = max(report.verdict, *(VERDICT_AT_BEST[finding.severity] for finding in added), key=gravity)
    objections = tuple(finding for finding in added if finding.severity is not Severity.NOTE)
    findings = (*objections, *report.findings, *(finding for finding in added if finding not in objections))
    return trusted(Report, {**vars(report), "verdict": verdict, "findings": findings})


def refused_report(text: str, refused: Refusal) -> Report:
    verdict, finding = refused
    # A lone surrogate could not be written as JSON.
    text = text if text.isascii() else text.encode("utf-8", "replace").decode("utf-8")
    report = {"input": text, "code": None, "verdict": verdict, "configuration": None}
    return trusted(Report, {**report, "findings": (finding,), "alternatives": ()})


def _configuration(judgement: Judgement) -> Configuration:
    return configuration_of(judgement.reading.series, judgement.reading.values, not judgement.missing)


def configuration_of(series: Series, choices: dict[str, Value], is_whole: bool) -> Configuration:
    if not is_whole:
        # An unfinished code has not yet said "no symbol" to anything.
        choices = without_blanks(choices)
    get = choices.get
    configuration = {
        "format": 1,
        "vendor": series.vendor.key,
        "series": series.name,
        "form": choices[FORM],
        "model": get("model"),
        "size": get("size"),
        "blocks": get("blocks"),
        "rail_length_mm": get("rail_length_mm"),
        "length_mm": get("length_mm"),
        "choices": choices,
    }
    return trusted(Configuration, configuration)
