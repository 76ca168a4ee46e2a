//! Elaborating a function's signature, and the items in its body.

use super::elaborate::{Elaborator, HELPER, Name, refuse};
use super::{Binding, Closure, Id, Node, Pattern, Ty, Var};
use crate::tokens::plain;
use proc_macro2::Span;
use quote::{ToTokens, quote};
use std::collections::BTreeSet;
use syn::{FnArg, Item, ReceiverKind, Result, ReturnType, Signature, Type, UseTree};

impl Elaborator {
    /// What is `declared` wins over `old`, `int` and `forall`.
    pub fn new(declared: Vec<String>) -> Self {
        let mut this = Elaborator::default();
        this.declared = declared;
        this.stated(Ty::named("()"), quote!(()), Span::call_site());
        this.stated(Ty::named("bool"), quote!(::core::primitive::bool), Span::call_site());
        this
    }

    /// Reads a function. A stand-in may have no body.
    pub fn function(&mut self, signature: &Signature, body: Option<&syn::Block>) -> Result<()> {
        if let Some(keyword) = &signature.asyncness {
            return refuse(keyword, "an `async` function", "prove a function that it calls");
        } else if let (syn::Safety::Unsafe(keyword), None) = (&signature.safety, self.program.mathematics) {
            return refuse(keyword, "unsafe code", "prove a safe function that it calls");
        }
        let parameters = signature.inputs.iter().map(|input| self.parameter(input)).collect::<Result<_>>()?;
        self.program.parameters = parameters;
        // Two from different macros would look alike in a specification.
        let mut names = BTreeSet::new();
        if let Some((name, Name::Variable(id))) = self.scope.iter().find(|(name, _)| !names.insert(name)) {
            let message =
                format!("`ensures` cannot tell two parameters called `{name}` apart\nhelp: rename one");
            return Err(self.program.error(*id, message));
        }
        let (output, span) = (self.output(&signature.output)?, signature.ident.span());
        self.program.output = output;
        self.program.body = self.returning(output, span, &mut |this| match body {
            Some(body) => this.block(body, Some(output)),
            None => Ok(this.node(Node::Wildcard, span, output)),
        })?;
        let late = std::mem::take(&mut self.shadow.late);
        self.shadow.types.push(self.shadow.in_body(quote!(#(#late)*)));
        Ok(())
    }

    fn output(&mut self, output: &ReturnType) -> Result<Var> {
        if let ReturnType::Type(_, ty) = output { self.written(ty) } else { Ok(Self::UNIT) }
    }

    fn parameter(&mut self, input: &FnArg) -> Result<(Id, bool)> {
        let is_unique = |ty: &Type| Ty::of(ty).name() == "&mut";
        let receiver = match input {
            FnArg::Receiver(receiver) => receiver,
            FnArg::Typed(typed) => {
                let var = self.written(&typed.ty)?;
                let pattern = self.irrefutable(&typed.pat, var, None)?;
                return Ok((pattern, is_unique(&typed.ty) && self.program.named(pattern).is_some()));
            }
        };
        let ty: Type = match &receiver.kind {
            ReceiverKind::Value => syn::parse_quote!(Self),
            ReceiverKind::Reference(_, _, unique) => syn::parse_quote!(&#unique Self),
            ReceiverKind::Typed(_, ty) => (**ty).clone(),
            _ => return refuse(receiver, "this receiver", "take `self`, `&self` or `&mut self`"),
        };
        let (var, span) = (self.written(&ty)?, receiver.self_token.span);
        let variable = Node::Variable { name: "self".to_owned(), is_mutable: receiver.mutability.is_some() };
        let variable = self.node(variable, span, var);
        self.scope.push(("self".to_owned(), Name::Variable(variable)));
        Ok((
            self.node(Node::Pattern(Pattern::Bind(variable, Binding::Value, None)), span, var),
            is_unique(&ty),
        ))
    }

    /// Brings the items of a block into scope. They see each other, so all are named before any is read.
    pub(super) fn items(&mut self, items: &[&Item]) -> Result<()> {
        let mut followed = Vec::new();
        self.program.has_items |= !items.is_empty();
        for &item in items {
            let name = match item {
                Item::Const(it) => it.modifiers.require_empty().map(|()| &it.ident)?,
                Item::Fn(it) => it.modifiers.require_empty().map(|()| &it.sig.ident)?,
                Item::Use(import) if self.blocks > 1 => {
                    return refuse(
                        import,
                        "an import in an inner block",
                        "move it to the top of the function",
                    );
                }
                Item::Use(import) => {
                    self.shadow.imports.push(quote!(#[allow(unused)] #import));
                    self.import(&import.tree, "");
                    self.shadow.names.push(quote!(#[allow(unused)] #import));
                    continue;
                }
                _ => return refuse(item, "an item of this kind in the body", "move it outside"),
            };
            if matches!(item, Item::Fn(it) if it.sig.generics.params.iter().any(|it| !matches!(it, syn::GenericParam::Lifetime(_))))
            {
                return refuse(name, "a generic function in the body", HELPER);
            }
            let var = self.var(false);
            let id = self.node(Node::Wildcard, name.span(), var);
            self.scope.push((plain(name), Name::Item(id)));
            followed.push((id, item));
        }
        for (id, item) in followed {
            let (first, span) = (self.program.nodes.len(), self.program.spans[id]);
            let (parameters, body) = self.scoped(&mut |this| match item {
                Item::Fn(it) if it.sig.asyncness.is_none() && !has_lifetimes(&it.sig) => {
                    let parameters = it.sig.inputs.iter().map(|it| this.parameter(it).map(|it| it.0));
                    let (parameters, output) =
                        (parameters.collect::<Result<_>>()?, this.output(&it.sig.output)?);
                    Ok((
                        parameters,
                        this.returning(output, span, &mut |this| this.block(&it.block, Some(output)))?,
                    ))
                }
                Item::Const(it) => {
                    let output = this.written(&it.ty)?;
                    Ok((
                        Vec::new(),
                        this.returning(output, span, &mut |this| this.flowing(&it.expr, output))?,
                    ))
                }
                _ => refuse(item, "this function in the body", "move it outside"),
            })?;
            let is_constant = matches!(item, Item::Const(_));
            self.program.nodes[id] =
                Node::Closure(Closure { parameters, body, first, is_move: false, is_constant });
        }
        Ok(())
    }

    fn import(&mut self, tree: &UseTree, parent: &str) {
        let name = match tree {
            UseTree::Path(path) => return self.import(&path.tree, &plain(&path.ident)),
            UseTree::Group(group) => return group.items.iter().for_each(|tree| self.import(tree, parent)),
            UseTree::Name(name) if name.ident == "self" => parent.to_owned(),
            UseTree::Name(name) => plain(&name.ident),
            UseTree::Rename(rename) => plain(&rename.rename),
            UseTree::Glob(glob) => glob.to_token_stream().to_string(),
        };
        // A module or a type leaves a variable of its name in sight. If it is neither, the skeleton objects.
        let variable = self.find(&name).filter(|it| it.variable().is_some());
        self.scope.extend([Name::Hidden].into_iter().chain(variable).map(|it| (name.clone(), it)));
    }
}

/// Its parameters' types are written again where its lifetimes have no names.
fn has_lifetimes(signature: &Signature) -> bool {
    signature.generics.lifetimes().next().is_some()
}
