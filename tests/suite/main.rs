//! The tests of frex as its users see it, in one binary because linking is slow.

mod proofs;
