//! Membership in Jubjub's subgroup of prime order, by one octic character (Koshelev, *Subgroup
//! membership testing on elliptic curves via the Tate pairing*). The time is variable.
//!
//! The group is cyclic with cofactor 8, and 8 divides p − 1. So the Tate pairing with a point T of
//! order 8 is trivial just on that subgroup. It is the character of a function whose divisor is
//! 8(T) − 8(O), which three doublings of Miller's loop give.

use ark_ec::twisted_edwards::MontCurveConfig;
use ark_ec::{AffineRepr, CurveGroup};
use ark_ed_on_bls12_381::{EdwardsAffine as Point, EdwardsConfig as Curve, Fq, Fr};
use ark_ff::{AdditiveGroup, Field, PrimeField};
use power_residue::Error;
use power_residue::arkworks::Character;

/// The Montgomery form of the curve is B·v² = u³ + A·u² + u.
const A: Fq = <Curve as MontCurveConfig>::COEFF_A;
const B: Fq = <Curve as MontCurveConfig>::COEFF_B;

/// The prepared test.
#[derive(Debug)]
pub struct Subgroup {
    octic: Character<Fq>,
    /// The s and c of the tangents v = s·u + c at T and at 2T.
    tangents: [(Fq, Fq); 2],
}

/// A point of order 8.
pub fn torsion_point() -> Point {
    let points = (2u64..).filter_map(|y| Point::get_point_from_y_unchecked(y.into(), false));
    let mut torsion = points.map(|point| point.mul_bigint(Fr::MODULUS).into_affine());
    torsion.find(|t| !t.mul_bigint([4]).into_affine().is_zero()).expect("half of them have order 8")
}

fn tangent(point: Point) -> (Fq, Fq) {
    let u = (Fq::ONE + point.y) / (Fq::ONE - point.y);
    let v = u / point.x;
    let slope = ((u * Fq::from(3) + A.double()) * u + Fq::ONE) / (B * v).double();
    (slope, v - slope * u)
}

impl Subgroup {
    /// Finds T, and prepares the character.
    pub fn new() -> Result<Self, Error> {
        let t = torsion_point();
        Ok(Self { octic: Character::new(8)?, tangents: [t, (t + t).into_affine()].map(tangent) })
    }

    /// Miller's function at a point, up to an 8th power. It is zero at its zeros and poles, which all
    /// have small order.
    fn miller(&self, point: &Point) -> Fq {
        // The point is (u/z, v/z) on the Montgomery curve.
        let (v, z) = (Fq::ONE + point.y, point.x * (Fq::ONE - point.y));
        let u = v * point.x;
        let [at_t, at_2t] = self.tangents.map(|(slope, constant)| v - slope * u - constant * z);
        // The verticals at 2T and 4T are u − z and u. The function is at_t⁴·at_2t² over
        // (u − z)⁴·rest, and an inverse has the character of a 7th power.
        let rest = B * u * z;
        ((at_t * (u - z) * rest).square() * at_2t * rest).square() * rest
    }

    /// Whether a point of the curve lies in the subgroup.
    pub fn contains(&self, point: &Point) -> Result<bool, Error> {
        Ok(point.is_zero() || self.octic.symbol(&self.miller(point))?.is_one())
    }

    /// The same for each point, which is faster than a loop.
    pub fn contains_each(&self, points: &[Point]) -> Result<Vec<bool>, Error> {
        let values: Vec<Fq> = points.iter().map(|point| self.miller(point)).collect();
        let symbols = self.octic.symbols(&values)?;
        Ok(points.iter().zip(symbols).map(|(point, z)| point.is_zero() || z.is_one()).collect())
    }
}

#[allow(dead_code, reason = "the tests and the benchmarks include this file")]
fn main() -> Result<(), Error> {
    let (subgroup, inside) = (Subgroup::new()?, Point::generator());
    let outside = (inside + torsion_point()).into_affine();
    assert!(subgroup.contains(&inside)?);
    assert_eq!(subgroup.contains_each(&[inside, outside])?, [true, false]);
    println!("The generator is in the subgroup, and its sum with a point of order 8 is not.");
    Ok(())
}
