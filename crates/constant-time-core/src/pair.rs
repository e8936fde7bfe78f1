//! The long denominator f and numerator g, whose `D` coefficients are strings of 60-bit digits.

use crate::operand::Words;
use crate::sum::{BASE, DIGIT_BITS, Sum};

/// A word for each coefficient of f, and of g.
pub type Column<const D: usize> = [[i64; D]; 2];
/// The multiples of f in a new f and g, and the multiples of g in them.
pub type Matrix<const D: usize> = [Column<D>; 2];

/// The least significant digits come first. The top ones are signed, and the others in `0..BASE`,
/// except that a digit may be added to the lowest before a product, which then carries it. Above the
/// top there is one more column, for the overflow of a product.
pub struct Pair<'a, const D: usize>(&'a mut [Column<D>]);

/// The digits for an element of absolute value up to 2^`bits`. A coefficient may be 2/√3 times as
/// large as the element, and has a sign.
pub fn length_for(bits: usize) -> usize {
    (bits + 2).div_ceil(DIGIT_BITS)
}

/// The `length` digits of an integer that fits them.
pub fn digits_of(x: &dyn Words, length: usize) -> impl Iterator<Item = i64> {
    (0..length).map(move |k| {
        let (word, shift) = (k * DIGIT_BITS / 64, k * DIGIT_BITS % 64);
        let digit = (x.word(word) >> shift | x.word(word + 1) << 1 << (63 - shift)) as i64;
        if k + 1 < length { digit & (BASE - 1) } else { digit }
    })
}

/// The residue of x modulo [`BASE`] that is closest to zero.
#[inline]
pub fn centred(x: i64) -> i64 {
    x << (64 - DIGIT_BITS) >> (64 - DIGIT_BITS)
}

impl<'a, const D: usize> Pair<'a, D> {
    /// Two zeros, with room for absolute values up to 2^`bits`.
    pub fn new(room: &'a mut [i64], bits: usize) -> Self {
        let columns = &mut room.as_chunks_mut().0.as_chunks_mut().0[..=length_for(bits)];
        columns.fill([[0; D]; 2]);
        Self(columns)
    }

    #[inline]
    pub fn digits(&self) -> &[Column<D>] {
        &self.0[..self.0.len() - 1]
    }

    #[inline]
    pub fn digits_mut(&mut self) -> &mut [Column<D>] {
        let length = self.digits().len();
        &mut self.0[..length]
    }

    /// A word with the sign of the first coefficient of f.
    #[inline]
    pub fn top_of_f(&self) -> i64 {
        self.0[self.0.len() - 2][0][0]
    }

    /// Sets f (row 0) or g (row 1).
    pub fn load(&mut self, row: usize, coefficients: &[&dyn Words]) {
        let length = self.digits().len();
        for (i, &x) in coefficients.iter().enumerate() {
            self.0.iter_mut().zip(digits_of(x, length)).for_each(|(to, digit)| to[row][i] = digit);
        }
    }

    /// A word that is zero exactly if f (row 0) or g (row 1) is this digit.
    pub fn difference(&self, row: usize, digit: i64) -> i64 {
        let words = self.digits().iter().flat_map(|column| column[row]);
        words.skip(1).fold(self.0[0][row][0] ^ digit, |any, word| any | word)
    }

    /// Multiplies by a matrix, where `action` gives the integer matrix by which an entry multiplies
    /// coefficients. A division has to follow, which takes in the overflow.
    ///
    /// The two entries in a row have absolute values of at most 2^60 together, and a coefficient is
    /// at most 2/√3 times its element. Only the lowest digit of one coefficient can pass 2^60, and it
    /// stays below 2^61. So the sums stay below 3·2^120·2/√3 + 2^62 < 2^122.
    pub fn multiply(&mut self, matrix: &Matrix<D>, action: impl Fn([i64; D]) -> [[i64; D]; D]) {
        let actions = matrix.map(|column| column.map(&action));
        let mut sums = [[Sum::ZERO; D]; 2];
        for column in self.digits_mut() {
            let old = *column;
            for row in 0..2 {
                for i in 0..D {
                    let sum = &mut sums[row][i];
                    for (action, x) in actions.iter().zip(old) {
                        for j in 0..D {
                            *sum = sum.plus_product(action[row][i][j], x[j]);
                        }
                    }
                    column[row][i] = sum.take_digit();
                }
            }
        }
        self.0[self.0.len() - 1] = sums.map(|row| row.map(Sum::word));
    }

    /// Divides a product by [`BASE`], which it is a multiple of.
    pub fn drop_digit(&mut self) {
        debug_assert_eq!(self.0[0], [[0; D]; 2]);
        self.0.copy_within(1.., 0);
    }
}
