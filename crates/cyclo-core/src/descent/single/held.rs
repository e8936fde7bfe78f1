//! The pair that a descent works on: as doubles while it is short, and otherwise as digits.

use ibig::IBig;
use integer_core::prelude::*;

use super::pair::Pair;
use super::round::Followed;
use crate::descent::digits::Digits;
use crate::descent::lanes::{self, Exact};
use crate::descent::long_division::WIDEST_GAP;
use crate::descent::short::{self, Following};
use crate::descent::simd::Floats;
use crate::descent::{Operands, Tables};

pub struct Held<const E: usize> {
    /// Out of date while the pair is short.
    pub digits: Pair<E>,
    /// What `followed` holds. `None` after a move that did not keep track of the residues.
    following: Option<Following>,
    followed: Followed<E>,
    /// Whether the matrix of every move is wanted, so that the pair never counts as short.
    needs_matrix: bool,
    /// How often the digits were written.
    pub passes: usize,
}

impl<const E: usize> Held<E> {
    /// Two zeros. It is too large to be moved in no time, so it is filled where it stays.
    pub const EMPTY: Self = Self {
        digits: Pair { a: Digits(Vec::new()), b: Digits(Vec::new()) },
        following: None,
        followed: [[0.0; E]; 2],
        needs_matrix: false,
        passes: 0,
    };

    #[inline(always)]
    pub fn fill<V: Floats>(&mut self, operands: Operands<'_>, needs_matrix: bool) {
        self.needs_matrix = needs_matrix;
        self.digits = match operands {
            Operands::Coefficients(a, b) if self.read([a, b]) && self.follow_if_short::<V>() => {
                return;
            }
            Operands::Coefficients(a, b) => Pair::new(a, b),
            Operands::Uncarried(a, b) => Pair::carried(a, b),
        };
        self.digits_changed::<V>();
    }

    /// Reads the coefficients into `followed`, unless one is too long.
    #[inline(always)]
    fn read(&mut self, pair: [&[IBig]; 2]) -> bool {
        // Going on past a long one lets the waits for the memory of all of them overlap.
        let mut all_fit = true;
        for k in 0..E {
            for side in 0..2 {
                match pair[side].get(k).map_or(Some(0.0), short::double) {
                    Some(c) => self.followed[side][k] = c,
                    None => all_fit = false,
                }
            }
        }
        all_fit
    }

    /// With the pair itself in `followed`, keeps it there if it is short.
    #[inline(always)]
    fn follow_if_short<V: Floats>(&mut self) -> bool {
        let [a, b] = &self.followed;
        if !self.needs_matrix && short::is_short::<V, E>(&lanes::splat(a), &lanes::splat(b)) {
            self.following = Some(Following::Operands);
        }
        self.is_short()
    }

    /// Has to follow every change of the digits, since the pair may now be short.
    #[inline(always)]
    pub fn digits_changed<V: Floats>(&mut self) {
        self.passes += 1;
        if let (Some(a), Some(b)) = (self.digits.a.exact(), self.digits.b.exact()) {
            // An element is its own residue.
            (self.following, self.followed) = (Some(Following::Residues), [a, b]);
            self.follow_if_short::<V>();
        }
    }

    #[inline(always)]
    pub fn is_short(&self) -> bool {
        self.following == Some(Following::Operands)
    }

    /// What a round has to follow, and to leave up to date. Only a tape needs true residues.
    #[inline(always)]
    pub fn followed<F: Tables>(&mut self, has_tape: bool) -> &mut Followed<E> {
        let (Pair { a, b }, modulus) = (&self.digits, F::RECIPROCITY.residue_modulus());
        if self.following.is_none() && has_tape {
            self.followed = [a.residue(modulus), b.residue(modulus)];
        }
        self.following.get_or_insert(Following::Residues);
        &mut self.followed
    }

    /// The leading digits of a and b on one scale, but no further apart than [`WIDEST_GAP`], and by how
    /// many digits a is really longer. A short pair is given whole, as one digit each.
    #[inline(always)]
    pub fn look<V: Floats>(&self) -> ([[V; E]; 2], isize) {
        if self.is_short() {
            return ([lanes::splat(&self.followed[0]), lanes::splat(&self.followed[1])], 0);
        }
        let Pair { a, b } = &self.digits;
        let gap = a.len() as isize - b.len() as isize;
        let (a, b) = (a.leading(gap.clamp(-WIDEST_GAP, WIDEST_GAP) as i32), b.leading(0));
        ([lanes::splat(&a), lanes::splat(&b)], gap)
    }

    /// Multiplies b by a unit and returns true, if the pair is short before and after.
    #[inline(always)]
    pub fn multiply_short_b<F: Tables, V: Floats>(&mut self, unit: &[V; E]) -> bool {
        if !self.is_short() {
            return false;
        }
        let (a, b) = (lanes::splat(&self.followed[0]), lanes::splat(&self.followed[1]));
        let product = lanes::product::<F, V, E>(unit, &b);
        let is_exact = lanes::product_is_exact(unit.length_bound(), b.length_bound());
        let stays_short = is_exact.lanes() == 0b1111 && short::is_short(&a, &product);
        if stays_short {
            self.followed[1] = lanes::first(&product);
        }
        stays_short
    }

    /// Prepares for a move on the digits that does not keep track of residues.
    #[inline(always)]
    pub fn stop_following(&mut self) {
        if self.is_short() {
            self.digits = Pair::carried(&self.followed[0], &self.followed[1]);
        }
        self.following = None;
    }

    /// If b is zero, swaps the gcd into b and returns true.
    #[inline(always)]
    pub fn finish<V: Floats>(&mut self) -> bool {
        let [a, b] = self.followed;
        let is_over = match self.is_short() {
            true => lanes::is_zero::<V, E>(&lanes::splat(&b)).lanes() != 0,
            false => self.digits.b.is_zero(),
        };
        if is_over {
            self.followed = [b, a];
            self.digits.swap();
        }
        is_over
    }

    /// b exactly, if it has at most two digits.
    #[inline(always)]
    pub fn exact_b(&self) -> Option<[f64; E]> {
        if self.is_short() { Some(self.followed[1]) } else { self.digits.b.exact() }
    }

    /// The coefficients of b.
    #[inline(always)]
    pub fn b(&self) -> Vec<IBig> {
        match self.exact_b() {
            Some(b) => b.map(|c| IBig::from(c as i64)).into(),
            None => self.digits.b.to_coefficients(),
        }
    }
}
