"""The smallest guide of each series that does an axis's job."""

from collections.abc import Iterator

from partcode.catalogue.library import library
from partcode.catalogue.product_kinds import GUIDE, SHAPES
from partcode.catalogue.profile import ProfileSource, as_profile
from partcode.catalogue.series import Series
from partcode.lookup.search import check_amounts, one_of
from partcode.lookup.shelf import offered_series
from partcode.model.errors import AxisError
from partcode.model.sizing import LeftOut, Selection, Selections
from partcode.sizing.axis_reader import AxisSource, load_axis
from partcode.sizing.loads import loaded_cycle
from partcode.sizing.trial import Job, Obstacle, Stage, smallest_of


def select(
    axis: AxisSource,
    vendor: str | None = None,
    shape: str | None = None,
    max_height_mm: float | None = None,
    profile: ProfileSource | None = None,
) -> Selections:
    """For each series the smallest guide that meets the axis's `required`, as a valid order code; the lowest first.

    The list also has `left_out`, the limit that stops each other series, and, if it is empty, a `reason`. Raises
    AxisError for a wrong axis, and ConfigurationError for another argument that makes no sense.
    """
    axis = load_axis(axis)
    if axis.required is None:
        raise AxisError("required is missing; to select, give life_km or life_h, static_safety, or both.", "required")
    check_amounts(max_height_mm=max_height_mm)
    notes = ("The axis's ratings are for one guide only, and are not used.",) if axis.ratings else ()
    axis, shape = axis.model_copy(update={"ratings": None}), one_of("shape", shape, SHAPES)
    job = Job(axis, loaded_cycle(axis), shape, max_height_mm, as_profile(profile), notes)
    found: list[Selection] = []
    stopped: dict[Series, Obstacle] = {}
    for series in offered_series(library().shelf, vendor, job.profile, GUIDE):
        outcome = smallest_of(series, job)
        if isinstance(outcome, Selection):
            found.append(outcome)
        else:
            stopped[series] = outcome
    return Selections(
        sorted(found, key=lambda selection: (selection.height_mm, selection.vendor, selection.series)),
        (LeftOut(vendor=s.vendor.key, series=s.name, limit=o.limit, reason=o.reason) for s, o in stopped.items()),
        None if found else " ".join(_why_none(list(stopped.values()), job)),
    )


def _why_none(obstacles: list[Obstacle], job: Job) -> Iterator[str]:
    """Each limit with the guide that comes nearest; first the limit that stops those which pass most."""
    yield "No guide fits."
    if not obstacles:
        yield "The profile offers no such guides." if job.profile else "This maker has no profile rail guides."
    # Series that were never in the running say little while others were.
    telling = [obstacle for obstacle in obstacles if obstacle.stage >= Stage.LOADS] or obstacles
    by_limit: dict[str, list[Obstacle]] = {}
    for obstacle in sorted(telling, reverse=True):
        by_limit.setdefault(obstacle.limit, []).append(obstacle)
    for limit, (nearest, *others) in by_limit.items():
        yield f"The limit is {limit} for {1 + len(others)} series. {nearest.reason}"
