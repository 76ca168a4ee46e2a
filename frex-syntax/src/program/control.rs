//! Elaborating blocks, branches, loops and jumps.

use super::elaborate::{Elaborator, Target, refuse};
use super::shadow::{near, support, supported};
use super::{Arm, Id, Label, Node, Shadow, Var};
use proc_macro2::Span;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, Lifetime, Pat, Result, Stmt};

impl Elaborator {
    pub(super) fn label(&mut self) -> Label {
        self.labels += 1;
        self.labels
    }

    /// A block, whose value may go to a place of some type.
    pub(super) fn block(&mut self, block: &syn::Block, to: Option<Var>) -> Result<Id> {
        (self.is_tail, self.blocks) = (false, self.blocks + 1);
        let items: Vec<&syn::Item> = block
            .stmts
            .iter()
            .filter_map(|it| if let Stmt::Item(item) = it { Some(item) } else { None })
            .collect();
        if items.is_empty() {
            return self.scoped(&mut |this| this.statements(block, to));
        }
        let (id, inside) = self.nested(&mut |this| {
            this.scoped(&mut |this| this.items(&items).and_then(|()| this.statements(block, to)))
        })?;
        self.shadow.types.push(quote!({ #(#[allow(unused)] #items)* #(#inside)* }));
        Ok(id)
    }

    fn statements(&mut self, block: &syn::Block, to: Option<Var>) -> Result<Id> {
        let (mut statements, mut value) = (Vec::new(), None);
        for (number, statement) in block.stmts.iter().enumerate() {
            let is_last = number + 1 == block.stmts.len();
            self.is_tail = matches!(statement, Stmt::Expr(..));
            match (statement, to) {
                (Stmt::Local(local), _) => statements.push(self.declaration(local)?),
                (Stmt::Expr(expr, None), Some(to)) if is_last => value = Some(self.flowing(expr, to)?),
                (Stmt::Expr(expr, None), None) if is_last => value = Some(self.expr(expr)?),
                (Stmt::Expr(expr, None), _) => statements.push(self.flowing(expr, Self::UNIT)?),
                (Stmt::Expr(expr, Some(_)), _) => statements.push(self.expr(expr)?),
                (Stmt::Macro(call), _) if is_last && call.semi_token.is_none() => {
                    let id = self.standard_macro(&call.mac)?;
                    value = Some(to.map_or(id, |to| self.coerce(id, to)));
                }
                (Stmt::Macro(call), _) if let Some(name) = self.unknown_macro(&call.mac) => {
                    self.program.macros.push(name);
                    let arguments = call.mac.tokens.to_string();
                    let names =
                        arguments.split([',', ';', ':', '=']).filter_map(|it| it.split_whitespace().last());
                    let fresh: Vec<String> =
                        names.filter(|it| self.find(it).is_none()).map(str::to_owned).collect();
                    self.program.introduced.extend(fresh);
                }
                (Stmt::Macro(call), _) => statements.push(self.standard_macro(&call.mac)?),
                (Stmt::Item(_), _) => {}
            }
        }
        let (span, var) = match value {
            Some(value) => (self.program.spans[value], self.program.vars[value]),
            None => (block.brace_token.span.close(), Self::UNIT),
        };
        let may_diverge = value.is_none() && !block.stmts.is_empty() && self.program.mathematics.is_none();
        let id = self.node(Node::Block(statements, value), span, var);
        Ok(match to {
            Some(to) if may_diverge && to != Self::UNIT && !self.program.diverges[id] => {
                self.unit_or_never(id, to)
            }
            Some(to) => self.coerce(id, to),
            None => id,
        })
    }

    /// A block with no value gives `()`, unless it has a call that never returns. Then it may go anywhere.
    fn unit_or_never(&mut self, block: Id, to: Var) -> Id {
        let span = self.program.spans[block];
        let (unit, place) = (self.ty(block), Shadow::ty(to, span));
        let flow = quote_spanned!(near(span)=> #place.beside(#unit).frex_first(););
        // What a closure returns may be needed at once. Elsewhere, a later branch may still give the type.
        if self.targets.first().is_some_and(|it| it.var == to) {
            self.shadow.types.push(flow);
        } else {
            self.shadow.late.push(flow);
        }
        self.node(Node::Coerce(block), span, to)
    }

    fn declaration(&mut self, local: &syn::Local) -> Result<Id> {
        local.modifiers.require_empty()?;
        let (span, value) = (local.let_token.span, local.init.as_ref().map(|init| &*init.expr));
        let (pattern, var, value) = match (&local.pat, value) {
            (Pat::Type(typed), _) => {
                let var = self.written(&typed.ty)?;
                (&*typed.pat, var, value.map(|value| self.flowing(value, var)).transpose()?)
            }
            (pattern, Some(value)) => {
                self.expr(value).map(|id| (pattern, self.program.vars[id], Some(id)))?
            }
            (pattern, None) => (pattern, self.inferred(), None),
        };
        let (Some(value), Some((_, otherwise))) =
            (value, local.init.as_ref().and_then(|it| it.diverge.as_ref()))
        else {
            let pattern = self.irrefutable(pattern, var, value)?;
            return Ok(self.node(Node::Let(pattern, value), span, Self::UNIT));
        };
        let (otherwise, pattern) = (self.expr(otherwise)?, self.refutable(pattern, value)?);
        let test = self.node(Node::Matches(value, pattern), span, Self::TRUTH);
        let nothing = self.node(Node::Block(Vec::new(), None), span, Self::UNIT);
        // rustc has seen to it that the `else` does not end.
        let end = self.node(Node::Panic(Vec::new()), span, Self::UNIT);
        let otherwise = self.node(Node::Block(vec![otherwise, end], None), span, Self::UNIT);
        Ok(self.node(Node::If(test, nothing, Some(otherwise)), span, Self::UNIT))
    }

    /// Adds a node whose branches went to a variable. If none of them ends, nothing else would give it a type.
    fn joined(&mut self, node: Node, span: Span, var: Var, is_own: bool) -> Id {
        let id = self.node(node, span, var);
        if is_own && self.program.diverges[id] {
            let statement = self.shadow.solve(var, span, supported("of", quote!(()), span));
            self.shadow.types.push(statement);
        }
        id
    }

    pub(super) fn branch(&mut self, branch: &syn::ExprIf, to: Option<Var>) -> Result<Id> {
        self.is_tail = false;
        let var =
            if branch.else_branch.is_none() { Self::UNIT } else { to.unwrap_or_else(|| self.inferred()) };
        let (condition, then) = self.scoped(&mut |this| {
            Ok((this.flowing(&branch.cond, Self::TRUTH)?, this.block(&branch.then_branch, Some(var))?))
        })?;
        let otherwise = branch.else_branch.as_ref().map(|(_, expr)| self.flowing(expr, var)).transpose()?;
        let id = self.joined(Node::If(condition, then, otherwise), branch.if_token.span, var, to.is_none());
        Ok(to.map_or(id, |to| self.coerce(id, to)))
    }

    /// `let PATTERN = VALUE`, in a condition.
    pub(super) fn test(&mut self, pattern: &Pat, value: &Expr) -> Result<Id> {
        let value = self.expr(value)?;
        let id = self.refutable(pattern, value)?;
        Ok(self.node(Node::Matches(value, id), pattern.span(), Self::TRUTH))
    }

    pub(super) fn cases(&mut self, cases: &syn::ExprMatch, to: Option<Var>) -> Result<Id> {
        self.is_tail = false;
        let (value, var) = (self.expr(&cases.expr)?, to.unwrap_or_else(|| self.inferred()));
        let mut arms = Vec::new();
        for arm in &cases.arms {
            arms.push(self.scoped(&mut |this| {
                let (pattern, guard) = this.guarded(&arm.pat, value)?;
                this.is_tail = true;
                Ok(Arm { pattern, guard, body: this.flowing(&arm.body, var)? })
            })?);
        }
        Ok(self.joined(Node::Match(value, arms), cases.match_token.span, var, to.is_none()))
    }

    pub(super) fn guarded(&mut self, pattern: &Pat, value: Id) -> Result<(Id, Option<Id>)> {
        match pattern {
            Pat::Guard(it) => {
                Ok((self.refutable(&it.pat, value)?, Some(self.flowing(&it.guard, Self::TRUTH)?)))
            }
            _ => Ok((self.refutable(pattern, value)?, None)),
        }
    }

    /// Something that `break` may leave.
    fn breakable(
        &mut self,
        name: Option<&syn::Label>,
        again: Option<Label>,
        var: Var,
        inside: &mut dyn FnMut(&mut Self, Label) -> Result<Id>,
    ) -> Result<Id> {
        let (text, label) = (name.map(|name| name.name.to_string().replace("r#", "")), self.label());
        // Two macros' labels can be spelt alike.
        if text.is_some() && self.targets.iter().any(|target| target.name == text) {
            return refuse(&name, "a label inside another of the same name", "rename one");
        }
        self.targets.push(Target { name: text, label, again, var, is_reached: false });
        let body = inside(self, label)?;
        let is_reached = self.targets.pop().is_some_and(|target| target.is_reached);
        let (span, diverges) = (self.program.spans[body], self.program.diverges[body] && !is_reached);
        let id = self.node(Node::Labelled(label, body), span, var);
        self.program.diverges[id] = diverges;
        if diverges {
            let statement = self.shadow.solve(var, span, supported("of", quote!(()), span));
            self.shadow.types.push(statement);
        }
        Ok(id)
    }

    pub(super) fn labelled_block(&mut self, block: &syn::ExprBlock) -> Result<Id> {
        let Some(name) = &block.label else { return self.block(&block.block, None) };
        let var = self.inferred();
        self.breakable(Some(name), None, var, &mut |this, _| this.block(&block.block, Some(var)))
    }

    /// The body of a loop, which `continue` leaves.
    fn pass(&mut self, body: &syn::Block, again: Label) -> Result<Id> {
        let body = self.block(body, Some(Self::UNIT))?;
        Ok(self.node(Node::Labelled(again, body), self.program.spans[body], Self::UNIT))
    }

    pub(super) fn repetition(&mut self, expr: &Expr) -> Result<Id> {
        let again = self.label();
        match expr {
            Expr::Loop(it) => {
                let var = self.inferred();
                self.breakable(it.label.as_ref(), Some(again), var, &mut |this, _| {
                    let body = this.pass(&it.body, again)?;
                    Ok(this.node(Node::Loop(body), it.loop_token.span, Self::UNIT))
                })
            }
            Expr::While(it) => {
                self.breakable(it.label.as_ref(), Some(again), Self::UNIT, &mut |this, label| {
                    let (condition, body) = this.scoped(&mut |this| {
                        Ok((this.flowing(&it.cond, Self::TRUTH)?, this.pass(&it.body, again)?))
                    })?;
                    let (span, last) = (it.while_token.span, this.targets.len() - 1);
                    this.targets[last].is_reached = true;
                    let exit = this.node(Node::Jump(label, None), span, Self::UNIT);
                    let step = this.node(Node::If(condition, body, Some(exit)), span, Self::UNIT);
                    Ok(this.node(Node::Loop(step), span, Self::UNIT))
                })
            }
            Expr::ForLoop(it) => {
                let (items, span) = (self.expr(&it.expr)?, it.for_token.span);
                let each = self.var(self.is_loose(items));
                let statement = self.shadow.solve(each, span, supported("item", self.value(items), span));
                self.shadow.types.push(statement);
                self.breakable(it.label.as_ref(), Some(again), Self::UNIT, &mut |this, _| {
                    this.scoped(&mut |this| {
                        let (pattern, body) =
                            (this.irrefutable(&it.pat, each, None)?, this.pass(&it.body, again)?);
                        Ok(this.node(Node::For(pattern, items, body), span, Self::UNIT))
                    })
                })
            }
            _ => unreachable!("a loop"),
        }
    }

    pub(super) fn jump(&mut self, expr: &Expr) -> Result<Id> {
        let find = |name: &Option<Lifetime>| {
            let name = name.as_ref().map(|name| name.to_string().replace("r#", ""));
            self.targets
                .iter()
                .rposition(|it| if name.is_some() { it.name == name } else { it.again.is_some() })
        };
        let (place, value) = match expr {
            Expr::Return(exit) => (Some(0).filter(|_| !self.targets.is_empty()), exit.expr.as_deref()),
            Expr::Break(exit) => (find(&exit.label), exit.expr.as_deref()),
            Expr::Continue(exit) => (find(&exit.label), None),
            _ => unreachable!("a jump"),
        };
        let Some(place) = place else { return refuse(expr, "a jump that has nowhere to go", "remove it") };
        let (Target { label, again, var, .. }, span) = (self.targets[place].clone(), expr.span());
        if let (Expr::Continue(_), Some(again)) = (expr, again) {
            return Ok(self.node(Node::Jump(again, None), span, Self::UNIT));
        }
        self.targets[place].is_reached = true;
        let value = match value {
            Some(value) => self.flowing(value, var)?,
            None => {
                let nothing = self.node(Node::Block(Vec::new(), None), span, Self::UNIT);
                self.coerce(nothing, var)
            }
        };
        Ok(self.node(Node::Jump(label, Some(value)), span, Self::UNIT))
    }

    /// `value?`
    pub(super) fn question_mark(&mut self, attempt: &syn::ExprTry) -> Result<Id> {
        let (value, span) = (self.expr(&attempt.expr)?, attempt.question_token.span);
        let Some(&Target { label, var: output, .. }) = self.targets.first() else {
            return refuse(attempt, "`?` in a specification", "use `match`");
        };
        let (var, tried, support) = (self.inferred(), self.value(value), support(span));
        let (output, kept) = (Shadow::ty(output, span), Shadow::ty(var, span));
        let code = quote_spanned!(near(span)=> #output.returns(|| { #kept.is(#support::of(#tried?)); #output.value() }););
        self.shadow.types.push(code);
        Ok(self.node(Node::Try(value, label), span, var))
    }
}
