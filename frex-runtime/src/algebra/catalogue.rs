//! The fourteen built-in theories, for programs and errors that cannot see their derives.

use super::{Equation, Notation, Op, Presentation, Scheme, Scheme::*, Signature};

/// Each built-in theory in each of its readings. No theory comes before a weaker one.
pub fn catalogue() -> Vec<Presentation> {
    let monoidal = [Draft::new("+", "0"), Draft::new("*", "1")];
    let [sum, product] = &monoidal;
    let mut all = Vec::new();
    let mut add = |name: &str, draft: Draft| all.push(draft.finish(name));
    for reading in &monoidal {
        add("Semigroup", reading.semigroup());
        add("CommutativeSemigroup", reading.semigroup().commutative());
        add("Monoid", reading.monoid());
        add("CommutativeMonoid", reading.monoid().commutative());
        for involution in ["inv", "rev"] {
            add("InvolutiveMonoid", reading.involutive(involution));
        }
        add("Group", reading.group());
        add("AbelianGroup", reading.group().commutative());
    }
    for symbol in ["&", "|", "min", "max"] {
        add("Semilattice", Draft::new(symbol, "").semilattice());
    }
    add("Semiring", semiring(sum.monoid(), product.monoid()));
    add("CommutativeSemiring", semiring(sum.monoid(), product.monoid().commutative()));
    add("Ring", semiring(sum.group(), product.monoid()));
    add("CommutativeRing", semiring(sum.group(), product.monoid().commutative()));
    add("DistributiveLattice", lattice());
    add("BooleanAlgebra", boolean());
    all
}

/// Axioms about operations that are known only by their notation so far.
#[derive(Clone)]
struct Draft {
    op: Notation,
    unit: Notation,
    axioms: Vec<(&'static str, Law, Vec<Notation>)>,
}

#[derive(Clone)]
enum Law {
    Scheme(Scheme),
    Postfix([&'static str; 2]),
}

impl Draft {
    fn new(symbol: &str, unit: &str) -> Self {
        let op = if symbol.len() == 1 { Notation::infix(symbol) } else { Notation::method(symbol, 2) };
        Draft { op, unit: Notation::constant(unit), axioms: Vec::new() }
    }

    /// Adds a law about the main operation and some others.
    fn law(mut self, name: &'static str, law: Law, others: &[&Notation]) -> Self {
        let ops = std::iter::once(&self.op).chain(others.iter().copied()).cloned().collect();
        self.axioms.push((name, law, ops));
        self
    }

    fn with(self, name: &'static str, scheme: Scheme, others: &[&Notation]) -> Self {
        self.law(name, Law::Scheme(scheme), others)
    }

    /// Adds the axioms of another draft, and moves on to its operation.
    fn and(self, mut other: Draft) -> Self {
        other.axioms.splice(..0, self.axioms);
        other
    }

    fn semigroup(&self) -> Self {
        self.clone().with("associativity", Associative, &[])
    }

    fn commutative(self) -> Self {
        self.with("commutativity", Commutative, &[])
    }

    fn semilattice(&self) -> Self {
        self.semigroup().commutative().with("idempotence", Idempotent, &[])
    }

    fn monoid(&self) -> Self {
        self.semigroup().with("left unit", LeftUnit, &[&self.unit]).with(
            "right unit",
            RightUnit,
            &[&self.unit],
        )
    }

    fn involutive(&self, symbol: &str) -> Self {
        let involution = Notation::method(symbol, 1);
        let mut draft = self.monoid();
        draft.axioms.push(("involution", Law::Scheme(Involutive), vec![involution.clone()]));
        draft.with("antidistributivity", Antidistributive, &[&involution])
    }

    fn group(&self) -> Self {
        let additive = self.op.symbol == "+";
        let inverse = if additive { Notation::prefix("-") } else { Notation::method("inv", 1) };
        let ops = [&inverse, &self.unit];
        let group =
            self.monoid().with("left inverse", LeftInverse, &ops).with("right inverse", RightInverse, &ops);
        let subtraction = Law::Postfix(["ab2", "ab10"]);
        if additive {
            group.law("subtraction", subtraction, &[&inverse, &Notation::infix("-")])
        } else {
            group
        }
    }

    fn finish(self, name: &str) -> Presentation {
        let mut signature = Signature::default();
        let mut declare = |notation: &Notation| signature.declare(&notation.symbol, notation.clone());
        let ops: Vec<Vec<Op>> =
            self.axioms.iter().map(|axiom| axiom.2.iter().map(&mut declare).collect()).collect();
        let mut theory = Presentation::new(name, signature);
        for ((name, law, _), ops) in self.axioms.iter().zip(ops) {
            match law {
                Law::Scheme(scheme) => theory.assume_scheme(name, *scheme, &ops),
                Law::Postfix(sides) => {
                    let [lhs, rhs] = sides.map(|side| theory.terms.postfix(side, &ops));
                    theory.assume(name, Equation { lhs, rhs });
                }
            }
        }
        theory
    }
}

fn semiring(sum: Draft, product: Draft) -> Draft {
    let (add, zero) = (sum.op.clone(), sum.unit.clone());
    (sum.commutative().and(product))
        .with("left distributivity", LeftDistributive, &[&add])
        .with("right distributivity", RightDistributive, &[&add])
        .with("left zero", LeftZero, &[&zero])
        .with("right zero", RightZero, &[&zero])
}

fn lattice() -> Draft {
    let half = |symbol: &str, unit: &str, dual: &str| {
        let (draft, dual) = (Draft::new(symbol, unit), Notation::infix(dual));
        (draft.semilattice())
            .with("unit", RightUnit, &[&draft.unit])
            .with("absorption", Absorptive, &[&dual])
            .with("distributivity", LeftDistributive, &[&dual])
    };
    half("&", "true", "|").and(half("|", "false", "&"))
}

fn boolean() -> Draft {
    let not = Notation::prefix("!");
    let complement = |symbol: &str, extreme: &str| {
        Draft::new(symbol, "").with("complement", RightInverse, &[&not, &Notation::constant(extreme)])
    };
    let xor = Law::Postfix(["ab3", "ab20a2b01"]);
    (lattice().and(complement("|", "true")).and(complement("&", "false"))).law(
        "exclusive or",
        xor,
        &[&Notation::infix("|"), &not, &Notation::infix("^")],
    )
}
