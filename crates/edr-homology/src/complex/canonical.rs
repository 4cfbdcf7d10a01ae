//! The cells in an order that depends only on the space and its labels. Certificates rely on it, so it
//! must never change.

use edr_matrix::{SparseMatrix, memory};
use foldhash::HashMap;

use super::cells::{Cell, sign};
use super::groups::Reduced;
use super::simplices::{Facets, each, turned};
use super::{Complex, Kind, Shape};
use crate::Result;
use crate::simplicial::orient::sort_with_sign;

impl Complex {
    /// The place of each vertex, by the length of its label and then by its bytes.
    fn ranks(&self) -> HashMap<u32, u32> {
        let mut vertices = self.vertices();
        vertices.sort_by_cached_key(|&v| {
            let label = self.label(v);
            (label.len(), label)
        });
        vertices.into_iter().zip(0..).collect()
    }

    /// The facets that it was given by, unless it has polygons or is a pair. The vertices are numbered
    /// anew, in the order that [`boundaries`](Self::boundaries) has.
    pub fn numbered_facets(&self) -> Option<Vec<Vec<u32>>> {
        let Shape::Listed(pair) = &self.shape else { return None };
        let (Facets::Given(lists), [], None) =
            (&pair.space.facets, &*pair.space.polygons, &pair.dropped)
        else {
            return None;
        };
        let ranks = self.ranks();
        let ranked = |facet| pair.space.named(facet).iter().map(|v| ranks[v]).collect();
        Some(each(lists).map(ranked).collect())
    }

    /// The boundary maps D₁, D₂, … that its groups depend on, with every cell listed that is not in
    /// the subcomplex of a pair.
    ///
    /// Vertices are ordered by the lengths of their labels, and then by their bytes. A simplex is
    /// written in ascending order, and a polygon in the least way round it. Simplices come before
    /// polygons, each in lexicographic order. Cubes are ordered by their lowest corners, and then by
    /// the sum of 2ⁱ over the axes i along which they extend.
    ///
    /// # Errors
    /// If they do not fit in memory.
    pub fn boundaries(&self) -> Result<Vec<SparseMatrix<i64>>> {
        let count = self.degrees()?;
        let top = if self.highest.is_some() { count } else { count.saturating_sub(1) };
        memory::require(memory::array::<[SparseMatrix<i64>; 4]>(top, 1))?;
        let Reduced { morse, critical, maps } = self.reduced(0..=top.max(1), false)?;
        if self.kind() == Kind::Cubes {
            return Ok(maps);
        }
        let ranks = self.ranks();
        // The new number of each cell, and the sign of its new orientation.
        let places = |(degree, cells): (usize, &Vec<Cell>)| {
            let mut names = morse.names(degree, &mut cells.iter().copied())?;
            for (name, x, _) in &mut names {
                name.iter_mut().for_each(|v| *v = ranks[v]);
                if name.len() > degree + 1 {
                    let (least, turn) = turned(name);
                    (*name, *x) = (least, *x * turn);
                } else {
                    *x *= sign(sort_with_sign(name, |v| v));
                }
            }
            names.sort_unstable_by(|(a, ..), (b, ..)| {
                (a.len() > degree + 1, a).cmp(&(b.len() > degree + 1, b))
            });
            let mut places = vec![(0, 0); names.len()];
            names.iter().enumerate().for_each(|(place, &(_, x, k))| places[k] = (place, x));
            Ok(places)
        };
        let places = critical.iter().enumerate().map(places).collect::<Result<Vec<_>>>()?;
        let renumbered = |(k, map): (usize, SparseMatrix<i64>)| {
            let moved = map.triplets().map(|(i, j, x)| {
                let ((i, s), (j, t)) = (places[k + 1][i], places[k][j]);
                (i, j, s * t * x)
            });
            Ok(SparseMatrix::from_triplets(map.nrows(), map.ncols(), moved)?)
        };
        maps.into_iter().enumerate().map(renumbered).collect()
    }
}
