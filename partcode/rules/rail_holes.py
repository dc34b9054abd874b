"""Where the holes of a rail lie, and where a long one could be cut."""

from collections.abc import Mapping
from itertools import pairwise
from math import ceil, floor

from partcode.catalogue.figures import number
from partcode.catalogue.tables import Cell
from partcode.model.base import Value, tidy
from partcode.model.explanation import Rail, RailPiece
from partcode.rules.checks import SLACK
from partcode.rules.physical import least_end

_MAX_PIECES = 1000


def rail_of(values: Mapping[str, Value], figures: Mapping[str, Cell]) -> Rail | None:
    """None without a length and a pitch, or when the written ends do not fit them."""
    length, pitch = number(values, "rail_length_mm"), number(figures, "hole_pitch_mm")
    if not length or not pitch or length > 1e6:
        return None
    start, end = number(values, "start_mm"), number(values, "end_mm")
    standard, least = number(figures, "standard_end_mm"), number(figures, "min_end_mm")
    assumed = False
    if start is None and least is None and standard is not None and _is_whole((length - 2 * standard) / pitch):
        start = end = standard
    clear = least_end(figures) or 2 * SLACK
    if start is None:
        start = end = (length - pitch * floor((length - 2 * clear + SLACK) / pitch)) / 2
        assumed = least is None
    elif end is None:
        end = length - start - pitch * floor((length - start - clear + SLACK) / pitch)
    pitches = (length - start - end) / pitch
    if not _is_whole(pitches):
        return None
    whole = RailPiece(length_mm=tidy(length), holes=round(pitches) + 1, start_mm=tidy(start), end_mm=tidy(end))
    pieces = _cutting_plan(whole, pitch, number(figures, "max_length_mm"), clear)
    return Rail(**dict(whole), pitch_mm=tidy(pitch), ends_assumed=assumed, pieces=pieces)


def _is_whole(pitches: float) -> bool:
    return pitches > -SLACK and abs(pitches - round(pitches)) < SLACK


def _cutting_plan(rail: RailPiece, pitch: float, longest: float | None, clear: float) -> tuple[RailPiece, ...]:
    """The fewest pieces. A joint lies midway between two holes, unless moving it saves a piece."""
    if not longest or rail.length_mm <= longest or rail.length_mm > longest * _MAX_PIECES:
        return ()
    plans = [_cuts(rail, pitch, longest, margin) for margin in (pitch / 2, min(max(ceil(clear), pitch / 4), pitch / 2))]
    cuts = min(filter(None, plans), key=len, default=[])
    pieces = []
    for left, right in pairwise(cuts):
        first = max(ceil((left - rail.start_mm) / pitch), 0)
        last = min(floor((right - rail.start_mm) / pitch), rail.holes - 1)
        start, end = rail.start_mm + first * pitch - left, right - rail.start_mm - last * pitch
        pieces.append(
            RailPiece(length_mm=tidy(right - left), holes=last - first + 1, start_mm=tidy(start), end_mm=tidy(end))
        )
    return tuple(pieces)


def _cuts(rail: RailPiece, pitch: float, longest: float, margin: float) -> list[float]:
    """Both ends and the joints, each at least `margin` from a hole. Empty if there is no such plan."""

    def cut_at_most(place: float) -> float:
        gap = min(floor((place - rail.start_mm - margin + SLACK) / pitch), rail.holes - 2)
        return min(place, rail.start_mm + (gap + 1) * pitch - margin)

    def cutting(most: float) -> list[float]:
        cuts = [0.0]
        while rail.length_mm - cuts[-1] > most + SLACK:
            cuts.append(cut_at_most(cuts[-1] + most))
            if cuts[-1] <= max(cuts[-2], rail.start_mm):
                return []
        return [*cuts, rail.length_mm]

    fewest = cutting(longest)
    # Of the plans with that many pieces take the most even, so that the last piece is no stub.
    for most in range(ceil(rail.length_mm / max(len(fewest) - 1, 1)), ceil(longest), ceil(pitch / 2)):
        if len(even := cutting(most)) == len(fewest):
            return even
    return fewest
