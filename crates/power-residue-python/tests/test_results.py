"""Results behave as Python's own values do."""

import base64
import cmath
import math
import multiprocessing
import pickle
from fractions import Fraction
from pathlib import Path

import pytest

import power_residue as pr


def test_a_symbol_equals_and_hashes_as_its_integer():
    for value, exponent in [(0, None), (1, 0), (-1, 2)]:
        symbol = pr.Symbol(4, exponent)
        assert symbol == value == int(symbol) == complex(symbol)
        assert hash(symbol) == hash(value)
        assert bool(symbol) == bool(value)
    assert pr.Symbol(4, 2) == pr.Symbol(2, 1)
    assert pr.Symbol(4, 1) not in (0, 1, -1, "z", None, pr.Symbol(3, 1), pr.Symbol(4, 3))
    assert len({pr.Symbol(7, k) for k in range(-7, 14)}) == 7
    with pytest.raises(ValueError, match="z is no integer"):
        int(pr.Symbol(4, 1))


def test_symbols_of_two_orders_are_equal_as_integers_or_in_one_field():
    assert pr.Symbol(3, 0) == pr.Symbol(5, 0) and pr.Symbol(6, 3) == pr.Symbol(2**200, 2**199)
    assert pr.Symbol(3, 1) != pr.Symbol(6, 2) and pr.Symbol(4, 1) != pr.Symbol(8, 2)
    assert len({pr.Symbol(4, 1, "x^4 + 1", "x^2"), pr.Symbol(8, 2)}) == 1


def test_symbols_multiply():
    s, zero = pr.Symbol(6, 2), pr.Symbol(6, None)
    assert [(s * s).exponent, (s**-1).exponent, (-1 * s).exponent] == [4, 4, 5]
    assert math.prod([s] * 3) == 1 == zero**0
    assert s * zero == 0 * s == 0
    with pytest.raises(pr.Error):
        s * pr.Symbol(3, 1)
    with pytest.raises(pr.Error):
        zero**-1
    with pytest.raises(TypeError):
        2.0 * s


@pytest.mark.parametrize("order, prime", [(2, 13), (3, 31), (4, 13), (7, 29), (12, 37), (17, 103)])
def test_character_sums_are_exact(order, prime):
    chi = pr.Character(order, prime)
    total = sum(chi(x) for x in range(prime))
    assert isinstance(total, pr.Element) and total == 0 == int(total)
    jacobi = sum(chi(x) * chi(1 - x) for x in range(prime))
    assert jacobi * jacobi.conjugate() == (prime if order > 2 else 1)
    weighted = sum(Fraction(x, 3) * chi(x) - chi(x + 1) ** 2 for x in range(prime))
    expected = sum(x / 3 * complex(chi(x)) - complex(chi(x + 1)) ** 2 for x in range(prime))
    assert complex(weighted) == pytest.approx(expected)
    assert complex((1 - weighted) ** -2) == pytest.approx((1 - expected) ** -2)


def test_symbols_have_negatives_and_conjugates():
    for order in (2, 3, 4, 7, 12):
        for s in (pr.Symbol(order, k) for k in (None, *range(order))):
            assert complex(-s) == pytest.approx(-complex(s))
            assert complex(s.conjugate()) == pytest.approx(complex(s).conjugate())
            assert s + -s == 0 and -(-s) == s == s.element == s  # noqa: B002
            assert hash(s) == hash(s.element)
    assert (-pr.Symbol(2**200, 1)).exponent == 2**199 + 1
    assert pr.Symbol(2**200, 1).conjugate().exponent == 2**200 - 1
    s = pr.symbol(3, "x + 1", 7, field="x^6 + 108")
    assert s + s.conjugate() == -1
    for refused in (lambda: s + pr.Symbol(3, 1), lambda: pr.Symbol(129, 1) + 1, (s + 1).conjugate):
        with pytest.raises(pr.Error):
            refused()


def test_prepared_objects_are_equal_if_their_answers_are():
    assert pr.Powers(3, 91) == pr.Powers(3, "7*13", [7])
    assert len({pr.Powers(3, 91), pr.Powers(3, 91, [7]), pr.Powers(-3, 91), pr.Powers(3, 7)}) == 3
    assert pr.Powers(3, 7, field="2t^2 + 2") == pr.Powers(3, 7, field=[1, 0, 1]) != pr.Powers(3, 7)
    assert pr.Character(3, 7) not in (pr.Character(3, 7, 2), pr.Powers(3, 7), None)


def test_symbols_convert_and_print():
    for order in (3, 8, 2**2000):
        for k in (1, order // 3, order - 1):
            assert cmath.isclose(
                complex(pr.Symbol(order, k)), cmath.exp(2j * math.pi * (k / order))
            )
    assert complex(pr.Symbol(4, 1)) == 1j
    assert [str(pr.Symbol(4, k)) for k in (None, 0, 1, 2)] == ["0", "1", "z", "z^2"]
    assert str(pr.Symbol(2, 1)) == "-1"
    assert [pr.Symbol(3, k).element.coefficients for k in (None, 2)] == [[0, 0], [-1, -1]]


def test_elements_give_their_coefficients():
    assert pr.gcd(4, 5, "2 + i").coefficients == [2, 1]
    assert pr.Element(5, "z/2 + 3").coefficients == [3, Fraction(1, 2), 0, 0]
    assert pr.Element(2, "1/t", field="2t^2 - 3").coefficients == [0, Fraction(2, 3)]
    assert {pr.gcd(5, 7, "7z")} == {7}
    assert pr.Element(3, "z") != pr.Element(4, "z")


@pytest.mark.parametrize(
    "value",
    [
        pr.Symbol(7, 5),
        pr.Symbol(2**128, None),
        pr.symbol(3, "x + 1", 7, field="x^6 + 108"),
        pr.split(3, 31),
        pr.Element(2, "1/t", field="2t^2 - 3"),
        pr.Character(3, 91, 16),
        pr.Character(254, 2**127 - 1),
        pr.Powers(-3, 91, [7]),
        pr.Powers(2, 2**20_000),
        pr.Element(3, [Fraction(1, 7**6000), -1]),
        pr.Character(8, 11, field="t^2 + 1"),
        pr.Character(3, 7, 2, field="x^2"),
        pr.Powers(3, 2, field="x^4 + x + 1"),
        pr.Character(3, 2, field=0x11B, packed=True),
        pr.Powers(2, 3, field=34, packed=True),
        pr.root(2, 6, 11, field="t^2 + 1"),
    ],
    ids=lambda value: repr(value)[:40],
)
def test_values_pickle_and_read_back_from_their_repr(value):
    pickles = [pickle.dumps(value, protocol) for protocol in range(pickle.HIGHEST_PROTOCOL + 1)]
    copies = list(map(pickle.loads, pickles))
    # Python does not read very long literals.
    copies += [eval(repr(value), vars(pr))] if len(repr(value)) < 4000 else []
    for copy in copies:
        assert (copy, hash(copy), repr(copy)) == (value, hash(value), repr(value))


def test_the_pickles_of_earlier_releases_load():
    lines = (Path(__file__).parent / "pickles.txt").read_text().splitlines()[1:]
    assert len(lines) == 12
    for data, claim in (line.split(" ", 1) for line in lines):
        assert eval(claim, {"pr": pr, "x": pickle.loads(base64.b64decode(data))})


def test_multiprocessing_carries_arguments_results_and_errors():
    chi, powers = pr.Character(3, 31), pr.Powers(3, (2**127 - 1) * (2**107 - 1), [2**127 - 1])
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.map(chi, range(9)) == chi.symbols(range(9))
        assert pool.apply(powers.roots, [8]) == powers.roots(8)
        with pytest.raises(pr.ParseError, match="column 1"):
            pool.apply(pr.symbol, (3, "?", 5))
