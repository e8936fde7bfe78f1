//! The prime powers from 17 on, against Euler's criterion in a second arithmetic.

mod descent;
mod search;

use cyclo_core::internal::Fraction;
use cyclo_methods::Denominator;
use general_lenstra::Error;
use ibig::IBig;
use testkit::{Cyclotomic, PrimeIdeal, Source, reference};

fn at_ideal(order: u32, a: &[IBig], generators: &[Vec<IBig>]) -> Result<Option<u32>, Error> {
    let a = Cyclotomic::of(order).reduce(a);
    let symbol = Denominator::new(order, generators)?.symbol(&a)?;
    if generators.len() > 1 {
        let reduced = |g: &Vec<IBig>| Fraction::integral(Cyclotomic::of(order).reduce(g));
        let ideal: Vec<_> = generators.iter().map(reduced).collect();
        assert_eq!(cyclo_methods::symbol(order, &Fraction::integral(a), &ideal)?, symbol);
    }
    Ok(symbol.exponent())
}

fn at_element(order: u32, a: &[IBig], b: &[IBig]) -> Option<u32> {
    at_ideal(order, a, &[b.to_vec()]).unwrap()
}

/// The exponent of a symbol's k-th power, for k > 0.
fn power(order: u32, symbol: Option<u32>, k: usize) -> Option<u32> {
    symbol.map(|exponent| (exponent as usize * k % order as usize) as u32)
}

/// Generators of a product of one or two prime ideals, which as a rule is not principal, and the
/// primes.
fn some_ideal(
    source: &mut Source,
    ring: &Cyclotomic,
    most: usize,
) -> (Vec<Vec<IBig>>, Vec<PrimeIdeal>) {
    let (mut generators, mut primes) = (vec![vec![IBig::from(1)]], Vec::new());
    for _ in 0..source.within(1..=2) {
        let bits = source.within(2..=most);
        let prime = source.prime_ideal(ring, bits, if bits < 24 { 4 } else { 1 });
        let own = [vec![prime.prime()], prime.factor()];
        generators = generators.iter().flat_map(|g| own.iter().map(|h| ring.mul(g, h))).collect();
        primes.push(prime);
    }
    let first = source.below(generators.len());
    generators.rotate_left(first);
    (generators, primes)
}

/// Checks the symbol at [`some_ideal`], also for a numerator in one of its primes.
fn check_ideal(source: &mut Source, order: u32, most: usize) {
    let ring = Cyclotomic::of(order);
    let (generators, primes) = some_ideal(source, ring, most);
    let mut a = source.element(ring, 100);
    if source.one_in(6) {
        a = ring.mul(&a, &primes[0].factor());
    }
    let expected = reference::product(order, primes.iter().map(|prime| prime.symbol(&a)));
    assert_eq!(at_ideal(order, &a, &generators), Ok(expected), "{a:?} at {generators:?}");
}
