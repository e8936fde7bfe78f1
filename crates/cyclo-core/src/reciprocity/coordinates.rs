//! From a residue modulo λ^(N+1) to its coordinates, for one element or a vector of them.

use super::{Reciprocity, Word};

/// A `for` loop over `1..$end`. If the word [`UNROLLS`](Word::UNROLLS), its first passes are written out.
macro_rules! from_one {
    ($W:ty, $n:ident < $end:expr => $body:block) => {
        from_one!(@each $W, $n, $end, $body, 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16);
        for $n in (if <$W>::UNROLLS { 17 } else { 1 })..$end $body
    };
    (@each $W:ty, $n:ident, $end:expr, $body:block, $($value:literal)*) => {
        if const { <$W>::UNROLLS } {$(
            if $value < $end {
                let $n: usize = $value;
                $body
            }
        )*}
    };
}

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
        const LIMIT: u64 = 1 << 16;
        if self.shape.prime == 2 {
            // Every modulus divides 2^16, so wrapping loses nothing.
            return (self.power_sum_modulus() as u64) < LIMIT;
        }
        self.residue_bound() < LIMIT
            && self.power_sum_bound() < LIMIT
            && self.pairing_bound() < LIMIT
    }

    /// Above every coefficient of a residue before it is reduced.
    #[inline(always)]
    const fn residue_bound(&self) -> u64 {
        let fine = self.residue_modulus() as u64;
        // Rows 0 and 1 hold only 1 and j, which are as small as the entries of a coarse row.
        let entry = if self.coarse_from() <= 2 { fine / self.shape.prime as u64 } else { fine };
        // The change of basis adds e entries times residues. Scaling and dividing by λ add a residue
        // to a product of two.
        let (changed, scaled) = (self.shape.degree() as u64 * entry * fine, fine * (fine + 1));
        if changed > scaled { changed } else { scaled }
    }

    /// Above every sum in [`power_sums`](Self::power_sums).
    const fn power_sum_bound(&self) -> u64 {
        let (fine, fine_count) = (self.residue_modulus() as u64, self.coarse_from() as u64 - 1);
        let coarse = (self.shape.degree() as u64 - fine_count) * fine / self.shape.prime as u64;
        let sum_of_g = fine_count * fine + coarse;
        self.shape.depth() as u64 * fine + sum_of_g * self.power_sum_modulus() as u64
    }

    /// Above every entry in the sieve, which adds at most one modulus for each divisor of its index.
    #[inline(always)]
    const fn sieve_bound(&self) -> u64 {
        self.shape.depth() as u64 * self.power_sum_modulus() as u64
    }

    /// Above every sum in [`pair`](Self::pair).
    const fn pairing_bound(&self) -> u64 {
        (self.shape.depth() as u64 + 1) * (self.shape.order as u64).pow(2)
    }

    #[inline(always)]
    fn reduce<W: Word>(&self, x: &mut [W]) {
        self.reduce_from(x, self.coarse_from());
    }

    #[inline(always)]
    fn reduce_from<W: Word>(&self, x: &mut [W], coarse_from: usize) {
        let (fine, coarse) = x.split_at_mut(coarse_from);
        for c in fine {
            *c = c.modulo_below(self.residue_modulus(), self.residue_bound());
        }
        for c in coarse {
            *c = c.modulo_below(self.residue_modulus() / self.shape.prime, self.residue_bound());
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
        let (e, depth) = (self.shape.degree(), self.shape.depth());
        let (x, spare, out) = (&mut scratch[..e], &mut residue[..e], &mut out[..=depth]);
        self.change_to_lambda_basis(spare, x);
        let (valuation, leading) = self.remove_lambda(x, spare);
        self.scale_to_principal_form(x, leading, spare);
        self.power_sums(spare, out);
        self.exponents_from_power_sums(out);
        out[0] = valuation;
        for c in out {
            *c = c.modulo_below(self.shape.order, self.sieve_bound());
        }
    }

    /// From powers of ζ to powers of −λ, whose table has small entries, and then to powers of λ. The
    /// results are at most the residue modulus.
    #[inline(always)]
    fn change_to_lambda_basis<W: Word>(&self, residue: &[W], x: &mut [W]) {
        for k in 0..x.len() {
            x[k] = dot(self.lambda_basis[k], residue);
        }
        self.reduce(x);
        for k in (1..x.len()).step_by(2) {
            x[k] = W::splat(self.residue_modulus()).minus(x[k]);
        }
    }

    /// Divides x by λ while that can be done. Returns how often, and what was left modulo λ. A
    /// residue of zero ends as 1.
    #[inline(always)]
    fn remove_lambda<W: Word>(&self, x: &mut [W], spare: &mut [W]) -> (W, W) {
        let (zero, one) = (W::splat(0), W::splat(1));
        let (mut valuation, mut leading) =
            (zero, x[0].modulo_below(self.shape.prime, self.residue_bound()));
        for _ in 0..=self.shape.depth() {
            if !leading.has_zero() {
                break;
            }
            self.divide_by_lambda(x, leading, spare);
            self.reduce(spare);
            for k in 0..x.len() {
                x[k] = leading.if_equal(0, spare[k], x[k]);
            }
            valuation = valuation.plus(leading.if_equal(0, one, zero));
            leading = x[0].modulo_below(self.shape.prime, self.residue_bound());
        }
        x[0] = x[0].plus(leading.if_equal(0, one, zero));
        (valuation, leading)
    }

    /// Scales a unit x by the q-th power that makes it 1 − λ·g(λ), and writes g.
    #[inline(always)]
    fn scale_to_principal_form<W: Word>(&self, x: &mut [W], leading: W, g: &mut [W]) {
        let mut negated_scale = W::splat(self.residue_modulus() - 1);
        for r in 2..self.shape.prime {
            let entry = self.residue_modulus() - u32::from(self.normalisers[r as usize]);
            negated_scale = leading.if_equal(r, W::splat(entry), negated_scale);
        }
        for k in 0..x.len() {
            x[k] = x[k].times(negated_scale);
        }
        x[0] = x[0].plus(W::splat(1));
        self.reduce(x);
        self.divide_by_lambda(x, W::splat(0), g);
        self.reduce_from(g, self.coarse_from() - 1);
    }

    /// Newton's identities: the power sums of 1 − T·g(T), from index 1 on.
    #[inline(always)]
    fn power_sums<W: Word>(&self, g: &[W], sums: &mut [W]) {
        from_one!(W, n < sums.len() => {
            let mut sum =
                if n <= g.len() { g[n - 1].times(W::splat(n as u32)) } else { W::splat(0) };
            // The latest sum comes last, so that the others need not wait for it.
            for k in (1..n.min(g.len() + 1)).rev() {
                sum = sum.plus(g[k - 1].times(sums[n - k]));
            }
            sums[n] = sum.modulo(self.power_sum_modulus());
        });
    }

    /// The n-th power sum of ∏ (1 − T^n)^cₙ is Σ d·c_d over d | n. A sieve leaves n·cₙ, and then
    /// the powers of p in n are divided out.
    #[inline(always)]
    fn exponents_from_power_sums<W: Word>(&self, sums: &mut [W]) {
        let (depth, p, modulus) = (self.shape.depth(), self.shape.prime, self.power_sum_modulus());
        from_one!(W, d < depth + 1 => {
            // An entry that is neither subtracted nor divided can wait for the last reduction.
            if 2 * d <= depth || d.is_multiple_of(p as usize) {
                sums[d] = sums[d].modulo_below(modulus, self.sieve_bound());
            }
            let negated = W::splat(modulus).minus(sums[d]);
            for multiple in 2..depth / d + 1 {
                sums[multiple * d] = sums[multiple * d].plus(negated);
            }
        });
        for level in 1..(depth as u32).ilog(p) + 1 {
            let step = p.pow(level) as usize;
            for multiple in 1..depth / step + 1 {
                sums[multiple * step] = sums[multiple * step].over(p);
            }
        }
    }

    /// R(x, y) in `0..q`, from coordinates.
    #[inline(always)]
    pub fn pair<W: Word>(&self, x: &[W], y: &[W]) -> W {
        self.pair_reducing(x, y, true)
    }

    /// Whether R adds up within 16 bits even if its rows are not reduced.
    pub(crate) const fn has_small_pairing(&self) -> bool {
        let (mut total, mut i) = (0, 0);
        while i < self.pairing.len() {
            let mut j = 0;
            while j < self.pairing[i].len() {
                (total, j) = (total + self.pairing[i][j] as u32, j + 1);
            }
            i += 1;
        }
        self.shape.prime == 2 || total * (self.shape.order - 1).pow(2) < 1 << 16
    }

    /// [`pair`](Self::pair), which can do without reducing each row if the sum fits anyway.
    #[inline(always)]
    pub(crate) fn pair_reducing<W: Word>(&self, x: &[W], y: &[W], each_row: bool) -> W {
        let mut sum = x[0].times(dot(self.pairing[0], y).modulo(self.shape.order));
        from_one!(W, i < self.pairing.len() => {
            let row = dot(self.pairing[i], y);
            sum = sum.plus(x[i].times(if each_row { row.modulo(self.shape.order) } else { row }));
        });
        sum.modulo(self.shape.order)
    }
}
