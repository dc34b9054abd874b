"""A set taken apart into its loose blocks and its rail."""

from collections.abc import Iterator, Mapping

from partcode.catalogue.fields import FORM, is_blank
from partcode.catalogue.profile import ProfileSource, as_profile
from partcode.catalogue.schema import SplitEntry
from partcode.catalogue.series import Series
from partcode.codec.split_entries import merged_overrides, rail_series_for, split_entries
from partcode.codec.writer import write
from partcode.interchange.offering import under_profile
from partcode.model.advice import OrderLine
from partcode.model.base import ORDERABLE, Severity, Value, Verdict
from partcode.model.errors import CodeError
from partcode.model.report import Finding, Report
from partcode.model.words import sentence, with_article
from partcode.rules.phrases import DOUBTS_ON_WORDS
from partcode.rules.verdict import examine, validate


def _first_fault(report: Report) -> Finding:
    return next(finding for finding in report.findings if finding.severity is not Severity.NOTE)


def split(text: str, vendor: str | None = None, profile: ProfileSource | None = None) -> list[OrderLine]:
    """The blocks and the rail of one set, as order lines. Raises CodeError, saying why, if it is not sold that way."""
    report, judgement = under_profile(examine(text, vendor), as_profile(profile))
    whole = (0, len(text))
    if judgement is None or report.verdict not in ORDERABLE:
        fault = _first_fault(report)
        raise CodeError(f"The code is {report.verdict}. {fault.message}", fault.span or whole)
    for finding in report.findings:
        if finding.rule in DOUBTS_ON_WORDS:
            raise CodeError(f"The parts' codes would lose something that the text says. {finding.message}", whole)
    series, values = judgement.reading.series, judgement.reading.values
    if values[FORM] != "set":
        raise CodeError(f"This is {with_article(series.fields[FORM].meaning(values[FORM]))}, not a set.", whole)
    entries = split_entries(series, values)
    rail_series = rail_series_for(series, entries)
    if "block" not in series.forms or "rail" not in rail_series.forms:
        raise CodeError(f"The catalogue gives no code for single blocks and rails of {series.title}.", whole)
    for entry in entries:
        if entry.refuse:
            raise CodeError(entry.refuse, whole)
    block = _part(series, values, series, "block") | merged_overrides(series, [entry.block for entry in entries])
    rail = _part(series, values, rail_series, "rail") | merged_overrides(rail_series, [entry.rail for entry in entries])
    handled = {FORM, "blocks", *block, *rail, *(name for entry in entries for name in entry.when)}
    for name, value in values.items():
        if name not in handled and not is_blank(value):
            field = series.fields[name]
            raise CodeError(f"{sentence(field.label)} {field.describe(value)} is made only as part of a set.", whole)
    count = values.get("blocks")
    parts = [(series, *pair) for pair in _blocks(series, block, count if isinstance(count, int) else 1, entries)]
    return [_line(*part, whole) for part in (*parts, (rail_series, rail, 1))]


def _part(series: Series, values: Mapping[str, Value], target: Series, form: str) -> dict[str, Value]:
    layout = target.forms[form]
    carried = {
        name: value
        for name, value in values.items()
        if name in layout.fields and series.fields[name].entry.carried_by in (form, "both")
    }
    return carried | {FORM: form} | ({"blocks": 1} if "blocks" in layout.fields else {})


def _blocks(
    series: Series, block: dict[str, Value], count: int, entries: list[SplitEntry]
) -> Iterator[tuple[dict[str, Value], int]]:
    outer = [entry.outer_blocks for entry in entries if entry.outer_blocks]
    if count == 1 or not outer:
        yield block, count
        return
    first, last = (merged_overrides(series, [pair[end] for pair in outer]) for end in (0, 1))
    yield block | first, 1
    if count > 2:
        yield block | {name: series.fields[name].blank for name in first | last}, count - 2
    yield block | last, 1


def _line(series: Series, values: dict[str, Value], quantity: int, whole: tuple[int, int]) -> OrderLine:
    report = validate(write(series, values), series.vendor.key)
    if report.verdict not in ORDERABLE or report.configuration is None or report.configuration.form != values[FORM]:
        why = _first_fault(report).message if report.verdict is not Verdict.VALID else ""
        raise CodeError(f"Its {values[FORM]} would be {report.input}, which is not sold singly. {why}".rstrip(), whole)
    return OrderLine(code=report.input, quantity=quantity)
