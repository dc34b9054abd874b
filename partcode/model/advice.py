"""What suggest, split and equivalents return."""

from partcode.model.base import Frozen, Verdict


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
