"""Turns a Lark grammar into layout trees. A rule with the name of a field is that field."""

import re
from collections.abc import Mapping
from itertools import product
from pathlib import Path

from partcode.catalogue.files import Place
from partcode.catalogue.lark_trees import Tree, lark_trees
from partcode.catalogue.layout import NOTHING, Either, Node, Run, Slot, Text
from partcode.catalogue.schema import FieldEntry
from partcode.model.errors import PackError

_MAX_SPELLINGS = 256


class Grammar:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.rules, self.terminals = lark_trees(path)

    def layout(self, start: str, fields: Mapping[str, FieldEntry]) -> Node:
        return _Builder(self, fields).rule(start)


class _Builder:
    def __init__(self, grammar: Grammar, fields: Mapping[str, FieldEntry]) -> None:
        self.grammar, self.fields = grammar, fields
        self.open_rules: list[str] = []

    def error(self, problem: str) -> PackError:
        return Place(self.grammar.path, f"rule {self.open_rules[-1]}").error(problem)

    def rule(self, name: str) -> Node:
        self.open_rules.append(name)
        if name not in self.grammar.rules:
            raise self.error("is not defined")
        if self.open_rules.count(name) > 1:
            raise self.error("a layout is not recursive")
        node = self.node(self.grammar.rules[name])
        if name in self.fields:
            node = self.field(name, node)
        self.open_rules.pop()
        return node

    def node(self, tree: Tree) -> Node:
        match tree:
            case ["expansions", *ways]:
                return _either([self.node(way) for way in ways])
            case ["expansion", *items]:
                return self.run([self.node(item) for item in items])
            case ["maybe", inner] | ["expr", inner, "?"]:
                return _either([self.node(inner), NOTHING])
            case ["value", inner]:
                return self.node(inner)
            case ["terminal", name]:
                return self.terminal(name)
            case ["rule", name]:
                return self.rule(name)
            case ["literal", text] if text.endswith('"'):
                return Text((text[1:-1],))
            case ["literal", text] if text.endswith("/"):
                return self.number(text[1:-1])
        raise self.error("a layout has only strings, /number patterns/, rules, ( ), [ ], ? and |")

    def terminal(self, name: str) -> Node:
        tree = self.grammar.terminals[name]
        return self.node(tree) if tree is not None else Slot(self.current_field(name))

    def number(self, pattern: str) -> Node:
        try:
            compiled = re.compile(pattern)
        except re.error as error:
            raise self.error(f"/{pattern}/: {error}") from None
        if compiled.groups or compiled.fullmatch("") or not re.fullmatch(r"(\\[d.]|[-\d\[\]{},()?:|*+!=])+", pattern):
            raise self.error(f"/{pattern}/ must match only numbers, and group with (?: )")
        return Slot(self.current_field(f"/{pattern}/"), pattern=pattern)

    def current_field(self, what: str) -> str:
        if self.open_rules[-1] not in self.fields:
            raise self.error(f"{what} has no meaning: the series has no [fields.{self.open_rules[-1]}]")
        return self.open_rules[-1]

    def run(self, items: list[Node]) -> Node:
        texts = [item for item in items if isinstance(item, Text)]
        if len(texts) < len(items):
            return items[0] if len(items) == 1 else Run(tuple(items))
        spellings = [""]
        for text in texts:
            spellings = ["".join(pair) for pair in product(spellings, text.spellings)]
            if len(spellings) > _MAX_SPELLINGS:
                raise self.error("has too many spellings; is a [fields] entry missing?")
        return Text(tuple(spellings))

    def field(self, name: str, node: Node) -> Node:
        if isinstance(node, Either):
            return _either([way if way is NOTHING else self.field(name, way) for way in node.options])
        if isinstance(node, Text):
            slot = self.checked(Slot(name, tuple(symbol for symbol in node.spellings if symbol)))
            return Either((slot, NOTHING)) if "" in node.spellings else slot
        items = node.items if isinstance(node, Run) else (node,)
        cores = [item for item in items if not isinstance(item, Text)]
        if len(cores) != 1 or not isinstance(cores[0], Slot) or cores[0].field != name:
            raise self.error("a field is a list of symbols, or one terminal with letters around it")
        at = items.index(cores[0])
        before, after = self.run(list(items[:at])), self.run(list(items[at + 1 :]))
        assert isinstance(before, Text) and isinstance(after, Text)
        symbols = tuple(symbol for symbol in self.fields[name].values or () if symbol)
        return self.checked(Slot(name, symbols, cores[0].pattern, before.spellings, after.spellings))

    def checked(self, slot: Slot) -> Slot:
        meanings = self.fields[slot.field].values
        if meanings is not None and slot.pattern:
            raise self.error(f"is a number here, but [fields.{slot.field}] lists symbols")
        for symbol in slot.symbols:
            if symbol not in (meanings or ()):
                raise self.error(f"symbol '{symbol}' has no meaning in [fields.{slot.field}.values]")
        if meanings is None and not slot.pattern:
            raise self.error(f"[fields.{slot.field}] lists no symbols")
        return slot


def _either(options: list[Node]) -> Node:
    if len(options) == 1:
        return options[0]
    texts = [option for option in options if isinstance(option, Text)]
    if len(texts) == len(options):
        return Text(tuple(dict.fromkeys(spelling for text in texts for spelling in text.spellings)))
    return Either(tuple(NOTHING if isinstance(way, Text) and way.spellings == ("",) else way for way in options))
