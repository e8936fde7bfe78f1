//! Symbols and gcds by one Euclidean descent, in Lehmer's manner, for every field.
//!
//! Write (a/b) with the prime λ dropped from b. Subtracting a multiple of b from a changes nothing,
//! nor does multiplying b by a unit, and a swap adds the Hilbert symbol R(a, b). So any sequence of
//! these moves gives the symbol. Floats choose the moves; the moves themselves are exact.

mod balance;
#[doc(hidden)]
pub mod digits;
mod exact;
mod fixed;
#[doc(hidden)]
pub mod geometry;
mod guide;
mod lanes;
mod lehmer;
mod normal_form;
mod round;
#[doc(hidden)]
pub mod simd;
mod tape;

use std::borrow::Cow;
use std::marker::PhantomData;

use ibig::IBig;
use integer_core::Integer;

use crate::reciprocity::Reciprocity;
use crate::ring::fraction::Fraction;
use crate::ring::polynomial;
use crate::ring::prime_power::PrimePower;
use crate::{Error, Symbol};
pub use fixed::FixedDenominator;
pub use normal_form::normalise;

/// A field's constants as a type, so that they are compiled into its descent.
pub trait Tables {
    /// The constants of its Hilbert symbol.
    const RECIPROCITY: Reciprocity;
}

/// The code that a descent can run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Path {
    /// The best vector instructions of this processor.
    Fastest,
    /// The same algorithm on plain arrays.
    Portable,
    /// Exact division, which takes over if the floats do not finish.
    Exact,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    Symbol,
    Gcd,
    Bezout,
}

/// Two elements, not both zero.
#[derive(Clone, Copy)]
struct Job<'a> {
    a: &'a [IBig],
    b: &'a [IBig],
    goal: Goal,
    /// Tables for b, if a is an integer and only its class matters.
    fixed: Option<&'a FixedDenominator>,
}

impl<'a> Job<'a> {
    fn new(a: &'a [IBig], b: &'a [IBig], goal: Goal) -> Self {
        Self { a, b, goal, fixed: None }
    }
}

struct Outcome {
    /// The sum of R over the swaps.
    exponent: u32,
    /// `None` if only the symbol was asked for and the gcd is a root of unity.
    gcd: Option<Vec<IBig>>,
    /// An x with x·a ≡ gcd modulo b, if asked for.
    cofactor: Option<Vec<IBig>>,
}

/// The descent of one field. Operands are coefficient slices no longer than its degree.
///
/// In a norm-Euclidean ring it always finishes. Elsewhere it may return
/// [`Error::SearchExhausted`], and another method has to take over.
#[derive(Clone, Copy, Debug)]
pub struct Descent {
    /// The constants of the field.
    pub law: &'static Reciprocity,
    floats: fn(Job<'_>, Path) -> Option<Outcome>,
    /// Tried in turn, until one finishes.
    paths: &'static [Path],
}

fn run_floats<F: Tables, const E: usize, const C: usize>(
    job: Job<'_>,
    path: Path,
) -> Option<Outcome> {
    let kernel = lehmer::Lehmer::<F, E, C>(job, PhantomData);
    match path {
        Path::Fastest => simd::run_fastest(kernel),
        Path::Portable => simd::run_portable(kernel),
        Path::Exact => None,
    }
}

impl Descent {
    /// Compiles the descent for a field of degree `E` whose elements have `C` coordinates.
    pub const fn new<F: Tables, const E: usize, const C: usize>() -> Self {
        let law = &F::RECIPROCITY;
        assert!(E == law.shape.degree() && C == law.shape.depth() + 1);
        assert!(2 <= E && E <= geometry::WIDTH && law.shape.order <= 16);
        assert!(law.fits_16_bits() && law.residue_modulus() < 1 << 8);
        Self { law, floats: run_floats::<F, E, C>, paths: &[Path::Fastest, Path::Exact] }
    }

    /// The same descent on other paths.
    #[must_use]
    pub const fn on(self, paths: &'static [Path]) -> Self {
        Self { paths, ..self }
    }

    /// Whether the ring is norm-Euclidean, so that no call ends in [`Error::SearchExhausted`].
    pub const fn always_finishes(&self) -> bool {
        crate::ring::division::is_norm_euclidean(self.shape().order)
    }

    /// The order.
    pub const fn shape(&self) -> PrimePower {
        self.law.shape
    }

    fn run(&self, job: Job<'_>) -> Result<Outcome, Error> {
        let on_path = |&path: &Path| match path {
            Path::Exact => Some(exact::descend(self.law, job)),
            _ => (self.floats)(job, path).map(Ok),
        };
        self.paths.iter().find_map(on_path).unwrap_or(Err(Error::SearchExhausted))
    }

    /// (a/b).
    pub fn symbol(&self, a: &[IBig], b: &[IBig]) -> Result<Symbol, Error> {
        self.shape().check_denominator(b)?;
        self.finish_symbol(Job::new(a, b, Goal::Symbol))
    }

    /// (x/b) for an integer x.
    pub fn integer_symbol(&self, x: &IBig, b: &FixedDenominator) -> Result<Symbol, Error> {
        let job = Job::new(std::slice::from_ref(x), &b.coefficients, Goal::Symbol);
        self.finish_symbol(Job { fixed: Some(b), ..job })
    }

    fn finish_symbol(&self, job: Job<'_>) -> Result<Symbol, Error> {
        let (shape, outcome) = (self.shape(), self.run(job)?);
        let coprime = outcome.gcd.is_none_or(|gcd| shape.ring().norm(&gcd).is_one());
        Ok(Symbol::new(shape.order, coprime.then_some(outcome.exponent.into())))
    }

    /// The gcd in normal form, and with `Goal::Bezout` its cofactor.
    fn normalised(&self, a: &[IBig], b: &[IBig], goal: Goal) -> Result<[Vec<IBig>; 2], Error> {
        let ring = self.shape().ring();
        if polynomial::is_zero(a) && polynomial::is_zero(b) {
            return Ok([ring.constant(0), ring.constant(0)]);
        }
        let outcome = self.run(Job::new(a, b, goal))?;
        let mut both = [outcome.gcd, outcome.cofactor].map(Option::unwrap_or_default);
        normalise(self.shape(), &mut both);
        Ok(both)
    }

    /// The gcd, which for two zeros is zero.
    pub fn gcd(&self, a: &[IBig], b: &[IBig]) -> Result<Vec<IBig>, Error> {
        self.normalised(a, b, Goal::Gcd).map(|[gcd, _]| gcd)
    }

    /// A generator of the ideal with these generators.
    pub fn generator<'a>(
        &self,
        mut generators: impl Iterator<Item = &'a [IBig]>,
    ) -> Result<Cow<'a, [IBig]>, Error> {
        let first = Cow::Borrowed(generators.next().unwrap_or_default());
        generators.try_fold(first, |gcd, next| self.gcd(&gcd, next).map(Cow::Owned))
    }

    /// (a/𝔟), for a fraction and the generators of an ideal.
    pub fn fraction_symbol(&self, a: &Fraction, generators: &[Fraction]) -> Result<Symbol, Error> {
        generators.iter().try_for_each(|generator| generator.as_integral().map(drop))?;
        let b = self.generator(generators.iter().map(Fraction::numerator))?;
        let at_b = |x: &[IBig]| self.symbol(x, &b);
        match a.symbol(at_b) {
            // The pole may cancel in lowest terms over Z[ζ].
            Err(Error::Pole) => {
                let (above, below) = (a.numerator(), std::slice::from_ref(a.denominator()));
                let common = self.gcd(above, below)?;
                let cancelled = |x| self.shape().ring().exact_div(x, &common);
                Symbol::of_quotient(&cancelled(above)?, &cancelled(below)?, at_b)
            }
            result => result,
        }
    }

    /// [g, x, y] with g = gcd(a, b) = x·a + y·b.
    pub fn extended_gcd(&self, a: &[IBig], b: &[IBig]) -> Result<[Vec<IBig>; 3], Error> {
        let ring = self.shape().ring();
        let [gcd, x] = self.normalised(a, b, Goal::Bezout)?;
        let rest = polynomial::sub(&gcd, &ring.mul(&x, a));
        let y = if polynomial::is_zero(b) { rest } else { ring.exact_div(&rest, b)? };
        Ok([gcd, x, y])
    }
}
