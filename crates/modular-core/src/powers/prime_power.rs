//! m-th powers and their roots modulo a power of a prime, where m = pˢ·m′.
//!
//! A nonzero x = pᵛ·u modulo pᵉ is an m-th power if m divides v, and the unit u is one modulo p^(e − v).
//! For that it must be one modulo p, and its part in 1 + pZ must lie in 1 + p^(s + 1)Z. At 2, an odd m
//! asks nothing, and an even one asks u to lie in 1 + 2^(s + 2)Z.

use cyclo_core::Error;
use cyclo_core::limits::Limit;
use ibig::IBig;
use integer_core::{self as integer, Integer, power_modulo};

use super::solutions::Solutions;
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

/// One root. The others are its products with `twists` roots of unity, modulo `step`.
pub struct LocalRoot {
    pub root: IBig,
    pub step: IBig,
    pub twists: IBig,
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

    pub fn root(&self, x: &IBig) -> Result<Option<LocalRoot>, Error> {
        let one = || IBig::from(1);
        let (shift, unit, precision) = match self.shape(x) {
            Shape::Zero => {
                let order = usize::try_from(&self.order).unwrap_or(usize::MAX);
                let step = self.prime.pow(self.exponent.div_ceil(order));
                return Ok(Some(LocalRoot { root: 0.into(), step, twists: one(), precision: 0 }));
            }
            Shape::Scaled { shift, unit, precision }
                if self.is_power_near_one(&unit, precision)? =>
            {
                (shift, unit, precision)
            }
            _ => return Ok(None),
        };
        // The m-th roots of 1 are those modulo p, or ±1, times all of 1 + p^digits·Z.
        let digits = precision.saturating_sub(self.wild).max(1);
        let (start, twists) = match &self.units {
            Some(units) => (units.root(&unit)?, units.powers.index.clone()),
            None => (Some(one()), one() << usize::from(self.wild > 0 && digits > 1)),
        };
        let Some(start) = start else { return Ok(None) };
        let root = self.lift(start, &unit, precision)? * self.prime.pow(shift);
        Ok(Some(LocalRoot { root, step: self.prime.pow(shift + digits), twists, precision }))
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
            let excess =
                (power_modulo(&z, &self.order, &modulus) * (unit % &modulus) - 1u8) % &modulus;
            let change = excess / &wild_part * (&tame_inverse % &modulus) % &modulus;
            z = (&z - &z * change).modulo(&modulus);
        }
        Ok(power_modulo(&z, &(&self.order - 1u8), &full) * unit % full)
    }

    fn check_work(&self) -> Result<(), Error> {
        check_work("the order, for so large a modulus,", &self.order, &self.modulus)
    }

    /// All roots, from one. The caller has seen that they are few.
    pub fn all_roots(&self, found: LocalRoot) -> Result<Solutions, Error> {
        let LocalRoot { root, step, twists, precision } = found;
        let count = usize::try_from(twists).map_err(|_| Error::TooManyRoots)?;
        let twist = match &self.units {
            Some(units) if count > 2 => self.lift(units.root_of_unity()?, &1.into(), precision)?,
            _ => IBig::from(-1),
        };
        let roots =
            core::iter::successors(Some(root % &step), |y| Some((y * &twist).modulo(&step)));
        Ok(Solutions { residues: roots.take(count).collect(), step })
    }

    /// About how many products of limbs it takes to verify a root.
    pub fn work_to_verify(&self) -> usize {
        self.order.bits().saturating_mul(self.modulus.bits().div_ceil(64).saturating_pow(2))
    }

    /// Checks each root against the definition. Only a composite that was taken for a prime can fail.
    pub fn verify(&self, roots: &[IBig], x: &IBig) -> Result<(), Error> {
        self.check_work()?;
        let x = x.modulo(&self.modulus);
        let is_root = |y: &IBig| match y.bits() {
            ..=1 => y.modulo(&self.modulus) == x,
            _ => power_modulo(y, &self.order, &self.modulus) == x,
        };
        if roots.iter().all(is_root) { Ok(()) } else { Err(Error::NotPrime) }
    }
}
