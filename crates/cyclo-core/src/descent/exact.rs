//! The descent by exact division. It is slow, but in a norm-Euclidean ring it cannot stall.

use ibig::IBig;
use integer_core::prelude::*;

use super::{Goal, Job, Operands, Outcome};
use crate::Error;
use crate::reciprocity::Reciprocity;
use crate::ring::{division, polynomial};

pub(super) fn descend(law: &Reciprocity, job: Job<'_>) -> Result<Outcome, Error> {
    let (order, ring) = (law.shape.order, law.shape.ring());
    let (Operands::Coefficients(a, b), true) = (job.operands, division::is_norm_euclidean(order))
    else {
        return Err(Error::SearchExhausted);
    };
    let mut pair = [ring.reduce(a.to_vec()), ring.reduce(b.to_vec())];
    let mut cofactors = [ring.constant(1), ring.constant(0)];
    let mut exponent = 0;
    // The norm of b falls in every pass.
    while !polynomial::is_zero(&pair[1]) {
        let quotient = division::nearest_quotient(order, &pair[0], &pair[1])?;
        let step = |[a, b]: [Vec<IBig>; 2]| {
            let remainder = polynomial::sub(&a, &ring.mul(&quotient, &b));
            [b, remainder]
        };
        (pair, cofactors) = (step(pair), step(cofactors));
        if job.goal == Goal::Symbol && !polynomial::is_zero(&pair[1]) {
            let swap = law.hilbert(&pair[1], &pair[0])?;
            exponent = (exponent + swap.exponent().expect("a root of unity")) % order;
        }
    }
    let ([gcd, _], [cofactor, _]) = (pair, cofactors);
    Ok(Outcome { exponent, gcd: Some(gcd), cofactor: Some(cofactor), ..Outcome::default() })
}
