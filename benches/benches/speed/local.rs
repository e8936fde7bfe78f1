//! Hilbert symbols at a place, and what it takes to prepare a field and a place.

use criterion::Criterion;
use power_residue::general_lenstra::{NumberField, Place};
use power_residue::number_field;

use crate::rotate;

/// Pairs with 64-bit coefficients, at a place that is prepared once.
fn hilbert(criterion: &mut Criterion, name: &str, order: u32, polynomial: &str, prime: u32) {
    let field = number_field(order, Some(polynomial), None).unwrap();
    let above = || Place::above(&field, &prime.into()).unwrap();
    let place = above().remove(0);
    let pairs = || {
        let element = |c: &[_]| field.element(c, &1.into()).unwrap();
        let elements: Vec<_> =
            benches::integers(64).chunks_exact(field.degree()).map(element).collect();
        elements.windows(2).map(<[_]>::to_vec).collect()
    };
    rotate(criterion, "local", format!("hilbert-{name}"), pairs, |x| {
        place.hilbert(&x[0], &x[1]).unwrap()
    });
    rotate(criterion, "local", format!("places-{name}"), || vec![()], |()| above());
}

pub fn run(criterion: &mut Criterion) {
    hilbert(criterion, "2-quartic-ramified", 2, "x^4 - 10x^2 + 1", 2);
    hilbert(criterion, "2-quartic-split", 2, "x^4 - 3x^2 + 4", 2);
    hilbert(criterion, "4-quartic-split", 4, "x^4 - 3x^2 + 4", 2);
    hilbert(criterion, "2-quartic-tame", 2, "x^4 - 10x^2 + 1", 23);

    // Sixteen quadratic factors leave the search the most choices that degree 32 can.
    let fields = || vec![(1..=16).map(|k| format!("((x - {k})^2 + {k}^2)")).collect::<String>()];
    let find = |f: &String| f.parse::<NumberField>().unwrap().with_root_of_order(4).unwrap();
    rotate(criterion, "local", "root-4-degree-32".into(), fields, find);
}
