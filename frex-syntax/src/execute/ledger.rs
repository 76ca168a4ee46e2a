//! The checks that a proof has come to rest on.

use crate::meaning::{Check, Checks, Setting, Site};
use crate::program::Id;
use std::collections::BTreeMap;

/// A way in which a node is relied on. Each has its own list of checks.
#[derive(Clone, Copy)]
pub(crate) enum Use {
    Run,
    MutableReceiver,
    Algebraic,
    Primitive,
    /// As a place that holds a mutable reference, or that holds none.
    Unique,
    Tracked,
    Coercion,
}

#[derive(Default)]
pub(crate) struct Ledger {
    /// For each node of each instance, a bit for each use.
    uses: Vec<Vec<u8>>,
    others: Checks,
    /// The node of the proved function by which each helper was first reached.
    pub entries: BTreeMap<usize, Id>,
    /// The steps of all runs so far.
    pub steps: usize,
    pub reads: super::Reads,
}

impl Ledger {
    pub fn record(&mut self, site: Site, how: Use) {
        if self.uses.len() <= site.instance {
            self.uses.resize(site.instance + 1, Vec::new());
        }
        let nodes = &mut self.uses[site.instance];
        if nodes.len() <= site.node {
            nodes.resize(site.node + 1, 0);
        }
        nodes[site.node] |= 1 << how as u8;
    }

    pub fn check(&mut self, site: Site, check: Check) {
        self.others.insert((site, check));
    }

    pub fn checks(&self, setting: &Setting<'_>) -> Checks {
        let mut checks = self.others.clone();
        for (number, nodes) in self.uses.iter().enumerate().filter(|it| !it.1.is_empty()) {
            let instance = setting.instance(number);
            for (id, uses) in nodes.iter().enumerate().filter(|it| *it.1 != 0) {
                let (meaning, has) = (setting.meaning(&instance, id), |how: Use| uses & 1 << how as u8 != 0);
                let lists = [
                    (Use::Run, &meaning.always),
                    (Use::Algebraic, &meaning.algebraic),
                    (Use::Primitive, &meaning.primitive),
                ];
                let listed = lists.into_iter().filter(|it| has(it.0)).flat_map(|it| it.1.iter().cloned());
                let own = [
                    (Use::Unique, Check::Unique),
                    (Use::Tracked, Check::Tracked),
                    (Use::Coercion, Check::Coercion),
                ];
                let if_mutable = meaning.if_mutable.iter().map(|check| (Use::MutableReceiver, check.clone()));
                let own = own.into_iter().chain(if_mutable).filter(|it| has(it.0)).map(|it| (id, it.1));
                checks.extend(listed.chain(own).map(|(id, check)| (instance.site(id), check)));
            }
        }
        checks
    }
}
