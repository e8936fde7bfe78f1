//! An input for each place where a fast method hands over to a slower one. The table of them in
//! `docs/architecture.md` has the same names.

use benches::{integers, numbers};
use criterion::Criterion;
use cyclo_core::internal::Path;
use cyclo_methods::descent;
use power_residue::general_lenstra::{self as general, Order, Place};
use power_residue::{Character, Number, number_field, symbol, symbols};

use crate::{SLICE, in_slices, rotate};

/// A name, an order, a numerator and a denominator. Each `#` becomes a number of 64 bits.
const CASES: [(&str, u32, &str, &str); 26] = [
    ("easy-power", 17, "2 + z", "3^200"),
    ("easy-power-dense", 17, "(# + z)^20", "3^200"),
    ("easy-rational", 17, "2 + z", "2^255 - 19"),
    ("easy-rational", 32, "2 + z", "2^255 - 19"),
    ("easy-rational", 127, "2 + z", "2^61 - 1"),
    ("stall", 23, "(47 + 23*#*47)*(# + z)^2", "47*(1 + 23*#*z)"),
    ("stall-large", 49, "(# + z)*(1 + 7*#*z)^4", "(1 + 7*#*z^2)*(1 + 7*#*z)^4"),
    ("content-power", 105, "2 + z", "2^255"),
    ("content-rational", 105, "2 + z", "2^255 - 19"),
    ("content-rational-dense", 105, "(1 + #*z + z^5)^50", "2^2203 - 1"),
    ("content-times-element", 120, "# + z", "7^500*(1 + 30*#*z)"),
    ("conductor", 60, "2 + z", "(1 + 30*#*z)^500"),
    ("subfield-real", 60, "(# + z)^20", "(1 + 30*#*(z + z^-1))^8"),
    ("subfield-shared", 105, "105*#^3 + z^15", "105*#^3 + z^15"),
    ("signature-repeated", 24, "(# + z)^20", "(7 + 6z + 6z^3)^200*(1 + 6*#*z)"),
    ("signature-ideal", 105, "# + z", "(211^100, (z - 4)^100)"),
    ("pole", 7, "1/(z + 3)", "(z^3 + 3)^200"),
    ("pole", 11, "1/(11*(# + z)^12 + 1)", "11*(# + z^2)^12 + 1"),
    ("pole", 49, "1/(z + 2)", "(z^2 + 2)^310"),
    ("pole", 53, "1/(z + 2)", "(z^2 + 2)^190"),
    ("pole", 60, "1/(1 + 30*#/z)", "1 + 30*#*z"),
    ("multiple", 23, "# + z", "(47^50, (z - 2)^50)"),
    ("multiplied-out", 23, "47", "47/(47, z - 2)"),
    ("multiplied-out", 12, "13", "13^20/(13, z - 6)^20"),
    ("fractional", 7, "# + z", "(1 + 7*#*z)/(z + 2)"),
    ("fractional-cancelling", 7, "z^3 + 2", "(1 + 7*#*z)/(z + 2)"),
];

/// The same in a number field. In `Q(∛2, ζ₃)`, 2 and 3 divide the index of `Z[x]`.
const FIELD_CASES: [(&str, u32, &str, &str, &str); 6] = [
    ("element", 6, "x^6 + 108", "(# + x)^6", "1 + 6(#*x + x^2 - 1)^5"),
    ("content-power", 6, "x^6 + 108", "# + x", "5^2000"),
    ("conductor", 6, "x^6 + 108", "2 + x", "(1 + 6*#*x)^100"),
    ("signature-ideal", 6, "x^6 + 108", "# + x", "(109^200, (x - 1)^200)"),
    ("long-element", 2, "x^128 - 3", "x + 2", "2*#*x + 1"),
    ("suspect", 2, "x^2 - 3^41", "# + x", "(3^100, x)"),
];

/// Hilbert symbols: a name, an order, a field, a place and two operands.
const PLACE_CASES: [(&str, u32, Option<&str>, [&str; 3]); 3] = [
    ("tame-deep", 127, None, ["(2^127 - 1, z - 2)", "(z - 2)^1000", "z + #"]),
    ("tame-ramified", 2, Some("x^4 - 3"), ["(3, x)", "x^1001", "x + 3*# + 1"]),
    ("wild", 2, Some("x^72 - x - 1"), ["(2, x^4 + x^3 + 1)", "-1", "2*# + x"]),
];

/// Sixteen pairs of texts.
fn filled(a: &str, b: &str) -> impl Iterator<Item = [String; 2]> {
    integers(64)
        .into_iter()
        .take(16)
        .map(move |n| [a, b].map(|x| x.replace('#', &format!("({n})"))))
}

/// What the descent and its lanes fall back to, at norms of 2048 bits.
fn descents(criterion: &mut Criterion) {
    for (name, paths) in [("portable", &[Path::Portable]), ("exact", &[Path::Exact])] {
        let descent = descent(7).unwrap().on(paths);
        let symbol = |(a, b): &(Number, Number)| descent.symbol(a.numerator(), b.numerator());
        rotate(criterion, "fallback", format!("7-{name}"), || numbers(7, 2048), symbol);
    }
    let small = || numbers(7, 64).into_iter().map(|(_, b)| b);
    let lopsided = || numbers(7, 8192).into_iter().map(|(a, _)| a).zip(small()).collect();
    in_slices(criterion, "fallback", "7-long-quotient".into(), SLICE, lopsided, |x| symbols(7, x));
    let character = Character::modulo(4, "2^255 - 19").unwrap();
    let name = "4-long-integer".into();
    rotate(criterion, "fallback", name, || integers(4096), |x| character.symbol(x));
}

/// An ideal is text, so those times include reading the operands.
pub fn run(criterion: &mut Criterion) {
    descents(criterion);
    for (name, order, a, b) in CASES {
        let read = |[a, b]: [String; 2]| {
            (Number::parse(order, &a).unwrap(), Number::parse(order, &b).map_err(|_| b))
        };
        let operands = || filled(a, b).map(read).collect();
        rotate(criterion, "fallback", format!("{order}-{name}"), operands, |(a, b)| match b {
            Ok(element) => symbol(order, a, element).unwrap(),
            Err(ideal) => symbol(order, a, ideal).unwrap(),
        });
    }

    for (name, order, polynomial, a, b) in FIELD_CASES {
        let ring = Order::new(&number_field(order, Some(polynomial), None).unwrap());
        let symbol = |[a, b]: &[String; 2]| general::symbol_at_text(&ring, a, b).unwrap();
        rotate(criterion, "fallback", format!("field-{name}"), || filled(a, b).collect(), symbol);
    }
    for (name, order, polynomial, [place, a, b]) in PLACE_CASES {
        let field = number_field(order, polynomial, None).unwrap();
        let operands = || {
            let place = std::rc::Rc::new(Place::parse(&field, place).unwrap());
            let read = |texts: [String; 2]| texts.map(|x| field.parse_element(&x).unwrap());
            filled(a, b).map(|texts| (place.clone(), read(texts))).collect()
        };
        rotate(criterion, "fallback", format!("place-{name}"), operands, |(place, [a, b])| {
            place.hilbert(a, b).unwrap()
        });
    }
}
