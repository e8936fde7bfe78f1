//! Composite orders, and operands with structure that a general method would be slow on.

use benches::{integers, pairs};
use criterion::Criterion;
use power_residue::general_lenstra::{self as general, Ideal, NumberField, Order};
use power_residue::{Element, Number, symbol};

use crate::rotate;

/// A name, an order, a numerator and a denominator. Each `#` becomes a number of 64 bits.
const CASES: [(&str, u32, &str, &str); 16] = [
    ("small-prime-power", 105, "2 + z", "2^255"),
    ("rational", 105, "2 + z", "2^255 - 19"),
    ("rational-dense", 105, "(1 + #*z + z^5)^50", "2^2203 - 1"),
    ("power-times-element", 120, "# + z", "7^500*(1 + 30*#*z)"),
    ("tiny-numerator", 60, "2 + z", "(1 + 30*#*z)^500"),
    ("real-denominator", 60, "(# + z)^20", "(1 + 30*#*(z + z^-1))^8"),
    ("repeated-factor", 24, "(# + z)^20", "(7 + 6z + 6z^3)^200*(1 + 6*#*z)"),
    ("ideal-power", 105, "# + z", "(211^100, (z - 4)^100)"),
    ("conjugate-below", 60, "1/(1 + 30*#/z)", "1 + 30*#*z"),
    ("rational", 17, "2 + z", "2^255 - 19"),
    ("one", 17, "1", "2^255 - 19"),
    ("small-prime-power", 17, "2 + z", "3^200"),
    ("small-prime-power-dense", 17, "(# + z)^20", "3^200"),
    ("rational", 32, "2 + z", "2^255 - 19"),
    ("rational", 101, "2 + z", "2^61 - 1"),
    ("rational", 127, "2 + z", "2^61 - 1"),
];

/// The same in `Q(∛2, ζ₃)` for order 6, where 2 and 3 divide the index of `Z[x]`.
const FIELD_CASES: [(&str, &str, &str); 4] = [
    ("element", "(# + x)^6", "1 + 6(#*x + x^2 - 1)^5"),
    ("small-prime-power", "# + x", "5^2000"),
    ("tiny-numerator", "2 + x", "(1 + 6*#*x)^100"),
    ("ideal-power", "# + x", "(109^200, (x - 1)^200)"),
];

/// Sixteen pairs of texts.
fn filled(a: &str, b: &str) -> impl Iterator<Item = [String; 2]> {
    integers(64)
        .into_iter()
        .take(16)
        .map(move |n| [a, b].map(|x| x.replace('#', &format!("({n})"))))
}

fn random<const M: u32>(criterion: &mut Criterion) {
    let run = |(a, b): &(Element<M>, Element<M>)| symbol(M, a, b);
    let operands = || pairs(2048).into_iter().filter(|pair| run(pair).is_ok()).collect();
    rotate(criterion, "composite", format!("{M}-2048"), operands, run);
}

/// An ideal of a cyclotomic field is text, so those times include reading the denominator.
pub fn run(criterion: &mut Criterion) {
    random::<6>(criterion);
    random::<12>(criterion);
    random::<24>(criterion);
    random::<60>(criterion);
    random::<105>(criterion);

    for (name, order, a, b) in CASES {
        let read = |[a, b]: [String; 2]| {
            (Number::parse(order, &a).unwrap(), Number::parse(order, &b).map_err(|_| b))
        };
        let operands = || filled(a, b).map(read).collect();
        rotate(criterion, "awkward", format!("{order}-{name}"), operands, |(a, b)| match b {
            Ok(element) => symbol(order, a, element).unwrap(),
            Err(ideal) => symbol(order, a, ideal).unwrap(),
        });
    }

    let field: NumberField = "x^6 + 108".parse().unwrap();
    let field = field.with_root(6, &field.parse_element("1/2 - x^3/12").unwrap()).unwrap();
    let order = Order::new(&field);
    for (name, a, b) in FIELD_CASES {
        let read = |[a, b]: [String; 2]| {
            (field.parse_element(&a).unwrap(), Ideal::parse(&order, &b).unwrap())
        };
        let operands = || filled(a, b).map(read).collect();
        rotate(criterion, "awkward", format!("field-{name}"), operands, |(a, b)| {
            general::symbol(a, b).unwrap()
        });
    }
}
