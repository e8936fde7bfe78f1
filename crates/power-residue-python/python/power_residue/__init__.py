"""Power residue symbols of any order, by reciprocity and without factoring the denominator.

    >>> import power_residue as pr
    >>> pr.is_power(3, 2, 31)
    True
    >>> pr.Character(4, 2**255 - 19)(2).exponent
    1
    >>> print(pr.symbol(7, "2 + z", [0, -3, -2]))
    z^5

z is a primitive root of unity of the order. An operand is text, a list of coefficients from the
constant term up, an integer, a Fraction, a SymPy expression, or an element of Sage, galois or
python-flint. One that could mean two things gives a ReadingWarning. Everything runs in variable
time.
"""

# Each module uses only those before it: _base, _doubts, _kinds, _residues, _text, _sage, _sympy,
# _operands, _batch, _values, _rings, and then the rest.
from ._doubts import ReadingWarning
from ._modular import Character, Powers, count_roots, each_root, is_power, kronecker, root, roots
from ._native import Error, FactorsNeededError, ParseError, TooLargeError, __version__
from ._rings import FiniteFieldElement
from ._symbols import extended_gcd, gcd, hilbert, split, symbol, symbol_at_ideal, symbols
from ._values import Element, Symbol

__all__ = [
    "Character", "Element", "FiniteFieldElement", "Powers", "Symbol", "__version__",
    "Error", "FactorsNeededError", "ParseError", "ReadingWarning", "TooLargeError",
    "extended_gcd", "gcd", "hilbert", "split", "symbol", "symbol_at_ideal", "symbols",
    "count_roots", "each_root", "is_power", "kronecker", "root", "roots",
]  # fmt: skip

# Pickles and `help` name the package, whichever file a name is defined in.
for _public in filter(callable, map(globals().get, __all__)):
    _public.__module__ = __name__
