"""A machine's axis: its layout, loads and motion. docs/sizing.md describes each key.

x runs along the rails, z from the rail towards the block's top face, and y across. The origin is the centre of the
block pattern, in the plane of the rails' undersides.
"""

from math import hypot
from typing import Annotated, Literal, Self

from pydantic import ConfigDict, Field, model_validator

from partcode.model.base import Frozen
from partcode.model.errors import AxisError

# Within these bounds no power of a load leaves the range of a float.
_LEAST, _MOST = 1e-6, 1e9
MAX_BLOCKS_PER_RAIL = 20
MAX_LOADS = 50
_MAX_KEYS = 100
# A printed example needs 61.2 s for the cycles of one minute.
_LONGEST_MINUTE_S = 63

_Signed = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=-_MOST, le=_MOST)]
_Positive = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=_LEAST, le=_MOST)]
_Vector = tuple[_Signed, _Signed, _Signed]
Stroke = Literal["forward", "back"]
Mounting = Literal["horizontal", "inverted", "wall", "vertical"]


class _Table(Frozen):
    model_config = ConfigDict(extra="forbid")

    @model_validator(mode="before")
    @classmethod
    def _refuse_a_flood(cls, data: object) -> object:
        if isinstance(data, dict) and len(data) > _MAX_KEYS:
            raise ValueError(f"has more than {_MAX_KEYS} keys")
        return data


class Mass(_Table):
    kg: _Positive
    at_mm: _Vector
    only: Stroke | None = None


class Force(_Table):
    """It acts on the table, and does not turn round on the way back."""

    n: _Vector
    at_mm: _Vector
    only: Stroke | None = None


class Move(_Table):
    """A cycle is there and back. `speed_m_s` is the top speed."""

    stroke_mm: _Positive
    speed_m_s: _Positive | None = None
    accelerate_s: _Positive | None = None
    brake_s: _Positive | None = None
    cycles_per_min: _Positive | None = None

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        speed, ramps_s = self.speed_m_s, (self.accelerate_s or 0) + (self.brake_s or 0)
        if speed is None:
            if ramps_s:
                raise AxisError("is missing; accelerate_s and brake_s need the top speed", "speed_m_s")
            return self
        if (ramps_mm := 500 * speed * ramps_s) > self.stroke_mm * (1 + 1e-9):
            ramps = f"the ramps (accelerate_s and brake_s) take {ramps_mm:g} mm at {speed:g} m/s"
            raise AxisError(f"is {self.stroke_mm:g} mm, but {ramps}", "stroke_mm")
        cycle_s = 2 * self.stroke_mm / 1000 / speed + ramps_s
        if self.cycles_per_min and self.cycles_per_min * cycle_s > _LONGEST_MINUTE_S * (1 + 1e-9):
            room = f"a cycle takes {cycle_s:.3g} s, so a minute holds {60 / cycle_s:.3g}"
            raise AxisError(f"is {self.cycles_per_min:g}, but {room}", "cycles_per_min")
        return self


class Required(_Table):
    life_km: _Positive | None = None
    life_h: _Positive | None = None
    static_safety: _Positive | None = None

    @model_validator(mode="after")
    def _asks_one_life(self) -> Self:
        if self.life_km and self.life_h:
            raise AxisError("stands beside life_km; give one of the two", "life_h")
        if not (self.life_km or self.life_h or self.static_safety):
            raise ValueError("is empty; give life_km or life_h, static_safety, or both")
        return self


class Ratings(_Table):
    """The load ratings of one block."""

    dynamic_load_n: _Positive | None = None
    static_load_n: _Positive | None = None
    roll_moment_nm: _Positive | None = None
    pitch_moment_nm: _Positive | None = None
    yaw_moment_nm: _Positive | None = None


class Axis(_Table):
    """One or two rails with evenly spaced blocks under a rigid table."""

    rails: Annotated[int, Field(strict=True, ge=1, le=2)]
    blocks_per_rail: Annotated[int, Field(strict=True, ge=1, le=MAX_BLOCKS_PER_RAIL)]
    rail_spacing_mm: _Positive | None = None
    block_spacing_mm: _Positive | None = None
    mounting: Mounting | None = None
    gravity: _Vector | None = None
    drive_at_mm: tuple[_Signed, _Signed] = (0, 0)
    load_factor: Annotated[float, Field(strict=True, allow_inf_nan=False, ge=1, le=100)] = 1.5
    contact_factor: Annotated[float, Field(strict=True, allow_inf_nan=False, ge=_LEAST, le=1)] = 1
    masses: Annotated[tuple[Mass, ...], Field(max_length=MAX_LOADS)] = ()
    forces: Annotated[tuple[Force, ...], Field(max_length=MAX_LOADS)] = ()
    move: Move | None = None
    required: Required | None = None
    ratings: Ratings | None = None

    @model_validator(mode="after")
    def _holds_together(self) -> Self:
        if self.rails > 1 and self.rail_spacing_mm is None:
            raise AxisError("is missing; two rails need their distance, centre to centre", "rail_spacing_mm")
        if self.blocks_per_rail > 1 and self.block_spacing_mm is None:
            raise AxisError("is missing; blocks on one rail need their distance, centre to centre", "block_spacing_mm")
        if self.mounting and self.gravity:
            raise AxisError("stands beside mounting; give one of the two", "gravity")
        if self.gravity and abs((length := hypot(*self.gravity)) - 1) > 0.01:
            raise AxisError(f"has the length {length:.3g}; give a unit vector, such as [0, 0, -1]", "gravity")
        if self.required and self.required.life_h and not (self.move and self.move.cycles_per_min):
            raise AxisError("is missing; required.life_h needs it", "move.cycles_per_min")
        return self
