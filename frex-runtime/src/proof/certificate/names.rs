//! Turning a user's text into identifiers and comments that break no language.

use std::collections::{BTreeMap, BTreeSet};

/// Hands out identifiers, no two alike.
pub(super) struct Names {
    taken: BTreeSet<String>,
    /// The last suffix that was added to each wish.
    suffixes: BTreeMap<String, usize>,
    known: BTreeMap<String, String>,
}

impl Names {
    pub fn new(reserved: &str) -> Self {
        let taken = reserved.split_whitespace().map(str::to_owned).collect();
        Names { taken, suffixes: BTreeMap::new(), known: BTreeMap::new() }
    }

    /// An identifier as it was wished for, or with a number added.
    pub fn fresh(&mut self, wish: &str) -> String {
        let mut name = wish.to_owned();
        while !self.taken.insert(name.clone()) {
            let suffix = self.suffixes.entry(wish.to_owned()).or_insert(1);
            *suffix += 1;
            name = format!("{wish}_{suffix}");
        }
        name
    }

    /// The identifier of what a key describes, which is the same each time.
    pub fn get(&mut self, key: String, wish: &str) -> String {
        self.known.get(&key).cloned().unwrap_or_else(|| {
            let name = self.fresh(wish);
            self.known.insert(key, name.clone());
            name
        })
    }
}

/// The ASCII words of a text, joined by underscores, after `prefix` if they do not start with a letter.
pub(super) fn identifier(text: &str, prefix: &str) -> String {
    let mut words: Vec<&str> =
        text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|w| !w.is_empty()).collect();
    if !words.first().is_some_and(|word| word.starts_with(char::is_alphabetic)) {
        words.insert(0, prefix);
    }
    words.join("_").chars().take(64).collect()
}

/// `CommutativeRing` as `commutative_ring`.
pub(super) fn snake(name: &str) -> String {
    let (mut snake, mut before) = (String::new(), '_');
    for c in name.chars() {
        if c.is_ascii_uppercase() && before.is_ascii_lowercase() {
            snake.push('_');
        }
        snake.push(c.to_ascii_lowercase());
        before = c;
    }
    snake
}

/// A text as one line of printable ASCII.
pub(super) fn ascii(text: &str) -> String {
    let mut line = String::new();
    for c in text.chars() {
        match c {
            ' '..='~' => line.push(c),
            '…' => line += "...",
            _ => line.extend(c.escape_default()),
        }
    }
    line
}
