//! The Schur complement of a triangular set of pivots.

use crate::Result;
use crate::rows::{NONE, Rows};
use crate::sparse::entry::Entry;
use crate::sparse::pivots::{Pivot, transposed};
use crate::sparse::substitution::flow_within;

/// What elimination of `pivots` leaves at the crossings of `rows` and `cols`, which hold none of
/// them. Each pivot divides its row and its column, and its row is zero under the earlier ones.
/// Fails with [`TooLarge`](crate::Error::TooLarge) as soon as it looks like having over `most` entries.
#[inline(never)]
pub fn complement<E: Entry>(
    matrix: &Rows<E>,
    pivots: &[Pivot],
    rows: &[u32],
    cols: &[u32],
    most: usize,
) -> Result<Rows<E>> {
    if rows.is_empty() || cols.is_empty() {
        return Ok(Rows::gather((rows.len(), cols.len()), std::iter::empty::<(_, _, E)>()));
    }
    // One substitution gives one line of the result, so go along the shorter side.
    if rows.len() <= cols.len() {
        return Triangle::new(matrix, pivots, rows, cols).complement(most);
    }
    let pivots = transposed(pivots);
    Ok(Triangle::new(&matrix.transpose(), &pivots, cols, rows).complement(most)?.transpose())
}

/// A complement that has not been computed yet. Its nodes are the pivots, then its own columns.
pub struct Triangle<E> {
    /// For each pivot, the later nodes that its column is equal to.
    edges: Rows<E>,
    /// Its rows, before the pivots are substituted.
    sources: Rows<E>,
}

impl<E: Entry> Triangle<E> {
    #[inline(never)]
    pub fn new(matrix: &Rows<E>, pivots: &[Pivot], rows: &[u32], cols: &[u32]) -> Self {
        // A pivot that leads to none of `cols` gets no node.
        let mut leads_out = vec![false; matrix.ncols];
        cols.iter().for_each(|&j| leads_out[j as usize] = true);
        for pivot in pivots.iter().rev() {
            leads_out[pivot.col as usize] =
                matrix.row(pivot.row as usize).any(|(j, _)| leads_out[j]);
        }
        let pivots: Vec<_> = pivots.iter().filter(|pivot| leads_out[pivot.col as usize]).collect();
        let mut nodes = vec![NONE; matrix.ncols];
        for (node, j) in pivots.iter().map(|pivot| &pivot.col).chain(cols).enumerate() {
            nodes[*j as usize] = node as u32;
        }
        let entries = |i: u32| {
            let entries = matrix.row(i as usize).filter(|&(j, _)| nodes[j] != NONE);
            entries.map(|(j, value)| (nodes[j] as usize, value))
        };
        let mut edges = Rows::new(pivots.len() + cols.len());
        for (node, pivot) in pivots.iter().enumerate() {
            let divisor = matrix.at_pivot(pivot);
            for (next, value) in entries(pivot.row).filter(|&(next, _)| next != node) {
                edges.push(next, value.multiplier(divisor));
            }
            edges.end_row();
        }
        let mut sources = Rows::new(edges.ncols);
        for &i in rows {
            entries(i).for_each(|(node, value)| sources.push(node, value.clone()));
            sources.end_row();
        }
        Self { edges, sources }
    }

    /// The graph in which a node for each of its rows leads to the others. A combination of the rows flows
    /// to that of the complement.
    pub fn into_graph(self) -> Rows<E> {
        let (shift, mut graph) = (self.sources.nrows(), self.sources);
        graph.append(self.edges);
        graph.columns.iter_mut().for_each(|node| *node += shift as u32);
        Rows { ncols: graph.ncols + shift, ..graph }
    }

    fn complement(&self, most: usize) -> Result<Rows<E>> {
        flow_within(&self.edges, &self.sources, self.edges.nrows(), most)
    }
}
