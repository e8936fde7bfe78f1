//! The commands in the manual and in `--help` do what is shown.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::{PROGRAM, run};

/// Whether a shell command succeeds, and all that it prints.
fn shell(command: &str) -> (bool, String) {
    let command =
        command.replace("cargo run -q --release -p power-residue-cli --", "power-residue");
    let script = format!("PATH=\"$(dirname \"$0\"):$PATH\"; exec 2>&1; {command}");
    let output = Command::new("sh").args(["-c", &script, PROGRAM]).output().unwrap();
    (output.status.success(), String::from_utf8(output.stdout).unwrap())
}

#[test]
fn console_blocks_print_what_they_show() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let pages = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut count = 0;
    for page in pages
        .chain([root.join("README.md")])
        .filter(|page| page.extension().is_some_and(|e| e == "md"))
    {
        let text = fs::read_to_string(&page).unwrap();
        for block in
            text.split("```console").skip(1).map(|rest| rest.split_once("\n```").unwrap().0)
        {
            for example in block.split("\n$ ").skip(1) {
                let (command, shown) = example.split_once('\n').unwrap();
                assert_eq!(shell(command).1.trim_end(), shown, "{}: {command}", page.display());
                count += 1;
            }
        }
    }
    assert!(count >= 10);
}

#[test]
fn the_examples_in_the_help_run() {
    let help = run("--help", "").stdout;
    let listed = help.split_once("Commands:\n").unwrap().1.lines();
    let commands = listed.map_while(|line| line.split_whitespace().next());
    for command in commands.filter(|&command| command != "help").chain([""]) {
        let help = run(&format!("{command} --help"), "").stdout;
        let examples =
            help.split_once("Examples:\n").unwrap().1.lines().take_while(|line| !line.is_empty());
        assert!(examples.map(|example| assert!(shell(example).0, "{example}")).count() > 0);
    }
}
