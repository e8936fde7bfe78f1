//! The commands on the integers modulo N.

use crate::{expect, run};

const TWO_PRIMES: &str = "(2^127-1)*(2^107-1)";

#[test]
fn rows_with_many_moduli_agree_with_brute_force() {
    // More moduli than stay prepared, each coming back both soon and late.
    let pairs = (0..3000u64).map(|row| (row * 7 % 101, 1 + row / 2 % 90));
    let rows: String = pairs.clone().map(|(x, n)| format!("{x} ; {n}\n")).collect();
    for order in [3, 4] {
        let lines = |command| run(&format!("{command} --order {order} --threads 3"), &rows).stdout;
        let outputs = ["is-power", "root", "root --all"].map(lines);
        let mut outputs = outputs.each_ref().map(|output| output.lines());
        for (x, n) in pairs.clone() {
            let [verdict, one, all] = outputs.each_mut().map(|lines| lines.next().unwrap());
            let roots: Vec<u64> = (0..n).filter(|y| y.pow(order) % n == x % n).collect();
            assert_eq!(all, format!("{roots:?}"), "{x} modulo {n}");
            assert_eq!(verdict, if roots.is_empty() { "no" } else { "yes" }, "{x} modulo {n}");
            assert!(one.parse().map_or(one == "none" && roots.is_empty(), |y| roots.contains(&y)));
        }
    }
}

#[test]
fn factors_that_are_out_of_reach_are_asked_for() {
    expect(&format!("is-power --order 3 --modulus {TWO_PRIMES} 5"), "", "error", "--prime");
    let rows = format!("5 ; {TWO_PRIMES} / 1000 ; {TWO_PRIMES} / 2 ; 31");
    expect("is-power --order 3 --prime 2^127-1", &rows, "no / yes / yes", "");
}

#[test]
fn one_picked_column_may_hold_a_residue_with_its_modulus() {
    let rows = "id,x,note / 1,Mod(2, 31),a / 2,\"Mod(2, 7)\",b";
    expect("is-power --order 3 --columns x", rows, "yes / no", "");
    expect("root --count --order 3 --columns 2", "a;Mod(2, 31) / b;Mod(2, 7)", "3 / 0", "");
    expect("is-power --order 3 --columns x", "x / Mod(2, 31) / 5", "yes / error", "give --modulus");
    expect("root --order 3 --columns x", "id;x / 1;Mod(2, 0)", "error", "line 2, column 3");
}

#[test]
fn residues_may_be_fractions_or_as_gp_prints_them() {
    let rows = "Mod(2, 31) / 1/2 / 1/3 / Mod(1/3,31)";
    expect("is-power --order 3 --modulus 31", rows, "yes / yes / no / no", "");
    expect("root --order 1", "1/2 ; 7 / Mod(-1, 7), 7 / 1/2 ; 1", "4 / 6 / 0", "");
    expect("root --order 1", "1/2 ; 8", "error", "not prime to the modulus");
    expect("root --order 1", "1/2 ; 0", "error", "column 7");
    expect("character --order 3 --modulus 31 --root Mod(5,31) 3", "", "z^2", "");
}

#[test]
fn every_kind_of_answer_has_its_json() {
    for (arguments, members) in [
        ("is-power --order 3 2 7", r#""is_power":false"#),
        ("root --order 3 2 5", r#""root":"3""#),
        ("root --order 3 2 7", r#""root":null"#),
        ("root --all --order 3 2 31", r#""roots":["4","7","20"]"#),
        ("root --all --order 3 2 7", r#""roots":[]"#),
        ("split --order 3 13", r#""generator":"3*z + 4""#),
        ("kronecker 5 2", r#""symbol":"-1","exponent":1"#),
        ("character --order 473 --modulus 947 1024", r#""symbol":"z^10","exponent":10"#),
        ("character --order 473 --modulus 947 0", r#""symbol":"0","exponent":null"#),
    ] {
        expect(&format!("{arguments} --format json"), "", &format!("{{{members}}}"), "");
    }
    let exponents = "character --order 11*43 --modulus 947 --format exponent";
    expect(exponents, "1024 / ? / 947", "10 / error / zero", "line 2");
}
