//! A fixed power modulo an odd number of a few words, in Montgomery's form.

use ibig::UBig;

const WINDOW_BITS: usize = 4;

pub struct Montgomery<const L: usize> {
    modulus: [u64; L],
    /// −1/modulus modulo 2^64.
    negated_inverse: u64,
    /// 2^(128·L) modulo the modulus.
    radix_squared: [u64; L],
    /// The windows of the exponent, most significant first.
    windows: Vec<u8>,
}

/// The words of an x below 2^(64·L).
fn words<const L: usize>(x: &UBig) -> [u64; L] {
    let mut words = [[0; 8]; L];
    let bytes = x.to_le_bytes();
    words.as_flattened_mut()[..bytes.len()].copy_from_slice(&bytes);
    words.map(u64::from_le_bytes)
}

/// The low and the high word of x·y + s + t, which cannot overflow.
#[inline(always)]
fn multiply_add(x: u64, y: u64, s: u64, t: u64) -> (u64, u64) {
    let wide = u128::from(x) * u128::from(y) + u128::from(s) + u128::from(t);
    (wide as u64, (wide >> 64) as u64)
}

impl<const L: usize> Montgomery<L> {
    /// For an odd modulus below 2^(64·L) and a positive exponent.
    pub fn new(modulus: &UBig, exponent: &UBig) -> Self {
        let low = words::<L>(modulus)[0];
        // Newton's iteration doubles the three correct bits five times.
        let refine = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(low.wrapping_mul(x)));
        let window = |k: usize| (exponent >> (k * WINDOW_BITS)) % (1u8 << WINDOW_BITS);
        Self {
            modulus: words(modulus),
            negated_inverse: (0..5).fold(low, refine).wrapping_neg(),
            radix_squared: words(&((UBig::from(1u8) << (128 * L)) % modulus)),
            windows: (0..exponent.bit_len().div_ceil(WINDOW_BITS)).rev().map(window).collect(),
        }
    }

    /// x·y/2^(64·L), for factors and a result below the modulus.
    #[inline(always)]
    fn mul(&self, x: &[u64; L], y: &[u64; L]) -> [u64; L] {
        // The sum stays below twice the modulus, so one bit above its words is enough.
        let (mut sum, mut overflow) = ([0; L], 0);
        for &word in y {
            let (low, mut carry) = multiply_add(x[0], word, sum[0], 0);
            let multiple = low.wrapping_mul(self.negated_inverse);
            let mut other_carry = multiply_add(multiple, self.modulus[0], low, 0).1;
            for k in 1..L {
                let partial;
                (partial, carry) = multiply_add(x[k], word, sum[k], carry);
                (sum[k - 1], other_carry) =
                    multiply_add(multiple, self.modulus[k], partial, other_carry);
            }
            (sum[L - 1], overflow) = multiply_add(overflow, 1, carry, other_carry);
        }
        let (mut reduced, mut borrow) = (sum, false);
        for k in 0..L {
            let wide = i128::from(sum[k]) - i128::from(self.modulus[k]) - i128::from(borrow);
            (reduced[k], borrow) = (wide as u64, wide < 0);
        }
        std::array::from_fn(|k| {
            std::hint::select_unpredictable(borrow && overflow == 0, sum[k], reduced[k])
        })
    }

    /// The form of an x below the modulus. Equal forms mean equal residues.
    pub fn form(&self, x: &UBig) -> [u64; L] {
        self.mul(&words(x), &self.radix_squared)
    }

    /// The form of x to the exponent, for an x below the modulus.
    pub fn power(&self, x: &UBig) -> [u64; L] {
        let mut table = [self.form(x); 1 << WINDOW_BITS];
        for k in 2..table.len() {
            table[k] = self.mul(&table[k / 2], &table[k - k / 2]);
        }
        let mut power = table[usize::from(self.windows[0])];
        for &window in &self.windows[1..] {
            (0..WINDOW_BITS).for_each(|_| power = self.mul(&power, &power));
            if window != 0 {
                power = self.mul(&power, &table[usize::from(window)]);
            }
        }
        power
    }
}
