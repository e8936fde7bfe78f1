//! Characters on the field types of arkworks 0.6: prime fields, and towers such as `Fq2` and `Fq12`.
//! The time is variable.
//!
//! ```
//! use ark_bls12_381::{Fq, Fq12};
//! use power_residue::arkworks::Character;
//!
//! let eight = Fq::from(8);
//! assert!(Character::<Fq>::new(3)?.symbol(&eight)?.is_one());
//! assert_eq!(Character::<Fq12>::new(13)?.symbols(&[Fq12::from(0), Fq12::from(2)])?.len(), 2);
//! # Ok::<(), power_residue::Error>(())
//! ```

use ark_ff::{Field, PrimeField};
use cyclo_core::internal::Ring;
use cyclo_core::{Error, Symbol};
use ibig::IBig;
use ibig::ops::UnsignedAbs;
use integer_core::Scalars;
use integer_core::prelude::*;
use integer_core::{self as integer, Form};

use crate::finite_field::evaluator::Evaluator;
use crate::finite_field::subfield::degree_with_roots;

/// The elements that are tried for a default root. The first few suffice in all known cases.
const BASES: u16 = u16::MAX;

/// A character of an order m up to 128 on the field `F` of q elements. The value ζ^e means
/// x^((q − 1)/m) = r^e, for a root of unity r.
///
/// Build it once; any number of threads can then evaluate it.
#[derive(Clone, Debug)]
pub struct Character<F: Field> {
    order: u32,
    root: F,
    method: Method,
}

#[derive(Clone, Debug)]
enum Method {
    PrimeField(crate::Character),
    Tower(Scalars, Evaluator),
}

fn prime<F: Field>() -> IBig {
    integer::from_limbs(F::characteristic()).into()
}

/// The limbs of the first coordinate, which in a prime field is the element.
fn limbs<F: Field>(x: &F) -> <F::BasePrimeField as PrimeField>::BigInt {
    x.to_base_prime_field_elements().next().unwrap_or_default().into_bigint()
}

fn coordinates<F: Field>(scalars: &Scalars, x: F) -> Form {
    let integer = |c: F::BasePrimeField| integer::from_limbs(c.into_bigint().as_ref()).into();
    let all: Vec<IBig> = x.to_base_prime_field_elements().map(integer).collect();
    scalars.vector(&all, all.len())
}

/// The norm down to the subfield of degree d. A conjugate of the product of the first j conjugates
/// is that of the next j, so this goes like a power by squaring.
fn norm<F: Field>(x: &F, d: usize) -> F {
    let (count, mut norm) = (F::extension_degree() as usize / d, *x);
    for bit in (0..count.ilog2()).rev() {
        norm *= norm.frobenius_map(d * (count >> (bit + 1)));
        if count >> bit & 1 == 1 {
            norm = norm.frobenius_map(d) * x;
        }
    }
    norm
}

/// Whether x has just this order.
fn has_order<F: Field>(x: &F, order: u32) -> bool {
    let is_one = |exponent: u32| x.pow([u64::from(exponent)]) == F::ONE;
    is_one(order) && !integer::prime_divisors(order).any(|prime| is_one(order / prime))
}

impl<F: Field> Character<F> {
    /// The character for the default root. If m divides p − 1, that is the root of the
    /// [`Character`](crate::Character) modulo p. Otherwise it is g^((q − 1)/m) for the first g that
    /// gives order m, among those with the coordinates (0, 1, …, 1), (1, 1, …, 1), (2, 1, …, 1), ….
    ///
    /// # Errors
    /// [`Error::OrderOutOfRange`], [`Error::OrderDoesNotDivideUnits`], or [`Error::TooLarge`] for a
    /// prime past [`MAX_PRIME_BITS`](cyclo_core::limits::MAX_PRIME_BITS).
    pub fn new(order: u32) -> Result<Self, Error> {
        let (prime, degree) = (prime::<F>(), F::extension_degree() as usize);
        if Self::subfield_degree(order)? == 1 {
            let bytes = crate::Character::new(order, &prime)?.root().unsigned_abs().to_le_bytes();
            let root = F::BasePrimeField::from_le_bytes_mod_order(&bytes);
            return Self::with_root(order, F::from_base_prime_field(root));
        }
        let exponent = integer::to_limbs(&(prime.pow(degree) / order));
        let base = |first: u16| {
            F::from_base_prime_field_elems(
                (0..degree).map(|k| if k == 0 { first } else { 1 }.into()),
            )
        };
        let mut powers = (0..BASES).filter_map(base).map(|g| g.pow(&exponent));
        let root = powers.find(|root| has_order(root, order));
        Self::with_root(order, root.ok_or(Error::SearchExhausted)?)
    }

    /// The character for a root of order m.
    ///
    /// # Errors
    /// [`Error::WrongRoot`], and those of [`new`](Self::new).
    pub fn with_root(order: u32, root: F) -> Result<Self, Error> {
        Self::subfield_degree(order)?;
        if !has_order(&root, order) {
            return Err(Error::WrongRoot);
        }
        let method = if F::extension_degree() == 1 {
            let root = integer::from_limbs(limbs(&root).as_ref()).into();
            Method::PrimeField(crate::Character::with_root(order, &prime::<F>(), &root)?)
        } else {
            let (scalars, degree) = (Scalars::new(&prime::<F>()), F::extension_degree() as usize);
            let powers = |e: &IBig, count| {
                let base = root.pow(integer::to_limbs(e));
                (0..count as u64).map(|k| coordinates(&scalars, base.pow([k]))).collect()
            };
            let evaluator = Evaluator::new(&scalars, degree, &order.into(), powers)?;
            Method::Tower(scalars, evaluator)
        };
        Ok(Self { order, root, method })
    }

    fn subfield_degree(order: u32) -> Result<usize, Error> {
        Ring::check_order(order)?;
        degree_with_roots(&prime::<F>(), F::extension_degree() as usize, &order.into())
            .ok_or(Error::OrderDoesNotDivideUnits)
    }

    /// The order m.
    pub fn order(&self) -> u32 {
        self.order
    }

    /// The root of unity r that ζ stands for.
    pub fn root(&self) -> F {
        self.root
    }

    /// The value at x. It is 1 just if x is a nonzero m-th power.
    ///
    /// # Errors
    /// As for [`Character::symbol`](crate::Character::symbol): none for the orders of the field crates.
    pub fn symbol(&self, x: &F) -> Result<Symbol, Error> {
        match &self.method {
            Method::PrimeField(character) => character.symbol_of_limbs(limbs(x).as_ref()),
            Method::Tower(..) => Ok(self.symbols(&[*x])?[0]),
        }
    }

    /// The value at each element, which is faster than a loop.
    ///
    /// # Errors
    /// As for [`symbol`](Self::symbol).
    pub fn symbols(&self, values: &[F]) -> Result<Vec<Symbol>, Error> {
        match &self.method {
            Method::PrimeField(character) => {
                character.symbols_of_limbs(&values.iter().map(limbs).collect::<Vec<_>>())
            }
            Method::Tower(scalars, evaluator) => evaluator
                .symbols(scalars, values, |x, d, _| coordinates(scalars, norm(x, d)))?
                .iter()
                .map(|value| value.to_symbol().ok_or(Error::Mismatch))
                .collect(),
        }
    }
}
