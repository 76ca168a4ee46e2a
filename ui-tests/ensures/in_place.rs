//! Each of these would be proved if a name that ends in `_in_place` were enough to update the receiver.
use frex::prelude::*;

#[derive(Theory)]
enum Steps {
    #[op(a.double_in_place())]
    Double,
    #[op(a.halve_in_place())]
    Halve,
}

#[derive(Clone, Copy)]
struct Size(u8);

impl Size {
    fn double_in_place(&self) -> Size {
        Size(2 * self.0)
    }

    fn halve_in_place(&mut self) {
        self.0 /= 2;
    }
}

trait Halve: Sized {
    fn halve_in_place(self) {}
}

impl Halve for Size {}

#[ensures(result == a.double_in_place() in Steps over Assume<Size>)]
fn shared(a: Size) -> Size {
    a.double_in_place();
    a
}

#[ensures(result == a.halve_in_place() in Steps over Assume<Size>)]
fn copied(a: Size) -> Size {
    a.halve_in_place();
    a
}

fn main() {}
