"""What the public classes have in common."""

from typing import Any

from ._native import FieldValue


class Frozen:
    """An object that its arguments determine."""

    __slots__ = ()

    def __reduce__(self: Any) -> tuple[Any, ...]:
        return type(self), self.__getnewargs__()


class Result(Frozen):
    """A result that is an operand again."""

    __slots__ = ()
    _value: FieldValue
