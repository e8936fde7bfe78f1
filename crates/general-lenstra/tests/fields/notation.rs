//! Polynomials that are not monic, and ideals as expressions.

use general_lenstra::ibig::IBig;
use general_lenstra::{Error, NumberField, ParseErrorKind, symbol};
use testkit::check;

use crate::{element, field, ideal, invertible};

fn kind<T>(result: Result<T, Error>) -> Option<ParseErrorKind> {
    if let Err(Error::Parse(error)) = result { Some(error.kind().clone()) } else { None }
}

#[test]
fn elements_stay_in_the_variable_that_was_given() {
    let field: NumberField = "-t^3/2 + t/5 + 1/10".parse().unwrap();
    assert_eq!(field.to_string(), "5*t^3 - 2*t - 1");
    assert_eq!(Ok(&field), NumberField::new(&[2, 4, 0, -10].map(IBig::from)).as_ref());
    for text in
        ["t^3", "[1/5, 2/5]", "[0, 0, 0, 1]", "Mod(y^3, y^3 - 2/5*y - 1/5)", "(2*K.1 + 1)//5"]
    {
        assert_eq!(element(&field, text).to_string(), "2/5*t + 1/5", "{text}");
    }
    assert_eq!(element(&field, "[1, 2, 3]").to_string(), "3*t^2 + 2*t + 1");
    assert_eq!(element(&field, "t").norm().unwrap().to_string(), "1/5");
    assert_eq!(element(&field, "t^2").trace().to_string(), "4/5");
    let foreign = field.parse_element("Mod(y, y^3 - 10y - 25)");
    assert_eq!(kind(foreign), Some(ParseErrorKind::ForeignModulus));
    assert_eq!(element(&"3x - 2".parse().unwrap(), "x + 1").to_string(), "5/3");
    check("scaled variable", 20, |source| {
        let x = invertible(source, &field, 70);
        assert_eq!(field.element(x.numerator(), x.denominator()).as_ref(), Ok(&x));
        assert_eq!(element(&field, &x.to_string()), x);
    });
}

#[test]
fn symbols_do_not_depend_on_the_scale_of_the_variable() {
    let (monic, scaled) = (field(3, "x^6 + 108"), field(3, "(14y/3)^6 + 108"));
    let at = |field: &NumberField, x: &str, a: &str, b: &str| {
        symbol(&element(field, &a.replace('x', x)), &ideal(field, &b.replace('x', x))?)
    };
    for (a, b) in [("x + 1", "7"), ("x^2 - 3", "x + 5"), ("1/(x + 1)", "(217, x^3 - 2)")] {
        let expected = at(&monic, "x", a, b).unwrap();
        assert_eq!(at(&scaled, "(14y/3)", a, b), Ok(expected), "{a} ; {b}");
    }
    assert_eq!(at(&scaled, "y", "2", "x"), Err(Error::DenominatorNotPrimeToOrder));
}

#[test]
fn ideals_are_multiplied_out() {
    let field = field(2, "x^2 + 5");
    for (text, value) in [
        ("(3, 1 + x)^2", "2 - x"),
        ("(3, 1 + x)(3, 1 - x)", "3"),
        ("7x * (2, 1 + x)²", "14x"),
        ("3 // (3, 1 + x)", "(3, 1 - x)"),
        ("(3, 1 + x)^-2 * 9", "2 + x"),
        ("((2, 1 + x) * (3, 1 + x))^2 / (1 + x)", "1 + x"),
        ("(Fractional ideal (2, x + 1))^2 * (Fractional ideal (3))", "6"),
        ("(Mod(x, x^2 + 5), [5, 0])**2", "5"),
        ("(3, 1 + x)^0 * (2, 3)^(10^100)", "1"),
    ] {
        assert_eq!(ideal(&field, text), Ok(ideal(&field, value).unwrap()), "{text}");
    }
    for text in ["1 + x*(3, 1 + x)", "(3, 1 + x) + 1", "(3, 1 + x) *", "((3, x), 2)", "(3, x)^x"] {
        assert!(kind(ideal(&field, text)).is_some(), "{text}");
    }
    let deep = format!("{}2, 3{}", "(".repeat(5000), ")".repeat(5000));
    for text in [deep, "(2, 3)".repeat(5000)] {
        assert!(matches!(kind(ideal(&field, &text)), Some(ParseErrorKind::TooLarge(_))));
    }
    assert!(matches!(ideal(&field, "(3, 1 + x)^(10^9)"), Err(Error::TooLarge(_))));
    assert_eq!(kind(ideal(&field, "(3, [1, 1]~)")), Some(ParseErrorKind::UnknownBasis));
}

#[test]
fn dividing_by_an_ideal_enlarges_the_order_if_it_has_to() {
    // x = 7√5, so (7, x) generates (7).
    let quotient = ideal(&field(2, "x^2 - 245"), "21 / (7, x)").unwrap();
    assert_eq!((quotient.norm(), quotient.order().index()), (Ok(9.into()), 7.into()));
}

#[test]
fn an_ideal_may_have_the_order_as_one_of_its_powers() {
    // x/2 is i, which Z[x] lacks.
    let field = field(2, "x^2 + 4");
    for (exponent, value) in [("5", "x/2"), ("6", "1"), ("(10^100 + 1)", "x/2")] {
        let power = ideal(&field, &format!("(x/2, x/2)^{exponent}")).unwrap();
        assert_eq!(Ok(power), ideal(&field, value));
    }
}
