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
    with pytest.raises(TypeError, match="batch" if isinstance(inexact, list) else "rounded"):
        pr.Character(3, 31)(inexact)


def test_a_list_is_no_integer():
    numpy, chi = pytest.importorskip("numpy"), pr.Character(3, 31)
    calls = [chi, pr.Powers(3, 31).root, lambda x: pr.is_power(3, x, 31)]
    calls += [
        lambda x: pr.is_power(3, 2, x),
        lambda x: pr.kronecker(x, 7),
        lambda x: pr.split(3, x),
    ]
    for many in ([2, 3], (2,), range(3), numpy.array([2]), numpy.eye(2, dtype=int)):
        for call in calls:
            with pytest.raises(TypeError, match="Character.exponents"):
                call(many)


def test_a_residue_in_text_brings_its_modulus():
    assert pr.is_power(3, "Mod(2, 31)") and pr.is_power(3, "Mod(2, 31)", 31)
    assert pr.roots(3, "Mod(1/4, 31)") == [y for y in range(31) if 4 * y**3 % 31 == 1] != []
    assert pr.Character(3, 31)("Mod(3, 31)").exponent == 1


def test_an_integer_with_a_modulus_is_a_residue():
    class Residue:
        modulus = 7

        def __index__(self):
            return 2

    assert pr.is_power(3, Residue()) is pr.is_power(3, Residue(), 7) is False
    assert pr.kronecker(Residue(), 7) == 1
    for call in (
        lambda x: pr.is_power(3, x, 31),
        lambda x: pr.is_power(x, 2, 31),
        lambda x: pr.kronecker(x, 5),
        lambda x: pr.symbol(3, [x, 1], 5),
    ):
        with pytest.raises(TypeError):
            call(Residue())


def test_a_batch_reads_each_item_before_the_next():
    def pairs(a):
        for a[0] in range(2000):
            yield a, B

    assert pr.symbols(7, pairs([0, 1])) == [pr.symbol(7, [k, 1], B) for k in range(2000)]


def test_sympys_square_roots_of_a_cyclotomic_field():
    sympy = pytest.importorskip("sympy")
    radicands = {3: [-3, -12], 4: [-1], 5: [5], 6: [-3], 8: [2, -2], 21: [-3, -7, 21], 127: [-127]}
    radicands[120] = [s * d for s in (1, -1) for d in (2, 3, 5, 6, 10, 15, 30, sympy.S(5) / 6)]
    for order, all_of_them in radicands.items():
        for d in all_of_them:
            root = pr.Element(order, sympy.sqrt(d))
            assert root * root == d
            assert complex(root) == pytest.approx(complex(d) ** 0.5)
    assert pr.Element(3, (sympy.sqrt(-3) - 1) / 2) == pr.Element(3, "w")
    assert pr.Element(3, sympy.I * (sympy.sqrt(3) + sympy.I)) == pr.Element(3, "2w")
    assert pr.Element(4, sympy.sqrt(2) * sympy.root(-1, 4)) == pr.Element(4, "1 + i")
    for order, d in [(3, 3), (4, 2), (5, -5), (2, -1), (8, 3)]:
        with pytest.raises(TypeError, match="does not lie in the field"):
            pr.Element(order, sympy.sqrt(d))


def test_sympys_radicals_in_a_number_field():
    sympy = pytest.importorskip("sympy")
    sqrt = sympy.sqrt
    for order, value, field, expected in [
        (2, sqrt(2), "x^2 - 2", "x"),
        (2, sqrt(2), "2x^2 - 9", "2x/3"),
        (2, 1 + sqrt(-5), "x^2 + 5", "1 + x"),
        (2, sympy.I, "x^2 + 1", "x"),
        (2, sympy.GoldenRatio, "x^2 - 5", "(1 + x)/2"),
        (2, sympy.cbrt(4), "x^3 - 2", "x^2"),
        (2, sqrt(2) + sqrt(3), "x^4 - 10x^2 + 1", "x"),
        (4, sqrt(2) * (1 + sympy.I), "x^4 + 1", "2x"),
        (3, sqrt(3) * sympy.I - sqrt(3) + 2 * sympy.root(-1, 6), "x^4 - x^2 + 1", "2z + 1 + x^3"),
    ]:
        assert pr.Element(order, value, field) == pr.Element(order, expected, field)
    assert pr.Element(4, sympy.root(-1, 4), "x^4 + 1", zeta="-x^2") ** 2 == pr.Element(
        4, "-x^2", "x^4 + 1"
    )
    for field in ("x^2 - 3", "x^3 - 2"):
        with pytest.raises(TypeError, match="does not lie in the field"):
            pr.Element(2, sqrt(2), field)


def test_results_go_into_sympy():
    sympy = pytest.importorskip("sympy")
    s = pr.Symbol(4, 1)
    assert s == sympy.I == s.element != sympy.Symbol("z") != s
    assert sympy.S.Half * s == sympy.I / 2
    assert sympy.I - (s + Fraction(1, 2)) == -sympy.S.Half
    assert pr.Element(2, "x", "x^2 + 1") != sympy.I


def test_sympys_domains():
    sympy = pytest.importorskip("sympy")
    assert pr.gcd(4, 5, sympy.ZZ_I(2, 1)) == pr.Element(4, "2 + i")
    assert pr.Element(8, sympy.QQ_I(2, 1) / 3) == pr.Element(8, "(2 + z^2)/3")
    field = sympy.GF(31)
    assert pr.root(3, field(2)) ** 3 == field(2)
    assert pr.Character(3, 31)(field(-1) / 3) == pr.Character(3, 31)(sympy.QQ(-1, 3))
    with pytest.raises(TypeError, match="lift it"):
        pr.Element(3, sympy.ring("z", field)[1])
    with pytest.raises(TypeError, match="use `Character`"):
        pr.symbol(2, 3, 5, field=field)
    with pytest.raises(TypeError, match="another modulus"):
        pr.is_power(3, field(2), 7)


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
        (lambda: pr.gcd(4, 2, "?"), pr.ParseError, "in `b`, column 1"),
        (lambda: pr.symbol(2, "?", "3", field="x^2 + 1"), pr.ParseError, "in `a`, column 1"),
        (lambda: pr.symbols(3, [(2, 5), (2, 3), None]), pr.Error, "item 1: "),
        (lambda: pr.Character(3, 31).exponents([1] * 1500 + [""]), pr.ParseError, "item 1500: "),
        (lambda: pr.Character(341, 2047), pr.Error, "composite"),
        (lambda: pr.is_power(3, 2), TypeError, "a modulus is needed"),
        (lambda: pr.is_power(3, "Mod(2, 7)", 31), pr.ParseError, "not the modulus"),
        (lambda: pr.is_power(3, pr.Element(3, "z"), 31), TypeError, "rational number"),
        (lambda: pr.is_power(0, 2, 31), pr.Error, "must not be 0"),
        (lambda: pr.is_power(3, 2, 31, primes=[7]), pr.Error, "does not divide"),
        (lambda: pr.each_root(3, "?", 31), pr.ParseError, "column 1"),
        (lambda: pr.split(4, 7), pr.Error, "does not divide"),
        (lambda: pr.split(4, 65, root=7), pr.Error, "not a primitive root"),
        (lambda: pr.split(4, 5, any=True, root=2), pr.Error, "exclude"),
        (lambda: pr.hilbert(2, 3, 5, at=2, primes=[3]), pr.Error, "only at="),
    ],
)
def test_refusals_name_their_cause(call, kind, message):
    assert issubclass(kind, (ValueError, TypeError))
    with pytest.raises(kind, match=message):
        call()
