//! The check that no neighbour is missing.
//!
//! The real y with Tr(y·u·ū) ≥ Tr(y) for every neighbour u form a cone, which holds x·x̄ when no
//! neighbour improves x. If no unit at all improves any ray of the cone, then none improves x.

use core::f64::consts::TAU;

use ibig::IBig;
use integer_core as integer;
use integer_core::prelude::*;

use super::neighbours;
use crate::ring::polynomial;
use crate::ring::prime_power::PrimePower;

/// A ray, and as bits the inequalities that are equalities on it.
type Ray = (Vec<i64>, u128);

/// The rays of the positive orthant cut by these half-spaces (Motzkin's double description).
fn rays(dimension: usize, normals: &[Vec<i64>]) -> Vec<Ray> {
    let axis = |i| {
        (
            (0..dimension).map(|j| i64::from(i == j)).collect(),
            (1u128 << dimension) - 1 - (1u128 << i),
        )
    };
    let mut rays: Vec<Ray> = (0..dimension).map(axis).collect();
    for (normal, bit) in normals.iter().zip((dimension..).map(|k| 1u128 << k)) {
        let height = |ray: &Ray| ray.0.iter().zip(normal).map(|(a, b)| a * b).sum::<i64>();
        let (mut kept, cut): (Vec<Ray>, Vec<Ray>) =
            rays.iter().cloned().partition(|r| height(r) >= 0);
        let mut crossings = Vec::new();
        for (inside, outside) in kept.iter().flat_map(|a| cut.iter().map(move |b| (a, b))) {
            let shared = inside.1 & outside.1;
            let is_edge = shared.count_ones() as usize + 2 >= dimension
                && rays.iter().filter(|ray| ray.1 & shared == shared).count() == 2;
            if is_edge && height(inside) > 0 {
                let mix = |(a, b): (&i64, &i64)| height(inside) * b - height(outside) * a;
                let ray: Vec<i64> = inside.0.iter().zip(&outside.0).map(mix).collect();
                let common = ray.iter().fold(0, |g, c| integer::small_gcd(g, c.unsigned_abs()));
                crossings.push((ray.iter().map(|c| c / common as i64).collect(), shared | bit));
            }
        }
        kept.iter_mut().filter(|ray| height(ray) == 0).for_each(|ray| ray.1 |= bit);
        rays = [kept, crossings].concat();
    }
    rays
}

/// Calls `visit` on each integer vector at which the form is below `bound`, given the later entries
/// `chosen` (Fincke and Pohst). The form is Σ fᵢᵢ·(vᵢ + Σ fᵢⱼ·vⱼ)², over j > i.
fn short_vectors(form: &[Vec<f64>], bound: f64, chosen: &[f64], visit: &mut impl FnMut(&[f64])) {
    let Some(i) = form.len().checked_sub(chosen.len() + 1) else { return visit(chosen) };
    let centre = -chosen.iter().zip(&form[i][i + 1..]).map(|(v, f)| v * f).sum::<f64>();
    let reach = (bound.max(0.0) / form[i][i]).sqrt();
    for v in ((centre - reach).ceil() as i64..=(centre + reach).floor() as i64).map(|v| v as f64) {
        let rest = bound - form[i][i] * (v - centre).powi(2);
        short_vectors(form, rest, &[&[v], chosen].concat(), visit);
    }
}

fn completed_squares(mut gram: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
    for i in 0..gram.len() {
        assert!(gram[i][i] > 1e-6, "a ray is not totally positive");
        for j in i + 1..gram.len() {
            let ratio = gram[i][j] / gram[i][i];
            (j..gram.len()).for_each(|k| gram[j][k] -= ratio * gram[i][k]);
            gram[i][j] = ratio;
        }
    }
    gram
}

#[test]
fn an_associate_that_no_neighbour_improves_is_least() {
    for order in [5, 7, 8, 9, 11, 13, 16] {
        let shape = PrimePower::new(order).unwrap();
        let (ring, half) = (shape.ring(), shape.degree() / 2);
        // A basis of the real integers. It is totally positive, so x·x̄ has positive traces against
        // it, and those are the coordinates of y.
        let cosine = |k| polynomial::add(&ring.monomial(k), &ring.monomial(order as usize - k));
        let shifted = |k| polynomial::add(&cosine(k), &[2.into()]);
        let basis: Vec<_> =
            core::iter::once(ring.constant(1)).chain((1..half).map(shifted)).collect();
        let on_basis = |real: &[IBig]| -> Vec<i64> {
            // Times ζ^(half − 1), basis element k has the degree half − 1 + k.
            let raised = |x: &[IBig]| ring.mul(x, &ring.monomial(half - 1));
            let (mut rest, mut coordinates) = (raised(real), vec![0; half]);
            for k in (0..half).rev() {
                coordinates[k] = i64::try_from(&rest[half - 1 + k]).unwrap();
                let multiple = polynomial::scale(&raised(&basis[k]), &coordinates[k].into());
                rest = polynomial::sub(&rest, &multiple);
            }
            assert!(polynomial::is_zero(&rest));
            coordinates
        };
        let normal = |neighbour: &neighbours::Neighbour| {
            assert_eq!(ring.norm(&neighbour.unit), 1.into());
            let square = ring.mul(&neighbour.unit, &ring.conjugate(&neighbour.unit, order - 1));
            on_basis(&polynomial::sub(&square, &[1.into()]))
        };
        let normals: Vec<_> = neighbours::of(shape).iter().map(normal).collect();
        let row = |a: &Vec<IBig>| basis.iter().map(|b| on_basis(&ring.mul(a, b))).collect();
        let products: Vec<Vec<Vec<i64>>> = basis.iter().map(row).collect();
        let norm = |v: &[f64]| -> f64 {
            let at = |j: u32| {
                let angle = TAU * f64::from(j) / f64::from(order);
                v[0] + (1..half).map(|k| v[k] * (2.0 + 2.0 * (angle * k as f64).cos())).sum::<f64>()
            };
            (1..=order / 2).filter(|j| j % shape.prime != 0).map(at).product()
        };

        // Every unit is a root of unity times a real ε, so Tr(y·ε²) is a quadratic form. Its values
        // and the norms are small integers, which leaves rounding a margin of a half.
        let rays = rays(half, &normals);
        assert!(rays.len() >= half);
        for (ray, _) in rays {
            let trace = |x: &Vec<i64>| x.iter().zip(&ray).map(|(a, b)| a * b).sum::<i64>() as f64;
            let gram = products.iter().map(|row| row.iter().map(trace).collect()).collect();
            short_vectors(&completed_squares(gram), ray[0] as f64 - 0.5, &[], &mut |v| {
                assert_ne!(norm(v).abs().round(), 1.0, "order {order}: {v:?} improves {ray:?}");
            });
        }
    }
}
