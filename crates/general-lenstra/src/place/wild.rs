//! The Hilbert symbol at 𝔭 for the power q of p in the order, by the product formula.
//!
//! Take a and b from the given classes at 𝔭, such that both are q-th powers at the other primes
//! above p, and no prime away from p divides both. Then the symbols at all other primes are tame, and
//! the one at 𝔭 is (a/b)·(b/a)⁻¹, with p left out of the denominators, times those at the real places.
//! The representatives are small whatever the operands were, and nothing is factored.

use cyclo_core::internal::{Fraction, PrimePower, Reciprocity, polynomial};
use cyclo_core::{Error, Symbol};
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};
use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use super::completion::{Class, Completion};
use super::real::RealRoot;
use crate::{Ideal, Order, symbol};

/// Representatives of b that are tried for one prime to a. A random one fails with the chance that
/// it lies in a prime of a.
const ATTEMPTS: u32 = 1000;

pub struct Wild {
    shape: PrimePower,
    /// Of the field with the root of unity of order q.
    order: Order,
    /// Whether the field is `Q(ζ)` for the order q or 2q, in which a table has the symbol.
    has_table: bool,
    real_roots: Vec<RealRoot>,
}

/// The coordinates of an element of O that may change by any multiple of `modulus`.
struct Representative {
    coordinates: Vec<IBig>,
    modulus: IBig,
}

impl Wild {
    pub fn new(at: &Completion, shape: PrimePower) -> Self {
        let field = &at.above.field;
        let (ring, cofactor) = (field.ring(), field.root_order() / shape.order);
        let root = (1..cofactor)
            .fold(field.root_value().clone(), |x, _| x.times(field.root_value(), Some(ring)));
        let order = Order::new(&field.with_checked_root(shape.order, root));
        let has_table = field.is_cyclotomic() && field.degree() == shape.degree();
        Self { shape, order, has_table, real_roots: RealRoot::all(field) }
    }

    fn representative(&self, at: &Completion, class: &Class) -> Representative {
        let (residues, idempotent) = (&at.precision.residues, &at.precision.idempotent);
        let valuation = (class.valuation % self.shape.order) as usize;
        let power = residues.pow(&at.uniformiser, &valuation.into());
        let here = residues.mul(&residues.mul(&power, &class.unit), idempotent);
        let modulus = at.above.prime().pow(at.unit_digits + valuation.div_ceil(at.ramification));
        let everywhere = polynomial::add(&here, &residues.complement(idempotent));
        Representative { coordinates: polynomial::modulo(&everywhere, &modulus), modulus }
    }

    /// The ideal of x without the primes above p.
    fn away_from_p(&self, at: &Completion, x: &Fraction) -> Result<Ideal, Error> {
        let mut norm = at.above.field.ring().norm(x.numerator());
        integer::remove(&mut norm, at.above.prime());
        Ideal::generated(&self.order, &[vec![norm], x.numerator().to_vec()].map(Fraction::integral))
    }

    pub fn symbol(&self, at: &Completion, a: &Class, b: &Class) -> Result<Symbol, Error> {
        let (field, residues) = (self.order.field(), &at.precision.residues);
        let [a, mut b] = [a, b].map(|class| self.representative(at, class));
        if self.has_table {
            let is_doubled = at.above.field.root_order() != self.shape.order;
            let [a, b] = [a, b].map(|x| x.coordinates);
            let [a, b] =
                [a, b].map(|x| if is_doubled { self.shape.rewrite_doubled(&x) } else { x });
            return Reciprocity::derive(self.shape.order)?.hilbert(&a, &b);
        }
        let a = field.wrap(residues.element(&a.coordinates));
        let (at_a, mut rng) = (self.away_from_p(at, &a.value)?, SmallRng::seed_from_u64(0));
        for attempt in 0..ATTEMPTS {
            let moved = field.wrap(residues.element(&b.coordinates));
            if let Some(inverse) = symbol(&moved, &at_a)?.inverse() {
                let finite = symbol(&a, &self.away_from_p(at, &moved.value)?)? * inverse;
                let real = (self.shape.order == 2)
                    .then(|| RealRoot::hilbert(&self.real_roots, field, [&a.value, &moved.value]));
                return Ok(real.map_or(finite, |real| finite * real));
            }
            for c in &mut b.coordinates {
                *c = c.modulo(&b.modulus) + &b.modulus * rng.random_range(0..attempt + 2);
            }
        }
        Err(Error::SearchExhausted)
    }
}
