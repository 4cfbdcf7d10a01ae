//! Simplicial complexes, in the user's own vertex labels.

mod chains;
mod collapse;
mod estimate;
pub(crate) mod faces;
mod groups;
pub(crate) mod incidence;
mod map;
mod module;
pub(crate) mod orient;
mod retract;
pub(crate) mod shrink;
pub(crate) mod vertices;

use std::hash::Hash;
use std::sync::{Arc, OnceLock};

use edr_matrix::{SparseMatrix, progress};
use edr_ring::IntegralDomain;
use faces::Skeleton;
pub use map::SimplicialMap;
pub use module::SimplicialHomology;
use shrink::Shrinking;

use crate::{ChainComplex, Error, Result};

/// The most that the numbers of vertices of all the faces of a [`SimplicialComplex`] may add up
/// to, however much memory there is: faces are numbered in 32 bits. It allows one facet of 26
/// vertices, or a surface of 150 million triangles.
pub const FACE_LIMIT: usize = 1_000_000_000;

/// A finite simplicial complex with vertices of type `V`. A simplex is written as its vertices in
/// increasing order, and is oriented by that order.
///
/// ```
/// use edr_homology::{Options, SimplicialComplex};
///
/// let circle = SimplicialComplex::from_facets([["a", "b"], ["b", "c"], ["c", "a"]])?;
/// let groups = circle.homology_with::<i64>(Options::new().generators(true))?;
/// let cycle = &groups[1].generators.as_ref().unwrap()[0];
/// assert_eq!(cycle.chain, [(vec!["a", "b"], 1), (vec!["a", "c"], -1), (vec!["b", "c"], 1)]);
/// # Ok::<(), edr_homology::Error>(())
/// ```
///
/// A complex with large facets is first shrunk to a smaller one with the same homology, and its own
/// faces are [listed](Self::list_faces) only if they are asked for.
#[derive(Clone, Debug)]
pub struct SimplicialComplex<V> {
    /// The label of each vertex number.
    labels: Vec<V>,
    /// The faces on which the homology is computed.
    skeleton: Arc<Skeleton>,
    shrunken: Option<Arc<Shrunken>>,
}

/// What is kept of a complex whose skeleton is that of a smaller one.
#[derive(Debug)]
struct Shrunken {
    way_back: Shrinking,
    /// Its own facets, by dimension, and its own faces.
    facets: Vec<Vec<u32>>,
    faces: OnceLock<Skeleton>,
}

impl SimplicialComplex<u32> {
    /// The same as [`from_facets`](Self::from_facets), and faster on large complexes whose vertices
    /// are numbered from 0 to under `count`. Other numbers are allowed.
    pub fn from_numbered_facets(
        count: usize,
        facets: impl IntoIterator<Item = impl IntoIterator<Item = u32>>,
    ) -> Result<Self> {
        Self::new(vertices::number(facets, vertices::by_table(count))?)
    }
}

impl<V: Ord + Hash + Clone> SimplicialComplex<V> {
    /// The complex of all the subsets of these facets. They may differ in dimension, repeat,
    /// contain one another or be empty.
    ///
    /// # Errors
    /// [`Error::RepeatedVertex`](crate::Error::RepeatedVertex),
    /// [`Error::TooManyFaces`](crate::Error::TooManyFaces), and
    /// [`OutOfMemory`](edr_matrix::Error::OutOfMemory) if, even after shrinking, the faces and the
    /// work on their homology would not fit.
    pub fn from_facets(
        facets: impl IntoIterator<Item = impl IntoIterator<Item = V>>,
    ) -> Result<Self> {
        Self::new(vertices::number(facets, vertices::by_hash())?)
    }

    fn new((labels, facets): (Vec<V>, Vec<Vec<u32>>)) -> Result<Self> {
        let Some((way_back, smaller)) = Shrinking::new(labels.len(), &facets)? else {
            let skeleton = Arc::new(Skeleton::new(labels.len(), facets)?);
            return Ok(Self { labels, skeleton, shrunken: None });
        };
        let skeleton =
            Skeleton::new(way_back.vertices(), smaller).map_err(|error| match error {
                Error::TooManyFaces { .. } => Error::TooManyFaces { largest_facet: facets.len() },
                error => error,
            })?;
        let shrunken = Shrunken { way_back, facets, faces: OnceLock::new() };
        Ok(Self { labels, skeleton: Arc::new(skeleton), shrunken: Some(Arc::new(shrunken)) })
    }

    /// The dimension of the largest face, or `None` if the complex is empty.
    pub fn dimension(&self) -> Option<usize> {
        let shrunken = self.shrunken.as_ref().map(|shrunken| &shrunken.facets);
        shrunken.unwrap_or(&self.skeleton.faces).len().checked_sub(1)
    }

    /// Lists and keeps all the faces, after which [`face_counts`](Self::face_counts) and
    /// [`faces`](Self::faces) cannot fail. The homology does not need this.
    ///
    /// # Errors
    /// As for [`from_facets`](Self::from_facets), if they are too many.
    pub fn list_faces(&self) -> Result<()> {
        self.listed().map(drop)
    }

    fn listed(&self) -> Result<&Skeleton> {
        let Some(Shrunken { facets, faces, .. }) = self.shrunken.as_deref() else {
            return Ok(&self.skeleton);
        };
        match faces.get() {
            Some(faces) => Ok(faces),
            None => Skeleton::new(self.labels.len(), facets.clone())
                .map(|all| faces.get_or_init(|| all)),
        }
    }

    fn all_faces(&self) -> &Skeleton {
        progress::unobserved(|| self.listed()).unwrap_or_else(|error| panic!("{error}"))
    }

    /// The number of faces of each dimension, from 0 up.
    ///
    /// # Panics
    /// If they are too many to [list](Self::list_faces).
    pub fn face_counts(&self) -> Vec<usize> {
        (1..).zip(&self.all_faces().faces).map(|(size, vertices)| vertices.len() / size).collect()
    }

    /// The faces of one dimension, in the order of the cells of [`Self::chain_complex`].
    ///
    /// # Panics
    /// If those of all dimensions are too many to [list](Self::list_faces).
    pub fn faces(&self, dimension: usize) -> impl ExactSizeIterator<Item = Vec<V>> {
        let count = self.face_counts().get(dimension).copied().unwrap_or(0);
        (0..count).map(move |cell| {
            let mut simplex = self.labelled(self.all_faces().face(dimension, cell));
            simplex.sort_unstable();
            simplex
        })
    }

    /// The vertices, in the order in which a [`FlatGenerator`](crate::FlatGenerator) numbers them.
    pub fn vertices(&self) -> &[V] {
        &self.labels
    }

    /// The simplicial chain complex. It has D₁ even if there is no edge.
    pub fn chain_complex<R: IntegralDomain>(&self) -> Result<ChainComplex<R>> {
        let mut boundaries = Vec::new();
        let skeleton = self.listed()?;
        // Between the orientation of a cell by numbers and that by labels.
        let sign = |dimension, cell| {
            let vertices = &mut skeleton.face(dimension, cell).to_vec();
            if orient::sort_with_sign(vertices, |vertex| &self.labels[vertex as usize]) {
                1
            } else {
                -1
            }
        };
        for (k, map) in skeleton.boundaries.iter().enumerate() {
            let signs: Vec<i64> = (0..map.ncols()).map(|j| sign(k, j)).collect();
            let own: Vec<i64> = (0..map.nrows()).map(|i| sign(k + 1, i)).collect();
            let entry =
                |(i, j, x): (usize, usize, &i64)| (i, j, R::from_integer(x * own[i] * signs[j]));
            boundaries.push(SparseMatrix::from_triplets(
                map.nrows(),
                map.ncols(),
                map.triplets().map(entry),
            )?);
        }
        if boundaries.is_empty() {
            boundaries.push(SparseMatrix::zeros(0, self.labels.len())?);
        }
        ChainComplex::new(boundaries)
    }

    fn labelled(&self, numbers: &[u32]) -> Vec<V> {
        numbers.iter().map(|&number| self.labels[number as usize].clone()).collect()
    }
}
