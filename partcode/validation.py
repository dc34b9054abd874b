"""The public `validate`: the catalogue's verdict and, with a profile, the company's."""

from typing import TYPE_CHECKING

from partcode.model.report import Report
from partcode.rules.reports import Examined
from partcode.rules.verdict import examine

if TYPE_CHECKING:
    from partcode.catalogue.profile import ProfileSource


def validate(text: str, vendor: str | None = None, profile: "ProfileSource | None" = None) -> Report:
    """Judges a code, or a phrase around one, against the catalogue. Reports every fault, and raises on no text."""
    return (examine(text, vendor) if profile is None else examine_for(text, vendor, profile))[0]


def examine_for(text: str, vendor: str | None, profile: "ProfileSource | None") -> Examined:
    if profile is None:
        return examine(text, vendor)
    # A cold start without a profile should not wait for the search for equivalents.
    from partcode.catalogue.profile import load_profile
    from partcode.interchange.offering import under_profile

    return under_profile(examine(text, vendor), load_profile(profile))
