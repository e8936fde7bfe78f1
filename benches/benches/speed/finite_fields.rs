//! Cubes in the F_p² and F_p¹² of BLS12-381, beside Euler's criterion by arkworks' `pow`.

use ark_bls12_381::{Fq2, Fq12};
use ark_ff::{Field, PrimeField};
use benches::{curves, residues};
use criterion::Criterion;
use power_residue::arkworks;
use power_residue::finite_field::{Character, FiniteField, Powers};
use power_residue::ibig::IBig;
use power_residue::ibig::ops::UnsignedAbs;

use crate::{SLICE, in_slices, rotate};

fn in_tower<F: Field>(criterion: &mut Criterion, prime: &IBig) {
    let degree = F::extension_degree() as usize;
    let bytes = |x: &IBig| x.unsigned_abs().to_le_bytes();
    let element = |coordinates: &[IBig]| {
        let coordinate = |x| F::BasePrimeField::from_le_bytes_mod_order(&bytes(x));
        F::from_base_prime_field_elems(coordinates.iter().map(coordinate)).unwrap()
    };
    let values = || residues(prime).chunks_exact(degree).map(element).collect();
    let limb = |bytes: &[u8]| bytes.iter().rev().fold(0, |limb, &byte| limb << 8 | u64::from(byte));
    let exponent: Vec<u64> = bytes(&(prime.pow(degree) / 3u8)).chunks(8).map(limb).collect();
    rotate(criterion, "finite", format!("pow-{degree}"), values, |x| x.pow(&exponent));
    let cubic = arkworks::Character::<F>::new(3).unwrap();
    rotate(criterion, "finite", format!("tower-{degree}"), values, |x| cubic.symbol(x));
}

fn by_polynomial(criterion: &mut Criterion, prime: &IBig, name: &str, polynomial: &str) {
    let field = FiniteField::new(prime, polynomial).unwrap();
    let (cubic, cubes) = (Character::new(3, &field).unwrap(), Powers::new(3, &field).unwrap());
    let element = |coefficients: &[IBig]| field.element(coefficients).unwrap();
    let values = || residues(prime).chunks_exact(field.degree()).map(element).collect::<Vec<_>>();
    rotate(criterion, "finite", format!("character-{name}"), values, |x| cubic.symbol(x));
    in_slices(criterion, "finite", format!("batch-{name}"), SLICE, values, |x| cubic.symbols(x));
    let powers = || values().into_iter().filter(|x| cubes.is_power(x).unwrap()).collect();
    rotate(criterion, "finite", format!("root-{name}"), powers, |x| cubes.root(x));
}

pub fn run(criterion: &mut Criterion) {
    let [(_, _, prime), ..] = &curves();
    in_tower::<Fq2>(criterion, prime);
    in_tower::<Fq12>(criterion, prime);
    by_polynomial(criterion, prime, "2", "x^2 + 1");
    by_polynomial(criterion, prime, "12", "x^12 - 2x^6 + 2");
    // The same field, by a polynomial that has all its terms.
    by_polynomial(criterion, prime, "12-dense", "(x + 1)^12 - 2(x + 1)^6 + 2");
}
