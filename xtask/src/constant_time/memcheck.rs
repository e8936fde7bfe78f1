//! Runs the probe on this machine, under valgrind's memcheck, and reads its disassembly.

use std::path::Path;
use std::process::Command;

use crate::Result;
use crate::commands::output_of;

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

/// The lines that the probe prints. It counts memcheck's reports itself, and fails on a wrong count.
pub fn run(program: &Path) -> Result<String> {
    let options = ["--tool=memcheck", "--quiet", "--error-limit=no"];
    let lines = output_of(Command::new("valgrind").args(options).arg(program))?;

    let options = ["--disassemble", "--demangle", "--no-show-raw-insn"];
    let disassembly = output_of(Command::new("objdump").args(options).arg(program))?;
    let functions = functions(&disassembly);
    if functions.is_empty() {
        return Err("the disassembly has no function of constant-time-core".into());
    }
    match functions.iter().find(|(_, is_suspect)| *is_suspect) {
        Some((name, _)) => Err(format!("a division or a float in {name}>").into()),
        None => Ok(lines),
    }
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
