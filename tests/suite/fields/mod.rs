//! `frex::Field`: its goals, its models, and the solver against plain evaluation.

mod code;
mod distinct;
mod goals;
mod models;
mod random;
