//! Checks derived tables against Euler's criterion, at primes found by a seeded search.

use cyclo_core::ibig::IBig;
use cyclo_core::internal::{PrimeIdeal, PrimePower, polynomial};
use integer_core::{self as integer, Integer};
use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use crate::Result;
use crate::derive::{Laws, Primary, Tables};

/// A wrong entry changes at least half of all values, so it cannot hide from this many.
const PRIMES: usize = 48;

fn prime_elements(shape: PrimePower) -> Vec<(Vec<IBig>, PrimeIdeal)> {
    let mut rng = SmallRng::seed_from_u64(shape.order.into());
    let candidate = || (0..shape.degree()).map(|_| rng.random_range(-99..100).into()).collect();
    let with_ideal = |x: Vec<IBig>| {
        let norm = shape.ring().norm(&x);
        let usable = !shape.lambda_divides(&x) && integer::is_prime(&norm);
        usable.then(|| (x.clone(), PrimeIdeal::containing(shape.ring(), norm, &x)))
    };
    // Primes have positive density, so the search ends.
    std::iter::repeat_with(candidate).filter_map(with_ideal).take(PRIMES).collect()
}

fn evaluate(form: &[u16], coordinates: &[u64], order: u32) -> u32 {
    let terms = form.iter().zip(coordinates).map(|(&entry, c)| u64::from(entry) * c);
    (terms.sum::<u64>() % u64::from(order)) as u32
}

pub fn against_definitions(tables: &Tables) -> Result<()> {
    let (law, shape) = (tables.reciprocity, tables.reciprocity.shape);
    let primes = prime_elements(shape);
    for (i, (b, at_b)) in primes.iter().enumerate() {
        // Every other numerator is a multiple of λ.
        let (a, at_a) = &primes[(i + 1) % PRIMES];
        let a = shape.ring().mul(a, &[1.into(), IBig::from(i % 2) * -1]);
        if !at_b.contains(&a) && at_b.symbol(&a) != at_a.symbol(b) * law.hilbert(&a, b)? {
            return Err("the law of reciprocity contradicts Euler's criterion".into());
        }
        let Some(laws) = &tables.laws else { continue };
        let coordinates = law.coordinates(b)?;
        for law in laws.constants.iter().chain(&laws.units) {
            if at_b.symbol(&law.element).exponent()
                != Some(evaluate(&law.form, &coordinates, shape.order))
            {
                return Err(
                    format!("the law for {} contradicts Euler's criterion", law.text).into()
                );
            }
        }
        check_primary(shape, laws, b, &coordinates)?;
    }
    Ok(())
}

/// Kummer's definition: x ≡ B modulo λ² and x·x̄ ≡ B² modulo p, for an integer B.
fn check_primary(shape: PrimePower, laws: &Laws, b: &[IBig], coordinates: &[u64]) -> Result<()> {
    let (Primary::Kummer(forms), ring) = (&laws.primary, shape.ring()) else {
        return Ok(());
    };
    let mut x = b.to_vec();
    for (form, unit) in forms.iter().zip(std::iter::once(&laws.constants[1]).chain(&laws.units)) {
        (0..evaluate(form, coordinates, shape.order)).for_each(|_| x = ring.mul(&x, &unit.element));
    }
    let at_one = polynomial::evaluate(&x, &1.into(), &shape.prime.into());
    let over_lambda = shape.divide_by_lambda(&polynomial::sub(&x, std::slice::from_ref(&at_one)));
    let real =
        polynomial::sub(&ring.mul(&x, &ring.conjugate(&x, shape.order - 1)), &[at_one.pow(2)]);
    let primary = over_lambda.is_some_and(|y| shape.lambda_divides(&y))
        && real.iter().all(|c| c.residue(shape.prime.into()) == 0);
    if primary { Ok(()) } else { Err("an associate fails Kummer's definition of primary".into()) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{derive, fields};

    #[test]
    fn a_wrong_entry_is_caught() -> Result<()> {
        for field in fields::FIELDS.iter().filter(|field| field.laws.is_some()) {
            let mut tables = derive::tables(field)?;
            against_definitions(&tables)?;
            tables.laws.as_mut().expect("a field with laws").constants[2].form[1] += 1;
            assert!(against_definitions(&tables).is_err(), "order {}", field.order);
        }
        Ok(())
    }
}
