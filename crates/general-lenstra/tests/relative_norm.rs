//! Symbols of composite order and in number fields, against Euler's criterion and the signature.

use cyclo_core::internal::Fraction;
use general_lenstra::ibig::IBig;
use general_lenstra::internal::cyclotomic_symbol;
use general_lenstra::{Error, FieldElement, FiniteModule, Ideal, NumberField, Order, symbol};
use testkit::{Cyclotomic, Source, check, reference};

/// Orders with the number of cases for each. They have every shape of tower.
const ORDERS: [(u32, u32); 12] = [
    (6, 60),
    (10, 40),
    (12, 60),
    (14, 20),
    (15, 20),
    (18, 20),
    (20, 15),
    (21, 8),
    (22, 6),
    (24, 20),
    (36, 6),
    (60, 4),
];

/// Fields as (polynomial, order, root). Some have real places, several factors, a root of unity
/// outside `Z[x]`, or a prime that divides the index of every generator.
const FIELDS: [(&str, u32, &str); 10] = [
    ("x - 3", 2, "-1"),
    ("x^2 - 245", 2, "-1"),
    ("x^3 - x^2 - 2x - 8", 2, "-1"),
    ("x^5 - x - 1", 2, "-1"),
    ("(x^2 + 5)(x^2 - 2)", 2, "-1"),
    ("x^2 + 147", 6, "1/14*x + 1/2"),
    ("x^6 + 108", 3, "-1/12*x^3 - 1/2"),
    ("x^6 + 108", 6, "-1/12*x^3 + 1/2"),
    ("x^4 - 8x^2 + 36", 4, "-1/12*x^3 + 1/6*x"),
    ("x^8 - 12x^6 + 56x^4 - 72x^2 + 100", 8, "-3/280*x^7 + 3/35*x^5 - 29/140*x^3 - 39/70*x"),
];

fn field_of((polynomial, order, root): (&str, u32, &str)) -> NumberField {
    let field: NumberField = polynomial.parse().unwrap();
    field.with_root(order, &field.parse_element(root).unwrap()).unwrap()
}

fn integral(field: &NumberField, x: &[IBig]) -> FieldElement {
    field.element(x, &1.into()).unwrap()
}

fn exponent(a: &FieldElement, generators: &[FieldElement]) -> Result<Option<u32>, Error> {
    Ok(symbol(a, &Ideal::new(&Order::new(a.field()), generators)?)?.exponent())
}

fn assert_is_signature(a: &FieldElement, generators: &[FieldElement]) {
    let by_signature = Ideal::new(&Order::new(a.field()), generators)
        .and_then(|b| Ok(FiniteModule::from_ideal(a, &b)?.signature()?.exponent()));
    assert_eq!(exponent(a, generators), by_signature, "{a} over {generators:?}");
}

fn times(order: u32, symbol: Option<u32>, count: usize) -> Option<u32> {
    symbol.map(|k| k * count as u32 % order)
}

/// An element with repeated primes, conjugate primes or a rational factor, and the symbol of a there.
fn known_symbol(source: &mut Source, ring: &Cyclotomic, a: &[IBig]) -> (Vec<IBig>, Option<u32>) {
    let (order, mut b, mut symbols) = (ring.order(), source.unit(ring, 8), Vec::new());
    for _ in 0..source.within(1..=3) {
        let (element, prime) = source.prime_element(ring);
        let count = source.pick(&[1, 1, 2, 3, 11]);
        for _ in 0..source.within(1..=2) {
            // (a/σπ) = σ(σ⁻¹a/π).
            let k = source.pick(ring.galois_group());
            let inverse = (1..order).find(|j| j * k % order == 1).unwrap();
            b = ring.mul(&b, &ring.pow(&ring.conjugate(element, k), count));
            symbols.push(times(
                order,
                prime.symbol(&ring.conjugate(a, inverse)),
                count * k as usize,
            ));
        }
    }
    let (prime, count) = (source.pick(&[2, 3, 7, 11, 13]), source.pick(&[1, 2, 70]));
    if order % prime != 0 && source.one_in(2) {
        b = ring.mul(&b, &[IBig::from(prime).pow(count)]);
        symbols.push(times(order, ring.symbol_at_rational_prime(a, &prime.into()), count));
    }
    (b, reference::product(order, symbols))
}

/// Often tiny, so that the denominator is cut down to its size.
fn numerator(source: &mut Source, ring: &Cyclotomic) -> Vec<IBig> {
    let most = source.pick(&[2, 2, 40, 1500]);
    source.element(ring, most)
}

#[test]
fn elements_meet_eulers_criterion() {
    for (order, cases) in ORDERS {
        let (ring, field) = (Cyclotomic::of(order), NumberField::cyclotomic(order).unwrap());
        check(order, cases, |source| {
            let a = numerator(source, ring);
            let (b, expected) = known_symbol(source, ring, &a);
            assert_eq!(exponent(&integral(&field, &a), &[integral(&field, &b)]), Ok(expected));
        });
    }
}

/// The conductor of a is largest when a is a prime above the order.
#[test]
fn long_denominators_meet_eulers_criterion_for_ramified_numerators() {
    for (order, cases) in ORDERS {
        let ring = Cyclotomic::of(order);
        check(order, cases.min(20), |source| {
            let (_, q) = source.pick(&reference::prime_powers(order));
            let root = ring.pow(&[0.into(), 1.into()], (order / q) as usize);
            let a = ring.sub(&[1.into()], &root);
            let ((prime, ideal), count) = (source.prime_element(ring), source.within(200..=300));
            let expected = times(order, ideal.symbol(&a), count);
            let [a, b] = [a, ring.pow(prime, count)].map(Fraction::integral);
            assert_eq!(cyclotomic_symbol(order, &a, &[b]).unwrap().exponent(), expected);
        });
    }
}

/// The conjugates of a prime share its norm, so the rational denominator of a/σπ meets π.
#[test]
fn fractions_meet_eulers_criterion() {
    for (order, cases) in ORDERS {
        let (ring, field) = (Cyclotomic::of(order), NumberField::cyclotomic(order).unwrap());
        check(order, cases, |source| {
            let (a, (prime, ideal)) = (source.element(ring, 40), source.prime_element(ring));
            let mut below = ring.reduce(&[1.into()]);
            for _ in 0..source.within(1..=3) {
                below = ring.mul(&below, &ring.conjugate(prime, source.pick(ring.galois_group())));
            }
            let count = source.within(1..=3);
            let expected = match (ideal.symbol(&a), ideal.symbol(&below)) {
                (None, None) => return,
                (_, None) => Err(Error::Pole),
                (above, Some(k)) => Ok(times(order, above.map(|j| j + order - k), count)),
            };
            let inverse = integral(&field, &below).inverse().unwrap();
            let fraction = integral(&field, &a).checked_mul(&inverse).unwrap();
            assert_eq!(exponent(&fraction, &[integral(&field, &ring.pow(prime, count))]), expected);
        });
    }
}

/// `Q(ζ)` on the variable x = 7ζ, where `Z[x]` is far from maximal, for each divisor of the order.
#[test]
fn another_generator_meets_eulers_criterion() {
    for (full, order) in [(12, 12), (12, 4), (12, 2), (15, 5), (15, 3), (8, 4), (9, 3), (6, 6)] {
        let ring = Cyclotomic::of(full);
        let scaled = |x: &[IBig]| -> Vec<IBig> {
            let term = |(k, c): (usize, &IBig)| c * IBig::from(7).pow(ring.degree() - k);
            x.iter().enumerate().map(term).collect()
        };
        let field = NumberField::new(&scaled(&ring.polynomial())).unwrap();
        let root = field.parse_element(&format!("(x/7)^{}", full / order)).unwrap();
        let field = field.with_root(order, &root).unwrap();
        let element =
            |x: &[IBig]| field.element(&scaled(x), &IBig::from(7).pow(ring.degree())).unwrap();
        check(format!("{order} in {full}"), 12, |source| {
            let a = numerator(source, ring);
            let (b, expected) = known_symbol(source, ring, &a);
            assert_eq!(exponent(&element(&a), &[element(&b)]), Ok(expected.map(|k| k % order)));
        });
    }
}

#[test]
fn powers_of_ideals_meet_eulers_criterion() {
    for (order, cases) in ORDERS.into_iter().chain([(105, 2), (120, 2)]) {
        let (ring, field) = (Cyclotomic::of(order), NumberField::cyclotomic(order).unwrap());
        check(order, cases.div_ceil(2), |source| {
            let a = numerator(source, ring);
            let (mut generators, mut symbols) = (vec![ring.reduce(&[1.into()])], Vec::new());
            for _ in 0..source.within(1..=2) {
                let bits = source.pick(&[1, 3, 6, 20]);
                let (prime, count) = (source.prime_ideal(ring, bits, 12), source.pick(&[1, 2, 30]));
                // (ℓ, g)^k = (ℓ^k, g^k).
                let pair = [vec![prime.prime()], prime.factor()].map(|g| ring.pow(&g, count));
                let products = generators.iter().flat_map(|g| pair.iter().map(|h| ring.mul(g, h)));
                generators = products.collect();
                symbols.push(times(order, prime.symbol(&a), count));
            }
            let generators: Vec<_> = generators.iter().map(|g| integral(&field, g)).collect();
            let expected = reference::product(order, symbols);
            assert_eq!(exponent(&integral(&field, &a), &generators), Ok(expected));
        });
    }
}

/// Where f(r) is prime, x − r is a prime element, and a is a(r) modulo it.
#[test]
fn number_fields_meet_eulers_criterion() {
    for description in FIELDS {
        let field = field_of(description);
        let (f, order, root) = (field.polynomial(), field.root_order(), field.root());
        let value = |r: &IBig| f.iter().rev().fold(IBig::from(0), |sum, c| sum * r + c);
        let points = (20..400).map(IBig::from).filter(|r| reference::is_prime(&value(r)));
        let points: Vec<IBig> = points.collect();
        check(description.0, if points.is_empty() { 0 } else { 20 }, |source| {
            let most = source.pick(&[2, 100]);
            let a: Vec<IBig> = (0..field.degree()).map(|_| source.any_integer(most)).collect();
            let (mut b, mut symbols) = (integral(&field, &[1.into()]), Vec::new());
            for _ in 0..source.within(1..=3) {
                let r = source.pick(&points);
                let p = value(&r);
                let inverse = reference::inverse_modulo(root.denominator(), &p).unwrap();
                let zeta = reference::evaluate(root.numerator(), &r, &p) * inverse % &p;
                let at_prime = reference::euler(order, &reference::evaluate(&a, &r, &p), &p, &zeta);
                let factor = field.parse_element(&format!("x - {r}")).unwrap();
                for _ in 0..source.pick(&[1, 2, 25]) {
                    b = b.checked_mul(&factor).unwrap();
                    symbols.push(at_prime);
                }
            }
            let expected = reference::product(order, symbols);
            assert_eq!(exponent(&integral(&field, &a), &[b]), Ok(expected));
        });
    }
}

#[test]
fn composite_orders_agree_with_the_signature() {
    for (order, cases) in ORDERS {
        let (ring, field) = (Cyclotomic::of(order), NumberField::cyclotomic(order).unwrap());
        check(order, 3 * cases, |source| {
            let most = source.pick(&[3, 3, 400 / ring.degree()]);
            let (mut a, mut b) = source.element_pair(ring, most);
            if source.one_in(4) {
                let shared = source.element(ring, most);
                (a, b) = (ring.mul(&a, &shared), ring.mul(&b, &shared));
            }
            // This leaves poles, and denominators that cancel at some primes of b.
            let below = source.pick(&[1.into(), 1.into(), 1001.into(), ring.norm(&a)]);
            let a = field.element(&a, &below.max(1.into())).unwrap();
            let a = if source.one_in(5) { a.inverse().unwrap_or(a) } else { a };
            let mut generators = vec![integral(&field, &b)];
            if source.one_in(4) {
                generators
                    .push(integral(&field, &ring.conjugate(&b, source.pick(ring.galois_group()))));
            }
            assert_is_signature(&a, &generators);
        });
    }
}

#[test]
fn number_fields_agree_with_the_signature() {
    for description in FIELDS {
        let field = field_of(description);
        let basis = Order::new(&field).basis();
        let member = |source: &mut Source, most: usize| {
            let step = source.pick(&[1, 1, 2, basis.len()]);
            basis.iter().step_by(step).fold(integral(&field, &[]), |sum, vector| {
                let c = integral(&field, &[source.any_integer(most)]);
                sum.checked_add(&c.checked_mul(vector).unwrap()).unwrap()
            })
        };
        check(description.0, 60, |source| {
            let sizes = [2, 4, 40, 800 / field.degree()];
            let [mut a, mut b, other] = [(); 3].map(|()| {
                let most = source.pick(&sizes);
                member(source, most)
            });
            if source.one_in(2) {
                // Makes b prime to the order.
                let [order, one] = [field.root_order(), 1].map(|n| integral(&field, &[n.into()]));
                b = b.checked_mul(&order).unwrap().checked_add(&one).unwrap();
            }
            if source.one_in(4) {
                a = a.checked_mul(&member(source, 3).inverse().unwrap_or(a.clone())).unwrap();
            }
            let mut generators = vec![b.clone()];
            if source.one_in(3) {
                let shared = member(source, 4);
                generators = [b, other].map(|g| g.checked_mul(&shared).unwrap()).into();
            }
            assert_is_signature(&a, &generators);
        });
    }
}

#[test]
fn a_refusal_is_not_hidden_by_a_zero() {
    let field = NumberField::cyclotomic(12).unwrap();
    let of = |a: &str, b: &str| {
        exponent(&field.parse_element(a).unwrap(), &[field.parse_element(b).unwrap()])
    };
    assert_eq!(of("5", "5(1 + z + z^2)(1 - z^4)"), Err(Error::DenominatorNotPrimeToOrder));
    assert_eq!(of("2 + z", "(1 + z^3)(2 + z)^500"), Err(Error::DenominatorNotPrimeToOrder));
    assert_eq!(of("5/13", "5(2 + z)"), Err(Error::Pole));
    assert_eq!(of("(2 + z)/5", "5(2 + z)"), Err(Error::Pole));
    assert_eq!(of("5", "(2 + z)/3"), Err(Error::DenominatorNotPrimeToOrder));
    assert_eq!(of("0", "z"), Ok(Some(0)));
}
