"""The residues, finite fields and polynomials modulo p of Sage, galois, python-flint and SymPy."""

import gc
import operator
import sys
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, cast

from ._doubts import warn
from ._kinds import cached, is_a, several, tower


class Parent(NamedTuple):
    """The integers modulo n, or the polynomials over them, perhaps modulo a monic one."""

    modulus: int
    # Its own kind of element, from an int or else from a list of coefficients.
    make: Callable[[Any], Any] | None = None
    # From the constant term up, as all lists here are.
    polynomial: list[int] | None = None
    variable: str = "x"


class Residue(NamedTuple):
    parent: Parent
    # An int just if the parent is the integers modulo n.
    value: int | list[int]


def parent_of(ring: Any) -> Parent | None:
    """What a finite field, or a ring of integers modulo n, of another library is."""
    if is_a(ring, "sage", "Parent"):
        return _sage_parent(ring)
    if is_a(ring, "galois", "FieldArrayMeta"):
        return _galois_parent(ring)
    if is_a(ring, "flint", "fmpz_mod_ctx"):
        return Parent(int(ring.modulus()), ring)
    if is_a(ring, "flint", "fq_default_ctx"):
        if ring.degree() == 1:
            return Parent(int(ring.prime()), ring)
        return Parent(int(ring.prime()), ring, _ints(ring.modulus().coeffs()), str(ring.gen()))
    if is_a(ring, "sympy", "FiniteField"):
        if sys.modules["sympy"].perfect_power(ring.mod):
            warn("SymPy's GF(p^k) is the integers modulo p^k; for the field, give its polynomial")
        return Parent(int(ring.mod), ring)
    return None


def residue_of(x: Any) -> Residue | None:
    """What an element of such a ring, or a polynomial modulo n, is. None for any other object."""
    if type(x) in (int, str, list):
        return None
    if hasattr(type(x), "_as_residue"):
        # It is our own FiniteFieldElement.
        return cast(Residue, x._as_residue())
    if is_a(x, "sage"):
        return _sage(x) if is_a(x, "sage", "Element") else None
    if is_a(x, "galois", "FieldArray", "Poly"):
        return _galois(x)
    if is_a(x, "flint"):
        return _flint(x)
    if is_a(x, "sympy", "Poly") and x.domain.is_FiniteField and x.is_univariate:
        parent = Parent(int(x.domain.mod), variable=str(x.gen))
        return Residue(parent, _ints(reversed(x.all_coeffs())))
    if hasattr(x, "modulus") and (hasattr(x, "__index__") or hasattr(x, "__int__")):
        modulus = x.modulus() if callable(x.modulus) else x.modulus
        make = type(x) if is_a(x, "sympy", "ModularInteger") else None
        return Residue(Parent(operator.index(modulus), make), int(x))
    return None


def _ints(values: Iterable[Any]) -> list[int]:
    return list(map(int, values))


@cached
def _sage_parent(ring: Any) -> Parent | None:
    if is_a(ring, "sage", "IntegerModRing_generic"):
        return Parent(int(ring.characteristic()), ring)
    is_extension = is_a(ring, "sage", "FiniteField", "PolynomialQuotientRing_generic")
    if not is_extension or not is_a(ring.base_ring(), "sage", "IntegerModRing_generic"):
        return None
    polynomial = ring.modulus().monic()

    def make(coefficients: list[int]) -> Any:
        return ring(polynomial.parent()(coefficients))

    return Parent(int(ring.characteristic()), make, _ints(polynomial.list()), ring.variable_name())


def _sage(x: Any) -> Residue | None:
    ring = x.parent()
    if (parent := _sage_parent(ring)) is not None:
        if parent.polynomial is None:
            return Residue(parent, int(x))
        lifted = x.polynomial() if is_a(ring, "sage", "FiniteField") else x.lift()
        return Residue(parent, _ints(lifted.list()))
    if is_a(x, "sage", "Polynomial") and is_a(ring.base_ring(), "sage", "IntegerModRing_generic"):
        parent = Parent(int(ring.characteristic()), variable=ring.variable_name())
        return Residue(parent, _ints(x.list()))
    return None


def _digits(number: int, base: int) -> list[int]:
    """galois numbers a polynomial by taking its coefficients as digits."""
    digits = []
    while number:
        number, digit = divmod(number, base)
        digits.append(digit)
    return digits


@cached
def _galois_parent(field: Any) -> Parent:
    prime = int(field.characteristic)
    if field.degree == 1:
        return Parent(prime, field)

    def make(coefficients: list[int]) -> Any:
        return field(sum(c * prime**k for k, c in enumerate(coefficients)))

    return Parent(prime, make, _digits(int(field.irreducible_poly), prime))


def _galois(x: Any) -> Residue:
    if is_a(x, "galois", "Poly"):
        if x.field.degree > 1:
            raise tower("a polynomial must have its coefficients in a prime field")
        parent = Parent(int(x.field.characteristic))
        return Residue(parent, _digits(int(x), parent.modulus))
    if x.ndim:
        # Its vectors start at the highest power, so it is never taken as coefficients.
        raise several(x)
    parent = _galois_parent(type(x))
    return Residue(parent, _digits(int(x), parent.modulus) if parent.polynomial else int(x))


def _flint(x: Any) -> Residue | None:
    if is_a(x, "flint", "nmod", "fmpz_mod"):
        # Only the first of them tells its modulus.
        return Residue(Parent(int(x * 0 - 1) + 1, lambda y: x * 0 + y), int(x))
    if is_a(x, "flint", "nmod_poly", "fmpz_mod_poly"):
        return Residue(Parent(int(x.modulus())), _ints(x.coeffs()))
    if is_a(x, "flint", "fq_default_poly"):
        raise tower("a polynomial must be an nmod_poly or an fmpz_mod_poly")
    if is_a(x, "flint", "fq_default"):
        # No attribute gives the field, but the element holds a reference to it.
        for parent in filter(None, map(parent_of, gc.get_referents(x))):
            coefficients = _ints(x.to_list())
            return Residue(parent, coefficients if parent.polynomial else sum(coefficients))
    return None
