"""The load on each block in each phase of a cycle, for a rigid table on equally stiff blocks."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple

from partcode.model.axis import Axis, Stroke
from partcode.model.errors import AxisError

_G = 9.8
_GRAVITY = {"horizontal": (0, 0, -1), "inverted": (0, 0, 1), "wall": (0, -1, 0), "vertical": (-1, 0, 0)}
# Rounding must not make a block count as lifted, nor call for a moment rating.
_NOISE = 1e-6
_Vector = tuple[float, float, float]


class Load(NamedTuple):
    """On one block, in N and N m. `radial` presses it onto the rail."""

    radial: float
    lateral: float
    roll: float
    pitch: float
    yaw: float


@dataclass(frozen=True, slots=True)
class Phase:
    stroke: Stroke
    name: Literal["accelerate", "steady", "brake"]
    share: float
    """Of the distance of a whole cycle."""
    loads: tuple[Load, ...]
    """In the order of the blocks' places."""
    tilt_nm: float
    """The larger of the pitch and the yaw moment on the whole table."""


@dataclass(frozen=True, slots=True)
class Cycle:
    places: tuple[tuple[float, float], ...]
    phases: tuple[Phase, ...]
    moments: tuple[str, ...]
    """Those of roll, pitch and yaw that the layout cannot turn into forces, and that a block therefore carries."""

    @property
    def is_loaded(self) -> bool:
        return any(any(load) for phase in self.phases if phase.share for load in phase.loads)


def loaded_cycle(axis: Axis) -> Cycle:
    cycle = _cycle_of(axis)
    if not cycle.is_loaded:
        why = "the drive takes all of the load" if axis.masses or axis.forces else "give masses or forces"
        raise AxisError(f"The axis loads no block: {why}.", "masses")
    return cycle


@lru_cache(maxsize=1)
def cycles_without_forces(axis: Axis) -> dict[str, Cycle]:
    """By the key of what is taken away: each force, and all. `select` asks this of one axis for every proposal."""
    forces = axis.forces
    rests = {f"forces[{at + 1}]": forces[:at] + forces[at + 1 :] for at in range(len(forces))}
    rests |= {"forces": ()} if forces[1:] else {}
    return {name: _cycle_of(axis.model_copy(update={"forces": rest})) for name, rest in rests.items()}


def _cycle_of(axis: Axis) -> Cycle:
    along, across = _row(axis.blocks_per_rail, axis.block_spacing_mm), _row(axis.rails, axis.rail_spacing_mm)
    places = tuple((x, y) for y in across for x in along)
    strokes: tuple[tuple[Stroke, int], ...] = (("forward", 1), ("back", -1))
    phases = tuple(
        Phase(stroke, name, share / 2, *_shared_out(axis, places, list(_forces(axis, stroke, sign * acceleration))))
        for stroke, sign in strokes
        for name, share, acceleration in _motion(axis)
    )
    loads = [load for phase in phases for load in phase.loads]
    carried = tuple(name for name in ("roll", "pitch", "yaw") if any(getattr(load, name) for load in loads))
    return Cycle(places, phases, carried)


def _row(count: int, spacing: float | None) -> list[float]:
    return [(at - (count - 1) / 2) * (spacing or 0) for at in range(count)]


def _motion(axis: Axis) -> Iterator[tuple[Literal["accelerate", "steady", "brake"], float, float]]:
    """The phases of the forward stroke: each with its share of the stroke, and its acceleration in m/s²."""
    move = axis.move
    if move is None or move.speed_m_s is None:
        yield "steady", 1, 0
        return
    speed = move.speed_m_s
    starting, braking = (500 * speed * (time or 0) / move.stroke_mm for time in (move.accelerate_s, move.brake_s))
    if move.accelerate_s:
        yield "accelerate", starting, speed / move.accelerate_s
    yield "steady", max(1 - starting - braking, 0), 0
    if move.brake_s:
        yield "brake", braking, -speed / move.brake_s


def _forces(axis: Axis, stroke: Stroke, acceleration: float) -> Iterator[tuple[_Vector, _Vector]]:
    """Each force on the table, and where it acts."""
    gx, gy, gz = axis.gravity or _GRAVITY[axis.mounting or "horizontal"]
    for mass in axis.masses:
        if mass.only in (None, stroke):
            yield (mass.kg * (_G * gx - acceleration), mass.kg * _G * gy, mass.kg * _G * gz), mass.at_mm
    yield from ((force.n, force.at_mm) for force in axis.forces if force.only in (None, stroke))


def _shared_out(
    axis: Axis, places: tuple[tuple[float, float], ...], forces: list[tuple[_Vector, _Vector]]
) -> tuple[tuple[Load, ...], float]:
    # The drive takes all force along x, so such a force turns the table about the drive.
    drive_y, drive_z = axis.drive_at_mm
    roll = sum(y * fz - z * fy for (_, fy, fz), (_, y, z) in forces)
    pitch = sum((z - drive_z) * fx - x * fz for (fx, _, fz), (x, _, z) in forces)
    yaw = sum(x * fy - (y - drive_y) * fx for (fx, fy, _), (x, y, _) in forces)
    count = len(places)
    sideways, down = sum(force[1] for force, _ in forces) / count, -sum(force[2] for force, _ in forces) / count
    xx, yy = sum(x * x for x, _ in places), sum(y * y for _, y in places)
    roll_per_y = roll / yy if yy else 0
    pitch_per_x, yaw_per_x = (pitch / xx, yaw / xx) if xx else (0, 0)
    kept = [moment / count / 1000 for moment in (0 if yy else roll, 0 if xx else pitch, 0 if xx else yaw)]
    loads = tuple(
        Load(*map(_clean, (down - roll_per_y * y + pitch_per_x * x, sideways + yaw_per_x * x, *kept)))
        for x, y in places
    )
    return loads, _clean(max(abs(pitch), abs(yaw)) / 1000)


def _clean(value: float) -> float:
    return value if abs(value) > _NOISE else 0.0
