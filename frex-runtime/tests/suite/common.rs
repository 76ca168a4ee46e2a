//! Goals and theories from text.
//!
//! A goal is `LHS == RHS [given EQ, EQ…]`, in Rust's notation. A name that the theory does not declare is
//! an atom in a goal, and a variable in an axiom. `n * x` and `x.pow(n)` are repetition where they can be.

#![allow(dead_code)]

use frex_runtime::BigInt;
use frex_runtime::algebra::*;
use frex_runtime::search::{Solver, Verdict};
use proptest::test_runner::{Config, RngSeed};
use std::rc::Rc;

/// The first reading of a built-in theory, or with `"Monoid *"`, the first that has this symbol.
pub fn theory(name: &str) -> Presentation {
    let (name, symbol) = name.split_once(' ').unwrap_or((name, ""));
    let has = |theory: &Presentation| (0..3).any(|arity| theory.op(symbol, arity).is_some());
    catalogue().into_iter().find(|theory| theory.name == name && (symbol.is_empty() || has(theory))).unwrap()
}

/// A theory from the notations of its operations (`a + b`, `-a`, `a.f(b)`, `f(a)`, `E`) and its axioms.
pub fn custom(ops: &[&str], axioms: &[&str]) -> Presentation {
    extend(&Presentation::new("Custom", Signature::default()), ops, axioms)
}

/// A theory with more operations and axioms.
pub fn extend(parent: &Presentation, ops: &[&str], axioms: &[&str]) -> Presentation {
    let mut signature = parent.signature().clone();
    for op in ops {
        let tokens = tokens(op);
        let names = tokens.iter().filter(|token| token.starts_with(char::is_alphabetic)).count();
        let notation = match tokens[..] {
            [symbol] => Notation::constant(symbol),
            [symbol, _] => Notation::prefix(symbol),
            [_, ".", symbol, ..] => Notation::method(symbol, names - 1),
            [symbol, "(", ..] => Notation::new(Fixity::Function, symbol, names - 1),
            _ => Notation::infix(tokens[1]),
        };
        signature.declare(&notation.symbol.clone(), notation);
    }
    let mut theory = Presentation::new("Custom", signature);
    for axiom in &parent.axioms {
        let sides = theory.terms.copy(&parent.terms, &axiom.equation.sides(), &mut |_, _| None).unwrap();
        theory.assume(&axiom.name, Equation::new(sides[0], sides[1]));
    }
    for axiom in axioms {
        let equation =
            Parser { theory: &mut theory, tokens: &tokens(axiom), variables: Some(Vec::new()) }.equation();
        theory.assume(axiom, equation);
    }
    theory
}

/// A term of a goal.
pub fn term(theory: &mut Presentation, text: &str) -> Term {
    Parser { theory, tokens: &tokens(text), variables: None }.expression(0)
}

/// A goal with no model of constants.
pub fn goal(theory: &Presentation, text: &str) -> Goal {
    let (mut theory, tokens) = (theory.clone(), tokens(text));
    let mut parser = Parser { theory: &mut theory, tokens: &tokens, variables: None };
    let (equation, mut given) = (parser.equation(), Vec::new());
    while parser.eat("given") || parser.eat(",") {
        given.push(parser.equation());
    }
    assert!(parser.tokens.is_empty(), "cannot read {text}");
    let mut goal = Goal::new(theory, equation);
    goal.given = given;
    goal
}

/// A goal whose literals fold in a domain, with the meanings that Rust gives the notation.
pub fn goal_over(theory: &Presentation, domain: Domain, text: &str) -> Goal {
    let mut goal = goal(theory, text);
    goal.constants = Some(Rc::new(Literals::new(domain, theory.signature())));
    goal
}

/// What a new solver says of a goal.
pub fn verdict(goal: &Goal) -> Result<(), Verdict> {
    Solver::new(goal.theory.clone()).solve(goal).map(drop).map_err(|failure| failure.verdict())
}

/// Settings for a property test that runs the same cases each time.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

fn tokens(mut text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = text.trim_start().chars().next() {
        text = text.trim_start();
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        let end = match first {
            '"' => text[1..].find('"').unwrap() + 2,
            '=' => 2,
            _ if is_word(first) => text.find(|c| !is_word(c)).unwrap_or(text.len()),
            _ => 1,
        };
        tokens.push(&text[..end]);
        text = &text[end..];
    }
    tokens
}

struct Parser<'a> {
    theory: &'a mut Presentation,
    tokens: &'a [&'a str],
    /// The names met so far, in an axiom.
    variables: Option<Vec<&'a str>>,
}

impl<'a> Parser<'a> {
    fn next(&mut self) -> &'a str {
        self.tokens.split_off_first().unwrap()
    }

    fn eat(&mut self, token: &str) -> bool {
        self.tokens.first() == Some(&token) && self.next() == token
    }

    fn equation(&mut self) -> Equation {
        let lhs = self.expression(0);
        assert!(self.eat("=="));
        Equation::new(lhs, self.expression(0))
    }

    fn apply(&mut self, symbol: &str, args: &[Term]) -> Term {
        let op = self.theory.op(symbol, args.len()).unwrap_or_else(|| panic!("no operation {symbol}"));
        self.theory.terms.apply(op, args)
    }

    fn expression(&mut self, context: usize) -> Term {
        let mut term = match self.tokens {
            [n, "*", ..] | ["-", n, "*", ..]
                if n.parse::<BigInt>().is_ok() && self.theory.op("*", 2).is_none() =>
            {
                let count = self.integer();
                self.next();
                let base = self.operand();
                self.repeat(["+", "0", "-"], base, count, Spelling::Multiple)
            }
            _ => self.operand(),
        };
        let levels = ["|", "^", "&", "+-", "*/"];
        while let Some(level) =
            self.tokens.first().and_then(|next| levels.iter().position(|ops| ops.contains(next)))
            && level >= context
        {
            let symbol = self.next();
            let right = self.expression(level + 1);
            term = self.apply(symbol, &[term, right]);
        }
        term
    }

    fn integer(&mut self) -> BigInt {
        if self.eat("-") { -self.integer() } else { self.next().parse().unwrap() }
    }

    fn repeat(
        &mut self,
        [op, unit, inverse]: [&str; 3],
        base: Term,
        n: BigInt,
        spell: fn(Term, BigInt) -> Spelling,
    ) -> Term {
        if n == BigInt::ZERO {
            return self.apply(unit, &[]);
        }
        let step = if n < BigInt::ZERO { self.apply(inverse, &[base]) } else { base };
        let term = self.theory.terms.repeat(self.theory.op(op, 2).unwrap(), step, n.magnitude()).unwrap();
        self.theory.terms.spell(term, spell(base, n));
        term
    }

    fn call(&mut self, symbol: &str, mut args: Vec<Term>) -> Term {
        while !self.eat(")") {
            args.push(self.expression(0));
            self.eat(",");
        }
        self.apply(symbol, &args)
    }

    fn operand(&mut self) -> Term {
        let mut term = match self.next() {
            symbol @ ("-" | "!") => {
                let operand = self.operand();
                return self.apply(symbol, &[operand]);
            }
            "(" => (self.expression(0), assert!(self.eat(")"))).0,
            name if self.eat("(") => self.call(name, Vec::new()),
            name => self.leaf(name),
        };
        while self.eat(".") {
            let (method, _) = (self.next(), assert!(self.eat("(")));
            term = if method == "pow" {
                let (count, _) = (self.integer(), assert!(self.eat(")")));
                self.repeat(["*", "1", "inv"], term, count, Spelling::Power)
            } else {
                self.call(method, vec![term])
            };
        }
        term
    }

    fn leaf(&mut self, name: &'a str) -> Term {
        if self.theory.op(name, 0).is_some() {
            self.apply(name, &[])
        } else if let Ok(n) = name.parse::<BigInt>() {
            if self.variables.is_none() {
                return self.theory.terms.constant(Value::Integer(n));
            }
            let one = self.apply("1", &[]);
            self.repeat(["+", "0", "-"], one, n, |_, n| Spelling::Text(n.to_string()))
        } else if name.starts_with('"') {
            self.theory.terms.constant(Value::Text(name.trim_matches('"').to_owned()))
        } else if let Some(variables) = &mut self.variables {
            if !variables.contains(&name) {
                variables.push(name);
            }
            self.theory.terms.variable(variables.iter().position(|&other| other == name).unwrap() as u32)
        } else {
            self.theory.terms.atom(name)
        }
    }
}
