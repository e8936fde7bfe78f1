//! The yardsticks: `mpz_jacobi` on integers as long as the norms, and Euler's criterion by `mpz_powm`.

use benches::{SIZES, curves, integers};
use criterion::Criterion;
use power_residue::ibig::IBig;
use rug::Integer;

use crate::rotate;

fn convert(x: &IBig) -> Integer {
    Integer::from_str_radix(&format!("{x:x}"), 16).unwrap()
}

pub fn run(criterion: &mut Criterion) {
    for bits in SIZES {
        let pairs = || {
            integers(bits)
                .chunks_exact(2)
                .map(|x| (convert(&x[0]), convert(&(&x[1] | 1u8))))
                .collect()
        };
        rotate(criterion, "symbol", format!("gmp-{bits}"), pairs, |(a, b)| a.jacobi(b));
    }
    for (name, order, modulus) in curves() {
        let residues = || integers(512).into_iter().map(|x| convert(&(x % &modulus))).collect();
        let (exponent, modulus) = (convert(&(&modulus / order)), convert(&modulus));
        let power = |x: &Integer| x.pow_mod_ref(&exponent, &modulus).map(Integer::from);
        rotate(criterion, "character", format!("gmp-{name}-{order}"), residues, power);
    }
}
