"""Results behave as Python's own values do."""

import cmath
import math
import multiprocessing
import pickle
from fractions import Fraction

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
        2 * s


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
    ],
    ids=repr,
)
def test_values_pickle_and_read_back_from_their_repr(value):
    for copy in (pickle.loads(pickle.dumps(value)), eval(repr(value), vars(pr))):
        assert (copy, hash(copy), repr(copy)) == (value, hash(value), repr(value))


def test_multiprocessing_carries_arguments_results_and_errors():
    chi, powers = pr.Character(3, 31), pr.Powers(3, (2**127 - 1) * (2**107 - 1), [2**127 - 1])
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.map(chi, range(9)) == chi.symbols(range(9))
        assert pool.apply(powers.roots, [8]) == powers.roots(8)
        with pytest.raises(pr.ParseError, match="column 1"):
            pool.apply(pr.symbol, (3, "?", 5))
