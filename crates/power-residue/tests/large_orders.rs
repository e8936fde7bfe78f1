//! Characters of large order, those on words, and split primes, against Euler's criterion.

use power_residue::ibig::IBig;
use power_residue::{Error, LargeCharacter, parse_integer, word};
use testkit::{check, reference};

/// The first prime k·m + 1 from about `start`·m on.
fn prime_for(order: &IBig, start: IBig) -> IBig {
    (0u32..).map(|k| (&start + k) * order + 1).find(reference::is_prime).unwrap()
}

fn assert_is_eulers_criterion(character: &LargeCharacter, values: &[IBig]) {
    let (order, prime) = (character.order(), character.modulus());
    for (x, symbol) in values.iter().zip(character.symbols(values).unwrap()) {
        let power = symbol.exponent().map(|k| reference::power_modulo(character.root(), k, prime));
        let expected = reference::power_modulo(x, &(prime / order), prime);
        assert_eq!(power.unwrap_or_default(), expected, "{character:?} at {x}");
        assert!(symbol.exponent().is_none_or(|k| IBig::from(0) <= *k && k < order));
        assert_eq!(character.symbol(x), Ok(symbol));
    }
}

#[test]
fn smooth_orders_agree_with_eulers_criterion() {
    check("smooth orders", 60, |source| {
        let (mut order, mut primes) = (IBig::from(1), Vec::new());
        for _ in 0..source.within(1..=4) {
            let prime = source.pick(&[2u32, 2, 3, 5, 17, 127, 257, 4093, 4099, 65_537, 1_000_003]);
            order *= IBig::from(prime).pow(source.within(1..=60 / prime.ilog2() as usize));
            primes.push(prime);
        }
        let bits = source.size(130);
        let prime = prime_for(&order, source.positive(bits));
        let power = |x: &IBig, exponent: IBig| reference::power_modulo(x, &exponent, &prime);
        let mut roots = (2..).map(|g| power(&IBig::from(g), &prime / &order));
        let root = roots.find(|r| primes.iter().all(|q| power(r, &order / q) != 1.into())).unwrap();

        let character = LargeCharacter::new(&order, &prime).unwrap();
        assert_eq!(character.root(), &root);
        let values: Vec<_> = (0..source.below(11)).map(|_| source.numerator_for(&prime)).collect();
        assert_is_eulers_criterion(&character, &values);
        let inverse = power(&root, &order - 1) - &prime;
        assert_is_eulers_criterion(
            &LargeCharacter::with_root(order, &prime, inverse).unwrap(),
            &values,
        );
    });
}

#[test]
fn the_largest_primes_and_powers_work() {
    for order in ["4294967291*4294967279*4294967231", "4294967291^3", "2^1024"] {
        let order = parse_integer(order).unwrap();
        let character = LargeCharacter::new(&order, prime_for(&order, 1.into())).unwrap();
        assert_is_eulers_criterion(&character, &[0, 1, -1, 1_000_003].map(IBig::from));
    }
}

#[test]
fn values_print_as_symbols_do() {
    let print = |order, x| LargeCharacter::new(order, 947).unwrap().symbol(x).unwrap().to_string();
    assert_eq!([0, 1, 2, 8].map(|x| print(473, x)), ["0", "1", "z", "z^3"]);
    assert_eq!(print(2, -1), "-1");
    let symbol = LargeCharacter::new(473, 947).unwrap().symbol(8).unwrap();
    assert_eq!(format!("{symbol:>5}"), "  z^3");
    assert!(!symbol.is_one() && !symbol.is_zero() && *symbol.order() == 473.into());
}

#[test]
fn bad_orders_moduli_and_roots_get_their_own_errors() {
    let error = |order, modulus| LargeCharacter::new(order, modulus).unwrap_err();
    assert_eq!((error(0, 7), error(1, 7)), (Error::NotPositive, Error::OrderOutOfRange(1)));
    assert_eq!(
        (error(200, 1), error(200, 947)),
        (Error::ModulusTooSmall, Error::OrderDoesNotDivide)
    );
    assert_eq!(error(200, 201), Error::NotPrime);
    for root in [0, 1, 2, 4i64.pow(11)] {
        assert_eq!(LargeCharacter::with_root(473, 947, root).unwrap_err(), Error::WrongRoot);
    }
    for order in ["2^32 + 15", "6*(2^61 - 1)*(2^89 - 1)"].map(|text| parse_integer(text).unwrap()) {
        let prime = prime_for(&order, 1.into());
        assert_eq!(LargeCharacter::new(order, prime).unwrap_err(), Error::OrderNotSmooth);
    }
}

#[test]
fn exponents_on_words_agree_with_eulers_criterion() {
    check("words", 1500, |source| {
        let order = source.pick(&[2, 3, 3, 4, 4, 5, 6, 8, 12, 30, 127, 210, 4096, 4097]);
        let start = source.word() >> source.pick(&[0, 0, 1, 31, 32, 50, 63]);
        let prime =
            prime_for(&order.into(), (start.min(u64::MAX - (1 << 24)) / u64::from(order)).into());
        let (root, x) = (reference::root_of_unity(order, &prime), source.word());
        let [p, r] = [&prime, &root].map(|n| u64::try_from(n).unwrap());
        let x = source.pick(&[x, x, x, 0, p, p - 1, 2, 3]);
        let case = format!("order {order}, {x} mod {p}");
        let found = word::exponent(order, x, p).unwrap();
        let power = found.map(|k| reference::power_modulo(&root, &k.into(), &prime));
        let expected = reference::power_modulo(&x.into(), &(&prime / order), &prime);
        assert_eq!(power.unwrap_or_default(), expected, "{case}");
        assert_eq!(word::exponent_with_root(order, x, p, r), Ok(found), "{case}");
        assert_eq!(word::is_power(order.into(), x, p), Ok(found.unwrap_or(0) == 0), "{case}");
    });
}

#[test]
fn words_that_are_no_primes_end_without_a_panic() {
    for (order, n) in
        (0..8).flat_map(|order| (0..120).chain([561, u64::MAX]).map(move |n| (order, n)))
    {
        if let Ok(Some(exponent)) = word::exponent(order, 5, n) {
            assert!(exponent < order);
        }
    }
    assert_eq!(word::exponent(0, 2, 7), Err(Error::NotPositive));
    assert_eq!(word::exponent(4, 2, 7), Err(Error::OrderDoesNotDivide));
    assert_eq!(word::exponent(3, 2, 4), Err(Error::NotPrime));
    assert_eq!((word::exponent(1, 3, 2), word::exponent(1, 14, 7)), (Ok(Some(0)), Ok(None)));
    for (order, root) in [(1, 2), (3, 0), (3, 1), (3, 3), (6, 2)] {
        assert_eq!(word::exponent_with_root(order, 2, 7, root), Err(Error::WrongRoot));
    }
}

#[cfg(feature = "general-lenstra")]
#[test]
fn a_split_prime_is_the_norm_of_its_generator() {
    use power_residue::split;

    check("split", 60, |source| {
        let (order, bits) = (source.pick(&[3, 4, 5, 7, 8, 11]), source.within(8..=270));
        let prime = source.prime(bits, order);
        let generator = split(order, &prime).unwrap();
        let (coefficients, root) = (generator.numerator(), reference::root_of_unity(order, &prime));
        assert_eq!(testkit::Cyclotomic::of(order).norm(coefficients), prime);
        assert_eq!(reference::evaluate(coefficients, &root, &prime), 0.into());
    });
    assert_eq!(split(3, 91), Err(Error::NotPrime));
    assert_eq!(split(3, 5), Err(Error::OrderDoesNotDivide));
    assert_eq!(split(6, 7), Err(Error::OrderNotSupported(6)));
}
