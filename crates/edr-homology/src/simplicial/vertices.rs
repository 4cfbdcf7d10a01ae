//! Numbering the vertices.

use std::collections::VecDeque;
use std::hash::Hash;

use foldhash::HashMap;

use super::FACE_LIMIT;
use crate::{Error, Result};

/// The most labels in a table, and the most that are taken from one facet, which may be endless.
const LONGEST: usize = 1 << 26;

/// Above this many vertices, memory access matters more than the order of the labels.
const MANY: usize = 1 << 12;

/// The number of nearby vertices that get consecutive numbers.
const PATCH: usize = 1 << 10;

/// A `first_seen` for [`number`], for any labels.
pub(crate) fn by_hash<V: Eq + Hash + Clone>() -> impl FnMut(&V, u32) -> u32 {
    let mut numbers = HashMap::default();
    move |label: &V, new| {
        numbers.get(label).copied().unwrap_or_else(|| *numbers.entry(label.clone()).or_insert(new))
    }
}

/// A `first_seen` that is a plain table for the labels under `count`.
pub(crate) fn by_table(count: usize) -> impl FnMut(&u32, u32) -> u32 {
    let (mut table, mut others) = (vec![u32::MAX; count.min(LONGEST)], by_hash());
    move |label, new| match table.get_mut(*label as usize) {
        Some(number) => {
            *number = new.min(*number);
            *number
        }
        None => others(label, new),
    }
}

/// The label of each number, and for each dimension the numbers of the vertices of its facets, one
/// facet after another, increasing within each. `first_seen` is given a label and a new number, and
/// returns the number that it was first given with that label.
pub(crate) fn number<V: Ord + Clone>(
    facets: impl IntoIterator<Item = impl IntoIterator<Item = V>>,
    mut first_seen: impl FnMut(&V, u32) -> u32,
) -> Result<(Vec<V>, Vec<Vec<u32>>)> {
    let mut labels = Vec::new();
    let (mut all, mut starts, mut largest_facet) = (Vec::new(), vec![0], 0);
    for facet in facets {
        all.extend(facet.into_iter().take(LONGEST).map(|label| {
            let number = first_seen(&label, labels.len() as u32);
            if number as usize == labels.len() {
                labels.push(label);
            }
            number
        }));
        largest_facet = largest_facet.max(all.len() - starts[starts.len() - 1] as usize);
        if all.len() > FACE_LIMIT || largest_facet == LONGEST {
            return Err(Error::TooManyFaces { largest_facet });
        }
        starts.push(all.len() as u32);
    }
    drop(first_seen);
    let facets = || starts.windows(2).map(|ends| &all[ends[0] as usize..ends[1] as usize]);
    let mut order: Vec<_> = (0..labels.len() as u32).collect();
    if labels.len() > MANY {
        order = by_patches(labels.len(), facets());
    } else {
        order.sort_unstable_by_key(|&vertex| &labels[vertex as usize]);
    }
    let mut places = vec![0; labels.len()];
    (0..).zip(&order).for_each(|(place, &vertex)| places[vertex as usize] = place);
    let mut by_dimension = vec![Vec::new(); largest_facet];
    for (facet, vertices) in facets().enumerate().filter(|(_, vertices)| !vertices.is_empty()) {
        let list = &mut by_dimension[vertices.len() - 1];
        let start = list.len();
        list.extend(vertices.iter().map(|&vertex| places[vertex as usize]));
        list[start..].sort_unstable();
        if list[start..].windows(2).any(|pair| pair[0] == pair[1]) {
            return Err(Error::RepeatedVertex { facet });
        }
    }
    if labels.len() > MANY {
        for (size, list) in (1..).zip(&mut by_dimension) {
            *list = group_by_patch(list, size, labels.len());
        }
    }
    Ok((order.into_iter().map(|vertex| labels[vertex as usize].clone()).collect(), by_dimension))
}

/// An order of the vertices in which neighbours are close, whatever their labels: one patch after
/// another, each grown breadth first along the edges between consecutive vertices of a facet.
fn by_patches<'a>(count: usize, facets: impl Iterator<Item = &'a [u32]> + Clone) -> Vec<u32> {
    let edges =
        facets.flat_map(|facet| facet.windows(2)).flat_map(|e| [(e[0], e[1]), (e[1], e[0])]);
    let mut starts = vec![0_u32; count + 2];
    edges.clone().for_each(|(a, _)| starts[a as usize + 2] += 1);
    (1..starts.len()).for_each(|v| starts[v] += starts[v - 1]);
    let mut neighbours = vec![0; starts[count + 1] as usize];
    edges.for_each(|(a, b)| {
        neighbours[starts[a as usize + 1] as usize] = b;
        starts[a as usize + 1] += 1;
    });
    let (mut seen, mut order) = (vec![false; count], Vec::with_capacity(count));
    let (mut seeds, mut next) = (VecDeque::new(), 0);
    for root in 0..count as u32 {
        seeds.push_back(root);
        while let Some(seed) = seeds.pop_front() {
            if std::mem::replace(&mut seen[seed as usize], true) {
                continue;
            }
            let end = order.len() + PATCH;
            order.push(seed);
            while let Some(&vertex) = order.get(next) {
                let span = starts[vertex as usize] as usize..starts[vertex as usize + 1] as usize;
                for &other in &neighbours[span] {
                    match seen[other as usize] {
                        true => {}
                        false if order.len() >= end => seeds.push_back(other),
                        false => {
                            seen[other as usize] = true;
                            order.push(other);
                        }
                    }
                }
                next += 1;
            }
        }
    }
    order
}

/// The same facets in order of the patch of their first vertex, so that later passes stay local.
fn group_by_patch(facets: &[u32], size: usize, vertices: usize) -> Vec<u32> {
    let mut starts = vec![0; vertices / PATCH + 2];
    facets.chunks_exact(size).for_each(|facet| starts[facet[0] as usize / PATCH + 1] += size);
    (1..starts.len()).for_each(|patch| starts[patch] += starts[patch - 1]);
    let mut grouped = vec![0; facets.len()];
    for facet in facets.chunks_exact(size) {
        let start = &mut starts[facet[0] as usize / PATCH];
        grouped[*start..*start + size].copy_from_slice(facet);
        *start += size;
    }
    grouped
}
