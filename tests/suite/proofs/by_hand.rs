//! Lemmas that no solver would make, built with the kernel.

use frex::runtime::algebra::{
    Domain, Equation, Fixity, Goal, Literals, Notation, Presentation, Scheme, Signature, Term, Value,
    catalogue,
};
use frex::runtime::kernel::{Kernel, Theorem};
use frex::runtime::proof::Lemma;
use std::rc::Rc;

pub fn theory(name: &str) -> Presentation {
    catalogue().into_iter().find(|theory| theory.name == name).unwrap()
}

/// A seeded source of choices.
struct Dice(u64);

impl Dice {
    fn roll(&mut self, sides: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % sides
    }

    fn term(&mut self, kernel: &mut Kernel, depth: usize) -> Term {
        let ops: Vec<_> = kernel.theory().signature().ops().collect();
        if depth == 0 {
            return kernel.atom(["x", "y", "a"][self.roll(3)]);
        }
        let op = ops[self.roll(ops.len())];
        let args: Vec<Term> =
            (0..kernel.theory().signature().arity(op)).map(|_| self.term(kernel, depth - 1)).collect();
        kernel.apply(op, &args)
    }
}

/// A proof that wanders at random for `length` steps. A step that brings in a variable leaves it there.
pub fn walk(theory: &Presentation, seed: u64, length: usize) -> Lemma {
    let (mut kernel, mut dice) = (Kernel::new(theory.clone()), Dice(seed));
    let start = dice.term(&mut kernel, 3);
    let (mut so_far, mut taken) = (kernel.reflexivity(start).unwrap(), 0);
    for _ in 0..length * 50 {
        let (mut path, mut term) = (Vec::new(), kernel.rhs(so_far));
        while let args @ [_, ..] = kernel.terms().args(term)
            && dice.roll(4) > 0
        {
            path.push(dice.roll(args.len()));
            term = args[path[path.len() - 1]];
        }
        let axiom = kernel.axiom(dice.roll(theory.axioms.len())).unwrap();
        let law = if dice.roll(3) == 0 { kernel.symmetry(axiom).unwrap() } else { axiom };
        if let (true, Ok(further)) = (taken < length, kernel.then(so_far, &path, law)) {
            (so_far, taken) = (further, taken + 1);
        }
    }
    Lemma::new(kernel, so_far)
}

/// That `2^doublings` copies of `x + 0` are as many copies of `x`. As one chain it has a step for each copy.
pub fn doubled(doublings: usize) -> Lemma {
    let mut kernel = Kernel::new(theory("Monoid"));
    let (plus, unit, x) = (kernel.theory().op("+", 2).unwrap(), kernel.axiom(2).unwrap(), kernel.atom("x"));
    let mut theorem = kernel.instance(unit, &[x]).unwrap();
    for _ in 0..doublings {
        theorem = kernel.congruence(plus, &[theorem, theorem]).unwrap();
    }
    Lemma::new(kernel, theorem)
}

/// Two uses of a law with variables, whose sides are too large to write out.
pub fn periodic(exponent: u32) -> Lemma {
    let mut theory = theory("Semigroup");
    let (plus, a, x) = (theory.op("+", 2).unwrap(), theory.terms.variable(0), theory.terms.atom("x"));
    let multiple = (0..exponent).fold(a, |term, _| theory.terms.apply(plus, &[term, term]));
    theory.assume("period", Equation::new(a, multiple));
    let mut kernel = Kernel::new(theory);
    let period = kernel.axiom(1).unwrap();
    let theorem = kernel.calculate(x, &[(&[], period), (&[1], period)]).unwrap();
    Lemma::new(kernel, theorem)
}

/// That a sum nested to the left is the same sum nested to the right.
pub fn reassociated(leaves: usize) -> Lemma {
    let mut kernel = Kernel::new(theory("Semigroup"));
    let (plus, associativity) = (kernel.theory().op("+", 2).unwrap(), kernel.axiom(0).unwrap());
    let atoms: Vec<Term> = (0..leaves).map(|index| kernel.atom(&format!("x{}", index % 7))).collect();
    let sum = atoms.into_iter().reduce(|sum, atom| kernel.apply(plus, &[sum, atom])).unwrap();
    let theorem = kernel.calculate(sum, &vec![(&[][..], associativity); leaves - 2]).unwrap();
    Lemma::new(kernel, theorem)
}

/// Texts that mean something in some output format.
pub const HOSTILE: &[&str] = &[
    "a_b",
    "a%b",
    "a & b",
    "\\end{document}",
    "}{",
    "\"",
    "'",
    "(* x",
    "x *)",
    "*p",
    "/* x",
    "// x",
    "fn",
    "Self",
    "forall",
    "Type",
    "é",
    "λ",
    "数",
    "x\ny",
    "\u{202e}x",
    "$#^~<|>`",
    "",
    "_",
    "1st",
    "v1",
    "t1",
    "hole",
    "proof",
    "main",
    "refl",
    "Equal",
    "add",
    "A_B",
    "[x]",
    "v[i]",
    "%s",
    ".pow(2)",
    "eq_sym",
    "carrier",
    "S",
];

/// A lemma with one text as the name of its theory, its operation, its axiom and an atom, and as a string.
pub fn hostile(text: &str) -> Lemma {
    let mut signature = Signature::default();
    let op = signature.declare(text, Notation::new(Fixity::Function, text, 2));
    let plus = signature.declare(text, Notation::infix("+"));
    let mut theory = Presentation::new(text, signature);
    theory.assume_scheme(text, Scheme::Commutative, &[op]);
    let (atom, other) = (theory.terms.atom(text), theory.terms.atom(&format!("{text}?")));
    let string = theory.terms.constant(Value::Text(text.to_owned()));
    let strings = theory.terms.apply(plus, &[string, string]);
    let start = theory.terms.apply(op, &[atom, strings]);
    let mut goal = Goal::new(theory, Equation::new(start, start));
    goal.given = vec![Equation::new(atom, other)];
    goal.constants = Some(Rc::new(Literals::new(Domain::Strings, goal.theory.signature())));
    let mut kernel = Kernel::of(&goal);
    let laws: [Theorem; 3] =
        [kernel.hypothesis(0), kernel.evaluation(strings), kernel.axiom(0)].map(Result::unwrap);
    let theorem = kernel.calculate(start, &[(&[0], laws[0]), (&[1], laws[1]), (&[], laws[2])]).unwrap();
    Lemma::new(kernel, theorem)
}
