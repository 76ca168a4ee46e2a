//! Running the real checkers.

use std::path::Path;
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Runs a program on a file in a new directory, and gives its complaint if it has one.
fn run(program: &str, options: &[&str], file: &str, text: &str) -> Result<(), String> {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let name = format!("proof-{}-{}", std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::create_dir_all(&directory).unwrap();
    std::fs::write(directory.join(file), text).unwrap();
    let output = Command::new(program).args(options).arg(file).current_dir(&directory).output();
    let output = output.unwrap_or_else(|error| panic!("could not run {program}: {error}"));
    std::fs::remove_dir_all(&directory).unwrap();
    let said = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    if output.status.success() { Ok(()) } else { Err(said) }
}

pub fn rustc(text: &str) -> Result<(), String> {
    run("rustc", &["--emit=metadata", "--edition=2024", "-Dwarnings"], "certificate.rs", text)
}

pub fn coqc(text: &str) -> Result<(), String> {
    run("coqc", &["-w", "+default"], "certificate.v", text)
}

pub fn pdflatex(body: &str) -> Result<(), String> {
    let text = format!(
        "\\documentclass{{article}}\\usepackage{{amsmath}}\\begin{{document}}\n{body}\\end{{document}}\n"
    );
    run("pdflatex", &["-interaction=nonstopmode", "-halt-on-error", "-draftmode"], "proof.tex", &text)
}

#[track_caller]
pub fn accepts(verdict: Result<(), String>) {
    verdict.unwrap_or_else(|complaint| panic!("{complaint}"));
}
