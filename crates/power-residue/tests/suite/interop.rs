//! Integers of every type, and the optional features for other crates.

use power_residue::ibig::{IBig, UBig};
use power_residue::{Character, CharacterMethod, Error, eisenstein};

#[test]
fn characters_take_integers_of_any_type() -> Result<(), Error> {
    // 3^10 is 25 modulo 31, which is the root.
    let cubic = Character::modulo(3, 31u8)?;
    let values = [cubic.at(3), cubic.at(-28i64), cubic.at(UBig::from(34u8)), cubic.at("31 + 3")];
    assert_eq!(
        values.map(|value| value.map(|symbol| symbol.exponent())),
        [const { Ok(Some(1)) }; 4]
    );
    assert!(matches!(cubic.symbols(&["2", "z"]), Err(Error::Parse(_))));
    assert_eq!(Character::modulo_with_root(3, "7 * 13", 16)?.at(3)?.to_string(), "z^2");
    assert_eq!(eisenstein::Character::modulo(IBig::from(31))?.at(3u128), cubic.at(3));
    assert_eq!(eisenstein::Character::modulo_with_root(31, 5)?.at(3)?.exponent(), Some(2));
    Ok(())
}

#[test]
fn a_character_names_its_method() -> Result<(), Error> {
    assert_eq!(Character::modulo(3, 31)?.method().to_string(), "exponentiation");
    assert_eq!(Character::modulo(4, "2^255 - 19")?.method(), CharacterMethod::Reciprocity);
    assert_eq!(Character::modulo_with_root(3, 91, 16)?.method().to_string(), "reciprocity");
    Ok(())
}

#[cfg(feature = "serde")]
#[test]
fn serde_keeps_the_text_forms() {
    use power_residue::{Element, Number, Symbol};

    type All = (Element<5>, Number, [Symbol; 3]);
    let symbols = [Symbol::zeta_power(7, 5), Symbol::zeta_power(2, 1), Symbol::zero(3)];
    let all: All =
        ([5, 0, -1].into(), Number::parse(4, "3 - i/2").unwrap(), symbols.map(Result::unwrap));
    let text = concat!(
        r#"["-z^2 + 5",{"order":4,"value":"-1/2*z + 3"},"#,
        r#"[{"order":7,"value":"z^5"},{"order":2,"value":"-1"},{"order":3,"value":"0"}]]"#,
    );
    assert_eq!(serde_json::to_string(&all).unwrap(), text);
    assert_eq!(serde_json::from_str::<All>(text).unwrap(), all);

    let refusal = |text| serde_json::from_str::<Symbol>(text).unwrap_err().to_string();
    assert!(refusal(r#"{"order":7,"value":"z^7"}"#).contains("no symbol of order 7"));
    assert!(refusal(r#"{"order":0,"value":"1"}"#).contains("the order must be"));
    assert!(serde_json::from_str::<Element<5>>(r#""1/2""#).is_err());
}

#[cfg(feature = "num-bigint")]
#[test]
fn num_bigint_operands_mean_the_same() -> Result<(), Error> {
    use num_bigint::{BigInt, BigUint};
    use power_residue::{Element, symbol};

    let prime = (BigUint::from(1u8) << 255u8) - 19u8;
    let x = -BigInt::from(3).pow(101);
    assert_eq!(symbol(2, &x, &prime)?, symbol(2, "-3^101", "2^255 - 19")?);
    assert_eq!(
        Character::modulo(4, &prime)?.at(&x)?,
        Character::modulo(4, "2^255 - 19")?.at("-3^101")?
    );
    assert_eq!(Element::<3>::from(x), "-3^101".parse()?);
    Ok(())
}

#[cfg(feature = "num-traits")]
#[test]
fn elements_serve_code_that_is_generic_over_rings() {
    use num_traits::Zero;
    use power_residue::Element;

    let fifth_power = num_traits::pow(Element::<5>::zeta(), 5);
    assert_eq!(fifth_power, num_traits::one());
    assert!(Zero::is_zero(&(fifth_power - 1)) && !Zero::is_zero(&Element::<5>::zeta()));
    assert_eq!(num_traits::zero::<Element<5>>(), 0.into());
}
