//! Characters on the prime fields of ff 0.14. The time is variable, whatever that of the field is.

use cyclo_core::{Error, Symbol};
use ff::PrimeField;
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};

/// A character of an order m up to 128 on the prime field `F`. The value ζ^e means
/// x^((p − 1)/m) = r^e, for a root of unity r.
///
/// Build it once; any number of threads can then evaluate it.
///
/// ```
/// use power_residue::{Error, ff::Character};
///
/// fn is_nonzero_cube<F: ff::PrimeField>(x: &F) -> Result<bool, Error> {
///     Ok(Character::<F>::new(3)?.symbol(x)?.is_one())
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Character<F> {
    character: crate::Character,
    root: F,
    order_of_bytes: ByteOrder,
}

/// Where each byte of an integer stands in its `Repr`, from the least significant up.
#[derive(Clone, Debug)]
struct ByteOrder(Vec<usize>);

impl ByteOrder {
    /// The trait leaves that open, so it is read off the powers of 256.
    fn of<F: PrimeField>() -> Result<Self, Error> {
        let position = |power: F| {
            let bytes = power.to_repr();
            let is_single = bytes.as_ref().iter().filter(|&&byte| byte != 0).eq(&[1]);
            bytes.as_ref().iter().position(|&byte| byte == 1).filter(|_| is_single)
        };
        let powers = core::iter::successors(Some(F::ONE), |&power| {
            Some((0..8).fold(power, |x, _| x.double()))
        });
        let positions = powers.take(F::NUM_BITS.div_ceil(8) as usize).map(position);
        positions.collect::<Option<_>>().map(Self).ok_or(Error::UnknownEncoding)
    }

    fn limbs(&self) -> usize {
        self.0.len().div_ceil(8)
    }

    fn write(&self, x: &impl PrimeField, limbs: &mut [u64]) {
        let bytes = x.to_repr();
        for (limb, positions) in limbs.iter_mut().zip(self.0.chunks(8)) {
            *limb = positions
                .iter()
                .rev()
                .fold(0, |limb, &position| limb << 8 | u64::from(bytes.as_ref()[position]));
        }
    }

    fn integer(&self, x: &impl PrimeField) -> IBig {
        let mut limbs = vec![0; self.limbs()];
        self.write(x, &mut limbs);
        integer::from_limbs(&limbs).into()
    }
}

impl<F: PrimeField> Character<F> {
    /// The character for the default root of the [`Character`](crate::Character) modulo p.
    ///
    /// # Errors
    /// [`Error::OrderOutOfRange`], [`Error::OrderDoesNotDivide`], [`Error::TooLarge`], or
    /// [`Error::UnknownEncoding`] if `F::Repr` is not the bytes of the integer, in whatever order.
    pub fn new(order: u32) -> Result<Self, Error> {
        let order_of_bytes = ByteOrder::of::<F>()?;
        let character = crate::Character::new(order, &(order_of_bytes.integer(&-F::ONE) + 1u8))?;
        let bit = |k: usize| F::from((character.root() >> k).residue(2));
        let root =
            (0..character.root().bits()).rev().fold(F::ZERO, |root, k| root.double() + bit(k));
        Ok(Self { character, root, order_of_bytes })
    }

    /// The character for a root of order m.
    ///
    /// # Errors
    /// [`Error::WrongRoot`], and those of [`new`](Self::new).
    pub fn with_root(order: u32, root: F) -> Result<Self, Error> {
        let order_of_bytes = ByteOrder::of::<F>()?;
        let [minus_one, given] = [-F::ONE, root].map(|x| order_of_bytes.integer(&x));
        Ok(Self {
            character: crate::Character::with_root(order, &(minus_one + 1u8), &given)?,
            root,
            order_of_bytes,
        })
    }

    /// The order m.
    pub fn order(&self) -> u32 {
        self.character.order()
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
        integer::with_scratch(self.order_of_bytes.limbs(), |limbs| {
            self.order_of_bytes.write(x, limbs);
            self.character.symbol_of_limbs(limbs)
        })
    }

    /// The value at each element, which is faster than a loop.
    ///
    /// # Errors
    /// As for [`symbol`](Self::symbol).
    pub fn symbols(&self, values: &[F]) -> Result<Vec<Symbol>, Error> {
        let length = self.order_of_bytes.limbs();
        let mut all = vec![0; length * values.len()];
        values
            .iter()
            .zip(all.chunks_mut(length))
            .for_each(|(x, limbs)| self.order_of_bytes.write(x, limbs));
        self.character.symbols_of_limbs(&all.chunks(length).collect::<Vec<_>>())
    }
}
