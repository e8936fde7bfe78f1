//! Long division, and Euclid's algorithm.

use ibig::IBig;

use super::scalars::Scalars;
use crate::prelude::*;
use crate::{Form, interrupt};

impl Scalars {
    /// The quotient by a monic polynomial. x becomes the remainder, without leading zeros.
    pub(super) fn divide(&self, x: &mut Form, monic: &[u64]) -> Form {
        let (width, lower) = (self.width(), monic.len() - self.width());
        let mut factor = vec![0; width];
        for top in (lower..x.len()).step_by(width).rev() {
            if lower > 128 {
                interrupt::poll();
            }

            factor.copy_from_slice(&x[top..top + width]);
            self.negate(&mut factor);
            self.add_multiple(&mut x[top - lower..top], &factor, monic);
        }
        let quotient = x.split_off(lower.min(x.len()));
        self.trim(x);
        quotient
    }

    /// Divides x by its leading coefficient, and returns the factor that does it.
    pub(super) fn make_monic(&self, x: &mut [u64]) -> Form {
        let inverse = self.inverse(&x[x.len() - self.width()..]);
        self.scale(x, &inverse);
        inverse
    }

    /// The monic gcd of x and a monic f, and u·`seed` for the u that makes it u·x modulo f. An empty
    /// seed saves that work.
    pub(super) fn extended_gcd(&self, x: &[u64], f: &[u64], seed: &[u64]) -> [Form; 2] {
        let ([mut dividend, mut earlier], [mut divisor, mut cofactor]) =
            ([x.to_vec(), seed.to_vec()], [f.to_vec(), Form::new()]);
        // The degree of the divisor falls in every pass.
        loop {
            let mut quotient = self.divide(&mut dividend, &divisor);
            if dividend.is_empty() {
                return [divisor, cofactor];
            }
            if !cofactor.is_empty() && !quotient.is_empty() {
                self.negate(&mut quotient);
                earlier
                    .resize(earlier.len().max(quotient.len() + cofactor.len() - self.width()), 0);
                for (i, c) in quotient.chunks_exact(self.width()).enumerate() {
                    self.add_multiple(&mut earlier[i * self.width()..], c, &cofactor);
                }
            }
            self.scale(&mut earlier, &self.make_monic(&mut dividend));
            (dividend, earlier, divisor, cofactor) = (divisor, cofactor, dividend, earlier);
        }
    }

    /// The gcd of x and a monic f, and f over that gcd.
    pub(super) fn part(&self, x: &[u64], mut f: Form) -> [Form; 2] {
        let [common, _] = self.extended_gcd(x, &f, &[]);
        let rest = self.divide(&mut f, &common);
        [common, rest]
    }

    /// The monic gcd of x and a monic f, from and as their coefficients.
    pub fn gcd(&self, x: &[IBig], f: &[IBig]) -> Vec<IBig> {
        self.residues(&self.extended_gcd(&self.polynomial(x), &self.polynomial(f), &[])[0])
    }

    /// The quotient of x by a monic f, from and as their coefficients.
    pub fn quotient(&self, x: &[IBig], f: &[IBig]) -> Vec<IBig> {
        self.residues(&self.divide(&mut self.polynomial(x), &self.polynomial(f)))
    }

    /// The resultant of a monic f and x, as a numerator and a nonzero denominator. The
    /// dividend is multiplied by the leading coefficient of the divisor at each step, so that nothing
    /// is inverted.
    pub(super) fn resultant_as_fraction(&self, f: &[u64], x: &[u64]) -> [Form; 2] {
        let width = self.width();
        let (mut a, mut b) = (f.to_vec(), self.trimmed(x).to_vec());
        let [mut above, mut below, mut top] = [(); 3].map(|()| self.one().to_vec());
        // The degree of b falls in every pass.
        while let Some(lower) = b.len().checked_sub(width) {
            if lower > 128 {
                interrupt::poll();
            }

            let ([n, m], (rest, leading)) =
                ([a.len() / width - 1, lower / width], b.split_at(lower));
            if m == 0 {
                self.scale_by_power(&mut above, leading, n);
                return [above, below];
            }
            for end in (m..=n).rev().map(|degree| degree * width) {
                top.copy_from_slice(&a[end..end + width]);
                self.negate(&mut top);
                self.scale(&mut a[..end], leading);
                self.add_multiple(&mut a[end - lower..end], &top, rest);
            }
            a.truncate(self.trimmed(&a[..lower]).len());
            // Res(a, b) = (−1)^(nm)·l^(n − r)·Res(b, a mod b), for the leading coefficient l and a
            // remainder of degree r. The remainder here is l^(n − m + 1) times too large.
            let (gained, lost) = (n + 1 - a.len() / width, m * (n - m + 1));
            let side = if gained > lost { &mut above } else { &mut below };
            self.scale_by_power(side, leading, gained.abs_diff(lost));
            if n * m % 2 == 1 {
                self.negate(&mut above);
            }
            core::mem::swap(&mut a, &mut b);
        }
        [vec![0; width], below]
    }
}
