"""The commands life and select."""

import sys
from typing import Any

import click

import partcode
from partcode.catalogue.profile import Profile
from partcode.cli.axis_flags import axis_from, naming_flags, takes_an_axis
from partcode.cli.common import (
    examples,
    finish,
    format_option,
    known_vendor,
    packs_option,
    profile_option,
    say,
    say_json,
    vendor_option,
)
from partcode.cli.render import wrapped
from partcode.cli.sizing_report import life_lines, selection_lines
from partcode.model.base import VERDICT_AT_BEST

_LAYOUT = "--rails 2 --blocks 2 --rail-spacing 300 --block-spacing 250 --mass 120@40,-30,130"


@click.command(epilog=examples("life HGH25CA axis.toml", f"life HGH25CA {_LAYOUT}"))
@click.argument("code")
@takes_an_axis
@vendor_option
@profile_option
@format_option
@packs_option
def life(
    code: str, axis_file: str | None, vendor: str | None, profile: Profile | None, output_format: str, **flags: Any
) -> None:
    """Give the block loads, static safety and life of a guide on an axis.

    CODE may be a model name. A flag replaces the file's value. x runs along the rails, y across, and z away from the
    bed, from the centre of the blocks. Exit status 1: the guide falls short; 3: a warning puts the result in doubt.
    """
    with naming_flags(axis_file):
        axis = axis_from(axis_file, flags)
        result = partcode.life(code, axis, vendor, profile)
    if output_format == "jsonl":
        say_json(result.model_dump(mode="json"))
    else:
        say("\n".join(life_lines(result, axis)))
    finish(VERDICT_AT_BEST[finding.severity] for finding in (*result.shortfalls, *result.warnings))


@click.command(epilog=examples("select axis.toml --shape flange", f"select {_LAYOUT} --stroke 500 --life-km 20000"))
@takes_an_axis
@click.option("--vendor", callback=known_vendor, help="Only this maker's.")
@click.option("--shape", metavar="flange|square|side", help="Only blocks of this shape.")
@click.option("--max-height", "max_height_mm", type=float, metavar="MM", help="Greatest assembled height.")
@click.option("--details", is_flag=True, help="Add each proposal's notes, block loads and sources.")
@profile_option
@format_option
@packs_option
def select(
    axis_file: str | None,
    vendor: str | None,
    shape: str | None,
    max_height_mm: float | None,
    details: bool,
    profile: Profile | None,
    output_format: str,
    **flags: Any,
) -> None:
    """Propose the smallest guide of each series that meets an axis's requirement.

    A flag replaces the file's value. x runs along the rails, y across, and z away from the bed, from the centre of the
    blocks. Exit status 1: no guide fits.
    """
    with naming_flags(axis_file):
        axis = axis_from(axis_file, flags)
        found = partcode.select(axis, vendor, shape, max_height_mm, profile)
    if found.reason:
        say("\n".join(wrapped(found.reason, 0)), err=True)
        sys.exit(1)
    if output_format == "jsonl":
        for selection in found:
            say_json(selection.model_dump(mode="json"))
    else:
        say("\n".join(selection_lines(found, axis, details)))
