"""Read, check, explain, build and re-encode the order codes of linear guides and related motion parts.

Only the names in `__all__` are public. They load on first use, which keeps the command's start short.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from partcode._public import *  # noqa: F403

_HOMES = {
    "model.base": "Severity Status Verdict",
    "model.errors": "CodeError ConfigurationError OrderFileError PackError",
    "model.report": "Configuration Finding Report SeriesInfo",
    "model.explanation": "Explanation Rail RailPiece Segment Specs",
    "catalogue.library": "add_packs series",
    "codec.encode": "encode",
    "rules.verdict": "parse validate",
    "rules.order_code": "OrderCode",
    "model.advice": "Equivalent OrderLine Suggestion",
    "model.state": "FieldState Option Range State",
    "advice.explain": "explain",
    "advice.configure": "configure",
    "advice.suggest": "suggest",
    "advice.parts": "match split",
    "advice.equivalents": "equivalents",
}
_HOME_OF = {name: module for module, names in _HOMES.items() for name in names.split()}
__all__ = sorted(_HOME_OF)


def __getattr__(name: str) -> object:
    if name not in _HOME_OF:
        raise AttributeError(f"module 'partcode' has no attribute {name!r}")
    value = globals()[name] = getattr(import_module(f"partcode.{_HOME_OF[name]}"), name)
    return value
