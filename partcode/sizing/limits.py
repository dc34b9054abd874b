"""What speaks against a guide on an axis: a missed requirement, no room, or a load beyond the method."""

from collections.abc import Iterator

from partcode.model.axis import Axis
from partcode.model.base import Severity
from partcode.model.report import Finding
from partcode.sizing.guide import Guide, own_then_others
from partcode.sizing.loads import Cycle
from partcode.sizing.rating import Rating
from partcode.sizing.wording import figure, finding

_TOUCHING_GAP_MM = 1
_REQUIREMENTS = {"life_km": ("life", " km"), "life_h": ("life", " h"), "static_safety": ("static safety", "")}


def shortfalls(axis: Axis, rating: Rating) -> Iterator[Finding]:
    for key, (what, unit) in _REQUIREMENTS.items():
        reached, wanted = getattr(rating, key), getattr(axis.required, key, None)
        if wanted and reached < wanted:
            shown = figure(reached) if figure(reached) != figure(wanted) else f"just under {figure(wanted)}"
            message = f"The {what} is {shown}{unit}; {figure(wanted)}{unit} is required."
            yield finding(
                "life.required", message, Severity.ERROR, field=f"required.{key}", value=reached, limit=wanted
            )


def overlaps(guide: Guide, axis: Axis) -> Iterator[Finding]:
    for key, count, extent, word in (
        ("block_spacing_mm", axis.blocks_per_rail, guide.length_mm, "long"),
        ("rail_spacing_mm", axis.rails, guide.width_mm, "wide"),
    ):
        if count > 1 and extent and (spacing := getattr(axis, key)) < extent:
            message = f"{key} is {spacing:g}, but the blocks are {extent:g} mm {word}, so they would overlap."
            yield finding("life.overlap", message, Severity.ERROR, field=key, value=spacing, limit=extent)


def travel_mm(guide: Guide, axis: Axis) -> float:
    """The length of rail that the blocks run over."""
    stroke = axis.move.stroke_mm if axis.move else 0
    return round(stroke + (axis.blocks_per_rail - 1) * (axis.block_spacing_mm or 0) + (guide.length_mm or 0), 6)


def overloads(guide: Guide, axis: Axis, rating: Rating) -> Iterator[Finding]:
    """Loads under which the result cannot be relied on, whatever the axis requires."""
    safety, least = rating.static_safety, guide.least_static_safety
    if safety < least:
        maker = guide.series.vendor.about.name
        message = f"The static safety of {figure(safety)} is below {least:g}, the lowest that {maker} allows."
        source = guide.factors.sources[0]
        yield finding(
            "life.static-safety", message, Severity.CONSULT, source, field="static_safety", value=safety, limit=least
        )
    load, half = max(rating.mean_loads) * axis.load_factor, guide.ratings["dynamic_load_n"] / 2
    if load > half:
        message = (
            f"The mean load times the load factor is {figure(load)} N, more than half the dynamic rating"
            f" ({figure(half)} N). There the life formula of ISO 14728-1 is no longer reliable."
        )
        yield finding("life.heavy-load", message, Severity.CONSULT, field="mean_load_n", value=load, limit=half)


def close_blocks(guide: Guide, axis: Axis, cycle: Cycle) -> Iterator[Finding]:
    spacing, length, tilt = axis.block_spacing_mm, guide.length_mm, max(phase.tilt_nm for phase in cycle.phases)
    if axis.blocks_per_rail > 1 and spacing and length and spacing < round(1.1 * length, 6) and tilt:
        message = (
            f"The blocks touch or nearly so ({spacing:g} mm apart, {length:g} mm long) and carry pitch or yaw of up to"
            f" {figure(tilt)} N m. Life and static safety are then too high: check the maker's moment ratings for two"
            f" blocks, or space them at least {1.1 * length:g} mm. {contact_remark(guide, axis)}"
        ).rstrip()
        limit = round(1.1 * length, 6)
        yield finding(
            "life.close-blocks", message, Severity.CONSULT, field="block_spacing_mm", value=spacing, limit=limit
        )


def contact_remark(guide: Guide, axis: Axis) -> str:
    """Empty unless the blocks touch and the axis does not allow for it."""
    if axis.blocks_per_rail < 2 or axis.contact_factor < 1 or not guide.length_mm:
        return ""
    if (axis.block_spacing_mm or 0) > guide.length_mm + _TOUCHING_GAP_MM:
        return ""
    for factors in own_then_others(guide):
        if printed := factors.method.contact_factors:
            value = printed[min(axis.blocks_per_rail - 2, len(printed) - 1)]
            advice = f"for {axis.blocks_per_rail} blocks that touch, makers give {value:g} ({factors.sources[0]})"
            return f"contact_factor is 1; {advice}."
    return ""
