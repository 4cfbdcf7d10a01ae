//! Orders of rows and columns.

use std::ops::Range;

use crate::rows::NONE;

/// The distinct indices `first`, then the others under `count`, ascending.
pub fn completed(first: impl IntoIterator<Item = u32>, count: usize) -> Vec<u32> {
    let mut order: Vec<_> = first.into_iter().collect();
    let places = places(&order, count);
    order.extend((0..count as u32).filter(|&i| places[i as usize] == NONE));
    order
}

/// For each index under `count`, its place in `order`, or [`NONE`].
pub fn places(order: &[u32], count: usize) -> Vec<u32> {
    let mut places = vec![NONE; count];
    (0..).zip(order).for_each(|(place, &i)| places[i as usize] = place);
    places
}

/// The numbers in `range` that are not in the ascending list.
pub fn others(list: &[usize], range: Range<usize>) -> Vec<usize> {
    let mut list = list[list.partition_point(|&i| i < range.start)..].iter().peekable();
    range.filter(|i| list.next_if_eq(&i).is_none()).collect()
}

/// The swaps that follow each cycle of `order`, a permutation of the places from `first` on.
pub fn transpositions(order: &[usize], first: usize) -> Vec<(usize, usize)> {
    let (mut order, mut swaps) = (order.to_vec(), Vec::new());
    for start in first..first + order.len() {
        let mut place = start;
        loop {
            let from = std::mem::replace(&mut order[place - first], place);
            if from == start {
                break;
            }
            swaps.push((place, from));
            place = from;
        }
    }
    swaps
}

/// Whether sorting these distinct indices is an odd permutation.
pub fn is_odd(indices: impl IntoIterator<Item = usize>) -> bool {
    let indices = Vec::from_iter(indices);
    transpositions(&order_by(indices.len(), &|k| indices[k] as u64), 0).len() % 2 == 1
}

/// The indices under `count`, in stable order of `key`. Sorting keys alone compiles one sort for all.
#[inline(never)]
pub fn order_by(count: usize, key: &dyn Fn(usize) -> u64) -> Vec<usize> {
    let mut keys = Vec::from_iter((0..count).map(|k| (key(k), k)));
    let most = keys.iter().map(|&(key, _)| key).max().unwrap_or(0);
    if most < count as u64 {
        // Most keys are lengths, which are counted sooner than compared.
        let by_key = keys.iter().map(|&(key, k)| (key as usize, 0, k));
        return crate::rows::Rows::<usize>::gather((most as usize + 1, 1), by_key).values;
    }
    keys.sort_unstable();
    keys.into_iter().map(|(_, k)| k).collect()
}

/// `items` in stable order of `key`.
pub fn sorted<T>(items: impl IntoIterator<Item = T>, key: impl Fn(&T) -> usize) -> Vec<T> {
    let mut items = Vec::from_iter(items.into_iter().map(Some));
    let order = order_by(items.len(), &|k| items[k].as_ref().map_or(0, &key) as u64);
    order.into_iter().filter_map(|k| items[k].take()).collect()
}
