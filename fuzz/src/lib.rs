//! From a fuzzer's bytes to operands. Every string of bytes gives some.

use power_residue::ibig::IBig;
use testkit::num_bigint::Sign;
use testkit::{BigInt, Cyclotomic, ibig};

/// The bytes that are left. Past their end it reads zeros.
pub struct Input<'a>(pub &'a [u8]);

impl Input<'_> {
    pub fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    /// An integer of up to `most` bytes. It is read as pieces that are either literal or a run of one
    /// byte, so that a small change of the input makes or moves a long run of equal bits.
    pub fn integer(&mut self, most: usize) -> IBig {
        let (head, mut bytes) = (self.byte(), Vec::new());
        for _ in 0..head / 2 % 8 {
            let piece = self.byte();
            let length = usize::from(piece / 2).min(most - bytes.len());
            if piece % 2 == 0 {
                bytes.extend(std::iter::repeat_n(self.byte(), length));
            } else {
                bytes.extend((0..length.min(self.0.len())).map(|_| self.byte()));
            }
        }
        ibig(&BigInt::from_bytes_le(if head % 2 == 0 { Sign::Plus } else { Sign::Minus }, &bytes))
    }

    /// An element with up to `most` bytes in all.
    pub fn element(&mut self, ring: &Cyclotomic, most: usize) -> Vec<IBig> {
        let terms = usize::from(self.byte()) % ring.degree() + 1;
        (0..terms).map(|_| self.integer((most / ring.degree()).max(1))).collect()
    }
}
