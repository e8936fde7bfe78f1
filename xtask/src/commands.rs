//! Runs Cargo and other programs, and reads what they print.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::Result;

/// What a command prints. If it fails, the error has its messages.
pub fn output_of(command: &mut Command) -> Result<String> {
    let name = command.get_program().display().to_string();
    let output = command.output().map_err(|cause| format!("{name} did not start: {cause}"))?;
    if !output.status.success() {
        return Err(format!("{name} failed\n{}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// A command of Cargo's that prints its messages as JSON, and shows the compiler's own as usual.
pub fn cargo(root: &Path, arguments: &[&str]) -> Command {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.current_dir(root).stderr(Stdio::inherit());
    cargo.args(arguments).arg("--message-format=json-render-diagnostics");
    cargo
}

/// The path under `key` in one line of Cargo's JSON messages. A JSON parser would slow the build of
/// every task, for two strings whose only escape is Windows' separator.
pub fn path_in(message: &str, key: &str) -> Option<PathBuf> {
    let (value, _) = message.split_once(&format!("\"{key}\":\""))?.1.split_once('"')?;
    Some(value.replace("\\\\", "\\").into())
}
