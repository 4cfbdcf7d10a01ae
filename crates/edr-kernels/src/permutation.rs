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
    let mut sorted: Vec<_> = indices.into_iter().zip(0..).collect();
    sorted.sort_unstable();
    transpositions(&Vec::from_iter(sorted.into_iter().map(|(_, place)| place)), 0).len() % 2 == 1
}

/// `items` in stable order of `key`. Sorting the keys alone compiles one sort for all the rings.
pub fn sorted<T>(items: impl IntoIterator<Item = T>, key: fn(&T) -> usize) -> Vec<T> {
    let (mut keys, mut items): (Vec<_>, Vec<_>) =
        items.into_iter().enumerate().map(|(k, item)| ((key(&item) as u64, k), Some(item))).unzip();
    keys.sort_unstable();
    keys.into_iter().filter_map(|(_, k)| items[k].take()).collect()
}
