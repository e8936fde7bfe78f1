//! All benchmarks. `docs/performance.md` says how to run them.

mod arkworks;
mod characters;
mod constant_time;
mod ed25519;
mod fallbacks;
mod fields;
mod finite_fields;
#[cfg(feature = "gmp")]
mod gmp;
mod jubjub;
mod local;
mod modular;
mod orders;

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};

/// The inputs in one call on a slice, if there are that many.
const SLICE: usize = 256;

/// Measures `run` on each input in turn.
fn rotate<T, R>(
    criterion: &mut Criterion,
    group: &str,
    name: String,
    inputs: impl Fn() -> Vec<T>,
    run: impl Fn(&T) -> R,
) {
    in_slices(criterion, group, name, 1, inputs, |one| run(&one[0]));
}

/// Measures `run` on each slice of the inputs in turn, and reports the time for one input.
fn in_slices<T, R>(
    criterion: &mut Criterion,
    group: &str,
    name: String,
    length: usize,
    inputs: impl Fn() -> Vec<T>,
    run: impl Fn(&[T]) -> R,
) {
    let (mut group, mut made, mut next) = (criterion.benchmark_group(group), None, 0);
    group.sampling_mode(SamplingMode::Flat).bench_function(name, |bencher| {
        let inputs = made.get_or_insert_with(&inputs);
        let length = length.min(inputs.len());
        bencher.iter_custom(|count| {
            let (calls, start) = (count.div_ceil(length as u64), Instant::now());
            for _ in 0..calls {
                next = if next + 2 * length > inputs.len() { 0 } else { next + length };
                black_box(run(black_box(&inputs[next..next + length])));
            }
            start.elapsed().mul_f64(count as f64 / (calls * length as u64) as f64)
        });
    });
}

fn main() {
    let settings = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(100));
    let settings = settings.measurement_time(Duration::from_millis(400)).nresamples(2000);
    let criterion = &mut settings.configure_from_args();
    #[cfg(feature = "gmp")]
    gmp::run(criterion);
    arkworks::run(criterion);
    characters::run(criterion);
    constant_time::run(criterion);
    ed25519::run(criterion);
    fields::run(criterion);
    orders::run(criterion);
    fallbacks::run(criterion);
    finite_fields::run(criterion);
    jubjub::run(criterion);
    modular::run(criterion);
    local::run(criterion);
    criterion.final_summary();
}
