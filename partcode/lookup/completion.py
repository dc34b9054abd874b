"""The ways in which a partly typed code can go on and still be ordered."""

import re
from collections.abc import Collection, Iterable
from functools import cache
from itertools import takewhile

from partcode.catalogue.library import library
from partcode.catalogue.profile import ProfileSource, as_profile
from partcode.codec.spelling import MAX_LENGTH, digit_gaps, fold
from partcode.configurator.search.space import Space, space_of
from partcode.lookup.continuations import Continuations
from partcode.lookup.positions import openings
from partcode.lookup.shelf import offered_series
from partcode.model.base import Status
from partcode.model.lookup import Completion
from partcode.model.words import listing

MOST_COMPLETIONS = 50
_MOST_MEANINGS = 3
_MOST_LABELS = 8
_COUNT = re.compile(r"^[0-9]+-?")
_AFTER_LETTERS = re.compile(r"[^A-Z].*", re.DOTALL)


def completions(text: str, vendor: str | None = None, profile: ProfileSource | None = None) -> list[Completion]:
    """Each adds one field to the text, or finishes the one that is begun."""
    company = as_profile(profile)
    if len(text) > MAX_LENGTH:
        return []
    folded, gaps = fold(text), digit_gaps(text)
    letters, is_past_letters = _AFTER_LETTERS.subn("", _COUNT.sub("", folded))
    shelf = (
        library().by_prefix.get(letters, [])
        if is_past_letters
        else [shelved for shelved in library().shelf if any(name.startswith(letters) for name in shelved.prefixes)]
    )
    found: list[Completion] = []
    for space in (space_of(series, company) for series in offered_series(shelf, vendor, company)):
        found += _in_series(space, folded, gaps) if folded else _beginnings(space)
    # Names go by the alphabet; later fields keep the catalogue's order.
    ordered = found if is_past_letters else sorted(found, key=lambda item: item.text)
    return _gathered(_one_for_each_text(ordered), len(folded))


def _in_series(space: Space, folded: str, gaps: Collection[int]) -> list[Completion]:
    return [item for opening in openings(space.series, folded, gaps) for item in Continuations(space, opening)]


@cache
def _beginnings(space: Space) -> tuple[Completion, ...]:
    return tuple(_in_series(space, "", ()))


def _best(items: list[Completion]) -> Completion:
    return min(items, key=lambda item: (not item.is_whole, item.status is not Status.AVAILABLE))


def _one_for_each_text(found: Iterable[Completion]) -> list[Completion]:
    by_text: dict[str, list[Completion]] = {}
    for item in found:
        by_text.setdefault(item.text, []).append(item)
    return [_joined(same) if same[1:] else same[0] for same in by_text.values()]


def _joined(items: list[Completion]) -> Completion:
    """The same text in several series or forms, or as several fields."""
    every = dict.fromkeys(item.meaning for item in items)
    meanings = [meaning for meaning in every if not any(other.startswith(f"{meaning};") for other in every)]
    more = [f"and {len(meanings) - _MOST_MEANINGS} more"] if len(meanings) > _MOST_MEANINGS else []
    ranges = sorted({run for item in items for run in item.ranges}, key=lambda run: (run.min, run.max, run.status))
    return _best(items).model_copy(
        update={"meaning": " | ".join(meanings[:_MOST_MEANINGS] + more), "ranges": tuple(ranges)}
    )


def _gathered(items: list[Completion], typed: int) -> list[Completion]:
    """The largest groups give way to their common beginning, so a short list still leads to every code."""
    groups: dict[str, list[Completion]] = {}
    for item in items:
        groups.setdefault(fold(item.text)[typed : typed + 1], []).append(item)
    for letter in sorted(groups, key=lambda letter: -len(groups[letter])):
        if sum(map(len, groups.values())) > MOST_COMPLETIONS:
            groups[letter] = [_common_beginning(groups[letter])]
    return [item for group in groups.values() for item in group]


def _common_beginning(group: list[Completion]) -> Completion:
    best = min(group, key=lambda item: item.status is not Status.AVAILABLE)
    columns = zip(*(fold(item.text) for item in group), strict=False)
    text = best.text[: len(list(takewhile(lambda column: len(set(column)) == 1, columns)))]
    whole = next((item for item in group if item.is_whole and item.text == text), None)
    label = listing(dict.fromkeys(item.label for item in group), most=_MOST_LABELS)
    about = {"text": text, "label": label, "meaning": f"{len(group)} ways on: {label}", "ranges": ()}
    return (whole or best).model_copy(update={**about, "is_whole": whole is not None})
