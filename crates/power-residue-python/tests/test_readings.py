"""Input that could mean two things gets a warning that says which was taken, or else an error.

Any warning that a test does not expect fails it.
"""

import itertools
import pickle
import warnings
from fractions import Fraction

import pytest

import power_residue as pr

AES = "x^8 + x^4 + x^3 + x + 1"
F27 = "x^3 + 2x + 1"
IN_Z = "z^4 - z^2 + 1"

# A call on one line, the same question put so that it needs no warning, and the warning.
DOUBTFUL = [
    (lambda: pr.symbol(2, 3, 7, field="x2+1"), lambda: -1, "degree 1 in `x2`"),
    (lambda: pr.symbols(2, [(3, 7)] * 2, field="x"), lambda: [-1, -1], "degree 1"),
    (lambda: pr.hilbert(2, 3, 5, at=3, field=[1, 1]), lambda: -1, "degree 1"),
    (lambda: pr.Element(2, "x2", "x2+1"), lambda: -1, "degree 1"),
    (lambda: pr.is_power(2, 3, 7, field="x2+1"), lambda: False, "degree 1"),
    (lambda: pr.Character(2, 7, field="x2+1")(3), lambda: -1, "degree 1"),
    (lambda: pr.root(3, 0x53, 2, field=AES), lambda: pr.root(3, 1, 2, field=AES), "packed=True"),
    (lambda: pr.roots(2, "9", 3, field=F27), lambda: [0], "packed=True"),
    (lambda: pr.Powers(2, 3, field=F27).is_power(26), lambda: False, "packed=True"),
    (lambda: pr.Character(2, 3, field=F27)(3), lambda: 0, "packed=True"),
    (lambda: pr.Character(2, 3, 5, field=F27).root, lambda: 2, "packed=True"),
    (lambda: pr.Character(2, 3, field=F27).symbols([3] * 3000), lambda: [0] * 3000, "packed"),
    (lambda: pr.FiniteFieldElement(2, 0x53, AES), lambda: 1, "packed=True"),
    (lambda: pr.FiniteFieldElement(2, "x", AES) * 0xCA, lambda: 0, "packed=True"),
    (lambda: pr.FiniteFieldElement(2, "x", AES) == 2, lambda: False, "equals only"),
    (lambda: pr.FiniteFieldElement(3, 2, F27) == -1, lambda: False, "equals only"),
    (lambda: pr.root(1, "3 + 1", 2, field=AES, packed=True), lambda: 4, "then unpacked"),
    (lambda: pr.root(1, [3, 5], 2, field=AES, packed=True), lambda: 3, "whole operand"),
    (lambda: pr.root(1, "x + 5", 2, field=AES, packed=True), lambda: 3, "whole operand"),
    (lambda: pr.root(1, Fraction(4, 5), 3, field=F27, packed=True), lambda: 2, "whole operand"),
    (lambda: pr.hilbert(2, 3, 5), lambda: pr.hilbert(2, 3, 5, at=2), 'place 2 .*at="all"'),
    (lambda: pr.hilbert(3, "z", 2), lambda: pr.hilbert(3, "z", 2, at=3), "place 1 - z"),
    (lambda: pr.hilbert(2, 3, 5, at=[3, 5]), lambda: pr.hilbert(2, 3, 5, at=2), "one place"),
    (
        lambda: pr.Character(8, 11, field="z^2 + 1")("z + 2").exponent,
        lambda: pr.Character(8, 11, field="x^2 + 1")("x + 2").exponent,
        r"z = 4\*z \+ 7; the field's variable is called z too",
    ),
    (
        lambda: pr.symbol(3, "z + 3", 5, field=IN_Z),
        lambda: pr.symbol(3, "x + 3", 5, field=IN_Z.replace("z", "x")),
        "variable is called z too",
    ),
    (lambda: pr.symbol(2, range(4), 7), lambda: pr.symbol(2, -2, 7), "range .* batch call"),
    (lambda: pr.gcd(4, range(1, 4), 2), lambda: 2, "degree, 2; .* batch call"),
    (lambda: pr.root(1, range(3), 7, field="x^2 + 1").packed, lambda: 5 + 7, "batch call"),
    (lambda: pr.symbol(3, "1/2z", 7), lambda: pr.symbol(3, "z/2", 7), "follows a divisor"),
    (lambda: pr.symbols(3, [("1/2z", 7)] * 2), lambda: pr.symbols(3, [("z/2", 7)] * 2), "divisor"),
    (lambda: pr.Element(7, "zeta(7)"), lambda: pr.Element(7, "7z"), "not a function"),
    (lambda: pr.Element(2, "1/2x", "x^2 + 1"), lambda: pr.Element(2, "x/2", "x^2 + 1"), "divisor"),
    (lambda: pr.root(1, "1/2x", 7, field="x^2 + 1").coefficients, lambda: [0, 4], "divisor"),
    (lambda: pr.Powers(2, 7, field="1/2x^2 + 1").field, lambda: "x^2 + 2", "divisor"),
    (lambda: pr.root(1, "7//2", 31), lambda: 19, "does not round down"),
    (lambda: pr.Powers(1, "4n + 1").modulus, lambda: 5, "JavaScript"),
    (lambda: pr.symbol(3, "z", "(2, 5)"), lambda: 1, r"\[2, 5\]"),
    (lambda: pr.symbol_at_ideal(3, "z", [2, 5]), lambda: 1, "each integer is a generator"),
]


@pytest.mark.parametrize("call, clear, message", DOUBTFUL)
def test_a_doubtful_reading_is_answered_with_one_warning_at_the_callers_line(call, clear, message):
    with pytest.warns(pr.ReadingWarning, match=message) as caught:
        answer = call()
    assert [(w.filename, w.lineno) for w in caught] == [(__file__, call.__code__.co_firstlineno)]
    assert answer == clear()
    with pytest.raises(pr.ReadingWarning):
        call()


def test_clear_input_gets_no_warning():
    assert pr.Powers(2, 3, field="x(x + 1) + 2").field == "x^2 + x + 2"
    # No packed element is negative, or as large as the field.
    assert pr.Character(2, 3, field=F27).exponents([-4, 0, 2, 27, 28]) == [1, None, 1, None, 0]
    assert pr.symbol(2, [0, 1, 2, 3], (7, 0, 0)) == pr.symbol(2, -2, 7)
    assert pr.Element(3, range(2)) == pr.Element(3, "z")
    assert pr.symbol(2, 3, "(14, 21)") == pr.symbol_at_ideal(2, 3, [14, 21]) == -1
    assert pr.symbol(4, "z", "3 + 2z", field="z^2 + 1").exponent == 3
    assert pr.symbol(2, "z", "(3, 1 + z)", field="z^2 + 5") == -1
    assert pr.symbol(3, 2, 5, field=IN_Z, zeta="-z^2") == 1
    assert pr.Character(8, 11, "4z + 7", field="z^2 + 1")("z + 2") == -1
    assert pr.root(1, "123n", 1000) == 123 and pr.Element(3, "[1, 2,]").coefficients == [1, 2]
    assert pr.root(1, "2n", 7, field="n^2 + 1").coefficients == [0, 2]


def test_a_batch_and_the_calls_in_its_iterable_each_warn_once():
    chi = pr.Character(2, 3, field=F27)
    values = (int(chi(5)) + 5 for _ in range(2000))
    with pytest.warns(pr.ReadingWarning) as caught:
        chi.exponents(values)
        chi.exponents([5])
    assert len({w.lineno for w in caught}) == len(caught) == 3


def test_a_field_of_degree_one_reads_back_whatever_its_variable_is_called():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", pr.ReadingWarning)
        for x in (pr.FiniteFieldElement(7, 3, "2alpha"), pr.Element(2, 3, "alpha + 0")):
            assert eval(repr(x), vars(pr)) == pickle.loads(pickle.dumps(x)) == 3
            assert pr.is_power(2, x * x, 7)


def test_a_power_may_be_meant_only_modulo_n():
    n, e = 2**127 - 1, 29 * 283 * 3539
    for text in ("3^(29*283*3539)", f"Mod(3, {n})^{e}"):
        assert pr.root(1, text, n) == pow(3, e, n)
        assert pr.Character(3, n).symbols([text]) == [pr.Character(3, n)(pow(3, e, n))]
        assert pr.root(1, text, n, field="x^2 + 1") == pow(3, e, n)
    assert pr.root(1, f"Mod(3, {n})^-{e}") == pow(3, -e, n)
    assert pr.root(1, "62/31", 31) == 2
    with pytest.raises(pr.TooLargeError):
        pr.Powers(3, "3^(29*283*3539)")


@pytest.mark.parametrize(
    "name, advice",
    [
        ("Fp2", "give the polynomial"),
        ("GF49", "give the polynomial"),
        ("sqrt(5)", r"x\^2 - 5"),
        ("QuadraticField(5)", r"x\^2 - 5"),
        ("CyclotomicField(7)", r"x\^6 \+ x\^5"),
    ],
)
def test_the_name_of_a_field_is_no_polynomial(name, advice):
    for call in (pr.symbol, pr.is_power, pr.root):
        with pytest.raises(pr.ParseError, match=advice):
            call(2, 3, 7, field=name)
    with pytest.raises(pr.ParseError, match=advice):
        pr.Character(2, 7, field=name)


@pytest.mark.parametrize(
    "call, kind, message",
    [
        (lambda: pr.Character(3, 7, field="y^3 - x"), pr.ParseError, "tower"),
        (lambda: pr.is_power(3, "x*y + 1", 7, field="x^2 + 1"), pr.ParseError, "tower"),
        (lambda: pr.symbol(2, 3, 7, field="y^2 - x"), pr.ParseError, "tower"),
        (lambda: pr.is_power(3, "[[1, 2], [3, 4]]", 7, field="x^2 + 1"), pr.ParseError, "tower"),
        (lambda: pr.is_power(3, [[1, 2], [3, 4]], 7, field="x^2 + 1"), TypeError, "tower"),
        (lambda: pr.Character(3, 7, field=[[0, 1], 0, 1]), TypeError, "tower"),
        (lambda: pr.symbol(3, [(1, 2), (3, 4)], 7), TypeError, "batch call.*tower"),
        (lambda: pr.symbol(3, [pr.Element(3, "z"), 1], 7), TypeError, "batch call.*tower"),
        (lambda: pr.is_power(3, pr.roots(2, 6, 11, field="x^2 + 1")), TypeError, "batch call"),
        (lambda: pr.is_power(3, 2, "GF(7^2)"), pr.ParseError, "give the prime p as the modulus"),
        (lambda: pr.Character(3, "GF(7^2)"), pr.ParseError, "give the prime p as the modulus"),
        (lambda: pr.Character(3, 2, field=0x11B), pr.Error, "only with packed=True"),
        (lambda: pr.hilbert(2, -1, -1, at=0), pr.Error, "real place as inf"),
        (lambda: pr.hilbert(2, -1, -1, at=-1), pr.Error, "real place as inf"),
        (lambda: pr.hilbert(2, -1, -1, at=-1, field="x^2 - 2"), pr.Error, "real place as inf"),
        (lambda: pr.is_power(3, 2, 7, field=""), pr.ParseError, "in `field`"),
        (lambda: pr.Character(2, 3)(pr.root(1, "x", 3, field=F27)), TypeError, "needs `field`"),
        (lambda: pr.symbol(3, "sqrt(5)", 7), pr.ParseError, "sqrt"),
        (lambda: pr.symbols(2, [{2, 7}]), TypeError, "a pair"),
        (lambda: pr.symbols(2, [{2: 0, 7: 0}]), TypeError, "a pair"),
        (lambda: pr.symbols(2, [b"25"]), TypeError, "a pair"),
        (lambda: pr.Character(3, 31).exponents(bytearray(b"12")), TypeError, "not one bytearray"),
    ],
)
def test_an_error_says_what_to_do(call, kind, message):
    with pytest.raises(kind, match=message):
        call()


@pytest.mark.parametrize("order", [0, 9, 12, 200])
def test_a_wrong_order_names_the_right_ones(order):
    for gcd in (pr.gcd, pr.extended_gcd):
        with pytest.raises(pr.Error, match="2 to 8, 10, 11, 14 or 22"):
            gcd(order, 2, 3)
    for keywords in ({}, {"any": True}, {"root": 2}):
        with pytest.raises(pr.Error, match="3, 4, 5, 7, 8 or 11"):
            pr.split(order, 37, **keywords)


def test_a_column_too_long_for_an_element_is_refused_before_it_is_read():
    with pytest.warns(pr.ReadingWarning), pytest.raises(pr.TooLargeError, match="batch call"):
        pr.symbol(2, range(10**15), 7)


def test_arrays_and_numbers_of_other_libraries():
    numpy, gmpy2 = pytest.importorskip("numpy"), pytest.importorskip("gmpy2")
    chi, values = pr.Character(3, 7, field="x^2 + 1"), numpy.arange(1, 6)
    for call in (chi, lambda x: pr.symbol(3, x, 5), lambda x: chi.symbols([x, x])):
        with pytest.warns(pr.ReadingWarning, match="ndarray .* batch call") as caught:
            assert call(values) == call(values.tolist())
        assert len(caught) == 1
        with pytest.raises(TypeError, match="batch call"):
            call(numpy.eye(2, dtype=int))
    assert chi(numpy.poly1d([1, 0, 1, 2])) == chi(2) and chi(values[:2]) == chi("2x + 1")
    with pytest.warns(pr.ReadingWarning, match="packed=True"):
        assert chi(numpy.uint8(9)) == chi(2)
    with pytest.raises(pr.Error, match="real place as inf"):
        pr.hilbert(2, -1, -1, at=numpy.int8(-1))
    for one, batch in itertools.product(
        (gmpy2.mpz(5), numpy.poly1d([1, 2])), (chi.exponents, lambda x: pr.symbol_at_ideal(3, 2, x))
    ):
        with pytest.raises(TypeError, match="not one"):
            batch(one)


def test_sympys_objects():
    sympy = pytest.importorskip("sympy")
    x, y = sympy.symbols("x y")
    with pytest.warns(pr.ReadingWarning, match="integers modulo p"):
        assert pr.Powers(2, field=sympy.GF(49)) == pr.Powers(2, 49)
    with pytest.raises(pr.ParseError, match="tower"):
        pr.Character(3, 7, field=y**3 - x)
    with pytest.raises(TypeError, match="not one word"):
        pr.Element(3, sympy.Symbol("2z"))
