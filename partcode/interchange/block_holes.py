"""How a block is bolted to the table: from which side, and with which bolts."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from partcode.catalogue.tables import Cell
from partcode.model.base import Number, tidy

ABOVE, BELOW = "above", "below"
SPACINGS = ("mount_across_mm", "mount_along_mm")
_HOLE = re.compile(r"(?P<thread>M)?[Ø ]?(?P<size>\d+(?:\.\d+)?)(?: ?[x×] ?(?P<depth>\d+(?:\.\d+)?))?")
_BOLTS = (1, 1.4, 1.6, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 24, 30)
_CORE_OF_THREAD = 0.875
"""The share of its size that a tapped hole leaves free for a smaller bolt."""


@dataclass(frozen=True, slots=True)
class BlockHoles:
    is_tapped: bool
    size_mm: Number
    depth_mm: Number | None
    sides: tuple[str, ...]

    def bolt_from(self, side: str) -> Number | None:
        """The thread of the bolts. From below they pass through the block into the table."""
        if side not in self.sides:
            return None
        if self.is_tapped and side != BELOW:
            return self.size_mm
        room = self.size_mm * _CORE_OF_THREAD if self.is_tapped else self.size_mm - 0.1
        return max((bolt for bolt in _BOLTS if bolt <= room), default=None)

    def __str__(self) -> str:
        depth = f", {self.depth_mm} mm deep" if self.depth_mm else ""
        holes = f"tapped M{self.size_mm}{depth}" if self.is_tapped else f"through holes of Ø{self.size_mm} mm"
        return f"{holes}, bolted from {' or '.join(self.sides)}"


def block_holes(figures: Mapping[str, Cell]) -> BlockHoles | None:
    """Unless the pack says otherwise, a thread is bolted from above and a plain bore from below."""
    found = _HOLE.match(str(figures.get("mount_hole")))
    if found is None:
        return None
    sides = str(figures.get("block_bolted_from") or (ABOVE if found["thread"] else BELOW))
    depth = tidy(float(found["depth"])) if found["depth"] else None
    return BlockHoles(bool(found["thread"]), tidy(float(found["size"])), depth, tuple(sides.split(" or ")))


def has_one_row(figures: Mapping[str, Cell], spacing: str) -> bool:
    """A block with a single row of holes has only the other of the two spacings."""
    return [name for name in SPACINGS if name not in figures] == [spacing]
