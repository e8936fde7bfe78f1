//! The subgroup test of the example `jubjub_subgroup`, beside that of arkworks.

#[path = "../../../crates/power-residue/examples/jubjub_subgroup.rs"]
mod example;

use ark_ed_on_bls12_381::{EdwardsAffine as Point, Fq};
use ark_ff::PrimeField;
use benches::integers;
use criterion::Criterion;
use power_residue::ibig::ops::UnsignedAbs;

use crate::{SLICE, in_slices, rotate};

/// Random points of the whole curve.
fn points() -> Vec<Point> {
    let ordinates = integers(320).into_iter().map(|y| y.unsigned_abs().to_le_bytes());
    let point =
        |y: Vec<u8>| Point::get_point_from_y_unchecked(Fq::from_le_bytes_mod_order(&y), true);
    ordinates.filter_map(point).collect()
}

pub fn run(criterion: &mut Criterion) {
    let subgroup = example::Subgroup::new().unwrap();
    let theirs = Point::is_in_correct_subgroup_assuming_on_curve;
    rotate(criterion, "jubjub", "arkworks".into(), points, theirs);
    rotate(criterion, "jubjub", "one".into(), points, |point| subgroup.contains(point));
    in_slices(criterion, "jubjub", "slice".into(), SLICE, points, |all| {
        subgroup.contains_each(all)
    });
}
