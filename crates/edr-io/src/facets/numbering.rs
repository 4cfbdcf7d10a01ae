//! Numbers the vertices in the order of their labels.

use std::borrow::Cow;
use std::collections::HashMap;

use super::vertex;
use crate::Result;
use crate::cut::Cut;
use crate::error::printable;

/// The different labels in order: first the short integers, then the others.
#[derive(Clone, Debug)]
pub(super) struct Labels {
    pub(super) integers: Vec<i32>,
    pub(super) others: Vec<String>,
}

/// The number of the vertex in each cell, and the labels. `7`, `07` and `7.0` are one label.
pub(super) fn number(cut: &Cut) -> Result<(Vec<u32>, Labels)> {
    let cells = &cut.table.cells;
    cut.source.afford(cells.len() + 2 * cut.texts(cells).count(), 32)?;
    // A label is an integer, or else how many other labels were met before it.
    let mut labels: Vec<Result<i32, u32>> = Vec::with_capacity(cells.len());
    let mut met: HashMap<Cow<str>, u32> = HashMap::new();
    for &cell in cells {
        let Some(piece) = cut.table.piece(cell) else {
            labels.push(Ok(cell.integer().unwrap_or(0)));
            continue;
        };
        let (label, next) = (vertex::label(&cut.source, piece)?, met.len() as u32);
        labels.push(label.parse().map_err(|_| *met.entry(label).or_insert(next)));
    }
    let (integers, number) = number_integers(labels.iter().flatten().copied(), cells.len());
    let mut others: Vec<_> = met.into_iter().collect();
    others.sort_unstable_by(|(a, _), (b, _)| natural_order(a).cmp(&natural_order(b)));
    let mut rank = vec![0; others.len()];
    others.iter().zip(integers.len() as u32..).for_each(|((_, k), n)| rank[*k as usize] = n);
    let vertices = labels.iter().map(|label| label.map_or_else(|k| rank[k as usize], &number));
    let others = others.iter().map(|(label, _)| printable(label)).collect();
    Ok((vertices.collect(), Labels { integers, others }))
}

/// A key that puts `v9` before `v10`.
fn natural_order(label: &str) -> (&str, usize, &str) {
    (label.trim_end_matches(|c: char| c.is_ascii_digit()), label.len(), label)
}

/// The different `integers` among `count` labels in order, and the map from each to its index.
fn number_integers(
    integers: impl Iterator<Item = i32> + Clone,
    count: usize,
) -> (Vec<i32>, impl Fn(i32) -> u32) {
    let (low, high) = integers.clone().fold((0, 0), |(low, high), n| (n.min(low), n.max(high)));
    let slot = move |n: i32| n.abs_diff(low) as usize;
    // Labels are nearly always close together, and then a table beats sorting.
    let mut table = vec![0; if slot(high) <= 4 * count { slot(high) + 1 } else { 0 }];
    let mut sorted = Vec::new();
    if table.is_empty() {
        sorted.extend(integers);
        sorted.sort_unstable();
        sorted.dedup();
    } else {
        integers.for_each(|n| table[slot(n)] = 1);
        for (index, n) in table.iter_mut().zip(low..=high).filter(|(seen, _)| **seen == 1) {
            *index = sorted.len() as u32;
            sorted.push(n);
        }
    }
    let searched = if table.is_empty() { sorted.clone() } else { Vec::new() };
    let search = move |n| searched.partition_point(|&other| other < n) as u32;
    (sorted, move |n| table.get(slot(n)).copied().unwrap_or_else(|| search(n)))
}
