//! The symbol at an element b, from a [`Lowered`] quotient for each part.
//!
//! Where a quotient is blocked, b is *scrambled*: replaced by another denominator with the same
//! symbol. If that does not help, only the primes to blame are taken as an ideal.

use alloc::borrow::Cow;

use cyclo_core::internal::{Fraction, polynomial};
use cyclo_core::{Error, Symbol};
use cyclo_methods::Method;
use ibig::IBig;
use ibig::ops::Abs;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer, coprime};
use lattice_core::limits::check_lattice;

use super::conductor;
use super::ideal::Pieces;
use super::lowered::{Lowered, Outcome};
use crate::limits::{Limit, MAX_NORM_SIZE};
use crate::number_field::Part;
use crate::{Ideal, NumberField, Order};

/// Random operands all but never leave more bits of the norm than this to the signature.
const CHANCE_BITS: usize = 64;
/// A small prime blocks up to about one random denominator in five, and each scramble is a new draw.
const MOST_SCRAMBLES: u32 = 3;
/// With coefficients of up to this many bits, a symbol that is wasted costs little.
const SHORT_BITS: usize = 4096;
/// Up to this size, in the measure of [`MAX_NORM_SIZE`], a norm takes less than about a second.
const QUICK_NORM_SIZE: usize = MAX_NORM_SIZE / 16;

/// (a/b), for a nonzero algebraic integer b, once its norms have been taken.
pub struct Question<'a> {
    order: &'a Order,
    /// Those of each part in turn, for the content of b and then for the rest of it.
    problems: Vec<Problem<'a>>,
}

impl<'a> Question<'a> {
    /// Takes all the norms, since a zero in one part must not hide that another refuses b.
    pub fn new(order: &'a Order, a: &'a Fraction, b: &'a Fraction) -> Result<Self, Error> {
        let field = order.field();
        let content = rational_factor(field, a, b);
        let primitive = (b.numerator().len() > 1).then(|| match content.is_one() {
            true => Cow::Borrowed(b),
            false => Cow::Owned(Fraction::new(b.numerator().to_vec(), &content * b.denominator())),
        });
        let rational = (!content.is_one()).then(|| Cow::Owned(Fraction::constant(content)));

        let mut problems = Vec::with_capacity(field.parts().len());
        for factor in rational.into_iter().chain(primitive) {
            let start = problems.len();
            // A part that needs the search is the last. Only its symbol can show that it is past the
            // search's limit, and that must not wait for long norms in the other parts.
            for part in field.parts().iter().rev() {
                let mut problem = Problem::new(field, part, a, factor.clone())?;
                if matches!(part.method, Method::Search)
                    && a.height().min(factor.height()) > QUICK_NORM_SIZE / field.degree().pow(2)
                {
                    problem.lowered.quotient()?;
                }
                problems.push(problem);
            }
            problems[start..].reverse();
        }
        // Order 2 has no lanes to wait for.
        for problem in problems.iter_mut().filter(|problem| problem.lowered.part.shape.order == 2) {
            problem.lowered.quotient()?;
        }
        Ok(Self { order, problems })
    }

    /// Takes the symbols of many questions in one field together, in the parts that have lanes.
    pub fn take_in_lanes(field: &NumberField, questions: &mut [&mut Self]) {
        let run = |questions: &mut [&mut Self]| {
            for part in field.parts() {
                let Method::Descent(descent) = part.method else { continue };
                let open = questions.iter_mut().filter(|question| !question.is_zero());
                let waiting = open
                    .flat_map(|question| &mut question.problems)
                    .map(|problem| &mut problem.lowered)
                    .filter(|one| one.part.shape == part.shape && one.outcome == Outcome::Untried);
                Lowered::take_in_lanes(descent, &mut Vec::from_iter(waiting));
            }
        };
        run(questions);
        for question in questions.iter_mut().filter(|question| !question.is_zero()) {
            for problem in &mut question.problems {
                integer::interrupt::poll();
                if problem.lowered.outcome == Outcome::Blocked && problem.scrambles_cheaply(field) {
                    problem.scramble(field);
                }
            }
        }
        run(questions);
    }

    /// The symbol. What the lanes have not found is computed here.
    pub fn symbol(mut self) -> Result<Symbol, Error> {
        let (order, field) = (self.order, self.order.field());
        // A common factor may block one part for good, and show as a zero in another.
        for k in 0..self.problems.len() {
            let problem = &mut self.problems[k];
            let is_zero =
                problem.is_quick() && problem.lowered.quotient()?.is_some_and(Symbol::is_zero);
            if is_zero && self.is_zero() {
                return Symbol::zero(field.root_order());
            }
        }
        let one = Symbol::new(field.root_order(), Some(0));
        self.problems.chunks_mut(field.parts().len()).try_fold(one, |product, parts| {
            let symbols = parts.iter_mut().map(|problem| problem.symbol(order));
            Ok(product * Symbol::from_parts(field.root_order(), symbols)?)
        })
    }

    /// Whether a part has shown a zero, and a has no pole that would take precedence.
    fn is_zero(&self) -> bool {
        self.problems.iter().any(|Problem { a, lowered, .. }| {
            matches!(lowered.outcome, Outcome::Found(s) if s.is_zero()) && a.denominator().is_one()
        })
    }
}

/// The content of b, or 1 if that is not worth looking for. Each of its primes would block the
/// quotient, and it has a formula of its own.
///
/// In a small degree the gcd takes up to a sixth of the time. So for short operands it is skipped
/// unless a small prime shows, which leaves one random b in a hundred with a content to be scrambled.
fn rational_factor(field: &NumberField, a: &Fraction, b: &Fraction) -> IBig {
    const SMALL_PRIMES: u64 = 2 * 3 * 5 * 7 * 11 * 13 * 17 * 19 * 23;
    let shared = |gcd, c: &IBig| if gcd == 1 { 1 } else { integer::small_gcd(gcd, c.residue(gcd)) };
    let may_skip = field.degree() <= 4
        && field.root_order() > 2
        && a.denominator().is_one()
        && b.numerator().len() > 1
        && b.height() <= SHORT_BITS;
    match may_skip && b.numerator().iter().fold(SMALL_PRIMES, shared) == 1 {
        true => IBig::from(1),
        false => polynomial::content(b.numerator(), &IBig::from(0)),
    }
}

/// One part of (a/b).
struct Problem<'a> {
    a: Cow<'a, Fraction>,
    b: Cow<'a, Fraction>,
    lowered: Lowered<'a>,
    scrambles: u32,
}

impl<'a> Problem<'a> {
    fn new(
        field: &NumberField,
        part: &'a Part,
        a: &'a Fraction,
        mut b: Cow<'a, Fraction>,
    ) -> Result<Self, Error> {
        if part.degree > 1 {
            let is_rational = b.numerator().len() == 1;
            if !is_rational && let Some(shorter) = conductor::shorter(field, a, &b) {
                b = Cow::Owned(shorter);
            }
            let mut bits = polynomial::height(b.numerator());
            if is_rational {
                bits = bits.min(polynomial::height(a.numerator()));
            }
            let most = MAX_NORM_SIZE / field.degree() / field.degree().max(16);
            Limit::check("a coefficient", bits, most)?;
        }
        Ok(Self { lowered: Lowered::new(part, a, &b)?, a: Cow::Borrowed(a), b, scrambles: 0 })
    }

    /// Whether its symbols take little time and have no limit.
    fn is_quick(&self) -> bool {
        matches!(self.lowered.part.method, Method::Jacobi | Method::Descent(_))
    }

    /// Whether b can be what blocks the quotient. Otherwise it is the denominator of a.
    fn may_blame_b(&self) -> bool {
        self.lowered.part.degree > 1 && self.b.numerator().len() > 1
    }

    /// Whether a scramble costs less than the signature, even of a small prime. At a real place it
    /// would make b several times as long.
    fn scrambles_cheaply(&self, field: &NumberField) -> bool {
        let is_integer = self.a.denominator().is_one() && !self.a.is_zero();
        self.may_blame_b() && is_integer && self.is_quick() && field.root_order() > 2
    }

    fn scramble(&mut self, field: &NumberField) {
        let [a, b] = conductor::scrambled(field, &self.a, &self.b, self.scrambles);
        let lowered =
            Lowered::new(self.lowered.part, &a, &b).expect("b is the same modulo the order");
        *self = Self { a: Cow::Owned(a), b: Cow::Owned(b), lowered, scrambles: self.scrambles + 1 };
    }

    fn symbol(&mut self, order: &Order) -> Result<Symbol, Error> {
        let (field, shape) = (order.field(), self.lowered.part.shape);
        // Each pass but the last scrambles, which is done at most `MOST_SCRAMBLES` times.
        loop {
            if let Some(symbol) = self.lowered.quotient()? {
                return Ok(symbol);
            }
            if self.a.is_zero() {
                return Symbol::zero(shape.order);
            }
            let (is_first, is_cheap) = (self.scrambles == 0, self.scrambles_cheaply(field));
            if !(is_first && is_cheap) {
                let [norm, below] =
                    [&self.lowered.norm, &self.lowered.below].map(|x| shape.ring().norm(x));
                let (hard, easy) = coprime::split_by(&norm.abs(), &below);
                let is_worth_another = match hard.bits() > CHANCE_BITS {
                    true => is_first && self.may_blame_b(),
                    false => is_cheap && self.scrambles < MOST_SCRAMBLES,
                };
                if !is_worth_another {
                    return self.by_signature(order, hard, easy);
                }
            }
            self.scramble(field);
        }
    }

    /// The norm of b down to Q is `hard`·`easy`, and only primes of `hard` block the quotient.
    fn by_signature(&self, order: &Order, hard: IBig, easy: IBig) -> Result<Symbol, Error> {
        let Self { a, b, lowered, .. } = self;
        let (field, q) = (order.field(), lowered.part.shape.order);
        // What survives scrambling is, as a rule, a common factor.
        if hard.bits() > CHANCE_BITS
            && self.may_blame_b()
            && integer::gcd(&hard, a.denominator()).is_one()
            && shows_common_factor(field, a, b)
        {
            return Symbol::zero(q);
        }
        // These have their old ratio at the easy primes, and are the same unit at the hard ones.
        let masked = |x: &[IBig]| {
            polynomial::add(&polynomial::scale(x, &hard), core::slice::from_ref(&easy))
        };
        let at_easy = match easy.is_one() {
            true => Symbol::new(q, Some(0)),
            false => lowered
                .of_numerators(&masked(&lowered.above), &masked(&lowered.below))?
                .symbol()
                .expect("the easy primes do not block"),
        };
        if at_easy.is_zero() && a.denominator().is_one() {
            return Ok(at_easy);
        }
        check_lattice("the part of the norm that needs a lattice", field.degree(), hard.bits())?;
        let rest = Ideal::generated(order, &[Fraction::constant(hard), b.clone().into_owned()])?;
        Ok(at_easy * Pieces::new(a, &rest)?.symbol(lowered.part)?)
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
