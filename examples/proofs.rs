//! Writes the proofs of the paper's goals in every format.
//!
//! ```text
//! cargo run --example proofs -- out && cd out
//! rustc certificate.rs && coqc certificate.v && pdflatex proofs.tex
//! ```

use frex::Certificate;
use frex::prelude::*;
use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let lemmas = [
        ("regroup", prove!(a * (b * c) == (a * b) * c in Monoid)),
        ("units", prove!((1 * (x * 1)) * 1 == x in Monoid)),
        ("five", prove!((x + 3) + 2 == 5 + x in CommutativeMonoid)),
        ("four_factors", prove!(x * (y * (z * w)) == (x * 1) * ((y * z) * w) in Monoid)),
        ("eight", prove!(((x + 6) + y) + (z + 2) == ((y + (x + 0)) + z) + 8 in CommutativeMonoid)),
        ("reversal", prove!((x.inv() * y).inv() == y.inv() * x in InvolutiveMonoid)),
        ("square", prove!((x + y).pow(2) == x.pow(2) + 2 * x * y + y.pow(2) in CommutativeSemiring)),
    ];

    let mut certificate = Certificate::new();
    let (mut text, mut aligned, mut compact) = (String::new(), String::new(), String::new());
    for (name, lemma) in &lemmas {
        println!("{}\n", lemma.summary());
        text += &format!("{lemma}\n\n");
        aligned += &lemma.latex();
        compact += &lemma.latex_compact();
        certificate = certificate.with(name, lemma);
    }
    let document = format!(
        "\\documentclass{{article}}\n\\usepackage{{amsmath}}\n\\begin{{document}}\n\
         \\section*{{Aligned}}\n{aligned}\\section*{{Compact}}\n{compact}\\end{{document}}\n"
    );

    let directory = PathBuf::from(env::args_os().nth(1).unwrap_or_else(|| "target/proofs".into()));
    fs::create_dir_all(&directory)?;
    fs::write(directory.join("proofs.txt"), text)?;
    fs::write(directory.join("proofs.tex"), document)?;
    fs::write(directory.join("certificate.rs"), certificate.rust())?;
    fs::write(directory.join("certificate.v"), certificate.rocq())?;
    println!("Wrote every step, the LaTeX and two certificates to {}.", directory.display());
    Ok(())
}
