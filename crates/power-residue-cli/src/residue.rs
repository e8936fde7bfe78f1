//! An operand that stands for a residue: an integer, a fraction, or PARI/GP's `Mod(x, N)`.

use power_residue::ibig::modular::ModuloRing;
use power_residue::ibig::ops::UnsignedAbs;
use power_residue::ibig::{IBig, UBig};
use power_residue::{Error, Number, ParseErrorKind, parse_integer};

use crate::job::{Fault, blame};

/// The two arguments of `Mod(x, N)`.
fn mod_arguments(text: &str) -> Option<(&str, &str)> {
    let text = text.trim();
    let call = text.strip_prefix("Mod").or(text.strip_prefix("mod"))?.trim_start();
    call.strip_prefix('(')?.strip_suffix(')')?.split_once(',')
}

/// The numerator and the denominator.
fn fraction(text: &str) -> Result<(IBig, IBig), Error> {
    match parse_integer(text) {
        // The text has no name in it, so it means the same in Q(ζ) for any order.
        Err(Error::Parse(error)) if *error.kind() == ParseErrorKind::NotIntegral => {
            let value = Number::parse(2, text)?;
            Ok((value.numerator()[0].clone(), value.denominator().clone()))
        }
        integer => Ok((integer?, 1.into())),
    }
}

pub fn check_syntax(text: &str) -> Result<(), Error> {
    fraction(mod_arguments(text).map_or(text, |(x, _)| x)).map(drop)
}

/// An integer in the class that the first operand of a row stands for.
#[inline]
pub fn parse(text: &str, modulus: &IBig) -> Result<IBig, Fault> {
    parse_integer(text).or_else(|_| parse_other(text, modulus))
}

fn parse_other(text: &str, modulus: &IBig) -> Result<IBig, Fault> {
    let within = |part: &str, fault: Fault| {
        let before = &text[..part.as_ptr() as usize - text.as_ptr() as usize];
        Fault { offset: before.chars().count() + fault.offset, ..fault }
    };
    let mut x = text;
    if let Some((value, n)) = mod_arguments(text) {
        if parse_integer(n).map_err(|error| within(n, blame(0)(error)))? != *modulus {
            return Err(within(n.trim_start(), Fault::new(0, "this is not the modulus")));
        }
        x = value;
    }
    let (top, bottom) = fraction(x).map_err(|error| within(x, blame(0)(error)))?;
    // Every class is the same modulo 1, and the caller refuses a modulus of 0.
    let size = modulus.unsigned_abs();
    if size <= UBig::from(1u8) || bottom == IBig::from(1) {
        return Ok(top);
    }
    let ring = ModuloRing::new(&size);
    let inverse = ring.from(bottom).inverse();
    let inverse =
        inverse.ok_or_else(|| Fault::new(0, "the denominator is not prime to the modulus"))?;
    Ok((ring.from(top) * inverse).residue().into())
}
