"""Each equivalent's life on an axis, beside the original's."""

from partcode.model.advice import Equivalent
from partcode.model.axis import Axis
from partcode.model.errors import AxisError, CodeError
from partcode.model.sizing import Life
from partcode.rules.reports import Examined
from partcode.rules.verdict import examine
from partcode.sizing.life import life_of_text

_NO_PACK = "No life for {}: its maker's ratings are not covered."


def with_lives(found: list[Equivalent], original: Examined | str, axis: Axis) -> list[Equivalent]:
    """`original` is only a name if its maker has no pack. The axis's own `ratings` speak of the original alone."""
    life, reason = _life_or_reason(original, axis)
    by_the_catalogue = axis.model_copy(update={"ratings": None})
    compared = []
    for other in found:
        own = _life_or_reason(examine(other.code, other.vendor) if other.verdict else other.code, by_the_catalogue)
        lives = {"life": own[0], "life_reason": own[1], "original_life": life, "original_life_reason": reason}
        compared.append(other.model_copy(update=lives))
    return compared


def _life_or_reason(guide: Examined | str, axis: Axis) -> tuple[Life | None, str | None]:
    if isinstance(guide, str):
        return None, _NO_PACK.format(guide)
    try:
        return life_of_text(guide, axis), None
    except (CodeError, AxisError) as error:
        return None, str(error)
