//! Values with no parts that are known: what each was computed from, and by which node.
//!
//! A symbol can be read in two ways. As Rust's own integer or truth value it is a term of `words`, which is built at
//! once, so that constants fold. In the theory it is built only if a proof comes to need it.

use super::{Ledger, Use};
use crate::meaning::{Algebraic, Site};
use crate::program::Step;
use crate::tokens::Literal;
use frex_runtime::BigInt;
use frex_runtime::algebra::Value;
use frex_runtime::words::{Term, Terms, Type, Word};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::Index;
use std::rc::Rc;

/// A symbol is greater than those that it is computed from.
pub(crate) type Sym = usize;

#[derive(Clone)]
pub(crate) enum Form {
    /// A parameter, or a variable of `forall`.
    Input(Rc<str>),
    /// A constant or a static.
    Global(Rc<str>),
    /// What frex could not see into gave it, or may have changed it.
    Unknown(Rc<str>),
    /// A value whose parts are known, as a whole.
    Whole,
    Part(Step),
    Literal(Rc<Literal>),
    /// An operation, and whether it depends on its arguments alone, even where the theory does not have it.
    Apply(Rc<str>, bool),
    /// `if a { b } else { c }`, and the number of the branch that it came from.
    Select(usize),
    Not,
    And,
    Or,
}

#[derive(Clone)]
pub(crate) struct Symbol {
    pub form: Form,
    /// Tells apart functions that a message calls by one name.
    pub homonym: usize,
    pub args: Vec<Sym>,
    /// The node whose checks it rests on.
    pub site: Option<Site>,
    /// What it is in the theory, and its arguments there.
    pub algebraic: Option<Algebraic>,
    pub operands: Option<Vec<Sym>>,
    pub word: Option<(Type, Term)>,
}

#[derive(Default)]
pub(crate) struct Symbols {
    all: Vec<Symbol>,
    /// The same for two symbols that are the same function of the same values.
    keys: Vec<usize>,
    by_key: HashMap<(Rc<str>, usize, Vec<usize>), usize>,
    parts: BTreeMap<(Sym, Step), Sym>,
    /// The truth of each test for one of so many variants. The fields of an enum's variants share their steps, so one tag
    /// can be that of several types, of which only one is there.
    tests: BTreeMap<(Sym, usize, usize), Sym>,
    /// The tags of `Option`s, whose field has one type.
    pub options: BTreeSet<Sym>,
    /// What each symbol is as a word, where that was not known when it was made.
    read: HashMap<(usize, Type), Term>,
    /// The symbol behind each variable of `words`.
    pub variables: Vec<(Sym, Type, Term)>,
    /// Whether a symbol's checks as Rust's own are in the ledger.
    is_recorded: Vec<bool>,
    /// The way to the parts that each equation between parts compares.
    pub ways: BTreeMap<Sym, String>,
    /// The integer that each cast of a count to a float is, in a field.
    pub counts: BTreeMap<Sym, Term>,
    pub words: Terms,
}

/// How deeply merged values are taken apart.
const DEEPEST: usize = 200;

/// The type of a variant's number.
const VARIANT: Type = Type::Word(Word::U32);

impl Index<Sym> for Symbols {
    type Output = Symbol;

    fn index(&self, sym: Sym) -> &Symbol {
        &self.all[sym]
    }
}

impl Symbol {
    pub fn new(form: Form, args: Vec<Sym>, site: Option<Site>) -> Self {
        Symbol { form, homonym: 0, args, site, algebraic: None, operands: None, word: None }
    }

    pub fn reading(self, algebraic: Algebraic, operands: Vec<Sym>) -> Self {
        Symbol { algebraic: Some(algebraic), operands: Some(operands).filter(|it| *it != self.args), ..self }
    }

    pub fn operands(&self) -> &[Sym] {
        self.operands.as_ref().unwrap_or(&self.args)
    }
}

impl Symbols {
    pub const FALSE: Sym = 0;
    pub const TRUE: Sym = 1;

    pub fn new() -> Self {
        let mut this = Symbols::default();
        for truth in [false, true] {
            let literal = Literal::from(Value::Bool(truth));
            let symbol = Symbol::new(Form::Literal(literal.into()), Vec::new(), None);
            this.add(Symbol {
                algebraic: Some(Algebraic::Literal),
                word: Some((Type::Bool, Term::truth(truth))),
                ..symbol
            });
        }
        this
    }

    pub fn add(&mut self, symbol: Symbol) -> Sym {
        let sym = self.all.len();
        let name: Option<Rc<str>> = match (&symbol.form, symbol.word) {
            (_, Some((ty, term))) => Some(format!("{ty:?}{}", term.index()).into()),
            (Form::Apply(name, true), _) => Some(name.clone()),
            (Form::Literal(literal), _) if literal.text.len() < 100 => Some(literal.text.as_str().into()),
            (Form::Part(step), _) => Some(step.to_string().into()),
            _ => None,
        };
        let args = symbol.args.iter().filter(|_| symbol.word.is_none()).map(|&arg| self.keys[arg]).collect();
        let homonym = if symbol.word.is_none() { symbol.homonym } else { 0 };
        self.keys.push(name.map_or(sym, |name| *self.by_key.entry((name, homonym, args)).or_insert(sym)));
        self.all.push(symbol);
        self.is_recorded.push(false);
        sym
    }

    /// A number that came from no node.
    pub fn number(&mut self, value: BigInt, ty: Type) -> Sym {
        let (word, literal) = (Some((ty, self.words.integer(value.clone()))), Literal::from(value));
        self.add(Symbol {
            algebraic: Some(Algebraic::Literal),
            word,
            ..Symbol::new(Form::Literal(literal.into()), Vec::new(), None)
        })
    }

    /// A symbol that is known only as a word. Its name comes with its `homonym`.
    pub fn computed(
        &mut self,
        name: (&str, usize),
        args: Vec<Sym>,
        site: Option<Site>,
        word: (Type, Term),
    ) -> Sym {
        let symbol = Symbol::new(Form::Apply(name.0.into(), true), args, site);
        self.add(Symbol { homonym: name.1, word: Some(word), ..symbol })
    }

    pub fn value(&self, sym: Sym) -> Option<&BigInt> {
        self.all[sym].word.and_then(|(_, term)| self.words.value(term))
    }

    /// Whether a symbol is made of nothing but literals that frex does not compute with at a type.
    pub fn is_untyped(&self, sym: Sym) -> bool {
        let Symbol { form, args, word, .. } = &self.all[sym];
        match (form, word) {
            (_, Some((ty, _))) => *ty == Type::Exact,
            (Form::Select(_), _) => args[1..]
                .iter()
                .all(|&it| matches!(self.all[it].form, Form::Select(_)) || self.is_untyped(it)),
            (form, _) => matches!(form, Form::Literal(_)),
        }
    }

    /// A symbol as the word that it has been read as.
    pub fn known_word(&self, sym: Sym) -> Option<(Type, Term)> {
        self.all[sym].word.or_else(|| {
            self.read
                .iter()
                .filter(|it| it.0.0 == self.keys[sym])
                .map(|it| (it.0.1, *it.1))
                .min_by_key(|it| it.1)
        })
    }

    pub fn truth(&self, sym: Sym) -> Option<bool> {
        self.all[sym].word.and_then(|(_, term)| term.as_truth())
    }

    /// All that some symbols are computed from, in order. `follow` gives the arguments of each that matter.
    pub fn cone(&self, roots: &[Sym], follow: &mut dyn FnMut(Sym) -> Vec<Sym>) -> BTreeSet<Sym> {
        let (mut found, mut rest) = (BTreeSet::new(), roots.to_vec());
        while let Some(sym) = rest.pop() {
            if found.insert(sym) {
                rest.extend(follow(sym));
            }
        }
        found
    }

    /// Relies on a symbol as Rust's own, and so on all that it is computed from.
    pub fn record(&mut self, sym: Sym, ledger: &mut Ledger) {
        let mut rest = vec![sym];
        while let Some(sym) = rest.pop() {
            if !std::mem::replace(&mut self.is_recorded[sym], true) {
                let Symbol { form, args, site, word, .. } = &self.all[sym];
                // What is neither a word nor a function of its arguments is a new unknown, whatever it really is.
                if word.is_some() || !matches!(form, Form::Apply(_, false) | Form::Unknown(_)) {
                    site.iter().for_each(|&site| ledger.record(site, Use::Primitive));
                    rest.extend(args);
                }
            }
        }
    }

    /// A symbol as a word of some type. It is a variable, if no more is known.
    pub fn word(&mut self, sym: Sym, ty: Type) -> Term {
        let mut rest = vec![sym];
        while let Some(&sym) = rest.last() {
            let known = |this: &Self, sym: Sym| match this.all[sym].word {
                Some((own, term)) if own == ty => Some(term),
                // A number of no known type is right modulo any.
                Some((Type::Exact, term)) if ty != Type::Bool && this.words.value(term).is_some() => {
                    Some(term)
                }
                Some((Type::Word(_), term)) if ty == Type::Exact => Some(term),
                _ => this.read.get(&(this.keys[sym], ty)).copied(),
            };
            let term = match (known(self, sym), &self.all[sym].form, &self.all[sym].args[..]) {
                (Some(term), ..) => match (ty, self.all[sym].word) {
                    (Type::Word(word), Some((Type::Exact, _))) => self.words.wrap(term, word),
                    _ => term,
                },
                (None, Form::Select(_), &[condition, a, b]) => {
                    let [Some(a), Some(b)] = [a, b].map(|it| self.read.get(&(self.keys[it], ty)).copied())
                    else {
                        rest.extend([a, b]);
                        continue;
                    };
                    let condition = self.word(condition, Type::Bool);
                    self.words.select(condition, a, b)
                }
                _ => {
                    let term = match ty {
                        Type::Bool => self.words.truth_variable(),
                        Type::Word(word) => self.words.word_variable(word),
                        Type::Exact => self.words.variable(i128::MIN.into(), u128::MAX.into()),
                    };
                    self.variables.push((sym, ty, term));
                    term
                }
            };
            self.read.insert((self.keys[sym], ty), term);
            rest.pop();
        }
        self.read[&(self.keys[sym], ty)]
    }

    /// Whether a symbol is inside a field that several variants may have, each at a type of its own.
    pub fn is_in_variant(&self, sym: Sym) -> bool {
        let whole = |&sym: &Sym| matches!(self.all[sym].form, Form::Part(_)).then(|| self.all[sym].args[0]);
        let mut tags =
            std::iter::successors(Some(sym), whole).filter_map(|it| self.parts.get(&(it, Step::Variant)));
        tags.any(|tag| !self.options.contains(tag))
    }

    /// Whether a symbol is a literal on some side of a merge.
    pub fn may_be_literal(&self, sym: Sym) -> bool {
        let sides = &mut |sym: Sym| {
            if let Form::Select(_) = self.all[sym].form {
                self.all[sym].args[1..].to_vec()
            } else {
                Vec::new()
            }
        };
        self.cone(&[sym], sides).into_iter().any(|it| self.is_untyped(it))
    }

    /// Reads an unknown as a word that is at most some number, unless it has been read already.
    pub fn bounded(&mut self, sym: Sym, ty: Type, most: BigInt) {
        if !self.read.contains_key(&(self.keys[sym], ty)) {
            let term = self.words.variable(BigInt::ZERO, most);
            self.variables.push((sym, ty, term));
            self.read.insert((self.keys[sym], ty), term);
        }
    }

    /// Whether a symbol is a truth value that rests on no check.
    fn plain(&self, sym: Sym) -> Option<bool> {
        (sym <= Self::TRUE).then_some(sym == Self::TRUE)
    }

    /// `Not`, `And` or `Or`.
    pub fn connective(
        &mut self,
        form: Form,
        args: Vec<Sym>,
        site: Option<Site>,
        algebraic: Option<Algebraic>,
    ) -> Sym {
        let terms: Vec<Term> = args.iter().map(|&arg| self.word(arg, Type::Bool)).collect();
        let term = match form {
            Form::Not => self.words.not(terms[0]),
            Form::And => self.words.and(terms[0], terms[1]),
            _ => self.words.or(terms[0], terms[1]),
        };
        self.add(Symbol { algebraic, word: Some((Type::Bool, term)), ..Symbol::new(form, args, site) })
    }

    pub fn not(&mut self, a: Sym) -> Sym {
        self.plain(a)
            .map_or_else(|| self.connective(Form::Not, vec![a], None, None), |truth| Sym::from(!truth))
    }

    pub fn and(&mut self, a: Sym, b: Sym) -> Sym {
        match (self.plain(a), self.plain(b)) {
            (Some(true), _) | (_, Some(false)) => b,
            (Some(false), _) | (_, Some(true)) => a,
            _ => self.connective(Form::And, vec![a, b], None, None),
        }
    }

    pub fn or(&mut self, a: Sym, b: Sym) -> Sym {
        match (self.plain(a), self.plain(b)) {
            (Some(false), _) | (_, Some(true)) => b,
            (Some(true), _) | (_, Some(false)) => a,
            _ => self.connective(Form::Or, vec![a, b], None, None),
        }
    }

    pub fn select(&mut self, condition: Sym, a: Sym, b: Sym, branch: usize) -> Sym {
        match (self.plain(a), self.plain(b)) {
            _ if a == b => a,
            (Some(true), Some(false)) => condition,
            (Some(false), Some(true)) => self.not(condition),
            _ => self.add(Symbol::new(Form::Select(branch), vec![condition, a, b], None)),
        }
    }

    /// Applies something to each side of a merged symbol.
    fn distribute(
        &mut self,
        sym: Sym,
        depth: usize,
        each: &mut dyn FnMut(&mut Self, Sym, usize) -> Sym,
    ) -> Option<Sym> {
        let (&Form::Select(branch), &[condition, a, b], ..DEEPEST) =
            (&self.all[sym].form, &self.all[sym].args[..], depth)
        else {
            return None;
        };
        let (a, b) = (each(self, a, depth + 1), each(self, b, depth + 1));
        Some(self.select(condition, a, b, branch))
    }

    pub fn part(&mut self, whole: Sym, step: &Step) -> Sym {
        self.part_within(whole, step, 0)
    }

    /// Each value that a part has been taken of, with the step to that.
    pub fn steps(&self) -> impl Iterator<Item = &(Sym, Step)> {
        self.parts.keys()
    }

    fn part_within(&mut self, whole: Sym, step: &Step, depth: usize) -> Sym {
        if let Some(&part) = self.parts.get(&(whole, step.clone())) {
            return part;
        }
        let part =
            self.distribute(whole, depth, &mut |this, side, depth| this.part_within(side, step, depth));
        let part = part.unwrap_or_else(|| self.add(Symbol::new(Form::Part(step.clone()), vec![whole], None)));
        self.parts.insert((whole, step.clone()), part);
        part
    }

    pub fn variant(&mut self, number: usize) -> Sym {
        self.number(number.into(), VARIANT)
    }

    /// Whether the number of a variant is one of so many. The last stands for all that are left.
    pub fn is_variant(&mut self, tag: Sym, number: usize, count: usize) -> Sym {
        self.test(tag, number, count, 0)
    }

    /// The tag and the number of the variant that a symbol tests for.
    pub fn tested(&self, sym: Sym) -> Option<(Sym, usize)> {
        self.tests.iter().find(|it| *it.1 == sym && self.all[sym].args == [it.0.0]).map(|it| (it.0.0, it.0.1))
    }

    fn test(&mut self, tag: Sym, number: usize, count: usize, depth: usize) -> Sym {
        let test = match (self.tests.get(&(tag, number, count)), self.value(tag)) {
            (Some(&test), _) => test,
            (_, Some(value)) => Sym::from(*value == number.into()),
            _ if number + 1 == count => (0..number).fold(Self::TRUE, |none, other| {
                let is_other = self.test(tag, other, count, depth);
                let is_not = self.not(is_other);
                self.and(none, is_not)
            }),
            _ => self
                .distribute(tag, depth, &mut |this, side, depth| this.test(side, number, count, depth))
                .unwrap_or_else(|| {
                    let (term, wanted) = (self.word(tag, VARIANT), self.words.integer(number));
                    let term = self.words.equal(term, wanted);
                    self.computed(("is", number), vec![tag], None, (Type::Bool, term))
                }),
        };
        self.tests.insert((tag, number, count), test);
        test
    }

    /// The branch of some merged value that a symbol depends on.
    pub fn branch(&self, sym: Sym) -> Option<usize> {
        let cone = self.cone(&[sym], &mut |sym| self.all[sym].args.clone());
        cone.into_iter()
            .filter_map(|sym| if let Form::Select(branch) = self.all[sym].form { Some(branch) } else { None })
            .min()
    }
}
