"""Which arithmetic checks object whatever the numbers turn out to be, within given bounds."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Mapping
from functools import lru_cache
from itertools import accumulate
from operator import or_

from partcode.rules.checks import Between, Check, Fit, Fraction, Holes, OffList, Within

Bounds = Mapping[str, tuple[float, float]]


class _Thresholds:
    """The clauses whose figure lies on one side of a number, by bisection."""

    def __init__(self, figures: list[tuple[float, int]]) -> None:
        figures.sort()
        self._figures = [figure for figure, _ in figures]
        self._below = list(accumulate((clauses for _, clauses in figures), or_, initial=0))

    def at_most(self, number: float) -> int:
        return self._below[bisect_right(self._figures, number)]

    def at_least(self, number: float) -> int:
        return self._below[-1] ^ self._below[bisect_left(self._figures, number)]

    def over(self, number: float) -> int:
        return self._below[-1] ^ self.at_most(number)


def certain_objections(checks: Mapping[Check, int]) -> list[Callable[[Bounds], int]]:
    """`checks` gives each check its clauses. Each function answers for the checks of one kind on the same fields."""
    groups: dict[tuple[type, tuple[str, ...]], dict[Check, int]] = {}
    for check, clauses in checks.items():
        groups.setdefault((type(check), check.fields), {})[check] = clauses
    return [_for_group(group, fields) for (_, fields), group in groups.items()]


def _for_group(group: Mapping[Check, int], fields: tuple[str, ...]) -> Callable[[Bounds], int]:
    if ranges := [(check, clauses) for check, clauses in group.items() if isinstance(check, Between)]:
        lows = _Thresholds([(check.low, clauses) for check, clauses in ranges])
        highs = _Thresholds([(check.high, clauses) for check, clauses in ranges])
        return lambda bounds: lows.at_most(bounds[fields[0]][0]) & highs.at_least(bounds[fields[0]][1])
    if fits := [(check, clauses) for check, clauses in group.items() if isinstance(check, Fit)]:
        needed = lru_cache(256)(lambda count: _Thresholds([(fit.needed(count), clauses) for fit, clauses in fits]))
        return lambda bounds: needed(bounds[fields[0]][0]).over(bounds[fields[1]][1])
    if distances := [(check, clauses) for check, clauses in group.items() if isinstance(check, Within)]:
        return lambda bounds: sum(
            clauses
            for within, clauses in distances
            if within.needed({end: bounds[end][0] for end in within.ends}) > bounds[within.length][1]
        )

    @lru_cache(256)
    def one_by_one(*bounds: tuple[float, float]) -> int:
        fixed = {name: low for name, (low, high) in zip(fields, bounds, strict=True) if low == high}
        low, high = bounds[0]
        return sum(
            clauses
            for check, clauses in group.items()
            if (isinstance(check, OffList) and not any(low <= length <= high for length in check.listed))
            or (isinstance(check, Holes | Fraction) and len(fixed) == len(fields) and check.objects(fixed))
        )

    return lambda bounds: one_by_one(*map(bounds.__getitem__, fields))
