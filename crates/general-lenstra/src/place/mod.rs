//! The places of a number field, and the Hilbert symbol at each.

mod completion;
mod decomposition;
mod everywhere;
mod prime;
mod real;
mod tame;
mod unramified;
mod wild;

use alloc::sync::Arc;
use core::fmt;

use cyclo_core::internal::Fraction;
use cyclo_core::{Error, Symbol};
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer, Scalars};
use lattice_core::is_zero_divisor;
use lattice_core::limits::check_lattice;

use crate::limits::{Limit, MAX_PLACE_SIZE, MAX_PRIME_BITS};
use crate::number_field::{FieldElement, Ideal, NumberField, Order};
use prime::Prime;
use real::RealRoot;
use unramified::{Unramified, factors, is_unramified};

/// A prime ideal of the ring of integers of a [`NumberField`], or a real embedding of it, prepared
/// for any number of Hilbert symbols. At a complex place they are all 1.
///
/// It prints in a form that [`parse`](Self::parse) reads back. Cloning is cheap.
///
/// ```
/// use general_lenstra::{NumberField, Place};
///
/// // Hamilton's quaternions stay a division algebra at both primes above 2 in Q(√−7).
/// let field: NumberField = "x^2 + 7".parse()?;
/// let minus_one = field.parse_element("-1")?;
/// let places = Place::above(&field, &2.into())?;
/// assert_eq!(places.len(), 2);
/// for place in places {
///     assert_eq!(place.hilbert(&minus_one, &minus_one)?.to_string(), "-1");
/// }
/// # Ok::<(), general_lenstra::Error>(())
/// ```
#[derive(Clone)]
pub struct Place {
    field: NumberField,
    name: Arc<str>,
    kind: Kind,
}

#[derive(Clone)]
enum Kind {
    Unramified(Arc<Unramified>),
    /// Any other prime.
    Prime(Arc<Prime>),
    Real(Arc<RealRoot>),
}

/// What follows the word for infinity, if the text is such a word and perhaps a number.
fn real_index(text: &str) -> Option<&str> {
    let text = text.trim();
    let (word, index) = text.split_at(text.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let is_it = |name: &&str| word.eq_ignore_ascii_case(name);
    ["inf", "infinity", "oo", "∞"].iter().any(is_it).then_some(index)
}

fn check_prime(field: &NumberField, prime: &IBig) -> Result<(), Error> {
    Limit::check("the prime", prime.bits(), MAX_PRIME_BITS.min(MAX_PLACE_SIZE / field.degree()))?;
    if integer::is_prime(prime) { Ok(()) } else { Err(Error::NotPrime) }
}

/// The α of an unramified prime (p, α) whose residue field has this polynomial.
fn second_generator(field: &NumberField, factor: &[IBig]) -> Fraction {
    Fraction::integral(if factor.len() > field.degree() { Vec::new() } else { factor.to_vec() })
}

impl Place {
    fn of_factor(field: &NumberField, prime: &IBig, factor: &[IBig]) -> Result<Self, Error> {
        let name = decomposition::name(field, prime, second_generator(field, factor)).into();
        let kind = Kind::Unramified(Arc::new(Unramified::new(field, prime, factor)?));
        Ok(Self { field: field.clone(), name, kind })
    }

    fn of_prime(prime: Prime) -> Self {
        let above = &prime.at.above;
        let (field, name) = (above.field.clone(), above.name(&prime.at.generator).into());
        Self { field, name, kind: Kind::Prime(Arc::new(prime)) }
    }

    /// The prime ideals that divide a rational prime, by rising residue degree. The prime may divide
    /// the order of the symbols, the discriminant or the index.
    ///
    /// # Errors
    /// [`Error::NotPrime`] or [`Error::TooLarge`].
    pub fn above(field: &NumberField, prime: &IBig) -> Result<Vec<Self>, Error> {
        Self::dividing(field, prime, &[])
    }

    /// The same, but it may leave out those that do not divide x, which saves finding them.
    fn dividing(field: &NumberField, prime: &IBig, x: &[IBig]) -> Result<Vec<Self>, Error> {
        check_prime(field, prime)?;
        if is_unramified(field, prime) {
            let common = Scalars::new(prime).gcd(x, field.ring().polynomial());
            let factors = factors(field, prime, common);
            return factors.iter().map(|factor| Self::of_factor(field, prime, factor)).collect();
        }
        Ok(Prime::all_above(field, prime)?.into_iter().map(Self::of_prime).collect())
    }

    /// The real places `inf1`, `inf2`, …, in increasing order of the real roots of the polynomial.
    /// A single one is called `inf`.
    pub fn real(field: &NumberField) -> Vec<Self> {
        let roots = RealRoot::all(field);
        let is_single = roots.len() == 1;
        let place = |(root, number): (RealRoot, usize)| {
            let name = if is_single { "inf".into() } else { format!("inf{number}").into() };
            Self { field: field.clone(), name, kind: Kind::Real(Arc::new(root)) }
        };
        roots.into_iter().zip(1..).map(place).collect()
    }

    /// The prime that the ideal generates in the ring of integers. The ideal of a rational prime
    /// stands for the prime above it, if there is just one.
    ///
    /// # Errors
    /// [`Error::NotPrime`], [`Error::SeveralPlaces`] or [`Error::TooLarge`].
    pub fn of_ideal(ideal: &Ideal) -> Result<Self, Error> {
        let (field, generators) = (ideal.order().field(), ideal.known_generators());
        generators.iter().try_for_each(|g| field.check_integral(g)).or(Err(Error::NotPrime))?;
        let least = prime::least_integer(ideal)?;
        let prime =
            integer::as_power(&least, 1, usize::MAX).map_or(least.clone(), |(base, _)| base);
        check_prime(field, &prime)?;
        if !is_unramified(field, &prime) {
            return Prime::of_ideal(ideal, &prime).map(Self::of_prime);
        }
        let (f, residues) = (field.ring().polynomial(), Scalars::new(&prime));
        let common =
            generators.iter().fold(f.to_vec(), |common, g| residues.gcd(g.numerator(), &common));
        if least != prime || common.len() == 1 {
            return Err(Error::NotPrime);
        }
        let name = |factor: &Vec<IBig>| {
            decomposition::name(field, &prime, second_generator(field, factor))
        };
        let is_rational = common.len() == f.len();
        match &factors(field, &prime, common)[..] {
            [factor] => Self::of_factor(field, &prime, factor),
            several if is_rational => Err(Error::SeveralPlaces(several.iter().map(name).collect())),
            _ => Err(Error::NotPrime),
        }
    }

    /// Reads `inf`, `inf1`, `inf2`, …, or an ideal for [`of_ideal`](Self::of_ideal), such as `2` or
    /// `(3, 1 + x)`.
    ///
    /// # Errors
    /// [`Error::Parse`], [`Error::NoSuchRealPlace`], [`Error::NotAPlace`] for 0 or −1, and those of [`of_ideal`](Self::of_ideal).
    pub fn parse(field: &NumberField, text: &str) -> Result<Self, Error> {
        // PARI/GP writes the real place as 0, and Sage as −1.
        if ["0", "-1", "−1"].contains(&text.trim()) {
            return Err(Error::NotAPlace);
        }
        let Some(index) = real_index(text) else {
            return match Ideal::parse(&Order::new(field), text) {
                Err(Error::ZeroDenominator) => Err(Error::NotPrime),
                ideal => Self::of_ideal(&ideal?),
            };
        };
        let places = Self::real(field);
        if index.is_empty() && places.len() > 1 {
            return Err(Error::SeveralPlaces(places.iter().map(Self::to_string).collect()));
        }
        let number = if index.is_empty() { Some(1) } else { index.parse::<usize>().ok() };
        let place = number.and_then(|number| places.get(number.checked_sub(1)?));
        place.cloned().ok_or(Error::NoSuchRealPlace(places.len()))
    }

    /// Its field, whose root of unity sets the order of the symbols.
    pub fn field(&self) -> &NumberField {
        &self.field
    }

    /// The prime ideal, in an order that is maximal at it. A real place has none.
    pub fn ideal(&self) -> Option<Ideal> {
        match &self.kind {
            Kind::Unramified(at) => {
                let prime = Fraction::constant(at.prime().clone());
                let alpha = second_generator(&self.field, at.factor());
                Ideal::generated(&Order::new(&self.field), &[prime, alpha]).ok()
            }
            Kind::Prime(prime) => Some(prime.ideal()),
            Kind::Real(_) => None,
        }
    }

    /// The power of the prime ideal that divides the rational prime p below it.
    pub fn ramification_index(&self) -> Option<usize> {
        match &self.kind {
            Kind::Unramified(_) => Some(1),
            Kind::Prime(prime) => Some(prime.at.ramification),
            Kind::Real(_) => None,
        }
    }

    /// The f for which the prime ideal has the norm p^f.
    pub fn residue_degree(&self) -> Option<usize> {
        match &self.kind {
            Kind::Unramified(at) => Some(at.factor().len() - 1),
            Kind::Prime(prime) => Some(prime.at.factor.residue_degree()),
            Kind::Real(_) => None,
        }
    }

    /// The Hilbert symbol (a, b) here, of the order m of the field's root of unity. It is 1 just
    /// when a is a norm from the completion with an m-th root of b adjoined.
    ///
    /// At a prime that does not divide m it is the [tame symbol](crate::cyclotomic::tame_symbol), and
    /// the product over all places is 1. Neither operand is factored.
    ///
    /// # Errors
    /// [`Error::Mismatch`], [`Error::TooLarge`], or [`Error::ZeroOperand`] if an operand is zero, or
    /// is zero in one factor of a reducible polynomial.
    pub fn hilbert(&self, a: &FieldElement, b: &FieldElement) -> Result<Symbol, Error> {
        let (field, pair) = (&self.field, operands(&self.field, a, b)?);
        match &self.kind {
            Kind::Unramified(at) => at.hilbert(field, pair),
            Kind::Prime(prime) => prime.hilbert(pair),
            Kind::Real(root) => Ok(RealRoot::hilbert(core::slice::from_ref(root), field, pair)),
        }
    }
}

/// The values of two operands that a Hilbert symbol takes.
fn operands<'a>(
    field: &NumberField,
    a: &'a FieldElement,
    b: &'a FieldElement,
) -> Result<[&'a Fraction; 2], Error> {
    let both = [a.value_in(field)?, b.value_in(field)?];
    for x in both {
        check_lattice("a coefficient", field.degree(), x.height())?;
        if is_zero_divisor(field.ring(), x.numerator()) {
            return Err(Error::ZeroOperand);
        }
    }
    Ok(both)
}

/// Places are equal if their fields are and they print alike, up to the name of the variable.
impl PartialEq for Place {
    fn eq(&self, other: &Self) -> bool {
        self.field == other.field
            && match (&self.kind, &other.kind) {
                (Kind::Unramified(x), Kind::Unramified(y)) => {
                    (x.prime(), x.factor()) == (y.prime(), y.factor())
                }
                (Kind::Prime(x), Kind::Prime(y)) => x.at.factor.form == y.at.factor.form,
                _ => self.name == other.name,
            }
    }
}

impl Eq for Place {}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.name)
    }
}

impl fmt::Debug for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Place({self})")
    }
}
