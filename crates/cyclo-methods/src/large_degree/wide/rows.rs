//! Elements of `Z[ζ]` as rows of doubles, and the linear maps that multiply and embed them.
//!
//! Products are taken modulo X^q − 1, or X^(q/2) + 1 for an even order, where they are
//! convolutions. [`Rows::fold`] then reduces them modulo the cyclotomic polynomial.

use cyclo_core::internal::simd::{self, Floats, Kernel};
use cyclo_core::internal::{Path, PrimePower};
use integer_core::prelude::*;

/// The doubles in a vector.
const LANES: usize = 4;

/// The nearest whole number, for an x below 2^51 in size. `f64::round` would be a library call.
#[inline(always)]
pub fn nearest(x: f64) -> f64 {
    const SHIFT: f64 = (3u64 << 51) as f64;
    x + SHIFT - SHIFT
}

/// ‖x‖, the sum of the sizes of the entries of a row. No comparison holds for it if one is NaN.
pub fn length(row: &[f64]) -> f64 {
    let mut sums = [0.0; LANES];
    for vector in row.as_chunks::<LANES>().0 {
        (0..LANES).for_each(|lane| sums[lane] += vector[lane].abs());
    }
    sums.iter().sum()
}

/// A linear map on rows. The image of the last basis vector starts the entries, and each earlier
/// one starts `stride` further on. For a multiplication they overlap.
#[derive(Debug, Default)]
pub struct LinearMap {
    entries: Vec<f64>,
    stride: usize,
}

/// The rows of one field, and the instructions that work on them.
#[derive(Clone, Copy, Debug)]
pub struct Rows {
    pub shape: PrimePower,
    /// The entries that a folded row uses. The others are zero.
    pub degree: usize,
    /// The least power of ζ that is ±1, and the entries that a row uses before it is folded.
    pub period: usize,
    /// ζ^`period`.
    pub sign: f64,
    /// The length of a row: the period, filled up to whole vectors and at least four of them.
    pub width: usize,
    pub path: Path,
}

impl Rows {
    pub fn new(shape: PrimePower, path: Path) -> Self {
        let degree = shape.degree();
        let (period, sign) =
            if shape.prime == 2 { (degree, -1.0) } else { (shape.order as usize, 1.0) };
        let width = period.next_multiple_of(LANES).max(4 * LANES);
        Self { shape, degree, period, sign, width, path }
    }

    /// Runs a kernel. The kernels are small and the code between them is plain, so little is
    /// compiled once for each instruction set.
    pub fn run<K: Kernel>(&self, kernel: K) -> K::Output {
        match self.path {
            Path::Fastest => simd::run_fastest(kernel),
            _ => simd::run_portable(kernel),
        }
    }

    /// This many rows of zeros, end to end.
    pub fn zeros(&self, count: usize) -> Vec<f64> {
        vec![0.0; count * self.width]
    }

    pub fn one(&self) -> Vec<f64> {
        let mut one = self.zeros(1);
        one[0] = 1.0;
        one
    }

    /// Reduces a row to the degree. No entry grows to more than twice the largest.
    #[inline]
    pub fn fold(&self, row: &mut [f64]) {
        let (low, high) = row.split_at_mut(self.degree);
        // The powers of ζ in each class modulo q/p add up to zero.
        match high[..self.period - self.degree] {
            [] => {}
            [top] => low.iter_mut().for_each(|c| *c -= top),
            ref tops => {
                for chunk in low.chunks_exact_mut(tops.len()) {
                    chunk.iter_mut().zip(tops).for_each(|(c, top)| *c -= top);
                }
            }
        }
        high.fill(0.0);
    }

    /// The map that takes the k-th basis vector to the row `image(k)`.
    pub fn map(&self, image: impl Fn(usize) -> Vec<f64>) -> LinearMap {
        LinearMap { entries: (0..self.degree).rev().flat_map(image).collect(), stride: self.width }
    }

    /// Makes `map` the multiplication by x. Its images have yet to be folded.
    pub fn set_multiplier(&self, map: &mut LinearMap, x: &[f64]) {
        let wrapped = &x[self.period + 1 - self.degree..self.period];
        map.entries.clear();
        map.entries.reserve(2 * self.width);
        map.entries.extend(wrapped.iter().map(|c| c * self.sign));
        map.entries.extend_from_slice(x);
        map.stride = 1;
    }

    /// The multiplication by x.
    pub fn multiplier(&self, x: &[f64]) -> LinearMap {
        let mut map = LinearMap::default();
        self.set_multiplier(&mut map, x);
        map
    }

    /// Adds the image of each folded row of `inputs` to the same row of `outputs`.
    ///
    /// A multiplication by x adds at most ‖x‖ times the largest input to an entry. On whole numbers
    /// it is exact while that stays within 2^53.
    pub fn add_images(&self, map: &LinearMap, inputs: &[f64], outputs: &mut [f64]) {
        self.run(AddImages { rows: self, map, inputs, outputs });
    }

    /// The images of some folded rows.
    pub fn images(&self, map: &LinearMap, inputs: &[f64]) -> Vec<f64> {
        let mut outputs = vec![0.0; inputs.len()];
        self.add_images(map, inputs, &mut outputs);
        outputs
    }

    /// x·y, folded.
    pub fn product(&self, x: &[f64], y: &[f64]) -> Vec<f64> {
        let mut product = self.images(&self.multiplier(x), y);
        self.fold(&mut product);
        product
    }
}

struct AddImages<'a> {
    rows: &'a Rows,
    map: &'a LinearMap,
    inputs: &'a [f64],
    outputs: &'a mut [f64],
}

impl Kernel for AddImages<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Floats>(self) {
        let Self { rows: &Rows { degree, width, .. }, map, inputs, outputs } = self;
        for (input, output) in inputs.chunks_exact(width).zip(outputs.chunks_exact_mut(width)) {
            let (input, mut done) = (&input[..degree], 0);
            // Four to seven vectors at a time, whose sums stay in registers.
            while done < width {
                let (entries, output) = (&map.entries[done..], &mut output[done..]);
                done += match output.len() / LANES {
                    5 => add_block::<V, 5>(entries, map.stride, input, output),
                    6 => add_block::<V, 6>(entries, map.stride, input, output),
                    7 => add_block::<V, 7>(entries, map.stride, input, output),
                    _ => add_block::<V, 4>(entries, map.stride, input, output),
                };
            }
        }
    }
}

/// Does the first `N` vectors of the output, and returns how many entries those are.
#[inline(always)]
fn add_block<V: Floats, const N: usize>(
    entries: &[f64],
    stride: usize,
    input: &[f64],
    output: &mut [f64],
) -> usize {
    let (output, mut sums) = (&mut output[..N * LANES], [V::splat(0.0); N]);
    for v in 0..N {
        sums[v] = V::load(output, v * LANES);
    }
    for (count, &weight) in input.iter().rev().enumerate() {
        let image = &entries[count * stride..][..N * LANES];
        for v in 0..N {
            sums[v] = V::splat(weight).mul_add(V::load(image, v * LANES), sums[v]);
        }
    }
    for v in 0..N {
        output[v * LANES..][..LANES].copy_from_slice(&sums[v].to_array());
    }
    N * LANES
}
