//! A declared method is a function of its receiver, so it may not change it.
use frex::prelude::*;

#[derive(Theory)]
enum Step {
    #[op(a.advance())]
    Advance,
}

#[derive(Clone, Copy)]
struct Counter(u8);

impl Counter {
    fn advance(&mut self) -> Counter {
        self.0 += 1;
        *self
    }
}

#[ensures(result == a in Step over Assume<Counter>)]
fn changed(mut a: Counter) -> Counter {
    a.advance();
    a
}

fn main() {}
