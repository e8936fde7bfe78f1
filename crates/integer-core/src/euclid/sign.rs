//! The sign of a Jacobi symbol along Euclid's algorithm, from the quotients modulo 4 alone. The rule
//! is Schönhage's.

/// What is known of a pair (a, b) of non-negative integers, of which an odd one is the denominator:
/// a and b modulo 4, which of them that is, and the sign so far.
#[derive(Clone, Copy, Debug)]
pub struct Sign(u8);

const NEGATIVE: u8 = 1 << 4;
const OVER_A: u8 = 1 << 5;

/// The state after (a, b) becomes (b, a − q·b).
const fn after(state: u8, q: u8) -> u8 {
    let (a, b) = (state & 3, state >> 2 & 3);
    let (flips, over_b) = if state & OVER_A == 0 {
        // The numerator changes by a multiple of the denominator.
        (false, true)
    } else if b % 2 == 1 {
        // Reciprocity makes b the denominator first.
        (a == 3 && b == 3, true)
    } else {
        // The denominator falls by an even b, q times. That changes nothing if 4 divides b, and
        // otherwise flips the sign each time that it falls from 3 modulo 4.
        (b == 2 && (q + a / 2) / 2 % 2 == 1, false)
    };
    let sign = (state & NEGATIVE) ^ if flips { NEGATIVE } else { 0 };
    b | (a.wrapping_sub(q * b) & 3) << 2 | sign | if over_b { OVER_A } else { 0 }
}

/// [`after`], for each state and each q modulo 4.
static TABLE: [[u8; 4]; 64] = {
    let (mut table, mut k) = ([[0; 4]; 64], 0);
    while k < 256 {
        table[k / 4][k % 4] = after((k / 4) as u8, (k % 4) as u8);
        k += 1;
    }
    table
};

impl Sign {
    /// For (a/b), from the lowest limbs. It means nothing if b is even.
    pub fn new(a: u64, b: u64) -> Self {
        Self((a & 3 | (b & 3) << 2) as u8)
    }

    /// Follows the step to (b, a − q·b), which must not be negative.
    #[inline(always)]
    pub fn step(&mut self, quotient: u64) {
        self.0 = TABLE[usize::from(self.0 % 64)][(quotient % 4) as usize];
    }

    /// Whether the symbol is −1, once the pair is (1, 0).
    pub fn is_negative(self) -> bool {
        self.0 & NEGATIVE != 0
    }
}
