//! A yardstick: Euler's criterion by arkworks' `pow`, on the fields of [`curves`].

#![allow(unexpected_cfgs, reason = "the derive macro tests a feature of its own crate")]

use ark_ff::{Fp128, Fp256, MontBackend, MontConfig, PrimeField};
use benches::{curves, residues};
use criterion::Criterion;
use power_residue::ibig::IBig;
use power_residue::ibig::ops::UnsignedAbs;

use crate::rotate;

#[derive(MontConfig)]
#[modulus = "57896044618658097711785492504343953926634992332820282019728792003956564819949"]
#[generator = "2"]
struct Curve25519;

#[derive(MontConfig)]
#[modulus = "170141183460469231731687303715884105727"]
#[generator = "43"]
struct FourQ;

fn measure<F: PrimeField>(criterion: &mut Criterion, name: &str, order: u32, modulus: &IBig) {
    assert_eq!(F::MODULUS.to_string(), modulus.to_string());
    let element = |x: IBig| F::from_le_bytes_mod_order(&x.unsigned_abs().to_le_bytes());
    let exponent = element(modulus / order).into_bigint();
    let values = || residues(modulus).into_iter().map(element).collect();
    rotate(criterion, "character", format!("arkworks-{name}-{order}"), values, |x| x.pow(exponent));
}

pub fn run(criterion: &mut Criterion) {
    for (name, order, modulus) in curves() {
        let measure = match name {
            "BLS12-381" => measure::<ark_bls12_381::Fq>,
            "Jubjub" => measure::<ark_bls12_381::Fr>,
            "Curve25519" => measure::<Fp256<MontBackend<Curve25519, 4>>>,
            _ => measure::<Fp128<MontBackend<FourQ, 2>>>,
        };
        measure(criterion, name, order, &modulus);
    }
}
