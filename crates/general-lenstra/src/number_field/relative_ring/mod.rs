//! The ring `B[x]`/(g) for a monic g over a base ring B = `Z[t]`/(h), and norms down to B.
//!
//! Let n be the degree of g, and e that of h. An element is a list with the coefficient of x^i·t^j at
//! the index i·(2e − 1) + j. The gaps leave room for the powers of t in a product, so that lists
//! multiply as polynomials in one variable do.

mod coefficient;
mod linear;

use cyclo_core::internal::{Ring, polynomial};
use ibig::IBig;
use integer_core::Integer;
use integer_core::prelude::*;
use lattice_core::matrix::Matrix;

use coefficient::{Bound, Coefficient, Words};
use linear::{Product, Term, add_image};

/// The largest n for which short operands are taken in words. Above it few results would fit them.
const MOST_DEGREE_IN_WORDS: usize = 12;

/// Its operands are polynomials in x with integer coefficients, of a degree below n·e. Its results
/// are in B.
#[derive(Clone)]
pub struct RelativeRing {
    /// n.
    degree: usize,
    /// e.
    width: usize,
    /// The indices of an element's coefficients.
    indices: Vec<usize>,
    /// From an operand to an element.
    embedding: Vec<Term>,
    /// From an operand u to the constant coefficients of u, u·x, … u·xⁿ⁻¹. Their `dot` with an
    /// element y is the constant coefficient of u·y.
    constants: Vec<Term>,
    /// The same for the top coefficients, which are those of xⁿ⁻¹.
    tops: Vec<Term>,
    /// From an element down to B.
    trace: Vec<Term>,
    /// Of two elements.
    product: Product,
    /// The sum of the products of their corresponding coefficients in B.
    dot: Product,
    /// (n − 1)!.
    factorial: IBig,
    /// The bits in a bound on the results, for operands whose coefficients are at most 1 in size.
    growth: Option<usize>,
}

impl RelativeRing {
    /// For the traces of 1, x, … xⁿ down to B.
    pub fn new(base: &Ring, power_sums: &Matrix) -> Self {
        let (degree, width) = (power_sums.len() - 1, base.degree());
        let (stride, overflow) = (2 * width - 1, overflow(base, power_sums));
        let indices = Vec::from_iter((0..degree).flat_map(|i| i * stride..i * stride + width));

        let powers = powers(base, &overflow, degree * width + degree - 1);
        // The map that takes x^k to the element with the coefficients `of(k, i)`.
        let map = |of: &dyn Fn(usize, usize) -> [usize; 2]| -> Vec<Term> {
            let rows = (0..degree * width).flat_map(|k| (0..degree).map(move |i| (k, i)));
            let row = |(k, i)| {
                let [power, coefficient] = of(k, i);
                Term::row(k, i * stride, &powers[power][coefficient])
            };
            rows.flat_map(row).collect()
        };
        let traces = power_sums.iter().flat_map(|power_sum| base.multiples(power_sum));
        let traces = Vec::from_iter(traces.take(indices.len()));

        let pairs = || indices.iter().flat_map(|&i| indices.iter().map(move |&j| (i, j)));
        let term = |k: usize, i: usize, j: usize| [k, i, j].map(|index| index as u16);
        let corresponding = pairs().filter(|(i, j)| i / stride == j / stride);
        let mut this = Self {
            degree,
            width,
            embedding: map(&|k, i| [k, i]),
            constants: map(&|k, i| [k + i, 0]),
            tops: map(&|k, i| [k + i, degree - 1]),
            trace: indices.iter().zip(&traces).flat_map(|(&i, c)| Term::row(i, 0, c)).collect(),
            product: Product {
                terms: pairs().map(|(i, j)| term(i + j, i, j)).collect(),
                division: division(base, &overflow, 2 * degree - 1),
            },
            dot: Product {
                terms: corresponding.map(|(i, j)| term(i % stride + j % stride, i, j)).collect(),
                division: division(base, &overflow, 1),
            },
            indices,
            factorial: (1..degree).fold(IBig::from(1), |product, k| product * k),
            growth: None,
        };
        if (2..=MOST_DEGREE_IN_WORDS).contains(&degree) {
            let ones = vec![IBig::from(1); degree * width];
            let bounds = this.scaled::<Bound>([&ones, &[]], &ones, |_| {});
            this.growth = bounds.iter().map(|bound| polynomial::height(bound)).max();
        }
        this
    }

    /// n.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The norm N of b, and the top coefficient of u·N/b for each of the two `numerators` u.
    pub fn norm_and_images(&self, numerators: [&[IBig]; 2], b: &[IBig]) -> [Vec<IBig>; 3] {
        if self.degree == 1 {
            return [b, numerators[0], numerators[1]].map(|operand| {
                let mut element = Vec::from_iter((0..self.width).map(|_| IBig::from(0)));
                add_image(&mut element, &self.embedding, operand);
                element
            });
        }
        // Each term of a result has n − 1 coefficients of b as factors, and one of any operand.
        let [first, second, of_b] = [numerators[0], numerators[1], b].map(polynomial::height);
        let bits = (self.degree - 1) * of_b + first.max(second).max(of_b);
        // The sign takes one more bit.
        self.unscaled(match self.growth.map(|growth| (growth + bits + 1).div_ceil(64)) {
            Some(..=2) => self.scaled::<Words<2>>(numerators, b, |_| {}),
            Some(3) => self.scaled::<Words<3>>(numerators, b, |_| {}),
            Some(4..=5) => self.scaled::<Words<5>>(numerators, b, |_| {}),
            Some(6..=9) => self.scaled::<Words<9>>(numerators, b, |_| {}),
            _ => self.scaled::<IBig>(numerators, b, |_| {}),
        })
    }

    /// Something congruent to the norm of a, modulo a nonzero integer.
    pub fn norm_modulo(&self, a: &[IBig], modulus: &IBig) -> Vec<IBig> {
        let wider = modulus * &self.factorial;
        let shorten = |x: &mut [IBig]| self.indices.iter().for_each(|&k| x[k] %= &wider);
        let [norm, ..] = match self.degree {
            1 => self.norm_and_images([&[]; 2], a),
            _ => self.unscaled(self.scaled([&[]; 2], a, shorten)),
        };
        polynomial::shortened(norm, modulus)
    }

    /// (n − 1)! times the [`norm_and_images`](Self::norm_and_images), for n > 1, by Faddeev–LeVerrier
    /// without its divisions. `tidy` sees each factor before it is used.
    ///
    /// Let y₀ = 1 and yₖ = Tr(b·yₖ₋₁) − k·b·yₖ₋₁. Then yₖ/k! is the k-th elementary symmetric function
    /// of the n − 1 other conjugates of b, so yₙ₋₁ = (n − 1)!·N/b.
    fn scaled<C: Coefficient>(
        &self,
        [first, second]: [&[IBig]; 2],
        b: &[IBig],
        tidy: impl Fn(&mut [C]),
    ) -> [Vec<IBig>; 3] {
        let (width, length) = (self.width, self.indices[self.indices.len() - 1] + 1);
        let mut room = Vec::from_iter((0..4 * length - 1).map(|_| C::zero()));
        let (x, rest) = room.split_at_mut(length);
        let (y, sums) = rest.split_at_mut(length);
        // Writes the image of an operand to x.
        let load = |x: &mut [C], sums: &mut [C], map: &[Term], operand: &[IBig]| {
            sums.iter_mut().zip(operand).for_each(|(c, given)| *c = C::of(given));
            x.fill_with(C::zero);
            add_image(x, map, &sums[..operand.len()]);
            tidy(x);
        };

        for k in 1..self.degree {
            let product: &[C] = if k == 1 {
                load(x, sums, &self.embedding, b);
                x
            } else {
                self.product.write(sums, x, y);
                sums
            };
            y.fill_with(C::zero);
            add_image(y, &self.trace, product);
            self.indices.iter().for_each(|&i| y[i].add_multiple(&product[i], -(k as i64)));
            tidy(y);
        }
        let take = |coefficient: &mut [C]| -> Vec<IBig> {
            coefficient
                .iter_mut()
                .map(|c| core::mem::replace(c, C::zero()).into_integer())
                .collect()
        };
        let mut times_y = |map: &[Term], operand: &[IBig]| {
            load(x, sums, map, operand);
            self.dot.write(&mut sums[..2 * width - 1], x, y);
            take(&mut sums[..width])
        };
        let (norm, first) = (times_y(&self.constants, b), times_y(&self.tops, first));
        match second {
            [one] if one.is_one() => [norm, first, take(&mut y[length - width..])],
            _ => [norm, first, times_y(&self.tops, second)],
        }
    }

    fn unscaled(&self, mut results: [Vec<IBig>; 3]) -> [Vec<IBig>; 3] {
        if !self.factorial.is_one() {
            results.iter_mut().flatten().for_each(|c| *c /= &self.factorial);
        }
        results
    }
}

/// The coefficients of xⁿ modulo g, by Newton's identities on the traces of 1, x, … xⁿ.
fn overflow(base: &Ring, power_sums: &Matrix) -> Matrix {
    let mut from_top = Matrix::new();
    for k in 1..power_sums.len() {
        let terms = (1..k).map(|j| base.mul(&from_top[j - 1], &power_sums[k - j]));
        let sum = terms.fold(power_sums[k].clone(), |sum, term| polynomial::sub(&sum, &term));
        from_top.push(sum.iter().map(|c| c / k).collect());
    }
    from_top.reverse();
    from_top
}

/// The coefficients of the first `count` powers of x.
fn powers(base: &Ring, overflow: &Matrix, count: usize) -> Vec<Matrix> {
    let mut one = vec![Vec::new(); overflow.len()];
    one[0] = base.constant(1);
    let times_x = |power: &Matrix| {
        let mut next = power.clone();
        next.rotate_right(1);
        let top = core::mem::take(&mut next[0]);
        if !polynomial::is_zero(&top) {
            for (c, other) in next.iter_mut().zip(overflow) {
                *c = polynomial::add(c, &base.mul(&top, other));
            }
        }
        Some(next)
    };
    core::iter::successors(Some(one), times_x).take(count).collect()
}

/// The terms that reduce a list with `count` powers of x from the top down: t^e by h, and xⁿ by g.
fn division(base: &Ring, overflow: &Matrix, count: usize) -> Vec<Term> {
    let (degree, width) = (overflow.len(), base.degree());
    let stride = 2 * width - 1;
    let high_powers = Vec::from_iter((width..stride).map(|j| base.monomial(j)));
    let mut terms = Vec::new();
    for i in (0..count).rev() {
        for (j, power) in (width..).zip(&high_powers) {
            terms.extend(Term::row(i * stride + j, i * stride, power));
        }
        for j in (0..width).filter(|_| i >= degree) {
            for (lower, c) in (i - degree..).zip(overflow) {
                terms.extend(Term::row(i * stride + j, lower * stride + j, c));
            }
        }
    }
    terms
}
