//! The meanings of fields, constructors and patterns.

use super::library::{Data, Header};
use super::table::Entry;
use super::{Check, Instance, Operation, Setting, Standard};
use crate::program::{Id, Node, Path, Question, Shape, Step, Ty};

/// The parts by which two values of a type are compared.
pub(crate) struct Layout {
    /// The fields of each variant, with their types.
    pub variants: Vec<Vec<(Step, Ty)>>,
    pub is_enum: bool,
    pub check: Check,
}

impl Setting<'_> {
    /// That of a tuple, an array, or a standard or marked type, at the end of some way into a node.
    pub fn layout(&self, instance: &Instance, ty: &Ty, way: &[Step]) -> Option<Layout> {
        let (ty, way) = (ty.referent(), way.to_vec());
        let first =
            |place: usize| vec![(Step::number(0), ty.args().get(place).cloned().unwrap_or(Ty::Unknown))];
        let (variants, is_enum, check) = match ty.name() {
            name if name == self.model.name() => return None,
            "()" => {
                let check = Check::Tuple(way, ty.args().len());
                (vec![(0..).map(Step::number).zip(ty.args().iter().cloned()).collect()], false, check)
            }
            "[;]" => {
                let length = usize::try_from(ty.args()[1].number()?).ok().filter(|&n| n <= 1 << 15)?;
                let items = (0..length).map(|n| (Step::Index(n), ty.args()[0].clone()));
                (vec![items.collect()], false, Check::Length(way, ty.args()[1].clone()))
            }
            "Option" => (vec![Vec::new(), first(0)], true, Check::Standard(way, Standard::Option)),
            "Result" => (vec![first(0), first(1)], true, Check::Standard(way, Standard::Result)),
            name => {
                let within = self.function(instance).map(|it| it.item);
                let data = self.library.data(name, within).filter(|it| it.path.is_some())?;
                let generics = data.generics.iter().cloned().zip(ty.args().iter().cloned()).collect();
                let field = |it: &(String, Ty, bool)| {
                    (Step::Field(it.0.as_str().into()), super::inference::resolved(self, &it.1, &generics))
                };
                let variants = data.variants.iter().map(|it| it.fields.iter().map(field).collect()).collect();
                (variants, data.is_enum, Check::Marked(way, name.to_owned(), within))
            }
        };
        Some(Layout { variants, is_enum, check })
    }
}

impl<'a> Entry<'a> {
    fn within(&self) -> Option<usize> {
        self.setting.function(self.instance).map(|it| it.item)
    }

    /// The marked struct or enum that a node seems to be of, if a proof can name it.
    fn data(&self, id: Id, is_enum: bool) -> Option<&'a Data> {
        let data = self.setting.library.data(self.ty(id).name(), self.within());
        data.filter(|it| it.is_enum == is_enum && it.path.is_some())
    }

    fn by_mark(&mut self, id: Id) -> Operation {
        self.plain(id, Check::Marked(Vec::new(), self.ty(id).name().to_owned(), self.within()))
    }

    pub fn field(&mut self, base: Id, step: &Step) -> Operation {
        let (name, library) = (self.ty(base).name().to_owned(), self.setting.library);
        let is_own = |it: &Header| it.implementor.as_ref().is_some_and(|ty| ty.name() == name);
        let data = self.data(base, false).filter(|_| library.named("deref").iter().any(|it| is_own(it.2)));
        let field = data.and_then(|it| {
            it.variants[0].fields.iter().find(|it| Step::Field(it.0.as_str().into()) == *step)
        });
        // A field that is out of reach is passed over, for one of the target's.
        let is_beside = data.is_some_and(|it| Some(it.item) == self.within())
            || self.setting.function(self.instance).is_some_and(|it| it.header().is_ok_and(is_own));
        match field.filter(|_| !self.may_be_bounded(base)) {
            Some(field) if field.2 || is_beside => self.by_mark(base),
            Some(_) if self.instance.callee.is_none() => self.plain(base, Check::Field(name, step.clone())),
            _ => self.plain(base, Check::Direct),
        }
    }

    /// The variant of `Option`, `Result` or a marked enum that a path seems to name.
    pub fn variant(&mut self, path: &Path) -> Option<Operation> {
        let id = self.id;
        let is_unit = matches!(self.program.nodes[id], Node::Path(_));
        let (number, of) = match (self.ty(id).name(), &*path.name) {
            ("Option", "None") if is_unit => (0, Check::Variant),
            // It is the only one with a field.
            ("Option", "Some") if !is_unit => (1, Check::Standard(Vec::new(), Standard::Option)),
            ("Result", "Ok") if !is_unit => (0, Check::Variant),
            ("Result", "Err") if !is_unit => (1, Check::Variant),
            _ => {
                let data = self.data(id, true)?;
                let number = data.variants.iter().position(|it| it.name == path.name)?;
                // In a type, a variant's name can mean nothing else.
                (path.owner.is_some()
                    && path.qualifier.is_none()
                    && self.instance.exports(Question::Owner(id)))
                .then_some(())?;
                self.same(Question::Owner(id), self.instance, Question::Referent(self.program.vars[id]));
                self.by_mark(id);
                return Some(Operation::Variant(number, data.variants.len()));
            }
        };
        self.always(id, [of]);
        Some(Operation::Variant(number, 2))
    }

    /// `Some` or a marked tuple struct, as a function.
    pub fn constructor(&mut self, path: &Path) -> Option<Operation> {
        let (built, fields) =
            self.instance.ty(self.id).args().split_last().filter(|_| self.ty(self.id).name() == "fn")?;
        let is_some = path.name == "Some" && built.name() == "Option";
        let is_struct =
            path.owner.is_none() && self.setting.library.data(&path.name, self.within()).is_some();
        (is_some || is_struct).then_some(())?;
        if self.instance.callee.is_some() || path.is_local {
            return Some(
                self.unknown(format!("write a closure that calls it, as in `|x| {}(x)`", path.text)),
            );
        }
        self.meaning.is_function = true;
        self.always(self.id, [Check::Constructor { arity: fields.len(), is_some }]);
        Some(if is_some { Operation::Variant(1, 2) } else { Operation::Plain })
    }

    /// A record that is built, or a pattern for one. It is `Plain` if there is no other variant.
    pub fn structure(&mut self, shape: &Shape) -> Operation {
        let Shape::Named(path) = shape else { return Operation::Plain };
        self.variant(path).unwrap_or_else(|| match self.program.nodes[self.id] {
            Node::Pattern(_) if self.is_mathematics => self.plain(self.id, Check::Irrefutable),
            Node::Pattern(_) if self.data(self.id, false).is_some() => self.by_mark(self.id),
            _ => Operation::Unknown,
        })
    }

    /// `value?` goes on with this variant.
    pub fn question_mark(&mut self, value: Id) -> Operation {
        let (number, kind) = match self.ty(value).name() {
            "Option" => (1, Standard::Option),
            "Result" => (0, Standard::Result),
            _ => return Operation::Unknown,
        };
        self.always(value, [Check::Standard(Vec::new(), kind)]);
        Operation::Variant(number, 2)
    }
}
