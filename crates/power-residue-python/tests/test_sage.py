"""Sage's objects as operands, and its own symbols as the truth. Skipped without Sage."""

import pytest

import power_residue as pr

pytest.importorskip("passagemath_pari")
pytest.importorskip("passagemath_flint")

from sage.all__sagemath_modules import QQ, RR, ZZ, Mod, PolynomialRing, vector  # noqa: E402
from sage.rings.infinity import infinity  # noqa: E402
from sage.rings.number_field.number_field import CyclotomicField, NumberField  # noqa: E402

x = PolynomialRing(QQ, "x").gen()


@pytest.mark.parametrize(
    "order, field",
    [
        (7, CyclotomicField(7)),
        (3, CyclotomicField(12)),
        (4, NumberField(x**2 + 1, "I")),
        (2, NumberField(x**2 + 5, "a")),
        (3, NumberField(x**6 + 108, "t")),
        (2, NumberField(3 * x**3 - QQ(1) / 2, "r")),
    ],
    ids=str,
)
def test_symbols_agree_with_residue_symbol(order, field):
    t = field.gen()
    for a in (6 * t + 5, 36 * t**2 - 11, field(2)):
        for ideal in (*field.primes_above(43), *field.primes_above(29), field.ideal(42 * t + 1)):
            if ideal.is_coprime(field.ideal(a)):
                value = pr.symbol(order, a, ideal).element
                assert field(value.coefficients) == a.residue_symbol(ideal, order)


def test_hilbert_symbols_agree_with_sages():
    field = NumberField(x**4 - 3 * x**2 + 4, "a")
    t = field.gen()
    for prime in field.primes_above(2) + field.primes_above(7):
        for a, b in [(t, t + 1), (field(-1), t**3 - 2), (t / 3, 7 * t - 14)]:
            assert pr.hilbert(2, a, b, at=prime) == field.hilbert_symbol(a, b, prime)


def test_other_objects():
    field = CyclotomicField(4)
    i = field.gen()
    assert field(pr.gcd(4, 5, field.ring_of_integers()(2 + i)).coefficients) == 2 + i
    assert pr.symbol(ZZ(7), vector([2, 1]), vector(QQ, [0, -3, -2])).exponent == 5
    assert pr.symbol(2, QQ(2) / 3, ZZ.ideal(7)) == -1
    assert pr.symbol(2, x, "(3, 1 + x)", field=x**2 + 5) == -1
    assert pr.symbol(2, "a", "(3, 1 + a)", field=NumberField(x**2 + 5, "a")) == -1
    assert pr.Character(ZZ(3), ZZ(31)).exponents([ZZ(3), QQ(1) / 3]) == [1, 2]
    assert pr.hilbert(2, -1, -1, at=infinity, field=QQ) == -1
    with pytest.raises(TypeError, match="rounded"):
        pr.symbol(2, RR(2), 7)
    with pytest.raises(pr.Error, match="different"):
        pr.symbol(2, i, CyclotomicField(3).ideal(5))
    with pytest.raises(TypeError, match="relative"):
        pr.symbol(2, field.extension(x**2 - 3, "b").gen(), 5)
    with pytest.raises(TypeError, match="not one of its elements"):
        pr.symbol(2, 3, 5, field=i)
    with pytest.raises(TypeError, match="no operand"):
        pr.hilbert(2, 3, 5, at=field.hom([-i]))


def test_a_residue_counts_only_for_its_own_modulus():
    assert pr.is_power(3, Mod(2, 31), 31)
    with pytest.raises(pr.Error, match="another modulus"):
        pr.is_power(3, Mod(2, 7), 31)
    for residue in (Mod(2, 7), x.change_ring(Mod(2, 7).parent())):
        with pytest.raises(TypeError, match="lift it"):
            pr.symbol(3, residue, 5)
