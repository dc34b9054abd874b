"""Loose blocks and rails: a set taken apart, and whether two parts mate."""

from collections.abc import Iterator, Mapping

from partcode.catalogue.fields import FORM, condition, holds, is_blank
from partcode.catalogue.library import library
from partcode.catalogue.schema import SplitEntry
from partcode.catalogue.series import Series
from partcode.codec.choices import checked_choices
from partcode.codec.reader import Reading
from partcode.codec.spelling import as_typed, fold
from partcode.codec.writer import write
from partcode.model.advice import OrderLine
from partcode.model.base import ORDERABLE, Severity, Value, Verdict, gravity
from partcode.model.errors import CodeError
from partcode.model.report import Finding, Report
from partcode.model.words import listing, sentence
from partcode.rules.verdict import examine, validate

_MISMATCHES = {
    "size": "match.size",
    "accuracy": "match.accuracy",
    "interchange": "match.interchange",
    "material": "match.material",
}


def _entries(series: Series, values: Mapping[str, Value]) -> list[SplitEntry]:
    fields = series.fields
    return [entry for entry, place in series.split if holds(condition(entry.when, fields, place), values, fields)]


def _rail_series(series: Series, entries: list[SplitEntry]) -> Series:
    names = [entry.rail_series for entry in entries if entry.rail_series]
    return library().series(series.vendor.key, names[-1]) if names else series


def _merged(series: Series, overrides: list[dict[str, object]]) -> dict[str, Value]:
    return checked_choices(series, {name: value for override in overrides for name, value in override.items()})[0]


def _first_fault(report: Report) -> Finding:
    return next(finding for finding in report.findings if finding.severity is not Severity.NOTE)


def split(text: str, vendor: str | None = None) -> list[OrderLine]:
    """The blocks and the rail of one set, as order lines. Raises CodeError, saying why, if it is not sold that way."""
    report, judgement = examine(text, vendor)
    whole = (0, len(text))
    if judgement is None or report.verdict not in ORDERABLE:
        fault = _first_fault(report)
        raise CodeError(f"The code is {report.verdict}. {fault.message}", fault.span or whole)
    series, values = judgement.reading.series, judgement.reading.values
    if values[FORM] != "set":
        raise CodeError(f"This is a {series.fields[FORM].meaning(values[FORM])}, not a set.", whole)
    entries = _entries(series, values)
    rail_series = _rail_series(series, entries)
    if "block" not in series.forms or "rail" not in rail_series.forms:
        raise CodeError(f"The catalogue gives no code for single blocks and rails of {series.title}.", whole)
    for entry in entries:
        if entry.refuse:
            raise CodeError(entry.refuse, whole)
    block = _part(series, values, series, "block") | _merged(series, [entry.block for entry in entries])
    rail = _part(series, values, rail_series, "rail") | _merged(rail_series, [entry.rail for entry in entries])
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
    first, last = (_merged(series, [pair[end] for pair in outer]) for end in (0, 1))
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


def match(block: str, rail: str, vendor: str | None = None) -> Report:
    """Whether a loose block runs on a loose rail. `input` is the two texts joined by " + ", and spans count in it."""
    texts, joint = (block, rail), f"{block} + {rail}"
    offsets = (0, len(block) + 3)
    examined = [examine(text, vendor) for text in texts]
    findings = [
        _moved(f, offset) for (report, _), offset in zip(examined, offsets, strict=True) for f in report.findings
    ]
    verdicts = [report.verdict for report, _ in examined]
    readings = [judgement.reading for _, judgement in examined if judgement]
    if len(readings) == 2:
        forms = [reading.form for reading in readings]
        on_block, on_rail = (1, 0) if forms == ["rail", "block"] else (0, 1)
        if sorted(forms) == ["block", "rail"]:
            faults = list(mating_faults(readings[on_block], readings[on_rail]))
        else:
            kinds = listing((reading.series.fields[FORM].meaning(reading.form) for reading in readings), "and")
            wrong = f"Give one single block and one single rail; these are: {kinds}."
            faults = [] if Verdict.INCOMPLETE in verdicts else [_fault("match.form", Severity.ERROR, wrong, None)]
        for fault in faults:
            name = fault.fields[0] if fault.fields else FORM
            spans = [as_typed(texts[at], fold(texts[at]), readings[at].span(name)) for at in (0, 1)]
            places = {"span": spans[0], "related": ((spans[1][0] + offsets[1], spans[1][1] + offsets[1]),)}
            findings.insert(0, fault.model_copy(update=places))
            verdicts.append(Verdict.INVALID if fault.severity is Severity.ERROR else Verdict.CONSULT)
    codes = [report.code for report, _ in examined if report.code]
    return Report(
        input=joint.encode("utf-8", "replace").decode(),
        code=" + ".join(codes) if len(codes) == 2 else None,
        verdict=max(verdicts, key=gravity),
        findings=tuple(findings),
    )


def _moved(finding: Finding, by: int) -> Finding:
    span, *related = ((start + by, end + by) for start, end in (finding.span or (0, 0), *finding.related))
    return finding.model_copy(update={"span": span, "related": tuple(related)})


def _fault(rule: str, severity: Severity, message: str, source: str | None, field: str | None = None) -> Finding:
    return Finding(rule=rule, severity=severity, message=message, source=source, fields=(field,) if field else ())


def rail_series_of(block: Reading) -> Series:
    return _rail_series(block.series, _entries(block.series, block.values))


def mating_faults(block: Reading, rail: Reading) -> Iterator[Finding]:
    series, entries = block.series, _entries(block.series, block.values)
    wanted_series, mating = _rail_series(series, entries), series.mating
    source = f"{series.vendor.about.catalogue}, {mating.source}" if mating else None
    if rail.series is not wanted_series:
        message = f"A block of {series.title} runs on a rail of {wanted_series.title}, not of {rail.series.title}."
        yield _fault("match.series", Severity.ERROR, message, source, "model")
        return
    wanted = _merged(wanted_series, [entry.rail for entry in entries])
    must, should = (mating.must_agree, mating.should_agree) if mating else (["size"], [])
    # A rail's own fields, such as its kind of holes, are free unless the pack fixes them.
    identity = [name for name in wanted if name in wanted_series.model_fields]
    for name in dict.fromkeys([*identity, *must, *should]):
        if name not in rail.values or (name not in wanted and name not in block.values):
            continue
        field, expected = wanted_series.fields[name], wanted.get(name, block.values.get(name))
        if rail.values[name] != expected:
            severity = Severity.CONSULT if name in should else Severity.ERROR
            has = f"{field.label} {field.describe(expected)}, but this one has {field.describe(rail.values[name])}"
            ask = " The catalogue does not say that they may be mixed; ask the maker." if name in should else ""
            yield _fault(
                _MISMATCHES.get(name, "match.rail"), severity, f"The block needs a rail with {has}.{ask}", source, name
            )
