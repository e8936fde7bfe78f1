//! The tables of one field, from its Hilbert symbol and from Kummer's logarithmic derivatives.

use cyclo_core::ibig::IBig;
use cyclo_core::internal::{Notation, Reciprocity, paper, polynomial};
use integer_core::Integer;

use crate::Result;
use crate::fields::{Conventions, Field};

pub struct Tables {
    pub reciprocity: &'static Reciprocity,
    pub laws: Option<Laws>,
}

pub struct Laws {
    /// The laws for −1, ζ, λ and p.
    pub constants: [Law; 4],
    pub units: Vec<Law>,
    pub primary: Primary,
}

/// The linear form that gives (`element`/b) from the coordinates of b.
pub struct Law {
    pub text: String,
    pub element: Vec<IBig>,
    pub form: Vec<u16>,
}

pub enum Primary {
    OneModulo(usize),
    Kummer(Vec<Vec<u16>>),
}

pub fn tables(field: &Field) -> Result<Tables> {
    let reciprocity = Reciprocity::derive(field.order)?;
    let laws = field.laws.as_ref().map(|conventions| laws(reciprocity, conventions)).transpose()?;
    Ok(Tables { reciprocity, laws })
}

fn laws(reciprocity: &Reciprocity, conventions: &Conventions) -> Result<Laws> {
    // For u a unit or a power of λ, (b/u) is trivial, so (u/b) is the Hilbert symbol R(u, b).
    let law = |text: &str| -> Result<Law> {
        let element = Notation::cyclotomic(reciprocity.shape.order)?.integral(text)?;
        Ok(Law { text: text.into(), form: reciprocity.linear_form(&element)?, element })
    };
    let constants =
        [law("-1")?, law("z")?, law("1 - z")?, law(&reciprocity.shape.prime.to_string())?];
    let units = conventions.units.iter().map(|text| law(text)).collect::<Result<Vec<_>>>()?;
    let primary = match conventions.primary_level {
        Some(level) => Primary::OneModulo(level),
        None => Primary::Kummer(kummer_forms(reciprocity, &constants[1], &units)?),
    };
    Ok(Laws { constants, units, primary })
}

/// D₁, D₂, D₄, …, Dₚ₋₃ modulo p, where Dₖ is the k-th derivative of log x(eᵛ) at v = 0. They turn
/// products into sums, and x is primary when all vanish.
fn logarithmic_derivatives(x: &[IBig], prime: u32) -> Vec<i64> {
    let p = i64::from(prime);
    let moment = |k: u32| {
        let terms = (0i64..).zip(x).map(|(j, c)| c.residue(prime.into()) as i64 * j.pow(k));
        terms.sum::<i64>() % p
    };
    // With f = x(eᵛ), Leibniz's rule on f′ = f·(log f)′ gives each derivative from those before.
    let mut derivatives = vec![0];
    for n in 1..prime - 2 {
        let (mut rest, mut binomial) = (moment(n), 1);
        for k in 1..n {
            rest -= binomial * derivatives[k as usize] * moment(n - k);
            binomial = binomial * i64::from(n - k) / i64::from(k);
        }
        derivatives.push((rest * paper::inverse(moment(0), prime)).rem_euclid(p));
    }
    std::iter::once(derivatives[1]).chain(derivatives.into_iter().skip(2).step_by(2)).collect()
}

/// For ζ and each unit, its exponent in the primary associate as a linear form on coordinates.
fn kummer_forms(reciprocity: &Reciprocity, zeta: &Law, units: &[Law]) -> Result<Vec<Vec<u16>>> {
    let (shape, p) = (reciprocity.shape, i64::from(reciprocity.shape.prime));
    let factors = std::iter::once(zeta).chain(units);
    let steps: Vec<_> =
        factors.map(|law| logarithmic_derivatives(&law.element, shape.prime)).collect();
    let mut forms = vec![vec![0; shape.depth() + 1]; steps.len()];
    let mut power = shape.ring().constant(1);
    for n in 1..shape.degree() {
        power = shape.ring().mul(&power, &[1.into(), (-1).into()]);
        let start = logarithmic_derivatives(&polynomial::sub(&[1.into()], &power), shape.prime);
        let exponent = |choice: i64, i: usize| choice / p.pow(i as u32) % p;
        let cancels = |&choice: &i64| {
            let sum =
                |k: usize| (0..steps.len()).map(|i| exponent(choice, i) * steps[i][k]).sum::<i64>();
            (0..start.len()).all(|k| (start[k] + sum(k)) % p == 0)
        };
        let choice = (0..p.pow(steps.len() as u32)).find(cancels);
        let choice = choice.ok_or("the units do not reach a primary associate")?;
        // Coordinate n of 1 − λⁿ is n.
        for (i, form) in forms.iter_mut().enumerate() {
            form[n] = (exponent(choice, i) * paper::inverse(n as i64, shape.prime) % p) as u16;
        }
    }
    Ok(forms)
}
