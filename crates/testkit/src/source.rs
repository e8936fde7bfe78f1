//! Seeds, and the choices that are drawn from them.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

use num_bigint::BigInt;
use num_traits::Zero;

/// The seed of this run: 0, unless `TESTKIT_SEED` gives another, as the soak does.
pub(crate) static RUN_SEED: LazyLock<u64> = LazyLock::new(|| {
    let Ok(text) = std::env::var("TESTKIT_SEED") else {
        return 0;
    };
    text.parse().expect("TESTKIT_SEED is a number below 2^64")
});

/// Runs a property on `cases` sources. The label, such as an order, sets their seeds apart from
/// those of other labels, and is printed if the property panics.
pub fn check(label: impl Display, cases: u32, mut property: impl FnMut(&mut Source)) {
    struct Replay<'a>(&'a str, u32);

    impl Drop for Replay<'_> {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!(
                    "case {} of \"{}\" fails with TESTKIT_SEED={}",
                    self.1, self.0, *RUN_SEED
                );
            }
        }
    }

    let label = label.to_string();
    let seed = label.bytes().fold(*RUN_SEED, |seed, byte| Source::new(seed).word() ^ byte as u64);
    let mut seeds = Source::new(seed);
    for case in 0..cases {
        let _replay = Replay(&label, case);
        property(&mut Source::new(seeds.word()));
    }
    count("cases", cases.into());
}

/// Adds to a named total that the soak reports, such as how often a fallback was needed.
pub fn count(name: impl Display, amount: u64) {
    if *RUN_SEED != 0 {
        println!("\ntestkit count {amount} {name}");
    }
}

/// A seeded source of operands. The same seed gives the same operands on every platform.
#[derive(Clone, Debug)]
pub struct Source {
    state: u64,
}

impl Source {
    /// The source of a seed. Tests get theirs from [`check`], so that the soak can vary them.
    pub fn new(seed: u64) -> Self {
        Self { state: seed }
    }

    /// A uniform word, by Steele, Lea and Flood's SplitMix64.
    pub fn word(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let x = (self.state ^ self.state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        x ^ x >> 31
    }

    pub(crate) fn random_bits(&mut self, bits: usize) -> BigInt {
        let words = bits.div_ceil(64);
        (0..words).fold(BigInt::zero(), |x, _| (x << 64u8) + self.word()) >> (64 * words - bits)
    }

    /// A uniform number below a positive bound.
    pub fn below(&mut self, bound: usize) -> usize {
        (self.word() % bound as u64) as usize
    }

    /// A uniform number in a range.
    pub fn within(&mut self, range: RangeInclusive<usize>) -> usize {
        range.start() + self.below(range.end() - range.start() + 1)
    }

    /// True once in `n` times.
    pub fn one_in(&mut self, n: usize) -> bool {
        self.below(n) == 0
    }

    /// One of the choices.
    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    /// A number of bits from 0 to `most`, usually on or beside a multiple of a word or of a digit.
    pub fn size(&mut self, most: usize) -> usize {
        // Words and half words, the descent's digits, a float's mantissa, and Lehmer's leading bits.
        let width = self.pick(&[64, 64, 64, 32, 24, 24, 16, 52, 62, 1]);
        let widths = most / width;
        if widths == 0 || self.one_in(8) {
            let most = self.pick(&[most, most.min(8)]);
            return self.within(0..=most);
        }
        let widths = self.pick(&[widths, widths.min(4)]);
        let border = width * self.within(1..=widths);
        (border + self.pick(&[0, 1, 1, 2, 2, 2, 3, 3, 4])).saturating_sub(2).min(most)
    }
}
