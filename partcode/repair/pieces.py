"""The pieces of which a layout's codes are made, with every way to write each."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

from partcode.catalogue.fields import Field
from partcode.catalogue.layout import NOTHING, Node, Run, Slot, Text
from partcode.catalogue.series import Series
from partcode.codec.spelling import fold
from partcode.model.base import Value
from partcode.repair.design import is_stainless
from partcode.repair.words import COUNTED, NUMERALS, SEPARATORS, STAINLESS_SYMBOLS, look_of


@dataclass(frozen=True, slots=True)
class Symbol:
    """One way to write a field's value, or letters that the layout itself has. No separator is part of it."""

    place: int
    """Its position in the layout."""
    field: str
    value: Value
    typed: str
    proper: str
    """How the catalogue writes it."""
    is_synonym: bool = False


@dataclass(frozen=True, slots=True)
class Numeric:
    """A number, and the letters around it."""

    place: int
    field: Field
    before: str
    after: str
    runs_on: bool
    """The next number follows it with nothing between."""


class Pieces:
    def __init__(self, series: Series, form: str) -> None:
        self.series, self.form, self.layout = series, form, series.forms[form]
        self.by_look: dict[str, list[Symbol]] = {}
        self.numbers: list[Numeric] = []
        self.needed_letters = frozenset(_needed_letters(self.layout))
        leaves = list(_leaves(self.layout))
        self._of_fields = {symbol for leaf in leaves if isinstance(leaf, Slot) for symbol in leaf.symbols}
        for place, (leaf, following) in enumerate(pairwise([*leaves, NOTHING])):
            if isinstance(leaf, Slot) and leaf.pattern:
                field = series.fields[leaf.field]
                is_next_bare = isinstance(following, Slot) and bool(following.pattern) and "" in following.before
                runs_on = series.file.run_together or (is_next_bare and "" in leaf.after)
                self.numbers.append(Numeric(place, field, _bare(leaf.before[0]), _bare(leaf.after[0]), runs_on))
            for symbol in self._symbols(place, leaf):
                self.by_look.setdefault(look_of(symbol.typed), []).append(symbol)
        self.lengths = sorted(set(map(len, self.by_look)))

    def _symbols(self, place: int, leaf: Slot | Text) -> Iterator[Symbol]:
        if isinstance(leaf, Text):
            for letters in filter(None, map(_bare, leaf.spellings)):
                if letters in self.needed_letters or letters not in self._of_fields:
                    yield Symbol(place, letters, None, letters, letters)
            return
        name = leaf.field
        proper = {symbol: _bare(leaf.written(symbol)) for symbol in leaf.symbols}
        yield from (Symbol(place, name, symbol, word, word) for symbol, word in proper.items())
        for typed, symbol in self.series.vendor.about.synonyms.get(name, {}).items():
            if symbol in proper:
                yield Symbol(place, name, symbol, fold(typed), proper[symbol], True)
        if is_stainless(self.series.fields[name], ""):
            yield from (Symbol(place, name, "", typed, "", True) for typed in STAINLESS_SYMBOLS if typed not in proper)
        for numeral, number in NUMERALS.items() if name in COUNTED else ():
            if number == 1:
                yield from (Symbol(place, name, None, typed, "", True) for typed in (numeral, "1"))
            elif leaf.pattern:
                yield Symbol(place, name, number, numeral, str(number), True)
            elif numeral in proper:
                yield Symbol(place, name, numeral, str(number), numeral, True)


pieces_of = cache(Pieces)


def _bare(word: str) -> str:
    return fold(word).strip(SEPARATORS)


def _leaves(node: Node) -> Iterator[Slot | Text]:
    if isinstance(node, Slot | Text):
        yield node
    else:
        for child in node.items if isinstance(node, Run) else node.options:
            yield from _leaves(child)


def _needed_letters(node: Node) -> Iterator[str]:
    """Those that every code of the layout has, such as the S of a spacer chain."""
    if isinstance(node, Run):
        for item in node.items:
            yield from _needed_letters(item)
    elif isinstance(node, Text) and all(map(_bare, node.spellings)):
        yield _bare(node.spellings[0])
