//! Builds the probe for a target.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::tools::{DEBIAN_RUSTC, has_target, host_libraries};
use crate::Result;
use crate::commands::{cargo, output_of, path_in};

/// The crates in which the code that sees secrets is compiled. Generic functions, such as those of
/// the modules `constant_time`, are compiled in their caller.
const CHECKED: [&str; 4] = ["constant-time-core", "constant-time-probe", "subtle", "zeroize"];
/// The standard library stays at the level at which it is distributed.
const STANDARD: [&str; 2] = ["core", "compiler_builtins"];

pub struct Compiler {
    /// `None` is this machine.
    target: Option<&'static str>,
    /// Whether it is Debian's, and has to build the target's standard library.
    builds_std: bool,
    pub version: String,
}

impl Compiler {
    pub fn new(target: Option<&'static str>) -> Result<Self> {
        let builds_std = !target.map_or(Ok(true), has_target)?;
        let rustc = if builds_std { DEBIAN_RUSTC } else { "rustc" };
        let version = output_of(Command::new(rustc).arg("--version"))?;
        Ok(Self { target, builds_std, version: version.split(" (").take(1).collect() })
    }

    /// The program, in the release profile with this `opt-level`. The crates that only prepare a
    /// character are not optimised, which saves minutes.
    pub fn build(&self, root: &Path, level: &str) -> Result<PathBuf> {
        let mut cargo = cargo(root, &["build", "--quiet", "--release"]);
        cargo.args(["--package", "constant-time-probe", "--target-dir", "target/constant-time"]);
        let at = |name, level| format!("profile.release.package.{name}.opt-level={level}");
        let mut settings = vec!["profile.release.opt-level=0".to_string()];
        settings.extend(CHECKED.map(|name| at(name, level)));
        if let Some(target) = self.target {
            cargo.args(["--target", target]);
            if self.builds_std {
                cargo.env("RUSTC", DEBIAN_RUSTC).env("RUSTC_BOOTSTRAP", "1");
                cargo.arg("-Zbuild-std=core,alloc");
                settings.extend(STANDARD.map(|name| at(name, "3")));
                // Debian's compiler comes without a linker for these targets.
                let linker = host_libraries()?.join("../bin/rust-lld");
                settings.push(format!("target.{target}.linker='{}'", linker.display()));
            }
        }
        let messages = output_of(cargo.args(settings.iter().flat_map(|x| ["--config", x])))?;
        let program = messages.lines().find_map(|message| path_in(message, "executable"));
        Ok(program.ok_or("cargo has named no program")?)
    }
}
