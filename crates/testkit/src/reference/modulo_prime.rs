//! Polynomials modulo a prime.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

/// x·y as polynomials.
pub(super) fn multiply(x: &[BigInt], y: &[BigInt]) -> Vec<BigInt> {
    let mut product = vec![BigInt::zero(); x.len() + y.len()];
    for (i, a) in x.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
        for (j, b) in y.iter().enumerate().filter(|(_, b)| !b.is_zero()) {
            product[i + j] += a * b;
        }
    }
    product
}

/// Results have reduced coefficients and no leading zero. Every divisor is monic.
#[derive(Clone, Copy, Debug)]
pub struct ModuloPrime<'a>(pub &'a BigInt);

impl ModuloPrime<'_> {
    /// x modulo the prime.
    pub fn reduce(self, x: &[BigInt]) -> Vec<BigInt> {
        let mut x: Vec<BigInt> = x.iter().map(|c| c.mod_floor(self.0)).collect();
        while x.pop_if(|c| c.is_zero()).is_some() {}
        x
    }

    /// x modulo the divisor.
    pub fn remainder(self, x: &[BigInt], divisor: &[BigInt]) -> Vec<BigInt> {
        let mut x = self.reduce(x);
        while x.len() >= divisor.len() {
            let leading = x.pop().expect("a divisor is not empty").mod_floor(self.0);
            let shift = x.len() + 1 - divisor.len();
            x[shift..].iter_mut().zip(divisor).for_each(|(target, c)| *target -= &leading * c);
        }
        self.reduce(&x)
    }

    /// The monic gcd.
    pub fn gcd(self, x: &[BigInt], divisor: &[BigInt]) -> Vec<BigInt> {
        let remainder = self.remainder(x, divisor);
        let Some(leading) = remainder.last() else {
            return self.reduce(divisor);
        };
        let inverse = leading.modinv(self.0).expect("the modulus is prime");
        self.gcd(divisor, &self.reduce(&multiply(&remainder, &[inverse])))
    }

    /// x·y modulo the divisor.
    pub fn mul(self, x: &[BigInt], y: &[BigInt], divisor: &[BigInt]) -> Vec<BigInt> {
        self.remainder(&multiply(x, y), divisor)
    }

    /// x^`exponent` modulo the divisor.
    pub fn pow(self, x: &[BigInt], exponent: &BigInt, divisor: &[BigInt]) -> Vec<BigInt> {
        let x = self.remainder(x, divisor);
        if let [constant] = &x[..] {
            return self.reduce(&[constant.modpow(exponent, self.0)]);
        }
        // Only small primes come with a high degree, where words save most of the time.
        let Ok(prime) = u32::try_from(self.0) else {
            let mul = |x: &Vec<BigInt>, y: &Vec<BigInt>| self.mul(x, y, divisor);
            return power(&x, exponent, vec![BigInt::one()], mul);
        };
        let words = |x: &[BigInt]| -> Vec<u64> {
            self.reduce(x).iter().map(|c| c.try_into().expect("a residue")).collect()
        };
        let divisor = words(divisor);
        let mul = |x: &Vec<u64>, y: &Vec<u64>| mul_in_words(x, y, &divisor, prime.into());
        let power = power(&words(&x), exponent, vec![1], mul);
        self.reduce(&power.into_iter().map(BigInt::from).collect::<Vec<_>>())
    }
}

fn power<T>(x: &T, exponent: &BigInt, one: T, mul: impl Fn(&T, &T) -> T) -> T {
    (0..exponent.bits()).rfold(one, |power, bit| {
        let square = mul(&power, &power);
        if exponent.bit(bit) { mul(&square, x) } else { square }
    })
}

/// x·y modulo a monic polynomial and a prime below 2^32.
fn mul_in_words(x: &[u64], y: &[u64], divisor: &[u64], prime: u64) -> Vec<u64> {
    let mut sums = vec![0u128; x.len() + y.len()];
    let add_multiple = |sums: &mut [u128], factor: u64, row: &[u64]| {
        sums.iter_mut().zip(row).for_each(|(sum, c)| *sum += u128::from(factor * c));
    };
    for (shift, &factor) in x.iter().enumerate() {
        add_multiple(&mut sums[shift..], factor, y);
    }
    let residue = |sum: u128| (sum % u128::from(prime)) as u64;
    while sums.len() >= divisor.len() {
        let leading = residue(sums.pop().expect("a divisor is not empty"));
        let shift = sums.len() + 1 - divisor.len();
        add_multiple(&mut sums[shift..], prime - leading, divisor);
    }
    sums.into_iter().map(residue).collect()
}
