"""The answers against their definitions, in Python's own integers."""

import itertools
import math
import random
from fractions import Fraction

import pytest

import power_residue as pr

P25519 = 2**255 - 19


def structured(modulus):
    rng = random.Random(modulus)
    borders = [
        2**k + d for k in (0, 31, 62, 63, 64, 127, 128, 255, 256, 700, 1024) for d in (-1, 0, 1)
    ]
    near = [modulus // k + d for k in (1, 2, 3) for d in (-9, 0, 1)]
    values = borders + near + [rng.randrange(modulus) for _ in range(20)]
    return values + [-x for x in values]


def euler(order, x, prime, root, exponent):
    if x % prime == 0:
        return exponent is None
    return pow(x, (prime - 1) // order, prime) == pow(root, exponent, prime)


@pytest.mark.parametrize(
    "order, prime",
    [
        (2, P25519),
        (4, P25519),
        (12, P25519),
        (7, 2**127 - 1),
        (254, 2**127 - 1),
        (2**128, 2**1023 + 98 * 2**128 + 1),
    ],
    ids=lambda n: f"{n:x}"[:8],
)
def test_characters_follow_eulers_criterion(order, prime):
    chi, values = pr.Character(order, prime), structured(prime)
    assert (chi.order, chi.modulus) == (order, prime)
    exponents = chi.exponents(iter(values))
    assert all(euler(order, x, prime, chi.root, k) for x, k in zip(values, exponents, strict=True))
    assert chi.symbols(values) == [chi(x) for x in values]
    assert [s.exponent for s in chi.symbols(values)] == exponents
    assert chi(Fraction(2, 3)) == chi("2/3") == chi(2) * chi(3) ** -1


@pytest.mark.parametrize("order, prime", [(3, 31), (7, 29), (12, 13), (17, 103), (59, 709)])
def test_symbols_at_a_prime_ideal_follow_eulers_criterion(order, prime):
    root, rng = pr.Character(order, prime).root, random.Random(order)
    numerators = [[rng.choice(structured(prime)) for _ in range(5)] for _ in range(9)]
    ideal = f"({prime}, z - {root})"
    found = pr.symbols(order, ((a, ideal) for a in numerators))
    for a, symbol in zip(numerators, found, strict=True):
        residue = sum(c * root**k for k, c in enumerate(a))
        assert euler(order, residue, prime, root, symbol.exponent)
        assert symbol == pr.symbol(order, a, ideal)
        assert symbol == pr.symbol_at_ideal(order, a, [prime, [-root, 1]])


def test_the_lanes_take_mixed_pairs():
    prime = pr.split(4, P25519)
    x, y = prime.coefficients
    assert x * x + y * y == P25519
    chi, values = pr.Character(4, P25519), structured(P25519)
    denominators = [prime, [x, y], str(prime), f"({P25519}, z - {chi.root})"]
    pairs = [(a, denominators[k % 4]) for k, a in enumerate(values)]
    assert pr.symbols(4, pairs) == chi.symbols(values)


@pytest.mark.parametrize(
    "order, field, degree",
    [(6, None, 2), (12, None, 4), (20, None, 8), (2, "x^2 + 5", 2), (3, "x^6 + 108", 6)],
)
def test_a_batch_equals_its_single_calls(order, field, degree):
    rng = random.Random(order)

    def element():
        return [30 * rng.getrandbits(24) + (k == 0) for k in range(degree)]

    numerators = [[rng.getrandbits(30) for _ in range(degree)] for _ in range(150)]
    pairs = [(a, element()) for a in numerators]
    pairs[3], pairs[70] = (0, element()), (Fraction(2, 7), str(element()))
    pairs[71] = (pr.Element(order, element(), field), f"({element()}, 0)")
    found = pr.symbols(order, pairs, field=field)
    assert found == [pr.symbol(order, a, b, field=field) for a, b in pairs]
    assert len(set(found)) > order // 2 + 1
    with pytest.raises(pr.Error, match="item 150: .*zero"):
        pr.symbols(order, [*pairs, (1, 0)], field=field)


def test_a_batch_may_change_its_field():
    fields = ["x^2 + 5", "x^2 - 2", "x^2 - 2", "x^3 - 2"]
    pairs = [(pr.Element(2, [k, 1], fields[k % 4]), [7, 2 * k]) for k in range(40)] + [(3, 7)]
    found = pr.symbols(2, pairs)
    assert found == [pr.symbol(2, a, b) for a, b in pairs] and set(found) >= {1, -1}


def test_the_extended_gcd_combines_its_operands():
    assert pr.extended_gcd(2, 12, 42) == (6, -3, 1)
    g, x, y = (complex(*e.coefficients) for e in pr.extended_gcd(4, 5, "7 + 6i"))
    assert g == x * 5 + y * (7 + 6j) == complex(*pr.gcd(4, 5, "7 + 6i").coefficients) != 1


def test_powers_and_roots_agree_with_brute_force():
    for modulus in range(1, 40):
        for order in (1, 2, 3, 4, 6, -1, -2):
            powers = pr.Powers(order, modulus)
            for x in range(-1, modulus):
                bases = [y for y in range(modulus) if order > 0 or math.gcd(y, modulus) == 1]
                expected = [y for y in bases if pow(y, order, modulus) == x % modulus]
                assert pr.roots(order, x, modulus) == powers.roots(x) == expected
                assert pr.is_power(order, x, modulus) is powers.is_power(x) is bool(expected)
                assert pr.root(order, x, modulus) in (expected or [None])
                assert pr.count_roots(order, x, modulus) == powers.count_roots(x) == len(expected)
                assert sorted(pr.each_root(order, x, modulus)) == expected


def test_more_roots_than_fit_a_list():
    assert pr.count_roots(2**100, 1, 2**200) == 2**101
    roots = set(itertools.islice(pr.each_root(2**100, 1, 2**200), 100))
    assert len(roots) == 100 and {pow(y, 2**100, 2**200) for y in roots} == {1}


def test_any_prime_splits():
    for prime, power in [(2, 2), (7, 49), (13, 13)]:
        g = pr.split(4, prime, any=True)
        assert sum(c * c for c in g.coefficients) == power
    for root in (8, 18, "Mod(47, 65)"):
        x, y = pr.split(4, 65, root=root).coefficients
        assert x * x + y * y == 65 and (x + y * pr.Character(4, 65, root).root) % 65 == 0


def test_hilbert_symbols_at_all_places():
    assert pr.hilbert(2, -1, -1, at="all") == {"(2)": -1, "inf": -1}
    assert pr.hilbert(2, 2, 7, at="all") == {}
    for order, a, b, field in [(3, "z + 3", 10, None), (2, "x", -3, "x^2 - 2")]:
        found = pr.hilbert(order, a, b, at="all", field=field)
        assert found and math.prod(found.values()) == 1
        assert all(pr.hilbert(order, a, b, at=v, field=field) == s != 1 for v, s in found.items())
    p, q = 2**127 - 1, 2**107 - 1
    with pytest.raises(pr.FactorsNeededError, match="norms"):
        pr.hilbert(2, -1, p * q, at="all")
    assert list(pr.hilbert(2, -1, p * q, at="all", primes=[p])) == [f"({q})", f"({p})"]


def test_a_fractional_ideal_divides_the_symbol():
    above, below = pr.symbol(3, 2, "(7, z - 2)"), pr.symbol(3, 2, "(13, z - 3)")
    assert pr.symbol(3, 2, "(7, z - 2)/(13, z - 3)") == above * below**-1 != above * below
    assert pr.symbol(3, 2, [Fraction(-2, 11), Fraction(1, 11)]) == above
    assert pr.symbol(2, "x", "(3, 1 + x)^-1", field="x^2 + 5") == -1


def test_a_large_denominator_in_a_field_needs_no_lattice():
    field = "x^128 - 3"
    for b in ("2^40*x + 1", [1, 2**40], pr.Element(2, [1, 2**40], field)):
        assert pr.symbol(2, "x + 2", b, field=field) == 1
    assert pr.symbol_at_ideal(2, [2, 1], [[1, 2**40]], field=field) == 1
    assert pr.symbol(2, [0, 1], "(3, 1 + x)^(10^30 + 1)", field="x^2 + 5") == -1


def test_primes_stand_in_for_factoring():
    p, q = 2**127 - 1, 2**107 - 1
    with pytest.raises(pr.FactorsNeededError):
        pr.is_power(3, 5, p * q)
    assert pr.is_power(3, 5, p * q, primes=[p]) == (pow(5, p // 3, p) == 1)
    assert pow(pr.root(3, 1000, p * q, primes=[p]), 3, p * q) == 1000


def test_kronecker_agrees_with_gmp():
    gmpy2 = pytest.importorskip("gmpy2")
    values = structured(2**64 - 59)[::3] + list(range(-4, 5))
    assert all(pr.kronecker(a, b) == gmpy2.kronecker(a, b) for a in values for b in values)


def test_hilbert_symbols_multiply_to_one():
    for a, b in [(-1, -1), (Fraction(-6, 5), 21), (10, -35)]:
        assert math.prod(pr.hilbert(2, a, b, at=v) for v in (2, 3, 5, 7, math.inf)) == 1
    assert pr.hilbert(2, -1, -1, at=2) == pr.hilbert(2, -1, -1, "inf") == -1
    assert pr.hilbert(2, "x", -1, at="inf1", field="x^2 - 2") == -1
    assert pr.hilbert(2, "x", -1, at="inf2", field="x^2 - 2") == 1


def test_a_field_has_its_root_found_or_given():
    assert pr.symbol(2, "x", "(3, 1 + x)", field="x^2 + 5") == -1
    assert pr.symbol(2, [0, 0, 0, 1], "(3, 1 + x)", field=[5, 0, 1]) == -1
    zetas = (None, "x^3/12 - 1/2", "-x^3/12 - 1/2")
    found, same, other = (pr.symbol(3, "x + 1", 7, field="x^6 + 108", zeta=z) for z in zetas)
    assert found == same
    assert (found.exponent, other.exponent) == (1, 2)
    assert found.element == other.element
