//! A field's model needs only one of `/`, `inv` and `recip`. [Probes](super::probe) find which it has.

use super::probe::{Answer, Found, Has, Missing};
use core::marker::PhantomData;
use core::ops::Div;

/// Asks for `/`.
pub struct Operator<V>(pub PhantomData<V>);

/// Asks whether a method gives a value.
pub struct Method<V, R>(pub fn(V) -> R);

impl<V: Div<Output = V>> Has<fn(V, V) -> V> for Operator<V> {
    fn frex_find(self) -> Found<fn(V, V) -> V> {
        Found(V::div)
    }
}

impl<V> Has<fn(V) -> V> for Method<V, V> {
    fn frex_find(self) -> Found<fn(V) -> V> {
        Found(self.0)
    }
}

/// What a call falls back on. A method of the type's own takes `self` or `&self`, and so comes first.
#[allow(missing_docs)]
pub trait LacksMethods {
    fn inv(&mut self) -> Missing {
        Missing
    }

    fn recip(&mut self) -> Missing {
        Missing
    }
}

impl<T> LacksMethods for T {}

/// Three answers, of which one at least is [`Found`].
#[diagnostic::on_unimplemented(
    message = "`{V}` has no way to divide, so it cannot be a model of a field",
    label = "needs `Div`, or a method `inv` or `recip` that gives `{V}`",
    note = "or say how in `#[model(…)]`, as in `a.inv() => a.invert().unwrap()`"
)]
pub trait Divides<V> {}

#[diagnostic::do_not_recommend]
impl<V, F, A, B> Divides<V> for (Found<F>, A, B) {}
#[diagnostic::do_not_recommend]
impl<V, F, B> Divides<V> for (Missing, Found<F>, B) {}
#[diagnostic::do_not_recommend]
impl<V, F> Divides<V> for (Missing, Missing, Found<F>) {}

type Inverse<V> = fn(V) -> V;

/// The ways in which a model divides. Each that it lacks is made from another.
pub struct Division<V> {
    div: Option<fn(V, V) -> V>,
    methods: [Option<Inverse<V>>; 2],
}

impl<V> Division<V> {
    /// From the answers for `/`, `inv` and `recip`.
    pub fn new<D, I, R>((div, inv, recip): (D, I, R)) -> Self
    where
        (D, I, R): Divides<V>,
        D: Answer<fn(V, V) -> V>,
        I: Answer<fn(V) -> V>,
        R: Answer<fn(V) -> V>,
    {
        Division { div: div.get(), methods: [inv.get(), recip.get()] }
    }

    /// `a / b`
    pub fn divide(self, a: V, b: V, multiply: fn(V, V) -> V) -> V {
        match (self.div, self.methods) {
            (Some(div), _) => div(a, b),
            (_, [Some(invert), _] | [_, Some(invert)]) => multiply(a, invert(b)),
            _ => unreachable!("`Divides` holds"),
        }
    }

    /// `a.inv()` or `a.recip()`, by the place of that method.
    pub fn invert(self, method: usize, a: V, one: fn() -> V) -> V {
        match (self.methods[method].or(self.methods[1 - method]), self.div) {
            (Some(invert), _) => invert(a),
            (_, Some(div)) => div(one(), a),
            _ => unreachable!("`Divides` holds"),
        }
    }
}
