//! Joye, *Evaluating Octic Residue Symbols*: Algorithm 1.
//!
//! The law for 1 + ζ has d⁴/2 where Theorem 1 prints d⁴. "λ mod α" is Lenstra's division, and a
//! zero remainder gives the zero symbol. Here ε = 1 + √2, and α = ζ^k·ε^l·α* with α* primary.

use cyclo_core::internal::paper::residues;

use crate::tables::LAWS;
use crate::{Element, Error, Symbol};

/// The integers of Theorem 1 that the laws are written in, each right modulo 128.
struct Invariants {
    a: i64,
    b: i64,
    d: i64,
    f: i64,
}

impl Invariants {
    fn of(alpha: &Element) -> Self {
        let [a0, a1, a2, a3] = residues(alpha, 128);
        Self {
            a: (a0 * a0 - a2 * a2 + 2 * a1 * a3) % 128,
            b: (-a1 * a1 + a3 * a3 + 2 * a0 * a2) % 128,
            d: (a0 * a1 + a0 * a3 - a1 * a2 + a2 * a3) % 128,
            f: (a0 * a1 - a0 * a3 + a1 * a2 + a2 * a3) % 128,
        }
    }

    /// 𝓘, the index of 1 + ζ.
    fn one_plus_zeta(&self) -> i64 {
        let Self { a, b, d, .. } = self;
        (a - 1 + b + 6 * d + b * b + 2 * b * d + d.pow(4) / 2) / 8
    }

    /// k·𝓚 + l·𝓛, the index of ζ^k·ε^l.
    fn unit(&self, k: i64, l: i64) -> i64 {
        let Self { a, b, d, .. } = self;
        k * ((a - 1 + 4 * b + 2 * b * d + 2 * d * d) / 4)
            + l * ((d - 3 * b - b * d - 2 * d * d) / 2)
    }

    /// 𝓙, the exponent in the law of reciprocity with the numerator `alpha`.
    fn reciprocity(&self, alpha: &Self) -> i64 {
        let [n_alpha, n_lambda] = [alpha, self].map(|x| x.a * x.a + x.b * x.b);
        ((n_alpha - 1) * (n_lambda - 1) + 4 * self.d * alpha.f - 4 * alpha.d * self.f) / 16
    }
}

/// Remark 1.
fn is_even(alpha: &Element) -> bool {
    residues::<8, 4>(alpha, 2).iter().sum::<i64>() % 2 == 0
}

/// Proposition 1: α*, k and l, for an α prime to 1 + ζ.
fn primary(alpha: Element) -> (Element, i64, i64) {
    // Of the four coefficients one or three are odd, and ε turns one case into the other.
    let l = residues::<8, 4>(&alpha, 2).iter().sum::<i64>() / 3;
    let alpha = if l == 1 { alpha * Element::from([-1, 1, 0, -1]) } else { alpha };
    // The odd one moves to the front, and the sign makes the sum 1 modulo 4.
    let odd = residues::<8, 4>(&alpha, 2).iter().position(|&c| c == 1).expect("an odd coefficient");
    let turned = alpha * Element::zeta_power(-(odd as i64));
    let negative = residues::<8, 4>(&turned, 4).iter().sum::<i64>() % 4 == 3;
    if negative { (-turned, odd as i64 + 4, l) } else { (turned, odd as i64, l) }
}

/// Algorithm 1: (α/λ). Every pass takes an exact norm, so the time is about cubic.
///
/// # Errors
/// As for [`crate::symbol`], whose values it has.
pub fn symbol(alpha: &Element, lambda: &Element) -> Result<Symbol, Error> {
    LAWS.reciprocity.shape.check_denominator(lambda.coefficients())?;
    let (mut alpha, mut lambda, mut j) = (alpha.clone(), primary(lambda.clone()).0, 0);
    // The norm of α falls in every pass.
    while !alpha.is_unit() {
        if alpha.is_zero() {
            return Ok(Symbol::new(8, lambda.is_unit().then_some(j)));
        }
        let of_lambda = Invariants::of(&lambda);
        while is_even(&alpha) {
            alpha = alpha.exact_div(&Element::from([1, 1]))?;
            j = (j + of_lambda.one_plus_zeta()) % 8;
        }
        if !alpha.is_unit() {
            let (alpha_star, k, l) = primary(alpha);
            j = (j + of_lambda.unit(k, l) + of_lambda.reciprocity(&Invariants::of(&alpha_star)))
                % 8;
            (alpha, lambda) = (lambda.div_rem(&alpha_star)?.1, alpha_star);
        }
    }
    // A primary unit is known up to eighth powers from its coefficients modulo 8.
    let (unit, k, l) = primary(alpha);
    let [u0, _, _, u3] = residues(&unit, 8);
    Symbol::zeta_power(8, j + Invariants::of(&lambda).unit(k + u0 - 1, l + u3))
}

#[test]
fn closed_formulas_agree_with_the_tables() {
    use crate::laws;

    let power = |exponent| Symbol::zeta_power(8, exponent);
    testkit::check_laws(8, |x, y| {
        let [x, y] = [x, y].map(Element::from_coefficients);
        let ((lambda, k, l), alpha) = (primary(x.clone()), primary(y).0);
        let unit = Element::zeta_power(k) * laws::fundamental_units()[0].pow(l as u64).unwrap();
        assert!(laws::is_primary(&lambda) && unit * &lambda == x, "{x}");

        let of_lambda = Invariants::of(&lambda);
        assert_eq!(laws::symbol_of_zeta(&x), power(of_lambda.unit(1, 0)));
        assert_eq!(laws::symbols_of_units(&x), power(of_lambda.unit(0, 1)).map(|s| alloc::vec![s]));
        assert_eq!(laws::reciprocity_factor(&[1, 1].into(), &x), power(of_lambda.one_plus_zeta()));
        let swap = of_lambda.reciprocity(&Invariants::of(&alpha));
        assert_eq!(laws::reciprocity_factor(&alpha, &lambda), power(swap));
        let Invariants { a, b, d, .. } = of_lambda;
        let one_minus_zeta = (5 * a - 5 + 5 * b + 18 * d + b * b - 2 * b * d + d.pow(4) / 2) / 8;
        assert_eq!(laws::symbol_of_ramified_prime(&x), power(one_minus_zeta));
    });
}
