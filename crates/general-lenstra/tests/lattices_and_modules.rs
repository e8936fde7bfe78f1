//! Normal forms, LLL and signatures, each against its definition.

use std::collections::HashMap;

use cyclo_core::internal::{Integer, Ring, integer, polynomial};
use general_lenstra::ibig::IBig;
use general_lenstra::lattice::{hermite_form, lll, smith_form};
use general_lenstra::{Error, FiniteModule, Symbol};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

type Matrix = Vec<Vec<IBig>>;

fn big(rows: &[Vec<i64>]) -> Matrix {
    rows.iter().map(|row| row.iter().map(|&c| c.into()).collect()).collect()
}

fn apply(x: &[IBig], matrix: &Matrix) -> Vec<IBig> {
    x.iter()
        .zip(matrix)
        .fold(Vec::new(), |sum, (c, row)| polynomial::add(&sum, &polynomial::scale(row, c)))
}

/// Fraction-free elimination on the Gram matrix. Entry (i, i) is the Gram determinant of the first
/// i + 1 rows, and entry (i, j) below it is μᵢⱼ times entry (j, j).
fn gram_minors(rows: &Matrix) -> Option<Matrix> {
    let mut m: Matrix =
        rows.iter().map(|x| rows.iter().map(|y| integer::dot(x, y)).collect()).collect();
    let mut previous = IBig::from(1);
    for k in 0..m.len() {
        for (i, j) in (k + 1..rows.len()).flat_map(|i| (k + 1..rows.len()).map(move |j| (i, j))) {
            m[i][j] = (&m[i][j] * &m[k][k] - &m[i][k] * &m[k][j]) / &previous;
        }
        previous = Some(m[k][k].clone()).filter(|minor| !minor.is_zero())?;
    }
    Some(m)
}

fn assert_lll(rows: &Matrix) {
    let Some(before) = gram_minors(rows) else {
        return assert_eq!(lll(rows), Err(Error::Dependent));
    };
    let (reduced, last) = (lll(rows).unwrap(), rows.len() - 1);
    let m = gram_minors(&reduced).unwrap();
    let determinant = integer::root(&before[last][last], 2);
    assert_eq!(m[last][last], before[last][last]);
    assert_eq!(hermite_form(&reduced, &determinant), hermite_form(rows, &determinant));
    for i in 1..rows.len() {
        assert!((0..i).all(|j| (&m[i][j] * 2u8).pow(2) <= m[j][j].pow(2)));
        let earlier = if i > 1 { m[i - 2][i - 2].clone() } else { IBig::from(1) };
        assert!((&m[i][i] * earlier + m[i][i - 1].pow(2)) * 4u8 >= m[i - 1][i - 1].pow(2) * 3u8);
    }
}

/// The signature by its definition, on all elements of the sum of the groups Z/`moduli[i]`.
fn count_orbits(order: u32, moduli: &[IBig], zeta: &Matrix, epsilon: &Matrix) -> Symbol {
    let image = |x: &[IBig], map| -> Vec<IBig> {
        apply(x, map).iter().zip(moduli).map(|(c, n)| c.modulo(n)).collect()
    };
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
            exponents.extend(
                std::iter::successors(Some(x), |y| Some(image(y, zeta))).zip(0..i64::from(order)),
            );
        }
    }
    let sum: Option<i64> = picked.iter().map(|x| exponents.get(&image(x, epsilon))).sum();
    sum.map_or(Symbol::zero(order), |k| Symbol::zeta_power(order, k)).unwrap()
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

proptest! {
    #![proptest_config(Config {
        cases: 100,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn the_forms_describe_the_quotient_group(
        rows in vec(vec(-12i64..12, 4), 1..6),
        modulus in 1u32..400,
    ) {
        let (rows, modulus) = (big(&rows), IBig::from(modulus));
        let (form, smith) =
            (hermite_form(&rows, &modulus).unwrap(), smith_form(&rows, &modulus).unwrap());
        for (i, j) in (0..4).flat_map(|i| (0..4).map(move |j| (i, j))) {
            assert!(if j > i {
                form[i][j].is_zero()
            } else {
                i == j || !form[i][j].is_negative() && form[i][j] < form[j][j]
            });
            prop_assert_eq!(
                apply(&smith.inverse[i], &smith.transform)[j].modulo(&modulus),
                IBig::from(u8::from(i == j)).modulo(&modulus)
            );
        }
        prop_assert!(smith.invariants.windows(2).all(|pair| pair[1].modulo(&pair[0]).is_zero()));
        // Both lattices lie in the kernel of a map onto a group of the size of their index.
        for row in rows.iter().chain(&form) {
            prop_assert!(
                apply(row, &smith.transform)
                    .iter()
                    .zip(&smith.invariants)
                    .all(|(c, n)| c.modulo(n).is_zero())
            );
        }
        prop_assert!(
            (0..4).fold(IBig::from(1), |x, i| x * &form[i][i])
                == smith.invariants.iter().fold(IBig::from(1), |x, n| x * n)
        );
        let square = gram_minors(&rows)
            .filter(|_| rows.len() == 4)
            .map(|minors| integer::root(&minors[3][3], 2));
        if let Some(determinant) = square {
            let own = hermite_form(&rows, &determinant).unwrap();
            prop_assert_eq!((0..4).fold(IBig::from(1), |x, i| x * &own[i][i]), determinant);
        }
    }

    #[test]
    fn lll_reduces_badly_scaled_bases(
        rows in vec(vec(-3i64..4, 5), 5),
        shifts in vec(0usize..1500, 5),
        small in any::<bool>(),
    ) {
        let scaled = |row: &Vec<IBig>| {
            row.iter().zip(&shifts).map(|(c, &shift)| c << if small { 0 } else { shift }).collect()
        };
        assert_lll(&big(&rows).iter().map(scaled).collect());
    }

    #[test]
    fn signatures_of_cyclic_sums_count_orbits(
        choice in 0..CYCLIC_SUMS.len(),
        entries in vec(0i64..1000, 9),
    ) {
        let (order, parts) = CYCLIC_SUMS[choice];
        let matrix = |entry: &dyn Fn(usize, usize) -> i64| -> Matrix {
            (0..parts.len())
                .map(|i| (0..parts.len()).map(|j| entry(i, j).into()).collect())
                .collect()
        };
        let zeta = matrix(&|i, j| if i == j { parts[i].1 } else { 0 });
        let epsilon = matrix(&|i, j| {
            let ((n, r), (m, s)) = (parts[i], parts[j]);
            let step = (1..=m).find(|c| c * n % m == 0 && c * (r - s) % m == 0).unwrap();
            step * entries[3 * i + j]
        });
        let moduli: Vec<IBig> = parts.iter().map(|part| part.0.into()).collect();
        let module = FiniteModule::new(order, &moduli, &zeta, &epsilon).unwrap();
        prop_assert_eq!(module.signature(), Ok(count_orbits(order, &moduli, &zeta, &epsilon)));
    }

    #[test]
    fn signatures_of_free_modules_count_orbits(choice in 0..6usize, entries in vec(0i64..100, 18)) {
        let (order, n, rank) =
            [(3, 2, 3), (3, 7, 2), (3, 4, 2), (4, 5, 2), (5, 2, 2), (8, 3, 1)][choice];
        let ring = Ring::cyclotomic(order).unwrap();
        let (degree, entries) = (ring.degree(), &big(&[entries])[0]);
        let matrix = |entry: &dyn Fn(usize, usize) -> Vec<IBig>| -> Matrix {
            let row = |k: usize| {
                (0..rank)
                    .flat_map(|j| ring.mul(&entry(k / degree, j), &ring.monomial(k % degree)))
                    .collect()
            };
            (0..rank * degree).map(row).collect()
        };
        let zeta = matrix(&|i, j| if i == j { ring.monomial(1) } else { Vec::new() });
        let epsilon = matrix(&|i, j| entries[(i * rank + j) * degree..][..degree].to_vec());
        let moduli = vec![IBig::from(n); rank * degree];
        let module = FiniteModule::new(order, &moduli, &zeta, &epsilon).unwrap();
        prop_assert_eq!(module.signature(), Ok(count_orbits(order, &moduli, &zeta, &epsilon)));
    }
}

#[test]
fn lll_copes_with_dimension_42_and_entries_of_400_bits() {
    let modulus = IBig::from(3).pow(253);
    let row = |i: usize| {
        let first = if i == 0 {
            modulus.clone()
        } else {
            IBig::from(1_000_003).pow(50 * i).modulo(&modulus)
        };
        polynomial::padded(polynomial::add(&polynomial::monomial(i), &[first]), 42)
    };
    assert_lll(&(0..42).map(row).collect());
}

#[test]
fn bad_matrices_are_refused() {
    let (one, seven) = (big(&[vec![1]]), [IBig::from(7)]);
    assert_eq!(lll(&[]), Err(Error::WrongShape));
    assert_eq!(lll(&big(&[vec![1], vec![1, 2]])), Err(Error::WrongShape));
    assert_eq!(lll(&big(&[vec![0, 0]])), Err(Error::Dependent));
    assert_eq!(hermite_form(&one, &0.into()), Err(Error::ZeroOperand));
    assert_eq!(FiniteModule::new(3, &seven, &[], &one).err(), Some(Error::WrongShape));
    assert_eq!(FiniteModule::new(3, &seven, &one, &one).err(), Some(Error::NotAModule));
    assert_eq!(FiniteModule::new(3, &[3.into()], &one, &one).err(), Some(Error::NotPrimeToOrder));
    // −1 makes 1 + ζ + ζ² + ζ³ vanish, but is no action of i.
    assert_eq!(
        FiniteModule::new(4, &[5.into()], &big(&[vec![-1]]), &one).err(),
        Some(Error::NotAModule)
    );
    assert_eq!(FiniteModule::new(3, &[], &[], &[]).unwrap().signature(), Symbol::zeta_power(3, 0));
}
