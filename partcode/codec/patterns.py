"""A layout as a regular expression: Lark's own parser would take longer than all the rest of a call."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from partcode.catalogue.layout import NOTHING, Either, Node, Run, Slot, Text, slots
from partcode.catalogue.series import Series
from partcode.codec.spelling import PLACEHOLDER, fold


@dataclass(frozen=True, slots=True)
class Mode:
    canonical: bool = False
    """Only the canonical spelling, so that the text is its own code and need not be written again."""
    listed: bool = False
    """Only the numbers that the tables list, which tells run-together numbers apart."""
    partial: bool = False
    """Required fields may be missing, or hold a placeholder."""
    short_symbols: bool = False
    """Of two symbols that fit, the shorter is taken, which leaves more digits to a number after it."""


def any_of(spellings: Iterable[str], longest_first: bool = True) -> str:
    ordered = sorted(dict.fromkeys(spellings), key=len, reverse=longest_first)
    if len(ordered) == 1:
        return re.escape(ordered[0])
    return f"(?:{'|'.join(map(re.escape, ordered))})" if ordered else "(?!)"


class PatternBuilder:
    """Each slot becomes one group; `slots` lists them in the order of the groups."""

    def __init__(self, series: Series, mode: Mode) -> None:
        self.series, self.mode = series, mode
        self.slots: list[Slot] = []

    def build(self, node: Node, optional: bool = False) -> str:
        if isinstance(node, Text):
            return self._text(node.spellings)
        if isinstance(node, Slot):
            self.slots.append(node)
            may_be_missing = self.mode.partial and not optional and node.field != "model"
            value = self._value(node) + (f"|{re.escape(PLACEHOLDER)}" if may_be_missing else "")
            whole = f"{self._text(node.before)}({value}){self._text(node.after)}"
            return f"(?:{whole})?" if may_be_missing else whole
        if isinstance(node, Run):
            return self._run(node, optional)
        return self._either(node)

    def _run(self, node: Run, optional: bool) -> str:
        parts = [self.build(item) for item in node.items]
        if optional and isinstance(node.items[0], Text) and (self.mode.partial or not node.required):
            # A separator is followed by something: a lone "/" is not an empty list of options.
            starts = {
                fold(b + s)[:1] for slot in slots(node) for b in slot.before for s in slot.symbols or "0123456789"
            } | {PLACEHOLDER}
            parts.insert(1, f"(?=[{re.escape(''.join(sorted(starts)))}])")
        return "".join(parts)

    def _either(self, node: Either) -> str:
        ways = [way for way in node.options if way is not NOTHING]
        if self.mode.canonical:
            # Of two ways to write the same fields, the first is canonical.
            ways = [way for at, way in enumerate(ways) if all(way.fields != other.fields for other in ways[:at])]
        optional = NOTHING in node.options
        # Half a group is the last resort: in an unfinished code, -2 is two rails before it is the first of two ends.
        is_last_resort = self.mode.partial and all(len(way.required) > 1 for way in ways)
        repeat = ("??" if is_last_resort else "?") if optional else ""
        return f"(?:{'|'.join(self.build(way, optional) for way in ways)}){repeat}"

    def _text(self, spellings: tuple[str, ...]) -> str:
        return self._symbols(spellings[:1] if self.mode.canonical else spellings)

    def _symbols(self, symbols: Iterable[str]) -> str:
        if self.mode.canonical:
            return any_of(symbol for symbol in symbols if fold(symbol) == symbol)
        return any_of(map(fold, symbols), longest_first=not self.mode.short_symbols)

    def _value(self, slot: Slot) -> str:
        field = self.series.fields[slot.field]
        if not slot.pattern:
            return self._symbols(slot.symbols)
        if self.mode.listed and field.meanings:
            return any_of(str(number).zfill(field.entry.digits) for number in field.meanings)
        return slot.pattern
