//! What the names and operators of a program mean, and what rustc must confirm for that to be so.
//!
//! Types are *guessed*, by `inference` and `dispatch`, which no proof trusts. The `table` turns a guess into an
//! [`Operation`] together with its [`Check`]s, so a wrong guess is an error, and never a wrong proof.

mod calls;
mod checks;
mod confirm;
mod dispatch;
mod inference;
mod library;
mod links;
mod operators;
mod standard;
mod structures;
mod table;
mod unifier;

pub(crate) use crate::goal::Algebraic;
pub(crate) use checks::{Check, Checks, Site, Standard};
pub(crate) use confirm::{notation_type, tree};
pub(crate) use library::{Function, Generic, Header, Kind, Library, Origin, bounds};
pub(crate) use standard::standard_receiver;
pub(crate) use table::{Meaning, Operation, Primitive};

use crate::goal::{Builder, Over};
use crate::names::{Context, Sort, abbreviations, is_primitive, word};
use crate::program::{Elaborator, Id, Program, Question, Ty};
use frex_runtime::BigInt;
use frex_runtime::algebra::{Domain, Field, Fixity, Notation, Op};
use frex_runtime::words::Type;
use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;
use syn::Result;

/// A function of the library, with types for its generic parameters.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Callee {
    pub function: usize,
    pub generics: Vec<Ty>,
}

/// A function with its types guessed. The first of a proof is the one that is proved.
pub(crate) struct Instance {
    pub number: usize,
    pub callee: Option<Callee>,
    pub code: Rc<Elaborator>,
    /// The values of const parameters, and the types of the others.
    generics: BTreeMap<String, Ty>,
    /// The types of const parameters.
    constants: BTreeMap<String, Ty>,
    /// For each type variable.
    types: Vec<Ty>,
    /// The functions that some nodes seem to call.
    targets: BTreeMap<Id, Callee>,
    meanings: Vec<OnceCell<Meaning>>,
    questions: OnceCell<Vec<Question>>,
}

/// All that a meaning depends on: one reading of the theory, its model, and the marked items.
pub(crate) struct Setting<'a> {
    /// `Bits` has none.
    pub notation: Option<Builder<'a>>,
    pub over: &'a Over,
    /// The type of the model's values, by its name.
    pub model: Ty,
    pub library: &'a Library,
    pub pointer_width: u32,
    tells_counts_apart: OnceCell<bool>,
    instances: RefCell<Vec<Rc<Instance>>>,
    numbers: RefCell<BTreeMap<Callee, usize>>,
}

impl Instance {
    pub fn program(&self) -> &Program {
        &self.code.program
    }

    pub fn ty(&self, id: Id) -> &Ty {
        &self.types[self.code.program.vars[id]]
    }

    /// Whether its scope can answer a question.
    pub fn exports(&self, question: Question) -> bool {
        self.callee.is_none() || self.questions().binary_search(&question).is_ok()
    }

    fn questions(&self) -> &[Question] {
        self.questions.get_or_init(|| self.code.questions())
    }

    /// The values that its const parameters are proved for, each as `N = 4`.
    pub fn listed(&self) -> Vec<String> {
        let is_listed = |(name, ty): &(&String, &Ty)| {
            ty.args().first().is_some_and(|it| it.name() == *name) && *name != "Self"
        };
        self.generics.iter().filter(is_listed).map(|(name, ty)| format!("`{name} = {}`", ty.name())).collect()
    }

    /// A const parameter that has no value.
    pub fn unlisted(&self) -> Option<&String> {
        self.constants.keys().find(|&name| !self.generics.contains_key(name))
    }

    pub fn site(&self, node: Id) -> Site {
        Site { instance: self.number, node }
    }
}

impl<'a> Setting<'a> {
    pub fn new(
        notation: Option<Builder<'a>>,
        over: &'a Over,
        model: Ty,
        library: &'a Library,
        pointer_width: u32,
    ) -> Self {
        let (tells_counts_apart, instances, numbers) = Default::default();
        let mut this =
            Setting { notation, over, model, library, pointer_width, tells_counts_apart, instances, numbers };
        this.model = inference::resolved(&this, &this.model, &BTreeMap::new());
        this
    }

    /// A helper is elaborated once, and typed once for each instance, however often it is called.
    pub fn helper(&self, callee: &Callee) -> Result<Rc<Instance>> {
        if let Some(&number) = self.numbers.borrow().get(callee) {
            return Ok(self.instance(number));
        }
        let function = self.library.function(callee.function);
        let (header, code) = (function.header()?, self.library.elaborated(callee.function)?);
        let generics = header.generics.iter().map(|it| it.name.clone()).zip(callee.generics.iter().cloned());
        let instance = self.add(Some(callee.clone()), code, &header.generics, generics.collect());
        self.numbers.borrow_mut().insert(callee.clone(), instance.number);
        Ok(instance)
    }

    /// Types a function, with arguments for some of the generics that it declares. The one that is proved is no callee.
    pub fn add(
        &self,
        callee: Option<Callee>,
        code: Rc<Elaborator>,
        declared: &[Generic],
        mut generics: BTreeMap<String, Ty>,
    ) -> Rc<Instance> {
        let within = callee.as_ref().map(|it| self.library.function(it.function).item);
        let constants =
            declared.iter().filter_map(|it| Some((it.name.clone(), it.constant.clone()?))).collect();
        let (types, targets) = inference::infer(self, &code.program, &mut generics, &constants, within);
        let (number, questions) = (self.instances.borrow().len(), OnceCell::new());
        let meanings = code.program.nodes.iter().map(|_| OnceCell::new()).collect();
        let it = Instance { number, callee, code, generics, constants, types, targets, meanings, questions };
        self.instances.borrow_mut().push(Rc::new(it));
        self.instance(number)
    }

    pub fn instance(&self, number: usize) -> Rc<Instance> {
        self.instances.borrow()[number].clone()
    }

    pub fn meaning<'b>(&self, instance: &'b Instance, id: Id) -> &'b Meaning {
        instance.meanings[id].get_or_init(|| table::meaning(self, instance, id))
    }

    /// The function of the library that an instance is of.
    pub fn function(&self, instance: &Instance) -> Option<&Function> {
        instance.callee.as_ref().map(|it| self.library.function(it.function))
    }

    pub fn is_bits(&self) -> bool {
        self.notation.is_none()
    }

    pub fn field(&self) -> Option<Field> {
        self.notation.as_ref()?.theory.field()
    }

    pub fn op(&self, fixity: Fixity, symbol: &str, arity: usize) -> Option<Op> {
        self.notation.as_ref()?.op(fixity, symbol, arity)
    }

    pub fn operator(&self, symbol: &str, arity: usize) -> Option<Op> {
        self.op(if arity == 1 { Fixity::Prefix } else { Fixity::Infix }, symbol, arity)
    }

    pub fn written(&self, op: Op) -> &Notation {
        &self.notation.as_ref().expect("it has an operation").theory.signature()[op].notation
    }

    /// What some notation abbreviates here, and whether it does only if the model is an alias of a primitive integer.
    fn abbreviation(&self, written: (Fixity, &str, usize), context: Context) -> Option<(Algebraic, bool)> {
        let builder = self.notation.as_ref()?;
        abbreviations(written, context, Some(self.over))
            .find_map(|(it, is_alias)| Some((builder.resolve(it, written.2)?, is_alias)))
    }

    /// The type behind any references, if frex can compute with its values.
    pub fn primitive(&self, ty: &Ty) -> Option<Type> {
        let name = ty.referent().name();
        match Sort::of(name) {
            Sort::Bool => Some(Type::Bool),
            Sort::Integer => Some(Type::Word(word(name, self.pointer_width))),
            _ => (name == Ty::EXACT).then_some(Type::Exact),
        }
    }

    /// The same, or exact for an integer whose type is not known.
    pub fn number(&self, ty: &Ty) -> Option<Type> {
        self.primitive(ty).or((ty.referent().name() == Ty::INTEGER).then_some(Type::Exact))
    }

    /// Whether the values of a type may be the model's. An alias can hide either.
    pub fn may_be_element(&self, ty: &Ty) -> bool {
        let (name, model) = (ty.referent().name(), self.model.name());
        let is_plain = !matches!(name, "()" | "[]" | "[;]" | "fn" | "Option" | "Iter" | Ty::EXACT);
        !self.is_bits() && (name == model || (is_plain && !(is_primitive(name) && is_primitive(model))))
    }

    /// Whether an operation is a declared shift, whose count may be an integer of any type.
    pub fn counts_by(&self, algebraic: Algebraic) -> bool {
        matches!(algebraic, Algebraic::Op(op) if matches!(&*self.written(op).symbol, "<<" | ">>"))
    }

    /// Whether a count can stand as a value of the model. It cannot if the theory may make two counts one: in
    /// characteristic two, `3 == 1`, but `p << 3` is not `p << 1`.
    pub fn may_read_as_element(&self, algebraic: Algebraic, count: &BigInt) -> bool {
        let is_constant = self.op(Fixity::Constant, &count.to_string(), 0).is_some();
        let ask = || self.notation.as_ref().is_some_and(Builder::tells_counts_apart);
        let is_faithful = || match self.over.domain() {
            Some(Domain::Words { bits, .. }) => count.bits() < bits.into(),
            Some(Domain::Numbers) => true,
            _ => count.bits() <= 8 && *self.tells_counts_apart.get_or_init(ask),
        };
        !self.counts_by(algebraic) || is_constant || is_faithful()
    }

    pub fn has_words(&self) -> bool {
        matches!(self.over.domain(), Some(Domain::Words { .. }))
    }
}

pub(crate) fn is_float(ty: &Ty) -> bool {
    Sort::of(ty.referent().name()).is_float()
}
