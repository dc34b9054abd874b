"""The commands series and lint."""

import sys

import click

import partcode
from partcode.catalogue.profile import Profile
from partcode.cli.common import examples, format_option, known_vendor, packs_option, profile_option, say, say_json
from partcode.lint import lint_packs
from partcode.model.words import printable


@click.command(epilog=examples("series --vendor iko"))
@click.argument("maker", metavar="[VENDOR]", required=False, callback=known_vendor)
@click.option("--vendor", callback=known_vendor, help="List only this maker's.")
@profile_option
@format_option
@packs_option
def series(maker: str | None, vendor: str | None, profile: Profile | None, output_format: str) -> None:
    """List the series that the packs describe."""
    for info in partcode.series(vendor or maker, profile):
        if output_format == "jsonl":
            say_json(info.model_dump())
        else:
            say(printable(f"{info.vendor:<8} {info.name:<12} {info.kind:<18} {info.title}"))


@click.command(epilog=examples("lint my-packs"))
@click.argument("folder", metavar="[DIR]", required=False, type=click.Path(exists=True))
@format_option
@packs_option
def lint(folder: str | None, output_format: str) -> None:
    """Check vendor packs: those in DIR, or all in use.

    DIR is a folder of packs, one vendor's folder, or one series file.
    """
    count, problems = lint_packs(folder)
    for problem in problems:
        if output_format == "jsonl":
            say_json({"file": problem.file, "entry": problem.entry, "problem": problem.problem})
        else:
            say(printable(str(problem)))
    say(f"{count} series checked, {len(problems)} problems", err=output_format == "jsonl")
    sys.exit(1 if problems else 0)
