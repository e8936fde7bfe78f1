//! Arithmetic modulo an odd number n in Montgomery's form: x is held as x·R mod n, where R is 2^64
//! to the number of limbs in n.

mod any_length;
mod double_word;
mod kernel;
mod power;
mod short;
mod word;

use ibig::IBig;

use crate::limbs::{self, subtract_with_borrow, with_limbs, with_scratch};
use crate::prelude::*;
use crate::{Field, Form, Integer};
use kernel::Kernel;
pub use power::{power_modulo, product_modulo};
pub use word::WordModulus;

/// The integers modulo an odd number. Methods that return no [`Form`] allocate nothing, up to
/// 2^15 bits.
#[derive(Clone, Debug)]
pub struct Montgomery {
    modulus: Vec<u64>,
    /// −1/n modulo 2^64.
    minus_inverse: u64,
    /// R² modulo n, which is the form of R.
    radix: Form,
    one: Form,
    kernel: Kernel,
}

impl Montgomery {
    /// For a positive odd modulus.
    pub fn new(n: &IBig) -> Self {
        let modulus = limbs::to_limbs(n);
        let (length, lowest) = (modulus.len(), modulus[0]);
        assert!(lowest % 2 == 1, "an odd modulus");
        let mut radix = vec![0; length];
        if length == 1 {
            radix[0] = ((u128::MAX % u128::from(lowest)) as u64 + 1) % lowest;
        } else {
            limbs::write_limbs(&((IBig::from(1) << (128 * length)) % n), &mut radix);
        }
        let (minus_inverse, kernel) =
            (word::inverse(lowest).wrapping_neg(), Kernel::for_length(length));
        let mut ring = Self { modulus, minus_inverse, radix, one: Form::new(), kernel };
        let mut one = vec![0; length];
        ring.enter(&[1], &mut one);
        ring.one = one;
        ring
    }

    /// The limbs in a form.
    #[inline]
    pub fn limbs(&self) -> usize {
        self.modulus.len()
    }

    /// The form of any integer.
    pub fn form(&self, x: &IBig) -> Form {
        let mut form = vec![0; self.limbs()];
        self.enter_integer(x, &mut form);
        form
    }

    /// Writes the form of any integer.
    pub fn enter_integer(&self, x: &IBig, form: &mut [u64]) {
        with_limbs(x, |limbs| self.enter(limbs, form));
        if x.is_negative() {
            self.negate(form);
        }
    }

    /// Writes the form of the integer with these limbs, of which there may be any number.
    pub fn enter(&self, limbs: &[u64], form: &mut [u64]) {
        let enter_digit = |digit: &[u64], form: &mut [u64]| {
            form.iter_mut().enumerate().for_each(|(k, limb)| *limb = *digit.get(k).unwrap_or(&0));
            self.multiply(form, &self.radix);
        };
        // Horner's rule in base R.
        let mut digits = limbs::trimmed(limbs).chunks(self.limbs());
        enter_digit(digits.next_back().unwrap_or(&[]), form);
        if digits.len() > 0 {
            with_scratch(self.limbs(), |term| {
                for digit in digits.rev() {
                    enter_digit(digit, term);
                    self.multiply(form, &self.radix);
                    self.add(form, term);
                }
            });
        }
    }

    /// The residue in `0..n` that has this form.
    pub fn residue(&self, form: &[u64]) -> IBig {
        with_scratch(self.limbs(), |limbs| {
            limbs[0] = 1;
            self.multiply(limbs, form);
            limbs::from_limbs(limbs).into()
        })
    }

    /// Adds `factor`·x to the sum beside it, for each of the forms that lie end to end in `xs`.
    #[inline]
    pub fn add_multiple(&self, sums: &mut [u64], factor: &[u64], xs: &[u64]) {
        (self.kernel.add_multiple)(self, sums, factor, xs);
    }

    /// x ← x + y.
    #[inline]
    pub fn add(&self, x: &mut [u64], y: &[u64]) {
        (self.kernel.add)(self, x, y);
    }

    /// x ← x − y.
    #[inline]
    pub fn subtract(&self, x: &mut [u64], y: &[u64]) {
        (self.kernel.subtract)(self, x, y);
    }

    /// x ← −x.
    pub fn negate(&self, x: &mut [u64]) {
        if !Self::is_zero(x) {
            ripple(x, &self.modulus, |x, n, borrow| subtract_with_borrow(n, x, borrow));
        }
    }

    /// Whether this is the form of 0.
    #[inline]
    pub fn is_zero(form: &[u64]) -> bool {
        form.iter().all(|&limb| limb == 0)
    }
}

/// Runs an addition or a subtraction along the limbs, and returns its last carry.
#[inline]
fn ripple(x: &mut [u64], y: &[u64], step: impl Fn(u64, u64, bool) -> (u64, bool)) -> bool {
    let mut carry = false;
    for (x, &y) in x.iter_mut().zip(y) {
        (*x, carry) = step(*x, y, carry);
    }
    carry
}
