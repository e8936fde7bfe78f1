//! The field types of arkworks and of ff, against their own exponentiation.

#![cfg(all(feature = "ark-ff", feature = "ff", feature = "general-lenstra"))]

#[path = "../examples/jubjub_subgroup.rs"]
mod jubjub;

use ark_ff::Field;
use power_residue::ibig::IBig;
use power_residue::{Error, arkworks};
use testkit::{Source, big, check};

fn agrees_with_pow<F: Field>(orders: &[u32]) {
    let prime = IBig::from(integer_core::from_limbs(F::characteristic()));
    for &order in orders {
        let character = arkworks::Character::<F>::new(order).unwrap();
        let exponent = big(&(prime.pow(F::extension_degree() as usize) / order)).to_u64_digits().1;
        let source = &mut Source::new(order.into());
        let mut coordinate = |_| {
            F::BasePrimeField::from(source.word()).pow([source.below(9) as u64])
                * F::BasePrimeField::from(source.below(3) as u64)
        };
        let mut values: Vec<F> = (0..3)
            .map(|_| {
                F::from_base_prime_field_elems((0..F::extension_degree()).map(&mut coordinate))
                    .unwrap()
            })
            .collect();
        values.extend([F::ZERO, F::from(7u64)]);
        for (x, value) in values.iter().zip(character.symbols(&values).unwrap()) {
            let expected =
                value.exponent().map_or(F::ZERO, |e| character.root().pow([u64::from(e)]));
            assert_eq!(
                (x.pow(&exponent), character.symbol(x)),
                (expected, Ok(value)),
                "order {order}"
            );
        }
        assert_eq!(arkworks::Character::with_root(order, F::ONE).err(), Some(Error::WrongRoot));
    }
    assert_eq!(arkworks::Character::<F>::new(127).err(), Some(Error::OrderDoesNotDivideUnits));
}

#[test]
fn arkworks_fields_and_towers_agree_with_pow() {
    agrees_with_pow::<ark_bls12_381::Fr>(&[2, 8, 12, 19]);
    agrees_with_pow::<ark_bls12_381::Fq2>(&[3, 8, 24, 13]);
    agrees_with_pow::<ark_bls12_381::Fq6>(&[9, 7]);
    agrees_with_pow::<ark_bls12_381::Fq12>(&[3, 80]);
}

#[test]
fn the_subgroup_test_agrees_with_arkworks_on_every_coset() {
    use ark_ec::{AffineRepr, CurveGroup};

    let (subgroup, t) = (jubjub::Subgroup::new().unwrap(), jubjub::torsion_point());
    let generator = ark_ed_on_bls12_381::EdwardsAffine::generator();
    check("Jubjub", 3, |source| {
        // The multiple 0 gives the eight points of small order.
        for inside in [0, source.word()].map(|k| generator.mul_bigint([k])) {
            let points: Vec<_> =
                (0..8).map(|k| (inside + t.mul_bigint([k])).into_affine()).collect();
            let expected: Vec<_> =
                points.iter().map(|p| p.is_in_correct_subgroup_assuming_on_curve()).collect();
            assert_eq!(expected, [true, false, false, false, false, false, false, false]);
            assert_eq!(
                points.iter().map(|p| subgroup.contains(p).unwrap()).collect::<Vec<_>>(),
                expected
            );
            assert_eq!(subgroup.contains_each(&points), Ok(expected));
        }
    });
}

mod byte_orders {
    use ff::PrimeField;
    use power_residue::ff::Character;

    #[derive(PrimeField)]
    #[PrimeFieldModulus = "1361129467683753853853498429727072845993"]
    #[PrimeFieldGenerator = "5"]
    #[PrimeFieldReprEndianness = "little"]
    struct Little([u64; 3]);

    mod big {
        #[derive(ff::PrimeField)]
        #[PrimeFieldModulus = "1361129467683753853853498429727072845993"]
        #[PrimeFieldGenerator = "5"]
        #[PrimeFieldReprEndianness = "big"]
        pub struct Big([u64; 3]);
    }

    fn agrees_with_pow<F: PrimeField>() {
        let prime = power_residue::parse_integer("2^130 + 169").unwrap();
        let values: Vec<F> = (0..12).map(|k| F::from(k).pow_vartime([101])).collect();
        for order in [2, 4, 8] {
            let (character, exponent) = (
                Character::<F>::new(order).unwrap(),
                testkit::big(&(&prime / order)).to_u64_digits().1,
            );
            let again = Character::with_root(order, character.root()).unwrap();
            for (x, value) in values.iter().zip(character.symbols(&values).unwrap()) {
                let expected = value
                    .exponent()
                    .map_or(F::ZERO, |e| character.root().pow_vartime([u64::from(e)]));
                assert_eq!((x.pow_vartime(&exponent), again.symbol(x)), (expected, Ok(value)));
            }
        }
    }

    #[test]
    fn ff_fields_agree_with_pow_in_either_byte_order() {
        agrees_with_pow::<Little>();
        agrees_with_pow::<big::Big>();
    }
}
