"""Finite fields against Euler's criterion, in arithmetic on Python's own integers."""

import itertools
import math
import random
from fractions import Fraction

import pytest

import power_residue as pr


def product(x, y, prime, polynomial):
    """That of two lists of coefficients, modulo a monic polynomial."""
    total = [0] * len(x)
    for c in reversed(x):
        shifted = zip([0, *total], polynomial, y, strict=False)
        total = [(t - total[-1] * f + c * r) % prime for t, f, r in shifted]
    return total


def power(x, exponent, prime, polynomial):
    result = [1] + [0] * (len(x) - 1)
    for _ in range(exponent):
        result = product(x, result, prime, polynomial)
    return result


@pytest.mark.parametrize(
    "prime, polynomial, orders",
    [(2, [1, 1, 0, 0, 1], [2, 3, 5]), (7, [1, 0, 1], [3, 7, 8]), (3, [1, 2, 0, 1], [2, 13])],
)
def test_every_element_of_a_small_field(prime, polynomial, orders):
    degree = len(polynomial) - 1
    elements = [list(x[::-1]) for x in itertools.product(range(prime), repeat=degree)]
    units = len(elements) - 1
    for order in orders:
        powers = pr.Powers(order, prime, field=polynomial)
        images = [power(y, order, prime, polynomial) for y in elements]
        for x in elements:
            expected = [y for y, image in zip(elements, images, strict=True) if image == x]
            roots = pr.roots(order, x, prime, field=polynomial)
            assert [y.coefficients for y in roots] == expected
            assert pr.is_power(order, x, prime, field=polynomial) is bool(expected)
            assert powers.root(x) in (roots or [None])
            assert powers.count_roots(x) == len(roots) and set(powers.each_root(x)) == set(roots)
        if units % order == 0:
            chi = pr.Character(order, prime, field=polynomial)
            root = pr.FiniteFieldElement(prime, chi.root, polynomial).coefficients
            assert chi.symbols(elements) == [chi(x) for x in elements] and chi(0) == 0
            for x, k in zip(elements[1:], chi.exponents(elements[1:]), strict=True):
                assert power(x, units // order, prime, polynomial) == power(
                    root, k, prime, polynomial
                )


@pytest.mark.parametrize(
    "prime, polynomial",
    [(2, [1, 1, 0, 1, 1, 0, 0, 0, 1]), (3, [1, 2, 0, 1]), (2**127 - 1, [1, 0, 1])],
)
def test_arithmetic(prime, polynomial):
    rng, degree = random.Random(prime), len(polynomial) - 1
    lists = [[rng.randrange(prime) for _ in range(degree)] for _ in range(8)]
    lists += [[c] + [0] * (degree - 1) for c in (0, 1)] + [[prime - 1] * degree]
    for a, b in itertools.product(lists, repeat=2):
        x, y = (pr.FiniteFieldElement(prime, c, polynomial) for c in (a, b))
        assert (x + y).coefficients == [(c + d) % prime for c, d in zip(a, b, strict=True)]
        assert (x - y).coefficients == [(c - d) % prime for c, d in zip(a, b, strict=True)]
        assert (x * y).coefficients == product(a, b, prime, polynomial)
        assert (x**5).coefficients == power(a, 5, prime, polynomial)
        assert x**0 == 1 and x ** (prime**degree) == x and x + -x == 0
        assert 1 + x == x + 1 == 1 - -x == x - -1 and -5 * x * Fraction(-1, 5) == x
        if y:
            assert product((x / y).coefficients, b, prime, polynomial) == a
            assert y.inverse() == 1 / y and y**-3 * y**3 == 1 == y * y.inverse()


def test_arithmetic_stays_in_one_field():
    x, zero = (pr.FiniteFieldElement(11, value, "x^2 + 1") for value in ("x", 0))
    assert pr.root(3, x) ** 3 == x and sum(pr.roots(4, x**4)) == 0
    assert str(x + pr.FiniteFieldElement(11, "t", "t^2 + 1")) == "2*x"
    for divide in (zero.inverse, lambda: x / 0, lambda: 1 / zero, lambda: zero**-2):
        with pytest.raises(pr.Error, match="division by zero"):
            divide()
    for prime, field in [(7, "x^2 + 1"), (11, "x^2 + 3")]:
        with pytest.raises(TypeError, match="another field"):
            x * pr.FiniteFieldElement(prime, "x", field)
    for other in (2.0, "x", [1], pr.Element(4, "z"), pr.Symbol(4, 1)):
        with pytest.raises(TypeError):
            x + other
    with pytest.raises(TypeError, match="no modular power"):
        pow(x, 2, 11)


@pytest.mark.parametrize("prime, packed, order", [(2, 0x11B, 3), (3, 34, 13), (7, 50, 8)])
def test_packed_integers_have_the_coefficients_as_digits(prime, packed, order):
    degree = int(math.log(packed, prime))
    polynomial = [packed // prime**k % prime for k in range(degree + 1)]
    elements = [list(x[::-1]) for x in itertools.product(range(prime), repeat=degree)]
    images = [elements.index(power(y, order, prime, polynomial)) for y in elements]
    ring = {"modulus": prime, "field": packed, "packed": True}
    powers, chi = pr.Powers(order, **ring), pr.Character(order, **ring)
    for x, coefficients in enumerate(elements):
        expected = [y for y, image in enumerate(images) if image == x]
        for form in (x, hex(x), coefficients, pr.FiniteFieldElement(value=x, **ring)):
            assert pr.roots(order, form, **ring) == powers.roots(form) == expected
        assert pr.is_power(order, x, **ring) is powers.is_power(x) is bool(expected)
        assert pr.root(order, x, **ring) in (expected or [None])
        assert sorted(pr.each_root(order, x, **ring)) == expected
        assert pr.count_roots(order, x, **ring) == len(expected)
        assert pr.FiniteFieldElement(prime, coefficients, polynomial).packed == x
    plain = pr.Character(order, prime, elements[chi.root], polynomial)
    assert chi.symbols(range(len(elements))) == plain.symbols(elements) and chi != plain
    assert chi(prime) == plain("x")
    inverse = elements.index(power(elements[chi.root], order - 1, prime, polynomial))
    assert pr.Character(order, root=inverse, **ring)(prime) == chi(prime) ** -1
    for refused in (-1, len(elements), hex(len(elements))):
        with pytest.raises(pr.Error, match="below the size of the field"):
            chi(refused)
        with pytest.raises(pr.Error, match="item 1: a packed integer"):
            chi.exponents([1, refused])


def test_every_form_of_an_element_means_the_same():
    chi, element = (
        pr.Character(8, 11, field="t^2 + 1"),
        pr.FiniteFieldElement(11, "t + 2", "t^2 + 1"),
    )
    forms = ["t + 2", [2, 1], (13, 1, 0), [Fraction(1, 6), "12"], "Mod(y + 2, y^2 + 1)", element]
    # (t + 2)^3 = 2, and 2^5 = -1.
    assert chi.exponents(forms) == [4] * len(forms)
    assert (chi.modulus, chi.field, str(element)) == (11, "t^2 + 1", "t + 2")
    assert pr.Character(8, 11, pr.root(-1, chi.root), field="t^2 + 1")("t + 1").exponent == 7
    assert list(map(str, pr.roots(2, 6, 11, field="y^2 + 1"))) == ["4*y", "7*y"]
    assert pr.roots(2, 4, 11, field="x^2 + 1") == [2, 9]


def test_a_character_takes_a_reducible_polynomial():
    def value(polynomial):
        return pr.Character(3, 7, field=polynomial)("x + 3")

    assert value("x^2*(x^2 + 1)") == pr.Character(3, 7)(3) ** 2 * value("x^2 + 1") != 0
    assert value("x*(x + 3)") == 0


@pytest.mark.parametrize(
    "call, kind, message",
    [
        (lambda: pr.is_power(3, 2, 7, field="x^2"), pr.Error, "reducible"),
        (lambda: pr.Character(4, 7, field="x^2"), pr.Error, "reducible"),
        (lambda: pr.Character(5, 7, field="x^2 + 1"), pr.Error, "size of the field"),
        (lambda: pr.Powers(3, 49, field="x^2 + 1"), pr.Error, "give p and a polynomial"),
        (lambda: pr.Powers(3, field="x^2 + 1"), TypeError, "a modulus is needed"),
        (lambda: pr.Powers(3, 7, [7], field="x^2 + 1"), pr.Error, "needs no `primes`"),
        (lambda: pr.is_power(3, 2, 7, packed=True), pr.Error, "needs a `field`"),
        (lambda: pr.Powers(3, 7, field="x +"), pr.ParseError, "in `field`"),
        (lambda: pr.Character(4, 7, "y", field="x^2 + 1"), pr.ParseError, "in `root`"),
        (lambda: pr.Character(4, 7, 2, field="x^2 + 1"), pr.Error, "not a primitive root"),
        (
            lambda: pr.root(2, pr.FiniteFieldElement(7, "x", "x^2 + 2"), 7, field="x^2 + 1"),
            TypeError,
            "another field",
        ),
        (lambda: pr.root(2, pr.Element(4, "z"), 7, field="z^2 + 1"), TypeError, "number field"),
    ],
)
def test_refusals_name_their_cause(call, kind, message):
    with pytest.raises(kind, match=message):
        call()


def test_the_native_classes_take_plain_operands():
    ring = pr._native.FieldCharacter(4, 7, "x^2 + 1", [0, 1]).ring
    assert ring == pr._native.QuotientRing(7, "x^2 + 1")
    assert (ring.coefficients("x^3"), ring.text([9, 1])) == ([0, 6], "x + 2")
