"""Where a text stops following a layout, and what could stand there."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from partcode.catalogue.layout import Node, Run, Slot, Text
from partcode.catalogue.series import Series
from partcode.codec.spelling import fold


class Step:
    """A slot or a piece of punctuation, and the steps that may follow it."""

    def __init__(self, node: Slot | Text) -> None:
        self.slot = node if isinstance(node, Slot) else None
        self.following: list[Step] = []
        self.by_first_char: dict[str, list[Step]] = {}
        self.is_last = False
        self.number = re.compile(node.pattern, re.ASCII) if isinstance(node, Slot) and node.pattern else None
        if isinstance(node, Text):
            words = list(node.spellings)
        elif node.pattern:
            words = list(node.before)
        else:
            words = [
                before + symbol + after for before in node.before for symbol in node.symbols for after in node.after
            ]
        self.words = [fold(word) for word in words if word or self.number]
        """All spellings; for a number, those of the letters before it."""
        self.first_chars = {char for word in self.words for char in word[:1] or "0123456789"}
        self._after = [fold(after) for after in self.slot.after] if self.slot else []

    def ends(self, text: str, at: int) -> list[int]:
        """Every place where this step can end if it begins at `at`."""
        starts = [at + len(word) for word in self.words if text.startswith(word, at)]
        if not self.number:
            return starts
        numbers = filter(None, (self.number.match(text, start) for start in starts))
        return [n.end() + len(after) for n in numbers for after in self._after if text.startswith(after, n.end())]

    def ends_giving_back(self, text: str, at: int) -> list[int]:
        """As `ends`, but a number may leave digits to the next one."""
        found = self.ends(text, at)
        longest = max(found, default=at) if self.number else at
        return found + [
            end for cut in range(longest - 1, max(at, longest - 12), -1) for end in self.ends(text[:cut], at)
        ]


@dataclass(frozen=True, slots=True)
class Break:
    series: Series
    at: int
    expected: tuple[Step, ...]
    may_end: bool
    passed: tuple[tuple[Step, int, int], ...]
    """The steps read before the break, each with its span."""
    steps: tuple[Step, ...]
    """Every step of the form that got furthest."""


class _Graph:
    def __init__(self, layout: Node) -> None:
        self.steps: list[Step] = []
        self.start = Step(Text(("",)))
        for step in self._link(layout, [self.start]):
            step.is_last = True
        for step in (self.start, *self.steps):
            for follower in step.following:
                for char in follower.first_chars:
                    step.by_first_char.setdefault(char, []).append(follower)

    def _link(self, node: Node, before: list[Step]) -> list[Step]:
        """Hangs `node` behind the steps `before`, and returns the steps that can then be the last."""
        if isinstance(node, Run):
            for item in node.items:
                before = self._link(item, before)
            return before
        if not isinstance(node, Slot | Text):
            return list(dict.fromkeys(step for way in node.options for step in self._link(way, before)))
        step = Step(node)
        if not step.words:
            return before
        self.steps.append(step)
        for earlier in before:
            earlier.following.append(step)
        return [step, *before] if isinstance(node, Text) and "" in node.spellings else [step]


@cache
def _graphs(series: Series) -> list[_Graph]:
    return [_Graph(layout) for layout in series.forms.values()]


def find_break(series: Series, folded: str) -> Break:
    """Each step is tried once at each place, so the time is linear in the length of the text."""
    ends = Step.ends_giving_back if series.file.run_together else Step.ends
    came_from: dict[tuple[Step, int], tuple[Step, int] | None] = {}
    furthest, graphs = 0, _graphs(series)
    pending = [(graph.start, 0) for graph in graphs]
    came_from.update(dict.fromkeys(pending))
    for state in pending:
        step, at = state
        furthest = max(furthest, at)
        for follower in step.by_first_char.get(folded[at : at + 1], ()):
            for end in ends(follower, folded, at):
                if (follower, end) not in came_from:
                    came_from[follower, end] = state
                    pending.append((follower, end))
    stuck = [step for step, at in pending if at == furthest]
    graph = next(graph for graph in graphs if stuck[0] is graph.start or stuck[0] in graph.steps)
    return Break(
        series=series,
        at=furthest,
        expected=tuple(dict.fromkeys(follower for step in stuck for follower in step.following)),
        may_end=furthest < len(folded) and any(step.is_last for step in stuck),
        passed=tuple(_trail(came_from, (stuck[0], furthest)))[::-1],
        steps=tuple(graph.steps),
    )


def _trail(
    came_from: dict[tuple[Step, int], tuple[Step, int] | None], state: tuple[Step, int]
) -> Iterator[tuple[Step, int, int]]:
    while (earlier := came_from[state]) is not None:
        yield state[0], earlier[1], state[1]
        state = earlier
