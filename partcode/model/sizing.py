"""What life and select return."""

from collections.abc import Iterable
from typing import Literal

from partcode.model.axis import Ratings, Stroke
from partcode.model.base import Frozen, Number, Value, Verdict
from partcode.model.report import Finding


class PhaseLoad(Frozen):
    """What the table puts on one block in one phase of the cycle. Moments turn about x, y and z by the right hand."""

    stroke: Stroke
    phase: Literal["accelerate", "steady", "brake"]
    distance_mm: float | None
    """None for an axis without a move."""
    radial_n: float
    """Positive when it presses the block onto the rail."""
    lateral_n: float
    """Positive along +y."""
    roll_nm: float
    pitch_nm: float
    yaw_nm: float
    equivalent_n: float
    static_equivalent_n: float


class BlockLoad(Frozen):
    """One block, at [x, y]. Its loads do not hold the load factor."""

    at_mm: tuple[float, float]
    mean_load_n: float
    max_load_n: float
    phases: tuple[PhaseLoad, ...]


class Life(Frozen):
    """The rated life and static safety of a guide on an axis. `verdict` is the code's own."""

    code: str
    vendor: str
    series: str
    verdict: Verdict
    life_km: float
    life_h: float | None
    static_safety: float
    meets_required: bool | None
    """None if the axis requires nothing."""
    shortfalls: tuple[Finding, ...]
    blocks: tuple[BlockLoad, ...]
    ratings: Ratings
    """Those that were used: the catalogue's, or the axis's in their place."""
    block_length_mm: Number | None
    block_width_mm: Number | None
    warnings: tuple[Finding, ...]
    assumptions: tuple[str, ...]
    defaults: tuple[str, ...]
    sources: tuple[str, ...]


class PlainChoice(Frozen):
    """A field of a proposed code that the loads do not decide, and that is the user's to change."""

    field: str
    label: str
    value: Value
    meaning: str
    reason: str


class Selection(Frozen):
    """The smallest guide of one series that does the job. `code` is one rail with its blocks; order `quantity`."""

    vendor: str
    series: str
    code: str
    quantity: int
    size: Number | None
    shape: str | None
    height_mm: Number
    rail_length_mm: Number
    life: Life
    chosen: tuple[PlainChoice, ...]
    notes: tuple[str, ...]


class LeftOut(Frozen):
    """A series with no proposal. `limit` names what stops it, mostly by the key of the axis or the argument."""

    vendor: str
    series: str
    limit: str
    reason: str


class Selections(list[Selection]):
    """The proposals, and the series that have none. If the list is empty, `reason` says which limits stop it."""

    def __init__(
        self, found: Iterable[Selection] = (), left_out: Iterable[LeftOut] = (), reason: str | None = None
    ) -> None:
        super().__init__(found)
        self.left_out, self.reason = tuple(left_out), reason
