//! Unification of guessed types. A failure only means that a guess is not made.

use crate::names::Sort;
use crate::program::Ty;

/// What an unsolved variable stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Any,
    Integer,
    Float,
}

/// Past this many parts, a type is not looked into. Code that rustc has yet to reject can have infinite ones.
const LARGEST: usize = 4_000;

#[derive(Default)]
pub(super) struct Unifier {
    solutions: Vec<Option<Ty>>,
    kinds: Vec<Kind>,
    /// The variables that have changed, with their earlier kinds.
    trail: Vec<(usize, Kind)>,
}

impl Unifier {
    pub fn fresh(&mut self, kind: Kind) -> Ty {
        self.solutions.push(None);
        self.kinds.push(kind);
        Ty::Var(self.kinds.len() - 1)
    }

    /// A type with its outermost variable solved.
    pub fn head(&self, ty: &Ty) -> Ty {
        let mut ty = ty;
        while let Ty::Var(var) = ty
            && let Some(solution) = &self.solutions[*var]
        {
            ty = solution;
        }
        ty.clone()
    }

    /// The same, behind any references.
    pub fn referent(&self, ty: &Ty) -> Ty {
        let mut ty = self.head(ty);
        while ty.is_reference() {
            ty = self.head(&ty.args()[0]);
        }
        ty
    }

    /// `None` if it is solved.
    pub fn kind(&self, ty: &Ty) -> Option<Kind> {
        if let Ty::Var(var) = self.head(ty) { Some(self.kinds[var]) } else { None }
    }

    pub fn is_open(&self, ty: &Ty) -> bool {
        self.kind(ty) == Some(Kind::Any)
    }

    /// A type with every variable solved, or else given a default by its kind.
    pub fn solved(&self, ty: &Ty, default: &dyn Fn(Kind) -> Ty) -> Ty {
        self.solved_within(ty, default, &mut { LARGEST })
    }

    fn solved_within(&self, ty: &Ty, default: &dyn Fn(Kind) -> Ty, fuel: &mut usize) -> Ty {
        *fuel = fuel.saturating_sub(1);
        match self.head(ty) {
            Ty::Var(var) => default(self.kinds[var]),
            Ty::Named(..) if *fuel == 0 => Ty::Unknown,
            Ty::Named(name, args) if !args.is_empty() => {
                Ty::Named(name, args.iter().map(|arg| self.solved_within(arg, default, fuel)).collect())
            }
            ty => ty,
        }
    }

    fn occurs(&self, var: usize, ty: &Ty, depth: usize, fuel: &mut usize) -> bool {
        *fuel = fuel.saturating_sub(1);
        match self.head(ty) {
            Ty::Var(other) => other == var,
            ty => {
                *fuel == 0 || depth > 64 || ty.args().iter().any(|arg| self.occurs(var, arg, depth + 1, fuel))
            }
        }
    }

    /// Makes two types one as far as it can, and says whether that was all the way.
    pub fn unify(&mut self, a: &Ty, b: &Ty) -> bool {
        self.unify_within(a, b, &mut { LARGEST })
    }

    fn unify_within(&mut self, a: &Ty, b: &Ty, fuel: &mut usize) -> bool {
        *fuel = fuel.saturating_sub(1);
        match (self.head(a), self.head(b)) {
            (Ty::Unknown, _) | (_, Ty::Unknown) => true,
            (Ty::Var(a), Ty::Var(b)) if a == b => true,
            (Ty::Var(a), Ty::Var(b))
                if self.kinds[a] == Kind::Any && (a > b || self.kinds[b] != Kind::Any) =>
            {
                self.solve(a, Ty::Var(b))
            }
            (Ty::Var(a), Ty::Var(b)) => {
                (self.kinds[b] == Kind::Any || self.kinds[a] == self.kinds[b]) && self.solve(b, Ty::Var(a))
            }
            (Ty::Var(var), ty) | (ty, Ty::Var(var)) => {
                let sort = Sort::of(ty.name());
                let fits = match self.kinds[var] {
                    Kind::Any => !self.occurs(var, &ty, 0, &mut { LARGEST }),
                    Kind::Integer => sort == Sort::Integer || matches!(ty.name(), Ty::EXACT | Ty::INTEGER),
                    Kind::Float => sort.is_float() || sort == Sort::OtherFloat,
                };
                fits && self.solve(var, ty)
            }
            (a, b) if a.name() != b.name() || *fuel == 0 => false,
            (a, _) if a.number().is_some() => true,
            (a, b) => {
                let pairs = a.args().iter().zip(b.args());
                let failures = pairs.filter(|(a, b)| !self.unify_within(a, b, fuel)).count();
                failures == 0 && (a.args().len() == b.args().len() || a.name() != "()")
            }
        }
    }

    fn solve(&mut self, var: usize, ty: Ty) -> bool {
        self.trail.push((var, self.kinds[var]));
        self.solutions[var] = Some(ty);
        true
    }

    /// Whether a value of one type can go where the other is wanted.
    pub fn coerce(&mut self, from: &Ty, to: &Ty) -> bool {
        let (from, to) = (self.head(from), self.head(to));
        if !(from.is_reference() && to.is_reference()) || (from.name(), to.name()) == ("&", "&mut") {
            return self.unify(&from, &to);
        }
        let (from, to) = (self.head(&from.args()[0]), self.head(&to.args()[0]));
        match (from.name(), to.name()) {
            ("[;]" | "Vec", "[]") if !from.args().is_empty() => self.unify(&from.args()[0], &to.args()[0]),
            ("&" | "&mut", name) if !name.is_empty() && !to.is_reference() => {
                self.unify(&from.args()[0], &to)
            }
            _ => self.unify(&from, &to),
        }
    }

    /// A point to [`Self::undo`] to.
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn undo(&mut self, mark: usize) {
        for (var, kind) in self.trail.drain(mark..) {
            (self.solutions[var], self.kinds[var]) = (None, kind);
        }
    }
}
