//! The lanes by themselves, with no single descent to stand in for one that gives up.

use cyclo_core::internal::{Descent, Reciprocity, Tables, simd};
use cyclo_methods::{descent, tables};
use power_residue::ibig::IBig;
use power_residue::{
    Character, Element, Symbol, eisenstein, gaussian, hendecic, octic, quintic, septic, symbol,
    symbols,
};
use testkit::{Cyclotomic, Source, bigs, check, count};

use crate::portable::{IS_FUSED, Portable};
use crate::support::{euler, number, value};

const FIELDS: [u32; 9] = [3, 4, 5, 7, 8, 9, 11, 13, 16];

struct Order<const M: u32>;

macro_rules! portable_lanes {
    ($($order:literal: $descent:path, $degree:literal, $coordinates:literal;)*) => {
        $(impl Tables for Order<$order> {
            const RECIPROCITY: Reciprocity = *$descent.law;
        })*

        fn portable() -> [Descent; FIELDS.len()] {
            [$($descent.with_lanes_on::<Portable, Order<$order>, $degree, $coordinates>()),*]
        }
    };
}
portable_lanes! {
    3: eisenstein::DESCENT, 2, 4;
    4: gaussian::DESCENT, 2, 7;
    5: quintic::DESCENT, 4, 6;
    7: septic::DESCENT, 6, 8;
    8: octic::DESCENT, 4, 17;
    9: tables::order_9::DESCENT, 6, 16;
    11: hendecic::DESCENT, 10, 12;
    13: tables::order_13::DESCENT, 12, 14;
    16: tables::order_16::DESCENT, 8, 41;
}

/// Each field on plain arrays in both their forms, and on this processor's vectors if it has any.
fn descents() -> impl Iterator<Item = Descent> {
    let on_arrays = |is_fused| portable().into_iter().inspect(move |_| IS_FUSED.set(is_fused));
    let own =
        FIELDS.map(|order| *descent(order).unwrap()).into_iter().filter(|_| simd::has_vectors());
    on_arrays(false).chain(on_arrays(true)).chain(own)
}

/// Runs pairs with their true symbols through the lanes, and returns how many were left.
fn left_over(descent: &Descent, cases: &[([Vec<IBig>; 2], Symbol)]) -> usize {
    let found = descent.in_lanes(cases, |([a, b], _), [above, below]| {
        above.write_all(a);
        below.write_all(b);
        true
    });
    for (symbol, (pair, expected)) in found.iter().zip(cases) {
        assert!(symbol.is_none_or(|symbol| symbol == *expected), "{pair:?} in {cases:?}");
    }
    found.iter().filter(|symbol| symbol.is_none()).count()
}

#[test]
fn they_agree_with_eulers_criterion_on_operands_with_structure() {
    for descent in descents() {
        let ring = Cyclotomic::of(descent.shape().order);
        let mut all_left = 0;
        check(format!("lanes of order {}", ring.order()), 12, |source| {
            let bits = source.pick(&[10, 30, 100, 300]);
            let case = |_| {
                let known = source.factored(ring, 1 + bits / 20);
                let b = ring.mul(&known.element, &source.unit(ring, bits));
                let a = source.element_for(ring, &b, bits);
                let expected = value(ring.order(), known.symbol(&a));
                ([a, b], expected)
            };
            let left = left_over(&descent, &(0..8).map(case).collect::<Vec<_>>());
            count("pairs with structure given to the lanes", 8);
            count("pairs with structure that the lanes left", left as u64);
            all_left += left;
        });
        // They leave very long quotients on purpose.
        assert!(all_left < 48, "order {}: {all_left} of 96", ring.order());
    }
}

#[test]
fn they_finish_nearly_all_ordinary_pairs() {
    for descent in descents() {
        let ring = Cyclotomic::of(descent.shape().order);
        let (source, mut left) = (&mut Source::new(ring.order().into()), 0);
        for bits in [3, 23, 24, 25, 44, 46, 48, 100, 400] {
            let mut element =
                || (0..ring.degree()).map(|_| source.uniform(bits)).collect::<Vec<_>>();
            let pairs = std::iter::repeat_with(|| [element(), element()]);
            let with_symbol = |[a, b]: [Vec<IBig>; 2]| Some((descent.symbol(&a, &b).ok()?, [a, b]));
            let cases = pairs.filter_map(with_symbol).map(|(symbol, pair)| (pair, symbol));
            left += left_over(&descent, &cases.take(20).collect::<Vec<_>>());
        }
        assert!(left <= 3, "order {}: {left} of 180", ring.order());
    }
}

#[test]
fn a_round_may_carry_out_of_the_top_digit() {
    let element = |x: [i64; 2]| x.map(IBig::from).to_vec();
    let b = element([140_000_000_000_000, -140_000_000_000_001]);
    let mut cases = vec![([b.clone(), b.clone()], value(3, None)); 6];
    cases.push(([element([-140_000_000_000_000, -56_000_000_000_001]), b], value(3, Some(0))));
    for descent in descents().filter(|descent| descent.shape().order == 3) {
        assert_eq!(left_over(&descent, &cases), 0);
    }
}

#[test]
fn they_leave_a_very_long_quotient_to_the_single_descent() {
    let long = |k: u8| (IBig::from(k) << 2400usize) - 5u8;
    for descent in descents() {
        let order = descent.shape().order;
        let case = |a: Vec<IBig>, b: Vec<IBig>| {
            let expected = descent.symbol(&a, &b).unwrap();
            ([a, b], expected)
        };
        let b = long(1) * order + 1u8;
        let cases = [
            case(vec![long(3), 1.into()], vec![1.into(), order.into()]),
            // Here the gap opens after the first step.
            case(vec![&b + 5u8, 9.into()], vec![b.clone()]),
            case(vec![b.clone()], vec![b.clone()]),
            case(vec![long(7), IBig::from(3).pow(1500)], vec![b]),
        ];
        assert_eq!(left_over(&descent, &cases), 2, "order {order}");
    }
}

#[test]
fn plain_text_goes_to_them_as_the_parser_reads_it() {
    for ring in FIELDS.map(Cyclotomic::of) {
        check(format!("text of order {}", ring.order()), 20, |source| {
            let bits = source.pick(&[50, 120, 440, 3500]).min(7000 / ring.degree());
            let pairs: Vec<_> = (0..9).map(|_| source.element_pair(ring, bits)).collect();
            let mut text = |x: &[IBig]| {
                let entries: Vec<_> = bigs(x).iter().map(ToString::to_string).collect();
                // The last two start as a plain list, and turn out to be none.
                let end = source.pick(&["]", "]", " ] ", "] + 0", ", 0 + 0]"]);
                format!("[{}{end}", entries.join(source.pick(&[",", ", ", " ,\t"])))
            };
            let texts: Vec<_> = pairs.iter().map(|(a, b)| (text(a), text(b))).collect();
            let order = ring.order();
            let alone =
                pairs.iter().map(|(a, b)| symbol(order, number(order, a), number(order, b)));
            let alone = Vec::from_iter(alone.map(|value| Ok(value.unwrap())));
            assert_eq!(symbols(order, &texts), alone, "{texts:?}");
        });
    }
}

#[test]
fn a_field_crate_takes_a_slice() {
    let pair = |k: i64| (Element::from([k, 7, -3 * k]), Element::from([2 * k, k * k, 0, 1 - k]));
    let pairs: Vec<_> = (0..11).map(pair).collect();
    let alone: Vec<_> = pairs.iter().map(|(a, b)| septic::paper::symbol(a, b)).collect();
    assert!(alone.iter().any(Result::is_err) && alone.iter().flatten().count() >= 8);
    assert_eq!(septic::symbols(&pairs), alone);
}

#[test]
fn limbs_of_any_length_give_eulers_criterion() {
    for order in [2, 3, 4, 6, 7, 11] {
        check(format!("limbs of order {order}"), 8, |source| {
            let bits = source.pick(&[61, 127, 255, 381]);
            let prime = source.prime(bits, order);
            let character = Character::new(order, &prime).unwrap();
            let integers: Vec<IBig> = (0..11).map(|_| source.positive(2 * bits)).collect();
            let mut limbs: Vec<_> = bigs(&integers).iter().map(|x| x.to_u64_digits().1).collect();
            limbs[3].extend([0; 9]);
            let expected = integers.iter().map(|x| euler(order, x, &prime, character.root()));
            assert_eq!(character.symbols_of_limbs(&limbs), Ok(expected.collect()));
        });
    }
}

#[test]
fn a_field_crate_takes_a_slice_modulo_a_small_prime() {
    let (quartic, values) = (gaussian::Character::modulo(13).unwrap(), [2, 0, -1, 5, 81]);
    let expected = values.map(|x| euler(4, &x.into(), &13.into(), quartic.root()));
    assert_eq!(quartic.symbols(&values), Ok(expected.to_vec()));
}
