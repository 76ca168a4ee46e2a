//! Containers that stay fast without the optimiser.
//!
//! Macros are built at opt-level 0, where indexing a `Vec` is a chain of calls and a `HashMap` look-up
//! costs microseconds. Indexing a boxed slice is a single instruction at any level.

/// A term of some [`Terms`](crate::algebra::Terms). Every term is greater than its subterms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(pub(crate) u32);

impl Term {
    /// Its place in its store.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An array that only grows.
#[derive(Clone, Debug)]
pub(crate) struct Store<T> {
    /// The first `len` items are real, and the rest are spare room.
    pub items: Box<[T]>,
    pub len: usize,
}

impl<T> Default for Store<T> {
    fn default() -> Self {
        Store { items: Box::default(), len: 0 }
    }
}

impl<T: Copy> Store<T> {
    /// Appends an item, and gives its index.
    #[inline(always)]
    pub fn push(&mut self, item: T) -> u32 {
        if self.len == self.items.len() {
            grow(&mut self.items, self.len + self.len / 2 + 64, item);
        }
        self.items[self.len] = item;
        self.len += 1;
        self.len as u32 - 1
    }
}

fn grow<T: Copy>(items: &mut Box<[T]>, len: usize, fill: T) {
    let mut grown = std::mem::take(items).into_vec();
    let start = grown.len();
    grown.reserve_exact(len - start);
    grown.push(fill);
    // `resize` would make a call for each item.
    while grown.len() < len {
        grown.extend_from_within(start..start + (grown.len() - start).min(len - grown.len()));
    }
    *items = grown.into_boxed_slice();
}

/// Folds a word into a hash.
#[inline(always)]
pub(crate) fn mix(hash: u32, word: u32) -> u32 {
    let product = (hash ^ word.rotate_left(13)) as u64 * 0x9E37_79B1;
    (product ^ (product >> 32)) as u32
}

/// Folds some bytes into a hash.
pub(crate) fn digest(mut hash: u32, bytes: &[u8]) -> u32 {
    let mut i = 0;
    while i < bytes.len() {
        hash = mix(hash, bytes[i] as u32);
        i += 1;
    }
    hash
}

/// Finds the items of a [`Store`] by their hashes, which the caller compares further.
#[derive(Clone, Debug)]
pub(crate) struct Index {
    buckets: Box<[u32]>,
    /// For each item: its hash, and the item before it in its bucket.
    links: Store<(u32, u32)>,
}

/// Ends the items of a bucket.
pub(crate) const END: u32 = u32::MAX;

impl Default for Index {
    fn default() -> Self {
        Index { buckets: Box::new([END; 64]), links: Store::default() }
    }
}

impl Index {
    /// The first item with this hash, or [`END`].
    #[inline(always)]
    pub fn first(&self, hash: u32) -> u32 {
        self.seek(self.buckets[hash as usize & (self.buckets.len() - 1)], hash)
    }

    /// The next item with the hash of this one, or [`END`].
    pub fn next(&self, item: u32) -> u32 {
        let (hash, before) = self.links.items[item as usize];
        self.seek(before, hash)
    }

    #[inline(always)]
    fn seek(&self, mut item: u32, hash: u32) -> u32 {
        while item != END && self.links.items[item as usize].0 != hash {
            item = self.links.items[item as usize].1;
        }
        item
    }

    /// Records the hash of the store's newest item.
    pub fn push(&mut self, hash: u32) {
        let mut item = self.links.push((hash, END)) as usize;
        if item == self.buckets.len() {
            self.buckets = [END].repeat(item * 4).into_boxed_slice();
            item = 0;
        }
        while item < self.links.len {
            let link = &mut self.links.items[item];
            let bucket = link.0 as usize & (self.buckets.len() - 1);
            link.1 = self.buckets[bucket];
            self.buckets[bucket] = item as u32;
            item += 1;
        }
    }
}

/// A map from terms, as an array.
#[derive(Clone, Debug)]
pub(crate) struct TermMap<V>(Box<[Option<V>]>);

impl<V> Default for TermMap<V> {
    fn default() -> Self {
        TermMap(Box::default())
    }
}

impl<V: Copy> TermMap<V> {
    #[inline(always)]
    pub fn get(&self, term: Term) -> Option<V> {
        if (term.0 as usize) < self.0.len() { self.0[term.0 as usize] } else { None }
    }

    #[inline(always)]
    pub fn set(&mut self, term: Term, value: V) {
        let index = term.0 as usize;
        if index >= self.0.len() {
            grow(&mut self.0, index + index / 2 + 64, None);
        }
        self.0[index] = Some(value);
    }
}

/// A map from pairs of terms, for remembering the results of a binary operation.
#[derive(Clone, Debug)]
pub(crate) struct PairMap<V> {
    entries: Store<(Term, Term, V)>,
    index: Index,
}

impl<V> Default for PairMap<V> {
    fn default() -> Self {
        PairMap { entries: Store::default(), index: Index::default() }
    }
}

impl<V: Copy> PairMap<V> {
    pub fn get(&self, a: Term, b: Term) -> Option<V> {
        let mut item = self.index.first(mix(mix(0, a.0), b.0));
        while item != END {
            let entry = &self.entries.items[item as usize];
            if entry.0.0 == a.0 && entry.1.0 == b.0 {
                return Some(entry.2);
            }
            item = self.index.next(item);
        }
        None
    }

    pub fn set(&mut self, a: Term, b: Term, value: V) {
        self.entries.push((a, b, value));
        self.index.push(mix(mix(0, a.0), b.0));
    }
}
