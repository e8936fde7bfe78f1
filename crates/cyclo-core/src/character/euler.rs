//! A character modulo a prime by Euler's criterion.

use std::sync::Arc;

use ibig::modular::ModuloRing;
use ibig::ops::UnsignedAbs;
use ibig::{IBig, UBig};

use super::Evaluator;
use super::montgomery::Montgomery;
use crate::integer::Integer;
use crate::{Error, Symbol};

/// Raises the constant coefficient to (`prime` − 1)/`order`, and finds it among the powers of `root`.
pub fn evaluator(order: u32, prime: &IBig, root: &IBig) -> Evaluator {
    let (modulus, root) = (prime.unsigned_abs(), root.unsigned_abs());
    let exponent = (&modulus - 1u8) / order;
    let powers = std::iter::successors(Some(UBig::from(1u8)), |x| Some(x * &root % &modulus));
    let roots: Vec<UBig> = powers.take(order as usize).collect();
    match modulus.bit_len().div_ceil(64) {
        1 => in_words(prime, &roots, Montgomery::<1>::new(&modulus, &exponent)),
        2 => in_words(prime, &roots, Montgomery::<2>::new(&modulus, &exponent)),
        3 => in_words(prime, &roots, Montgomery::<3>::new(&modulus, &exponent)),
        4 => in_words(prime, &roots, Montgomery::<4>::new(&modulus, &exponent)),
        _ => {
            let ring = ModuloRing::new(&modulus);
            look_up(prime, roots, move |x| ring.from(x).pow(&exponent).residue())
        }
    }
}

fn in_words<const L: usize>(prime: &IBig, roots: &[UBig], form: Montgomery<L>) -> Evaluator {
    look_up(prime, roots.iter().map(|root| form.form(root)).collect(), move |x| form.power(x))
}

fn look_up<T: PartialEq + Send + Sync + 'static>(
    prime: &IBig,
    roots: Vec<T>,
    power: impl Fn(&UBig) -> T + Send + Sync + 'static,
) -> Evaluator {
    let (prime, order) = (prime.clone(), roots.len() as u32);
    Arc::new(move |x| {
        let residue = x[0].modulo(&prime);
        if residue.is_zero() {
            return Ok(Symbol::new(order, None));
        }
        let power = power(&residue.unsigned_abs());
        let exponent =
            roots.iter().position(|root| *root == power).ok_or(Error::CompositeModulus)?;
        Ok(Symbol::new(order, Some(exponent as i64)))
    })
}
