//! Sums of products of polynomials by a Fourier transform in doubles.
//!
//! Each coefficient is cut into signed digits, and gets a slot of its own in one long sequence
//! (Kronecker's substitution). The convolution of two such sequences holds the coefficients of the
//! product, slot by slot. The digits are so short that rounding should not reach 1/2. The guarantee is
//! a check of each result modulo a prime: one that fails is not used, and stops a debug build.

use core::cell::RefCell;

use ibig::IBig;
use realfft::num_complex::Complex;
use realfft::{ComplexToReal, RealFftPlanner, RealToComplex};

use super::Line;
use crate::limbs::with_limbs;
use crate::prelude::*;
use crate::{Integer, from_limbs, height, interrupt, to_limbs};

/// The longest sequence. It and its spectrum take 64 MB.
const MOST_POINTS: usize = 1 << 22;
/// A thread keeps its tables for sequences of up to this length.
const KEPT_POINTS: usize = 1 << 18;
/// The prime of the check, and the point at which it evaluates a polynomial.
const CHECK_PRIME: u64 = u64::MAX - 58;
const CHECK_POINT: u128 = 0x9e37_79b9_7f4a_7c15;

/// The most terms, and the most bits in a coefficient, among some polynomials.
#[derive(Clone, Copy)]
struct Extent {
    terms: usize,
    bits: usize,
}

impl Extent {
    fn of<const K: usize>(lines: &[Line<'_, K>]) -> Self {
        let all = || lines.as_flattened().iter();
        let (terms, bits) = (all().map(|x| x.len()).max(), all().map(|x| height(x)).max());
        Self { terms: terms.unwrap_or(0), bits: bits.unwrap_or(0) }
    }

    /// The digits in a coefficient. The last one takes a carry.
    fn digits(self, digit_bits: usize) -> usize {
        self.bits / digit_bits + 1
    }
}

/// How polynomials become sequences.
struct Layout {
    digit_bits: usize,
    /// The points for one coefficient.
    slot: usize,
    /// The coefficients of a result.
    terms: usize,
    points: usize,
}

impl Layout {
    /// For sums of `count` products.
    ///
    /// A convolution of length N by transforms of radix 2 is off by less than 13·log₂N·2^−53·‖x‖·‖y‖ in
    /// each entry (Percival, *Rapid multiplication modulo the sum and difference of highly composite
    /// numbers*). Ours have other radices too, so this is only an estimate, taken with 16 for 13.
    /// Here 16·log₂N is at most 352, and a sequence of n digits of b bits has the length
    /// ‖x‖ ≤ √n·2^(b − 1). The digits are the longest that keep the sum below 1/2.
    fn new(x: Extent, y: Extent, count: usize) -> Option<Self> {
        let is_short = |&b: &usize| {
            let [m, n] = [x, y].map(|side| side.terms as u128 * side.digits(b) as u128);
            (352 * count as u128 * ((m * n).isqrt() + 1)) << (2 * b - 2) <= 1 << 52
        };
        let digit_bits = (8..=20).rfind(is_short)?;
        let (slot, terms) =
            (x.digits(digit_bits) + y.digits(digit_bits), (x.terms + y.terms).checked_sub(1)?);
        let least = slot.checked_mul(terms).filter(|&least| least <= MOST_POINTS)?.max(64);
        // 4, 5, 6 or 7 times a power of two.
        let points = least.next_multiple_of(1 << (least.ilog2() - 2));
        Some(Self { digit_bits, slot, terms, points })
    }

    fn spectrum(
        &self,
        x: &[IBig],
        plan: &dyn RealToComplex<f64>,
        room: &mut Room,
    ) -> Vec<Complex<f64>> {
        interrupt::poll();
        room.sequence.fill(0.0);
        let (bits, half) = (self.digit_bits, 1i64 << (self.digit_bits - 1));
        for (c, slot) in x.iter().zip(room.sequence.chunks_mut(self.slot)) {
            let (mut limbs, sign, mut carry) =
                (to_limbs(c), if c.is_negative() { -1 } else { 1 }, 0);
            limbs.extend([0; 2]);
            for (k, point) in slot[..c.bits() / bits + 1].iter_mut().enumerate() {
                let (limb, shift) = (k * bits / 64, k * bits % 64);
                let window = (u128::from(limbs[limb + 1]) << 64 | u128::from(limbs[limb])) >> shift;
                let digit = (window as i64 & (2 * half - 1)) + carry;
                carry = i64::from(digit > half);
                *point = (sign * (digit - (carry << bits))) as f64;
            }
        }
        let mut spectrum = plan.make_output_vec();
        plan.process_with_scratch(&mut room.sequence, &mut spectrum, &mut room.scratch)
            .expect("the planned lengths");
        spectrum
    }

    /// The polynomial with this spectrum, which is overwritten.
    fn polynomial(
        &self,
        spectrum: &mut [Complex<f64>],
        plan: &dyn ComplexToReal<f64>,
        room: &mut Room,
    ) -> Option<Vec<IBig>> {
        interrupt::poll();
        plan.process_with_scratch(spectrum, &mut room.sequence, &mut room.scratch).ok()?;
        // Doubles near 1.5·2^52 are one apart, so a sum with it holds the nearest integer in its bits.
        let (scale, shift, bits) = (1.0 / self.points as f64, (3u64 << 51) as f64, self.digit_bits);
        let coefficient = |slot: &[f64]| {
            let (mut limbs, mut carry) = (vec![0u64; self.slot * bits / 64 + 2], 0i64);
            let (mut pending, mut filled, mut limb) = (0u64, 0, 0);
            for point in slot {
                carry += (point * scale + shift).to_bits() as i64 - shift.to_bits() as i64;
                let digit = carry as u64 & ((1 << bits) - 1);
                (pending, filled, carry) =
                    (pending | digit << filled, filled + bits, carry >> bits);
                if filled >= 64 {
                    limbs[limb] = pending;
                    (pending, filled, limb) =
                        (digit >> (bits + 64 - filled), filled - 64, limb + 1);
                }
            }
            limbs[limb] = pending;
            IBig::from(from_limbs(&limbs)) + (IBig::from(carry) << (self.slot * bits))
        };
        Some(room.sequence.chunks(self.slot).take(self.terms).map(coefficient).collect())
    }
}

struct Room {
    sequence: Vec<f64>,
    scratch: Vec<Complex<f64>>,
}

/// The products of the rows and the columns, unless those term by term would take less time.
pub fn if_faster<const K: usize>(
    rows: &[Line<'_, K>],
    columns: &[Line<'_, K>],
) -> Option<Vec<Vec<IBig>>> {
    let layout = Layout::new(Extent::of(rows), Extent::of(columns), K)?;
    // Both are rough nanoseconds.
    let term_by_term = |x: &[IBig], y: &[IBig]| {
        let [x, y] = [x, y].map(|z| {
            let count = z.iter().filter(|c| !c.is_zero()).count() as u64;
            (count, z.iter().map(|c| c.bits() as u64).sum::<u64>() / (64 * count).max(1) + 1)
        });
        let (short, long) = (x.1.min(y.1), x.1.max(y.1));
        x.0 * y.0 * (80 + long * short.min(6 * short.isqrt()) * 3 / 2)
    };
    let pairs =
        rows.iter().flat_map(|row| columns.iter().flat_map(move |column| row.iter().zip(column)));
    let transforms = K * (rows.len() + columns.len()) + rows.len() * columns.len();
    let cost = transforms as u64 * (5 * layout.points as u64 + 100 * layout.terms as u64);
    if pairs.map(|(x, y)| term_by_term(x, y)).sum::<u64>() <= cost {
        return None;
    }
    let found = products(&layout, rows, columns);
    debug_assert!(found.is_some(), "a product by transforms has failed its check");
    found
}

fn products<const K: usize>(
    layout: &Layout,
    rows: &[Line<'_, K>],
    columns: &[Line<'_, K>],
) -> Option<Vec<Vec<IBig>>> {
    std::thread_local! {
        static PLANNER: RefCell<RealFftPlanner<f64>> = RefCell::new(RealFftPlanner::new());
    }
    let plan = |planner: &mut RealFftPlanner<f64>| {
        (planner.plan_fft_forward(layout.points), planner.plan_fft_inverse(layout.points))
    };
    let kept = (layout.points <= KEPT_POINTS)
        .then(|| PLANNER.try_with(|kept| plan(&mut kept.borrow_mut())).ok());
    let (forward, inverse) = kept.flatten().unwrap_or_else(|| plan(&mut RealFftPlanner::new()));
    let scratch =
        vec![Complex::default(); forward.get_scratch_len().max(inverse.get_scratch_len())];
    let room = &mut Room { sequence: forward.make_input_vec(), scratch };

    let transformed = |line: &Line<'_, K>, room: &mut Room| {
        line.map(|x| (layout.spectrum(x, &*forward, room), residue(x)))
    };
    let rows: Vec<_> = rows.iter().map(|row| transformed(row, room)).collect();
    let (mut sum, mut all) = (forward.make_output_vec(), Vec::new());
    for column in columns {
        let column = transformed(column, room);
        for row in &rows {
            let mut expected = 0;
            sum.fill(Complex::default());
            for ((x, x_residue), (y, y_residue)) in row.iter().zip(&column) {
                sum.iter_mut().zip(x.iter().zip(y)).for_each(|(sum, (x, y))| *sum += x * y);
                expected = (expected + x_residue * y_residue) % u128::from(CHECK_PRIME);
            }
            all.push(
                layout.polynomial(&mut sum, &*inverse, room).filter(|x| residue(x) == expected)?,
            );
        }
    }
    Some(all)
}

/// The value at the point of the check, modulo its prime.
fn residue(x: &[IBig]) -> u128 {
    let prime = u128::from(CHECK_PRIME);
    // 2^64 is 59 modulo the prime, so this needs no division, and stays below 2^71.
    let shifted = |x: u128| ((x >> 64) * 59 + u128::from(x as u64)) * 59;
    x.iter().rev().fold(0, |value, c| {
        let horner =
            |limbs: &[u64]| limbs.iter().rev().fold(0, |x, &limb| shifted(x) + u128::from(limb));
        let size = with_limbs(c, horner) % prime;
        (value * CHECK_POINT + if c.is_negative() { prime - size } else { size }) % prime
    })
}

#[cfg(test)]
mod tests {
    use testkit::{BigInt, big, bigs, check, ibig};

    use super::*;

    fn assert_right(x: &[IBig], y: &[IBig]) {
        let (rows, columns) = ([[x, x]], [[y, y]]);
        let layout = Layout::new(Extent::of(&rows), Extent::of(&columns), 2).unwrap();
        let mut expected = vec![BigInt::from(0); x.len() + y.len() - 1];
        for (i, a) in x.iter().enumerate() {
            y.iter().enumerate().for_each(|(j, b)| expected[i + j] += big(a) * big(b) * 2);
        }
        let found = products(&layout, &rows, &columns).expect("it passes the check");
        assert!(bigs(&found[0]) == expected, "{} and {} bits", height(x), height(y));
    }

    #[test]
    fn operands_with_structure_give_the_schoolbook_product() {
        check("transforms", 60, |source| {
            let [x, y] = [(); 2].map(|()| {
                let most = source.pick(&[3, 70, 3000]);
                (0..source.within(1..=7)).map(|_| source.any_integer(most)).collect::<Vec<_>>()
            });
            assert_right(&x, &y);
        });
    }

    #[test]
    fn digits_at_their_extremes_are_still_exact() {
        // The longest operands for each size of digit, which for the last are the longest of all.
        for digit_bits in (11..=20).rev() {
            let layout = |digits: usize| {
                let extent = Extent { terms: 1, bits: digits * digit_bits - 1 };
                Layout::new(extent, extent, 2)
            };
            let fits = |&n: &usize| layout(n).is_some_and(|found| found.digit_bits >= digit_bits);
            let digits = (1..).map(|k| 8 * k).take_while(fits).last().unwrap();
            assert_eq!(layout(digits).unwrap().digit_bits, digit_bits);
            assert_eq!(layout(digits + 8).is_none(), digit_bits == 11);
            // Every digit at the top of its range, or at either end in turn.
            let (top, all) = (1u64 << (digit_bits - 1), (1u64 << digit_bits) - 1);
            for (block, step) in [(top, digit_bits), (top * all - 1, 2 * digit_bits)] {
                // x = block·(2ⁿ − 1)/ones, so its square takes no long product to check.
                let (n, ones) = (digits * digit_bits - step, BigInt::from((1u64 << step) - 1));
                let two_to = |k: usize| BigInt::from(1) << k;
                let x = [ibig(&((two_to(n) - 1) / &ones * block))];
                let found = products(&layout(digits).unwrap(), &[[&x[..]; 2]], &[[&x[..]; 2]]);
                let square = (two_to(2 * n) - two_to(n + 1) + 1) * block * block / ones.pow(2);
                assert!(
                    found.is_some_and(|sum| big(&sum[0][0]) == square * 2),
                    "{digit_bits} bits"
                );
            }
        }
    }

    #[test]
    fn the_check_refuses_digits_that_are_too_long() {
        let x = [IBig::from(3).pow(50_000)];
        let (extent, lines) = (Extent::of(&[[&x[..]]]), [[&x[..]]]);
        let layout = Layout { digit_bits: 24, ..Layout::new(extent, extent, 1).unwrap() };
        assert!(products(&layout, &lines, &lines).is_none());
        assert!(if_faster(&lines, &lines).is_some());
    }
}
