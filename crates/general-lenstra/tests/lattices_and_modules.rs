//! Normal forms, LLL and signatures, each against its definition in a second arithmetic.

use std::collections::HashMap;

use general_lenstra::ibig::IBig;
use general_lenstra::lattice::{hermite_form, lll, smith_form};
use general_lenstra::{Error, FiniteModule, Symbol};
use testkit::num_integer::Integer;
use testkit::num_traits::{One, Zero};
use testkit::reference::lattice::{apply, gram_minors, hermite};
use testkit::{BigInt, Cyclotomic, Source, big, bigs, check, reference};

type Matrix = Vec<Vec<IBig>>;

fn matrix(rows: &[Vec<i64>]) -> Matrix {
    rows.iter().map(|row| row.iter().map(|&c| c.into()).collect()).collect()
}

/// Rows whose entries are tiny, of mixed sizes, or close to fractions and multiples of `scale` or of
/// the entries above them.
fn structured_rows(source: &mut Source, count: usize, width: usize, scale: &IBig) -> Matrix {
    let (kind, mut rows) = (source.below(4), Matrix::new());
    for _ in 0..count {
        let entry = |column: usize| match (kind, rows.last()) {
            (0, _) => source.integer(3),
            (1, _) => source.any_integer(140),
            (2, Some(above)) => source.numerator_for(&above[column]) % (IBig::from(1) << 600),
            _ => source.numerator_for(scale),
        };
        rows.push((0..width).map(entry).collect());
    }
    rows
}

#[test]
fn the_forms_describe_the_quotient_group() {
    check("forms", 400, |source| {
        let (count, width, bits) = (source.within(1..=6), source.within(1..=5), source.size(140));
        let modulus = source.positive(bits);
        // Shared factors make the group far from cyclic.
        let mut rows = structured_rows(source, count, width, &modulus);
        for row in &mut rows {
            let factor = reference::gcd(&source.numerator_for(&modulus), &modulus);
            row.iter_mut().for_each(|c| *c *= &factor);
        }
        let form = hermite(&rows, &modulus);
        assert_eq!(hermite_form(&rows, &modulus).as_ref(), Ok(&form), "{rows:?} mod {modulus}");

        let smith = smith_form(&rows, &modulus).unwrap();
        let (invariants, moduli) = (bigs(&smith.invariants), vec![modulus.clone(); width]);
        assert!(invariants.windows(2).all(|pair| pair[1].is_multiple_of(&pair[0])));
        for (i, row) in smith.inverse.iter().enumerate() {
            let unit = (0..width).map(|j| IBig::from(u8::from(i == j)) % &modulus);
            assert!(unit.eq(apply(row, &smith.transform, &moduli)), "{rows:?} mod {modulus}");
        }
        // The lattice lies in the kernel of a map onto a group of the size of its index.
        for row in &form {
            assert!(
                bigs(&apply(row, &smith.transform, &smith.invariants)).iter().all(Zero::is_zero)
            );
        }
        let index: BigInt = (0..width).map(|i| big(&form[i][i])).product();
        assert_eq!(index, invariants.iter().product(), "{rows:?} mod {modulus}");
    });
}

fn assert_lll(rows: &Matrix) {
    let Some(before) = gram_minors(rows) else {
        return assert_eq!(lll(rows), Err(Error::Dependent));
    };
    let (reduced, last) = (lll(rows).unwrap(), rows.len() - 1);
    let m = gram_minors(&reduced).unwrap();
    let volume = &before[last][last];
    assert_eq!(&m[last][last], volume, "{rows:?}");
    let modulus =
        testkit::ibig(&if rows.len() == rows[0].len() { volume.sqrt() } else { volume.clone() });
    assert_eq!(hermite(&reduced, &modulus), hermite(rows, &modulus), "{rows:?}");
    for i in 1..rows.len() {
        assert!((0..i).all(|j| (&m[i][j] * 2u8).pow(2) <= m[j][j].pow(2)), "{rows:?}");
        let earlier = if i > 1 { m[i - 2][i - 2].clone() } else { BigInt::one() };
        let swapped = &m[i][i] * earlier + m[i][i - 1].pow(2);
        assert!(swapped * 4u8 >= m[i - 1][i - 1].pow(2) * 3u8, "{rows:?}");
    }
}

#[test]
fn lll_reduces_nearly_parallel_and_badly_scaled_bases() {
    check("lll", 150, |source| {
        let (width, scale) = (source.within(1..=5), source.any_integer(200));
        let count = width - usize::from(width > 1 && source.one_in(4));
        let mut rows = structured_rows(source, count, width, &scale);
        // Past the range of a float.
        let most = source.pick(&[0, 0, 70, 1200]);
        for column in 0..width {
            let shift = source.size(most);
            rows.iter_mut().for_each(|row| row[column] <<= shift);
        }
        assert_lll(&rows);
    });
}

#[test]
fn lll_finds_the_continued_fraction_of_a_pair() {
    check("lll of a pair", 200, |source| {
        let (a, b) = source.pair(600);
        assert_lll(&vec![vec![b, 0.into()], vec![a, 1.into()]]);
    });
}

#[test]
fn lll_copes_with_dimension_42_and_entries_of_400_bits() {
    let modulus = IBig::from(3).pow(253);
    let row = |i: usize| {
        let mut row: Vec<IBig> = (0..42).map(|j| u8::from(i == j).into()).collect();
        let power = reference::power_modulo(&1_000_003.into(), &(50 * i).into(), &modulus);
        row[0] = if i == 0 { modulus.clone() } else { power };
        row
    };
    assert_lll(&(0..42).map(row).collect());
}

/// Compares the signature with its definition, on all elements of the sum of the groups Z/`moduli[i]`.
fn assert_counts_orbits(order: u32, moduli: &[IBig], zeta: &Matrix, epsilon: &Matrix) {
    let extend = |all: Matrix, n: &IBig| -> Matrix {
        let range = 0..u64::try_from(n).unwrap();
        all.iter()
            .flat_map(|x| range.clone().map(move |c| [&x[..], &[c.into()]].concat()))
            .collect()
    };
    let (mut exponents, mut picked) = (HashMap::new(), Vec::new());
    for x in moduli.iter().fold(vec![Vec::new()], extend).into_iter().skip(1) {
        if !exponents.contains_key(&x) {
            picked.push(x.clone());
            let orbit = std::iter::successors(Some(x), |y| Some(apply(y, zeta, moduli)));
            exponents.extend(orbit.zip(0..order));
        }
    }
    let images = picked.iter().map(|x| exponents.get(&apply(x, epsilon, moduli)).copied());
    let found = FiniteModule::new(order, moduli, zeta, epsilon).unwrap().signature();
    assert_eq!(found.map(Symbol::exponent), Ok(reference::product(order, images)), "{epsilon:?}");
}

/// Sums of cyclic modules Z/n on which ζ acts as r: the order, then each (n, r).
const CYCLIC_SUMS: [(u32, &[(i64, i64)]); 9] = [
    (2, &[(3, 2), (9, 8), (15, 14)]),
    (2, &[(15, 14), (15, 14)]),
    (3, &[(7, 2), (7, 4), (7, 2)]),
    (3, &[(7, 2), (49, 30)]),
    (3, &[(91, 16), (13, 9)]),
    (4, &[(5, 2), (25, 7), (5, 3)]),
    (4, &[(65, 8), (65, 18)]),
    (6, &[(7, 3), (7, 5), (13, 4)]),
    (12, &[(13, 2), (13, 6), (13, 2)]),
];

#[test]
fn signatures_of_cyclic_sums_count_orbits() {
    check("cyclic sums", 100, |source| {
        let (order, parts) = source.pick(&CYCLIC_SUMS);
        let square = |entry: &mut dyn FnMut(usize, usize) -> i64| -> Matrix {
            let indices = 0..parts.len();
            indices.clone().map(|i| indices.clone().map(|j| entry(i, j).into()).collect()).collect()
        };
        let zeta = square(&mut |i, j| if i == j { parts[i].1 } else { 0 });
        let epsilon = square(&mut |i, j| {
            let ((n, r), (m, s)) = (parts[i], parts[j]);
            let step = (1..=m).find(|c| c * n % m == 0 && c * (r - s) % m == 0).unwrap();
            step * source.below(1000) as i64
        });
        let moduli: Vec<IBig> = parts.iter().map(|part| part.0.into()).collect();
        assert_counts_orbits(order, &moduli, &zeta, &epsilon);
    });
}

#[test]
fn signatures_of_free_modules_count_orbits() {
    check("free modules", 100, |source| {
        let (order, n, rank) =
            source.pick(&[(3, 2, 3), (3, 7, 2), (3, 4, 2), (4, 5, 2), (5, 2, 2), (8, 3, 1)]);
        let ring = Cyclotomic::of(order);
        let (degree, z) = (ring.degree(), vec![0.into(), 1.into()]);
        // A matrix over the ring, by rows, as one over the integers.
        let expanded = |entries: Matrix| -> Matrix {
            let row = |k: usize| {
                let row = &entries[k / degree * rank..][..rank];
                row.iter().flat_map(|x| ring.mul(x, &ring.pow(&z, k % degree))).collect()
            };
            (0..rank * degree).map(row).collect()
        };
        let on_diagonal = |k: usize| if k.is_multiple_of(rank + 1) { z.clone() } else { vec![] };
        let zeta = expanded((0..rank * rank).map(on_diagonal).collect());
        let epsilon = expanded((0..rank * rank).map(|_| source.element(ring, 70)).collect());
        assert_counts_orbits(order, &vec![IBig::from(n); rank * degree], &zeta, &epsilon);
    });
}

#[test]
fn bad_matrices_are_refused() {
    let (one, seven) = (matrix(&[vec![1]]), [IBig::from(7)]);
    assert_eq!(lll(&[]), Err(Error::WrongShape));
    assert_eq!(lll(&matrix(&[vec![1], vec![1, 2]])), Err(Error::WrongShape));
    assert_eq!(lll(&matrix(&[vec![0, 0]])), Err(Error::Dependent));
    assert_eq!(hermite_form(&one, &0.into()), Err(Error::ZeroOperand));
    assert_eq!(FiniteModule::new(3, &seven, &[], &one).err(), Some(Error::WrongShape));
    assert_eq!(FiniteModule::new(3, &seven, &one, &one).err(), Some(Error::NotAModule));
    assert_eq!(FiniteModule::new(3, &[3.into()], &one, &one).err(), Some(Error::NotPrimeToOrder));
    // −1 makes 1 + ζ + ζ² + ζ³ vanish, but is no action of i.
    assert_eq!(
        FiniteModule::new(4, &[5.into()], &matrix(&[vec![-1]]), &one).err(),
        Some(Error::NotAModule)
    );
    assert_eq!(FiniteModule::new(3, &[], &[], &[]).unwrap().signature(), Symbol::zeta_power(3, 0));
}
