//! Powers and roots modulo n, characters of large order, and the Jacobi symbol.

use benches::{curves, integers};
use criterion::Criterion;
use power_residue::ibig::IBig;
use power_residue::{Character, LargeCharacter, Powers, kronecker, word};

use crate::rotate;

/// Square-and-multiply on `u128`, which the functions on words have to beat.
fn plain_power(mut base: u64, mut exponent: u64, prime: u64) -> u64 {
    let product = |x: u64, y: u64| (u128::from(x) * u128::from(y) % u128::from(prime)) as u64;
    let mut power = 1;
    while exponent > 0 {
        if exponent & 1 == 1 {
            power = product(power, base);
        }
        (base, exponent) = (product(base, base), exponent >> 1);
    }
    power
}

/// The exponent of the cubic character in the same way, which has to find its root of unity too.
fn plain_exponent(x: u64, prime: u64) -> Option<u32> {
    let root = || (2..prime).map(|g| plain_power(g, prime / 3, prime)).find(|&root| root != 1);
    match plain_power(x, prime / 3, prime) {
        0 => None,
        1 => Some(0),
        power => Some(if Some(power) == root() { 1 } else { 2 }),
    }
}

/// Primes of this size that are 1 modulo 3, each with its root of unity and a residue.
fn word_cases(bits: usize) -> Vec<[u64; 3]> {
    let case = |x: IBig| {
        let x = u64::try_from(x).unwrap();
        let start = (x >> (64 - bits) | 1 << (bits - 1)) / 3;
        let character =
            (start..).find_map(|k| Character::new(3, &(3 * k + 1).into()).ok()).unwrap();
        let [prime, root] = [character.modulus(), character.root()].map(|n| n.try_into().unwrap());
        [prime, root, x % prime]
    };
    integers(64).into_iter().map(case).collect()
}

fn words(criterion: &mut Criterion) {
    for bits in [24, 40, 63] {
        let mut measure = |name: &str, run: fn(u64, u64, u64) -> bool| {
            let name = format!("{name}-{bits}");
            rotate(criterion, "word", name, || word_cases(bits), |&[p, r, x]| run(p, r, x));
        };
        measure("plain", |p, _, x| plain_power(x, p / 3, p) == 1);
        measure("plain-exponent", |p, _, x| plain_exponent(x, p) == Some(1));
        measure("is-power", |p, _, x| word::is_power(3, x, p) == Ok(true));
        measure("exponent", |p, _, x| word::exponent(3, x, p) == Ok(Some(1)));
        measure("exponent-with-root", |p, r, x| {
            word::exponent_with_root(3, x, p, r) == Ok(Some(1))
        });
        measure("character", |p, _, x| {
            Character::new(3, &p.into()).unwrap().symbol(&x.into()).unwrap().is_one()
        });
    }
}

fn roots(criterion: &mut Criterion) {
    let (_, _, prime) = curves().into_iter().max_by(|a, b| a.2.cmp(&b.2)).unwrap();
    let powers = Powers::new(3, &prime).unwrap();
    let cubes = || integers(384).into_iter().map(|x| x.pow(3) % &prime).collect();
    rotate(criterion, "root", "prepared-3-381".into(), cubes, |x| powers.root(x));
    rotate(criterion, "root", "once-3-381".into(), cubes, |x| power_residue::root(3, x, &prime));
    rotate(criterion, "root", "test-3-381".into(), cubes, |x| powers.is_power(x));
}

fn large_orders(criterion: &mut Criterion) {
    for (order, prime, bits) in [
        ("254", "2^127 - 1", 120),
        ("2^128", "2^1023 + 98*2^128 + 1", 1016),
        ("2^31 - 1", "46*(2^31 - 1) + 1", 32),
    ] {
        let character = LargeCharacter::new(order, prime).unwrap();
        let name = order.replace(' ', "");
        rotate(criterion, "large-order", name, || integers(bits), |x| character.symbol(x));
    }
}

/// Makes a numerator from a denominator and a random number of its size.
type Numerator = fn(&IBig, &IBig) -> IBig;

fn jacobi(criterion: &mut Criterion) {
    let kinds: [(&str, Numerator); 5] = [
        ("random", |_, x| x.clone()),
        ("small", |_, x| -(x % 1000u16)),
        ("near", |b, x| b - x % u64::MAX),
        ("third", |b, x| b / 3 + x % u64::MAX),
        ("short", |_, x| x % (IBig::from(1) << 130)),
    ];
    for (bits, (kind, numerator)) in
        [256, 2048, 16384].into_iter().flat_map(|b| kinds.map(|k| (b, k)))
    {
        let pairs = || {
            let pair = |two: &[IBig]| (&two[0] | IBig::from(1), two[1].clone());
            integers(bits).chunks_exact(2).map(pair).map(|(b, x)| (numerator(&b, &x), b)).collect()
        };
        rotate(criterion, "jacobi", format!("{kind}-{bits}"), pairs, |(a, b)| kronecker(a, b));
    }
}

pub fn run(criterion: &mut Criterion) {
    words(criterion);
    roots(criterion);
    large_orders(criterion);
    jacobi(criterion);
}
