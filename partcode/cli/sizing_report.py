"""A life, and the proposals for an axis, as pages for a design review."""

from collections.abc import Iterable, Iterator, Sequence
from operator import itemgetter

import click

from partcode.cli.render import bullet_lines, coloured, table_lines
from partcode.model.axis import Axis
from partcode.model.base import Severity, Verdict
from partcode.model.figures import label_and_unit
from partcode.model.sizing import Life, Selection, Selections
from partcode.model.words import printable, sentence
from partcode.sizing.statements import ALWAYS, defaults
from partcode.sizing.wording import figure


def life_lines(life: Life, axis: Axis) -> Iterator[str]:
    yield f"{click.style(printable(life.code), bold=True)}   {life.vendor} {life.series}   {_outcome(life)}".rstrip()
    yield from _section("Axis", table_lines(list(_axis_rows(axis))))
    yield from _section("Result", table_lines(list(_result_rows(life, axis))))
    yield from _section("Block loads in N, without the load factor", _block_lines(life))
    yield from _section("Ratings of one block", table_lines(list(_rating_rows(life))))
    yield from _section("Warnings", bullet_lines(f.message for f in (*life.shortfalls, *life.warnings)))
    yield from _section("Assumptions", bullet_lines([*life.assumptions, *_defaults_taken(life.defaults)]))
    yield from _section("Sources", bullet_lines(life.sources))


def selection_lines(found: Selections, axis: Axis, details: bool) -> Iterator[str]:
    yield click.style("The smallest guide of each series that meets the requirement", bold=True)
    yield from _section("Axis", table_lines([*_axis_rows(axis), ("required", _required(axis))]))
    heading = (
        "Proposals" if axis.rails == 1 else f"Proposals; a code is one rail with its blocks, so order {axis.rails}"
    )
    yield from _section(heading, _proposal_lines(found))
    warnings = [(each.series, warning.message) for each in found for warning in each.life.warnings]
    yield from _section("Warnings", _grouped(warnings, len(found)))
    chosen = [(each.series, f"{sentence(choice.label)}: {choice.reason}") for each in found for choice in each.chosen]
    yield from _section("Chosen plainly, and yours to change", _grouped(sorted(chosen, key=itemgetter(1)), len(found)))
    yield from _section("No proposal", _grouped((each.series, each.reason) for each in found.left_out))
    unused = ["The axis's ratings are not used."] if axis.ratings else []
    more = [] if details else ["Each code also has notes, such as other blocks of its size; --details shows them."]
    yield from _section("Assumptions", bullet_lines([*ALWAYS, *_defaults_taken(list(defaults(axis))), *unused, *more]))
    for each in found if details else ():
        choices = (f"{choice.label} {choice.value or '(no symbol)'}: {choice.meaning}" for choice in each.chosen)
        notes = [*each.notes, *choices, *each.life.assumptions[len(ALWAYS) :], *each.life.sources]
        yield from _section(each.code, [*_block_lines(each.life), *bullet_lines(notes)])


def _section(heading: str, lines: Iterable[str]) -> Iterator[str]:
    if body := list(lines):
        yield from ("", click.style(heading, bold=True), *body)


def _grouped(said: Iterable[tuple[str, str]], count: int = 0) -> Iterator[str]:
    """Each text once, with the series that it is about unless those are all `count`."""
    about: dict[str, list[str]] = {}
    for series, text in said:
        about.setdefault(text, []).append(series)
    return bullet_lines(
        text if len(names) == count else f"{text} ({', '.join(names)})" for text, names in about.items()
    )


def _numbers(rows: Sequence[Sequence[str]], words: int = 0) -> Iterator[str]:
    """A table whose columns after the first `words` are aligned to the right."""
    widths = [max(map(len, column)) * (at >= words) for at, column in enumerate(zip(*rows, strict=True))]
    return table_lines([[cell.rjust(width) for cell, width in zip(row, widths, strict=True)] for row in rows])


def _outcome(life: Life) -> str:
    if life.shortfalls:
        return coloured("falls short", Verdict.INVALID)
    is_in_doubt = any(warning.severity is Severity.CONSULT for warning in life.warnings)
    words = ["meets the requirement"] * bool(life.meets_required) + ["in doubt: see the warnings"] * is_in_doubt
    return coloured(", but ".join(words), Verdict.CONSULT if is_in_doubt else Verdict.VALID) if words else ""


def _vector(parts: Iterable[float]) -> str:
    return f"[{', '.join(f'{part:g}' for part in parts)}]"


def _axis_rows(axis: Axis) -> Iterator[tuple[str, str]]:
    yield "rails", f"2, {axis.rail_spacing_mm:g} mm apart" if axis.rails > 1 else "1"
    apart = f", {axis.block_spacing_mm:g} mm apart" if axis.blocks_per_rail > 1 else ""
    yield "blocks", f"{axis.blocks_per_rail} on a rail{apart}"
    yield "mounting", f"gravity along {_vector(axis.gravity)}" if axis.gravity else axis.mounting or "horizontal"
    yield "drive", f"at {_vector(axis.drive_at_mm)} mm"
    loads = [("mass", f"{mass.kg:g} kg", mass.at_mm, mass.only) for mass in axis.masses]
    loads += [("force", f"{_vector(force.n)} N", force.at_mm, force.only) for force in axis.forces]
    for kind, amount, place, only in loads:
        yield kind, f"{amount} at {_vector(place)} mm{f', {only} only' if only else ''}"
    if move := axis.move:
        words = ("{:g} mm", "at {:g} m/s", "{:g} s to start", "{:g} s to stop", "{:g} cycles a minute")
        figures = (move.stroke_mm, move.speed_m_s, move.accelerate_s, move.brake_s, move.cycles_per_min)
        yield "move", ", ".join(text.format(value) for text, value in zip(words, figures, strict=True) if value)
    yield "factors", f"load {axis.load_factor:g}, contact {axis.contact_factor:g}"


_RESULTS = {"life_km": ("rated life", " km"), "life_h": ("in hours", " h"), "static_safety": ("static safety", "")}


def _required(axis: Axis) -> str:
    wanted = {key: getattr(axis.required, key) for key in _RESULTS}
    return ", ".join(f"{figure(v)}{_RESULTS[key][1] or ' times static safety'}" for key, v in wanted.items() if v)


def _result_rows(life: Life, axis: Axis) -> Iterator[tuple[str, str, str]]:
    for key, (label, unit) in _RESULTS.items():
        if reached := getattr(life, key):
            wanted = getattr(axis.required, key, None)
            yield label, f"{figure(reached)}{unit}", f"required: {figure(wanted)}{unit}" if wanted else ""


def _block_lines(life: Life) -> Iterator[str]:
    worst = max(round(block.mean_load_n, 6) for block in life.blocks)
    rows = [("x, mm", "y, mm", "mean", "largest", "")]
    for block in life.blocks:
        (x, y), mark = block.at_mm, "limits the life" * (round(block.mean_load_n, 6) == worst)
        rows.append((f"{x:g}", f"{y:g}", figure(block.mean_load_n), figure(block.max_load_n), mark))
    return _numbers(rows)


def _rating_rows(life: Life) -> Iterator[tuple[str, str]]:
    for name, rating in life.ratings:
        if rating:
            label, unit = label_and_unit(name)
            yield label, f"{figure(rating)}{unit}"


def _proposal_lines(found: Sequence[Selection]) -> Iterator[str]:
    rows = [("maker", "series", "order code", "shape", "height, mm", "life, km", "life, h", "static safety")]
    for each in found:
        life = each.life
        figures = (f"{each.height_mm:g}", figure(life.life_km), figure(life.life_h) if life.life_h else "-")
        rows.append((each.vendor, each.series, each.code, each.shape or "-", *figures, figure(life.static_safety)))
    return _numbers(rows, words=4)


def _defaults_taken(taken: Sequence[str]) -> list[str]:
    return [f"Defaults taken: {'; '.join(taken)}."] if taken else []
