//! One element with its coefficients side by side in the lanes. A product then takes a quarter of the
//! operations that it takes with a vector for each coefficient.

use super::Tables;
use super::geometry::WIDTH;
use super::lanes::{self, Exact, coefficients, unrolled};
use super::simd::Floats;

/// Four coefficients to a vector, and zeros from the `E`-th on.
#[derive(Clone, Copy)]
pub struct Packed<V, const E: usize>([V; WIDTH / 4]);

impl<V: Floats, const E: usize> Packed<V, E> {
    #[inline(always)]
    pub fn new(x: &[f64; E]) -> Self {
        Self(coefficients!([V::splat(0.0); WIDTH / 4], v => {
            V::from_array(coefficients!([0.0; 4], i => if 4 * v + i < E { x[4 * v + i] } else { 0.0 }))
        }))
    }

    #[inline(always)]
    pub fn to_array(self) -> [f64; E] {
        coefficients!([0.0; E], k => entry(&self.0, k))
    }
}

#[inline(always)]
fn entry<V: Floats>(row: &[V], k: usize) -> f64 {
    row[k / 4].to_array()[k % 4]
}

impl<V: Floats, const E: usize> Exact<V, E> for Packed<V, E> {
    #[inline(always)]
    fn one() -> Self {
        Self::new(&coefficients!([0.0; E], k => f64::from(k == 0)))
    }

    /// These are the sums of [`lanes::minus_product`], so its bounds hold.
    #[inline(always)]
    fn minus_product<F: Tables>(&self, t: &[V; E], b: &Self) -> Self {
        let shape = F::RECIPROCITY.shape;
        // ζ^period is 1, or −1 for an even order.
        let period = if shape.prime == 2 { E } else { shape.order as usize };
        let mut sums = [V::splat(0.0); 4];
        sums[..WIDTH / 4].copy_from_slice(&self.0);
        unrolled!(j < E => {
            for v in 0..period.div_ceil(4) {
                // Four coefficients of ζ^j·b.
                let mut turned = V::from_array(coefficients!([0.0; 4], i => {
                    let k = (4 * v + i + period - j) % period;
                    if k < E { entry(&b.0, k) } else { 0.0 }
                }));
                if shape.prime == 2 {
                    let signs = coefficients!([0.0; 4], i => if 4 * v + i < j { -1.0 } else { 1.0 });
                    turned = turned * V::from_array(signs);
                }
                sums[v] = t[j % E].neg_mul_add(turned, sums[v]);
            }
        });
        let mut result = *self;
        for v in 0..E.div_ceil(4) {
            if shape.prime > 2 {
                // Each power from ζ^E on is minus the sum of the lower ones in its class.
                let tops =
                    coefficients!([0.0; 4], i => entry(&sums, E + (4 * v + i) % shape.stride()));
                result.0[v] = sums[v] - V::from_array(tops);
            } else {
                result.0[v] = sums[v];
            }
            if 4 * v + 4 > E {
                let all = result.0[v].to_array();
                result.0[v] = V::from_array(
                    coefficients!(all, i => if 4 * v + i < E { all[i] } else { 0.0 }),
                );
            }
        }
        result
    }

    /// The largest lane has at least a quarter of the sum, which spares adding across them.
    #[inline(always)]
    fn length_bound(&self) -> V {
        let mut sum = self.0[0] * self.0[0];
        for &x in &self.0[1..E.div_ceil(4)] {
            sum = x.mul_add(x, sum);
        }
        sum * V::splat(4.0)
    }

    #[inline(always)]
    fn spread(&self) -> [V; E] {
        lanes::splat(&self.to_array())
    }
}
