"""Every rule kind comes down to clauses: "this combination is objected to". One AND a field finds those that apply."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from partcode.catalogue.fields import Condition, Field
from partcode.model.base import Severity, Value
from partcode.rules.checks import Check


class Role(Enum):
    RULE = auto()
    UNLISTED = auto()
    """No such model."""
    NOT_OFFERED = auto()
    """An option that is not among those offered."""
    MISSING = auto()
    """A required field is blank."""
    UNCHECKED = auto()
    """The figure that a rule needs is not in the tables."""


@dataclass(frozen=True, slots=True)
class Origin:
    """The catalogue's rule behind some clauses."""

    rule: str
    severity: Severity
    source: str | None
    message: str = ""


@dataclass(slots=True, eq=False)
class Clause:
    origin: Origin
    when: Condition
    blamed: tuple[str, ...]
    """The fields to point at; the first is the one to change."""
    check: Check | None = None
    role: Role = Role.RULE
    allowed: frozenset[Value] | None = None
    """What the first blamed field may be instead."""


class ClauseIndex:
    """Bit n of `masks[field][key]` is set unless that key keeps clause n from applying."""

    def __init__(self, clauses: Sequence[Clause], fields: Mapping[str, Field]) -> None:
        self.clauses = clauses
        self.all = (1 << len(clauses)) - 1
        groups: dict[str, dict[frozenset[Value], int]] = {name: {} for name in fields}
        for at, clause in enumerate(clauses):
            for name, keys in clause.when.items():
                groups[name][keys] = groups[name].get(keys, 0) | 1 << at
        self.silent_on = {name: self.all - sum(groups[name].values()) for name in fields}
        """The clauses that do not mention a field."""
        self.masks = {name: dict.fromkeys(field.keys, self.silent_on[name]) for name, field in fields.items()}
        for name, masks in self.masks.items():
            for keys, bits in groups[name].items():
                for key in keys:
                    masks[key] |= bits

    def among(self, mask: int) -> Iterator[Clause]:
        while mask:
            lowest = mask & -mask
            yield self.clauses[lowest.bit_length() - 1]
            mask ^= lowest


def gaps(rows: Sequence[Condition], fields: Mapping[str, Field], within: Condition) -> Iterator[tuple[Condition, str]]:
    """The combinations that no row covers, each with the field at which the last row drops out."""
    return ((where, name) for where, kept, name in _cells(rows, fields, within, any) if not kept)


def regions(
    rows: Sequence[Condition], fields: Mapping[str, Field], within: Condition
) -> Iterator[tuple[Condition, list[int]]]:
    """Combinations that do not overlap, each with the positions of all the rows that cover it."""
    return ((where, kept) for where, kept, _ in _cells(rows, fields, within, all) if kept)


def _cells(
    rows: Sequence[Condition],
    fields: Mapping[str, Field],
    within: Condition,
    enough: Callable[[Iterable[bool]], bool],
) -> Iterator[tuple[Condition, list[int], str]]:
    """Divides field by field, until no row is left or `enough` of those left hold throughout."""
    order = list(dict.fromkeys(name for row in rows for name in row))

    def below(left: list[int], path: Condition, depth: int) -> Iterator[tuple[Condition, list[int], str]]:
        rest = order[depth:]
        if not left or enough(rows[at].keys().isdisjoint(rest) for at in left):
            yield path, left, order[depth - 1] if depth else ""
            return
        name = rest[0]
        keys = within.get(name, fields[name].keys)
        groups: dict[tuple[int, ...], set[Value]] = {}
        for key in keys:
            groups.setdefault(tuple([at for at in left if key in rows[at].get(name, keys)]), set()).add(key)
        for kept, group in sorted(groups.items()):
            yield from below(
                list(kept), path if len(group) == len(keys) else {**path, name: frozenset(group)}, depth + 1
            )

    return below(list(range(len(rows))), dict(within), 0)
