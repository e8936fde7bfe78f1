//! A quicker root in `F_p²`, for an odd order g that divides p − 1.
//!
//! The norm N = x·x̄ lies in `F_p`, and u = x̄/x lies in the group of norm 1, whose order p + 1 is
//! prime to g. So x is a g-th power just if N is one. The g-th roots of 1/N and of u multiply to a w
//! with w^g = 1/x², and then x·w^((g − 1)/2) is a root of x.

use cyclo_core::Error;
use ibig::IBig;
use integer_core::{Field, Form, QuotientRing};

use crate::powers::Cyclic;

/// A g-th root of a unit, from the g-th powers in `F_p` and the inverse k of g modulo p + 1.
pub fn root(
    field: &QuotientRing,
    below: &Cyclic<QuotientRing>,
    k: &IBig,
    x: &[u64],
) -> Result<Option<Form>, Error> {
    let (scalars, conjugate) = (&field.scalars, field.frobenius(x, 1));
    let inverse_norm = scalars.inverse(&field.product(x.to_vec(), &conjugate)[..scalars.width()]);
    let Some(root_below) = below.root(&inverse_norm)? else { return Ok(None) };
    let mut u = field.product(conjugate.clone(), &conjugate);
    scalars.scale(&mut u, &inverse_norm);
    let mut w = power_of_norm_one(field, u, k);
    scalars.scale(&mut w, &root_below);
    Ok(Some(field.product(field.power(&w, &(&below.index >> 1)), x)))
}

/// u^k, for an odd k and a u of norm 1.
fn power_of_norm_one(field: &QuotientRing, u: Form, k: &IBig) -> Form {
    let (scalars, conjugate) = (&field.scalars, field.frobenius(&u, 1));
    if u == conjugate {
        // It is ±1.
        return u;
    }
    let (mut trace, mut difference) = (u[..scalars.width()].to_vec(), u);
    scalars.add(&mut trace, &conjugate);
    scalars.subtract(&mut difference, &conjugate);
    let ring = scalars.odd.as_ref().expect("g divides p − 1");
    let [of_power, mut power] = ring.lucas_sequence(&trace, k);
    // Those are the traces of u^k and u^(k + 1). (u − ū)·u^k is the second less ū times the first.
    power.resize(conjugate.len(), 0);
    scalars.subtract(&mut power, &scalars.combination(&of_power, &[conjugate]));
    // The square of u − ū lies in `F_p`, where it is sooner inverted.
    let square = field.product(difference.clone(), &difference);
    scalars.scale(&mut power, &scalars.inverse(&square[..scalars.width()]));
    field.product(power, &difference)
}
