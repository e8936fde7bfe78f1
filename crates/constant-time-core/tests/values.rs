//! The values against Euler's criterion and the ordinary symbols, on operands with structure.

use constant_time_core::subtle::{Choice, ConditionallySelectable, ConstantTimeEq};
use constant_time_core::{Character, SecretSymbol, Signed, symbol};
use cyclo_core::ibig::IBig;
use cyclo_core::internal::Descent;
use cyclo_core::{Error, Symbol};
use integer_core::Integer;
use testkit::{Cyclotomic, Source, check, reference};

fn descent(order: u32) -> Option<&'static Descent> {
    Some(if order == 3 { &eisenstein::DESCENT } else { &gaussian::DESCENT })
}

/// x modulo 2^(64·N).
fn limbs<const N: usize>(x: &IBig) -> [u64; N] {
    std::array::from_fn(|k| (x >> (64 * k)) & u64::MAX)
}

fn unsigned(limbs: &[u64]) -> IBig {
    limbs.iter().rev().fold(IBig::from(0), |x, &limb| (x << 64) + limb)
}

fn signed(limbs: &[u64]) -> IBig {
    unsigned(limbs) - (IBig::from(limbs[limbs.len() - 1] >> 63) << (64 * limbs.len()))
}

fn expected(order: u32, a: &[IBig], b: &[IBig]) -> Result<Option<u32>, Error> {
    match order {
        2 if b[0].is_zero() => Err(Error::ZeroDenominator),
        2 if b[0].residue(2) == 0 => Err(Error::DenominatorNotPrimeToOrder),
        2 => Ok(reference::jacobi(&a[0], &b[0])),
        _ => descent(order).unwrap().symbol(a, b).map(Symbol::exponent),
    }
}

fn exponent(value: Result<SecretSymbol, Error>) -> Result<Option<u32>, Error> {
    value.unwrap().reveal().map(Symbol::exponent)
}

/// Cuts the coefficients to `A` and `B` limbs, and reads those with and without a sign.
/// Returns how many of the symbols were powers of ζ.
fn compare<const A: usize, const B: usize>(order: u32, a: &[IBig], b: &[IBig]) -> u32 {
    let (a, b) = (a.iter().map(limbs::<A>), b.iter().map(limbs::<B>));
    let (a, b): (Vec<_>, Vec<_>) = (a.collect(), b.collect());
    let expected = |read: fn(&[u64]) -> IBig, count: usize| {
        let a: Vec<_> = a[..count].iter().map(|x| read(x)).collect();
        expected(order, &a, &b.iter().map(|x| read(x)).collect::<Vec<_>>())
    };
    let mut powers = 0;
    let mut assert = |found, read, count| {
        let found = exponent(found);
        assert_eq!(found, expected(read, count), "order {order}: {a:x?} over {b:x?}");
        powers += u32::from(matches!(found, Ok(Some(_))));
    };
    if order == 2 {
        assert(symbol(2, &a[0], &b[0]), unsigned, 1);
        assert(symbol(2, &Signed(a[0]), &Signed(b[0])), signed, 1);
    } else {
        let signed_b = (Signed(b[0]), Signed(b[1]));
        assert(symbol(order, &(a[0], a[1]), &(b[0], b[1])), unsigned, 2);
        assert(symbol(order, &(Signed(a[0]), Signed(a[1])), &signed_b), signed, 2);
        assert(symbol(order, &Signed(a[0]), &signed_b), signed, 1);
    }
    powers
}

fn structured<const A: usize, const B: usize>(cases: u32) {
    for order in [2, 3, 4] {
        let (mut of_structured, mut of_uniform) = (0, 0);
        check(format!("order {order}, {A} and {B} limbs"), cases, |source| {
            let bits = 64 * A.max(B) - 1;
            of_structured += if order == 2 {
                let (a, b) =
                    if source.one_in(8) { source.pair(bits) } else { source.odd_pair(bits) };
                compare::<A, B>(2, &[a], &[b])
            } else {
                let ring = Cyclotomic::of(order);
                let (a, b) = source.element_pair(ring, bits);
                compare::<A, B>(order, &ring.reduce(&a), &ring.reduce(&b))
            };
            let [a, b] = [A, B].map(|n| [(); 2].map(|()| source.uniform(64 * n)));
            of_uniform += compare::<A, B>(order, &a, &b);
        });
        // Few cases may all miss by chance.
        assert!(of_structured.min(of_uniform) >= cases / 20 * 5, "order {order}: too few values");
    }
}

#[test]
fn operands_with_structure_agree_with_the_ordinary_symbols() {
    structured::<1, 1>(300);
    structured::<2, 2>(200);
    structured::<4, 4>(100);
    structured::<6, 1>(60);
    structured::<1, 6>(60);
    // 15 limbs are a whole number of digits, and 14 leave the top digit the fullest.
    structured::<14, 14>(15);
    structured::<15, 15>(15);
    structured::<32, 32>(5);
}

#[test]
fn symbols_are_eulers_criterion_at_the_primes_of_the_denominator() {
    for order in [3, 4] {
        let ring = Cyclotomic::of(order);
        check(order, 100, |source| {
            let b = source.factored(ring, 3);
            let a = ring.reduce(&source.element_for(ring, &b.element, 200));
            let [x, y] = [&a, &b.element].map(|x| {
                assert!(x.iter().all(|c| c.bits() < 64 * 10));
                (Signed::<10>(limbs(&x[0])), Signed(limbs(&x[1])))
            });
            assert_eq!(exponent(symbol(order, &x, &y)), Ok(b.symbol(&a)));
        });
    }
}

#[test]
fn the_ends_of_a_type_fit() {
    fn ends<const N: usize>() {
        let half = IBig::from(1) << (64 * N - 1);
        let ends = [IBig::from(0), 1.into(), (-1).into(), &half - 1, &half + 1, half];
        let elements = || ends.iter().flat_map(|x| ends.iter().map(|y| [x.clone(), y.clone()]));
        for order in [2, 3, 4] {
            let pairs = elements().flat_map(|a| elements().map(move |b| (a.clone(), b)));
            assert!(pairs.map(|(a, b)| compare::<N, N>(order, &a, &b)).sum::<u32>() > 500);
        }
    }
    ends::<1>();
    ends::<3>();
}

/// A numerator λ^k loses only one λ in a step. Then it changes places with 1 + unit·λ^j, whose
/// difference from 1 is as slow. At the orders 2 and 4 that takes nearly all the steps.
#[test]
fn long_powers_of_lambda_end_in_time() {
    fn powers<const N: usize>(order: u32, longest: usize) {
        let ring = Cyclotomic::of(order);
        let lambda = ring.reduce(&[1.into(), (-1).into()]);
        for (k, j) in (0..4).flat_map(|k| (0..4).map(move |j| (longest - k, longest - j))) {
            let b = ring.add(&ring.pow(&lambda, j), &[1.into()]);
            assert!(compare::<N, N>(order, &ring.pow(&lambda, k), &b) > 0);
        }
    }
    powers::<4>(2, 255);
    powers::<4>(3, 321);
    powers::<4>(4, 511);
    powers::<32>(2, 2047);
    powers::<16>(4, 2047);
}

fn characters<const N: usize>(order: u32, source: &mut Source) {
    let count = source.within(1..=3);
    let (n, root, primes) = source.split_modulus(order, count, 64 * N / count);
    let character = match Character::<N>::new(order, &n, Some(&root), descent) {
        Err(Error::TooLarge(_)) => return assert!(n.bits() > 64 * N),
        other => other.unwrap(),
    };
    let assert = |found: SecretSymbol, x: IBig| {
        let at_prime = |p| reference::euler(order, &x, p, &reference::modulo(&root, p));
        let expected = reference::product(order, primes.iter().map(at_prime));
        assert_eq!(found.reveal(), Ok(Symbol::new(order, expected.map(i64::from))), "{x} mod {n}");
    };
    let multiple = &primes[0] * source.any_integer(30);
    for x in [source.numerator_for(&n), source.uniform(64 * N), multiple, (-1).into(), n.clone()] {
        let (narrow, same, wide) = (limbs::<1>(&x), limbs::<N>(&x), limbs::<15>(&x));
        assert(character.symbol(&narrow), unsigned(&narrow));
        assert(character.symbol(&same), unsigned(&same));
        assert(character.symbol(&Signed(wide)), signed(&wide));
    }
}

#[test]
fn characters_are_eulers_criterion_at_the_primes_of_the_modulus() {
    for order in [2, 3, 4, 6, 12] {
        check(order, 12, |source| {
            characters::<1>(order, source);
            characters::<2>(order, source);
            characters::<4>(order, source);
        });
    }
}

#[test]
fn every_character_of_a_small_modulus_is_the_ordinary_one() {
    for (n, root) in (2..400u64).flat_map(|n| (0..n).map(move |root| (n, root))) {
        for (order, value) in [(3, root * root + root + 1), (4, root * root + 1)] {
            if n % u64::from(order) != 1 || value % n != 0 {
                continue;
            }
            let character = Character::<1>::new(order, n, Some(&root), descent).unwrap();
            let generator = character.ideal.generator(descent(order).unwrap()).unwrap();
            for x in 0..=n {
                let found = exponent(Ok(character.symbol(&[x])));
                assert_eq!(found, expected(order, &[x.into()], &generator), "{x} mod {n}");
            }
        }
    }
}

#[test]
fn bad_public_input_is_an_error() {
    let build = |order, n: &str, root: Option<u8>| {
        Character::<1>::new(order, n, root.as_ref().map(|r| r as _), descent).unwrap_err()
    };
    assert_eq!(build(5, "11", None), Error::OrderNotSupported(5));
    assert_eq!(build(0, "11", None), Error::OrderOutOfRange(0));
    assert_eq!(build(3, "1", None), Error::ModulusTooSmall);
    assert_eq!(build(3, "11", None), Error::OrderDoesNotDivide);
    assert_eq!(build(3, "91", None), Error::CompositeModulus);
    assert_eq!(build(3, "91", Some(2)), Error::WrongRoot);
    assert!(matches!(build(2, "2^64 + 13", None), Error::TooLarge(_)));
    assert!(matches!(build(2, "7 +", None), Error::Parse(_)));
    let without_fields = Character::<1>::new(6, 7, None, |_| None);
    assert_eq!(without_fields.unwrap_err(), Error::OrderNotSupported(6));

    assert_eq!(symbol(6, &[1], &[7]).unwrap_err(), Error::OrderNotSupported(6));
    assert_eq!(symbol(1, &[1], &[7]).unwrap_err(), Error::OrderOutOfRange(1));
    assert_eq!(symbol(2, &([1], [1]), &[7]).unwrap_err(), Error::Mismatch);
    assert_eq!(symbol(2, &[1], &([7], [0])).unwrap_err(), Error::Mismatch);
}

#[test]
fn a_value_answers_without_being_revealed() {
    // 1, −1, zero, and the two bad denominators.
    let values =
        [(2, 7), (3, 7), (7, 7), (3, 0), (3, 6)].map(|(a, b)| symbol(2, &[a], &[b]).unwrap());
    let answers = |ask: fn(SecretSymbol) -> Choice| values.map(|value| ask(value).unwrap_u8());
    assert_eq!(answers(SecretSymbol::is_one), [1, 0, 0, 0, 0]);
    assert_eq!(answers(SecretSymbol::is_zero), [0, 0, 1, 0, 0]);
    assert_eq!(answers(SecretSymbol::is_valid), [1, 1, 1, 0, 0]);
    assert_eq!(values.map(|v| v.exponent().into_option()), [Some(0), Some(1), None, None, None]);
    for (i, j) in (0..5).flat_map(|i| (0..5).map(move |j| (i, j))) {
        assert_eq!(bool::from(values[i].ct_eq(&values[j])), i == j);
        let chosen = |bit: u8| SecretSymbol::conditional_select(&values[i], &values[j], bit.into());
        assert_eq!([0, 1].map(|bit| chosen(bit).reveal()), [i, j].map(|k| values[k].reveal()));
        assert_eq!(format!("{:?}", values[i]), "SecretSymbol { .. }");
    }
    let is = |k: usize, order, exponent| {
        bool::from(values[k].ct_eq(&Symbol::new(order, exponent).into()))
    };
    assert!(is(1, 2, Some(1)) && is(2, 2, None) && !is(1, 3, Some(1)));
    // A unit shares no factor, even with zero.
    assert_eq!(exponent(symbol(4, &[0], &([0], [1]))), Ok(Some(0)));
}

#[test]
fn values_multiply_invert_and_conjugate_as_the_ordinary_ones() {
    for order in [2, 3, 4, 6, 12, 127, 128] {
        let all = || (0..order.into()).map(Some).chain([None]).map(|k| Symbol::new(order, k));
        for x in all() {
            let secret = SecretSymbol::from(x);
            assert_eq!(secret.exponent().into_option(), x.exponent());
            assert_eq!(secret.inverse().into_option().map(|y| y.reveal().unwrap()), x.inverse());
            assert_eq!(secret.conjugate().reveal(), Ok(x.inverse().unwrap_or(x)));
            for y in all() {
                let mut product = secret;
                product *= y.into();
                assert_eq!(product.reveal(), Ok(x * y));
            }
        }
    }
}

#[test]
fn a_value_that_is_not_valid_stays_so() {
    let [one, minus_one, zero, by_zero, by_even] =
        [(2, 7), (3, 7), (7, 7), (3, 0), (3, 6)].map(|(a, b)| symbol(2, &[a], &[b]).unwrap());
    let cubic = symbol(3, &[2], &[7]).unwrap();
    for (bad, cause) in [
        (by_zero, Error::ZeroDenominator),
        (by_even, Error::DenominatorNotPrimeToOrder),
        (minus_one * cubic, Error::Mismatch),
        (cubic * zero, Error::Mismatch),
    ] {
        let products = [one, minus_one, zero, cubic, bad].map(|x| [x * bad, bad * x]);
        for &value in products.as_flattened().iter().chain(&[bad, bad.conjugate()]) {
            assert_eq!(value.reveal(), Err(cause.clone()));
            assert!(!bool::from(value.is_valid() | value.is_one() | value.is_zero()));
            assert!(bool::from(value.inverse().is_none() & value.exponent().is_none()));
        }
    }
}

#[test]
fn an_array_is_an_integer_and_a_pair_is_an_element() {
    let at = |a: &[IBig]| expected(4, a, &[5.into(), 6.into()]);
    let (integer, element) = (at(&[(IBig::from(1) << 64) + 2]), at(&[2.into(), 1.into()]));
    assert_ne!(integer, element);
    assert_eq!(exponent(symbol(4, &[2, 1], &([5], [6]))), integer);
    assert_eq!(exponent(symbol(4, &([2], [1]), &([5], [6]))), element);
}

#[cfg(feature = "zeroize")]
#[test]
fn secrets_can_be_wiped() {
    use zeroize::Zeroize;

    let mut secrets = (Signed::<3>::from(-5), symbol(2, &[2], &[7]).unwrap());
    secrets.zeroize();
    assert_eq!(secrets.0.0, [0; 3]);
    assert_eq!(secrets.1.reveal(), Err(Error::ZeroDenominator));
    assert!(!bool::from(secrets.1.is_valid() | secrets.1.is_one()));
}
