//! Characters on the fields of some curves, and the sizes at which their method changes.

use benches::{curves, integers, prime_characters, residues};
use criterion::Criterion;
use power_residue::Character;

use crate::{SLICE, in_slices, rotate};

/// A character modulo the square of a prime, which leaves only reciprocity.
fn by_reciprocity(order: u32, bits: usize) -> Character {
    let at_prime = prime_characters(order, bits / 2).next().unwrap();
    let (n, r) = (at_prime.modulus(), at_prime.root());
    // Newton's step lifts the root: r^m = 1 + n·t, and −1/m is (n − 1)/m modulo n.
    let lifted = r + r * (r.pow(order as usize) - 1u8) * ((n - 1u8) / order);
    Character::with_root(order, &n.pow(2), &lifted).unwrap()
}

pub fn run(criterion: &mut Criterion) {
    for (name, order, modulus) in curves() {
        let (character, values) = (Character::new(order, &modulus).unwrap(), || residues(&modulus));
        rotate(criterion, "character", format!("{name}-{order}"), values, |x| character.symbol(x));
        let name = format!("batch-{name}-{order}");
        in_slices(criterion, "character", name, SLICE, values, |all| character.symbols(all));
    }
    // The Python benchmark times this call too, to show what the crossing adds.
    let tiny = Character::modulo(3, 7).unwrap();
    rotate(criterion, "character", "modulo-7".into(), || integers(255), |x| tiny.symbol(x));
    // Order 101 always exponentiates modulo a prime.
    for bits in [64, 128, 192, 256, 384, 1024, 2048] {
        for order in [101, 2, 4, 7, 11, 17, 32, 49] {
            let inputs = || {
                let character = match order {
                    101 => prime_characters(order, bits).next().unwrap(),
                    _ => by_reciprocity(order, bits),
                };
                let character = std::rc::Rc::new(character);
                integers(bits).into_iter().map(|x| (character.clone(), x)).collect()
            };
            let name = format!("{order}-{bits}");
            rotate(criterion, "method", name, inputs, |(character, x)| character.symbol(x));
        }
    }
}
