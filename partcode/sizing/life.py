"""The life and static safety of one guide on an axis."""

from collections.abc import Iterator

from partcode.catalogue.fields import FORM
from partcode.catalogue.figures import BLOCK_LENGTH, number
from partcode.model.axis import Axis, Ratings
from partcode.model.base import Severity, Verdict
from partcode.model.errors import AxisError, CodeError
from partcode.model.report import Finding, Report
from partcode.model.sizing import BlockLoad, Life, PhaseLoad
from partcode.model.words import listing, printable
from partcode.rules.assuming import ASSUMED
from partcode.rules.phrases import READ_AS
from partcode.rules.reports import Examined
from partcode.sizing import statements
from partcode.sizing.cautions import cautions
from partcode.sizing.guide import Guide, guide_of, missing_ratings
from partcode.sizing.limits import close_blocks, overlaps, overloads, shortfalls
from partcode.sizing.loads import Cycle, loaded_cycle
from partcode.sizing.rating import Rating, rate

_NOTES_ON_READING = (READ_AS, ASSUMED, "code.ambiguous")


def life_of_text(examined: Examined, axis: Axis) -> Life:
    report, judgement = examined
    cycle, code = loaded_cycle(axis), report.input
    if judgement is None or report.configuration is None or report.verdict in (Verdict.INVALID, Verdict.UNRECOGNIZED):
        raise _unusable(report)
    values = report.configuration.choices
    if values[FORM] == "rail":
        raise CodeError("This is a rail alone; a life needs a block or a set.", (0, len(code)))
    name = report.code or printable(code.strip())
    guide = guide_of(name, judgement.reading.series, values, axis.ratings, not judgement.missing)
    if lacking := missing_ratings(guide, cycle.moments):
        is_open = any(name in judgement.missing for name in guide.series.model_fields)
        remedy = "Name the model in full, or give" if is_open else "Ask the maker, and give"
        message = f"The catalogue has no {listing(lacking)} for {guide.name}. {remedy} the figure under `ratings`."
        raise CodeError(message, (0, len(code)))
    for overlap in overlaps(guide, axis):
        raise AxisError(overlap.message, str(overlap.details["field"]))
    return life_of(guide, report, axis, cycle)


def _unusable(report: Report) -> CodeError:
    faults = [finding for finding in report.findings if finding.severity is not Severity.NOTE] or report.findings
    why = " ".join(finding.message for finding in faults)
    is_wrong = report.verdict in (Verdict.INVALID, Verdict.UNRECOGNIZED)
    start = f"No life for a code that is {report.verdict}." if is_wrong else "A life needs the code of one guide."
    return CodeError(f"{start} {why}".rstrip(), (faults[0].span if faults else None) or (0, len(report.input)))


def life_of(guide: Guide, report: Report, axis: Axis, cycle: Cycle) -> Life:
    rating = rate(guide, axis, cycle)
    short = tuple(shortfalls(axis, rating))
    return Life(
        code=guide.name,
        vendor=guide.series.vendor.key,
        series=guide.series.name,
        verdict=report.verdict,
        life_km=rating.life_km,
        life_h=rating.life_h,
        static_safety=rating.static_safety,
        meets_required=not short if axis.required else None,
        shortfalls=short,
        blocks=tuple(_blocks(axis, cycle, rating)),
        ratings=Ratings(**guide.ratings),
        block_length_mm=number(guide.figures, BLOCK_LENGTH),
        block_width_mm=guide.width_mm,
        warnings=(
            *_doubts(report),
            *overloads(guide, axis, rating),
            *close_blocks(guide, axis, cycle),
            *cautions(guide, axis, cycle, rating),
        ),
        assumptions=tuple(statements.assumptions(guide, axis)),
        defaults=tuple(statements.defaults(axis)),
        sources=tuple(dict.fromkeys(statements.sources(guide, axis))),
    )


def _doubts(report: Report) -> Iterator[Finding]:
    """What is left of a report's errors says only that a model is not yet an order code, which is no fault here."""
    return (f for f in report.findings if f.severity is Severity.CONSULT or f.rule in _NOTES_ON_READING)


def _blocks(axis: Axis, cycle: Cycle, rating: Rating) -> Iterator[BlockLoad]:
    for at, place in enumerate(cycle.places):
        phases = tuple(
            PhaseLoad(
                stroke=phase.stroke,
                phase=phase.name,
                distance_mm=round(2 * phase.share * axis.move.stroke_mm, 6) if axis.move else None,
                radial_n=(load := phase.loads[at]).radial,
                lateral_n=load.lateral,
                roll_nm=load.roll,
                pitch_nm=load.pitch,
                yaw_nm=load.yaw,
                equivalent_n=rating.equivalent[load][0],
                static_equivalent_n=rating.equivalent[load][1],
            )
            for phase in cycle.phases
        )
        yield BlockLoad(at_mm=place, mean_load_n=rating.mean_loads[at], max_load_n=rating.max_loads[at], phases=phases)
