//! `cargo xtask gen-tables [--check]` derives the tables of the laws, checks them against Euler's
//! criterion, and writes them out. `cargo xtask soak --seconds N` runs the tests on fresh seeds.
//! `cargo xtask constant-time [TARGET]` checks the machine code of the modules `constant_time`.

mod commands;
mod constant_time;
mod derive;
mod fields;
mod render;
mod soak;
mod test_programs;
mod verify;

use std::error::Error;
use std::fs;
use std::path::Path;
use std::process::ExitCode;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Writes every table under `root`, or with `check` only compares. Returns the files that differed.
fn generate(root: &Path, check: bool) -> Result<Vec<&'static str>> {
    // Nothing is written until everything has been verified.
    let mut texts = Vec::new();
    for field in fields::FIELDS {
        let tables = derive::tables(field)?;
        verify::against_definitions(&tables)
            .map_err(|cause| format!("order {}: {cause}", field.order))?;
        texts.push((field.file, render::module(&tables)));
    }
    let mut stale = Vec::new();
    for (file, text) in texts {
        let path = root.join(file);
        if fs::read_to_string(&path).is_ok_and(|present| present == text) {
            continue;
        }
        stale.push(file);
        if !check {
            fs::create_dir_all(path.parent().expect("a file in a folder"))?;
            fs::write(&path, text).map_err(|cause| format!("{file}: {cause}"))?;
        }
    }
    Ok(stale)
}

fn gen_tables(root: &Path, check: bool) -> Result<()> {
    let differing = generate(root, check)?;
    if differing.is_empty() {
        println!("all tables are current");
    } else if check {
        differing.iter().for_each(|file| eprintln!("stale: {file}"));
        return Err("run `cargo xtask gen-tables`".into());
    }
    differing.iter().for_each(|file| println!("wrote {file}"));
    Ok(())
}

fn main() -> ExitCode {
    // Cargo sets the variable at run time too, which is right even after the checkout has moved.
    let manifest =
        std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into());
    let root = Path::new(&manifest).join("..");
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let outcome = match &arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["gen-tables"] => Some(gen_tables(&root, false)),
        ["gen-tables", "--check"] => Some(gen_tables(&root, true)),
        ["constant-time"] => Some(constant_time::run(&root, "")),
        ["constant-time", word] => Some(constant_time::run(&root, word)),
        ["soak", rest @ ..] => soak::Options::parse(rest).map(|options| soak::run(&root, &options)),
        _ => None,
    };
    match outcome {
        Some(Ok(())) => ExitCode::SUCCESS,
        Some(Err(cause)) => {
            eprintln!("error: {cause}");
            ExitCode::FAILURE
        }
        None => {
            eprintln!("usage: cargo xtask gen-tables [--check]");
            eprintln!("       cargo xtask constant-time [TARGET]");
            eprintln!("       cargo xtask soak --seconds N [--only WORD] [--profile NAME]");
            ExitCode::from(2)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn missing_and_stale_tables_are_found_and_written_again() -> Result<()> {
        let root = std::env::temp_dir().join(format!("gen-tables-{}", std::process::id()));
        assert_eq!(generate(&root, true)?.len(), fields::FIELDS.len());
        assert!(!root.exists());
        generate(&root, false)?;
        let file = fields::FIELDS[0].file;
        let text = fs::read_to_string(root.join(file))?;
        fs::write(root.join(file), text.replacen("&[1", "&[2", 1))?;
        assert_eq!(generate(&root, true)?, [file]);
        assert_eq!(generate(&root, false)?, [file]);
        assert_eq!(fs::read_to_string(root.join(file))?, text);
        Ok(fs::remove_dir_all(root)?)
    }
}
