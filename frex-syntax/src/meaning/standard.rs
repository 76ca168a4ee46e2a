//! Stand-ins for the standard library. `FrexIter<T>` is any of its iterators, and `FrexItems<T>` anything that gives one.
//!
//! Those with no body are built into `execute`. The tests hold them all against the real ones.

use crate::program::Receiver;
use frex_runtime::words::Method;

/// Each has a name, the type that it belongs to, and its text.
#[rustfmt::skip]
pub(super) const STANDARD: &[(&str, &str, &str)] = &[
    ("swap", "", "fn f<T>(a: &mut T, b: &mut T) { let kept = *a; *a = *b; *b = kept; }"),
    ("replace", "", "fn f<T>(a: &mut T, b: T) -> T { let kept = *a; *a = b; kept }"),
    ("take", "", "fn f<T>(a: &mut T) -> T { let kept = *a; *a = 0; kept }"),
    ("zip", "", "fn f<T, U>(a: FrexItems<T>, b: FrexItems<U>) -> FrexIter<(T, U)>"),
    ("size_of", "", "fn f<T>() -> usize { let zero: T = 0; zero.count_zeros() as usize / 8 }"),
    ("from_fn", "", "fn f<T, const N: usize, F: FnMut(usize) -> T>(f: F) -> [T; N]"),

    ("is_some", "Option<T>", "fn f<T>(self: &Option<T>) -> bool { matches!(self, Some(_)) }"),
    ("is_none", "Option<T>", "fn f<T>(self: &Option<T>) -> bool { matches!(self, None) }"),
    ("unwrap", "Option<T>", "fn f<T>(self: Option<T>) -> T { match self { Some(x) => x, None => panic!() } }"),
    ("expect", "Option<T>", "fn f<T>(self: Option<T>, _: &str) -> T { self.unwrap() }"),
    ("unwrap_or", "Option<T>", "fn f<T>(self: Option<T>, y: T) -> T { match self { Some(x) => x, None => y } }"),
    ("unwrap_or_else", "Option<T>", "fn f<T, F: FnOnce() -> T>(self: Option<T>, f: F) -> T { match self { Some(x) => x, None => f() } }"),
    ("map", "Option<T>", "fn f<T, U, F: FnOnce(T) -> U>(self: Option<T>, f: F) -> Option<U> { match self { Some(x) => Some(f(x)), None => None } }"),
    ("map_or", "Option<T>", "fn f<T, U, F: FnOnce(T) -> U>(self: Option<T>, y: U, f: F) -> U { match self { Some(x) => f(x), None => y } }"),
    ("and_then", "Option<T>", "fn f<T, U, F: FnOnce(T) -> Option<U>>(self: Option<T>, f: F) -> Option<U> { match self { Some(x) => f(x), None => None } }"),
    ("is_some_and", "Option<T>", "fn f<T, F: FnOnce(T) -> bool>(self: Option<T>, f: F) -> bool { match self { Some(x) => f(x), None => false } }"),
    ("is_none_or", "Option<T>", "fn f<T, F: FnOnce(T) -> bool>(self: Option<T>, f: F) -> bool { match self { Some(x) => f(x), None => true } }"),
    ("or", "Option<T>", "fn f<T>(self: Option<T>, other: Option<T>) -> Option<T> { if self.is_some() { self } else { other } }"),
    ("ok_or", "Option<T>", "fn f<T, E>(self: Option<T>, e: E) -> Result<T, E> { match self { Some(x) => Ok(x), None => Err(e) } }"),
    ("then_some", "bool", "fn f<T>(self: bool, x: T) -> Option<T> { if self { Some(x) } else { None } }"),
    ("then", "bool", "fn f<T, F: FnOnce() -> T>(self: bool, f: F) -> Option<T> { if self { Some(f()) } else { None } }"),

    ("is_ok", "Result<T, E>", "fn f<T, E>(self: &Result<T, E>) -> bool { matches!(self, Ok(_)) }"),
    ("is_err", "Result<T, E>", "fn f<T, E>(self: &Result<T, E>) -> bool { matches!(self, Err(_)) }"),
    ("ok", "Result<T, E>", "fn f<T, E>(self: Result<T, E>) -> Option<T> { match self { Ok(x) => Some(x), Err(_) => None } }"),
    ("unwrap", "Result<T, E>", "fn f<T, E>(self: Result<T, E>) -> T { self.ok().unwrap() }"),
    ("expect", "Result<T, E>", "fn f<T, E>(self: Result<T, E>, _: &str) -> T { self.unwrap() }"),
    ("unwrap_or", "Result<T, E>", "fn f<T, E>(self: Result<T, E>, y: T) -> T { self.ok().unwrap_or(y) }"),
    ("map", "Result<T, E>", "fn f<T, E, U, F: FnOnce(T) -> U>(self: Result<T, E>, f: F) -> Result<U, E> { match self { Ok(x) => Ok(f(x)), Err(e) => Err(e) } }"),

    ("len", "[T]", "fn f<T>(self: &[T]) -> usize"),
    ("is_empty", "[T]", "fn f<T>(self: &[T]) -> bool { self.len() == 0 }"),
    ("iter", "[T]", "fn f<T>(self: &[T]) -> FrexIter<&T>"),
    ("iter_mut", "[T]", "fn f<T>(self: &mut [T]) -> FrexIter<&mut T>"),
    ("contains", "[T]", "fn f<T>(self: &[T], y: &T) -> bool { self.iter().any(|x| *x == *y) }"),
    ("swap", "[T]", "fn f<T>(self: &mut [T], i: usize, j: usize) { let kept = self[i]; self[i] = self[j]; self[j] = kept; }"),
    ("first", "[T]", "fn f<T>(self: &[T]) -> Option<&T> { if self.len() == 0 { None } else { Some(&self[0]) } }"),
    ("last", "[T]", "fn f<T>(self: &[T]) -> Option<&T> { if self.len() == 0 { None } else { Some(&self[self.len() - 1]) } }"),
    ("reverse", "[T]", "fn f<T>(self: &mut [T]) { let n = self.len(); for i in 0..n / 2 { self.swap(i, n - 1 - i); } }"),
    ("fill", "[T]", "fn f<T>(self: &mut [T], x: T) { for i in 0..self.len() { self[i] = x; } }"),
    ("copy_from_slice", "[T]", "fn f<T>(self: &mut [T], from: &[T]) { let _ = &from[..self.len()]; let to = &mut self[..from.len()]; for i in 0..to.len() { to[i] = from[i]; } }"),
    ("split_at", "[T]", "fn f<T>(self: &[T], n: usize) -> (&[T], &[T]) { (&self[..n], &self[n..]) }"),
    ("split_at_mut", "[T]", "fn f<T>(self: &mut [T], n: usize) -> (&mut [T], &mut [T]) { (&mut self[..n], &mut self[n..]) }"),
    ("windows", "[T]", "fn f<T>(self: &[T], n: usize) -> FrexIter<&[T]> { if n == 0 { panic!() } (n..=self.len()).map(|i| &self[i - n..i]) }"),
    ("chunks", "[T]", "fn f<T>(self: &[T], n: usize) -> FrexIter<&[T]> { if n == 0 { panic!() } (0..self.len()).step_by(n).map(|i| if n < self.len() - i { &self[i..i + n] } else { &self[i..] }) }"),
    ("chunks_mut", "[T]", "fn f<T>(self: &mut [T], n: usize) -> FrexIter<&mut [T]> { if n == 0 { panic!() } (0..self.len()).step_by(n).map(|i| if n < self.len() - i { &mut self[i..i + n] } else { &mut self[i..] }) }"),
    ("chunks_exact", "[T]", "fn f<T>(self: &[T], n: usize) -> FrexIter<&[T]> { self.chunks(n).take(self.len() / n) }"),
    // The iterator holds the remainder too, and can give it to code that is not seen.
    ("chunks_exact_mut", "[T]", "fn f<T>(self: &mut [T], n: usize) -> FrexIter<&mut [T]> { if n == 0 { panic!() } let count = self.len() / n; self[count * n..].into_remainder(); self.chunks_mut(n).take(count) }"),
    ("map", "[T; N]", "fn f<T, const N: usize, U, F: FnMut(T) -> U>(self: [T; N], f: F) -> [U; N]"),
    ("into_iter", "[T; N]", "fn f<T, const N: usize>(self: [T; N]) -> FrexIter<T>"),

    ("rev", "FrexIter<T>", "fn f<T>(self: FrexIter<T>) -> FrexIter<T>"),
    ("copied", "FrexIter<&T>", "fn f<T>(self: FrexIter<&T>) -> FrexIter<T> { self }"),
    ("cloned", "FrexIter<&T>", "fn f<T>(self: FrexIter<&T>) -> FrexIter<T> { self }"),
    ("enumerate", "FrexIter<T>", "fn f<T>(self: FrexIter<T>) -> FrexIter<(usize, T)>"),
    ("zip", "FrexIter<T>", "fn f<T, U>(self: FrexIter<T>, other: FrexItems<U>) -> FrexIter<(T, U)>"),
    ("chain", "FrexIter<T>", "fn f<T>(self: FrexIter<T>, other: FrexItems<T>) -> FrexIter<T>"),
    ("skip", "FrexIter<T>", "fn f<T>(self: FrexIter<T>, n: usize) -> FrexIter<T>"),
    ("take", "FrexIter<T>", "fn f<T>(self: FrexIter<T>, n: usize) -> FrexIter<T>"),
    ("step_by", "FrexIter<T>", "fn f<T>(self: FrexIter<T>, n: usize) -> FrexIter<T>"),
    ("map", "FrexIter<T>", "fn f<T, U, F: FnMut(T) -> U>(self: FrexIter<T>, f: F) -> FrexIter<U>"),
    ("fold", "FrexIter<T>", "fn f<T, A, F: FnMut(A, T) -> A>(self: FrexIter<T>, mut a: A, f: F) -> A { for x in self { a = f(a, x); } a }"),
    ("reduce", "FrexIter<T>", "fn f<T, F: FnMut(T, T) -> T>(self: FrexIter<T>, f: F) -> Option<T> { let mut all = None; for x in self { all = match all { Some(a) => Some(f(a, x)), None => Some(x) }; } all }"),
    ("filter", "FrexIter<T>", "fn f<T, F: FnMut(&T) -> bool>(self: FrexIter<T>, f: F) -> FrexIter<T>"),
    ("for_each", "FrexIter<T>", "fn f<T, F: FnMut(T)>(self: FrexIter<T>, f: F) { for x in self { f(x); } }"),
    ("sum", "FrexIter<T>", "fn f<T, S>(self: FrexIter<T>) -> S { let mut sum: S = 0; for x in self { sum = sum + x; } sum }"),
    ("product", "FrexIter<T>", "fn f<T, S>(self: FrexIter<T>) -> S { let mut all: S = 1; for x in self { all = all * x; } all }"),
    ("all", "FrexIter<T>", "fn f<T, F: FnMut(T) -> bool>(self: FrexIter<T>, f: F) -> bool { let mut all = true; for x in self { all = all && f(x); } all }"),
    ("any", "FrexIter<T>", "fn f<T, F: FnMut(T) -> bool>(self: FrexIter<T>, f: F) -> bool { let mut any = false; for x in self { any = any || f(x); } any }"),
    ("contains", "FrexIter<T>", "fn f<T>(self: &FrexIter<T>, x: &T) -> bool"),
];

/// The methods of floats that depend on their arguments alone. Rust lets the others differ from call to call.
pub(super) const FLOAT_METHODS: [&str; 12] = [
    "abs", "ceil", "copysign", "floor", "fract", "mul_add", "recip", "round", "signum", "sqrt", "trunc",
    "powi",
];

/// Whether a method of iterators has a name that users' traits often give to integers and arrays. It needs no lookup.
pub(super) fn is_lookalike(name: &str) -> bool {
    matches!(name, "reduce" | "filter")
}

/// How the standard method of some name takes its receiver, if frex knows one. `Ord` has `min` for references too.
pub(crate) fn standard_receiver(name: &str) -> Option<Receiver> {
    let source = STANDARD.iter().find(|it| it.0 == name && !it.1.is_empty()).map(|it| it.2);
    match source {
        _ if crate::names::is_of_ord(name) || is_lookalike(name) => None,
        _ if matches!(name, "all" | "any") => Some(Receiver::ByUnique),
        Some(source) if source.contains("self: &mut") => Some(Receiver::ByUnique),
        Some(source) if source.contains("self: &") => Some(Receiver::ByShared),
        Some(_) => Some(Receiver::ByValue),
        None => (FLOAT_METHODS.contains(&name) || Method::named(name).is_some()).then_some(Receiver::ByValue),
    }
}
