"""Finite fields against Euler's criterion, in arithmetic on Python's own integers."""

import itertools
from fractions import Fraction

import pytest

import power_residue as pr


def power(x, exponent, prime, polynomial):
    """A list of coefficients to a power, modulo a monic polynomial."""
    result = [1] + [0] * (len(x) - 1)
    for _ in range(exponent):
        total = [0] * len(x)
        for c in reversed(x):
            shifted = zip([0, *total], polynomial, result, strict=False)
            total = [(t - total[-1] * f + c * r) % prime for t, f, r in shifted]
        result = total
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

    assert value("x^2*(x^2 + 1)") == value("x") ** 2 * value("x^2 + 1") != 0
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
