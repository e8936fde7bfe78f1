"""What the public classes have in common."""

from fractions import Fraction
from typing import Any

from ._native import FieldValue


def _without_decimals(x: Any) -> Any:
    """An argument with its numbers as hexadecimal text, which every class reads too."""
    if isinstance(x, (int, Fraction)):
        return f"{x.numerator:#x}/{x.denominator:#x}"
    return list(map(_without_decimals, x)) if isinstance(x, list) else x


class Frozen:
    """An object that its arguments determine."""

    __slots__ = ()

    def __reduce_ex__(self: Any, protocol: Any) -> tuple[Any, ...]:
        # The oldest protocols write decimal digits, of which Python allows only some thousands.
        arguments = self.__getnewargs__()
        return type(self), tuple(map(_without_decimals, arguments)) if protocol < 2 else arguments


class Result(Frozen):
    """A result in a number field, which is an operand again."""

    __slots__ = ()

    @property
    def _value(self) -> FieldValue:
        raise NotImplementedError
