"""Power residue symbols of any order, by reciprocity and without factoring the denominator.

    >>> import power_residue as pr
    >>> pr.is_power(3, 2, 31)
    True
    >>> pr.Character(4, 2**255 - 19)(2).exponent
    1
    >>> print(pr.symbol(7, "2 + z", [0, -3, -2]))
    z^5

z is a primitive root of unity of the order. An operand is text, a list of coefficients from the
constant term up, an integer, a Fraction, a SymPy expression, or an element or ideal of Sage's.
Everything runs in variable time.
"""

from ._native import (
    Character,
    Element,
    Error,
    FactorsNeededError,
    ParseError,
    Powers,
    Symbol,
    TooLargeError,
    __version__,
    gcd,
    hilbert,
    is_power,
    kronecker,
    root,
    roots,
    split,
    symbol,
    symbol_at_ideal,
    symbols,
)

__all__ = [
    "Character",
    "Element",
    "Error",
    "FactorsNeededError",
    "ParseError",
    "Powers",
    "Symbol",
    "TooLargeError",
    "__version__",
    "gcd",
    "hilbert",
    "is_power",
    "kronecker",
    "root",
    "roots",
    "split",
    "symbol",
    "symbol_at_ideal",
    "symbols",
]
