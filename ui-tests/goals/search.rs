use frex::prelude::*;

#[derive(Theory)]
enum Lattice {
    #[op(a & b)] Meet,
    #[op(a | b)] Join,
    #[axiom(associative(Meet))] MeetAssociative,
    #[axiom(associative(Join))] JoinAssociative,
    #[axiom(commutative(Meet))] MeetCommutative,
    #[axiom(commutative(Join))] JoinCommutative,
    #[axiom(absorptive(Meet, Join))] MeetAbsorbs,
    #[axiom(absorptive(Join, Meet))] JoinAbsorbs,
}

frex!(a & (b | c) == (a & b) | (a & c) in Lattice);
frex!(a & (b | c) == (a & b) | (a & c) in Lattice; budget = 100);

fn main() {}
