"""The objects of galois, python-flint and pandas. Each test is skipped without its package."""

import pytest

import power_residue as pr


def check_field(field, size, elements):
    chi = pr.Character(3, field=field)
    for a, k in zip(elements, chi.exponents(elements), strict=True):
        assert chi.root**k == a ** (size // 3)
        assert pr.is_power(3, a) is pr.is_power(3, a, size) is (k == 0)
        roots = pr.roots(3, a)
        assert [y**3 for y in roots] == [a] * (3 if k == 0 else 0)
        assert all(type(y) is type(a) for y in roots)
        for refused in (pr.Character(3, 13), pr.Powers(3, 5, field="x^2 + 2").is_power):
            with pytest.raises(TypeError):
                refused(a)
        with pytest.raises(TypeError, match="lift it"):
            pr.symbol(3, a, 5)


def test_galois():
    galois = pytest.importorskip("galois")
    fields = {size: galois.GF(size, compile="python-calculate") for size in (7, 49, 16)}
    for size, field in fields.items():
        check_field(field, size, field.units)
    assert pr.is_power(2, fields[49](3), 49)
    polynomial = galois.Poly([1, 0, 2], field=fields[7])
    assert pr.Character(3, field=polynomial) == pr.Character(3, 7, field="x^2 + 2")
    for refused in (
        lambda: pr.is_power(3, fields[7](2), 31),
        lambda: pr.is_power(2, fields[49](3), 7, field=polynomial),
        lambda: pr.is_power(3, polynomial, 7),
        lambda: pr.is_power(3, fields[49].units),
        lambda: pr.kronecker(3, polynomial),
        lambda: pr.symbol(3, fields[7]([1, 2]), 5),
    ):
        with pytest.raises(TypeError):
            refused()


def test_flint():
    flint = pytest.importorskip("flint")
    for prime, degree in [(7, 2), (2, 70), (2**127 - 1, 2), (31, 1)]:
        field = flint.fq_default_ctx(prime, degree, "t")
        check_field(field, prime**degree, [field.gen() + 5, (field.gen() + 5) ** 3, field(1)])
    ring = flint.fmpz_mod_ctx(2**127 - 1)
    check_field(ring, 2**127 - 1, [ring(5), ring(8)])
    assert pr.root(3, flint.nmod(2, 31)) ** 3 == flint.nmod(2, 31)
    chi = pr.Character(flint.fmpz(3), 31)
    assert chi.exponents([flint.nmod(3, 31), flint.fmpq(1, 3)]) == [1, 2]
    assert pr.symbol(7, flint.fmpq_poly([2, 1], 3), 5) == pr.symbol(7, "(2 + z)/3", 5)
    assert pr.Powers(2, field=flint.nmod_poly([1, 0, 1], 7)) == pr.Powers(2, 7, field="x^2 + 1")
    for refused in (
        flint.nmod(2, 7),
        flint.nmod_poly([3], 31),
        flint.arb(2),
        flint.fmpz_mat([[2]]),
    ):
        with pytest.raises(TypeError):
            chi(refused)


def test_pandas():
    pandas = pytest.importorskip("pandas")
    table, chi = pandas.DataFrame([[2, 7], [3, 13]]), pr.Character(3, 31)
    assert chi.exponents(table[0]) == [0, 1]
    assert pr.symbols(2, table.to_numpy()) == pr.symbols(2, [(2, 7), (3, 13)])
    assert pr.Element(3, table[1]) == pr.Element(3, [7, 13])
    for call in (
        chi,
        chi.exponents,
        lambda x: pr.symbols(2, x),
        lambda x: pr.symbol(3, x, 5),
        lambda x: pr.symbol_at_ideal(3, 2, x),
        lambda x: pr.is_power(3, 2, 31, primes=x),
        lambda x: pr.is_power(3, x, 7, field="x^2 + 1"),
    ):
        for frame in (table, table[[1]], table[:1]):
            with pytest.raises(TypeError):
                call(frame)
