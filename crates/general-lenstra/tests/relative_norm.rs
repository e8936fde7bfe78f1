//! Symbols of composite order and in number fields, against Euler's criterion and the signature.

use std::sync::atomic::Ordering;

use cyclo_core::internal::{Fraction, polynomial};
use general_lenstra::ibig::IBig;
use general_lenstra::internal::{OUTCOMES_FROM_LANES, cyclotomic_symbol, symbols, symbols_at_text};
use general_lenstra::{
    Error, FieldElement, FiniteModule, Ideal, NumberField, Order, Symbol, symbol, symbol_at_text,
};
use testkit::{Cyclotomic, Source, check, reference};

/// Orders with the number of cases for each. They have every shape of tower.
const ORDERS: [(u32, u32); 14] = [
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
    (30, 4),
    (36, 6),
    (42, 2),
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

/// Returns whether the two agree on a root of unity, and not only on a zero or an error.
fn assert_is_signature(a: &FieldElement, generators: &[FieldElement]) -> bool {
    let by_signature = Ideal::new(&Order::new(a.field()), generators)
        .and_then(|b| Ok(FiniteModule::from_ideal(a, &b)?.signature()?.exponent()));
    assert_eq!(exponent(a, generators), by_signature, "{a} over {generators:?}");
    matches!(by_signature, Ok(Some(_)))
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

/// The r for which f(r) is a prime. Then x − r is a prime element, and a is a(r) modulo it.
fn prime_points(field: &NumberField) -> Vec<IBig> {
    (20..400).map(IBig::from).filter(|r| reference::is_prime(&value_at(field, r))).collect()
}

fn value_at(field: &NumberField, r: &IBig) -> IBig {
    field.polynomial().iter().rev().fold(IBig::from(0), |sum, c| sum * r + c)
}

/// A product of powers of such primes, and the symbol of a there.
fn product_of_primes(
    source: &mut Source,
    field: &NumberField,
    points: &[IBig],
    a: &[IBig],
) -> (FieldElement, Option<u32>) {
    let (order, root) = (field.root_order(), field.root());
    let (mut b, mut symbols) = (integral(field, &[1.into()]), Vec::new());
    for _ in 0..source.within(1..=3) {
        let r = source.pick(points);
        let p = value_at(field, &r);
        let inverse = reference::inverse_modulo(root.denominator(), &p).unwrap();
        let zeta = reference::evaluate(root.numerator(), &r, &p) * inverse % &p;
        let at_prime = reference::euler(order, &reference::evaluate(a, &r, &p), &p, &zeta);
        let factor = field.parse_element(&format!("[{}, 1]", -r)).unwrap();
        for _ in 0..source.pick(&[1, 2, 25]) {
            b = b.checked_mul(&factor).unwrap();
            symbols.push(at_prime);
        }
    }
    (b, reference::product(order, symbols))
}

#[test]
fn number_fields_meet_eulers_criterion() {
    let mut tested = 0;
    for field in FIELDS.map(field_of) {
        let points = prime_points(&field);
        check(&field, if points.is_empty() { 0 } else { 20 }, |source| {
            let most = source.pick(&[2, 100]);
            let a: Vec<IBig> = (0..field.degree()).map(|_| source.any_integer(most)).collect();
            let (b, expected) = product_of_primes(source, &field, &points, &a);
            assert_eq!(exponent(&integral(&field, &a), &[b]), Ok(expected));
            tested += 1;
        });
    }
    assert!(tested >= 140, "{tested}");
}

#[test]
fn composite_orders_agree_with_the_signature() {
    let mut values = 0;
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
            values += u32::from(assert_is_signature(&a, &generators));
        });
    }
    assert!(values > 250, "{values} of 855");
}

#[test]
fn number_fields_agree_with_the_signature() {
    let mut values = 0;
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
            values += u32::from(assert_is_signature(&a, &generators));
        });
    }
    assert!(values > 120, "{values} of 600");
}

/// Coefficients that are all as large as their bits allow bring a norm closest to its bound, at each
/// size where it needs another word.
#[test]
fn norms_that_fill_their_words_agree_with_the_signature() {
    let cyclotomic = [6, 10, 12].map(|order| NumberField::cyclotomic(order).unwrap());
    let others = [("x^2 - x - 1", 2, "-1"), FIELDS[2], FIELDS[8]].map(field_of);
    for field in cyclotomic.into_iter().chain(others) {
        let (mut bits, mut values, sizes) = (0, 0, 600 / field.degree() as u32);
        check(&field, sizes, |source| {
            bits += 1;
            let mut full = |shortfall: u8| {
                let size = (IBig::from(1) << bits) - 1u8;
                let mut x: Vec<IBig> =
                    Vec::from_iter((0..field.degree()).map(|_| &size * source.pick(&[-1, 1])));
                x[0] = &x[0] - x[0].signum() * shortfall;
                integral(&field, &x)
            };
            let a = full(0);
            values += (1..4).filter(|&k| assert_is_signature(&a, &[full(k)])).count() as u32;
        });
        assert!(values > sizes / 2, "{values} in {field}");
    }
}

/// In a quadratic field one of the two symbols follows from signs and the powers of 2.
#[test]
fn small_denominators_in_quadratic_fields_agree_with_the_signature() {
    for polynomial in ["x^2 - 2", "x^2 - x - 1", "x^2 + 5", "x^2 + x + 6"] {
        let (field, mut values) = (polynomial.parse::<NumberField>().unwrap(), 0);
        check(polynomial, 300, |source| {
            let a = integral(&field, &[source.any_integer(6), source.any_integer(6)]);
            let v = source.any_integer(5) << source.pick(&[0, 0, 1, 2, 7, 8, 63, 64]);
            let b = integral(&field, &[source.any_integer(6) * 2 + 1, v]);
            values += u32::from(assert_is_signature(&a, &[b]));
        });
        assert!(values > 60, "{values} in {field}");
    }
}

/// A content without a small prime is not looked for, so b is scrambled.
#[test]
fn a_large_prime_as_content_meets_eulers_criterion() {
    for order in [6, 10, 12] {
        let (ring, field) = (Cyclotomic::of(order), NumberField::cyclotomic(order).unwrap());
        check(order, 20, |source| {
            let (a, prime) = (numerator(source, ring), source.pick(&[29, 61, 1021, 65_537]).into());
            let (b, at_b) = known_symbol(source, ring, &a);
            let expected =
                reference::product(order, [at_b, ring.symbol_at_rational_prime(&a, &prime)]);
            let b = integral(&field, &ring.mul(&b, &[prime]));
            assert_eq!(exponent(&integral(&field, &a), &[b]), Ok(expected));
        });
    }
}

/// One pair of a slice in a field where x − r is prime for these r, and its symbol if that is known.
fn entry(
    source: &mut Source,
    field: &NumberField,
    points: &[IBig],
) -> ([FieldElement; 2], Option<Result<Option<u32>, Error>>) {
    let mut element = |most: usize| {
        integral(field, &Vec::from_iter((0..field.degree()).map(|_| source.any_integer(most))))
    };
    let [a, long, small] = [60, 400, 3].map(&mut element);
    let constant = |n: u32| integral(field, &[n.into()]);
    let times = |x: &FieldElement, y: &FieldElement| x.checked_mul(y).unwrap();
    let order = constant(field.root_order());
    let b = times(&element(60), &order).checked_add(&constant(1)).unwrap();
    match source.below(16) {
        0 => ([a, constant(0)], Some(Err(Error::ZeroDenominator))),
        1 => ([a, times(&b, &order)], Some(Err(Error::DenominatorNotPrimeToOrder))),
        2 => ([times(&a, &small), times(&b, &small)], None),
        3 => ([a, times(&b, &constant(source.pick(&[7, 121, 101])))], None),
        4 => ([times(&a, &constant(source.pick(&[2, 7])).inverse().unwrap()), b], None),
        5 => ([a, times(&b, &constant(7).inverse().unwrap())], None),
        6 => ([long, b], None),
        7 => ([times(&a, &field.root()), times(&b, &field.root())], None),
        8..=11 if !points.is_empty() => {
            let (b, expected) = product_of_primes(source, field, points, a.numerator());
            ([a, b], Some(Ok(expected)))
        }
        _ => ([a, b], None),
    }
}

/// No other test here takes slices, so the count of outcomes from the lanes is this one's.
#[test]
fn slices_take_the_lanes_and_agree_with_eulers_criterion_and_single_calls() {
    let cyclotomic = [6, 12, 15].map(|order| NumberField::cyclotomic(order).unwrap());
    for field in FIELDS.map(field_of).into_iter().chain(cyclotomic) {
        let (order, points) = (Order::new(&field), prime_points(&field));
        let has_lanes = field.root_order() > 2 && cyclo_core::internal::simd::has_vectors();
        check(&field, 1, |source| {
            // More than one block.
            let entries = Vec::from_iter((0..150).map(|_| entry(source, &field, &points)));
            let pairs = Vec::from_iter(entries.iter().map(|([a, b], _)| (a, b)));
            let alone =
                Vec::from_iter(pairs.iter().map(|&(a, b)| exponent(a, std::slice::from_ref(b))));
            for ((pair, known), alone) in entries.iter().zip(&alone) {
                assert!(known.as_ref().is_none_or(|known| known == alone), "{pair:?}");
            }
            assert!(alone.iter().filter(|found| matches!(found, Ok(Some(_)))).count() > 40);

            let texts = Vec::from_iter(pairs.iter().map(|(a, b)| (a.to_string(), b.to_string())));
            let texts = Vec::from_iter(texts.iter().map(|(a, b)| (&**a, &**b)));
            let calls: [&dyn Fn() -> Vec<_>; 2] =
                [&|| symbols(&order, &pairs), &|| symbols_at_text(&order, &texts)];
            for call in calls {
                let before = OUTCOMES_FROM_LANES.load(Ordering::Relaxed);
                let found = Vec::from_iter(call().into_iter().map(|s| s.map(Symbol::exponent)));
                assert_eq!(found, alone, "{pairs:?}");
                let taken = OUTCOMES_FROM_LANES.load(Ordering::Relaxed) - before;
                assert!(!has_lanes || taken > 50, "{taken} from the lanes in {field}");
            }
        });
    }

    // Ideals, faults in the text, a zero divisor and an element of another field.
    let field = field_of(FIELDS[4]);
    let order = Order::new(&field);
    let texts = [("x", "(3, 1 + x)^-3"), ("x +", "3"), ("x", "3 *"), ("x", "x^2 + 5"), ("2", "3")];
    let found = symbols_at_text(&order, &texts);
    assert_eq!(found, texts.map(|(a, b)| symbol_at_text(&order, a, b)));
    assert!(found[0].is_ok() && found[4].is_ok() && found[3] == Err(Error::ZeroDenominator));
    let (own, foreign) = (field.root(), field_of(FIELDS[1]).root());
    let found = symbols(&order, &[(&own, &foreign), (&foreign, &own), (&own, &own)]);
    assert_eq!(found, [Err(Error::Mismatch), Err(Error::Mismatch), Symbol::zeta_power(2, 0)]);
}

/// The part of order 2 shows the common factor, so the pair is refused only if that part is not tried.
#[test]
fn the_limit_of_the_search_comes_before_long_norms_but_not_before_short_ones() {
    let ring = Cyclotomic::of(118);
    let at = |bits: usize| {
        let source = &mut Source::new(118);
        let [a, b] = [(); 2].map(|()| Vec::from_iter((0..58).map(|_| source.uniform(bits))));
        let b = polynomial::add(&polynomial::scale(&b, &118.into()), &[1.into()]);
        let shared = [1.into(), 118.into()];
        let [a, b] = [a, b].map(|x| Fraction::integral(ring.mul(&x, &shared)));
        cyclotomic_symbol(118, &a, &[b])
    };
    assert_eq!(at(200), Symbol::zero(118));
    assert!(matches!(at(3000), Err(Error::TooLarge(_))));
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
