"""SymPy's expressions, in which the root of unity z is exp(2πi/m)."""

import math
import sys
from collections.abc import Iterable
from fractions import Fraction
from typing import Any, NamedTuple

from . import _sage
from ._kinds import cached, is_a
from ._native import Field
from ._text import RESIDUE, listed, rational

# The most that the degrees of a field and of a constant may multiply to. SymPy factors a polynomial
# of that degree, in a time that can be exponential.
_MOST_DEGREE = 48


class Context(NamedTuple):
    """Where an operand is read."""

    order: int = 2
    field: Field | None = None
    sage_field: Any = None


class _NotInField(TypeError):
    pass


def text(value: Any, context: Context) -> str:
    if is_a(value, "sympy", "DomainElement"):
        if getattr(value.parent(), "domain", value.parent()).is_FiniteField:
            raise TypeError(RESIDUE)
        value = value.as_expr() if hasattr(value, "as_expr") else value.parent().to_sympy(value)
    try:
        return _expression(value, context)
    except _NotInField:
        pass
    try:
        # A product can lie in a field that its factors do not, as I*(sqrt(3) + I) does at order 3.
        return _expression(value.as_expr().expand(multinomial=False), context)
    except _NotInField as error:
        raise TypeError(*error.args) from None


def converted(order: int, terms: Iterable[tuple[int, int | Fraction]]) -> Any:
    """The sum of c*z^k over the pairs (k, c)."""
    sympy = sys.modules["sympy"]
    return sympy.Add(*(c * sympy.exp(2 * sympy.pi * sympy.I * k / order) for k, c in terms))


def _expression(value: Any, context: Context) -> str:
    kind = type(value).__name__
    if kind == "AlgebraicNumber":
        # Its polynomial alone would not tell it from its conjugates.
        raise TypeError(
            "write an AlgebraicNumber in a variable, and give its polynomial as `field`"
        )
    if kind in ("Poly", "PurePoly"):
        if value.domain.is_FiniteField:
            raise TypeError(RESIDUE)
        return _expression(value.as_expr(), context)
    if kind == "Add":
        return f"({' + '.join(_expression(term, context) for term in value.args)})"
    if kind == "Mul":
        # SymPy splits sqrt(-3) into sqrt(3) and I, so the constants are taken together.
        constants = [factor for factor in value.args if _is_constant(factor)]
        factors = [_expression(f, context) for f in value.args if f not in constants]
        return f"({'*'.join(factors + ([_constant(constants, context)] if constants else []))})"
    if kind == "Pow" and value.exp.is_Integer:
        return f"({_expression(value.base, context)})^{rational(value.exp)}"
    if getattr(value, "is_Symbol", False):
        if not value.name.replace("_", "").isalnum() or value.name[0].isdigit():
            raise TypeError(f"the name of the symbol {value.name!r} is not one word")
        return str(value.name)
    return _constant([value], context) if _is_constant(value) else rational(value)


def _is_constant(value: Any) -> bool:
    """Whether it is an irrational number that is no sum, product or integer power."""
    if not getattr(value, "is_number", False) or value.is_Number:
        return False
    is_compound = value.is_Add or value.is_Mul or (value.is_Pow and value.exp.is_Integer)
    return not is_compound and type(value).__name__ != "AlgebraicNumber"


def _constant(factors: list[Any], context: Context) -> str:
    written = _in_roots_of_unity(factors, context.order)
    product = math.prod(factors)
    if written is None and (field := context.field) is not None:
        root = tuple(Fraction(*c) for c in field.root.coefficients())
        written = _in_field(product, tuple(field.polynomial), field.order, root, context.sage_field)
    if written is None:
        raise _NotInField(f"{product} does not lie in the field")
    return written


def _in_roots_of_unity(factors: list[Any], order: int) -> str | None:
    """A product of square roots of integers and of roots of unity, if it lies in Q(z)."""
    radicand, half_turns = 1, Fraction(0)
    for factor in factors:
        base, exponent = factor.as_base_exp()
        ratio, rest = exponent.as_coeff_Mul()
        if not ratio.is_Rational:
            return None
        if (base == -1 and rest == 1) or (str(base), str(rest)) == ("E", "I*pi"):
            half_turns += Fraction(ratio.p, ratio.q)
        elif base.is_Integer and base > 0 and 2 * exponent == 1:
            radicand *= int(base)
        else:
            return None
    # Unlike `i` and `zeta`, the names 𝑖 and 𝜁 are nobody's variable.
    parts = []
    for p in range(2, order + 1):
        if order % p or any(p % d == 0 for d in range(2, p)):
            continue
        while radicand % p**2 == 0:
            radicand //= p**2
            parts.append(str(p))
        if radicand % p == 0 and p == 2 and order % 4 == 0:
            radicand //= 2
            parts.append("(1 + 𝑖)")
            half_turns -= Fraction(1, 4)
        elif radicand % p == 0 and p > 2:
            # Gauss's sum is sqrt(p) for p = 1 mod 4, and otherwise i*sqrt(p).
            radicand //= p
            parts.append(f"({' + '.join(f'𝜁^{k * k * order // p % order}' for k in range(p))})")
            half_turns -= Fraction(p % 4 == 3, 2)
    if math.isqrt(radicand) ** 2 != radicand:
        return None
    # For an odd order, a half turn more is a sign.
    for sign, power in ((1, half_turns * order / 2), (-1, (half_turns + 1) * order / 2)):
        if power.denominator == 1:
            root = f"{'(-1)' if order == 2 else '𝜁'}^{power % order}"
            return f"({'*'.join([rational(sign * math.isqrt(radicand)), *parts, root])})"
    return None


@cached
def _in_field(
    constant: Any, polynomial: tuple[int, ...], order: int, root: tuple[Any, ...], sage_field: Any
) -> str | None:
    """An algebraic number, if it lies in the field under the embedding that `_variable` chooses."""
    sympy = sys.modules["sympy"]
    t = sympy.Dummy()
    f = sympy.Poly(polynomial[::-1], t)
    if constant.has(sympy.Float) or not constant.is_algebraic or not f.is_irreducible:
        return None
    minimal = sympy.minimal_polynomial(constant, t, polys=True)
    if f.degree() % minimal.degree():
        return None
    if f.degree() * minimal.degree() > _MOST_DEGREE:
        raise TypeError(f"the field is too large to find {constant} in; write it in the variable")
    factors = minimal.set_domain(sympy.QQ.alg_field_from_poly(f)).factor_list()[1]
    conjugates = [
        [sympy.QQ.to_sympy(c) for c in (-g.monic().rep.TC()).to_list()[::-1]]
        for g, _ in factors
        if g.degree() == 1
    ]
    # These are exact. Digits only tell which of them is meant, and far exceed what that takes.
    numbers = [*polynomial, *root, *minimal.coeffs(), *(c for each in conjugates for c in each)]
    bits = max(int(n).bit_length() for c in numbers for n in (c.numerator, c.denominator))
    digits = 60 + 2 * f.degree() * bits
    variable = _variable(f, order, root, sage_field, digits)
    matches = [c for c in conjugates if _is_near(c, variable, constant, digits)]
    return listed(matches[0]) if len(matches) == 1 else None


def _is_near(coefficients: Any, variable: Any, target: Any, digits: int) -> bool:
    value = 0
    for c in reversed(coefficients):
        value = (value * variable + c).expand()
    return bool(abs((value - target.evalf(digits)).expand()) * 10 ** (digits // 2) < 1)


def _variable(f: Any, order: int, root: Any, sage_field: Any, digits: int) -> Any:
    """The complex root of f that the variable stands for.

    It makes z exp(2πi/order). Of those that do, it is that of Sage's embedding, or else the one
    with the greatest real part, and then the greatest imaginary part.
    """
    sympy = sys.modules["sympy"]
    zeta = sympy.exp(2 * sympy.pi * sympy.I / order)
    roots = f.nroots(digits, maxsteps=20 * digits)
    roots = [x for x in roots if _is_near(root, x, zeta, digits)]
    if (interval := _sage.embedded_generator(sage_field, 4 * digits)) is not None:
        parts = interval.center().real(), interval.center().imag()
        re, im = (sympy.Rational(*map(int, part.as_integer_ratio())) for part in parts)
        return min(roots, key=lambda x: abs(x - re - im * sympy.I))
    most = max(map(sympy.re, roots))
    return max((x for x in roots if (most - sympy.re(x)) * 10 ** (digits // 2) < 1), key=sympy.im)
