"""The different holes that one model is made with."""

from functools import lru_cache
from itertools import product

from partcode.catalogue.fields import FORM
from partcode.catalogue.series import Series
from partcode.configurator.search.solver import Search
from partcode.configurator.search.space import space_of
from partcode.interchange.guide import Guide, hole_options
from partcode.model.base import Value


def with_each_choice_of_holes(guide: Guide) -> tuple[Guide, ...]:
    """Its model with a symbol for every option on holes, the plainest first, and one for each kind of holes."""
    return _choices(guide.series, (*guide.model.items(), (FORM, guide.values[FORM])))


@lru_cache(maxsize=8192)
def _choices(series: Series, values: tuple[tuple[str, Value], ...]) -> tuple[Guide, ...]:
    model, names = Guide(series, dict(values)), hole_options(series)
    found: dict[object, Guide] = {}
    for symbols in product(*(series.fields[name].meanings for name in names)):
        guide = model.changed(dict(zip(names, symbols, strict=True)))
        if guide.holes not in found and Search(space_of(series), guide.values, True).solve():
            found[guide.holes] = guide
    return tuple(found.values()) or (model,)
