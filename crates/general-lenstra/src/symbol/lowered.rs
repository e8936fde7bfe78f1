//! One part of (a/b) as a quotient of two symbols in k = `Q(ζ_q)`, at the norm N of b down to k.
//!
//! At the primes of N that do not divide φ(1), the map φ of a [`Part`] identifies the residue ring
//! of b with that of N, and a with φ(a)/φ(1). So (a/b) in K is (φ(a)/N)/(φ(1)/N) in k. If N has
//! other primes, the second symbol is zero, and the quotient is *blocked*.

use core::sync::atomic::{AtomicUsize, Ordering};

use cyclo_core::internal::{Descent, Fraction, polynomial};
use cyclo_core::{Error, Symbol};
use cyclo_methods::{Denominator, Method};
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};

use crate::number_field::Part;

/// How many outcomes have come from the lanes. No result shows that, so tests read it here.
pub static OUTCOMES_FROM_LANES: AtomicUsize = AtomicUsize::new(0);

/// What is known of the quotient.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Untried,
    Blocked,
    Found(Symbol),
}

impl Outcome {
    /// From the two symbols.
    fn of(above: Symbol, below: Symbol) -> Self {
        below.inverse().map_or(Self::Blocked, |inverse| Self::Found(above * inverse))
    }

    pub fn symbol(self) -> Option<Symbol> {
        if let Self::Found(symbol) = self { Some(symbol) } else { None }
    }
}

/// (`above`/`norm`)/(`below`/`norm`). The three are of no use once the outcome is found.
pub struct Lowered<'a> {
    pub part: &'a Part,
    pub norm: Vec<IBig>,
    pub above: Vec<IBig>,
    pub below: Vec<IBig>,
    pub outcome: Outcome,
    /// Set if K is quadratic, k is Q, and a and b lie in `Z[θ]`. Then N is a square modulo φ(1), so
    /// reciprocity alone gives the second symbol.
    is_quadratic: bool,
}

impl<'a> Lowered<'a> {
    /// For an algebraic integer b.
    pub fn new(part: &'a Part, a: &Fraction, b: &Fraction) -> Result<Self, Error> {
        let [norm, above, below] = if let [n] = b.numerator() {
            // A denominator from k takes the norm of the numerator instead.
            let above = part.norm_modulo(&polynomial::shortened(a.numerator().to_vec(), n), n);
            [vec![n.clone()], above, part.norm_modulo(&[a.denominator() % n], n)]
        } else {
            // The denominator of b scales both images alike.
            let [mut norm, above, mut below] = part.norm_and_images(a.numerator(), b.numerator());
            if !b.denominator().is_one() {
                let excess = b.denominator().pow(part.degree);
                norm = polynomial::divide(&norm, &excess).expect("b is an algebraic integer");
            }
            if !a.denominator().is_one() {
                below = polynomial::scale(&below, a.denominator());
            }
            [norm, above, below]
        };
        if part.shape.lambda_divides(&norm) {
            return Err(Error::DenominatorNotPrimeToOrder);
        }
        let is_quadratic = (part.shape.order, b.numerator().len(), part.degree) == (2, 2, 2)
            && !below[0].is_zero()
            && a.denominator().is_one()
            && b.denominator().is_one();
        Ok(Self { part, norm, above, below, outcome: Outcome::Untried, is_quadratic })
    }

    /// The quotient, unless it is blocked. It is computed only once.
    pub fn quotient(&mut self) -> Result<Option<Symbol>, Error> {
        if self.outcome == Outcome::Untried {
            self.outcome = match self.is_quadratic {
                true => quadratic(&self.above[0], &self.below[0], &self.norm[0]),
                false => self.of_numerators(&self.above, &self.below)?,
            };
            // Memory that is freed at once is the quickest to allocate again.
            if self.outcome != Outcome::Blocked {
                (self.norm, self.above, self.below) = Default::default();
            }
        }
        Ok(self.outcome.symbol())
    }

    /// The quotient of the symbols of any two numerators at the same norm.
    pub fn of_numerators(&self, above: &[IBig], below: &[IBig]) -> Result<Outcome, Error> {
        let (q, norm) = (self.part.shape.order, &self.norm);
        // The norm is reduced and checked, so these two need no preparation.
        let at = match self.part.method {
            Method::Jacobi => Denominator::Jacobi(norm.into()),
            Method::Descent(descent) => Denominator::Descent(descent, norm.into()),
            _ => Denominator::new(q, core::slice::from_ref(norm))?,
        };
        if is_one(below) {
            return at.symbol(above).map(Outcome::Found);
        }
        if let (2, [x], [y]) = (q, above, below) {
            // A symbol is its own inverse, so one will do unless it is zero.
            let product = at.symbol(&[x * y])?;
            let is_blocked = product.is_zero() && at.symbol(below)?.is_zero();
            return Ok(if is_blocked { Outcome::Blocked } else { Outcome::Found(product) });
        }
        let of_below = at.symbol(below)?;
        let of_above = if of_below.is_zero() { of_below } else { at.symbol(above)? };
        Ok(Outcome::of(of_above, of_below))
    }

    /// Finds the outcome of each that the lanes of the order's descent can take.
    pub fn take_in_lanes(descent: &Descent, all: &mut [&mut Self]) {
        // The lanes wait for the longest of four. So the norms are sorted by their rough length, and
        // each kind of numerator is taken by itself.
        all.sort_by_cached_key(|one| one.norm[0].bits().max(1).ilog2());
        let symbols = |numerator: for<'b> fn(&'b Self) -> Option<&'b [IBig]>| {
            descent.in_lanes(all, |one, [a, b]| {
                numerator(one).map(|x| (a.write_all(x), b.write_all(&one.norm))).is_some()
            })
        };
        let above = symbols(|one| Some(&one.above));
        let below = symbols(|one| (!is_one(&one.below)).then_some(&one.below));
        for ((one, above), below) in all.iter_mut().zip(above).zip(below) {
            one.outcome = match (above, below) {
                (Some(above), Some(below)) => Outcome::of(above, below),
                (Some(above), None) if is_one(&one.below) => Outcome::Found(above),
                _ => Outcome::Untried,
            };
        }
        let taken = all.iter().filter(|one| one.outcome != Outcome::Untried).count();
        OUTCOMES_FROM_LANES.fetch_add(taken, Ordering::Relaxed);
    }
}

/// (`above`/`norm`)/(`below`/`norm`) in Q, for an odd norm that is a square modulo the nonzero `below`,
/// and shares only such primes with it as divide `above`.
fn quadratic(above: &IBig, below: &IBig, norm: &IBig) -> Outcome {
    let of_above = Symbol::jacobi(above, norm);
    if of_above.is_zero() && !integer::gcd(below, norm).is_one() {
        return Outcome::Blocked;
    }
    // Let n = |norm| and below = ±2^k·c, for a positive odd c. Then (c/n) = (n/c) unless both are 3
    // modulo 4, and (n/c) is (−1/c) for a negative norm and 1 for a positive one. So (c/n) is −1 just if
    // c and the norm are both 3 modulo 4.
    let twos = below.trailing_zeros().expect("it is not zero");
    let [c, n] = [(below, twos), (norm, 0)].map(|(x, shift)| bits_from(x, shift) % 8);
    let flips = [
        below.is_negative() && n % 4 == 3,
        twos % 2 == 1 && matches!(n, 3 | 5),
        c % 4 == 3 && (n % 4 == 3) != norm.is_negative(),
    ];
    Outcome::Found(of_above * Symbol::new(2, Some(flips.map(i64::from).iter().sum())))
}

/// |x|/2^`shift`, rounded down, modulo 2^8.
fn bits_from(x: &IBig, shift: usize) -> u8 {
    let mut both = [0; 2];
    integer::with_bytes(x, |_, bytes| {
        both = [0, 1].map(|k| bytes.get(shift / 8 + k).copied().unwrap_or(0));
    });
    (u16::from_le_bytes(both) >> (shift % 8)) as u8
}

fn is_one(x: &[IBig]) -> bool {
    matches!(polynomial::trimmed(x), [only] if only.is_one())
}
