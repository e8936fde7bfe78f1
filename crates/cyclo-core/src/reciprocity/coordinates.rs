//! From a residue modulo λ^(N+1) to its coordinates, for one element or a vector of them.

use super::{Reciprocity, Word};

#[inline(always)]
fn dot<W: Word>(row: &[u16], x: &[W]) -> W {
    let mut sum = W::splat(0);
    for k in 0..row.len() {
        sum = sum.plus(W::splat(row[k].into()).times(x[k]));
    }
    sum
}

impl Reciprocity {
    /// The least power of p that λ^(N+1) divides.
    #[inline(always)]
    pub const fn residue_modulus(&self) -> u32 {
        self.shape.prime.pow((self.shape.depth() + 1).div_ceil(self.shape.degree()) as u32)
    }

    /// From this power of λ on, coefficients count only modulo the next lower power of p.
    #[inline(always)]
    pub(super) const fn coarse_from(&self) -> usize {
        self.shape.depth() % self.shape.degree() + 1
    }

    /// Power sums modulo this give n·cₙ, and so cₙ modulo q, for every n ≤ N.
    #[inline(always)]
    const fn power_sum_modulus(&self) -> u32 {
        self.shape.order * self.shape.prime.pow((self.shape.depth() as u32).ilog(self.shape.prime))
    }

    /// Whether 16-bit lanes give the right coordinates and pairing.
    pub const fn fits_16_bits(&self) -> bool {
        let (q, p) = (self.shape.order as usize, self.shape.prime as usize);
        let (e, depth) = (self.shape.degree(), self.shape.depth());
        let (fine, sums) = (self.residue_modulus() as usize, self.power_sum_modulus() as usize);
        if p == 2 {
            // Every modulus divides 2^16, so wrapping loses nothing.
            return sums < 1 << 16;
        }
        // The coefficients of g, which counts modulo λ^N, add up to less than this.
        let entries = (self.coarse_from() - 1) * fine + (e + 1 - self.coarse_from()) * fine / p;
        let coarse_row = e * fine * fine / p;
        // Rows 0 and 1 of the basis change hold only 1 and j; later fine rows may hold anything.
        let fine_row = e * fine * fine;
        let newton = depth * fine + entries * sums;
        let fits = coarse_row < 1 << 16 && newton < 1 << 16 && (depth + 1) * q * q < 1 << 16;
        fits && (fine_row < 1 << 16 || self.coarse_from() <= 2) && fine * (fine + 1) < 1 << 16
    }

    #[inline(always)]
    fn reduce<W: Word>(&self, x: &mut [W]) {
        self.reduce_from(x, self.coarse_from());
    }

    #[inline(always)]
    fn reduce_from<W: Word>(&self, x: &mut [W], coarse_from: usize) {
        let (fine, coarse) = x.split_at_mut(coarse_from);
        for c in fine {
            *c = c.modulo(self.residue_modulus());
        }
        for c in coarse {
            *c = c.modulo(self.residue_modulus() / self.shape.prime);
        }
    }

    /// Writes x/λ to `quotient`, unreduced, in the lanes where λ divides x.
    #[inline(always)]
    fn divide_by_lambda<W: Word>(&self, x: &[W], remainder: W, quotient: &mut [W]) {
        let primes = x[0].minus(remainder).over(self.shape.prime);
        for k in 0..x.len() {
            let shifted = if k + 1 < x.len() { x[k + 1] } else { W::splat(0) };
            quotient[k] = shifted.plus(primes.times(W::splat(self.prime_over_lambda[k].into())));
        }
    }

    /// Reads the N + 1 coordinates of the element whose e coefficients, below the residue modulus,
    /// are in `residue`. That slice and `scratch`, of the same length, are overwritten.
    ///
    /// For a multiple of λ the result is that of one element with this residue, always the same.
    #[inline(always)]
    pub fn read_coordinates<W: Word>(&self, residue: &mut [W], scratch: &mut [W], out: &mut [W]) {
        let (e, depth, p) = (self.shape.degree(), self.shape.depth(), self.shape.prime);
        let (x, next, out) = (&mut scratch[..e], &mut residue[..e], &mut out[..=depth]);
        let (zero, one, fine) = (W::splat(0), W::splat(1), W::splat(self.residue_modulus()));

        // To powers of −λ, whose table has small entries, and then to powers of λ.
        for k in 0..e {
            x[k] = dot(self.lambda_basis[k], next);
        }
        self.reduce(x);
        for k in (1..e).step_by(2) {
            x[k] = fine.minus(x[k]);
        }
        self.reduce(x);

        // Take out λ. A residue of zero ends as 1, times some power of λ.
        let (mut valuation, mut leading) = (zero, x[0].modulo(p));
        for _ in 0..=depth {
            if !leading.has_zero() {
                break;
            }
            self.divide_by_lambda(x, leading, next);
            self.reduce(next);
            for k in 0..e {
                x[k] = leading.if_equal(0, next[k], x[k]);
            }
            valuation = valuation.plus(leading.if_equal(0, one, zero));
            leading = x[0].modulo(p);
        }
        x[0] = x[0].plus(leading.if_equal(0, one, zero));

        // Scale by a q-th power to the form 1 − λ·g(λ).
        let mut negated_scale = fine.minus(one);
        for r in 2..p {
            let entry = self.residue_modulus() - u32::from(self.normalisers[r as usize]);
            negated_scale = leading.if_equal(r, W::splat(entry), negated_scale);
        }
        for k in 0..e {
            x[k] = x[k].times(negated_scale);
        }
        x[0] = x[0].plus(one);
        self.reduce(x);
        self.divide_by_lambda(x, zero, next);
        self.reduce_from(next, self.coarse_from() - 1);
        let g = &*next;

        // 1 − T·g(T) = ∏ (1 − T^n)^cₙ as power series, so its power sums are Σ d·c_d over d | n.
        let modulus = self.power_sum_modulus();
        for n in 1..=depth {
            let mut sum = if n <= e { g[n - 1].times(W::splat(n as u32)) } else { zero };
            for k in 1..n.min(e + 1) {
                sum = sum.plus(g[k - 1].times(out[n - k]));
            }
            out[n] = sum.modulo(modulus);
        }
        for d in 1..=depth {
            out[d] = out[d].modulo(modulus);
            let negated = W::splat(modulus).minus(out[d]);
            for multiple in 2..=depth / d {
                out[multiple * d] = out[multiple * d].plus(negated);
            }
        }
        for level in 1..=(depth as u32).ilog(p) {
            let step = p.pow(level) as usize;
            for multiple in 1..=depth / step {
                out[multiple * step] = out[multiple * step].over(p);
            }
        }
        out[0] = valuation;
        for c in out {
            *c = c.modulo(self.shape.order);
        }
    }

    /// R(x, y) in `0..q`, from coordinates.
    #[inline(always)]
    pub fn pair<W: Word>(&self, x: &[W], y: &[W]) -> W {
        let mut sum = W::splat(0);
        for i in 0..self.pairing.len() {
            sum = sum.plus(x[i].times(dot(self.pairing[i], y).modulo(self.shape.order)));
        }
        sum.modulo(self.shape.order)
    }
}
