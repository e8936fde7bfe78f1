//! The symbol at an element b, by its norm N down to k = `Q(ζ_q)`.
//!
//! At the primes of N that do not divide φ(1), the map φ of a [`Part`] identifies the residue ring
//! of b with that of N, and a with φ(a)/φ(1). So (a/b) in K is (φ(a)/N)/(φ(1)/N) in k. The second
//! symbol is zero if N has other primes, and only that part of b is then taken as an ideal.

use alloc::borrow::Cow;

use cyclo_core::internal::{Fraction, polynomial};
use cyclo_core::{Error, Symbol};
use cyclo_methods::Denominator;
use ibig::IBig;
use ibig::ops::Abs;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer, coprime};
use lattice_core::limits::check_lattice;

use super::conductor;
use super::ideal::Pieces;
use crate::limits::{Limit, MAX_NORM_SIZE};
use crate::number_field::Part;
use crate::{Ideal, NumberField, Order};

/// Random operands all but never leave more bits of the norm than this to the signature.
const CHANCE_BITS: usize = 64;

/// (a/b), for an algebraic integer b that is no zero divisor.
pub fn symbol(order: &Order, a: &Fraction, b: &Fraction) -> Result<Symbol, Error> {
    let field = order.field();
    // No prime of a rational factor would pass, and it has a formula of its own.
    let content = polynomial::content(b.numerator(), &IBig::from(0));
    let mut factors = Vec::new();
    if !content.is_one() {
        factors.push(Cow::Owned(Fraction::constant(content.clone())));
    }
    if b.numerator().len() > 1 {
        let primitive = || Fraction::new(b.numerator().to_vec(), &content * b.denominator());
        factors.push(if content.is_one() { Cow::Borrowed(b) } else { Cow::Owned(primitive()) });
    }
    // All norms come first, since a zero in one part must not hide that another refuses b.
    let mut all = Vec::new();
    for factor in &factors {
        for part in field.parts() {
            all.push(Problem::new(field, part, a, factor)?);
        }
    }
    let one = Symbol::new(field.root_order(), Some(0));
    all.chunks(field.parts().len()).try_fold(one, |product, parts| {
        let symbols = parts.iter().map(|problem| problem.symbol(order, true));
        Ok(product * Symbol::from_parts(field.root_order(), symbols)?)
    })
}

/// One part of (a/n), for a positive integer that is prime to the order and to a's denominator.
pub fn at_integer(order: &Order, part: &Part, a: &Fraction, n: &IBig) -> Result<Symbol, Error> {
    Problem::lowered(part, a, Cow::Owned(Fraction::constant(n.clone())))?.symbol(order, false)
}

/// One part of (a/b). It is (`above`/`norm`)/(`below`/`norm`) at the primes that `below` lacks.
struct Problem<'a> {
    part: &'a Part,
    a: &'a Fraction,
    b: Cow<'a, Fraction>,
    norm: Vec<IBig>,
    above: Vec<IBig>,
    below: Vec<IBig>,
}

impl<'a> Problem<'a> {
    fn new(
        field: &NumberField,
        part: &'a Part,
        a: &'a Fraction,
        b: &'a Fraction,
    ) -> Result<Self, Error> {
        if part.degree == 1 {
            return Self::lowered(part, a, Cow::Borrowed(b));
        }
        let is_rational = b.numerator().len() == 1;
        let shorter = if is_rational { None } else { conductor::shorter(field, a, b) };
        let b = shorter.map_or(Cow::Borrowed(b), Cow::Owned);
        let mut bits = polynomial::height(b.numerator());
        if is_rational {
            bits = bits.min(polynomial::height(a.numerator()));
        }
        let most = MAX_NORM_SIZE / field.degree() / field.degree().max(16);
        Limit::check("a coefficient", bits, most)?;
        Self::lowered(part, a, b)
    }

    fn lowered(part: &'a Part, a: &'a Fraction, b: Cow<'a, Fraction>) -> Result<Self, Error> {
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
        Ok(Self { part, a, b, norm, above, below })
    }

    fn symbol(&self, order: &Order, may_scramble: bool) -> Result<Symbol, Error> {
        let Self { part, a, b, norm, above, below } = self;
        let (q, base) = (part.shape.order, part.shape.ring());
        let at_norm = Denominator::new(q, core::slice::from_ref(norm))?;
        if let Some(symbol) = quotient(&at_norm, above, below)? {
            return Ok(symbol);
        }

        let (hard, easy) = coprime::split_by(&base.norm(norm).abs(), &base.norm(below));
        if hard.is_one() || a.is_zero() {
            return Symbol::zero(q);
        }
        let field = order.field();
        if hard.bits() > CHANCE_BITS && part.degree > 1 && b.numerator().len() > 1 {
            if may_scramble {
                let [a, b] = conductor::scrambled(field, a, b);
                return Problem::lowered(part, &a, Cow::Owned(b))?.symbol(order, false);
            }
            // What survives scrambling is, as a rule, a common factor.
            if integer::gcd(&hard, a.denominator()).is_one() && shows_common_factor(field, a, b) {
                return Symbol::zero(q);
            }
        }
        // These have their old ratio at the easy primes, and are the same unit at the hard ones.
        let masked = |x: &[IBig]| {
            polynomial::add(&polynomial::scale(x, &hard), core::slice::from_ref(&easy))
        };
        let at_easy = match easy.is_one() {
            true => Symbol::new(q, Some(0)),
            false => {
                quotient(&at_norm, &masked(above), &masked(below))?.unwrap_or(Symbol::new(q, None))
            }
        };
        if at_easy.is_zero() && a.denominator().is_one() {
            return Ok(at_easy);
        }
        check_lattice("the part of the norm that needs a lattice", field.degree(), hard.bits())?;
        let rest = Ideal::generated(order, &[Fraction::constant(hard), b.clone().into_owned()])?;
        Ok(at_easy * Pieces::new(a, &rest)?.symbol(part)?)
    }
}

/// Whether a/b has a smaller rational denominator than 1/b, which proves that a and b share a prime.
fn shows_common_factor(field: &NumberField, a: &Fraction, b: &Fraction) -> bool {
    let (adjugate, norm) = field.ring().adjugate(b.numerator());
    let [of_inverse, of_quotient] = [&adjugate, &field.ring().mul(a.numerator(), &adjugate)]
        .map(|x| polynomial::content(x, &norm));
    // Elsewhere a denominator in `Z[x]` is not that in the ring of integers.
    !coprime::split_by(&(of_quotient / of_inverse), field.suspect_primes()).1.is_one()
}

/// The symbol of `above`/`below`. It is `None` if that of `below` is zero, and may be if that of
/// `above` is.
fn quotient(at: &Denominator, above: &[IBig], below: &[IBig]) -> Result<Option<Symbol>, Error> {
    match (above, polynomial::trimmed(below)) {
        (_, [one]) if one.is_one() => at.symbol(above).map(Some),
        // For q = 2 a symbol is its own inverse, so one will do.
        ([x], [y]) => Ok(Some(at.symbol(&[x * y])?).filter(|symbol| !symbol.is_zero())),
        _ => at.symbol(below)?.inverse().map(|inverse| Ok(at.symbol(above)? * inverse)).transpose(),
    }
}
