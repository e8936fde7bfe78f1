//! Powers modulo a prime below 2^64, for sieves and searches that change the prime on every call.
//!
//! Nothing is prepared or allocated, and **the caller vouches that the modulus is prime**. For a
//! composite the result means nothing, although no call panics or hangs. The time is variable.
//!
//! ```
//! use power_residue::word;
//!
//! // The primes modulo which 2 is a cube, although not every residue is.
//! let primes = [7, 13, 19, 31, 37, 43].into_iter();
//! assert!(primes.filter(|&p| word::is_power(3, 2, p) == Ok(true)).eq([31, 43]));
//! assert_eq!(word::exponent(3, 3, 31)?, Some(1));
//! # Ok::<(), power_residue::Error>(())
//! ```

use core::hint::select_unpredictable;

use cyclo_core::Error;
use integer_core::{WordModulus, small_gcd};

use crate::LargeCharacter;

/// Up to this order, an exponent is found by going through the powers of the root.
const SCANNED_ORDER: u32 = 1 << 12;

#[inline]
fn ring(prime: u64) -> Result<WordModulus, Error> {
    if prime % 2 == 1 && prime > 1 { Ok(WordModulus::new(prime)) } else { Err(Error::NotPrime) }
}

/// Whether y^`order` ≡ x has a solution modulo the prime, for any order from 1 on. 0 is a power.
///
/// # Errors
/// [`Error::NotPositive`] for the order 0. [`Error::NotPrime`] for 0, 1 and even numbers above 2.
#[inline]
pub fn is_power(order: u64, x: u64, prime: u64) -> Result<bool, Error> {
    if order == 0 {
        return Err(Error::NotPositive);
    }
    if prime == 2 {
        return Ok(true);
    }
    let (ring, units) = (ring(prime)?, prime - 1);
    let count = match units % order {
        0 => units / order,
        remainder => units / small_gcd(order, remainder),
    };
    let x = ring.form(x);
    Ok(x == 0 || count == units || ring.power(x, count) == ring.one())
}

/// The k in `0..order` with x^((p − 1)/m) ≡ r^k, or `None` if the prime p divides x.
///
/// The root r is that of [`Character::new`](crate::Character::new), so k is the exponent of its
/// value. An order above 4096 builds the tables of a [`LargeCharacter`], and so does allocate.
///
/// # Errors
/// [`Error::NotPositive`] for the order 0, and [`Error::OrderDoesNotDivide`]. [`Error::NotPrime`] if a
/// composite happens to show itself.
#[inline]
pub fn exponent(order: u32, x: u64, prime: u64) -> Result<Option<u32>, Error> {
    exponent_at(order, x, prime, None)
}

/// The [`exponent`] for a given root of order m.
///
/// # Errors
/// [`Error::WrongRoot`], and those of [`exponent`].
#[inline]
pub fn exponent_with_root(order: u32, x: u64, prime: u64, root: u64) -> Result<Option<u32>, Error> {
    exponent_at(order, x, prime, Some(root))
}

#[inline]
fn exponent_at(order: u32, x: u64, prime: u64, root: Option<u64>) -> Result<Option<u32>, Error> {
    let units = prime.checked_sub(1).ok_or(Error::NotPrime)?;
    if units.checked_rem(order.into()).ok_or(Error::NotPositive)? != 0 {
        return Err(Error::OrderDoesNotDivide);
    }
    if order == 1 || order > SCANNED_ORDER {
        return exponent_without_scan(order, x, prime, root);
    }
    let (ring, count) = (ring(prime)?, units / u64::from(order));
    let (one, x) = (ring.one(), ring.form(x));
    let (power, root) = match root.map(|root| ring.form(root)) {
        Some(root) if ring.power(root, order.into()) == one && ring.has_order(root, order) => {
            (ring.power(x, count), Some(root))
        }
        Some(_) => return Err(Error::WrongRoot),
        None if order == 2 => (ring.power(x, count), Some(prime - one)),
        None => {
            // The root mostly comes from 2 or 3, whose powers cost little beside that of x.
            let [power, roots @ ..] = beside_two_and_three(ring, x, count);
            if power == one {
                return Ok(Some(0));
            }
            let root = roots.into_iter().find(|&root| ring.has_order(root, order));
            (power, root.or_else(|| ring.root_of_unity(order, 5)))
        }
    };
    if x == 0 {
        return Ok(None);
    }
    let root = root.ok_or(Error::NotPrime)?;
    let powers = core::iter::successors(Some(one), |&earlier| Some(ring.product(earlier, root)));
    let found = (0..order).zip(powers).find(|&(_, candidate)| candidate == power);
    found.map(|(k, _)| Some(k)).ok_or(Error::NotPrime)
}

/// The forms of x, 2 and 3 to a positive power. The last two go from the top bit down, where a
/// product with the base is only a sum.
#[inline]
fn beside_two_and_three(ring: WordModulus, mut x: u64, exponent: u64) -> [u64; 3] {
    let ([mut power, mut two, mut three], top) = ([ring.one(); 3], exponent.ilog2());
    for bit in 0..=top {
        let [low, high] = [bit, top - bit].map(|k| exponent >> k & 1 == 1);
        power = select_unpredictable(low, ring.product(power, x), power);
        [x, two, three] = [x, two, three].map(|y| ring.product(y, y));
        two = select_unpredictable(high, ring.sum(two, two), two);
        three = select_unpredictable(high, ring.sum(ring.sum(three, three), three), three);
    }
    [power, two, three]
}

#[cold]
fn exponent_without_scan(
    order: u32,
    x: u64,
    prime: u64,
    root: Option<u64>,
) -> Result<Option<u32>, Error> {
    let character = match root {
        Some(root) if order == 1 && root % prime != 1 => return Err(Error::WrongRoot),
        _ if order == 1 => return Ok((!x.is_multiple_of(prime)).then_some(0)),
        Some(root) => LargeCharacter::with_root(order, prime, root)?,
        None => LargeCharacter::new(order, prime)?,
    };
    Ok(character.symbol(x)?.exponent().and_then(|k| k.try_into().ok()))
}
