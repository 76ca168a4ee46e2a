//! Lemmas: their steps, their printed forms and their certificates.

mod by_hand;
mod checkers;
mod formats;
mod goals;
mod steps;
