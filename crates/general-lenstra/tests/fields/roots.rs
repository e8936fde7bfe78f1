//! Finding the root of unity.

use general_lenstra::{Error, NumberField};

use crate::{element, field};

/// The field of i, √2, √3, √5 and √7. No prime leaves it fewer than 16 parts.
const MULTIQUADRATIC: &str = "\
    x^32 - 256x^30 + 28032x^28 - 1729024x^26 + 67154176x^24 - 1732583424x^22 + \
    30413791232x^20 - 364544688128x^18 + 2939163009024x^16 - 15297677361152x^14 + \
    47140106141696x^12 - 66559357747200x^10 + 2263465590784x^8 + 193299935657984x^6 + \
    627710242062336x^4 + 1333843567050752x^2 + 824198872170496";

#[test]
fn the_root_is_the_simplest_one() {
    for (order, polynomial, root) in [
        (2, "x^3 - 2", "-1"),
        (3, "x^2 + x + 1", "x"),
        (3, "x^2 - x + 1", "x - 1"),
        (6, "t^2 + t + 1", "t + 1"),
        (4, "x^2/3 + 3/4", "2/3*x"),
        (3, "x^6 + 108", "1/12*x^3 - 1/2"),
        (8, "16x^4 + 1", "2*x"),
        (5, "polcyclo(20)", "-x^2"),
        (27, "polcyclo(54)", "-x"),
    ] {
        assert_eq!(field(order, polynomial).root().to_string(), root, "{polynomial}");
    }
    let twelfth = NumberField::cyclotomic(12).unwrap();
    assert_eq!(twelfth.with_root_of_order(3).unwrap().root().to_string(), "z^2 - 1");
}

#[test]
fn exactly_the_orders_that_a_field_has_are_found() {
    for (roots, polynomial) in [
        (2, "x^4 - 10x^2 + 1"),
        (2, "(x^2 + 1)(x^2 + 3)"),
        (4, "(x^2 + 1)(x^2 + 4)(x^4 + 1)(9x^2 + 6x + 2)"),
        (6, "(x^6 + 108)(x^2 + 147)"),
        (16, "(3x + 1)^8 + (x - 2)^8"),
        (18, "(x + 5)^6 + 7^3 (x + 5)^3 + 7^6"),
        (24, MULTIQUADRATIC),
        (60, "polcyclo(60)"),
    ] {
        let plain: NumberField = polynomial.parse().unwrap();
        for order in [3, 4, 5, 8, 9, 16, 24, 60] {
            let found = plain.with_root_of_order(order);
            if roots % order != 0 {
                assert_eq!(found, Err(Error::NoRootOfUnity(order)), "{polynomial}");
                continue;
            }
            let (root, one) = (found.unwrap().root(), element(&plain, "1"));
            let powers = std::iter::successors(Some(root.clone()), |x| x.checked_mul(&root).ok());
            let period = powers.take(order as usize).position(|power| power == one);
            assert_eq!(period, Some(order as usize - 1), "{polynomial}");
        }
    }
}
