//! An index, a field or a `*` that was read as the language's own, though it may run an `Index` or a `Deref`.
//!
//! rustc would object to a proof that relied on one. It is not asked about a refutation, so these cast the doubt.

use super::Report;
use super::unseen::{STAND_IN, Unseen};
use crate::meaning::{Check, Origin, Site};
use crate::program::{Id, Node, Shape, Step, Ty};
use std::collections::BTreeSet;

const INDEX: &str = "help: put `#[frex::transparent(as Name)]` on its `Index`, and add `using Name`; \
    or if it is indexed through `Deref`, mark that and write each `*`, as in `(**self)[i]`";
const DEREF: &str = "help: put `#[frex::transparent(as Name)]` on its `Deref`, mark the struct too, and name both after `using`";

impl Report<'_> {
    /// The nodes that were read so, each with the named type that it is applied to.
    fn applied(&self) -> Vec<(Site, Ty)> {
        let setting = self.prover.setting;
        let applied = |(site, check): (Site, Check)| {
            let instance = setting.instance(site.instance);
            let ty = instance.ty(site.node);
            let name = ty.referent().name();
            let is_code = setting.function(&instance).is_none_or(|it| it.origin != Origin::Standard);
            (is_code && name.starts_with(char::is_uppercase) && name != "Vec").then_some(())?;
            let node = instance.program().nodes.iter().position(|node| match (node, &check) {
                (&Node::Index(base, _), Check::Elements) | (&Node::Field(base, _), Check::Direct) => {
                    base == site.node
                }
                (&Node::Deref(base), Check::Reference) => base == site.node && !ty.is_reference(),
                _ => false,
            })?;
            Some((Site { node, ..site }, ty.referent().clone()))
        };
        self.prover.ledger.checks(setting).into_iter().filter_map(applied).collect()
    }

    /// One on a type that cannot have it as its own.
    pub(super) fn overloaded(&self) -> Option<Unseen> {
        let setting = self.prover.setting;
        self.applied().into_iter().find_map(|(site, ty)| {
            let (instance, data) = (setting.instance(site.instance), setting.library.data(ty.name(), None));
            let shows_fields = |(id, node): (Id, &Node)| match *node {
                Node::Field(base, _) => instance.ty(base).referent().name() == ty.name(),
                Node::Record(Shape::Named(_), ..) => instance.ty(id).name() == ty.name(),
                _ => false,
            };
            let nodes = &instance.program().nodes;
            let is_struct = || data.is_some() || nodes.iter().enumerate().any(shows_fields);
            let mut fields = data.into_iter().flat_map(|it| &it.variants).flat_map(|it| &it.fields);
            let (what, help) = match &nodes[site.node] {
                Node::Index(..) if is_struct() => ("an index into", INDEX),
                Node::Deref(_) => ("a `*` on", DEREF),
                Node::Field(_, Step::Field(name)) if data.is_some() && !fields.any(|it| it.0 == **name) => {
                    ("a field behind", DEREF)
                }
                _ => return None,
            };
            let what = format!("{what} `{ty}`, which frex cannot see into");
            Some(Unseen { what, help: Some(format!("{help}\n{STAND_IN}")), site: Some(site) })
        })
    }

    /// What a refutation takes for granted, if it indexes a type that frex knows only by name.
    pub(super) fn alias(&self) -> Option<String> {
        let is_index = |it: &Site| {
            matches!(self.prover.setting.instance(it.instance).program().nodes[it.node], Node::Index(..))
        };
        let (_, ty) = self.applied().into_iter().find(|it| is_index(&it.0))?;
        Some(format!("note: this takes `{ty}` for an array; if it has an `Index` of its own, mark that"))
    }

    /// One on a value of any type that has parts of two kinds, as no array, tuple or struct has.
    pub(super) fn mixed(&self) -> Option<Unseen> {
        let kind = |step: &Step| match step {
            Step::Field(name) => Some(Some(name.starts_with(char::is_numeric))),
            Step::Index(_) => Some(None),
            _ => None,
        };
        let steps: BTreeSet<_> = self.prover.symbols.steps().collect();
        let is_enum = |whole| steps.contains(&(whole, Step::Variant));
        let kinds: BTreeSet<_> = steps.iter().filter_map(|it| Some((it.0, kind(&it.1)?))).collect();
        let (&(whole, kind), _) =
            kinds.iter().zip(kinds.iter().skip(1)).find(|(a, b)| a.0 == b.0 && !is_enum(a.0))?;
        let (what, help) = match kind {
            None => (format!("an index into `{}`, which is no array", self.text(whole)), INDEX),
            Some(_) => (format!("a field that `{}` has only through `Deref`", self.text(whole)), DEREF),
        };
        Some(Unseen { what, help: Some(format!("{help}\n{STAND_IN}")), site: None })
    }
}
