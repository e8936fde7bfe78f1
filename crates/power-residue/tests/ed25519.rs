//! The example `ed25519_subgroup` against curve25519-dalek.

#![cfg(feature = "gaussian")]

#[path = "../examples/ed25519_subgroup.rs"]
mod example;

use curve25519_dalek::constants::{ED25519_BASEPOINT_POINT, EIGHT_TORSION};
use curve25519_dalek::edwards::CompressedEdwardsY;
use curve25519_dalek::{EdwardsPoint, Scalar};
use testkit::Source;

fn random_bytes(source: &mut Source) -> [u8; 32] {
    std::array::from_fn(|_| source.word() as u8)
}

fn with_other_sign(mut bytes: [u8; 32]) -> [u8; 32] {
    bytes[31] ^= 0x80;
    bytes
}

/// Dalek also decodes what RFC 8032 refuses, but then encodes that point in another way.
fn decode(bytes: &[u8; 32]) -> Option<EdwardsPoint> {
    CompressedEdwardsY(*bytes).decompress().filter(|point| &point.compress().0 == bytes)
}

/// Compares both forms of the test with dalek, and returns the answers.
fn answers(encodings: &[[u8; 32]]) -> Vec<bool> {
    let subgroup = example::Subgroup::new().unwrap();
    let compare = |bytes: &[u8; 32]| {
        let expected = decode(bytes).is_some_and(|point| point.is_torsion_free());
        assert_eq!(subgroup.contains(bytes), Ok(expected), "{bytes:02x?}");
        expected
    };
    let expected: Vec<bool> = encodings.iter().map(compare).collect();
    assert_eq!(subgroup.contains_each(encodings).as_ref(), Ok(&expected));
    expected
}

fn cosets(point: EdwardsPoint) -> [[u8; 32]; 8] {
    EIGHT_TORSION.map(|torsion| (point + torsion).compress().0)
}

const ONLY_THE_FIRST: [bool; 8] = [true, false, false, false, false, false, false, false];

#[test]
fn one_of_the_eight_cosets_passes_with_either_sign() {
    testkit::check("cosets", 12, |source| {
        let points =
            cosets(ED25519_BASEPOINT_POINT * Scalar::from_bytes_mod_order(random_bytes(source)));
        assert_eq!(answers(&points), ONLY_THE_FIRST);
        assert_eq!(answers(&points.map(with_other_sign)), ONLY_THE_FIRST);
    });
}

#[test]
fn of_the_points_of_small_order_only_the_neutral_one_passes_and_only_without_a_sign() {
    let points = cosets(EdwardsPoint::default());
    assert_eq!(answers(&points), ONLY_THE_FIRST);
    assert_eq!(answers(&points.map(with_other_sign)), [false; 8]);
}

#[test]
fn random_bytes_pass_only_if_they_are_on_the_curve() {
    testkit::check("bytes", 1, |source| {
        let encodings: Vec<_> = (0..400).map(|_| random_bytes(source)).collect();
        assert!(encodings.iter().filter(|bytes| decode(bytes).is_none()).count() > 150);
        assert!(answers(&encodings).into_iter().filter(|&passes| passes).count() > 5);
    });
    assert_eq!(answers(&[]), [false; 0]);
}

#[test]
fn no_y_from_p_on_passes() {
    let with_ends = |low: u8, middle: u8, high: u8| {
        let mut bytes = [middle; 32];
        (bytes[0], bytes[31]) = (low, high);
        bytes
    };
    // p ends in the byte 0xed. The 19 numbers from there to 2^255 − 1 are 0 to 18 modulo p.
    let reduced: Vec<_> = (0..19).map(|y| with_ends(y, 0, 0)).collect();
    assert!(answers(&reduced).contains(&true));
    for high in [0x7f, 0xff] {
        let encodings: Vec<_> = (0..19).map(|y| with_ends(0xed + y, 0xff, high)).collect();
        assert_eq!(answers(&encodings), [false; 19]);
    }
}
