"""What suggest, split and equivalents return."""

from partcode.model.base import Frozen, Verdict


class Suggestion(Frozen):
    """A valid code, and each change that leads to it in words."""

    code: str
    changes: tuple[str, ...]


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
