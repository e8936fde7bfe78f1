"""The functions on elements and ideals."""

from itertools import islice
from typing import Any

from . import _foreign, _native
from ._batch import answer_all
from ._native import Error, Field, Pair, plain_pair, plain_symbol
from ._operands import in_field, integer, small_order
from ._values import KNOWN, Element, Symbol, element_of, symbol_of


def _pair(order: int, a: Any, b: Any, field: Any, zeta: Any) -> tuple[Pair, Field | None]:
    if field is None and zeta is None and (pair := plain_pair(order, a, b)):
        return pair, None
    field, (a, b) = in_field(order, field, zeta, a, b)
    return Pair(order, a, b, field), field


def symbol(order: Any, a: Any, b: Any, *, field: Any = None, zeta: Any = None) -> Symbol:
    """The power residue symbol (a/b) of an order from 2 to 128, without factoring b.

    For a b that is prime in Z[z] it is the power of z that is congruent to a^((N(b) - 1)/order),
    and it is multiplicative in b. Both may be fractions, and b an ideal such as "(47, z - 2)". To
    ask about powers modulo an integer, use `is_power` or `Character`.

    `field` is the polynomial of a number field, and `zeta` its root of unity, which is otherwise
    found.
    """
    if field is None and zeta is None and (k := plain_symbol(order, a, b)) is not NotImplemented:
        try:
            return KNOWN[order][k]
        except KeyError:
            return symbol_of(order, k)
    order = small_order(order)
    pair, field = _pair(order, a, b, field, zeta)
    return symbol_of(order, pair.symbol(), field)


def symbols(order: Any, pairs: Any, *, field: Any = None, zeta: Any = None) -> list[Symbol]:
    """The list of the `symbol` of each pair (a, b) of an iterable. It is faster than a loop."""
    order = small_order(order)

    def read(item: Any) -> tuple[Pair, Field | None]:
        if type(item) is not tuple and type(item) is not list:
            try:
                item = () if isinstance(item, str) else tuple(islice(item, 3))
            except TypeError:
                item = ()
        if len(item) != 2:
            raise TypeError("a pair (a, b) is needed")
        return _pair(order, item[0], item[1], field, zeta)

    def answer(chunk: list[tuple[Pair, Field | None]]) -> list[Symbol]:
        found = _native.symbols(order, [pair for pair, _ in chunk])
        return [symbol_of(order, k, own) for k, (_, own) in zip(found, chunk, strict=True)]

    return answer_all(pairs, read, answer)


def symbol_at_ideal(
    order: Any, a: Any, generators: Any, *, field: Any = None, zeta: Any = None
) -> Symbol:
    """The `symbol` of a at the ideal with these generators."""
    if isinstance(generators, str):
        raise TypeError("a list of generators is needed, not one text")
    order = small_order(order)
    field, (a, *generators) = in_field(order, field, zeta, a, *generators)
    return symbol_of(order, _native.symbol_at_ideal(order, a, generators, field), field)


def hilbert(
    order: Any, a: Any, b: Any, at: Any = None, *, field: Any = None, zeta: Any = None
) -> Symbol:
    """The Hilbert symbol (a, b) at a place, signed so that the product over all places is 1.

    `at` is a prime ideal, a rational prime with one prime above it, or a real place "inf", "inf1",
    "inf2", ... Without it, the order must be a prime power and the place is 1 - z. `field` and
    `zeta` are as for `symbol`.
    """
    order = small_order(order)
    if at is None:
        pair, field = _pair(order, a, b, field, zeta)
        if field is not None and not field.is_cyclotomic:
            raise Error("in a number field, `at` must give the place")
        return symbol_of(order, pair.hilbert(), field)
    field, (a, b, at) = in_field(order, field, zeta, a, b, _foreign.place(at))
    return symbol_of(order, Pair(order, a, b, field).hilbert_at(at), field)


def gcd(order: Any, a: Any, b: Any) -> Element:
    """The greatest common divisor in Z[z], for the orders 2 to 8, 10, 11, 14 and 22.

    It depends only on the ideal of a and b, and is a positive integer if it can be rational.
    """
    pair, field = _pair(small_order(order), a, b, None, None)
    return element_of(pair.gcd(), field)


def extended_gcd(order: Any, a: Any, b: Any) -> tuple[Element, ...]:
    """(g, x, y) with g = x*a + y*b, where g is the `gcd`."""
    pair, field = _pair(small_order(order), a, b, None, None)
    return tuple(element_of(value, field) for value in pair.extended_gcd())


def split(order: Any, prime: Any) -> Element:
    """An element of Z[z] whose norm is the prime, for the orders 3, 4, 5, 7, 8 and 11.

    It generates the ideal (prime, z - r), for the root r of `Character(order, prime)`.
    """
    return element_of(_native.split(small_order(order), integer(prime)), None)
