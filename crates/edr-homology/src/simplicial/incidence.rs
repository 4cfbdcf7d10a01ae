//! Which vertices lie in which facets.

use edr_matrix::{Result, progress};

/// Sets of numbers, each in increasing order: the vertices of each facet, or the reverse.
pub(crate) type Sets = Vec<Vec<u32>>;

/// For each of `count` numbers, the sets that hold it.
pub(crate) fn transposed(sets: &[Vec<u32>], count: usize) -> Sets {
    let mut holders = vec![Vec::new(); count];
    for (k, set) in (0..).zip(sets) {
        set.iter().for_each(|&x| holders[x as usize].push(k));
    }
    holders
}

pub(crate) fn intersection(a: &[u32], b: &[u32]) -> Vec<u32> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    short.iter().copied().filter(|x| long.binary_search(x).is_ok()).collect()
}

/// The least number that is in all the `chosen` sets. There is none if none is chosen.
pub(crate) fn first_common(sets: &[Vec<u32>], chosen: &[u32]) -> Option<u32> {
    let chosen = || chosen.iter().map(|&k| &sets[k as usize]);
    let is_common = |x: &u32| chosen().all(|set| set.binary_search(x).is_ok());
    chosen().min_by_key(|set| set.len())?.iter().copied().find(is_common)
}

/// For each set of numbers under `count`, a maximal one that contains it: the same one for equal
/// sets. An empty set is given itself.
pub(crate) fn maximal_above(sets: &[Vec<u32>], count: usize) -> Result<Vec<u32>> {
    let mut above: Vec<u32> = (0..sets.len() as u32).collect();
    let mut largest_first = above.clone();
    largest_first.sort_by_key(|&k| std::cmp::Reverse(sets[k as usize].len()));
    let mut holders: Sets = vec![Vec::new(); count];
    for (done, k) in largest_first.into_iter().enumerate() {
        if done % 256 == 0 {
            progress::report("shrinking the complex", done, sets.len())?;
        }
        let set = &sets[k as usize];
        let contains =
            |&&other: &&u32| set.iter().all(|x| sets[other as usize].binary_search(x).is_ok());
        let fewest = set.iter().map(|&x| &holders[x as usize]).min_by_key(|list| list.len());
        match fewest.into_iter().flatten().find(contains) {
            Some(&other) => above[k as usize] = other,
            None => set.iter().for_each(|&x| holders[x as usize].push(k)),
        }
    }
    Ok(above)
}
