//! The programs and libraries that the check needs, and their packages on Debian.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Result;
use crate::commands::output_of;

/// Debian's compiler, which comes with the source of its standard library.
pub const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const DEBIAN_SOURCE: &str = "/usr/lib/rustlib/src/rust/library";

/// The folder of the usual compiler's standard library for this machine.
pub fn host_libraries() -> Result<PathBuf> {
    Ok(output_of(Command::new("rustc").args(["--print", "target-libdir"]))?.trim().into())
}

/// Whether the usual compiler has a standard library for the target.
pub fn has_target(target: &str) -> Result<bool> {
    Ok(host_libraries()?.join("../..").join(target).exists())
}

/// The Python of a virtual environment that has these requirements.
pub fn python_with(requirements: &Path, root: &Path) -> Result<PathBuf> {
    let folder = root.join("target/constant-time/venv");
    let python = folder.join("bin/python");
    output_of(Command::new("python3").args(["-m", "venv"]).arg(&folder))?;
    output_of(Command::new(&python).args(["-m", "pip", "install", "-qr"]).arg(requirements))?;
    Ok(python)
}

/// Installs what is missing, as root on Debian. Elsewhere the error names it.
pub fn install(wanted: &[&str]) -> Result<()> {
    let has = |tool| output_of(Command::new(tool).arg("--version")).is_ok();
    let mut targets = Vec::new();
    for &target in wanted {
        targets.extend((!has_target(target)?).then_some(target));
    }
    let needs = [
        ("valgrind", has("valgrind")),
        ("binutils", has("objdump")),
        (
            "python3-venv",
            output_of(Command::new("python3").args(["-c", "import ensurepip"])).is_ok(),
        ),
        ("rustc-web", targets.is_empty() || has(DEBIAN_RUSTC)),
        ("rust-web-src", targets.is_empty() || Path::new(DEBIAN_SOURCE).exists()),
    ];
    let missing: Vec<_> = needs.iter().filter(|(_, is_there)| !is_there).map(|n| n.0).collect();
    if missing.is_empty() {
        return Ok(());
    }
    let names = missing.join(" ");
    println!("installing {names}");
    let apt = |arguments: &[&str]| output_of(Command::new("apt-get").arg("-qq").args(arguments));
    let install = [&["install", "-y", "--no-install-recommends"], &missing[..]].concat();
    apt(&["update"]).and_then(|_| apt(&install)).map_err(|cause| {
        let mut advice = format!("{cause}\nThe check needs these packages of Debian: {names}.");
        if !targets.is_empty() {
            advice += &format!(
                " Those of Rust can be left out after `rustup target add {}`.",
                targets.join(" ")
            );
        }
        advice
    })?;
    Ok(())
}
