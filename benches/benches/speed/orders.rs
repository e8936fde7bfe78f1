//! Every order through the facade, and ideals and number fields.

use benches::{ORDER_BITS, numbers, pairs, prime_characters};
use criterion::Criterion;
use power_residue::general_lenstra::{self as general, Ideal, NumberField, Order};
use power_residue::limits::MAX_ORDER;
use power_residue::{Character, Element};

use crate::{SLICE, in_slices, rotate};

pub fn run(criterion: &mut Criterion) {
    let long = [(17, 16_384), (49, 16_384)];
    for (order, bits) in (2..=MAX_ORDER).map(|order| (order, ORDER_BITS)).chain(long) {
        let symbol = |(a, b): &(_, _)| power_residue::symbol(order, a, b).unwrap();
        rotate(criterion, "order", format!("{order}-{bits}"), || numbers(order, bits), symbol);
    }
    for (order, bits) in [6, 10, 12, 24].into_iter().flat_map(|m| [(m, 256), (m, ORDER_BITS)]) {
        let (name, inputs) = (|| format!("{order}-{bits}"), || numbers(order, bits));
        // One call at the other size is among those above.
        if bits != ORDER_BITS {
            rotate(criterion, "order", name(), inputs, |(a, b)| power_residue::symbol(order, a, b));
        }
        in_slices(criterion, "batch", name(), SLICE, inputs, |x| power_residue::symbols(order, x));
    }
    let ideal = |prime: Character| format!("({}, z - {})", prime.modulus(), prime.root());
    let ideals = || prime_characters(49, 400).take(16).map(ideal).collect();
    rotate(criterion, "general", "ideal-49-400".into(), ideals, |b| {
        power_residue::symbol(49, "2 + z", b).unwrap()
    });

    // Q(ζ₇, √2), where x = ζ + √2.
    let polynomial = "x^12 + 2x^11 - 9x^10 - 16x^9 + 43x^8 + 70x^7 - 97x^6 - 126x^5 + 211x^4 + 212x^3 \
        - 37x^2 - 142x + 127";
    let root = "(381366406624x^11 + 656069334592x^10 - 3740804960032x^9 - 5256145786969x^8 + \
        19205287047008x^7 + 23019555726104x^6 - 51012962287392x^5 - 41670067239864x^4 + \
        117650242199392x^3 + 65438331631456x^2 - 41902355798232x - \
        58746080182992)/88817448782959";
    let field: NumberField = polynomial.parse().unwrap();
    let field = field.with_root(7, &field.parse_element(root).unwrap()).unwrap();
    let order = Order::new(&field);
    let symbol =
        |(a, b): &(_, _)| general::symbol(a, &Ideal::new(&order, std::slice::from_ref(b))?);
    let element = |x: Element<13>| field.element(x.coefficients(), &1.into()).unwrap();
    let operands = || {
        let all = pairs(400).into_iter().take(100).map(|(a, b)| (element(a), element(b)));
        all.filter(|pair| symbol(pair).is_ok()).collect()
    };
    rotate(criterion, "general", "degree-12-400".into(), operands, symbol);
    in_slices(criterion, "batch", "degree-12-400".into(), SLICE, operands, |pairs| {
        general::internal::symbols(&order, &Vec::from_iter(pairs.iter().map(|(a, b)| (a, b))))
    });
}
