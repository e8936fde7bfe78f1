//! The variable x that a field is written in, and the algebraic integer X = s·x that it computes in.

use cyclo_core::Error;
use cyclo_core::internal::{Fraction, polynomial};
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};
use lattice_core::limits::check_height;

use crate::limits::{Limit, MAX_LATTICE_SIZE};

/// Scaling lengthens the coefficients much more than the discriminant, so they may pass the limit of
/// the given ones by this factor.
const STRETCH: usize = 4;

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    /// The polynomial of x, with coprime integer coefficients and a positive leading one.
    pub polynomial: Vec<IBig>,
    /// s, which is 1 if that polynomial is monic.
    pub scale: IBig,
}

/// The coefficients times 1, s, s², … in turn.
fn stretched<'a>(coefficients: impl Iterator<Item = &'a IBig>, scale: &IBig) -> Vec<IBig> {
    let powers = core::iter::successors(Some(IBig::from(1)), |power| Some(power * scale));
    coefficients.zip(powers).map(|(c, power)| c * power).collect()
}

impl Variable {
    /// A root of f.
    pub fn new(f: &[IBig], name: &str) -> Result<Self, Error> {
        let f = polynomial::trimmed(f);
        let degree = f.len().saturating_sub(1);
        check_height("a coefficient of the polynomial", degree, polynomial::height(f))?;
        if degree == 0 {
            return Err(Error::NotMonic);
        }
        let content = polynomial::content(f, &f[degree]) * f[degree].signum();
        let f: Vec<IBig> = f.iter().map(|c| c / &content).collect();
        // The coefficient k positions below the top gains the factor s^k, which has to clear its
        // denominator. The least such s would take factoring.
        let (leading, mut scale) = (&f[degree], IBig::from(1));
        for k in (1..=degree).take_while(|_| !leading.is_one()) {
            let cleared = &f[degree - k] * integer::power_modulo(&scale, &k.into(), leading);
            let missing = leading / integer::gcd(leading, &cleared);
            let root = integer::root(&missing, k);
            scale *= if root.pow(k) == missing { root } else { missing };
        }
        Ok(Self { name: name.into(), polynomial: f, scale })
    }

    /// The polynomial of X.
    pub fn monic(&self) -> Result<Vec<IBig>, Error> {
        let degree = self.polynomial.len() - 1;
        let from_top = stretched(self.polynomial.iter().rev(), &self.scale);
        let monic: Vec<IBig> = from_top.iter().rev().map(|c| c / &from_top[0]).collect();
        let what = "a coefficient of the polynomial, once it is made monic,";
        let most = STRETCH * MAX_LATTICE_SIZE / degree.pow(2);
        Limit::check(what, polynomial::height(&monic), most).map(|()| monic)
    }

    /// A polynomial in X as one in x, unless they are the same.
    pub fn written(&self, value: &Fraction) -> Option<Fraction> {
        let in_x = || stretched(value.numerator().iter(), &self.scale);
        (!self.scale.is_one()).then(|| Fraction::new(in_x(), value.denominator().clone()))
    }

    /// A polynomial in x as one in X.
    pub fn value(&self, numerator: &[IBig], denominator: &IBig) -> Fraction {
        let mut in_big_x = stretched(numerator.iter().rev(), &self.scale);
        in_big_x.reverse();
        Fraction::new(in_big_x, denominator * self.scale.pow(numerator.len().saturating_sub(1)))
    }
}
