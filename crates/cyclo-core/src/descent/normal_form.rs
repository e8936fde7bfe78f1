//! Which of its associates a gcd is given as.
//!
//! In degree 2 it is the one in a fixed sector. Elsewhere it is the x with the least trace of x·x̄,
//! and the simplest of those. That trace is a linear function on the convex hull of the points u·ū,
//! for the units u. So, as in the simplex method, an associate is least as soon as none of its
//! [neighbours] is less, and all the least ones are joined by steps to neighbours.

mod neighbours;
#[cfg(test)]
mod proof;

use core::cmp::Ordering;

use ibig::IBig;
use integer_core::prelude::*;
use integer_core::{self as integer, Integer};

use crate::ring::prime_power::PrimePower;
use crate::ring::{Ring, polynomial};
use neighbours::Neighbour;

/// Multiplies all the elements by the unit that puts the first in normal form. An empty one stays so.
pub fn normalise(shape: PrimePower, elements: &mut [Vec<IBig>]) {
    let ring = shape.ring();
    let mut terms = elements[0].iter().enumerate().filter(|(_, c)| !c.is_zero());
    let Some((power, coefficient)) = terms.next() else { return };
    if terms.next().is_none() {
        // An integer is the least of its associates, by the inequality of the means.
        let inverse = ring.monomial((shape.order as usize - power) % shape.order as usize);
        let unit = polynomial::scale(&inverse, &coefficient.signum());
        return multiply(ring, elements, &unit);
    }
    if shape.degree() == 2 {
        return turn_into_sector(shape, elements);
    }

    // The trace is a positive integer, and falls in every pass.
    let neighbours = neighbours::of(shape);
    let has_equals = loop {
        match best_steps(neighbours, &elements[0]) {
            (Ordering::Less, steps) => multiply(ring, elements, &steps[0].unit),
            (change, _) => break change == Ordering::Equal,
        }
    };
    turn_to_simplest(shape, elements);
    if has_equals {
        break_tie(shape, elements);
    }
}

fn multiply(ring: &Ring, elements: &mut [Vec<IBig>], unit: &[IBig]) {
    elements.iter_mut().filter(|x| !x.is_empty()).for_each(|x| *x = ring.mul(x, unit));
}

/// The neighbours that lower the trace most, or else those that keep it, and which of these it is.
fn best_steps<'a>(neighbours: &'a [Neighbour], x: &[IBig]) -> (Ordering, Vec<&'a Neighbour>) {
    let correlations: Vec<IBig> = (0..x.len()).map(|lag| integer::dot(x, &x[lag..])).collect();
    // The leading bits rule out most neighbours. The first correlation is the largest.
    let shift = correlations[0].bits().saturating_sub(62);
    let leading = correlations.iter().map(|c| i64::try_from(c >> shift).expect("62 bits"));
    let leading: Vec<i64> = leading.collect();
    let ranges: Vec<[i128; 2]> = neighbours.iter().map(|n| n.change_within(&leading)).collect();
    let ceiling = ranges.iter().map(|[_, high]| *high).fold(0, i128::min);
    let contenders = neighbours.iter().zip(&ranges).filter(|(_, [low, _])| *low <= ceiling);
    let changes: Vec<_> = contenders.map(|(n, _)| (n.change(&correlations), n)).collect();
    let Some(least) = changes.iter().map(|(change, _)| change).min() else {
        return (Ordering::Greater, Vec::new());
    };
    let best = changes.iter().filter(|(change, _)| change == least).map(|(_, n)| *n);
    (least.cmp(&IBig::from(0)), best.collect())
}

/// x·(−ζ). That root generates the roots of unity, and takes a shift and a few subtractions.
fn turn(ring: &Ring, x: &mut Vec<IBig>) {
    x.iter_mut().for_each(|c| *c = -core::mem::take(c));
    x.insert(0, IBig::from(0));
    *x = ring.reduce(core::mem::take(x));
}

fn turn_into_sector(shape: PrimePower, elements: &mut [Vec<IBig>]) {
    let zero = IBig::from(0);
    let is_inside =
        |x: &[IBig]| x[1] >= zero && x[0] > *if shape.order == 3 { &x[1] } else { &zero };
    // The turns of the sector cover every element but zero.
    while !is_inside(&elements[0]) {
        elements.iter_mut().filter(|x| !x.is_empty()).for_each(|x| turn(shape.ring(), x));
    }
}

/// Multiplies by the root of unity that makes the first element simplest.
fn turn_to_simplest(shape: PrimePower, elements: &mut [Vec<IBig>]) {
    let (ring, roots) = (shape.ring(), shape.order * if shape.prime == 2 { 1 } else { 2 });
    let (mut turned, mut turns) = (ring.reduce(elements[0].clone()), 0);
    elements[0].clone_from(&turned);
    for count in 1..roots as usize {
        turn(ring, &mut turned);
        if polynomial::simplicity(&turned, &elements[0]).is_lt() {
            (elements[0], turns) = (turned.clone(), count);
        }
    }
    let sign = IBig::from(if turns % 2 == 1 { -1 } else { 1 });
    multiply(ring, &mut elements[1..], &polynomial::scale(&ring.monomial(turns), &sign));
}

/// Visits all the associates of the least trace, of which there are finitely many.
fn break_tie(shape: PrimePower, elements: &mut [Vec<IBig>]) {
    let (mut found, mut visited) = (vec![elements.to_vec()], 0);
    while let Some(current) = found.get(visited).cloned() {
        for step in best_steps(neighbours::of(shape), &current[0]).1 {
            let mut next = current.clone();
            multiply(shape.ring(), &mut next, &step.unit);
            turn_to_simplest(shape, &mut next);
            if found.iter().all(|known| known[0] != next[0]) {
                found.push(next);
            }
        }
        visited += 1;
    }
    let simplest = found.iter().min_by(|x, y| polynomial::simplicity(&x[0], &y[0]));
    elements.clone_from_slice(simplest.expect("it holds the start"));
}

impl PrimePower {
    /// An element for the order 2q as one for this odd order q, where the ring and its normal form
    /// are the same. The root whose square is ζ is −ζ^((q + 1)/2).
    pub fn rewrite_doubled(self, x: &[IBig]) -> Vec<IBig> {
        let signed = x.iter().enumerate().map(|(k, c)| if k % 2 == 1 { -c } else { c.clone() });
        self.ring().conjugate(&signed.collect::<Vec<_>>(), self.order.div_ceil(2))
    }
}
