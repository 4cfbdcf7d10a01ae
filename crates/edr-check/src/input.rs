//! What a certificate is about.

use num_bigint::BigInt;
use num_traits::Zero;

use crate::fault::{Result, afford, require};
use crate::matrix::{Matrix, Numbering};
use crate::{Claim, Condition, Fault, Watch};

/// `(row, column, value)`, counting from 0, in any order. Values at one place add up.
pub type Entries = Vec<(usize, usize, BigInt)>;

/// How an [`Input`] was given, which a claim must agree with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// By [`Input::matrix`].
    Matrix,
    /// By [`Input::chain_complex`].
    Chains,
    /// By [`Input::simplicial`].
    Simplicial,
}

/// An integer matrix, or a complex. Vectors are rows.
#[derive(Clone, Debug)]
pub struct Input {
    kind: Kind,
    cells: Vec<usize>,
    maps: Vec<Entries>,
}

impl Input {
    /// A matrix of so many rows and columns.
    pub fn matrix((rows, columns): (usize, usize), entries: Entries) -> Self {
        Self { kind: Kind::Matrix, cells: vec![columns, rows], maps: vec![entries] }
    }

    /// A chain complex with so many `cells` in each degree from 0. There is one map fewer than
    /// there are degrees: `maps[k]` has `cells[k + 1]` rows and `cells[k]` columns.
    pub fn chain_complex(cells: Vec<usize>, maps: Vec<Entries>) -> Self {
        Self { kind: Kind::Chains, cells, maps }
    }

    /// The chain complex of all the nonempty subsets of these `facets`. A simplex is the ascending
    /// list of its vertices, and those of one dimension are numbered in lexicographic order.
    ///
    /// # Errors
    /// [`Condition::Input`] if a facet repeats a vertex, and [`Condition::Stopped`].
    pub fn simplicial(mut facets: Vec<Vec<u32>>, watch: Watch) -> Result<Self, Fault> {
        facets.iter_mut().for_each(|facet| facet.sort_unstable());
        require(facets.iter().all(|facet| facet.is_sorted_by(|a, b| a < b)), Condition::Input)?;
        let largest = facets.iter().map(Vec::len).max().unwrap_or(0);
        // The faces of one facet alone, so that a hopeless complex is refused at once.
        afford(watch, 2_usize.saturating_pow(largest.min(64) as u32), largest * 32)?;
        let side = |simplex: &[u32], i: usize| [&simplex[..i], &simplex[i + 1..]].concat();
        let (mut cells, mut maps, mut above) = (Vec::new(), Vec::new(), Vec::<Vec<u32>>::new());
        for size in (1..=largest).rev() {
            afford(watch, above.len(), (size + 1) * (96 + 4 * size))?;
            let mut faces: Vec<_> = facets.extract_if(.., |facet| facet.len() == size).collect();
            faces.extend(above.iter().flat_map(|simplex| (0..=size).map(|i| side(simplex, i))));
            faces.sort_unstable();
            faces.dedup();
            let mut map = Entries::new();
            for (row, simplex) in above.iter().enumerate() {
                for i in 0..=size {
                    let column = faces.binary_search(&side(simplex, i)).expect("it is listed");
                    map.push((row, column, BigInt::from(if i % 2 == 0 { 1 } else { -1 })));
                }
            }
            cells.insert(0, faces.len());
            if size < largest {
                maps.insert(0, map);
            }
            above = faces;
        }
        Ok(Self { kind: Kind::Simplicial, cells, maps })
    }

    /// How it was given.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The number of cells in each degree. Of a matrix: its columns, and then its rows.
    pub fn cells(&self) -> &[usize] {
        &self.cells
    }

    /// The boundary maps, from that of degree 1. Of a matrix: itself.
    pub fn maps(&self) -> &[Entries] {
        &self.maps
    }

    pub(crate) fn is_subject_of(&self, claim: &Claim) -> bool {
        let cells = self.cells.iter();
        match (self.kind, claim) {
            (Kind::Matrix, Claim::Smith { rows, cols, .. }) => cells.eq([cols, rows]),
            (Kind::Chains, Claim::ChainHomology(groups))
            | (Kind::Simplicial, Claim::SimplicialHomology(groups)) => {
                cells.eq(groups.iter().map(|group| &group.cells))
            }
            _ => false,
        }
    }

    /// The cells of each degree that have a nonzero entry, and the maps on those. The other cells
    /// change no rank and no torsion, and so take no memory.
    pub(crate) fn matrices(&self, watch: Watch) -> Result<(Vec<Numbering>, Vec<Matrix>)> {
        require(self.maps.len() == self.cells.len().saturating_sub(1), Condition::Input)?;
        let nonzero = |k: usize| self.maps[k].iter().filter(|(_, _, x)| !x.is_zero());
        let mut used = vec![Vec::new(); self.cells.len()];
        for k in 0..self.maps.len() {
            afford(watch, self.maps[k].len(), 128)?;
            for &(i, j, _) in nonzero(k) {
                require(i < self.cells[k + 1] && j < self.cells[k], Condition::Input)?;
                used[k + 1].push(i);
                used[k].push(j);
            }
        }
        let cells: Vec<_> = used.into_iter().map(Numbering::new).collect();
        let mut maps = Vec::new();
        for (k, (columns, rows)) in cells.iter().zip(cells.iter().skip(1)).enumerate() {
            let mut terms = vec![Vec::new(); rows.len()];
            for (i, j, x) in nonzero(k) {
                terms[rows.place(*i)?].push((columns.place(*j)?, x.clone()));
            }
            maps.push(Matrix::from_terms(columns.len(), terms));
        }
        Ok((cells, maps))
    }
}
