//! All the places at which a Hilbert symbol is not 1.

use cyclo_core::internal::polynomial;
use cyclo_core::{Error, IntegerOperand, Symbol};
use ibig::IBig;
use ibig::ops::Abs;
use integer_core::prelude::*;
use integer_core::{Factors, Integer};
use lattice_core::limits::check_height;
use modular_core::{FACTORING, checked_primes};

use super::{Place, operands};
use crate::FieldElement;

impl Place {
    /// The places of the field of a at which the Hilbert symbol (a, b) is not 1, with its values
    /// there: the primes in increasing order of the rational prime, and then the real places. Their
    /// product is checked to be 1.
    ///
    /// For order 2 these are the ramified places of the quaternion algebra (a, b), and there is
    /// none just when it splits. The norms of a and b have to be factored. `primes` may hold those of
    /// their primes that are too large to be found, and any others.
    ///
    /// ```
    /// use general_lenstra::{NumberField, Place};
    ///
    /// let minus_one = NumberField::cyclotomic(2)?.parse_element("-1")?;
    /// let places = Place::hilbert_everywhere(&minus_one, &minus_one, &[0; 0])?;
    /// assert!(places.iter().map(|(place, _)| place.to_string()).eq(["(2)", "inf"]));
    /// # Ok::<(), general_lenstra::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::FactorsNeeded`], [`Error::NotPrime`], and those of [`hilbert`](Self::hilbert).
    pub fn hilbert_everywhere(
        a: &FieldElement,
        b: &FieldElement,
        primes: &[impl IntegerOperand],
    ) -> Result<Vec<(Self, Symbol)>, Error> {
        let (field, given) = (a.field(), checked_primes(primes)?);
        // At any other prime both operands are units, and the symbol is tame.
        let mut integers = vec![IBig::from(field.root_order())];
        let mut zeros_and_poles = vec![IBig::from(1)];
        for x in operands(field, a, b)? {
            let content = polynomial::content(x.numerator(), &IBig::from(0));
            let primitive = polynomial::divide(x.numerator(), &content).expect("the content");
            check_height("a coefficient", field.degree(), polynomial::height(&primitive))?;
            let norm = field.ring().norm(&primitive).abs();
            integers.extend([content, x.denominator().clone(), norm]);
            let both = polynomial::scale(x.numerator(), x.denominator());
            zeros_and_poles = field.ring().mul(&zeros_and_poles, &both);
        }
        // The primes of a small one may be what a larger one lacks.
        integers.sort();
        let mut found: Vec<IBig> = Vec::new();
        for n in integers {
            let mut factors = Factors::new(n);
            given.iter().chain(&found).for_each(|prime| factors.take(prime.clone()));
            factors.search(None, FACTORING);
            if !factors.rest.is_one() {
                return Err(Error::FactorsNeeded);
            }
            found.extend(factors.primes.into_iter().map(|(prime, _)| prime));
        }
        found.sort();
        found.dedup();

        let (mut values, mut product) = (Vec::new(), Symbol::new(field.root_order(), Some(0)));
        let finite = found.iter().map(|prime| Self::dividing(field, prime, &zeros_and_poles));
        for places in finite.chain([Ok(Self::real(field))]) {
            for place in places? {
                let value = place.hilbert(a, b)?;
                product *= value;
                values.extend((!value.is_one()).then_some((place, value)));
            }
        }
        if product.is_one() { Ok(values) } else { Err(Error::CheckFailed) }
    }
}
