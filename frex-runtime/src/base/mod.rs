//! What every layer needs: errors and limits, budgets, and containers.

pub(crate) mod budget;
pub(crate) mod error;
pub(crate) mod table;
