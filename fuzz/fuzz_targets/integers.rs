//! The integer routines against num-bigint.

#![no_main]

use integer_core as integer;
use power_residue_fuzz::Input;
use testkit::num_traits::Signed;
use testkit::{big, ibig, reference};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut input = Input(bytes);
    let (routine, a, b) = (input.byte(), input.integer(300), input.integer(300));
    // Half of the time a lies beside a multiple of b.
    let a = if routine < 128 { a } else { ibig(&(big(&b) * big(&input.integer(20)) + big(&a))) };
    let modulus = ibig(&big(&b).abs().max(1.into()));
    match routine % 6 {
        0 => {
            let (gcd, x, y) = integer::extended_gcd(&a, &b);
            assert_eq!([&gcd, &integer::gcd(&a, &b)], [&reference::gcd(&a, &b); 2], "{a} ; {b}");
            assert_eq!(big(&a) * big(&x) + big(&b) * big(&y), big(&gcd), "{a} ; {b}");
        }
        1 => {
            let expected = reference::inverse_modulo(&a, &modulus);
            assert_eq!(integer::inverse_modulo(&a, &modulus).ok(), expected, "{a} ; {modulus}");
        }
        2 => {
            let odd = modulus | 1u8;
            assert_eq!(integer::jacobi(&a, &odd), reference::jacobi(&a, &odd), "{a} ; {odd}");
        }
        3 => {
            let exponent = ibig(&big(&input.integer(20)).abs());
            let found = integer::power_modulo(&a, &exponent, &modulus);
            assert_eq!(found, reference::power_modulo(&a, &exponent, &modulus), "{a} ; {modulus}");
        }
        4 => {
            let degree = input.byte().max(1);
            let found = integer::root(&modulus, degree.into());
            assert_eq!(found, reference::root(&modulus, degree.into()), "{modulus}, {degree}");
        }
        _ => {
            let n = input.integer(40);
            assert_eq!(integer::is_prime(&n), reference::is_prime(&n), "{n}");
        }
    }
});
