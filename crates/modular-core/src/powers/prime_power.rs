//! m-th powers and their roots modulo a power of a prime, where m = pˢ·m′.
//!
//! A nonzero x = pᵛ·u modulo pᵉ is an m-th power if m divides v, and the unit u is one modulo p^(e − v).
//! For that it must be one modulo p, and its part in 1 + pZ must lie in 1 + p^(s + 1)Z. At 2, an odd m
//! asks nothing, and an even one asks u to lie in 1 + 2^(s + 2)Z.

use cyclo_core::Error;
use cyclo_core::limits::Limit;
use ibig::IBig;
use integer_core::{self as integer, Integer, power_modulo, product_modulo};

use super::roots::{Class, Twist};
use super::units::Units;

/// The m-th powers modulo pᵉ.
pub struct PrimePowerPart {
    prime: IBig,
    exponent: usize,
    modulus: IBig,
    /// m, or a smaller number that gives the same powers.
    order: IBig,
    /// s.
    wild: usize,
    /// m′.
    tame: IBig,
    /// `None` at 2.
    units: Option<Units>,
}

/// What a residue is, as far as its factors p tell.
enum Shape {
    Zero,
    NoPower,
    /// p^(m·`shift`)·`unit`, where the unit matters modulo p^`precision`.
    Scaled {
        shift: usize,
        unit: IBig,
        precision: usize,
    },
}

/// One root. The others in its class are roots too, and so are their products with `twists` roots of
/// unity.
pub struct LocalRoot {
    pub class: Class,
    twists: IBig,
    precision: usize,
}

/// Refuses a power that would take more than some seconds.
fn check_work(what: &'static str, exponent: &IBig, modulus: &IBig) -> Result<(), Error> {
    let limbs = modulus.bits().div_ceil(64);
    Limit::check(what, exponent.bits(), (1 << 27) / (limbs * limbs.isqrt()))
}

impl PrimePowerPart {
    pub fn new(order: &IBig, prime: IBig, exponent: usize) -> Self {
        let lower = prime.pow(exponent - 1);
        let (totient, modulus) = (&lower * (&prime - 1u8), lower * &prime);
        // The units repeat with the totient, and from the totient on all other powers are zero.
        let order = if *order > totient { order % &totient + totient } else { order.clone() };
        let mut tame = order.clone();
        let wild = integer::remove(&mut tame, &prime);
        let units = (prime != IBig::from(2)).then(|| Units::new(&order, &prime));
        Self { prime, exponent, modulus, order, wild, tame, units }
    }

    fn shape(&self, x: &IBig) -> Shape {
        let mut unit = x.modulo(&self.modulus);
        if unit.is_zero() {
            return Shape::Zero;
        }
        let count = integer::remove(&mut unit, &self.prime);
        let order = usize::try_from(&self.order).unwrap_or(usize::MAX);
        if !count.is_multiple_of(order) {
            return Shape::NoPower;
        }
        Shape::Scaled { shift: count / order, unit, precision: self.exponent - count }
    }

    /// Whether p is 2 and m is even. Then everything happens one digit later.
    fn is_even_at_two(&self) -> bool {
        self.units.is_none() && self.wild > 0
    }

    /// Whether the part of a unit in 1 + pZ is an m-th power.
    fn is_power_near_one(&self, unit: &IBig, precision: usize) -> Result<bool, Error> {
        let digits = precision.min(self.wild + 1 + usize::from(self.is_even_at_two()));
        if digits == 1 {
            return Ok(true);
        }
        let (exponent, modulus) = (&self.prime - 1u8, self.prime.pow(digits));
        check_work("a prime of both the order and so large a modulus", &exponent, &modulus)?;
        Ok(power_modulo(unit, &exponent, &modulus).is_one())
    }

    pub fn is_power(&self, x: &IBig) -> Result<bool, Error> {
        match self.shape(x) {
            Shape::Zero => Ok(true),
            Shape::NoPower => Ok(false),
            Shape::Scaled { unit, precision, .. } => {
                Ok(self.units.as_ref().is_none_or(|units| units.contains(&unit))
                    && self.is_power_near_one(&unit, precision)?)
            }
        }
    }

    /// For a power of this shape, the exponent of p in the step between its roots, and the number of
    /// their classes.
    fn spread(&self, shape: &Shape) -> (usize, IBig) {
        let Shape::Scaled { shift, precision, .. } = shape else {
            let order = usize::try_from(&self.order).unwrap_or(usize::MAX);
            return (self.exponent.div_ceil(order), 1.into());
        };
        // The m-th roots of 1 are those modulo p, or ±1, times all of 1 + p^digits·Z.
        let digits = precision.saturating_sub(self.wild).max(1);
        let at_two = || IBig::from(1) << usize::from(self.wild > 0 && digits > 1);
        (
            shift + digits,
            self.units.as_ref().map_or_else(at_two, |units| units.powers.index.clone()),
        )
    }

    /// The number of roots of a power.
    pub fn count(&self, x: &IBig) -> IBig {
        let (digits, twists) = self.spread(&self.shape(x));
        self.prime.pow(self.exponent - digits) * twists
    }

    pub fn root(&self, x: &IBig) -> Result<Option<LocalRoot>, Error> {
        let shape = self.shape(x);
        let (root, precision) = match &shape {
            Shape::Zero => (IBig::from(0), 0),
            Shape::Scaled { shift, unit, precision }
                if self.is_power_near_one(unit, *precision)? =>
            {
                let start =
                    self.units.as_ref().map_or(Ok(Some(1.into())), |units| units.root(unit))?;
                let Some(start) = start else { return Ok(None) };
                (self.lift(start, unit, *precision)? * self.prime.pow(*shift), *precision)
            }
            _ => return Ok(None),
        };
        let (digits, twists) = self.spread(&shape);
        Ok(Some(LocalRoot { class: Class::new(&root, self.prime.pow(digits)), twists, precision }))
    }

    /// From a root modulo p of an m-th power u, one modulo p^`precision`, by Newton's iteration on
    /// its inverse z, which needs no division.
    fn lift(&self, start: IBig, unit: &IBig, precision: usize) -> Result<IBig, Error> {
        // u·zᵐ is 1 modulo p^(s + known).
        let late = usize::from(self.is_even_at_two());
        let mut known = 1 + late;
        if self.wild + known >= precision {
            return Ok(start);
        }
        self.check_work()?;
        let (full, wild_part) = (self.prime.pow(precision), self.prime.pow(self.wild));
        let invert = |x, modulus| integer::inverse_modulo(x, modulus).map_err(|_| Error::NotPrime);
        let (mut z, tame_inverse) = (invert(&start, &self.prime)?, invert(&self.tame, &full)?);
        while self.wild + known < precision {
            known = 2 * known - late;
            let modulus = self.prime.pow(precision.min(self.wild + known));
            let times = |x: &IBig, y: &IBig| product_modulo(x, &(y % &modulus), &modulus);
            let excess = times(&power_modulo(&z, &self.order, &modulus), unit) - 1u8;
            let change = times(&(excess / &wild_part), &tame_inverse);
            z = times(&z, &(1u8 - change));
        }
        Ok(product_modulo(&power_modulo(&z, &(&self.order - 1u8), &full), unit, &full))
    }

    fn check_work(&self) -> Result<(), Error> {
        check_work("the order, for so large a modulus,", &self.order, &self.modulus)
    }

    /// The verified root of unity that leads from one class of roots to the others, if there are any.
    pub fn twist(&self, found: &LocalRoot) -> Result<Option<Twist>, Error> {
        let LocalRoot { class, twists, precision } = found;
        let factor = match &self.units {
            _ if twists.is_one() => return Ok(None),
            Some(units) if *twists > IBig::from(2) => {
                self.lift(units.root_of_unity()?, &1.into(), *precision)?
            }
            _ => IBig::from(-1),
        };
        self.verify_modulo(&factor, &1.into(), &self.prime.pow(*precision))?;
        Ok(Some(Twist {
            factor: Class::new(&factor, class.step.clone()),
            count: twists.clone(),
            turns: 0.into(),
        }))
    }

    /// Checks a root against the definition. Only a composite that was taken for a prime can fail.
    pub fn verify(&self, y: &IBig, x: &IBig) -> Result<(), Error> {
        self.verify_modulo(y, x, &self.modulus)
    }

    fn verify_modulo(&self, y: &IBig, x: &IBig, modulus: &IBig) -> Result<(), Error> {
        self.check_work()?;
        let power = match y.bits() {
            ..=1 => y.pow(2 - self.order.residue(2) as usize),
            _ => power_modulo(y, &self.order, modulus),
        };
        (power - x).modulo(modulus).is_zero().then_some(()).ok_or(Error::NotPrime)
    }
}
