"""Codes that no pack reads, but whose maker is known."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from partcode.catalogue.comparisons import ComparedModel, foreign_model
from partcode.catalogue.library import Library
from partcode.codec.spelling import fold
from partcode.prose.vocabulary import word_list

_WORD = re.compile(r"[0-9A-Za-z０-９Ａ-Ｚａ-ｚ][-+./0-9A-Za-z０-９Ａ-Ｚａ-ｚ]*")


@dataclass(frozen=True, slots=True)
class Shape:
    maker: str
    product: str
    pattern: re.Pattern[str]


@cache
def _shapes() -> list[Shape]:
    return [
        Shape(entry["maker"], product, re.compile(pattern, re.ASCII))
        for entry in word_list("makers")["shapes"]
        for product, pattern in entry["products"]
    ]


@cache
def _any_shape() -> re.Pattern[str]:
    return re.compile("|".join(shape.pattern.pattern for shape in _shapes()), re.ASCII)


def _names(text: str) -> Iterator[str]:
    """The text as one code, and then each of its words."""
    yield (whole := fold(text))
    yield from (name for word in _WORD.findall(text) if (name := fold(word)) != whole and not name.isalpha())


def foreign_shape(text: str) -> Shape | None:
    for name in filter(_any_shape().match, _names(text)):
        return next(shape for shape in _shapes() if shape.pattern.match(name))
    return None


def foreign_reach(text: str) -> int:
    """How far the folded text, from its start, has the shape of a code that no pack reads."""
    found = _any_shape().match(fold(text))
    return found.end() if found else 0


def foreign_model_in(packs: Library, text: str) -> ComparedModel | None:
    """A model that a printed comparison table names."""
    return next(filter(None, (foreign_model(packs, name) for name in _names(text))), None)
