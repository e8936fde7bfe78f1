//! The subgroup test of the example `ed25519_subgroup`, beside those of curve25519-dalek and crrl. Each
//! starts from the 32 bytes.

#[path = "../../../crates/power-residue/examples/ed25519_subgroup.rs"]
mod example;

use benches::integers;
use criterion::Criterion;
use crrl::ed25519::Point;
use curve25519_dalek::edwards::CompressedEdwardsY;

use crate::{SLICE, in_slices, rotate};

/// Random points of the subgroup, for which no test can stop early.
fn encodings() -> Vec<[u8; 32]> {
    let bytes =
        integers(256).into_iter().map(|y| std::array::from_fn(|k| (&y >> (8 * k)) & u8::MAX));
    let points = bytes.filter_map(|bytes| CompressedEdwardsY(bytes).decompress());
    points.map(|point| point.mul_by_cofactor().compress().0).collect()
}

pub fn run(criterion: &mut Criterion) {
    let subgroup = example::Subgroup::new().unwrap();
    rotate(criterion, "ed25519", "dalek".into(), encodings, |&bytes| {
        CompressedEdwardsY(bytes).decompress().is_some_and(|point| point.is_torsion_free())
    });
    rotate(criterion, "ed25519", "crrl".into(), encodings, |bytes| {
        Point::decode(bytes).is_some_and(|point| point.is_in_subgroup() != 0)
    });
    rotate(criterion, "ed25519", "one".into(), encodings, |bytes| subgroup.contains(bytes));
    in_slices(criterion, "ed25519", "slice".into(), SLICE, encodings, |all| {
        subgroup.contains_each(all)
    });
}
