//! Removing loops.
//!
//! A chain that comes back to a term can skip what lies between. Links in different arguments hide each
//! other's loops, so each run of links below the root is parted into a chain for each argument, and those are
//! tidied in turn. That also brings together the links that belong together.

use super::Shortener;
use crate::proof::link::{Link, lift};

impl Shortener {
    /// Recurses as deep as the deepest focus, which an outline bounds.
    pub(super) fn tidy(&mut self, links: &[Link]) -> Vec<Link> {
        let links = self.without_loops(links);
        let mut tidied = Vec::new();
        for run in links.chunk_by(|a, b| a.depth > 0 && b.depth > 0) {
            if run.len() == 1 {
                tidied.push(run[0]);
                continue;
            }
            let mut term = run[0].from;
            let mut parts = vec![Vec::new(); self.terms().arity(term)];
            for link in run {
                let (place, inner) = link.inner(self.terms());
                parts[place].push(inner);
            }
            for (place, part) in parts.iter().enumerate() {
                let mut part = self.tidy(part);
                term = lift(self.terms(), term, place, &mut part);
                tidied.append(&mut part);
            }
        }
        self.without_loops(&tidied)
    }

    fn without_loops(&mut self, links: &[Link]) -> Vec<Link> {
        let (mut kept, mut next) = (Vec::new(), 0);
        let Some(first) = links.first() else { return kept };
        self.arrivals.set(first.from, 0);
        while next < links.len() {
            self.arrivals.set(links[next].to, next + 1);
            next += 1;
        }
        let mut term = first.from;
        while let Some(next) = self.arrivals.get(term)
            && next < links.len()
        {
            kept.push(links[next]);
            term = links[next].to;
        }
        kept
    }
}
