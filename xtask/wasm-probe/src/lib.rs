//! Puts the program's known answers to the library, on a target with words of 32 bits. It has its own
//! panic handler there, so it does not build if any crate links `std`.

#![no_std]

extern crate alloc;

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use power_residue::general_lenstra::{Order, Place, symbol_at_text};
use power_residue::{AnyCharacter, Error, Powers, finite_field, number_field};

#[cfg(target_family = "wasm")]
#[global_allocator]
static HEAP: dlmalloc::GlobalDlmalloc = dlmalloc::GlobalDlmalloc;

#[cfg(target_family = "wasm")]
#[panic_handler]
fn trap(_: &core::panic::PanicInfo<'_>) -> ! {
    core::arch::wasm32::unreachable()
}

macro_rules! files {
    ($($name:literal),*) => {
        [$(include_str!(concat!(
            "../../../crates/power-residue-cli/tests/program/known_answers/", $name, ".txt"
        ))),*]
    };
}

const FILES: [&str; 8] = files!(
    "symbols",
    "structured",
    "wide",
    "fallbacks",
    "places",
    "kronecker",
    "powers",
    "finite_fields"
);

/// Checks the file with this index. Returns the number of its rows, or minus the line of the first
/// that fails, or 0 if there is no such file.
#[allow(unsafe_code, reason = "the host calls it by this name, which nothing else has")]
#[unsafe(no_mangle)]
pub extern "C" fn check(file: usize) -> i32 {
    let (mut arguments, mut rows) = (Vec::new(), 0);
    for (line, number) in FILES.get(file).unwrap_or(&"").lines().zip(1..) {
        if let Some(command) = line.strip_prefix("$ ") {
            // Arguments are separated by spaces, except between double quotes.
            let words = command.split('"').enumerate().flat_map(|(i, part)| match i % 2 {
                0 => part.split_whitespace().collect(),
                _ => alloc::vec![part],
            });
            arguments = words.collect();
        } else if let Some((row, expected)) = line.split_once(" => ")
            && !line.starts_with('#')
        {
            if terms(&answer(&arguments, row).unwrap_or("error".into())) != terms(expected) {
                return -number;
            }
            rows += 1;
        }
    }
    rows
}

/// The terms of a polynomial, in an order of their own.
fn terms(text: &str) -> Vec<String> {
    let signed = text.replace([' ', '*'], "").replace('-', "+-");
    let mut terms: Vec<_> = signed.split('+').filter(|t| !t.is_empty()).map(String::from).collect();
    terms.sort();
    terms
}

/// The parts before and after a semicolon or a comma that is in no bracket.
fn two_cells(row: &str) -> Option<(&str, &str)> {
    let mut depth = 0;
    row.split_once(|c| {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        depth == 0 && ";,".contains(c)
    })
}

/// What the program prints for a row.
fn answer(arguments: &[&str], row: &str) -> Result<String, Error> {
    let options =
        |name| arguments.windows(2).filter(move |pair| pair[0] == name).map(|pair| pair[1]);
    let [order, modulus, root, field, zeta, at] =
        ["--order", "--modulus", "--root", "--field", "--zeta", "--at"]
            .map(|name| options(name).next());
    let (a, b) = two_cells(row).unwrap_or((row, modulus.unwrap_or_default()));
    let order = order.unwrap_or_default();
    let small = order.parse().unwrap_or_default();
    let verdict = |is_power| String::from(if is_power { "yes" } else { "no" });
    let powers = || Powers::with_primes(order, b, &options("--prime").collect::<Vec<_>>());
    let field_powers = |f| finite_field::Powers::new(order, &finite_field::FiniteField::new(b, f)?);
    Ok(match (arguments[0], field) {
        ("symbol", None) => {
            // Alone, and in the lanes.
            let found = power_residue::symbol(small, a, b);
            let is_same = power_residue::symbols(small, &[(a, b); 4]).iter().all(|x| *x == found);
            if is_same { found?.to_string() } else { "the slice differs".into() }
        }
        ("symbol", _) => {
            symbol_at_text(&Order::new(&number_field(small, field, zeta)?), a, b)?.to_string()
        }
        ("hilbert", _) => match at {
            None => power_residue::hilbert(small, a, b)?.to_string(),
            Some(at) => {
                let field = number_field(small, field, zeta)?;
                let (a, b) = (field.parse_element(a)?, field.parse_element(b)?);
                Place::parse(&field, at)?.hilbert(&a, &b)?.to_string()
            }
        },
        ("character", None) => match root {
            None => AnyCharacter::new(order, b)?.symbol(a)?.to_string(),
            Some(root) => AnyCharacter::with_root(order, b, root)?.symbol(a)?.to_string(),
        },
        ("character", Some(f)) => {
            finite_field::Character::modulo_polynomial(order, b, f, root)?.symbol(a)?.to_string()
        }
        ("is-power", None) => verdict(powers()?.is_power(a)?),
        ("is-power", Some(f)) => verdict(field_powers(f)?.is_power(a)?),
        ("root", None) => list(&powers()?.roots(a)?),
        ("root", Some(f)) => list(&field_powers(f)?.roots(a)?),
        ("kronecker", _) => power_residue::kronecker(a, b)?.to_string(),
        ("gcd", _) => power_residue::gcd(small, a, b)?.to_string(),
        ("split", _) => power_residue::split(small, a)?.to_string(),
        _ => "an unknown command".into(),
    })
}

fn list(all: &[impl ToString]) -> String {
    format!("[{}]", all.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "))
}
