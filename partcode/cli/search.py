"""The command search."""

import sys
from collections.abc import Iterator
from typing import Any

import click

import partcode
from partcode.catalogue.product_kinds import KINDS, SHAPES
from partcode.cli.common import examples, format_option, known_vendor, packs_option, profile_option, say, say_json
from partcode.model.base import Status
from partcode.model.lookup import FoundModel
from partcode.model.words import printable

_WORDS = ("vendor", "series", "model", "shape")
_FIGURES = ("size", "height", "width", "length", "dynamic", "static")
_CONSULT = "consult"


@click.command(epilog=examples("search --kind guide --size 25 --shape flange --min-dynamic-load 40000"))
@click.option("--kind", help=f"One of: {', '.join(KINDS)}.")
@click.option("--size", type=float, help="The size in the model's name.")
@click.option("--shape", help=f"One of: {', '.join(SHAPES)}.")
@click.option("--vendor", callback=known_vendor, help="Only this maker's.")
@click.option(
    "--min-dynamic-load", "min_dynamic_load_n", type=float, metavar="N", help="Least dynamic rating, for 50 km."
)
@click.option("--min-static-load", "min_static_load_n", type=float, metavar="N", help="Least static rating.")
@click.option("--max-height", "max_height_mm", type=float, metavar="MM", help="Greatest assembled height.")
@click.option("--rolling-element", metavar="balls|rollers", help="What a guide runs on.")
@profile_option
@format_option
@packs_option
def search(output_format: str, **needs: Any) -> None:
    """List the models of all makers that meet a need.

    A model whose figure is unknown does not meet a condition on it.
    """
    found = partcode.search(**needs)
    if not found:
        say("No model is known to meet all of that.", err=True)
        sys.exit(1)
    if output_format == "jsonl":
        for model in found:
            say_json(model.model_dump(mode="json"))
        return
    for line in _table(found):
        say(printable(line))
    for note in _notes(found):
        say(note, err=True)


def _table(found: list[FoundModel]) -> Iterator[str]:
    rows = [(*_WORDS, *_FIGURES, ""), *map(_cells, found)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = zip(row, widths, strict=True)
        aligned = (
            cell.ljust(width) if at < len(_WORDS) else cell.rjust(width) for at, (cell, width) in enumerate(cells)
        )
        yield "  ".join(aligned).rstrip()


def _cells(model: FoundModel) -> tuple[str, ...]:
    specs = model.specs
    dynamic = model.dynamic_load_50km_n or specs.dynamic_load_n
    length = specs.block_length_mm or getattr(specs, "length_mm", None)
    figures = (model.size, specs.height_mm, specs.width_mm, length, dynamic, specs.static_load_n)
    words = (model.vendor, model.series, model.name, model.shape or "-")
    mark = _CONSULT if model.status is Status.CONSULT else ""
    return (*words, *("-" if figure is None else str(figure) for figure in figures), mark)


def _notes(found: list[FoundModel]) -> Iterator[str]:
    yield f"{len(found)} model{'s' * (len(found) > 1)}. Dimensions are in mm, and load ratings in N."
    if any(model.dynamic_load_50km_n not in (None, model.specs.dynamic_load_n) for model in found):
        yield "Dynamic ratings that a maker prints for 100 km are restated for 50 km."
    if any(model.status is Status.CONSULT for model in found):
        yield f"A model marked {_CONSULT} needs the maker's word."
