"""The public `life`. It lies above `validation`, since a profile has a say in how the code is read."""

from partcode.catalogue.profile import ProfileSource
from partcode.model.sizing import Life
from partcode.sizing.axis_reader import AxisSource, load_axis
from partcode.sizing.life import life_of_text
from partcode.validation import examine_for


def life(code: str, axis: AxisSource, vendor: str | None = None, profile: ProfileSource | None = None) -> Life:
    """The load on each block, the static safety and the rated life. `code` may be a model name, such as `HGH25CA`.

    `axis` is a mapping or the path of a TOML file. Raises AxisError for a wrong axis or blocks that would overlap, and
    CodeError for a code that is invalid, that the method does not cover, or that lacks a rating. Doubts about the code
    are among the warnings.
    """
    return life_of_text(examine_for(code, vendor, profile), load_axis(axis))
