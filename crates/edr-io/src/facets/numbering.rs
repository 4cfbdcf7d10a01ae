//! Numbers the vertices in the order of their labels.

use crate::word::natural_order;
use std::borrow::Cow;
use std::collections::HashMap;

use super::spellings::Spellings;
use super::vertex;
use crate::cut::Cut;
use crate::decimal::is_canonical;
use crate::error::printable;
use crate::{Note, Result};

/// The different labels in order: first the short integers, then the others.
#[derive(Clone, Debug)]
pub(super) struct Labels {
    pub(super) integers: Vec<i32>,
    pub(super) others: Vec<String>,
}

/// The number of the vertex in each cell, and the labels. `7`, `07` and `7.0` are one label, and so
/// are the two ways in which Unicode writes `é`, which `notes` then tell.
pub(super) fn number(cut: &Cut, notes: &mut Vec<Note>) -> Result<(Vec<u32>, Labels)> {
    let cells = &cut.table.cells;
    cut.source.afford(cells.len() + 2 * cut.texts(cells).count(), 32)?;
    // A label is an integer, or else how many other labels were met before it.
    let mut labels: Vec<Result<i32, u32>> = Vec::with_capacity(cells.len());
    let mut met: HashMap<Cow<str>, u32> = HashMap::new();
    let mut spellings = Spellings::default();
    for &cell in cells {
        let Some(piece) = cut.table.piece(cell) else {
            labels.push(Ok(cell.integer().unwrap_or(0)));
            continue;
        };
        let label = spellings.first(vertex::label(cut, piece.clone())?, piece.start);
        let (integer, next) =
            (label.parse().ok().filter(|_| is_canonical(&label)), met.len() as u32);
        labels.push(integer.ok_or_else(|| *met.entry(label).or_insert(next)));
    }
    notes.extend(spellings.doubt(cut));
    let (integers, number) = number_integers(labels.iter().flatten().copied(), cells.len());
    let mut others: Vec<_> = met.into_iter().collect();
    others.sort_unstable_by(|(a, _), (b, _)| natural_order(a).cmp(&natural_order(b)));
    let mut rank = vec![0; others.len()];
    others.iter().zip(integers.len() as u32..).for_each(|((_, k), n)| rank[*k as usize] = n);
    let vertices = labels.iter().map(|label| label.map_or_else(|k| rank[k as usize], &number));
    let others = others.iter().map(|(label, _)| printable(label)).collect();
    Ok((vertices.collect(), Labels { integers, others }))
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
