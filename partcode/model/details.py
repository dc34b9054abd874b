"""A finding's facts as data."""

from typing import NoReturn

from pydantic import GetCoreSchemaHandler
from pydantic_core.core_schema import CoreSchema, no_info_after_validator_function

from partcode.model.base import Value

Detail = Value | bool | tuple[Value, ...]


class Details(dict[str, Detail]):
    """A dict, so that `json.dumps` takes it, but read-only, so that findings can be hashed and shared."""

    __slots__ = ()

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))

    def __reduce__(self) -> tuple[type["Details"], tuple[dict[str, Detail]]]:
        return Details, (dict(self),)

    @classmethod
    def __get_pydantic_core_schema__(cls, source: object, handler: GetCoreSchemaHandler) -> CoreSchema:
        return no_info_after_validator_function(cls, handler.generate_schema(dict[str, Detail]))

    def _refuse(self, *args: object, **kwargs: object) -> NoReturn:
        raise TypeError("A finding's details cannot be changed; copy them with dict().")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse


NO_DETAILS = Details()
