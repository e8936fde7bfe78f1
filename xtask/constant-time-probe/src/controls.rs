//! Calls that must be reported. They show that the check can fail, in each of its ways.

use alloc::boxed::Box;
use alloc::format;
use core::hint::black_box;

use power_residue::Character;

use crate::host::{self, IS_EMULATED};
use crate::secrets::{element, integer, limbs, modulus_and_root};
use crate::watch::Series;

fn expect(name: &str, is_reported: bool) {
    assert!(is_reported, "{name} was not reported");
    host::print(&format!("reported: {name}"));
}

/// A first call may build tables, whose trace would be long and would differ for no secret's sake.
fn once_prepared<Y>(call: &dyn Fn(&[u64; 2]) -> Y) -> Series<Y> {
    let secrets = [0, 2].map(limbs);
    black_box(call(&secrets[0]));
    Series::of(&secrets, call)
}

pub fn run() {
    let series = |call: &dyn Fn(&u32) -> u32| Series::of(&[2, 7], call);
    expect("a branch", series(&|&x| if x == 2 { black_box(x) } else { 0 }).findings.leaks);
    expect("an address", series(&|&x| black_box(&[0; 8])[x as usize & 7]).findings.leaks);
    expect("an allocation", series(&|&x| *black_box(Box::new(x))).findings.allocates);
    if IS_EMULATED {
        expect("a division", series(&|&x| 1000 / (x | 1)).findings.divides);
        expect(
            "a copy on the stack",
            series(&|&x| black_box([x; 2])[0] >> 8).leaves_secrets(u32::eq),
        );
    }
    if cfg!(target_arch = "riscv32") {
        let never_taken = series(&|&x| if x == 9 { black_box(x) } else { 0 });
        expect("a branch that no secret takes", never_taken.findings.leaks);
    }
    for order in [2, 3, 4] {
        let denominator = element(order, &[1_000_003.into(), 6.into()]);
        let symbol = once_prepared(&|x| power_residue::symbol(order, integer(x), &denominator));
        expect(&format!("the ordinary symbol of order {order}"), symbol.findings.leaks);
        let (n, root) = modulus_and_root::<2>(order);
        let character = Character::with_root(order, &n, &root).expect("a root");
        let value = once_prepared(&|x| character.symbol_of_limbs(x));
        expect(&format!("the ordinary character of order {order}"), value.findings.leaks);
    }
}
