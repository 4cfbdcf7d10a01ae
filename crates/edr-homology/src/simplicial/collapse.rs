//! Removing dominated vertices one at a time (Boissonnat, Pritam and Pareek), which follows a long chain
//! of facets in linear time.
//!
//! Facets and the stars of vertices play the same part: a set that lies in another goes, and only the
//! sets of the other kind that held it need another look.

use std::collections::VecDeque;

use edr_matrix::{Result, progress};

use super::incidence::Sets;

/// Each vertex that goes on the way to the core, in order, with one that dominates it at that time.
pub(super) fn collapses(facets: Sets, stars: Sets) -> Result<Vec<(u32, u32)>> {
    let mut queue = VecDeque::from_iter((0..stars.len() as u32).map(|v| (1, v)));
    let mut is_queued = [vec![false; facets.len()], vec![true; stars.len()]];
    let (mut sets, mut removals, mut looks) = ([facets, stars], Vec::new(), 0_usize);
    while let Some((kind, k)) = queue.pop_front() {
        looks += 1;
        if looks % 4096 == 0 {
            progress::report("collapsing", removals.len(), sets[1].len())?;
        }
        is_queued[kind][k as usize] = false;
        let Some(above) = superset(&sets[kind], &sets[1 - kind], k) else { continue };
        removals.extend((kind == 1).then_some((k, above)));
        for member in std::mem::take(&mut sets[kind][k as usize]) {
            let holder = &mut sets[1 - kind][member as usize];
            holder.remove(holder.partition_point(|&other| other < k));
            if !std::mem::replace(&mut is_queued[1 - kind][member as usize], true) {
                queue.push_back((1 - kind, member));
            }
        }
    }
    Ok(removals)
}

/// Another of the `sets` that holds set k, if that is not empty.
fn superset(sets: &Sets, holders: &Sets, k: u32) -> Option<u32> {
    let set = &sets[k as usize];
    let ends = [set.first()?, set.last()?].map(|&member| &holders[member as usize]);
    let holds = |other: &Vec<u32>| {
        other.len() >= set.len()
            && set.iter().rev().all(|member| other.binary_search(member).is_ok())
    };
    let candidates = ends.into_iter().min_by_key(|holders| holders.len())?;
    candidates.iter().copied().find(|&other| other != k && holds(&sets[other as usize]))
}
