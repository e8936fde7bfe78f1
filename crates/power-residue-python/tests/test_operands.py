"""What is taken as an operand, and what is refused."""

import sys
from decimal import Decimal
from fractions import Fraction

import pytest

import power_residue as pr

B = [0, -3, -2]


def test_every_form_of_an_element_means_the_same():
    forms = ["2 + z", [2, 1], (2, 1), range(2, 0, -1), [Fraction(2), True], ["1 + 1", 1]]
    forms += [pr.Element(7, "2 + z"), [2, 0, 0, 0, 0, 0, 0, 0, 1]]
    assert [pr.symbol(7, a, B).exponent for a in forms] == [5] * len(forms)
    assert pr.symbol(7, [Fraction(2, 3), Fraction(1, 3)], B) == pr.symbol(7, "(2 + z)/3", B)
    assert pr.symbol(7, [], B) == 0


def test_an_element_keeps_its_value_and_its_root():
    element = pr.Element(3, "z", field="z^4 - z^2 + 1")
    assert pr.Element(3, element, field="x^4 - x^2 + 1").coefficients == [0, 1, 0, 0]
    field = {"field": "x^2 + x + 1", "zeta": "x^2"}
    assert pr.symbol(3, pr.Element(3, "x", **field), 5) == pr.symbol(3, "x", 5, **field)
    assert pr.Character(3, 31)(pr.gcd(3, -6, 9)).exponent == 1


def test_integers_of_other_libraries():
    numpy, gmpy2 = pytest.importorskip("numpy"), pytest.importorskip("gmpy2")
    chi = pr.Character(numpy.int8(3), gmpy2.mpz(31))
    assert (
        chi.exponents(numpy.arange(4)) == chi.exponents(map(gmpy2.mpz, range(4))) == [None, 0, 0, 1]
    )
    assert chi(gmpy2.mpq(1, 3)).exponent == 2
    assert chi(numpy.uint64(2**64 - 1)) == chi(2**64 - 1) == chi(numpy.array(2**64 - 1))
    assert pr.symbol(7, numpy.array([2, 1]), [gmpy2.mpz(c) for c in B]).exponent == 5
    assert pr.symbol(2, gmpy2.mpz(3), numpy.int64(7)) == -1
    assert pr.symbol(7, numpy.poly1d([1, 2]), B).exponent == 5
    for inexact in (numpy.float32(2), numpy.array([2.0, 1.0]), gmpy2.mpfr(2)):
        with pytest.raises(TypeError, match="rounded"):
            pr.symbol(7, inexact, B)


def test_sympy_expressions():
    sympy = pytest.importorskip("sympy")
    x, z = sympy.symbols("x z")
    zeta = sympy.exp(2 * sympy.pi * sympy.I / 7)
    for a in (2 + z, sympy.Poly(2 + z), (2 + z) ** 8 / z**7, 2 + zeta, sympy.Matrix([2, 1])):
        assert pr.symbol(7, a, -3 * z - 2 * z**2).exponent == 5
    assert pr.symbol(7, 2 + zeta**5, B) == pr.symbol(7, "2 + z^5", B)
    assert pr.symbol(7, 2 + sympy.root(-1, 7), B) == pr.symbol(7, "2 - z^4", B)
    assert pr.gcd(4, sympy.Integer(5), 2 + sympy.I) == pr.gcd(4, 5, "2 + i")
    assert pr.symbol(2, x, "(3, 1 + x)", field=x**2 + 5) == -1
    assert pr.Element(4, sympy.I, field="i^2 + 4").coefficients == [0, Fraction(1, 2)]
    assert pr.hilbert(2, sympy.Rational(-1, 4), -1, at=sympy.oo) == -1
    with pytest.raises(TypeError, match="rounded"):
        pr.symbol(7, 2.0 + z, B)
    unread = [sympy.sqrt(2), sympy.sin(z), sympy.pi, 2**z, sympy.Symbol("1 + z")]
    for foreign in [*unread, sympy.AlgebraicNumber(-sympy.I), sympy.Poly(z + 6, modulus=7)]:
        with pytest.raises(TypeError):
            pr.symbol(7, foreign, B)


def test_the_limit_on_decimal_digits_never_bites():
    big = 3**30_000
    assert big > 10 ** getattr(sys, "get_int_max_str_digits", lambda: 4300)()
    assert pr.gcd(4, -big, [2 * big, big]) == big
    assert pr.symbol(7, Fraction(big, 2), B) == pr.symbol(7, "3^30000/2", B)
    assert pr.root(1, -1, big) == big - 1


@pytest.mark.parametrize("inexact", [2.0, 1e300, 2 + 1j, Decimal(2), [2.0, 1]])
def test_a_float_is_refused_with_the_reason(inexact):
    with pytest.raises(TypeError, match="rounded"):
        pr.symbol(7, inexact, B)
    with pytest.raises(TypeError, match="rounded"):
        pr.Character(3, 31)(inexact)


@pytest.mark.parametrize("other", [None, b"2", {2, 1}, {2: 1}, [[2], [1]], object(), int])
def test_other_types_are_refused(other):
    with pytest.raises(TypeError, match="no operand"):
        pr.symbol(7, other, B)


@pytest.mark.parametrize(
    "call, kind, message",
    [
        (lambda: pr.symbol(7, "2 +", 3), pr.ParseError, "column 4"),
        (lambda: pr.symbol(7, "\ud800", 3), pr.ParseError, "column 1"),
        (lambda: pr.symbol(7, "(" * 10_000, 3), pr.TooLargeError, "nesting"),
        (lambda: pr.symbol(7, 1 << (1 << 23), 3), pr.TooLargeError, "bits"),
        (lambda: pr.symbol(7, 2, 0), pr.Error, "denominator is zero"),
        (lambda: pr.symbol(-1, 2, 3), pr.Error, "from 2 to 128"),
        (lambda: pr.symbol(129, 2, 3), pr.Error, "from 2 to 128, not 129"),
        (lambda: pr.symbol(3, pr.Element(4, "z"), 5), pr.Error, "different orders"),
        (lambda: pr.symbol(3, pr.Element(3, "z"), 5, field="z^2 + 3"), pr.Error, "different"),
        (lambda: pr.symbol(3, 2, 5, field="x^2 + 1"), pr.Error, "no primitive root"),
        (lambda: pr.hilbert(2, 2, 3, field="x^2 + 1"), pr.Error, "must give the place"),
        (lambda: pr.hilbert(2, 2, 3, at=5, field="x^2 + 1"), pr.Error, "choose from"),
        (lambda: pr.Character(3, 91), pr.Error, "composite"),
        (lambda: pr.Character(0, 31), pr.Error, "2 or more"),
        (lambda: pr.Character(3, 31)(Fraction(1, 31)), pr.Error, "not prime to the modulus"),
        (lambda: pr.Character(3, 31).exponents([1, 2, "x"]), pr.ParseError, "item 2: "),
        (lambda: pr.Character(3, 31).exponents("123"), TypeError, "not one text"),
        (lambda: pr.symbols(3, [(2, 5), (2, 3)]), pr.Error, "item 1: .* not prime to"),
        (lambda: pr.symbols(3, [(2, 5), "25"]), TypeError, "item 1: a pair"),
        (lambda: pr.is_power(3, Fraction(1, 2), 0), pr.Error, "at least 1"),
        (lambda: pr.roots(2, 0, 2**100), pr.TooLargeError, "too many roots"),
        (lambda: pr.kronecker(Fraction(1, 2), 3), pr.ParseError, "integer"),
        (lambda: pr.gcd(9, 2, 3), pr.Error, "order 9"),
    ],
)
def test_refusals_name_their_cause(call, kind, message):
    assert issubclass(kind, (ValueError, TypeError))
    with pytest.raises(kind, match=message):
        call()
