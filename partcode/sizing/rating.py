"""From the loads on the blocks to equivalent loads, life and static safety."""

from dataclasses import dataclass

from partcode.catalogue.figures import LIFE_EXPONENTS
from partcode.model.axis import Axis
from partcode.sizing.guide import Guide
from partcode.sizing.loads import Cycle, Load


@dataclass(frozen=True, slots=True)
class Rating:
    equivalent: dict[Load, tuple[float, float]]
    """The dynamic and the static equivalent of each load."""
    mean_loads: list[float]
    max_loads: list[float]
    life_km: float
    life_h: float | None
    static_safety: float


def rate(guide: Guide, axis: Axis, cycle: Cycle) -> Rating:
    """The cycle loads some block, and the guide has every rating that it calls for."""
    power = LIFE_EXPONENTS[guide.element]
    distinct = {load for phase in cycle.phases for load in phase.loads}
    equivalent = {load: _equivalents(guide, load) for load in distinct}
    blocks = range(len(cycle.places))
    means = [
        sum(equivalent[phase.loads[at]][0] ** power * phase.share for phase in cycle.phases) ** (1 / power)
        for at in blocks
    ]
    peaks = [max(equivalent[phase.loads[at]][1] for phase in cycle.phases) for at in blocks]
    reserve = axis.contact_factor * guide.ratings["dynamic_load_n"] / (axis.load_factor * max(means))
    life_km, move = guide.distance_km * reserve**power, axis.move
    life_h = life_km * 1e6 / (2 * move.stroke_mm * move.cycles_per_min * 60) if move and move.cycles_per_min else None
    safety = axis.contact_factor * guide.ratings["static_load_n"] / max(peaks)
    return Rating(equivalent, means, peaks, life_km, life_h, safety)


def _equivalents(guide: Guide, load: Load) -> tuple[float, float]:
    def as_force(moment: float, rating: str) -> float:
        return guide.ratings["static_load_n"] * abs(moment) / guide.ratings[rating] if moment else 0

    tipping = as_force(load.roll, "roll_moment_nm") + as_force(load.pitch, "pitch_moment_nm")
    turning = as_force(load.yaw, "yaw_moment_nm")
    entry, (kr, ka, k0r, k0a) = guide.factors.entry, guide.factors.directions

    def weighted(lifting: float, sideways: float, weight: float) -> float:
        radial = (lifting if load.radial < 0 else 1) * abs(load.radial) + tipping
        lateral = sideways * abs(load.lateral) + turning
        return max(radial, lateral) + weight * min(radial, lateral)

    if entry.y is None:
        return weighted(kr, ka, entry.w), weighted(k0r, k0a, entry.w0)
    # A block that is weaker in some directions is checked sideways, on its pressed edge and on its lifted edge.
    y_pressed, y_lifted = entry.y
    side, lift = abs(load.lateral) + turning / k0a, tipping / k0r - load.radial
    pressed, lifted = load.radial + tipping + y_pressed * side, lift + y_lifted * side if lift > 0 else 0
    return max(ka * side, pressed, kr * lifted), max(k0a * side, pressed, k0r * lifted)
