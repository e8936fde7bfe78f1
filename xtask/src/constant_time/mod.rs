//! Checks the machine code of the modules `constant_time`. It builds `constant-time-probe` for each
//! target, and runs it: under valgrind's memcheck on this x86-64 machine, and otherwise in an emulator.

mod build;
mod memcheck;
mod tools;

use std::path::Path;
use std::process::Command;

use crate::Result;
use crate::commands::output_of;
use build::Compiler;

/// The targets that are emulated.
const TARGETS: [&str; 3] =
    ["thumbv7em-none-eabihf", "riscv32imac-unknown-none-elf", "aarch64-unknown-none"];
/// The values of `opt-level`: for speed, and for size.
const LEVELS: [&str; 2] = ["3", "\"s\""];

/// Counts the lines that a probe has printed. Each must begin a line of the `reference`.
fn summary(lines: &str, reference: &str) -> Result<String> {
    let starting = |word| lines.lines().filter(move |line| line.starts_with(word));
    let agrees = |line: &str| {
        let mut rests = reference.lines().filter_map(|all| all.strip_prefix(line));
        rests.any(|rest| rest.is_empty() || rest.starts_with(' '))
    };
    if let Some(line) = starting("passed").find(|line| !agrees(line)) {
        return Err(format!("these results are not those of x86-64:\n{line}").into());
    }
    match (starting("passed").count(), starting("reported").count()) {
        (0, _) | (_, 0) => Err("the probe has not made its calls".into()),
        (passed, reported) => Ok(format!(
            "{passed} constant-time calls pass, and {reported} faulty ones are reported"
        )),
    }
}

/// Checks x86-64, and the emulated targets that have this word in their names.
pub fn run(root: &Path, word: &str) -> Result<()> {
    let targets: Vec<_> = TARGETS.into_iter().filter(|target| target.contains(word)).collect();
    if targets.is_empty() {
        let all = TARGETS.join(", ");
        return Err(format!("none of the targets has {word} in its name: {all}").into());
    }
    if !cfg!(all(target_arch = "x86_64", target_os = "linux")) {
        return Err("the check runs on x86-64 Linux only".into());
    }
    tools::install(&targets)?;
    let probe = root.join("xtask/constant-time-probe");
    let python = tools::python_with(&probe.join("requirements.txt"), root)?;

    let (compiler, mut reference) = (Compiler::new(None)?, String::new());
    for level in LEVELS {
        println!("x86-64, opt-level {level}, {}", compiler.version);
        let program = compiler.build(root, level)?;
        reference = memcheck::run(&program)?;
        println!("  {}", summary(&reference, &reference)?);
    }
    for target in targets {
        let compiler = Compiler::new(Some(target))?;
        for level in LEVELS {
            println!("{target}, opt-level {level}, {}", compiler.version);
            let arguments = [probe.join("emulate.py"), compiler.build(root, level)?];
            let lines = output_of(Command::new(&python).args(arguments))?;
            println!("  {}", summary(&lines, &reference)?);
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_probe_must_have_the_same_results_and_a_report() {
        let reference = "passed: f: 1 z^2 0\npassed: g: 0\nreported: h";
        assert!(summary("passed: f: 1 z^2\npassed: g: 0\nreported: k", reference).is_ok());
        for lines in ["passed: f: 1 z\nreported: h", "passed: g: 0", "reported: h"] {
            assert!(summary(lines, reference).is_err(), "{lines}");
        }
    }
}
