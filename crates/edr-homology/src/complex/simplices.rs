//! A complex of simplices and polygons, whose faces are listed only as far as a question needs.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use edr_matrix::{SparseMatrix, memory};
use foldhash::HashMap;

use super::cells::sign;
use super::flag::Graph;
use crate::simplicial::faces::Skeleton;
use crate::simplicial::incidence::{Sets, first_common, transposed};
use crate::simplicial::shrink::Shrinking;
use crate::simplicial::vertices;
use crate::{Error, FACE_LIMIT, Result};

#[derive(Clone)]
pub(super) enum Facets {
    /// For each dimension, the increasing vertices of its facets, one facet after another.
    Given(Sets),
    Cliques(Graph),
}

pub(super) struct Simplices {
    /// The user's number for each of ours.
    pub(super) vertices: Vec<u32>,
    pub(super) facets: Facets,
    /// The cells with four sides or more, in the user's numbers, each [`turned`], in order. Their
    /// edges are among the facets, and in degree 2 they come after the triangles.
    pub(super) polygons: Sets,
    numbers: OnceLock<HashMap<u32, u32>>,
    stars: OnceLock<Sets>,
    /// The most that has been listed, after the dimension up to which it is whole.
    listed: Mutex<Option<(usize, Arc<Skeleton>)>>,
}

/// The least way to write a polygon, and −1 if that goes round it the other way.
pub(super) fn turned(polygon: &[u32]) -> (Vec<u32>, i64) {
    let (n, least) = (polygon.len(), polygon.iter().min());
    let starts = (0..n).filter(|&k| Some(&polygon[k]) == least);
    let walk = |k: usize, step: usize| {
        (0..n).scan(k, |at, _| Some(polygon[std::mem::replace(at, (*at + step) % n)])).collect()
    };
    starts.flat_map(|k| [(walk(k, 1), 1), (walk(k, n - 1), -1)]).min().unwrap_or_default()
}

/// The closed walk without the steps that go nowhere.
pub(super) fn without_stays(mut walk: Vec<u32>) -> Vec<u32> {
    walk.dedup();
    if walk.len() > 1 && walk.first() == walk.last() {
        walk.pop();
    }
    walk
}

/// The two ends of each side of a polygon.
pub(super) fn steps(polygon: &[u32]) -> impl Iterator<Item = [u32; 2]> {
    (0..polygon.len()).map(|k| [polygon[k], polygon[(k + 1) % polygon.len()]])
}

pub(super) fn each(lists: &Sets) -> impl Iterator<Item = &[u32]> {
    (1..).zip(lists).flat_map(|(size, list)| list.chunks_exact(size))
}

impl Simplices {
    pub(super) fn new(vertices: Vec<u32>, facets: Facets, polygons: Sets) -> Self {
        let mut polygons: Sets = polygons.iter().map(|polygon| turned(polygon).0).collect();
        polygons.sort_unstable();
        polygons.dedup();
        let (numbers, stars, listed) = Default::default();
        Self { vertices, facets, polygons, numbers, stars, listed }
    }

    /// The user's numbers, and the facets in ours.
    pub(super) fn numbered(facets: &mut dyn Iterator<Item = Vec<u32>>) -> Result<(Vec<u32>, Sets)> {
        vertices::number(facets, vertices::by_table(1 << 20))
    }

    /// Our number for a vertex.
    pub(super) fn number(&self, vertex: u32) -> Option<u32> {
        self.numbers
            .get_or_init(|| self.vertices.iter().copied().zip(0..).collect())
            .get(&vertex)
            .copied()
    }

    pub(super) fn named(&self, simplex: &[u32]) -> Vec<u32> {
        simplex.iter().map(|&v| self.vertices[v as usize]).collect()
    }

    /// One more than the dimension.
    pub(super) fn size(&self) -> Result<usize> {
        match &self.facets {
            Facets::Given(lists) => Ok(lists.len().max(3 * usize::from(!self.polygons.is_empty()))),
            Facets::Cliques(graph) => graph.clique_number(),
        }
    }

    /// Whether these of the user's vertices, which may repeat, are those of a simplex.
    pub(super) fn spans(&self, vertices: &[u32]) -> bool {
        let Some(mut simplex) =
            vertices.iter().map(|&v| self.number(v)).collect::<Option<Vec<_>>>()
        else {
            return false;
        };
        simplex.sort_unstable();
        simplex.dedup();
        match &self.facets {
            Facets::Cliques(graph) => graph.is_clique(&simplex),
            Facets::Given(lists) => {
                let stars = || {
                    transposed(
                        &Sets::from_iter(each(lists).map(<[_]>::to_vec)),
                        self.vertices.len(),
                    )
                };
                first_common(self.stars.get_or_init(stars), &simplex).is_some()
            }
        }
    }

    /// A cell whose `image` is no cell of the `target`. A vertex without an image stops the map.
    pub(super) fn torn(
        &self,
        target: &Self,
        image: &dyn Fn(u32) -> Option<u32>,
    ) -> Result<Option<Vec<u32>>> {
        let mapped = |cell: &[u32]| cell.iter().map(|&v| image(v)).collect::<Option<Vec<_>>>();
        let cliques;
        let lists = match (&self.facets, &target.facets) {
            (Facets::Given(lists), _) => lists,
            (Facets::Cliques(graph), other) => {
                cliques =
                    graph.cliques(if let Facets::Cliques(_) = other { 1 } else { usize::MAX })?;
                &cliques
            }
        };
        let is_simplex = |cell: &Vec<u32>| mapped(cell).is_some_and(|image| target.spans(&image));
        let is_polygon = |cell: &&Vec<u32>| {
            mapped(cell).map(without_stays).is_some_and(|image| match image.len() {
                ..=3 => target.spans(&image),
                _ => target.polygons.binary_search(&turned(&image).0).is_ok(),
            })
        };
        let mut simplex =
            each(lists).map(|simplex| self.named(simplex)).find(|cell| !is_simplex(cell));
        simplex.iter_mut().for_each(|simplex| simplex.sort_unstable());
        Ok(simplex.or_else(|| self.polygons.iter().find(|cell| !is_polygon(cell)).cloned()))
    }

    /// The cells up to dimension `top` at least. Their numbers do not depend on `top`.
    pub(super) fn skeleton(&self, top: usize) -> Result<Arc<Skeleton>> {
        let listed = || self.listed.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, skeleton)) = listed().as_ref().filter(|(whole, _)| *whole >= top) {
            return Ok(skeleton.clone());
        }
        let (whole, lists) = match &self.facets {
            Facets::Given(lists) => truncated(lists, top)?,
            Facets::Cliques(graph) => (top, graph.cliques(top)?),
        };
        let mut skeleton = list(self.vertices.len(), lists)?;
        if !self.polygons.is_empty() {
            if skeleton.boundaries.len() < 2 {
                skeleton.boundaries.push(SparseMatrix::zeros(0, skeleton.count(1))?);
            }
            for polygon in &self.polygons {
                let sides = self.edges(&skeleton, polygon).into_iter().map(|(j, x)| (0, j, x));
                let row = SparseMatrix::from_triplets(1, skeleton.count(1), sides)?;
                skeleton.boundaries[1].push_row(row.row(0).map(|(j, &x)| (j, x)).collect())?;
            }
        }
        Ok(listed().insert((whole, Arc::new(skeleton))).1.clone())
    }

    /// The edges round a polygon, each with its direction.
    pub(super) fn edges(&self, skeleton: &Skeleton, polygon: &[u32]) -> Vec<(usize, i64)> {
        let edge = |ends: [u32; 2]| {
            let [u, v] = ends.map(|v| self.number(v).expect("it is a vertex"));
            (skeleton.find(&[u.min(v), u.max(v)]).expect("it is an edge"), sign(u < v))
        };
        steps(polygon).map(edge).collect()
    }

    /// The cells up to dimension `top` of a complex with the same homology, which may be far smaller.
    pub(super) fn shrunken(&self, top: usize) -> Result<Arc<Skeleton>> {
        let (count, lists) = match &self.facets {
            Facets::Cliques(graph) => (self.vertices.len(), graph.collapsed()?.cliques(top)?),
            Facets::Given(lists) => match Shrinking::new(self.vertices.len(), lists)? {
                Some((way_back, smaller)) if self.polygons.is_empty() => {
                    (way_back.vertices(), truncated(&smaller, top)?.1)
                }
                _ => return self.skeleton(top),
            },
        };
        list(count, lists).map(Arc::new)
    }
}

fn list(vertices: usize, lists: Sets) -> Result<Skeleton> {
    let _step = super::step("listing faces", (each(&lists).count(), lists.len()));
    Skeleton::new(vertices, lists)
}

/// Facets with the same faces up to dimension `top`, after the dimension up to which they are whole.
fn truncated(lists: &Sets, top: usize) -> Result<(usize, Sets)> {
    let size = top.saturating_add(1);
    // Listing from the top down visits a shared face once, so the next dimension costs no more.
    if lists.len().saturating_sub(1) <= size {
        return Ok((usize::MAX, lists.clone()));
    }
    let subsets = |n: usize| (0..size).map(|k| (n - k) as f64 / (k + 1) as f64).product::<f64>();
    let larger = || (1..).zip(lists).skip(size);
    let total =
        size as f64 * larger().map(|(n, list)| (list.len() / n) as f64 * subsets(n)).sum::<f64>();
    if total > FACE_LIMIT as f64 {
        return Err(Error::TooManyFaces { largest_facet: lists.len() });
    }
    memory::require(8 * total as u64)?;
    let mut kept = lists[..size].to_vec();
    for facet in larger().flat_map(|(n, list)| list.chunks_exact(n)) {
        let mut chosen: Vec<usize> = (0..size).collect();
        loop {
            kept[top].extend(chosen.iter().map(|&k| facet[k]));
            let Some(i) = (0..size).rfind(|&i| chosen[i] < facet.len() - size + i) else { break };
            let first = chosen[i] + 1;
            chosen[i..].iter_mut().zip(first..).for_each(|(slot, k)| *slot = k);
        }
    }
    Ok((top, kept))
}
