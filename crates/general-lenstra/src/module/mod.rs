//! Finite `Z[ζ]`-modules with an endomorphism (Squirrel, §II.7 and Algorithm 4.11).

mod determinant;
mod echelon;
mod layer;
mod quotient;

use cyclo_core::internal::{Ring, polynomial};
use cyclo_core::{Error, Symbol};
use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};
use lattice_core::SmithForm;
use lattice_core::limits::check_lattice;
use lattice_core::matrix::{self, Matrix};

pub(crate) use layer::Layer;
pub(crate) use quotient::Quotient;

/// A finite `Z[ζ]`-module M whose size is prime to the order of ζ, with an endomorphism ε.
///
/// ```
/// use general_lenstra::FiniteModule;
///
/// // Z/7, where ζ₃ acts as 2 and ε as 3. As 3² ≡ 2, the signature is ζ.
/// let module = FiniteModule::new(3, &[7.into()], &[vec![2.into()]], &[vec![3.into()]])?;
/// assert_eq!(module.signature()?.to_string(), "z");
/// # Ok::<(), general_lenstra::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct FiniteModule {
    order: u32,
    /// Each is above 1 and divides the next.
    invariants: Vec<IBig>,
    /// The matrices of ζ and ε. Column i is reduced modulo invariant i.
    maps: [Matrix; 2],
}

impl FiniteModule {
    /// The sum of the groups Z/`moduli[i]`. Row i of each matrix is the image of the i-th generator.
    ///
    /// # Errors
    /// [`Error::OrderOutOfRange`]; [`Error::WrongShape`] unless the matrices are square and match
    /// the moduli; [`Error::NotPrimeToOrder`]; [`Error::NotAModule`] unless the moduli are positive,
    /// both maps are well defined, they commute and Φₘ(ζ) is zero; or [`Error::TooLarge`].
    pub fn new(
        order: u32,
        moduli: &[IBig],
        zeta: &[Vec<IBig>],
        endomorphism: &[Vec<IBig>],
    ) -> Result<Self, Error> {
        let (ring, size) = (Ring::cyclotomic(order)?, moduli.len());
        let is_square =
            |map: &[Vec<IBig>]| map.len() == size && map.iter().all(|row| row.len() == size);
        if !is_square(zeta) || !is_square(endomorphism) {
            return Err(Error::WrongShape);
        }
        check_lattice("the module", size, polynomial::total_bits(moduli))?;
        if moduli.iter().any(|n| *n < IBig::from(1)) {
            return Err(Error::NotAModule);
        }
        let exponent = moduli.iter().fold(IBig::from(1), |lcm, n| n / integer::gcd(&lcm, n) * lcm);
        if !integer::gcd(&exponent, &order.into()).is_one() {
            return Err(Error::NotPrimeToOrder);
        }

        let [zeta, epsilon] = [zeta, endomorphism].map(|map| reduced(map, moduli));
        let relations = matrix::diagonal(moduli.iter().cloned());
        let product = |x: &Matrix, y: &Matrix| reduced(&matrix::product(x, y, &exponent), moduli);
        let zero = matrix::scalar(size, 0);
        let is_module = product(&relations, &zeta) == zero
            && product(&relations, &epsilon) == zero
            && product(&zeta, &epsilon) == product(&epsilon, &zeta)
            && reduced(&matrix::evaluate(ring.polynomial(), &zeta, &exponent), moduli) == zero;
        if !is_module {
            return Err(Error::NotAModule);
        }
        Ok(Self::presented(order, relations, &exponent, &[zeta, epsilon]))
    }

    /// Zⁿ modulo the square `relations`, among which is `exponent` times every unit vector.
    pub(crate) fn presented(
        order: u32,
        relations: Matrix,
        exponent: &IBig,
        maps: &[Matrix; 2],
    ) -> Self {
        let SmithForm { mut invariants, transform, inverse, .. } =
            SmithForm::new(relations, exponent);
        let trivial = invariants.iter().take_while(|n| n.is_one()).count();
        invariants.drain(..trivial);
        let transform: Matrix = transform.iter().map(|row| row[trivial..].to_vec()).collect();
        let carried = |map: &Matrix| {
            let images = matrix::product(&inverse[trivial..], map, exponent);
            reduced(&matrix::product(&images, &transform, exponent), &invariants)
        };
        Self { order, maps: maps.each_ref().map(carried), invariants }
    }

    /// The order m of ζ.
    pub fn order(&self) -> u32 {
        self.order
    }

    /// The nᵢ > 1, each dividing the next, for which M is the sum of the groups Z/nᵢ.
    pub fn invariants(&self) -> &[IBig] {
        &self.invariants
    }

    /// The signature (ε, M), by Algorithm 4.20 of Squirrel's thesis.
    ///
    /// Pick one x from each orbit of ζ on the nonzero elements. Then ε(x) is ζ^k times a picked
    /// element, and the signature is the product of these ζ^k. It is zero if ε is not bijective.
    ///
    /// # Errors
    /// [`Error::TooLarge`] past [`MAX_SEARCH_BITS`](crate::limits::MAX_SEARCH_BITS).
    pub fn signature(&self) -> Result<Symbol, Error> {
        let parts = integer::prime_powers(self.order).into_iter().map(|(_, q)| self.part(q));
        Symbol::from_parts(self.order, parts)
    }

    /// The signature for the power of ζ whose order is q, a prime power.
    ///
    /// With the invariants nᵢ, the quotient of nᵢ₋₁·M by nᵢ·M is free over Z/(nᵢ/nᵢ₋₁), on the
    /// generators from the i-th on.
    pub(crate) fn part(&self, q: u32) -> Result<Symbol, Error> {
        let (mut signature, mut before) = (Symbol::new(q, Some(0)), &IBig::from(1));
        for (i, invariant) in self.invariants.iter().enumerate() {
            if invariant != before && !signature.is_zero() {
                let modulus = invariant / before;
                let corner = |map: &Matrix| -> Matrix {
                    map[i..].iter().map(|row| polynomial::modulo(&row[i..], &modulus)).collect()
                };
                let [zeta, epsilon] = self.maps.each_ref().map(corner);
                let maps = [matrix::power(&zeta, self.order / q, &modulus), epsilon];
                signature *= Layer { order: q, modulus, maps }.signature()?;
            }
            before = invariant;
        }
        Ok(signature)
    }
}

/// The matrix with column i modulo `moduli[i]`.
fn reduced(map: &[Vec<IBig>], moduli: &[IBig]) -> Matrix {
    map.iter().map(|row| row.iter().zip(moduli).map(|(c, n)| c.modulo(n)).collect()).collect()
}
