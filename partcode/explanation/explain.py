"""A code field by field, with the catalogue's figures."""

from typing import TYPE_CHECKING

from partcode.catalogue.changes import own_figures
from partcode.catalogue.fields import FORM, is_blank
from partcode.codec.reader import Reading
from partcode.codec.spelling import as_typed, fold
from partcode.model.explanation import Explanation, Rail, Segment, Specs
from partcode.model.figures import labelled_figures
from partcode.rules.rail_holes import rail_of
from partcode.validation import examine_for

if TYPE_CHECKING:
    from partcode.catalogue.profile import ProfileSource


def explain(text: str, vendor: str | None = None, profile: "ProfileSource | None" = None) -> Explanation:
    """The report on a code, the meaning of each field, its dimensions and load ratings, and its rail's holes."""
    report, judgement = examine_for(text, vendor, profile)
    if judgement is None or report.configuration is None:
        return Explanation(report=report)
    reading, values = judgement.reading, report.configuration.choices
    series = reading.series
    figures = own_figures(series, values, is_finished=not judgement.missing)
    specs, rail = Specs.model_validate(figures), rail_of(values, figures)
    # A bare model may be a block or a set; with a length it is no longer open.
    is_form_known = reading.form != "part" and (not judgement.missing or "rail_length_mm" in values)
    form = f", {series.fields[FORM].meaning(reading.form)}" if is_form_known else ""
    return Explanation(
        report=report,
        title=series.title + form,
        edition=series.edition,
        segments=_segments(reading, text, rail),
        specs=specs,
        figures=tuple(labelled_figures(specs)),
        rail=rail,
    )


def _segments(reading: Reading, text: str, rail: Rail | None) -> tuple[Segment, ...]:
    segments, folded = [], fold(text)
    for name, value in reading.values.items():
        if name == FORM or is_blank(value):
            continue
        field = reading.series.fields[name]
        start, end = as_typed(text, folded, reading.span(name))
        meaning = field.meaning(value) + (f": {_holes(rail)}" if rail and name == "rail_length_mm" else "")
        if start == len(text):  # it is not in the text at all
            meaning = f"{field.describe(value)}, from the profile"
        segments.append(
            Segment(text=text[start:end], field=name, label=field.label, meaning=meaning, span=(start, end))
        )
    return tuple(sorted(segments, key=lambda segment: segment.span))


def _holes(rail: Rail) -> str:
    equal = rail.start_mm == rail.end_mm
    ends = f"{rail.start_mm} mm at each end" if equal else f"{rail.start_mm} and {rail.end_mm} mm at the ends"
    holes = f"{rail.holes} holes at {rail.pitch_mm} mm" if rail.holes > 1 else "1 hole"
    return f"{holes}, {ends}{' if cut evenly' if rail.ends_assumed else ''}"
