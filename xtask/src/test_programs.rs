//! Builds the test programs of the crates that use `testkit`, and runs their tests one at a time.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::mpsc;
use std::time::Duration;
use std::{fs, io, thread};

use crate::Result;
use crate::commands::{cargo, output_of, path_in};

/// A test takes some seconds at most, so one that takes this long is taken to hang.
const PATIENCE: Duration = Duration::from_secs(300);

pub struct Test {
    pub package: String,
    pub name: String,
    program: PathBuf,
    folder: PathBuf,
}

/// Each package is named after its folder.
fn package_in(folder: &Path) -> String {
    folder.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

pub fn build(root: &Path, profile: &str) -> Result<Vec<Test>> {
    let mut cargo = cargo(root, &["test", "--tests", "--no-run", "--profile", profile]);
    let mut folders = Vec::new();
    for entry in fs::read_dir(root.join("crates"))? {
        let folder = entry?.path();
        if fs::read_to_string(folder.join("Cargo.toml")).is_ok_and(|text| text.contains("testkit"))
        {
            folders.push(package_in(&folder));
        }
    }
    if profile == "test" {
        // Only the same selection shares the build of `cargo test --workspace`.
        cargo.arg("--workspace");
    } else {
        cargo.args(folders.iter().flat_map(|package| ["--package", package]));
    }
    let messages =
        output_of(&mut cargo).map_err(|cause| format!("the tests do not build: {cause}"))?;

    let mut tests = Vec::new();
    // A crate's own program is built too, and its profile says that it is no test.
    for message in messages.lines().filter(|m| m.contains("\"test\":true},\"features\"")) {
        let (Some(program), Some(mut folder)) =
            (path_in(message, "executable"), path_in(message, "manifest_path"))
        else {
            continue;
        };
        folder.pop();
        if !folders.contains(&package_in(&folder)) {
            continue;
        }
        let list = output_of(Command::new(&program).arg("--list"))?;
        tests.extend(list.lines().filter_map(|line| line.strip_suffix(": test")).map(|name| {
            Test {
                package: package_in(&folder),
                name: name.into(),
                program: program.clone(),
                folder: folder.clone(),
            }
        }));
    }
    Ok(tests)
}

impl Test {
    /// What the test prints with this seed, which is an error unless it passes.
    pub fn run(&self, seed: u64) -> Result<String> {
        let (mut reader, writer) = io::pipe()?;
        let mut child = Command::new(&self.program)
            .args([&self.name, "--exact", "--nocapture"])
            .current_dir(&self.folder)
            .env("TESTKIT_SEED", seed.to_string())
            .stdout(writer.try_clone()?)
            .stderr(writer)
            .spawn()?;
        let (sender, receiver) = mpsc::channel();
        thread::spawn(move || {
            let mut output = String::new();
            sender.send(reader.read_to_string(&mut output).map(|_| output))
        });
        let Ok(output) = receiver.recv_timeout(PATIENCE) else {
            child.kill()?;
            child.wait()?;
            return Err(format!("it had not ended after {} s", PATIENCE.as_secs()).into());
        };
        let (passed, output) = (child.wait()?.success(), output?);
        if passed {
            return Ok(output);
        }
        let is_news = |line: &&str| !line.is_empty() && !line.starts_with("testkit count ");
        Err(output.lines().filter(is_news).collect::<Vec<_>>().join("\n").into())
    }
}
