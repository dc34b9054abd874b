"""A dictionary that works out what it lacks. On the path of every call it is quicker than `lru_cache`."""

from collections.abc import Callable
from typing import TypeVar

_Key = TypeVar("_Key")
_Value = TypeVar("_Value")


class Derived(dict[_Key, _Value]):
    def __init__(self, derive: Callable[[_Key], _Value], most: int = 2048) -> None:
        self._derive, self._most = derive, most

    def __missing__(self, key: _Key) -> _Value:
        if len(self) >= self._most:
            self.clear()
        value = self[key] = self._derive(key)
        return value
