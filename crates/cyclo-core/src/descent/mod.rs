//! Symbols and gcds by one Euclidean descent, in Lehmer's manner, for every field.
//!
//! Write (a/b) with the prime λ dropped from b. Subtracting a multiple of b from a changes nothing,
//! nor does multiplying b by a unit, and a swap adds the Hilbert symbol R(a, b). So any sequence of
//! these moves gives the symbol. Floats choose the moves; the moves themselves are exact.
//!
//! `single` is the loop for one pair, and `batch` that for four at once. Both are made of the other
//! modules: `digits` hold the operands, a `guide` suggests quotients, `balance` finds units, and the
//! `tape` adds up R.

mod balance;
mod batch;
mod coprime;
#[doc(hidden)]
pub mod digits;
mod exact;
mod fixed;
#[doc(hidden)]
pub mod geometry;
mod guide;
mod half_gcd_rounds;
mod job;
mod lanes;
mod long_division;
mod normal_form;
mod packed;
mod short;
#[doc(hidden)]
pub mod simd;
mod single;
mod tape;

use alloc::borrow::Cow;
use core::marker::PhantomData;

use ibig::IBig;
use integer_core::half_gcd::Thresholds;
use integer_core::interrupt;
use integer_core::prelude::*;

use crate::reciprocity::Reciprocity;
use crate::ring::division::is_norm_euclidean;
use crate::ring::polynomial;
use crate::ring::prime_power::PrimePower;
use crate::{Error, Symbol};
pub use batch::Slot;
use batch::{Batch, Group, LANES};
pub use fixed::{FixedDenominator, IntegerRef, flat_digits};
use half_gcd_rounds::Pieces;
use job::{Goal, Job, Operands, Outcome};
pub use normal_form::normalise;
use simd::{Floats, Kernel};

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

/// The descent of one field. Operands are coefficient slices no longer than its degree.
///
/// In a norm-Euclidean ring it always finishes. Elsewhere it may return
/// [`Error::SearchExhausted`], and another method has to take over.
#[derive(Clone, Copy, Debug)]
pub struct Descent {
    /// The constants of the field.
    pub law: &'static Reciprocity,
    single: fn(&Job<'_>, Path, &mut Outcome) -> Option<()>,
    batch: fn(&mut Group) -> Option<batch::Symbols>,
    has_lanes: fn() -> bool,
    /// Tried in turn, until one finishes.
    paths: &'static [Path],
    thresholds: Thresholds,
}

fn run_single<F: Tables, const E: usize, const C: usize>(
    job: &Job<'_>,
    path: Path,
    outcome: &mut Outcome,
) -> Option<()> {
    let kernel = single::Single::<F, E, C>(job, outcome, PhantomData);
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
        Self {
            law,
            single: run_single::<F, E, C>,
            batch: |group| simd::run_on_vectors(Batch::<F, E, C>(group, PhantomData)),
            has_lanes: simd::has_vectors,
            paths: &[Path::Fastest, Path::Exact],
            thresholds: half_gcd_rounds::thresholds(E),
        }
    }

    /// The same descent on other paths.
    #[must_use]
    pub const fn on(self, paths: &'static [Path]) -> Self {
        Self { paths, ..self }
    }

    /// The same descent for one pair at a time, so that a program need not link the lanes.
    #[must_use]
    pub const fn without_lanes(self) -> Self {
        Self { batch: |_| None, has_lanes: || false, ..self }
    }

    /// The same descent, with other sizes from which it takes the half-gcd.
    #[must_use]
    pub const fn with_thresholds(self, thresholds: Thresholds) -> Self {
        Self { thresholds, ..self }
    }

    /// The pair that the half-gcd leaves to the quadratic descent, for tests of its progress.
    pub fn after_half_gcd(&self, a: &[IBig], b: &[IBig]) -> [Vec<IBig>; 2] {
        let mut pair = [a.to_vec(), b.to_vec()];
        Pieces::new(self.law, Goal::Gcd, &|job| self.run_on(job, Path::Fastest))
            .shorten_whole(self.thresholds, &mut pair);
        pair
    }

    /// The sizes from which it takes the half-gcd.
    pub const fn thresholds(&self) -> Thresholds {
        self.thresholds
    }

    /// The same descent with its lanes on the vectors `V`, for tests of those of other processors.
    #[must_use]
    pub const fn with_lanes_on<V: Floats, F: Tables, const E: usize, const C: usize>(self) -> Self {
        let batch = |group: &mut Group| Some(Batch::<F, E, C>(group, PhantomData).run::<V>());
        Self { batch, has_lanes: || true, ..self }
    }

    /// Whether the ring is norm-Euclidean, so that no call ends in [`Error::SearchExhausted`].
    pub const fn always_finishes(&self) -> bool {
        is_norm_euclidean(self.shape().order)
    }

    /// The order.
    pub const fn shape(&self) -> PrimePower {
        self.law.shape
    }

    fn run_on(&self, job: &Job<'_>, path: Path) -> Option<Outcome> {
        let mut outcome = Outcome::default();
        (self.single)(job, path, &mut outcome).map(|()| outcome)
    }

    /// The first try leaves the checks of b to the descent.
    #[inline(always)]
    fn run(&self, mut job: Job<'_>, outcome: &mut Outcome) -> Result<(), Error> {
        job.unchecked_up_to = Some(self.thresholds.start / digits::DIGIT_BITS as usize);
        if (self.single)(&job, self.paths[0], outcome).is_none() {
            *outcome = self.run_with_care(Job { unchecked_up_to: None, ..job })?;
        }
        Ok(())
    }

    fn outcome(&self, job: Job<'_>) -> Result<Outcome, Error> {
        let mut outcome = Outcome::default();
        self.run(job, &mut outcome).map(|()| outcome)
    }

    #[cold]
    fn run_with_care(&self, job: Job<'_>) -> Result<Outcome, Error> {
        if let (Goal::Symbol, Operands::Coefficients(_, b)) = (job.goal, job.operands) {
            self.shape().check_denominator(b)?;
        }
        let on_path = |&path: &Path| match (path, job.operands) {
            (Path::Exact, _) => Some(exact::descend(self.law, job)),
            (_, Operands::Coefficients(a, b)) if polynomial::height(b) > self.thresholds.start => {
                Pieces::new(self.law, job.goal, &|job| self.run_on(job, path))
                    .descend(self.thresholds, a, b)
                    .map(Ok)
            }
            _ => self.run_on(&job, path).map(Ok),
        };
        self.paths.iter().find_map(on_path).unwrap_or(Err(Error::SearchExhausted))
    }

    /// (a/b).
    #[inline]
    pub fn symbol(&self, a: &[IBig], b: &[IBig]) -> Result<Symbol, Error> {
        self.finish_symbol(Job::new(a, b, Goal::Symbol))
    }

    #[inline(always)]
    fn finish_symbol(&self, job: Job<'_>) -> Result<Symbol, Error> {
        let mut outcome = Outcome::default();
        self.run(job, &mut outcome)?;
        Ok(outcome.symbol(self.shape()))
    }

    /// How often the descent for (a/b) goes over digits, for tests that short pairs are spared that.
    pub fn passes(&self, a: &[IBig], b: &[IBig]) -> Result<usize, Error> {
        Ok(self.outcome(Job::new(a, b, Goal::Symbol))?.passes)
    }

    /// The symbol of each item that the lanes can take, four at a time. `load` writes an item's
    /// numerator and denominator, or returns false. The caller takes those that are left one by one.
    pub fn in_lanes<T>(
        &self,
        items: &[T],
        mut load: impl FnMut(&T, &mut [Slot<'_>; 2]) -> bool,
    ) -> Vec<Option<Symbol>> {
        let mut symbols = vec![None; items.len()];
        if items.len() < 2 || !(self.has_lanes)() {
            return symbols;
        }
        let (mut group, mut loaded) =
            (Group::new(self.shape().degree()), Vec::with_capacity(LANES));
        for (index, item) in items.iter().enumerate() {
            if group.load(loaded.len(), |slots| load(item, slots)) {
                loaded.push(index);
            }
            if loaded.len() == LANES || index + 1 == items.len() {
                interrupt::poll();
                if group.is_worth_running(3 * self.thresholds.start / 2)
                    && let Some(found) = (self.batch)(&mut group)
                {
                    loaded.iter().zip(found).for_each(|(&index, symbol)| symbols[index] = symbol);
                }
                group.clear();
                loaded.clear();
            }
        }
        symbols
    }

    /// (a/b) for each pair, whose coefficients `operands` gives.
    pub fn symbols<T>(
        &self,
        pairs: &[T],
        operands: impl Fn(&T) -> [&[IBig]; 2],
    ) -> Vec<Result<Symbol, Error>> {
        let load = |pair: &T, slots: &mut [Slot<'_>; 2]| {
            slots.iter_mut().zip(operands(pair)).for_each(|(slot, x)| slot.write_all(x));
            true
        };
        let found = self.in_lanes(pairs, load).into_iter().zip(pairs.iter().map(&operands));
        found.map(|(symbol, [a, b])| symbol.map_or_else(|| self.symbol(a, b), Ok)).collect()
    }

    /// The gcd in normal form, and with `Goal::Bezout` its cofactor.
    fn normalised(&self, a: &[IBig], b: &[IBig], goal: Goal) -> Result<[Vec<IBig>; 2], Error> {
        let ring = self.shape().ring();
        if polynomial::is_zero(a) && polynomial::is_zero(b) {
            return Ok([ring.constant(0), ring.constant(0)]);
        }
        let outcome = self.outcome(Job::new(a, b, goal))?;
        let mut both = [outcome.gcd, outcome.cofactor].map(Option::unwrap_or_default);
        normalise(self.shape(), &mut both);
        Ok(both)
    }

    /// The gcd, which for two zeros is zero.
    pub fn gcd(&self, a: &[IBig], b: &[IBig]) -> Result<Vec<IBig>, Error> {
        self.normalised(a, b, Goal::Gcd).map(|[gcd, _]| gcd)
    }

    /// A generator of the ideal with these generators, in no normal form.
    pub fn generator<'a>(
        &self,
        mut generators: impl Iterator<Item = Cow<'a, [IBig]>>,
    ) -> Result<Cow<'a, [IBig]>, Error> {
        let first = generators.next().unwrap_or_default();
        generators.filter(|next| !polynomial::is_zero(next)).try_fold(first, |gcd, next| {
            Ok(Cow::Owned(self.outcome(Job::new(&gcd, &next, Goal::Gcd))?.gcd.unwrap_or_default()))
        })
    }

    /// [g, x, y] with g = gcd(a, b) = x·a + y·b.
    pub fn extended_gcd(&self, a: &[IBig], b: &[IBig]) -> Result<[Vec<IBig>; 3], Error> {
        let [gcd, x] = self.normalised(a, b, Goal::Bezout)?;
        let y = half_gcd_rounds::multiple_of_b(self.law, [a, b], &gcd, &x)?;
        Ok([gcd, x, y])
    }
}
