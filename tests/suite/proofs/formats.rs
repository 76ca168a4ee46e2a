//! Printed proofs and certificates, held against the programs that read them.

use super::by_hand::{HOSTILE, doubled, hostile, periodic, reassociated, walk};
use super::checkers::{accepts, coqc, pdflatex, rustc};
use frex_runtime::algebra::catalogue;
use frex_runtime::proof::{Certificate, Lemma};

/// Lemmas of every theory in every reading, with hostile names, and too large to write out.
fn specimens() -> Vec<(&'static str, Lemma)> {
    let walks = (0..).zip(catalogue()).map(|(seed, theory)| ("walk", walk(&theory, seed, 6)));
    let hostile = HOSTILE.iter().map(|&text| (text, hostile(text)));
    walks
        .chain(hostile)
        .chain([("doubled", doubled(70)), ("deep", reassociated(300)), ("periodic", periodic(12))])
        .collect()
}

fn certificate<'a>(lemmas: &'a [(&str, Lemma)]) -> Certificate<'a> {
    lemmas.iter().fold(Certificate::new(), |certificate, (name, lemma)| certificate.with(name, lemma))
}

#[test]
fn rustc_accepts_certificates() {
    accepts(rustc(&certificate(&specimens()).rust()));
}

#[test]
#[ignore = "needs coqc"]
fn coqc_accepts_certificates() {
    accepts(coqc(&certificate(&specimens()).rocq()));
}

#[test]
#[ignore = "needs pdflatex"]
fn pdflatex_accepts_both_forms() {
    accepts(pdflatex(
        &specimens().iter().map(|(_, lemma)| lemma.latex() + &lemma.latex_compact()).collect::<String>(),
    ));
}

#[test]
fn a_user_s_text_adds_no_lines() {
    for text in HOSTILE {
        let lemma = hostile(text);
        assert_eq!(lemma.to_string().lines().count(), 6, "{lemma}");
        assert!(lemma.latex().is_ascii());
    }
}
