use frex::prelude::*;

frex!(a & (b | c) == (a & b) | c in DistributiveLattice);
frex!(!(a & b) == !a & !b in BooleanAlgebra);
frex!((x & 0xF0) | (x & 0x0E) == x in BooleanAlgebra over u8);

fn main() {}
