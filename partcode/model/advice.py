"""What suggest, split and equivalents return."""

from partcode.model.base import Frozen, Verdict
from partcode.model.sizing import Life


class Suggestion(Frozen):
    """A code, and each change that leads to it in words. `verdict` is the code's own: valid, or consult."""

    code: str
    changes: tuple[str, ...]
    verdict: Verdict = Verdict.VALID


def changes_in_words(suggestion: Suggestion) -> str:
    """For a report: the changes, with a label if the code is not plainly valid."""
    label = ["needs the maker's word (consult)"] if suggestion.verdict is Verdict.CONSULT else []
    return "; ".join([*suggestion.changes, *label])


class OrderLine(Frozen):
    code: str
    quantity: int


class Equivalent(Frozen):
    """Another maker's guide that replaces block and rail together.

    `code` is an order code if `verdict` is valid or consult, and otherwise a model name. `verdict` is None for a
    maker without a pack.
    """

    vendor: str
    code: str
    verdict: Verdict | None
    basis: str
    differences: tuple[str, ...]
    bolts_on: bool | None = None
    """True if it takes the original's holes and threads, False if not, and None if that has to be checked."""
    life: Life | None = None
    """This and the fields below are set only for an axis. Where a life is None, its reason says why."""
    life_reason: str | None = None
    original_life: Life | None = None
    original_life_reason: str | None = None
