"""Whether a cell holds a code, which is all that files and layout need to know of its text."""

import re
from collections.abc import Iterable
from enum import IntEnum
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from partcode.catalogue.library import Library, library
from partcode.codec.spelling import MAX_LENGTH
from partcode.model.base import ORDERABLE, Verdict
from partcode.rules.find import find
from partcode.rules.phrases import UNREAD, stated_quantity
from partcode.rules.verdict import examine, validate

_MAY_HOLD_CODE = re.compile(r"[^\W\d_][\W_]{0,3}\d")
_CODE_SHAPE = re.compile(r"(?<![A-Za-z\d])[A-Z]{2,6}[ -]?\d{1,3}[ -]?(?!OF )[A-Z]{1,4}[ -]?\d[A-Z\d/+-]*")
_MODEL_SHAPE = re.compile(r"(?<![A-Z\d])[A-Z]{2,5}-?\d{1,2}[A-Z]{1,4}(?![A-Z])|^\W*[A-Z]{2,5}-?\d{1,2}\W*$")
_LINK = re.compile(r"(?:https?://|www\.|(?<![\w.-])[\w.-]{1,60}\.[a-z]{2,12}/)\S+")


class Holds(IntEnum):
    NOTHING = 0
    MENTION = 1
    """A code among words that may make it something else: `Grease for MGN12H`."""
    PHRASE = 2
    """A code or model, and only words that are understood: `MGN12H guide 400 mm`."""
    CODE = 3
    """A whole code, good or bad, and no other word."""


class Content(NamedTuple):
    holds: Holds = Holds.NOTHING
    codes: tuple[str, ...] = ()
    models: tuple[str, ...] = ()
    """Those of `codes` that are not whole codes."""
    is_part: bool = False
    """Judging would take it for a part of a known series."""
    is_specific: bool = False
    """It says more than a model: it has a whole code or a length."""
    states_quantity: bool = False


_NOTHING = Content()


def content_of(cell: str) -> Content:
    return _content(library(), cell) if _MAY_HOLD_CODE.search(cell) else _NOTHING


def codes_in(cell: str) -> tuple[str, ...]:
    return content_of(cell).codes


@lru_cache(maxsize=8192)
def _content(packs: Library, cell: str) -> Content:
    """A name that might as well be a screw or a chip, such as `M5`, does not count."""
    is_long = len(cell) > MAX_LENGTH
    if not is_long and (bare := examine(cell, as_phrase=False)[0]).verdict in ORDERABLE and len(bare.code or "") > 8:
        return Content(Holds.CODE, (bare.code or cell,), is_part=True, is_specific=True)
    matches = find(cell)
    codes = tuple(dict.fromkeys(match.report.code or match.report.input for match in matches))
    models = tuple(match.report.code or "" for match in matches if match.report.verdict is Verdict.INCOMPLETE)
    is_in_a_link = _LINK.search(cell) is not None and not find(_LINK.sub(" ", cell))
    if is_long or is_in_a_link:
        return Content(Holds.MENTION, codes, models, is_part=not is_in_a_link) if codes else _NOTHING
    report = validate(cell)
    if report.verdict is Verdict.UNRECOGNIZED or not (codes or report.verdict is Verdict.INVALID):
        return Content(Holds.MENTION, codes, models) if codes else _NOTHING
    is_whole = len(models) < len(matches) or not matches
    is_bare = not matches or not any(map(str.isalnum, cell[: matches[0].span[0]] + cell[matches[0].span[1] :]))
    if any(finding.rule == UNREAD for finding in report.findings):
        holds = Holds.MENTION
    else:
        holds = Holds.CODE if is_bare and is_whole else Holds.PHRASE
    return Content(
        holds,
        codes or (cell.strip(),),
        models,
        is_part=True,
        is_specific=is_whole or any(match.length_mm for match in matches),
        states_quantity=not is_bare and stated_quantity(packs, cell, None) is not None,
    )


def codes_beyond(cell: str, judged: Iterable[str]) -> list[str]:
    """The codes of a cell that are neither in the `judged` cells nor just the model of one that is."""
    content, known = content_of(cell), [code for other in judged for code in codes_in(other)]
    models = [model for model in content.models if any(code.startswith(model.rstrip("?")) for code in known)]
    return [code for code in content.codes if code not in known and code not in models]


def is_any_code(cell: str) -> bool:
    """Whether a pack reads the cell, even as a name too short to be picked out of other text."""
    return _MAY_HOLD_CODE.search(cell) is not None and validate(cell).verdict is not Verdict.UNRECOGNIZED


def is_mixed_list(parts: list[str]) -> bool:
    """Whether a third of a list, or more, is screws, motors and the like."""
    too_many_codes = 2 * len(parts) // 3 + 1
    return bool(parts) and len(list(islice(filter(is_any_code, parts), too_many_codes))) < too_many_codes


def code_shape_in(cell: str) -> str | None:
    """Text that is built like an order code, whether or not a pack reads it: `KWE 25 C2 R640 H`."""
    found = _CODE_SHAPE.search(cell[:300])
    return found[0] if found else None


def looks_like_a_model(cell: str) -> bool:
    """Whether a word of it is built like the model of some maker's guide: `LH25AN`, `sbr20uu`."""
    return bool(_MODEL_SHAPE.search(cell[:300].upper()) or code_shape_in(cell.upper()))
