//! Printed proofs and certificates, held against the programs that read them.

use super::by_hand::{HOSTILE, doubled, hostile, periodic, reassociated, walk};
use super::checkers::{accepts, coqc, pdflatex, rustc};
use super::goals::lemmas;
use frex::prelude::*;
use frex::runtime::algebra::catalogue;
use frex::runtime::proof::{Certificate, Lemma};

/// Lemmas of every theory in every reading, with hostile names, and too large to write out.
fn specimens() -> Vec<(&'static str, Lemma)> {
    let walks = (0..).zip(catalogue()).map(|(seed, theory)| ("walk", walk(&theory, seed, 6)));
    let hostile = HOSTILE.iter().map(|&text| (text, hostile(text)));
    walks
        .chain(lemmas().into_iter().map(|lemma| ("goal", lemma)))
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

/// A certificate with one piece of text changed, at its last occurrence.
fn tampered(certificate: &str, old: &str, new: &str) -> String {
    let (before, after) = certificate.rsplit_once(old).unwrap_or_else(|| panic!("no {old} in {certificate}"));
    format!("{before}{new}{after}")
}

fn five() -> Lemma {
    prove!((x + 3) + 2 == 5 + x in CommutativeMonoid)
}

#[test]
fn rustc_refuses_tampered_certificates() {
    let certificate = five().rust_certificate("five");
    accepts(rustc(&certificate));
    for (old, new, complaint) in [
        ("commutativity()", "associativity()", "E0308"),
        ("associativity()", "sym(associativity())", "E0308"),
        (
            "five: Equal<Add<Add<X, C3>, C2>, Add<C5, X>>",
            "five: Equal<Add<Add<X, C3>, C2>, Add<C3, X>>",
            "E0308",
        ),
        ("commutativity()", "Equal(std::marker::PhantomData)", "private"),
        ("commutativity()", "panic!()", "E0080"),
        ("commutativity()", "unsafe { std::mem::zeroed() }", "`unsafe` block"),
        ("pub const five", "#[cfg(any())] pub const five", "E0425"),
    ] {
        let said = rustc(&tampered(&certificate, old, new)).unwrap_err();
        assert!(said.contains(complaint), "{said}");
    }
}

#[test]
fn a_proof_cannot_change_what_the_names_in_its_goal_mean() {
    let certificate = prove!(x == x in Monoid given y == y).rust_certificate("same");
    let false_goal = certificate.replace("Equal<X, X>", "Equal<X, Y>");
    let said = rustc(&tampered(&false_goal, "pub const same", "type Y = X; pub const same")).unwrap_err();
    assert!(said.contains("E0308"), "{said}");
}

#[test]
fn the_proof_of_a_goal_with_variables_must_finish() {
    let mut kernel = five().kernel().clone();
    let axiom = kernel.axiom(0).unwrap();
    let certificate = Lemma::new(kernel, axiom).rust_certificate("law");
    accepts(rustc(&certificate));
    let said = rustc(&tampered(&certificate, "associativity()", "panic!()")).unwrap_err();
    assert!(said.contains("E0080"), "{said}");
}

#[test]
#[ignore = "needs coqc"]
fn coqc_refuses_tampered_certificates() {
    let certificate = five().rocq_certificate("five");
    accepts(coqc(&certificate));
    for (old, new) in [
        ("(associativity x c3 c2)", "(associativity x c2 c3)"),
        ("(associativity x c3 c2)", "(eq_sym (associativity x c3 c2))"),
        ("five : (x + c3) + c2 = c5 + x", "five : (x + c3) + c2 = c3 + x"),
        (": c3 + c2 = c5", ": c3 + c2 = c2"),
    ] {
        let said = coqc(&tampered(&certificate, old, new)).unwrap_err();
        assert!(said.contains("has type"), "{said}");
    }
}

#[test]
#[ignore = "needs coqc"]
fn a_rocq_theorem_holds_in_any_model() {
    let certificate = prove!((1 * (x * 1)) * 1 == x in Monoid).rocq_certificate("units");
    let client = "Require Import Arith.
        Check (units nat Nat.mul 1 7 Nat.mul_1_l Nat.mul_1_r : 1 * (7 * 1) * 1 = 7).";
    accepts(coqc(&(certificate + client)));
}

#[test]
fn one_lemma_s_hypotheses_do_not_reach_another() {
    let (given, plain) =
        (prove!(a * b == b * a in Monoid given a * b == b * a), prove!(a * 1 == a in Monoid));
    let certificate = Certificate::new().with("given", &given).with("plain", &plain).rust();
    accepts(rustc(&certificate));
    let said = rustc(&tampered(&certificate, "let proof = ", "hypothesis_1(); let proof = ")).unwrap_err();
    assert!(said.contains("E0425"), "{said}");
}
