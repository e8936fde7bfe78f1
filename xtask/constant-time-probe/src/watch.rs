//! Runs a call on a series of secrets, and says what it gives away.

use alloc::vec::Vec;
use core::hint::black_box;

use crate::findings::Findings;
use crate::{heap, host};

/// The results of a call, and what was found in its runs.
pub struct Series<Y> {
    pub results: Vec<Y>,
    pub findings: Findings,
    stack_hashes: Vec<usize>,
}

impl<Y> Series<Y> {
    pub fn of<X: Copy>(secrets: &[X], call: &dyn Fn(&X) -> Y) -> Self {
        let (mut results, mut findings, mut stack_hashes) =
            (Vec::new(), Findings::NONE, Vec::new());
        host::begin_series();
        for &(mut secret) in secrets {
            let (mut result, used) = (None, heap::used());
            host::mark(&mut secret, true);
            let (found, stack_hash) =
                host::run(&mut || result = Some(black_box(call)(black_box(&secret))));
            host::mark(&mut result, false);
            findings.leaks |= found.leaks;
            findings.divides |= found.divides;
            findings.allocates |= heap::used() != used;
            results.push(result.expect("the call has run"));
            stack_hashes.push(stack_hash);
        }
        Self { results, findings, stack_hashes }
    }

    /// Whether the stack tells more than the result: two runs with the same result left it different.
    pub fn leaves_secrets(&self, is_same: impl Fn(&Y, &Y) -> bool) -> bool {
        let runs = || self.results.iter().zip(&self.stack_hashes);
        runs().any(|(x, of_x)| runs().any(|(y, of_y)| is_same(x, y) && of_x != of_y))
    }
}
