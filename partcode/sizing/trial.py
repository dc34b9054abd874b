"""Tries the guides of one series on an axis, until one passes every limit."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from enum import IntEnum, auto
from operator import itemgetter

from partcode.catalogue.fields import RAIL_LENGTH
from partcode.catalogue.figures import number
from partcode.catalogue.profile import Profile
from partcode.catalogue.series import Series
from partcode.codec.writer import write
from partcode.configurator.search.solver import Search
from partcode.configurator.search.space import space_of
from partcode.model.axis import Axis
from partcode.model.base import Verdict
from partcode.model.errors import PackError
from partcode.model.report import Finding
from partcode.model.sizing import Selection
from partcode.model.words import listing
from partcode.rules.verdict import validate
from partcode.sizing.candidates import Candidate, candidates_of
from partcode.sizing.guide import Guide, guide_of, missing_ratings
from partcode.sizing.life import life_of
from partcode.sizing.limits import close_blocks, overlaps, overloads, shortfalls, travel_mm
from partcode.sizing.loads import Cycle
from partcode.sizing.plain_code import choices_made, plain_set, rail_lengths, search_within, set_choices, wishes_for
from partcode.sizing.rating import Rating, rate


class Stage(IntEnum):
    """The tests that a guide must pass, in their order."""

    METHOD = auto()
    SHAPE = auto()
    OFFER = auto()
    CATALOGUE = auto()
    RATINGS = auto()
    LOADS = auto()
    ROOM = auto()
    HEIGHT = auto()
    CODE = auto()


@dataclass(frozen=True, order=True)
class Obstacle:
    """What stops a guide. The greater of two came nearer to passing."""

    stage: Stage
    nearness: float
    limit: str = field(compare=False)
    reason: str = field(compare=False)


@dataclass(frozen=True)
class Job:
    axis: Axis
    cycle: Cycle
    shape: str | None
    max_height_mm: float | None
    profile: Profile | None
    notes: tuple[str, ...]
    """What every proposal says."""
    _rated: dict[tuple[object, ...], Rating] = field(default_factory=dict)

    def rating(self, guide: Guide) -> Rating:
        """Most models share their ratings with others."""
        key = guide.factors, guide.element, guide.distance_km, *guide.ratings.items()
        if key not in self._rated:
            self._rated[key] = rate(guide, self.axis, self.cycle)
        return self._rated[key]


def smallest_of(series: Series, job: Job) -> Selection | Obstacle:
    """Failing that, what stops the guide that comes nearest."""
    try:
        candidates = candidates_of(series)
    except PackError as error:
        return Obstacle(Stage.METHOD, 0, "pack", f"The maker's pack is broken: {error}.")
    stopped = []
    for candidate in candidates:
        outcome = next(_obstacles(candidate, job), None) or _proposal(candidate, candidate.guide, job)
        if isinstance(outcome, Selection):
            return outcome
        stopped.append((outcome, candidate))
    if not stopped:
        return Obstacle(Stage.METHOD, 0, "method", "The method covers no set of this series.")
    obstacle, nearest = max(stopped, key=itemgetter(0))
    if obstacle.stage < Stage.RATINGS:
        return obstacle
    subject = "carries the loads." if obstacle.stage > Stage.LOADS else "comes nearest."
    return replace(obstacle, reason=f"{nearest.model.name} {subject} {obstacle.reason}")


def _obstacles(candidate: Candidate, job: Job) -> Iterator[Obstacle]:
    if job.shape not in (None, candidate.model.shape):
        yield Obstacle(Stage.SHAPE, 0, "shape", f"No block has the shape {job.shape}.")
    if job.profile and not job.profile.offers(candidate.guide.series, candidate.guide.values):
        yield Obstacle(Stage.OFFER, 0, "profile", "No such set is in the range on offer.")
    if not candidate.is_orderable:
        yield Obstacle(Stage.CATALOGUE, 0, "catalogue", "Every such set needs the maker's word.")
    yield from _obstacles_on_the_axis(candidate.guide, job)
    if job.max_height_mm is not None and (height := candidate.height_mm) > job.max_height_mm:
        reason = f"It is {height:g} mm high, and the greatest height is {job.max_height_mm:g} mm."
        yield Obstacle(Stage.HEIGHT, -height, "max_height_mm", reason)


def _obstacles_on_the_axis(guide: Guide, job: Job) -> Iterator[Obstacle]:
    axis = job.axis
    if lacking := missing_ratings(guide, job.cycle.moments):
        yield Obstacle(Stage.RATINGS, 0, "ratings", f"The catalogue has no {listing(lacking)} for it.")
        return
    rating = job.rating(guide)
    if faults := [*shortfalls(axis, rating), *overloads(guide, axis, rating)]:
        worst = min(faults, key=_share_reached)
        yield Obstacle(Stage.LOADS, _share_reached(worst), str(worst.details["field"]), worst.message)
    for fault in (*overlaps(guide, axis), *close_blocks(guide, axis, job.cycle)):
        yield Obstacle(Stage.ROOM, _share_reached(fault), str(fault.details["field"]), fault.message)


def _share_reached(fault: Finding) -> float:
    """Below 1, whether the limit is a least or a greatest value."""
    value, limit = fault.details["value"], fault.details["limit"]
    assert isinstance(value, int | float) and isinstance(limit, int | float)
    return min(value, limit) / max(value, limit)


def _proposal(candidate: Candidate, guide: Guide, job: Job) -> Selection | Obstacle:
    series, axis = guide.series, job.axis
    space, wishes = space_of(series, job.profile), wishes_for(candidate, axis, job.profile)
    values = plain_set(space, set_choices(candidate, axis), rail_lengths(space, guide, axis), wishes)
    if values is None:
        return _why_no_code(candidate, guide, job)
    # The options of the code can lengthen the block, or lower a rating.
    ordered, length = guide_of(write(series, values), series, values), number(values, RAIL_LENGTH) or 0
    if obstacle := next(_obstacles_on_the_axis(ordered, job), None):
        return obstacle
    if travel_mm(ordered, axis) > length:
        return _proposal(candidate, ordered, job)
    report = validate(ordered.name, series.vendor.key)
    if report.verdict is not Verdict.VALID:
        return Obstacle(Stage.CODE, 0, "catalogue", f"{ordered.name} is {report.verdict}. {report.findings[0].message}")
    remarks = (finding.message for finding in report.findings)
    return Selection(
        vendor=series.vendor.key,
        series=series.name,
        code=ordered.name,
        quantity=axis.rails,
        size=candidate.model.size,
        shape=candidate.model.shape,
        height_mm=candidate.height_mm,
        rail_length_mm=length,
        life=life_of(ordered, report, axis, job.cycle),
        chosen=tuple(choices_made(candidate, values, axis, job.profile)),
        notes=(*_rail_notes(ordered, axis, length), *_others_of_the_size(candidate, job), *job.notes, *remarks),
    )


def _why_no_code(candidate: Candidate, guide: Guide, job: Job) -> Obstacle:
    axis = job.axis
    space, choices = space_of(guide.series), set_choices(candidate, axis)
    if job.profile and search_within(space, choices, rail_lengths(space, guide, axis)).solve():
        return Obstacle(Stage.CODE, 0, "profile", "The set that this axis needs is not in the range on offer.")
    if Search(space, choices, lenient=False).solve() is None:
        return Obstacle(Stage.CODE, 0, "blocks_per_rail", f"No valid code of it has {axis.blocks_per_rail} on a rail.")
    reason = (
        f"It needs a rail of at least {travel_mm(guide, axis):,.0f} mm, and no valid code has one so long. Ask the"
        " maker about longer or jointed rails."
    )
    return Obstacle(Stage.CODE, 0, "move.stroke_mm" if axis.move else "block_spacing_mm", reason)


def _others_of_the_size(candidate: Candidate, job: Job) -> Iterator[str]:
    others = (other for other in candidates_of(candidate.guide.series) if other.model.size == candidate.model.size)
    fitting = [other for other in others if other is not candidate and not any(_obstacles(other, job))]
    if fitting:
        yield f"In this size {listing((other.model.name for other in fitting), 'and', 12)} would also carry the loads."


def _rail_notes(guide: Guide, axis: Axis, length: float) -> Iterator[str]:
    needs = "The stroke and the blocks take" if axis.move else "The axis has no stroke, and the blocks alone take"
    pitch, travel = number(guide.figures, "hole_pitch_mm"), travel_mm(guide, axis)
    rail = f"valid one with standard ends at the hole pitch of {pitch:g} mm" if pitch else "that is made"
    yield f"{needs} {travel:g} mm. The rail is the shortest {rail}; add overtravel to the stroke yourself."
    if pitch and length - travel > 2 * pitch:
        yield f"The rail is {length - travel:,.0f} mm longer than needed. Ask the maker about a shorter one."
