//! `simplify!`: what it saves, and that it changes nothing else.

mod costs;
mod effects;
mod meters;
mod ownership;
mod random;
mod types;
