//! A quicker power in `F_p²`, for the elements of norm 1.

use ibig::IBig;
use ibig::ops::UnsignedAbs;
use integer_core::{Field, Form, Montgomery};

use super::extension::Extension;

/// The l of norm 1 with l^g = x̄/x, for a unit x and an odd divisor g of p − 1. `None` in other
/// fields, and for an even g.
pub fn root_of_conjugate_ratio(field: &Extension, x: &[u64], g: &IBig) -> Option<Form> {
    let prime_field = field.scalars.odd.as_ref().filter(|_| field.degree() == 2)?;
    // The elements of norm 1 are a group of order p + 1.
    let exponent = integer_core::inverse_modulo(g, &(&field.scalars.prime + 1u8)).ok()?;
    let u = field.product(field.frobenius(x, 1), &field.inverse(x)?);
    let mut minus_conjugate = field.frobenius(&u, 1);
    field.scalars.negate(&mut minus_conjugate);
    let mut difference = u.clone();
    field.scalars.add(&mut difference, &minus_conjugate);
    // Without an inverse u is ±1, and so is its own root.
    let Some(inverse) = field.inverse(&difference) else { return Some(u) };

    let mut trace = u[..prime_field.limbs()].to_vec();
    prime_field.subtract(&mut trace, &minus_conjugate[..prime_field.limbs()]);
    let [of_power, of_next] = traces(prime_field, &trace, &exponent);
    // (u − ū)·u^k is the trace of u^(k + 1), less ū times that of u^k.
    let mut power = field.scalars.combination(&of_power, &[minus_conjugate]);
    field.scalars.add(&mut power, &of_next);
    Some(field.product(power, &inverse))
}

/// The traces Vₖ and Vₖ₊₁ of two powers of an element of norm 1, from its own trace V₁. This is
/// Lucas's ladder, with V₂ₙ = Vₙ² − 2 and V₂ₙ₊₁ = Vₙ·Vₙ₊₁ − V₁.
fn traces(field: &Montgomery, trace: &[u64], k: &IBig) -> [Form; 2] {
    let (two, k) = (field.form(&2.into()), k.unsigned_abs());
    let mut pair = [two.clone(), trace.to_vec()];
    for bit in (0..k.bit_len()).rev() {
        let [lower, upper] = &mut pair;
        let (squared, mixed) = if k.bit(bit) { (upper, lower) } else { (lower, upper) };
        field.multiply(mixed, squared);
        field.subtract(mixed, trace);
        field.square(squared);
        field.subtract(squared, &two);
    }
    pair
}
