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


def test_galois_packs_its_integers():
    galois = pytest.importorskip("galois")
    aes = galois.GF(256, irreducible_poly=0x11B, compile="python-calculate")
    for x in range(256):
        ours, theirs = pr.FiniteFieldElement(2, x, 0x11B, packed=True), aes(x)
        assert (ours**5 + ours).packed == int(theirs**5 + theirs)
        roots = pr.roots(3, x, field=aes, packed=True)
        assert roots == pr.roots(3, theirs, packed=True) == list(map(int, pr.roots(3, theirs)))
    assert pr.Character(3, aes, packed=True).root == int(pr.Character(3, aes).root)
    with pytest.warns(pr.ReadingWarning, match="packed=True"):
        assert pr.is_power(3, 0x53, field=aes)
    prime = galois.GF(7, compile="python-calculate")
    assert pr.roots(2, 2, field=prime, packed=True) == [3, 4]
    with pytest.raises(pr.Error, match="below the size"):
        pr.roots(2, 9, field=prime, packed=True)


def test_a_list_of_galois_elements_is_no_operand():
    galois = pytest.importorskip("galois")
    field = galois.GF(49, compile="python-calculate")
    for call in (pr.Character(3, field), pr.Character(3, 7), lambda x: pr.is_power(3, x)):
        for many in ([field(9), field(10)], (field(1), field(2)), field([9, 10])):
            with pytest.raises(TypeError, match="batch call"):
                call(many)
    with pytest.raises(TypeError, match="tower"):
        pr.Character(3, field=galois.Poly([1, 0, 9], field=field))
    with pytest.warns(pr.ReadingWarning, match="starts at the constant term"):
        assert pr.root(1, list(field(9).vector()), field=field) == field(15)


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
    with pytest.raises(TypeError, match="tower"):
        pr.Character(3, field=flint.fq_default_poly_ctx(7, 2)([1, 2, 1]))
    with pytest.raises(TypeError, match="not one fmpz_poly"):
        pr.symbol_at_ideal(3, 2, flint.fmpz_poly([3, 1]))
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
    with pytest.warns(pr.ReadingWarning, match="Series .* batch call"):
        assert pr.symbol(2, table[0], 7) == pr.symbol(2, 2 - 3, 7)
    assert pr.symbols(2, zip(table[0], table[1], strict=True)) == [1, 1]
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
