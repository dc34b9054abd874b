"""Finds what is wrong in a pack, and names the file and the entry."""

import os
from collections.abc import Iterator
from pathlib import Path

from partcode.catalogue.comparisons import read_comparisons
from partcode.catalogue.files import Place
from partcode.catalogue.library import Library, Shelved, library, vendor_folders
from partcode.lint.codes import code_problems, comparison_problems
from partcode.lint.entries import entry_problems
from partcode.lint.figures import figure_problems
from partcode.lint.kinds import kind_problems
from partcode.lint.sizing import sizing_problems
from partcode.model.errors import PackError
from partcode.rules.rulebook import rulebook_of


def lint_packs(folder: str | os.PathLike[str] | None = None) -> tuple[int, list[PackError]]:
    """How many series were read, and their problems. `folder` may also be one series file."""
    packs, target = library(), Path(folder).resolve() if folder is not None else None
    if target is not None:
        root = target.parent if target.is_file() else target
        new = [path for path in vendor_folders(root) if not any(path in v.folders for v in packs.vendors.values())]
        # A whole pack under a known vendor's name is an edited copy of it, and is checked in its place.
        copies = {path.name.lower() for path in new if (path / "pack.toml").is_file()}
        kept = [path for key, v in packs.vendors.items() if key not in copies for path in v.folders[::-1]]
        packs = Library([*kept, *new]) if new else packs

    def concerned(path: Path) -> bool:
        return target is None or path.is_relative_to(target)

    shelf = [shelved for shelved in packs.shelf if concerned(shelved.path)]
    problems = [problem for problem in packs.problems if concerned(Path(problem.file))]
    names: set[tuple[str, str]] = set()
    for shelved in shelf:
        try:
            if (name := (shelved.vendor.key, shelved.info.name.upper())) in names:
                raise Place(shelved.path, "name").error(f"another series is called {shelved.info.name}")
            names.add(name)
            problems += _series_problems(packs, shelved)
        except PackError as problem:
            problems.append(problem)
    for vendor in packs.vendors.values():
        try:
            if any(map(concerned, vendor.folders)):
                problems += comparison_problems(packs, read_comparisons(vendor))
                problems += sizing_problems(packs, vendor)
        except PackError as problem:
            problems.append(problem)
    return len(shelf), list({str(problem): problem for problem in problems}.values())


def _series_problems(packs: Library, shelved: Shelved) -> Iterator[PackError]:
    series = shelved.load()
    rulebook_of(series)
    yield from entry_problems(packs, series)
    yield from figure_problems(series)
    yield from kind_problems(series)
    yield from code_problems(packs, series)
