"""The guides that `select` tries in a series, from the smallest up."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cache

from partcode.catalogue.fields import FORM, RAIL_LENGTH, without_blanks
from partcode.catalogue.figures import number
from partcode.catalogue.series import Series
from partcode.configurator.search.solver import Search
from partcode.configurator.search.space import space_of
from partcode.lookup.catalogue_models import CatalogueModel, models_of
from partcode.model.errors import CodeError
from partcode.sizing.guide import Guide, guide_of

SET, BLOCKS = "set", "blocks"


@dataclass(frozen=True, slots=True, eq=False)
class Candidate:
    model: CatalogueModel
    guide: Guide
    height_mm: float
    is_orderable: bool
    """Whether some set of it is valid."""


@cache
def candidates_of(series: Series) -> tuple[Candidate, ...]:
    """The models that are sold as sets, that the method covers, and whose size is known."""
    if SET not in series.forms or not series.forms[SET].fields >= {BLOCKS, RAIL_LENGTH}:
        return ()
    found = []
    for model in (model for model in models_of(series) if SET in model.forms):
        with suppress(CodeError):
            # Writing the name of every model would take as long as all the rest.
            guide = guide_of(series.name, series, {**model.choices, FORM: SET}, is_finished=False)
            if (height := number(guide.figures, "height_mm")) and guide.length_mm and guide.width_mm:
                is_orderable = Search(space_of(series), guide.values, lenient=False).solve() is not None
                found.append(Candidate(model, guide, height, is_orderable))
    return tuple(sorted(found, key=_smallness))


def _smallness(candidate: Candidate) -> tuple[float, ...]:
    """Within one size the ordinary blocks come first: not bolted from the side, not stainless, with fewest symbols."""
    model, guide = candidate.model, candidate.guide
    fields = guide.series.fields
    is_stainless = any("stainless" in fields[name].traits_of(value) for name, value in model.choices.items())
    return (
        model.size or 0,
        number(guide.figures, "rail_width_mm") or 0,
        model.shape == "side",
        is_stainless,
        len(without_blanks(model.choices)),
        guide.length_mm or 0,
        candidate.height_mm,
        guide.width_mm or 0,
    )
