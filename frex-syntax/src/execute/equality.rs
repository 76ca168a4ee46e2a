//! Comparisons, and equations between values that have parts.

use super::machine::{Machine, Run};
use super::symbols::{Form, Sym, Symbol, Symbols};
use super::value::Value;
use crate::meaning::{Algebraic, Check, Site};
use crate::program::{Id, Step, Ty};
use frex_runtime::words::Type;

impl Machine<'_> {
    /// `a == b` and its kin, on words if their type is given, and in the theory if they may be its values.
    pub fn comparison(
        &mut self,
        site: Option<Site>,
        symbol: &'static str,
        args: [Sym; 2],
        ty: Option<Type>,
        is_element: bool,
    ) -> Sym {
        let positive = if symbol == "!=" { "==" } else { symbol };
        let word = ty.and_then(|ty| {
            let [a, b] = args.map(|arg| self.symbols.word(arg, ty));
            self.symbols.words.binary(positive, ty, a, b).map(|it| (Type::Bool, it.value))
        });
        let algebraic = (is_element && positive == "==").then_some(Algebraic::Equal);
        let sym = self.symbols.add(Symbol {
            algebraic,
            word,
            ..Symbol::new(Form::Apply(positive.into(), false), args.into(), site)
        });
        if symbol == "!=" { self.symbols.not(sym) } else { sym }
    }

    /// Whether two values are equal, part by part as far as their type is known.
    pub fn equal(
        &mut self,
        id: Id,
        subject: Id,
        ty: &Ty,
        values: [&Value; 2],
        way: &mut Vec<Step>,
    ) -> Run<Sym> {
        let (instance, is_mathematics) = (self.instance.clone(), self.instance.program().is_mathematics(id));
        let Some(layout) = self.setting.layout(&instance, ty, way).filter(|_| way.len() < 16) else {
            self.pose(id)?;
            let args = [self.element_of(id, values[0])?, self.element_of(id, values[1])?];
            let (word, is_element) = (self.setting.primitive(ty), self.setting.may_be_element(ty));
            // A number may be of a type that wraps otherwise than the model.
            if word.is_none() && is_mathematics && args.iter().any(|&it| self.symbols.value(it).is_some()) {
                self.check(subject, Check::Part(way.clone(), None));
            }
            if word.is_some() && is_mathematics && !way.is_empty() {
                self.typed_part(id, ty, way);
            }
            let sym = self.comparison(Some(self.site(id)), "==", args, word, is_element);
            self.symbols.ways.insert(sym, way.iter().map(Step::to_string).collect());
            let is_reflexive = !(self.setting.is_bits() && crate::meaning::is_float(ty));
            return Ok(if args[0] == args[1] && is_reflexive { Symbols::TRUE } else { sym });
        };
        is_mathematics.then(|| self.check(subject, layout.check));
        let mut all = Symbols::TRUE;
        for (number, fields) in layout.variants.iter().enumerate() {
            let mut is_it = |value| {
                if layout.is_enum {
                    self.is_variant(id, value, number, layout.variants.len())
                } else {
                    Ok(Symbols::TRUE)
                }
            };
            let (first, mut same) = (is_it(values[0])?, is_it(values[1])?);
            let may_be_it = first != Symbols::FALSE && same != Symbols::FALSE;
            for (step, ty) in fields.iter().filter(|_| may_be_it) {
                let parts = [self.part(id, values[0], step)?, self.part(id, values[1], step)?];
                way.push(if layout.is_enum { Step::Variant } else { step.clone() });
                let equal = self.equal(id, subject, ty, [&parts[0], &parts[1]], way)?;
                way.pop();
                same = self.symbols.and(same, equal);
            }
            let is_other = self.symbols.not(first);
            let agrees = self.symbols.or(is_other, same);
            all = self.symbols.and(all, agrees);
        }
        Ok(all)
    }

    /// Has the type of a part of a tuple or an array confirmed, on each side of an equation that is a place.
    fn typed_part(&mut self, id: Id, ty: &Ty, way: &[Step]) {
        let instance = self.instance.clone();
        for side in
            instance.program().arguments(id).into_iter().filter(|&it| instance.program().is_simple_place(it))
        {
            let part =
                way.iter().try_fold(instance.ty(side).referent(), |whole, step| match (whole.name(), step) {
                    ("[;]", Step::Index(0)) => whole.args().first(),
                    ("()", Step::Field(name)) => whole.args().get(name.parse::<usize>().ok()?),
                    _ => None,
                });
            if part.is_some_and(|it| it == ty) && !matches!(ty.name(), Ty::INTEGER | Ty::EXACT) {
                self.check(side, Check::Part(way.to_vec(), Some(ty.referent().clone())));
            }
        }
    }
}
