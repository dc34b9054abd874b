"""A grammar as Lark parses it, in plain lists.

Starting Lark would slow a cold `explain`, so the built-in layouts' trees are kept in a file, each under the hash
of its text. Any other text, an edited built-in one too, goes to Lark.
"""

import json
import re
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any

from partcode.catalogue.files import Place, read_text

Tree = list[Any]
Trees = tuple[dict[str, Tree], dict[str, Tree | None]]
"""The rules and the terminals by name. A declared terminal has no tree."""
KEPT_TREES = Path(__file__).with_name("lark_trees.txt")


def lark_trees(path: Path) -> Trees:
    text = read_text(path)
    if line := _kept().get(_digest(text)):
        rules, terminals = json.loads(line)
        return rules, terminals
    return _parsed(path, text)


def line_to_keep(path: Path) -> str:
    text = read_text(path)
    return f"{_digest(text)} {json.dumps(_parsed(path, text), separators=(',', ':'))}\n"


def _digest(text: str) -> str:
    return sha256(text.encode()).hexdigest()


@cache
def _kept() -> dict[str, str]:
    return dict(line.split(" ", 1) for line in KEPT_TREES.read_text("ascii").splitlines())


def _parsed(path: Path, text: str) -> Trees:
    import lark
    from lark.grammar import Symbol
    from lark.load_grammar import load_grammar

    def plain(node: object) -> Any:
        if isinstance(node, lark.Tree):
            return [str(node.data), *map(plain, node.children)]
        if isinstance(node, Symbol):
            return ["terminal" if node.is_term else "rule", str(node.name)]
        return None if node is None else str(node)

    if re.search(r"^\s*%(import|ignore)", text, re.MULTILINE):
        raise Place(path, "grammar").error("a layout uses neither %import nor %ignore")
    try:
        loaded, _ = load_grammar(text + "\n", str(path), [], False)  # type: ignore[no-untyped-call]
        rules = {str(name): plain(tree) for name, _, tree, _ in loaded.rule_defs}
        return rules, {str(name): plain(tree) for name, (tree, _) in loaded.term_defs}
    except (lark.LarkError, RecursionError) as error:
        raise Place(path, "grammar").error(" ".join(str(error).split())) from None
