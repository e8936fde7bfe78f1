//! The bound on the steps, with no slack from the width of a limb.

extern crate std;

use std::collections::BTreeMap;
use std::vec::Vec;

use cyclo_core::Symbol;
use cyclo_core::ibig::IBig;

use super::*;
use crate::Signed;
use crate::operand::Words;
use crate::ring::{Eisenstein, Gaussian, Rational};

/// One row of the descent's table.
trait Row<const D: usize>: Ring<D> + Sized {
    const LAMBDA: [i64; D];
    const C: [i64; D];

    fn norm(x: [i64; D]) -> i128;

    fn ordinary(g: &[IBig], f: &[IBig]) -> Option<Symbol>;

    fn size(x: [i64; D]) -> f64 {
        (Self::norm(x) as f64).sqrt()
    }

    fn u() -> f64 {
        (16.0 / Self::STEPS_FOR_16_BITS as f64).exp2()
    }

    fn is_prime_to_lambda(x: [i64; D]) -> bool {
        Self::norm(x) % Self::norm(Self::LAMBDA) != 0
    }

    /// Every element of absolute value up to 2^`bits`.
    fn disc(bits: usize) -> Vec<[i64; D]> {
        let side = (4i64 << bits) + 1;
        let element = |k: i64| from_fn(|i| k / side.pow(i as u32) % side - side / 2);
        (0..side.pow(D as u32)).map(element).filter(|&x| Self::norm(x) <= 1 << (2 * bits)).collect()
    }

    fn with_pair<T>(f: [i64; D], g: [i64; D], work: impl FnOnce(&mut Pair<'_, D>) -> T) -> T {
        let mut room = [0; 12];
        let mut pair = Pair::new(&mut room, 60);
        for (row, x) in [f, g].map(|x| x.map(Signed::<1>::from)).iter().enumerate() {
            pair.load(row, &x.each_ref().map(|x| x as &dyn Words));
        }
        work(&mut pair)
    }

    fn assert_right(f: [i64; D], g: [i64; D], schedule: Schedule) {
        let found = Self::with_pair(f, g, |pair| {
            let outcome = descend::<Self, D>(pair, schedule);
            assert_eq!(pair.difference(1, 0), 0, "{g:?} over {f:?} needs more than {schedule:?}");
            Symbol::new(Self::ORDER, (outcome.is_zero == 0).then_some(outcome.exponent))
        });
        let expected = Self::ordinary(&g.map(IBig::from), &f.map(IBig::from));
        assert_eq!(Some(found), expected, "{g:?} over {f:?}");
    }
}

impl Row<1> for Rational {
    const LAMBDA: [i64; 1] = [2];
    const C: [i64; 1] = [4];

    fn norm([x]: [i64; 1]) -> i128 {
        i128::from(x).pow(2)
    }

    fn ordinary(g: &[IBig], f: &[IBig]) -> Option<Symbol> {
        Some(Symbol::jacobi(&g[0], &f[0]))
    }
}

impl Row<2> for Eisenstein {
    const LAMBDA: [i64; 2] = [1, -1];
    const C: [i64; 2] = [3, 0];

    fn norm(x: [i64; 2]) -> i128 {
        let [a, b] = x.map(i128::from);
        a * a - a * b + b * b
    }

    fn ordinary(g: &[IBig], f: &[IBig]) -> Option<Symbol> {
        eisenstein::DESCENT.symbol(g, f).ok()
    }
}

impl Row<2> for Gaussian {
    const LAMBDA: [i64; 2] = [1, 1];
    const C: [i64; 2] = [2, 2];

    fn norm(x: [i64; 2]) -> i128 {
        x.map(|c| i128::from(c).pow(2)).iter().sum()
    }

    fn ordinary(g: &[IBig], f: &[IBig]) -> Option<Symbol> {
        gaussian::DESCENT.symbol(g, f).ok()
    }
}

#[test]
fn each_ring_meets_the_conditions_of_the_proof() {
    fn check<R: Row<D>, const D: usize>() {
        // u ≤ |λ| holds with equality in two rings, so it is tested in whole numbers.
        assert!(R::norm(R::LAMBDA).pow(R::STEPS_FOR_16_BITS as u32) >= 1 << 32);
        assert!(R::u() + R::u().sqrt() < R::size(R::C) - 1e-3);
        let norm_of_scale = R::norm(integer(R::HALF_SCALE));
        assert_eq!(norm_of_scale % R::norm(R::C).pow(R::STEPS_IN_A_HALF as u32), 0);
        assert_eq!(R::SCALE % R::HALF_SCALE.pow(2), 0);
    }
    check::<Rational, 1>();
    check::<Eisenstein, 2>();
    check::<Gaussian, 2>();
}

#[test]
fn every_small_pair_ends_within_its_own_bound() {
    /// All sizes whose bits add up to at most `most`.
    fn check<R: Row<D>, const D: usize>(most: usize) {
        for (f_bits, g_bits) in (0..=most).flat_map(|f| (0..=most - f).map(move |g| (f, g))) {
            let (schedule, numerators) = (Schedule::new::<R, D>(f_bits, g_bits), R::disc(g_bits));
            for f in R::disc(f_bits).into_iter().filter(|&f| R::is_prime_to_lambda(f)) {
                numerators.iter().for_each(|&g| R::assert_right(f, g, schedule));
            }
        }
    }
    check::<Rational, 1>(12);
    check::<Eisenstein, 2>(6);
    check::<Gaussian, 2>(6);
}

/// Runs the steps backwards from f = g = 1. For each lead within `reach` it keeps the `beam`
/// smallest pairs. Returns the most steps that a pair of `bits` bits was found to take, and the pair.
fn slowest<R: Row<D>, const D: usize>(bits: usize, reach: i64, beam: usize) -> (usize, Column<D>) {
    let units: Vec<_> = R::disc(0).into_iter().filter(|&x| R::norm(x) == 1).collect();
    let one = integer(1);
    let mut level: BTreeMap<i64, Vec<Column<D>>> =
        (-2..=2).map(|lead| (lead, [[one; 2]].into())).collect();
    let (mut found, mut steps) = ((1, [one; 2]), 1);
    // The proof ends this loop. Without it, the assertion does.
    while !level.is_empty() {
        assert!(steps <= 8 * bits + 8);
        found = level.get(&0).map_or(found, |pairs| (steps, pairs[0]));
        let mut earlier = BTreeMap::<_, Vec<_>>::new();
        let mut add = |lead: i64, pair: Column<D>| {
            if lead.abs() <= reach && pair.iter().all(|&x| R::norm(x) <= 1 << (2 * bits)) {
                earlier.entry(lead).or_default().push(pair);
            }
        };
        for (lead, [f, g]) in level.iter().flat_map(|(l, all)| all.iter().map(move |&p| (l + 1, p)))
        {
            // In Z[ω], one step would take out two factors λ.
            if R::ORDER != 3 || R::is_prime_to_lambda(g) {
                add(lead, [f, R::mul(R::LAMBDA, g)]);
            }
            for &unit in units.iter().filter(|_| lead >= 0) {
                let difference = R::mul(R::mul(unit, R::C), g);
                let other = from_fn(|i| f[i] + difference[i]);
                add(lead, [f, other]);
                add(-1 - lead, [other, f]);
            }
        }
        for (&lead, pairs) in &mut earlier {
            let ratio = R::u().powf(lead as f64 + 0.5);
            pairs.sort_by_cached_key(|&[f, g]| (R::size(f) * ratio + R::size(g)).to_bits());
            pairs.dedup();
            pairs.truncate(beam);
        }
        (level, steps) = (earlier, steps + 1);
    }
    found
}

#[test]
fn the_slowest_pairs_that_a_search_finds_end_within_the_bound() {
    fn check<R: Row<D>, const D: usize>(least_percent: usize) {
        for bits in [12, 30, 60] {
            let schedule = Schedule::new::<R, D>(bits, bits);
            let searches =
                [(300, 1), (6, 32)].map(|(reach, beam)| slowest::<R, D>(bits, reach, beam));
            for (steps, [f, g]) in searches {
                let ends_after = |steps| {
                    R::with_pair(f, g, |pair| {
                        take_steps::<R, D>(pair, Schedule { steps, lead: 0 }, Masks::new());
                        pair.difference(1, 0) == 0
                    })
                };
                assert!(ends_after(steps) && !ends_after(steps - 1), "{g:?} over {f:?}");
                R::assert_right(f, g, schedule);
            }
            let most = searches[0].0.max(searches[1].0);
            std::println!("order {}, {bits} bits: {most} of {} steps", R::ORDER, schedule.steps);
            assert!(bits < 60 || 100 * most >= least_percent * schedule.steps);
        }
    }
    check::<Rational, 1>(95);
    check::<Eisenstein, 2>(70);
    check::<Gaussian, 2>(95);
}
