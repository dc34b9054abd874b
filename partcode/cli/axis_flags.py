"""An axis from a file, from flags, or from a file with some values replaced by flags."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any, TypeVar, get_args

import click

from partcode.cli.common import Failure, say
from partcode.model.axis import Axis, Mounting
from partcode.model.errors import AxisError
from partcode.model.words import quoted
from partcode.sizing.axis_reader import checked_axis, read_axis_file

_Command = TypeVar("_Command", bound=Callable[..., Any])

_FLAGS: dict[str, tuple[str, Any, str]] = {
    "rails": ("--rails", int, "1 or 2."),
    "blocks_per_rail": ("--blocks", int, "Blocks on each rail."),
    "rail_spacing_mm": ("--rail-spacing", float, "Centre to centre, in mm."),
    "block_spacing_mm": ("--block-spacing", float, "Centre to centre, in mm."),
    "mounting": ("--mounting", click.Choice(get_args(Mounting)), "Horizontal unless given."),
    "masses": ("--mass", str, "A mass and its centre in mm. May be repeated."),
    "forces": ("--force", str, "A force in N and where it acts. May be repeated."),
    "drive_at_mm": ("--drive-at", str, "The screw or belt, in mm."),
    "load_factor": ("--load-factor", float, "For shock and vibration; 1.5 unless given."),
    "contact_factor": ("--contact-factor", float, "For blocks that touch; 1 unless given."),
    "move.stroke_mm": ("--stroke", float, "In mm."),
    "move.speed_m_s": ("--speed", float, "The top speed, in m/s."),
    "move.accelerate_s": ("--accelerate", float, "The time to reach it, in s."),
    "move.brake_s": ("--brake", float, "The time to stop, in s."),
    "move.cycles_per_min": ("--cycles-per-min", float, "A cycle is there and back."),
    "required.life_km": ("--life-km", float, "The least life, in km."),
    "required.life_h": ("--life-h", float, "The least life, in hours."),
    "required.static_safety": ("--static-safety", float, "The least static safety."),
}
"""By the key of the axis that each one sets."""
_PATTERNS = {"masses": "KG@X,Y,Z", "forces": "FX,FY,FZ@X,Y,Z", "drive_at_mm": "Y,Z"}
_LISTS = ("masses", "forces")
_RIVALS = {"mounting": "gravity", "life_km": "life_h", "life_h": "life_km"}


def takes_an_axis(command: _Command) -> _Command:
    for key, (flag, kind, words) in reversed(_FLAGS.items()):
        option = click.option(
            flag, key.split(".")[-1], type=kind, multiple=key in _LISTS, metavar=_PATTERNS.get(key), help=words
        )
        command = option(command)
    return click.argument("axis_file", metavar="[AXIS.toml]", required=False)(command)


def axis_from(path: str | None, flags: Mapping[str, Any]) -> Axis:
    given = {name: value for name, value in flags.items() if value not in (None, ())}
    if path is None and not given:
        raise Failure("Give an axis: a TOML file, or flags such as --rails, --blocks and --mass; see --help.")
    data = {} if path is None else read_axis_file(path)
    for key in _FLAGS:
        table, _, name = key.rpartition(".")
        if name in given and isinstance(home := data.setdefault(table, {}) if table else data, dict):
            if name in _RIVALS and _RIVALS[name] not in given:
                home.pop(_RIVALS[name], None)
            home[name] = _as_in_a_file(name, given[name])
    return checked_axis(data)


def _as_in_a_file(name: str, value: Any) -> Any:
    if name not in _LISTS:
        return _numbers(name, value)[0] if name in _PATTERNS else value
    loads = []
    for amount, *place in (_numbers(name, text) for text in value):
        if not place:
            say(f"A {_FLAGS[name][0]} without @X,Y,Z acts at 0,0,0, the centre of the blocks.", err=True)
        load = {"kg": amount[0]} if name == "masses" else {"n": amount}
        loads.append({**load, "at_mm": place[0] if place else [0, 0, 0]})
    return loads


def _numbers(name: str, text: str) -> list[list[float]]:
    """The numbers before and after the @, if there is one."""
    counts = [len(group.split(",")) for group in _PATTERNS[name].split("@")]
    with suppress(ValueError):
        groups = [[float(number) for number in group.split(",")] for group in text.split("@")]
        if list(map(len, groups)) == counts[: len(groups)]:
            return groups
    raise Failure(f"{_FLAGS[name][0]} takes {_PATTERNS[name]} with decimal points and no units, not {quoted(text)}.")


@contextmanager
def naming_flags(path: str | None) -> Iterator[None]:
    """An error names a key of the axis. Who gave no file is also told the flags for it."""
    try:
        yield
    except AxisError as error:
        named = error.field.partition("[")[0]
        flags = [flag for key, (flag, *_) in _FLAGS.items() if named in (key, key.partition(".")[0])]
        raise Failure(f"{error} See {', '.join(flags)}." if flags and path is None else error) from None
