"""The functions on elements and ideals."""

import math
import numbers
from itertools import islice
from typing import Any

from . import _native, _sage
from ._batch import answer_all
from ._doubts import warn
from ._kinds import items_of, may_be_pair
from ._native import GCD_ORDERS, SPLIT_ORDERS, Error, Field, Pair, plain_pair, plain_symbol
from ._operands import (
    check_same_field,
    degree_of,
    in_field,
    integer,
    is_plain,
    polynomial,
    residue,
    small_order,
)
from ._values import KNOWN, Element, Symbol, element_of, symbol_of

# Those of SymPy and Sage.
_INFINITIES = "Infinity", "PlusInfinity"


def _in_field(
    order: int, field: Any, zeta: Any, *operands: Any, is_symbol: bool = True
) -> tuple[Field | None, list[Any]]:
    """`in_field` for a symbol, which prints in terms of the root of unity, or else for a gcd."""
    field, forms = in_field(order, field, zeta, *operands, embeds=is_symbol)
    if is_symbol and field is not None and zeta is None and order > 2:
        warn(field.root_doubt())
    return field, forms


def _pair(
    order: int, a: Any, b: Any, field: Any, zeta: Any, is_symbol: bool = True
) -> tuple[Pair, Field | None]:
    if field is None and zeta is None and (pair := plain_pair(order, a, b, None)):
        return pair, None
    field, (a, b) = _in_field(order, field, zeta, a, b, is_symbol=is_symbol)
    return Pair(order, a, b, field), field


def _symbol_pair(order: int, a: Any, b: Any, field: Any, zeta: Any) -> tuple[Pair, Field | None]:
    """The same for a numerator and a denominator."""
    _sage.check_no_ideal(a)
    pair, own = _pair(order, a, b, field, zeta)
    if isinstance(b, str) and (doubt := _native.ideal_doubt(b)) and degree_of(order, own) > 1:
        warn(doubt)
    return pair, own


def symbol(order: Any, a: Any, b: Any, *, field: Any = None, zeta: Any = None) -> Symbol:
    """The power residue symbol (a/b) of an order from 2 to 128, without factoring b.

    For a b that is prime in Z[z] it is the power of z that is congruent to a^((N(b) - 1)/order),
    and it is multiplicative in b. Both may be fractions, and b an ideal such as "(47, z - 2)". To
    ask about powers modulo an integer, use `is_power` or `Character`.

    `field` is the polynomial of a number field, and `zeta` its root of unity, which is otherwise
    found. In a field of Sage's with a complex embedding it is exp(2πi/order).
    """
    if field is None and zeta is None and (k := plain_symbol(order, a, b)) is not NotImplemented:
        try:
            return KNOWN[order][k]
        except KeyError:
            return symbol_of(order, k)
    order = small_order(order)
    pair, field = _symbol_pair(order, a, b, field, zeta)
    return symbol_of(order, pair.symbol(), field)


def symbols(order: Any, pairs: Any, *, field: Any = None, zeta: Any = None) -> list[Symbol]:
    """The list of the `symbol` of each pair (a, b) of an iterable. It is faster than a loop."""
    order = small_order(order)
    # The field of the pairs that bring none. Unless it is Q(z), the first of them finds it.
    common: Field | None = None
    is_found = field is None and zeta is None

    def read(item: Any) -> tuple[Pair, Field | None]:
        nonlocal common, is_found
        if type(item) is not tuple and type(item) is not list:
            try:
                item = tuple(islice(item, 3)) if may_be_pair(item) else ()
            except TypeError:
                item = ()
        if len(item) != 2:
            raise TypeError("a pair (a, b) is needed")
        a, b = item
        if is_found and (pair := plain_pair(order, a, b, common)):
            return pair, common
        pair, own = _symbol_pair(order, a, b, field, zeta)
        if not is_found and is_plain(a) and is_plain(b):
            common, is_found = own, True
        return pair, own

    def answer(chunk: list[tuple[Pair, Field | None]]) -> list[Symbol]:
        found = _native.symbols(order, [pair for pair, _ in chunk])
        known = KNOWN[order]
        return [
            known[k] if own is None and k in known else symbol_of(order, k, own)
            for k, (_, own) in zip(found, chunk, strict=True)
        ]

    return answer_all(pairs, read, answer)


def symbol_at_ideal(
    order: Any, a: Any, generators: Any, *, field: Any = None, zeta: Any = None
) -> Symbol:
    """The `symbol` of a at the ideal with these generators, each of which is an element."""
    order, given = small_order(order), list(items_of(generators, "generators"))
    _sage.check_no_ideal(a)
    field, (a, *generators) = _in_field(order, field, zeta, a, *given)
    found = _native.symbol_at_ideal(order, a, generators, field)
    are_integers = all(isinstance(g, numbers.Integral) for g in given)
    if are_integers and len(given) > 1 and degree_of(order, field) > 1:
        warn("each integer is a generator; one element with those coefficients is [[...]]")
    return symbol_of(order, found, field)


def hilbert(
    order: Any,
    a: Any,
    b: Any,
    at: Any = None,
    *,
    field: Any = None,
    zeta: Any = None,
    primes: Any = None,
) -> Any:
    """The Hilbert symbol (a, b) at a place, signed so that the product over all places is 1.

    `at` is a prime ideal, a rational prime with one prime above it, a real place "inf", "inf1",
    "inf2", ..., or an embedding of Sage's. Without it, the order must be a prime power and the
    place is 1 - z, which a warning says. `field` and `zeta` are as for `symbol`.

    With at="all" the result is a dict of the symbols that are not 1, by their places as text. That
    needs the prime factors of the norms, and `primes` supplies those too large to be found.
    """
    order = small_order(order)
    _sage.check_no_ideal(a, b)
    if isinstance(at, str) and at.strip().lower() == "all":
        pair, field = _pair(order, a, b, field, zeta)
        primes = [] if primes is None else list(map(integer, items_of(primes, "primes")))
        return {place: symbol_of(order, k, field) for place, k in pair.hilbert_everywhere(primes)}
    if primes is not None:
        raise Error('only at="all" needs `primes`')
    if at is None:
        pair, field = _pair(order, a, b, field, zeta)
        if field is not None and not field.is_cyclotomic:
            raise Error("in a number field, `at` must give the place")
        found = pair.hilbert()
        warn(_native.default_place_doubt(order))
        return symbol_of(order, found, field)
    if _sage.is_embedding(at):
        return _hilbert_at_embedding(order, a, b, at, field, zeta)
    if (isinstance(at, float) and at == math.inf) or type(at).__name__ in _INFINITIES:
        at = "inf"
    elif isinstance(at, numbers.Integral) and int(at) in (0, -1):
        # The library knows these as other programs' names of the real place.
        at = str(int(at))
    field, (a, b, place) = _in_field(order, field, zeta, a, b, at)
    if isinstance(at, (list, tuple)) and len(at) > degree_of(order, field):
        warn('`at` is one place, whose generator has these coefficients; see at="all"')
    return symbol_of(order, Pair(order, a, b, field).hilbert_at(place), field)


def _hilbert_at_embedding(order: int, a: Any, b: Any, at: Any, field: Any, zeta: Any) -> Symbol:
    if field is not None:
        check_same_field(polynomial(field), polynomial(at.domain()))
    field, (a, b) = _in_field(order, at.domain(), zeta, a, b)
    if (place := _sage.real_place(at)) is not None:
        return symbol_of(order, Pair(order, a, b, field).hilbert_at(place), field)
    if not (field.element(a) and field.element(b)):
        raise Error("an operand is zero")
    # At a complex place everything is a norm.
    return symbol_of(order, 0, field)


def gcd(order: Any, a: Any, b: Any) -> Element:
    """The greatest common divisor in Z[z], for the orders 2 to 8, 10, 11, 14 and 22.

    It depends only on the ideal of a and b, and is a positive integer if it can be rational.
    """
    pair, field = _pair(small_order(order, GCD_ORDERS), a, b, None, None, is_symbol=False)
    return element_of(pair.gcd(), field)


def extended_gcd(order: Any, a: Any, b: Any) -> tuple[Element, ...]:
    """(g, x, y) with g = x*a + y*b, where g is the `gcd`."""
    pair, field = _pair(small_order(order, GCD_ORDERS), a, b, None, None, is_symbol=False)
    return tuple(element_of(value, field) for value in pair.extended_gcd())


def split(order: Any, prime: Any, *, any: bool = False, root: Any = None) -> Element:
    """An element of Z[z] whose norm is the prime, for the orders 3, 4, 5, 7, 8 and 11.

    It generates the ideal (prime, z - r), for the root r of `Character(order, prime)`. With `root`
    as r, any modulus may stand for the prime, and it is not tested. With `any`, the prime need not
    be 1 modulo the order: the result generates a prime ideal above it, and its norm is a power.
    """
    if any and root is not None:
        raise Error("`any` and `root` exclude each other")
    order, prime = small_order(order, SPLIT_ORDERS), integer(prime)
    root = None if root is None else residue(root, prime)
    return element_of(_native.split(order, prime, bool(any), root), None)
