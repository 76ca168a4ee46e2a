//! `simplify!`: what it saves, and that it changes nothing else.

mod costs;
mod effects;
mod impls;
mod meters;
mod ownership;
mod random;
mod types;
