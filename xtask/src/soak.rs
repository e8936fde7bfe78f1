//! Runs the seeded tests again and again on fresh seeds, each run in a process of its own.
//!
//! A test is seeded if it calls `testkit::check`, which reads its seed from the environment and
//! prints what it has counted. So a new test joins the soak by itself.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, RandomState};
use std::path::Path;
use std::sync::Mutex;
use std::thread;
use std::time::{Duration, Instant};

use crate::Result;
use crate::test_programs::{self, Test};

/// What the soak was asked for.
pub struct Options<'a> {
    pub duration: Duration,
    /// Cargo's profile for the test programs.
    pub profile: &'a str,
    /// Only tests whose names contain this are run.
    pub filter: &'a str,
}

impl<'a> Options<'a> {
    pub fn parse(mut arguments: &[&'a str]) -> Option<Self> {
        let (mut seconds, mut profile, mut filter) = (None, "soak", "");
        while let [name, value, rest @ ..] = arguments {
            match *name {
                "--seconds" => seconds = Some(value.parse::<u32>().ok()?),
                "--profile" => profile = value,
                "--only" => filter = value,
                _ => return None,
            }
            arguments = rest;
        }
        let duration = Duration::from_secs(seconds?.into());
        arguments.is_empty().then_some(Self { duration, profile, filter })
    }
}

#[derive(Default)]
struct Progress {
    /// The tests that no thread is running, with the time that each has had.
    waiting: Vec<(Duration, Test)>,
    totals: BTreeMap<String, u64>,
    failures: usize,
}

impl Progress {
    /// The test that has had the least time, so that all get an equal share.
    fn take(&mut self) -> Option<(Duration, Test)> {
        let least = (0..self.waiting.len()).min_by_key(|&i| self.waiting[i].0)?;
        Some(self.waiting.remove(least))
    }

    /// Adds up the lines of `testkit::count`. Returns whether there were any.
    fn add_counts(&mut self, output: &str) -> bool {
        let counts = output.lines().filter_map(|line| {
            let (amount, name) = line.strip_prefix("testkit count ")?.split_once(' ')?;
            Some((name.to_owned(), amount.parse::<u64>().ok()?))
        });
        counts.map(|(name, amount)| *self.totals.entry(name).or_default() += amount).count() > 0
    }
}

/// Runs tests until the deadline. One that fails, or that has no seed, is not run again.
fn work(progress: &Mutex<Progress>, deadline: Instant, profile: &str) {
    let lock = || progress.lock().expect("no thread panics");
    while Instant::now() < deadline {
        let Some((spent, test)) = lock().take() else { return };
        // Seed 0 is that of the ordinary tests.
        let (seed, start) = (RandomState::new().hash_one(()).max(1), Instant::now());
        let outcome = test.run(seed);
        let mut progress = lock();
        match outcome {
            Ok(output) if progress.add_counts(&output) => {
                *progress.totals.entry("runs of a test".into()).or_default() += 1;
                progress.waiting.push((spent + start.elapsed(), test));
            }
            Ok(_) => {}
            Err(cause) => {
                progress.failures += 1;
                let Test { package, name, .. } = &test;
                println!("{name} fails with seed {seed}:\n{cause}\nTo replay it:");
                println!(
                    "    TESTKIT_SEED={seed} cargo test --profile {profile} -p {package} {name}\n"
                );
            }
        }
    }
}

pub fn run(root: &Path, options: &Options) -> Result<()> {
    let mut tests = test_programs::build(root, options.profile)?;
    tests.retain(|test| test.name.contains(options.filter));
    if tests.is_empty() {
        return Err(format!("no test has \"{}\" in its name", options.filter).into());
    }
    let waiting = tests.into_iter().map(|test| (Duration::ZERO, test)).collect();
    let progress = Mutex::new(Progress { waiting, ..Progress::default() });
    let deadline = Instant::now() + options.duration;
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| work(&progress, deadline, options.profile));
        }
    });

    let Progress { waiting, totals, failures } = progress.into_inner()?;
    totals.iter().for_each(|(name, total)| println!("{total:>12}  {name}"));
    let unreached = waiting.iter().filter(|(spent, _)| spent.is_zero()).count();
    println!(
        "{} seeded tests passed, and {unreached} tests were not reached",
        waiting.len() - unreached
    );
    if failures == 0 { Ok(()) } else { Err(format!("failed tests: {failures}").into()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn options_need_a_time_and_nothing_unknown() {
        let options = Options::parse(&["--only", "jacobi", "--seconds", "90"]).unwrap();
        assert_eq!(
            (options.duration.as_secs(), options.profile, options.filter),
            (90, "soak", "jacobi")
        );
        for bad in [&[][..], &["--seconds"], &["--seconds", "-1"], &["--seconds", "1", "more"]] {
            assert!(Options::parse(bad).is_none(), "{bad:?}");
        }
    }

    #[test]
    fn counts_add_up_by_name() {
        let mut progress = Progress::default();
        assert!(!progress.add_counts("running 1 test\ntest result: ok"));
        assert!(progress.add_counts("testkit count 2 all cases\nother\ntestkit count 3 all cases"));
        assert_eq!(progress.totals, [("all cases".into(), 5)].into());
    }
}
