//! Every function of the modules `constant_time`, with operands of every type.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cell::LazyCell;

use power_residue::constant_time::subtle::{Choice, ConditionallySelectable, ConstantTimeEq};
use power_residue::constant_time::{Character, Limbs, SecretSymbol, Signed, symbol};
use power_residue::{Error, Symbol, eisenstein, gaussian};
use zeroize::Zeroize;

use crate::findings::Findings;
use crate::host::{self, IS_EMULATED};
use crate::secrets::{COUNT, Make, element, int, modulus_and_root, seeds, signed, uint, unsigned};
use crate::watch::Series;

/// Runs a call that must give nothing away, and prints its results as text.
fn check<X: Copy, Y>(
    name: &str,
    secrets: &[X],
    call: &dyn Fn(&X) -> Y,
    text: fn(&Y) -> String,
) -> Series<Y> {
    let series = Series::of(secrets, call);
    assert_eq!(series.findings, Findings::NONE, "{name}");
    let results: Vec<_> = series.results.iter().map(text).collect();
    host::print(&format!("passed: {name}: {}", results.join(" ")));
    series
}

fn text(value: &SecretSymbol) -> String {
    value.reveal().map_or_else(|cause| format!("{cause:?}"), |symbol| symbol.to_string())
}

/// A call that must also wipe its stack, and give the `ordinary` value for the secret of each index.
/// Those would take long in an emulator, whose results `xtask` compares with memcheck's instead.
fn check_symbol<X: Copy>(
    name: &str,
    secrets: &[X],
    call: &dyn Fn(&X) -> SecretSymbol,
    ordinary: &dyn Fn(usize) -> Result<Symbol, Error>,
) {
    let series = check(name, secrets, call, text);
    assert!(!series.leaves_secrets(|x, y| x.ct_eq(y).into()), "{name} leaves secrets on the stack");
    let is_trivial = series.results.iter().all(|value| value.exponent().unwrap_or(0) == 0);
    assert!(!is_trivial || secrets.len() < COUNT as usize, "{name} is trivial");
    for (k, value) in series.results.iter().enumerate().filter(|_| !IS_EMULATED) {
        assert_eq!(value.reveal(), ordinary(k), "{name}, secret {k}");
    }
}

fn symbols<A: Limbs + Copy, B: Limbs + Copy>(types: &str, make_a: Make<A>, make_b: Make<B>) {
    let make = |seed: u64| {
        let [(a0, x0), (a1, x1)] = [0, 1].map(|k| make_a(seed + k * COUNT));
        let [(b0, y0), (b1, y1)] = [2, 3].map(|k| make_b(seed + k * COUNT));
        (([a0, a1], [b0, b1]), ((x0, x1), (y0, y1)))
    };
    let (integers, secrets): (Vec<_>, Vec<_>) = seeds::<A>().map(make).unzip();
    type Call<'a, A, B> = &'a dyn Fn(&((A, A), (B, B))) -> SecretSymbol;
    // The counts are those of the coefficients in each operand.
    let check = |name: &str, order: u32, counts: [usize; 2], call: Call<A, B>| {
        check_symbol(&format!("{name} of order {order}, {types}"), &secrets, call, &|k| {
            let (a, b) = (&integers[k].0[..counts[0]], &integers[k].1[..counts[1]]);
            power_residue::symbol(order, element(order, a), element(order, b))
        });
    };
    check("symbol", 2, [1, 1], &|(x, y)| symbol(2, &x.0, &y.0).expect("an order"));
    for order in [3, 4] {
        check("symbol", order, [2, 2], &|(x, y)| symbol(order, x, y).expect("an order"));
    }
    check("the field's symbol", 3, [1, 2], &|(x, y)| eisenstein::constant_time::symbol(&x.0, y));
    check("the field's symbol", 4, [1, 2], &|(x, y)| gaussian::constant_time::symbol(&x.0, y));
}

fn characters<const N: usize, X: Limbs + Copy>(argument: &str, make: Make<X>) {
    let (integers, secrets): (Vec<_>, Vec<_>) = seeds::<X>().map(make).unzip();
    for order in [2, 3, 4, 6, 12] {
        let (n, root) = modulus_and_root::<N>(order);
        let ordinary = LazyCell::new(|| {
            power_residue::Character::with_root(order, &n, &root).expect("a root")
        });
        let check = |name: &str, call: &dyn Fn(&X) -> SecretSymbol| {
            check_symbol(&format!("{name} of order {order}, {argument}"), &secrets, call, &|k| {
                ordinary.at(&integers[k])
            });
        };
        let character = Character::<N>::with_root(order, &n, &root).expect("a root");
        check("character", &|x| character.symbol(x));
        if order == 3 {
            let character = eisenstein::constant_time::Character::<N>::with_root(&n, &root);
            check("the field's character", &|x| character.as_ref().expect("a root").symbol(x));
        } else if order == 4 {
            let character = gaussian::constant_time::Character::<N>::with_root(&n, &root);
            check("the field's character", &|x| character.as_ref().expect("a root").symbol(x));
        }
    }
}

/// The calls on operands of `N` limbs, which are `WORDS` of crypto-bigint's words.
pub fn of_width<const N: usize, const WORDS: usize>() {
    symbols(&format!("[u64; {N}] over Signed<{N}>"), unsigned::<N>, signed::<N>);
    symbols(&format!("Signed<{N}> over [u64; 2]"), signed::<N>, unsigned::<2>);
    symbols(&format!("Uint over Int of {N} limbs"), uint::<N, WORDS>, int::<N, WORDS>);
    characters::<N, _>(&format!("[u64; {N}]"), unsigned::<N>);
    characters::<N, _>(&format!("Int of {N} limbs"), int::<N, WORDS>);

    let words = [0, 1, -1, -5, i64::MAX, i64::MIN];
    let text = |x: &Signed<N>| format!("{:x?}", x.0);
    let secrets = check("Signed::from", &words, &|&x| Signed::from(x), text).results;
    check("Signed::zeroize", &secrets, &wiped, text);
}

fn wiped<X: Copy + Zeroize>(x: &X) -> X {
    let mut x = *x;
    x.zeroize();
    x
}

/// The methods of a value, on all pairs of values of every kind and of two orders.
pub fn on_values() {
    let operands = [(1, 1, 0), (2, 2, 3), (2, 5, 6), (3, 5, 6), (0, 5, 6), (1, 0, 0), (1, 6, 0)];
    let value = |order, (a, b0, b1)| symbol(order, &[a], &([b0], [b1])).expect("an order");
    let mut values = [3, 4].map(|order| operands.map(|x| value(order, x))).concat();
    values.push(values[0] * values[operands.len()]);
    let pairs: Vec<_> = values.iter().flat_map(|&x| values.iter().map(move |&y| (x, y))).collect();

    let bit = |choice: &Choice| choice.unwrap_u8().to_string();
    check("is_one", &values, &|x| x.is_one(), bit);
    check("is_zero", &values, &|x| x.is_zero(), bit);
    check("is_valid", &values, &|x| x.is_valid(), bit);
    check("exponent", &values, &|x| x.exponent().unwrap_or(99), u32::to_string);
    check("conjugate", &values, &|x| x.conjugate(), text);
    check("inverse", &values, &|x| x.inverse().unwrap_or(values[0]), text);
    check("zeroize", &values, &wiped, text);
    check("ct_eq", &pairs, &|(x, y)| x.ct_eq(y), bit);
    let select = SecretSymbol::conditional_select;
    check("conditional_select", &pairs, &|(x, y)| select(x, y, x.is_zero()), text);
    check("*", &pairs, &|&(x, y)| x * y, text);
    let multiply = |&(mut x, y): &(SecretSymbol, SecretSymbol)| {
        x *= y;
        x
    };
    check("*=", &pairs, &multiply, text);
}
