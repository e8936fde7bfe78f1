//! The yardsticks: `mpz_jacobi` on integers as long as the norms, and Euler's criterion by `mpz_powm`.

use benches::{SIZES, curves, odd_pairs, residues};
use criterion::Criterion;
use power_residue::ibig::IBig;
use rug::Integer;

use crate::rotate;

pub fn convert(x: &IBig) -> Integer {
    Integer::from_str_radix(&format!("{x:x}"), 16).unwrap()
}

pub fn run(criterion: &mut Criterion) {
    for bits in SIZES {
        let pairs = || odd_pairs(bits).iter().map(|(a, b)| (convert(a), convert(b))).collect();
        rotate(criterion, "symbol", format!("gmp-{bits}"), pairs, |(a, b)| a.jacobi(b));
    }
    for (name, order, modulus) in curves() {
        let residues = || residues(&modulus).iter().map(convert).collect();
        let (exponent, modulus) = (convert(&(&modulus / order)), convert(&modulus));
        let power = |x: &Integer| x.pow_mod_ref(&exponent, &modulus).map(Integer::from);
        rotate(criterion, "character", format!("gmp-{name}-{order}"), residues, power);
    }
}
