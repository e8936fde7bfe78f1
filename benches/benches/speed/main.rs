//! All benchmarks. `docs/performance.md` says how to run them.

#[cfg(feature = "gmp")]
mod gmp;

use std::hint::black_box;
use std::time::Duration;

use benches::{SIZES, curves, integers, pairs};
use criterion::{Criterion, SamplingMode};
use power_residue::general_lenstra::{self as general, Ideal, NumberField, Order};
use power_residue::ibig::IBig;
use power_residue::{Character, Element};

/// Measures `run` on each input in turn.
fn rotate<T, R>(
    criterion: &mut Criterion,
    group: &str,
    name: String,
    inputs: impl Fn() -> Vec<T>,
    run: impl Fn(&T) -> R,
) {
    let (mut group, mut made, mut next) = (criterion.benchmark_group(group), None, 0);
    group.sampling_mode(SamplingMode::Flat).bench_function(name, |bencher| {
        let inputs = made.get_or_insert_with(&inputs);
        bencher.iter(|| {
            next = if next + 1 == inputs.len() { 0 } else { next + 1 };
            run(black_box(&inputs[next]))
        });
    });
}

macro_rules! fields {
    ($criterion:ident: $($field:ident),*) => {$({
        use power_residue::$field::{ORDER, gcd, paper, symbol};

        for bits in SIZES {
            rotate($criterion, "symbol", format!("{ORDER}-{bits}"), || pairs(bits), |(a, b)| symbol(a, b));
        }
        rotate($criterion, "gcd", format!("{ORDER}-2048"), || pairs(2048), |(a, b)| gcd(a, b));
        rotate($criterion, "paper", format!("{ORDER}-2048"), || pairs(2048), |(a, b)| paper::symbol(a, b));
    })*};
}

fn at_run_time<const M: u32>(criterion: &mut Criterion, bits: usize) {
    let run = |(a, b): &(Element<M>, Element<M>)| power_residue::symbol(M, a, b).unwrap();
    rotate(criterion, "general", format!("order-{M}-{bits}"), || pairs(bits), run);
}

/// The characters modulo the first primes from just below 2^`bits` on that are 1 modulo the order.
fn prime_characters(order: u32, bits: usize) -> impl Iterator<Item = Character> {
    let start = ((IBig::from(1) << bits) - (IBig::from(1) << (bits / 2))) / order;
    (0u32..).filter_map(move |k| Character::new(order, &((&start + k) * order + 1u8)).ok())
}

fn general_fields(criterion: &mut Criterion) {
    at_run_time::<9>(criterion, 2048);
    at_run_time::<13>(criterion, 2048);
    at_run_time::<16>(criterion, 2048);
    at_run_time::<17>(criterion, 2048);
    // These coefficients give norms of about 400 bits.
    at_run_time::<49>(criterion, 378);
    let ideal = |prime: Character| format!("({}, z - {})", prime.modulus(), prime.root());
    let ideals = || prime_characters(49, 400).take(16).map(ideal).collect();
    rotate(criterion, "general", "ideal-49-400".into(), ideals, |b| {
        power_residue::symbol(49, "2 + z", b).unwrap()
    });

    // Q(ζ₇, √2), where x = ζ + √2.
    let polynomial = "x^12 + 2x^11 - 9x^10 - 16x^9 + 43x^8 + 70x^7 - 97x^6 - 126x^5 + 211x^4 + 212x^3 \
        - 37x^2 - 142x + 127";
    let root = "(381366406624x^11 + 656069334592x^10 - 3740804960032x^9 - 5256145786969x^8 + \
        19205287047008x^7 + 23019555726104x^6 - 51012962287392x^5 - 41670067239864x^4 + \
        117650242199392x^3 + 65438331631456x^2 - 41902355798232x - \
        58746080182992)/88817448782959";
    let field: NumberField = polynomial.parse().unwrap();
    let field = field.with_root(7, &field.parse_element(root).unwrap()).unwrap();
    let order = Order::new(&field);
    let symbol =
        |(a, b): &(_, _)| general::symbol(a, &Ideal::new(&order, std::slice::from_ref(b))?);
    let element = |x: Element<13>| field.element(x.coefficients(), &1.into()).unwrap();
    let operands = || {
        let all = pairs(400).into_iter().take(100).map(|(a, b)| (element(a), element(b)));
        all.filter(|pair| symbol(pair).is_ok()).collect()
    };
    rotate(criterion, "general", "degree-12-400".into(), operands, symbol);
}

fn characters(criterion: &mut Criterion) {
    for (name, order, modulus) in curves() {
        let character = Character::new(order, &modulus).unwrap();
        let residues = || integers(512).into_iter().map(|x| x % &modulus).collect();
        rotate(criterion, "character", format!("{name}-{order}"), residues, |x| {
            character.symbol(x)
        });
    }
    // Where the choice of method turns. Order 17 always exponentiates, and a square modulus never.
    for bits in [64, 128, 192, 256, 384] {
        for order in [17, 2, 4, 7, 11] {
            let mut character =
                prime_characters(order, if order == 17 { bits } else { bits / 2 }).next().unwrap();
            if order != 17 {
                let (n, mut r) = (character.modulus(), character.root().clone());
                // Newton's step lifts the root: r^m = 1 + n·t, and −1/m is (n − 1)/m modulo n.
                r += &r * (r.pow(order as usize) - 1u8) * ((n - 1u8) / order);
                character = Character::with_root(order, &n.pow(2), &r).unwrap();
            }
            rotate(
                criterion,
                "method",
                format!("{order}-{bits}"),
                || integers(bits),
                |x| character.symbol(x),
            );
        }
    }
}

fn main() {
    let settings = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(300));
    let criterion = &mut settings.measurement_time(Duration::from_secs(1)).configure_from_args();
    #[cfg(feature = "gmp")]
    gmp::run(criterion);
    characters(criterion);
    fields!(criterion: eisenstein, gaussian, quintic, septic, octic, hendecic);
    general_fields(criterion);
    criterion.final_summary();
}
