//! One cell complex under every kind of space.
//!
//! A kind of space gives its [`cells`] and a discrete gradient on them. All else is written once:
//! [`morse`] carries chains to the few critical cells and back, and there the engines answer.

mod alexander;
mod canonical;
mod cells;
mod cubical;
mod cup;
mod flag;
mod generators;
mod groups;
mod homology;
mod listed;
mod manifold;
mod maps;
mod morse;
mod short;
mod simplices;
mod site;

use std::fmt;
use std::sync::Arc;

use cubical::{Image, Voxels};
pub use cup::IntersectionForm;
use flag::Graph;
pub use homology::Homology;
use listed::Pair;
use simplices::{Facets, Simplices, steps, without_stays};

use crate::{Error, Result};

/// A chain or a cochain: cells of one degree, [written](Kind) as lists of numbers, with their
/// coefficients.
pub type Chain<R> = Vec<(Vec<u32>, R)>;

/// How the cells of a [`Complex`] are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A simplex is its vertices, and a polygon is its corners in turn. Their order orients it.
    Vertices,
    /// A cube is twice the coordinates of its centre, so voxel (i, j) is `[2i + 1, 2j + 1]`, and its
    /// corners are even. The order of the axes orients it.
    Cubes,
}

/// A finite cell complex, or a pair of them, that answers questions. Clones share their work.
///
/// ```
/// use edr_homology::{Complex, Options};
///
/// // A tube of three squares.
/// let tube = Complex::from_polygons([[0, 1, 4, 3], [1, 2, 5, 4], [2, 0, 3, 5]])?;
/// let h1 = tube.group::<i64>(1, Options::new().short(true))?;
/// assert_eq!(h1.generator(0)?.len(), 3);
/// let rim = |a, b, c| [(vec![a, b], 1), (vec![b, c], 1), (vec![c, a], 1)];
/// assert_eq!(h1.class_of(&rim(0, 1, 2))?, h1.class_of(&rim(3, 4, 5))?);
/// # Ok::<(), edr_homology::Error>(())
/// ```
#[derive(Clone)]
pub struct Complex {
    shape: Shape,
    labels: Option<Arc<[String]>>,
    /// The last degree that is listed, if that is not the dimension.
    highest: Option<usize>,
}

#[derive(Clone)]
enum Shape {
    Listed(Arc<Pair>),
    Image(Arc<Image>),
}

/// A step that `--explain` shows.
fn step(route: &str, (rows, columns): (usize, usize)) -> tracing::span::EnteredSpan {
    tracing::debug_span!(target: "edr", "step", route, rows, columns).entered()
}

fn unsuitable<T>(reason: impl Into<String>) -> Result<T> {
    Err(Error::Unsuitable(reason.into()))
}

impl Complex {
    fn listed(space: Simplices) -> Self {
        Self {
            shape: Shape::Listed(Arc::new(Pair::new(space.into(), None))),
            labels: None,
            highest: None,
        }
    }

    /// The complex of all the subsets of these facets. No face is listed until it is needed.
    ///
    /// # Errors
    /// [`Error::RepeatedVertex`] and [`Error::TooManyFaces`].
    pub fn from_facets(
        facets: impl IntoIterator<Item = impl IntoIterator<Item = u32>>,
    ) -> Result<Self> {
        let (vertices, lists) = Simplices::numbered(&mut facets.into_iter().map(Vec::from_iter))?;
        Ok(Self::listed(Simplices::new(vertices, Facets::Given(lists), Vec::new())))
    }

    /// The mesh with a disc for each of these closed walks. One of two vertices is an edge, and one
    /// of one is a point. A face that is given twice, either way round, counts once.
    ///
    /// # Errors
    /// [`Error::TooManyFaces`].
    pub fn from_polygons(
        faces: impl IntoIterator<Item = impl IntoIterator<Item = u32>>,
    ) -> Result<Self> {
        Self::mesh(&mut faces.into_iter().map(Vec::from_iter))
    }

    fn mesh(faces: &mut dyn Iterator<Item = Vec<u32>>) -> Result<Self> {
        let mut polygons = Vec::new();
        let mut simplices = faces.map(without_stays).flat_map(|face| {
            if face.len() <= 3 {
                return vec![face];
            }
            let edges = steps(&face).map(Vec::from).collect();
            polygons.push(face);
            edges
        });
        let (vertices, lists) = Simplices::numbered(&mut simplices)?;
        Ok(Self::listed(Simplices::new(vertices, Facets::Given(lists), polygons)))
    }

    /// The flag complex of a graph, which has a simplex for each clique. An edge from a vertex to
    /// itself is just that vertex. [`groups`](Self::groups) stops at the `highest` degree, if one is
    /// given, and then lists no cliques beyond what that needs.
    ///
    /// ```
    /// use edr_homology::{Complex, Options};
    ///
    /// let octahedron = (0..6).flat_map(|u| (0..u).filter(move |v| v + 3 != u).map(move |v| [u, v]));
    /// let groups = Complex::flag(octahedron, None)?.groups::<i64>(None, Options::new())?;
    /// assert_eq!(Vec::from_iter(groups.iter().map(|h| h.free_rank)), [1, 0, 1]);
    /// # Ok::<(), edr_homology::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyFaces`].
    pub fn flag(edges: impl IntoIterator<Item = [u32; 2]>, highest: Option<usize>) -> Result<Self> {
        let (vertices, lists) =
            Simplices::numbered(&mut edges.into_iter().map(|ends| without_stays(ends.into())))?;
        let graph = Graph::new(vertices.len(), lists.get(1).map_or(&[], Vec::as_slice));
        Ok(Self {
            highest,
            ..Self::listed(Simplices::new(vertices, Facets::Cliques(graph), Vec::new()))
        })
    }

    /// The union of the closed unit cubes at the `voxels` that are true, in an array of this `shape`
    /// whose last axis runs fastest. So voxels touch even if they share only a corner.
    ///
    /// ```
    /// use edr_homology::{Complex, Options};
    ///
    /// let diamond = [0, 1, 0, 1, 0, 1, 0, 1, 0].map(|x| x == 1);
    /// let groups = Complex::cubical(&[3, 3], &diamond)?.groups::<i64>(None, Options::new())?;
    /// assert_eq!(Vec::from_iter(groups.iter().map(|h| h.free_rank)), [1, 1, 0]);
    /// # Ok::<(), edr_homology::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Unsuitable`] if the voxels do not fill the shape, and [`Error::Matrix`] if under a
    /// byte for each cell of the whole box is left.
    pub fn cubical(shape: &[usize], voxels: &[bool]) -> Result<Self> {
        if shape.is_empty() {
            return unsuitable("an image needs at least one axis");
        } else if shape.iter().try_fold(1_usize, |n, &side| n.checked_mul(side))
            != Some(voxels.len())
        {
            return unsuitable(format!("{} voxels do not fill the shape {shape:?}", voxels.len()));
        }
        let image = Image::new(Voxels::new(shape, voxels)?, None)?;
        Ok(Self { shape: Shape::Image(image.into()), labels: None, highest: None })
    }

    /// With a label for each vertex from 0. Errors show these, and vertices of two complexes are by
    /// default the same if their labels are.
    #[must_use]
    pub fn with_labels(self, labels: Vec<String>) -> Self {
        Self { labels: Some(labels.into()), ..self }
    }

    /// The label of a vertex, which is by default its number.
    pub fn label(&self, vertex: u32) -> String {
        let label = self.labels.as_ref().and_then(|labels| labels.get(vertex as usize));
        label.cloned().unwrap_or_else(|| vertex.to_string())
    }

    /// The numbers of its vertices, in increasing order. Those of an image have none.
    pub fn vertices(&self) -> Vec<u32> {
        let Shape::Listed(pair) = &self.shape else { return Vec::new() };
        let mut vertices = pair.space.vertices.clone();
        vertices.sort_unstable();
        vertices
    }

    /// How its cells are written.
    pub fn kind(&self) -> Kind {
        match self.shape {
            Shape::Listed(_) => Kind::Vertices,
            Shape::Image(_) => Kind::Cubes,
        }
    }

    /// The dimension of its largest cell, or `None` if it has none. That of an image is its number of
    /// axes.
    ///
    /// # Errors
    /// If the search for a largest clique is cancelled.
    pub fn dimension(&self) -> Result<Option<usize>> {
        match &self.shape {
            Shape::Listed(pair) => Ok(pair.space.size()?.checked_sub(1)),
            Shape::Image(image) => Ok(Some(image.dimension())),
        }
    }

    /// A cell as an error shows it.
    fn show(&self, cell: &[u32]) -> String {
        let numbers = Vec::from_iter(cell.iter().map(|&v| self.label(v))).join(", ");
        match self.kind() {
            Kind::Vertices => format!("[{numbers}]"),
            Kind::Cubes => format!("the cube ({numbers})"),
        }
    }
}

impl fmt::Debug for Complex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Complex").field("kind", &self.kind()).finish_non_exhaustive()
    }
}
