"""Sage's objects as operands, and its own symbols as the truth. Skipped without Sage."""

# ruff: noqa: E402
import cmath
import pickle

import pytest

import power_residue as pr

pytest.importorskip("passagemath_pari")
pytest.importorskip("passagemath_flint")

from sage.all__sagemath_modules import CC, GF, QQ, RR, ZZ, Mod, PolynomialRing, vector
from sage.rings.infinity import infinity
from sage.rings.number_field.number_field import CyclotomicField, NumberField, QuadraticField
from sage.rings.qqbar import AA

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
                ours, theirs = pr.symbol(order, a, ideal), a.residue_symbol(ideal, order)
                assert field(ours.element.coefficients) == theirs
                for value in (ours, ours.element, pickle.loads(pickle.dumps(ours))):
                    assert field(value) == theirs == value == theirs
                    assert value != -theirs != value


def assert_z_is_that_of_the_embedding(field, order):
    z = field(pr.Element(order, "ζ" if order > 2 else -1, field))
    assert complex(CC(z)) == pytest.approx(cmath.exp(2j * cmath.pi / order))
    return z


@pytest.mark.parametrize("n", range(3, 43))
def test_z_in_every_cyclotomic_field(n):
    field = CyclotomicField(n)
    prime = next(p for p in range(2 * n + 1, 9999, 2 * n) if ZZ(p).is_prime())
    root = pr.Character(n, prime).root
    ideal = f"({prime}, {field.gen()} - {root})"
    for order in ZZ(field.zeta_order()).divisors()[1:]:
        z = assert_z_is_that_of_the_embedding(field, int(order))
        for a in (2, 3, f"zeta{order}" if order > 2 else -1):
            s = pr.symbol(order, a, ideal, field=field)
            assert s == z**s.exponent == pr.Symbol(order, s.exponent)
            # Euler's criterion, in the residue field.
            base = z.polynomial()(root) if isinstance(a, str) else a
            assert field(s).polynomial()(root) % prime == pow(
                int(base), (prime - 1) // int(order), prime
            )


def test_z_in_other_embeddings():
    field = CyclotomicField(10)
    ideal = field.ideal(11, field.gen() - 2)
    s = pr.symbol(5, 2, ideal)
    assert s.exponent == 1 and s == field(2).residue_symbol(ideal, 5)
    assert pr.symbol(5, 2, ideal, zeta=field.gen() ** 4).exponent == 3
    zeta5 = CyclotomicField(5).gen()
    assert s == zeta5 and pr.symbol(5, zeta5, ideal) == zeta5**2 == pr.symbol(5, "zeta5", ideal)
    assert_z_is_that_of_the_embedding(CyclotomicField(5, embedding=CC(-0.8, 0.6)), 5)
    for sign in (1, -1):
        field = QuadraticField(-3, embedding=CC(0, sign * 1.7))
        assert_z_is_that_of_the_embedding(field, 3)
        assert pr.Symbol(3, 1, field) == (QuadraticField(-3).gen() - 1) / 2
        assert_z_is_that_of_the_embedding(
            NumberField(x**6 + 108, "t", embedding=CC(0, sign * 2.2)), 6
        )


def test_results_go_into_the_right_field_only():
    s = pr.Symbol(3, 1)
    assert CyclotomicField(12)(s + 2) == CyclotomicField(3).gen() + 2
    assert CyclotomicField(3).ring_of_integers().gen(1) == s
    assert {ZZ(-1), CyclotomicField(4)(-1), pr.Symbol(4, 2), pr.Symbol(4, 2).element} == {-1}
    assert ZZ(0) != s != CyclotomicField(4).gen() and ZZ(2) * s + QQ(1) / 2 == pr.Element(
        3, "2z + 1/2"
    )
    for field in (CyclotomicField(4), NumberField(x**2 + 5, "a")):
        with pytest.raises(TypeError, match="no element"):
            field(s)


def test_sympys_radicals_follow_sages_embedding():
    sympy = pytest.importorskip("sympy")
    for sign in (1, -1):
        field = QuadraticField(2, embedding=RR(sign * 1.4))
        assert pr.Element(2, sympy.sqrt(2), field) == sign * field.gen()


def test_fractional_ideals_and_orders():
    field = CyclotomicField(3)
    a, above, below = field.gen() + 6, field.prime_above(7), field.prime_above(13)
    assert pr.symbol(3, a, above / below**2) == a.residue_symbol(above / below**2, 3)
    assert pr.symbol(3, a, ~below) == 1 / a.residue_symbol(below, 3) != 1
    field = NumberField(x**2 + 5, "a")
    for order in (field.ring_of_integers(), field.order(3 * field.gen())):
        assert pr.symbol(2, "a", "(3, 1 + a)", field=order) == -1
    assert pr.symbol(2, 3, 7, field=ZZ) == -1


def test_embeddings_are_places():
    for field in (NumberField(x**3 - 3 * x + 1, "a"), NumberField(2 * x**4 - 3, "a"), QQ):
        t = field.gen()
        for v in (
            *field.embeddings(RR),
            *field.embeddings(AA),
            *field.places(),
            *field.embeddings(CC),
        ):
            for a in (t, -t, t - QQ(1) / 2):
                is_negative = abs(CC(v(t)).imag()) < 1e-9 and CC(v(a)).real() < 0
                assert pr.hilbert(2, a, -1, at=v) == (-1 if is_negative else 1)
    with pytest.raises(pr.Error, match="different"):
        pr.hilbert(2, -1, -1, at=QuadraticField(2).places()[0], field="x^2 - 3")


@pytest.mark.parametrize("size", [31, 49, 2**4, 2**70, 5**20, (2**61 - 1) ** 2])
def test_finite_fields(size):
    field = GF(size, "a")
    chi = pr.Character(3, field=field)
    assert chi == pickle.loads(pickle.dumps(chi)) and chi.root.parent() is field
    for a in (field.gen() + 3, field.gen() ** 3, field(1)):
        assert chi.root ** chi(a).exponent == a ** (size // 3)
        assert pr.is_power(3, a) is pr.is_power(3, a, size) is (a ** (size // 3) == 1)
        roots = pr.roots(3, a)
        assert [y**3 for y in roots] == [a] * pr.count_roots(3, a) and set(
            pr.each_root(3, a)
        ) == set(roots)
        assert all(y.parent() is field for y in roots)
    with pytest.raises(TypeError):
        pr.is_power(3, field.gen(), 11)


def test_polynomials_modulo_a_prime():
    t = PolynomialRing(GF(7), "t").gen()
    assert pr.Character(3, field=t**3 + t)(t + 3) == pr.Character(3, 7, field="x^3 + x")("x + 3")
    a = t.parent().quotient(t**2 + 1).gen()
    assert pr.root(2, a) ** 2 == a and pr.root(2, ZZ(3), 7, field="x^2 + 1") ** ZZ(2) == ZZ(3)
    for refused in (lambda: pr.Powers(2, field=GF(49, "b")).root(a), lambda: pr.root(2, t, 7)):
        with pytest.raises(TypeError):
            refused()
    with pytest.raises(TypeError, match="number field"):
        pr.root(2, CyclotomicField(4).gen(), 7, field=t**2 + 1)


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


def test_a_tower_is_refused_with_the_way_out():
    below, quadratic = GF(49, "u"), QuadraticField(2)
    f, g = below["v"].gen() ** 3 - below.gen(), quadratic["y"].gen() ** 2 - quadratic.gen()
    finite, relative = below.extension(f, "v"), quadratic.extension(g, "b")
    for field in (finite, f, relative, g, g.parent().quotient(g)):
        for call in (
            lambda field: pr.Character(3, field=field),
            lambda field: pr.Character(3, field),
            lambda field: pr.is_power(3, 2, 7, field=field),
            lambda field: pr.symbol(2, 3, 5, field=field),
        ):
            with pytest.raises(TypeError, match="tower"):
                call(field)
    for element in (finite.gen(), relative.gen(), [below.gen(), 1]):
        for call in (
            pr.Character(3, below),
            lambda a: pr.is_power(3, a, 7, field="x^2 + 1"),
            lambda a: pr.symbol(2, a, 5),
        ):
            with pytest.raises(TypeError, match="tower|lift it"):
                call(element)
    with pytest.raises(TypeError, match="tower"):
        pr.is_power(3, finite.gen())
    for other in (RR, x.parent(), GF(7)["t"]):
        with pytest.raises(TypeError, match="no operand"):
            pr.Character(3, 7, field=other)


def test_an_element_is_no_list_and_an_ideal_no_element():
    field = CyclotomicField(3)
    a, b = field.gen() + 6, field.gen() + 3
    with pytest.raises(TypeError, match="not one"):
        pr.symbol_at_ideal(3, a, b)
    with pytest.raises(TypeError, match="not one"):
        pr.Character(3, GF(49, "u")).exponents(GF(49, "u").gen())
    with pytest.raises(TypeError, match="a pair"):
        pr.symbols(3, [a, b])
    for call in (
        lambda: pr.symbol(3, field.ideal(a), b),
        lambda: pr.symbols(3, [(field.ideal(a), b)]),
        lambda: pr.symbol_at_ideal(3, field.ideal(a), [b]),
        lambda: pr.hilbert(3, a, field.ideal(b), at=3),
        lambda: pr.is_power(2, ZZ.ideal(-3), 7),
        lambda: pr.is_power(2, ZZ.ideal(-3), 7, field="x^3 - 2"),
    ):
        with pytest.raises(TypeError, match="an element is needed"):
            call()
    assert pr.gcd(3, field.ideal(a * b), field.ideal(b)) == pr.gcd(3, b, 0)


def test_a_generator_called_z_that_is_not_the_root():
    z = CyclotomicField(10, "z").gen()
    with pytest.warns(pr.ReadingWarning, match=r"z = z\^2; the field's variable is called z too"):
        assert pr.symbol(5, z, z + 2) == z.residue_symbol(z.parent().ideal(z + 2), 5)
    assert pr.symbol(10, z, z + 2) ** 2 == pr.symbol(5, z, z + 2, zeta=z**2)


def test_a_residue_counts_only_for_its_own_modulus():
    assert pr.is_power(3, Mod(2, 31), 31) and pr.is_power(3, Mod(2, 31))
    assert pr.root(3, Mod(8, 91)) ** 3 == Mod(8, 91)
    assert type(pr.root(3, Mod(8, 91), 91)) is int
    with pytest.raises(pr.Error, match="another modulus"):
        pr.is_power(3, Mod(2, 7), 31)
    for residue in (Mod(2, 7), x.change_ring(Mod(2, 7).parent())):
        with pytest.raises(TypeError, match="lift it"):
            pr.symbol(3, residue, 5)
