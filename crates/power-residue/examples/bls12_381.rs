//! Tests elements of the base field of BLS12-381 for being cubes and 11th powers. Subgroup tests on
//! that curve come down to such characters.
//!
//! Run it with `cargo run --release -p power-residue --example bls12_381`.

use power_residue::ibig::IBig;
use power_residue::{Character, Error, parse_integer};

fn main() -> Result<(), Error> {
    let u = parse_integer("-0xd201000000010000")?;
    let p = (&u - 1u8).pow(2) * (u.pow(4) - u.pow(2) + 1u8) / 3u8 + &u;
    let x = IBig::from(7).pow(200) % &p;
    for order in [3, 11] {
        // Build it once, and keep it.
        let character = Character::modulo(order, &p)?;
        let power = x.pow(order as usize) % &p;
        assert!(character.at(&power)?.is_one());
        for (name, value) in [("x", &x), ("its power", &power)] {
            let symbol = character.at(value)?;
            println!("order {order:2}, {name:9}: {symbol:4} residue: {}", symbol.is_one());
        }
        // Limbs as another library holds them, least significant first.
        println!("order {order:2}, 2^320 + 5: {}", character.symbol_of_limbs(&[5, 0, 0, 0, 0, 1])?);
    }
    Ok(())
}
