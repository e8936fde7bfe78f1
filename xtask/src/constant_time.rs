//! Checks the machine code of the modules `constant_time`, in the release build of
//! `constant-time-probe`.

use std::env;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use crate::Result;
use crate::test_programs::path_in;

/// The probe's exit status if memcheck has reported anything.
const REPORTED: i32 = 99;

fn build(root: &Path) -> Result<PathBuf> {
    let built = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
        .current_dir(root)
        .stderr(Stdio::inherit())
        .args(["build", "--release", "--package", "constant-time-probe"])
        .arg("--message-format=json-render-diagnostics")
        .output()?;
    let messages = String::from_utf8(built.stdout)?;
    let program = messages.lines().find_map(|message| path_in(message, "executable"));
    Ok(program.filter(|_| built.status.success()).ok_or("the probe does not build")?)
}

fn output_of(tool: &str, options: &[&str], arguments: &[&OsStr]) -> Result<Output> {
    let output = Command::new(tool).args(options).args(arguments).output();
    Ok(output.map_err(|cause| format!("{tool} is needed, and did not start: {cause}"))?)
}

/// Runs the probe under memcheck, and returns how many calls it checked. The status for reports
/// would hide a panic, so the probe also has to say that it has finished.
fn memcheck(program: &Path, mode: &str, status: i32, failure: &str) -> Result<usize> {
    let options = ["--tool=memcheck", "--quiet", "--error-limit=no"];
    let exit_code = format!("--error-exitcode={REPORTED}");
    let output =
        output_of("valgrind", &options, &[exit_code.as_ref(), program.as_ref(), mode.as_ref()])?;
    let lines = String::from_utf8(output.stdout)?;
    if output.status.code() != Some(status) || !lines.ends_with("finished\n") {
        eprint!("{}", String::from_utf8_lossy(&output.stderr));
        return Err(failure.into());
    }
    Ok(lines.lines().filter(|&line| line == "checked").count())
}

/// The functions of `constant-time-core` in a disassembly, each with whether it divides, or computes
/// with floats. Memcheck reports neither, although their time can depend on their operands. It
/// does report the routines for 128-bit division, which branch.
fn functions(disassembly: &str) -> Vec<(&str, bool)> {
    let is_suspect = |line: &str| {
        let instruction = line.split('\t').nth(1).unwrap_or_default();
        let mnemonic = instruction.split(' ').next().unwrap_or_default();
        let is_float = ["add", "sub", "mul"].iter().any(|operation| {
            let rest = mnemonic.trim_start_matches('v').strip_prefix(operation);
            matches!(rest, Some("ss" | "sd" | "ps" | "pd"))
        });
        is_float || ["div", "sqrt", "cvt"].iter().any(|part| mnemonic.contains(part))
    };
    let functions = disassembly.split("\n\n").filter_map(|text| text.split_once(">:\n"));
    let ours = functions.filter(|(name, _)| name.contains("constant_time_core"));
    ours.map(|(name, code)| (name, code.lines().any(is_suspect))).collect()
}

pub fn run(root: &Path) -> Result<()> {
    let program = build(root)?;
    let calls = memcheck(&program, "secret", 0, "the constant-time calls do not pass")?;
    println!("{calls} constant-time calls: no report, and no allocation");
    let calls = memcheck(&program, "ordinary", REPORTED, "an ordinary symbol was not reported")?;
    println!("{calls} ordinary calls: each is reported, as it must be");

    let options = ["--disassemble", "--demangle", "--no-show-raw-insn"];
    let disassembly =
        String::from_utf8(output_of("objdump", &options, &[program.as_ref()])?.stdout)?;
    let functions = functions(&disassembly);
    if functions.is_empty() {
        return Err("the disassembly has no function of constant-time-core".into());
    }
    if let Some((name, _)) = functions.iter().find(|(_, is_suspect)| *is_suspect) {
        return Err(format!("a division or a float in {name}>").into());
    }
    println!("{} functions: no division, and no float", functions.len());
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn divisions_and_floats_are_found_in_our_functions_only() {
        let verdicts = |name: &str, instruction: &str| {
            let text = format!("text\n\n01 <{name}>:\n  01:\t{instruction}\n  02:\tret\n");
            functions(&text).iter().map(|&(_, is_suspect)| is_suspect).collect::<Vec<_>>()
        };
        for bad in ["div    %rcx", "idivq  (%rax)", "vmulsd %xmm0,%xmm1"] {
            assert_eq!(verdicts("constant_time_core::f", bad), [true], "{bad}");
            assert_eq!(verdicts("ibig::f", bad), []);
        }
        for good in ["imul   %rcx", "paddq  %xmm0,%xmm1", "call   1f <divide_digit>"] {
            assert_eq!(verdicts("constant_time_core::f", good), [false], "{good}");
        }
    }
}
