//! Number fields as people give them, and their places.

mod hilbert;
mod notation;
mod places;
mod roots;

use general_lenstra::{Error, FieldElement, Ideal, NumberField, Order, Symbol};
use testkit::Source;

fn field(order: u32, polynomial: &str) -> NumberField {
    polynomial.parse::<NumberField>().and_then(|plain| plain.with_root_of_order(order)).unwrap()
}

fn element(field: &NumberField, text: &str) -> FieldElement {
    field.parse_element(text).unwrap()
}

fn ideal(field: &NumberField, text: &str) -> Result<Ideal, Error> {
    Ideal::parse(&Order::new(field), text)
}

fn one(field: &NumberField) -> Symbol {
    Symbol::zeta_power(field.root_order(), 0).unwrap()
}

/// An element with an inverse, whose coefficients and denominator have up to this many bits.
fn invertible(source: &mut Source, field: &NumberField, bits: usize) -> FieldElement {
    loop {
        let coefficients: Vec<_> = (0..field.degree()).map(|_| source.any_integer(bits)).collect();
        let denominator = if source.one_in(2) { source.positive(bits) } else { 1.into() };
        let x = field.element(&coefficients, &denominator).unwrap();
        if !x.norm().unwrap().is_zero() {
            return x;
        }
    }
}
