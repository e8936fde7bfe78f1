//! Pollard's rho method, with Brent's search for the cycle.

use ibig::IBig;

use crate::{Field, Integer, Montgomery, from_limbs, gcd, interrupt};

/// The differences that are multiplied together for one gcd.
const BATCH: usize = 256;

/// A proper divisor of an odd composite n, if one shows within `steps`, which it counts down. A prime
/// p takes about 2·√p steps, and more than k·√p with a probability below exp(−k²/32).
pub fn rho_divisor(n: &IBig, steps: &mut usize) -> Option<IBig> {
    let ring = Montgomery::new(n);
    let common = |form: &[u64]| Some(gcd(&from_limbs(form).into(), n)).filter(|g| !g.is_one());
    // A walk that closes modulo all primes at once tells nothing. The next has another constant.
    'walks: for constant in 1u64.. {
        let constant = ring.form(&constant.into());
        let (mut walker, mut difference) = (constant.clone(), constant.clone());
        // The anchor moves up to the walker at every power of two.
        for length in (4..).map(|bits| 1usize << bits) {
            let anchor = walker.clone();
            let step = |walker: &mut [u64], difference: &mut [u64]| {
                ring.square(walker);
                ring.add(walker, &constant);
                difference.copy_from_slice(walker);
                ring.subtract(difference, &anchor);
            };
            let batch = length.min(BATCH);
            for _ in 0..length / batch {
                *steps = steps.checked_sub(batch)?;
                interrupt::poll();

                let (mut replay, mut product) = (walker.clone(), ring.one().to_vec());
                for _ in 0..batch {
                    step(&mut walker, &mut difference);
                    ring.multiply(&mut product, &difference);
                }
                if common(&product).is_some() {
                    let first = (0..batch).find_map(|_| {
                        step(&mut replay, &mut difference);
                        common(&difference)
                    });
                    match first.filter(|divisor| divisor != n) {
                        None => continue 'walks,
                        found => return found,
                    }
                }
            }
        }
    }
    None
}
