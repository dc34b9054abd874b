"""validate and parse."""

from partcode.catalogue.library import library
from partcode.codec.spelling import MAX_LENGTH, fold
from partcode.model.base import Verdict
from partcode.model.details import Details
from partcode.model.errors import CodeError, ConfigurationError
from partcode.model.report import Configuration, Report
from partcode.model.words import printable
from partcode.prose.judge import swallows_a_length
from partcode.rules.reports import Examined, refused_report, report_on
from partcode.rules.resolve import books_for, joins_numbers, resolve, stands_alone
from partcode.rules.unreadable import error, foreign_refusal, has_control_character, refusal, too_long


def validate(text: str, vendor: str | None = None) -> Report:
    """Judges a code, or a phrase around one, against the catalogue. Reports every fault, and raises on no string."""
    return examine(text, vendor)[0]


def examine(text: str, vendor: str | None = None, as_phrase: bool = True) -> Examined:
    """The report, and the reading behind it. Without `as_phrase` the text must be a code and nothing else."""
    if not isinstance(text, str):
        raise TypeError(f"A code is a str, not {type(text).__name__}.")
    if len(text) > MAX_LENGTH:
        return refused_report(text, too_long(text)), None
    packs, folded = library(), fold(text)
    if vendor is not None:
        try:
            vendor = packs.vendor_key(vendor)
        except ConfigurationError as problem:
            details = Details(field="vendor", value=printable(vendor[:MAX_LENGTH]), allowed=tuple(packs.vendors))
            finding = error("input.vendor", str(problem), (0, 0), details=details)
            return refused_report(text, (Verdict.UNRECOGNIZED, finding)), None
    found = resolve(books_for(packs, folded, vendor), folded)
    if found and stands_alone(found[0], text, folded):
        return report_on(found, text, folded), found[0]
    if as_phrase and folded and not has_control_character(text):
        # Most texts are codes, and a cold start on one should not wait for the reader of phrases.
        from partcode.rules.phrases import examine_phrase

        if examined := examine_phrase(packs, text, vendor, found[0] if found else None):
            return examined
    if not found or joins_numbers(found[0], text) or (" " in text and swallows_a_length(found[0])):
        return refused_report(text, refusal(packs, text, vendor)), None
    if not found[0].model_exists and (foreign := foreign_refusal(packs, text, vendor, by_shape=False)):
        return refused_report(text, foreign), None
    return report_on(found, text, folded), found[0]


def parse(text: str, vendor: str | None = None) -> Configuration:
    """Reads a code's fields, whether or not the catalogue offers it. Raises CodeError if it has no known shape.

    It reads codes only, and refuses a phrase.
    """
    report = examine(text, vendor, as_phrase=False)[0]
    if report.configuration is None:
        raise CodeError(report.findings[0].message, report.findings[0].span or (0, 0))
    return report.configuration
