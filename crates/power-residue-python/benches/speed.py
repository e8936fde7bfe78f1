"""Times the package beside gmpy2, and beside Sage if it is installed.

`docs/performance.md` has the figures.
"""

import importlib.util
import random
import statistics
import time
from collections.abc import Callable, Sequence
from typing import Any

import gmpy2

import power_residue as pr

PRIME = 2**255 - 19
RNG = random.Random(1)


def least_times(count: int, *runs: Callable[[], object]) -> list[float]:
    """Microseconds for each of `count` items. The runs take turns, so that noise meets all."""

    def once(run: Callable[[], object]) -> float:
        start = time.perf_counter()
        run()
        return (time.perf_counter() - start) / count * 1e6

    rounds = [[once(run) for run in runs] for _ in range(60)]
    return [min(times) for times in zip(*rounds, strict=True)]


def element(degree: int, bits: int, order: int) -> list[int]:
    """Coefficients for a norm of about this size that is prime to a prime order."""
    size = bits // degree
    coefficients = [RNG.getrandbits(size) - 2 ** (size - 1) for _ in range(degree)]
    coefficients[0] += sum(coefficients) % order == 0
    return coefficients


def characters() -> None:
    values = [RNG.randrange(PRIME) for _ in range(2000)]
    chi, tiny = pr.Character(4, PRIME), pr.Character(3, 7)
    numbers, exponent, modulus = (
        list(map(gmpy2.mpz, values)),
        gmpy2.mpz(PRIME // 4),
        gmpy2.mpz(PRIME),
    )
    single, batch, gmp, crossing = least_times(
        len(values),
        lambda: [chi(x) for x in values],
        lambda: chi.exponents(values),
        lambda: [gmpy2.powmod(x, exponent, modulus) for x in numbers],
        lambda: [tiny(x) for x in values],
    )
    print(f"chi(x) {single:.2f} µs, chi.exponents {batch:.2f} µs, gmpy2.powmod {gmp:.2f} µs")
    print(f"the same call modulo 7, which is nearly all crossing: {crossing:.2f} µs")


def symbols(order: int) -> None:
    pairs = [[element(order - 1, 256, order) for _ in "ab"] for _ in range(1000)]
    single, batch = least_times(
        len(pairs),
        lambda: [pr.symbol(order, a, b) for a, b in pairs],
        lambda: pr.symbols(order, pairs),
    )
    print(f"order {order}, 256 bits: symbol {single:.2f} µs, symbols {batch:.2f} µs")


def beside_sage(order: int, bits: int) -> None:
    importlib.import_module("passagemath_pari")
    importlib.import_module("passagemath_flint")
    field = importlib.import_module("sage.rings.number_field.number_field").CyclotomicField(order)
    pairs = [[field(element(order - 1, bits, order)) for _ in "ab"] for _ in range(9)]
    pairs = [[a, b] for a, b in pairs if pr.symbol(order, a, b)]

    def median(run: Callable[[Any, Any], object], pairs: Sequence[Sequence[Any]]) -> float:
        times = []
        for a, b in pairs:
            start = time.perf_counter()
            run(a, b)
            times.append(time.perf_counter() - start)
        return statistics.median(times) * 1e3

    ours = median(lambda a, b: pr.symbol(order, a, b), pairs)
    theirs = median(lambda a, b: a.residue_symbol(field.ideal(b), order), pairs)
    print(f"order {order}, {bits} bits, Sage's elements: {ours:.3f} ms, Sage {theirs:.0f} ms")


if __name__ == "__main__":
    characters()
    symbols(3)
    symbols(7)
    if importlib.util.find_spec("passagemath_pari"):
        for bits in (64, 128, 192):
            beside_sage(7, bits)
