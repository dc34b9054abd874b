"""Read, check, explain, build and re-encode the order codes of linear guides and related motion parts.

Only the names in `__all__` are public. Those that `explain` does not need load on first use, to keep its start short.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from partcode.catalogue.library import add_packs
from partcode.explanation.explain import explain
from partcode.model.base import Severity, Status, Verdict
from partcode.model.errors import AxisError, CodeError, ConfigurationError, OrderFileError, PackError, ProfileError
from partcode.model.explanation import Explanation, Rail, RailPiece, Segment, Specs
from partcode.model.report import Configuration, Finding, Report, SeriesInfo
from partcode.rules.verdict import parse
from partcode.validation import validate

if TYPE_CHECKING:
    from partcode.catalogue.listing import series
    from partcode.catalogue.profile import Profile, load_profile
    from partcode.catalogue.versions import data_version
    from partcode.codec.encode import encode
    from partcode.configurator.configure import configure
    from partcode.interchange.equivalents import equivalents
    from partcode.interchange.match import match
    from partcode.interchange.split import split
    from partcode.lifetime import life
    from partcode.lookup.search import search
    from partcode.model.advice import Equivalent, OrderLine, Suggestion
    from partcode.model.lookup import FoundModel
    from partcode.model.order import Match, RowKind, RowReport
    from partcode.model.sizing import BlockLoad, LeftOut, Life, PhaseLoad, PlainChoice, Selection, Selections
    from partcode.model.state import FieldState, Option, Range, State
    from partcode.orders.check import CheckedOrder, check
    from partcode.orders.lines import check_lines
    from partcode.preloading import preload
    from partcode.repair.suggest import suggest
    from partcode.rules.find import find
    from partcode.rules.order_code import OrderCode, OrderCodeOrConsult
    from partcode.sizing.select import select

    __version__: str

__all__ = [
    "AxisError",
    "BlockLoad",
    "CheckedOrder",
    "CodeError",
    "Configuration",
    "ConfigurationError",
    "Equivalent",
    "Explanation",
    "FieldState",
    "Finding",
    "FoundModel",
    "LeftOut",
    "Life",
    "Match",
    "Option",
    "OrderCode",
    "OrderCodeOrConsult",
    "OrderFileError",
    "OrderLine",
    "PackError",
    "PhaseLoad",
    "PlainChoice",
    "Profile",
    "ProfileError",
    "Rail",
    "RailPiece",
    "Range",
    "Report",
    "RowKind",
    "RowReport",
    "Segment",
    "Selection",
    "Selections",
    "SeriesInfo",
    "Severity",
    "Specs",
    "State",
    "Status",
    "Suggestion",
    "Verdict",
    "__version__",
    "add_packs",
    "check",
    "check_lines",
    "configure",
    "data_version",
    "encode",
    "equivalents",
    "explain",
    "find",
    "life",
    "load_profile",
    "match",
    "parse",
    "preload",
    "search",
    "select",
    "series",
    "split",
    "suggest",
    "validate",
]

_LATE = {
    "catalogue.listing": "series",
    "catalogue.profile": "Profile load_profile",
    "configurator.configure": "configure",
    "interchange.equivalents": "equivalents",
    "interchange.match": "match",
    "interchange.split": "split",
    "lookup.search": "search",
    "model.lookup": "FoundModel",
    "lifetime": "life",
    "model.sizing": "BlockLoad LeftOut Life PhaseLoad PlainChoice Selection Selections",
    "sizing.select": "select",
    "preloading": "preload",
    "repair.suggest": "suggest",
    "codec.encode": "encode",
    "model.advice": "Equivalent OrderLine Suggestion",
    "model.order": "Match RowKind RowReport",
    "model.state": "FieldState Option Range State",
    "orders.check": "CheckedOrder check",
    "rules.find": "find",
    "rules.order_code": "OrderCode OrderCodeOrConsult",
    "orders.lines": "check_lines",
    "catalogue.versions": "data_version",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name == "__version__":
            return import_module("partcode.catalogue.versions").program_version()
        for module, names in _LATE.items():
            if name in names.split():
                globals()[name] = getattr(import_module(f"partcode.{module}"), name)
                return globals()[name]
        raise AttributeError(f"module 'partcode' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
