/// What to compute. The default is unreduced homology, without generators.
///
/// ```
/// use edr_homology::{Options, SimplicialComplex};
///
/// let two_points = SimplicialComplex::from_facets([["p"], ["q"]])?;
/// let groups = two_points.homology_with::<i64>(Options::new().reduced(true).cohomology(true))?;
/// assert_eq!(groups[0].free_rank, 1);
/// # Ok::<(), edr_homology::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct Options {
    pub(crate) cohomology: bool,
    pub(crate) reduced: bool,
    pub(crate) generators: bool,
    pub(crate) torsion_generators: bool,
    pub(crate) short: bool,
}

impl Options {
    /// The default.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether to take the dual complex. A generator is then a cocycle, given by its values.
    pub fn cohomology(self, cohomology: bool) -> Self {
        Self { cohomology, ..self }
    }

    /// Whether to augment the complex by the map that sends every 0-cell to 1.
    pub fn reduced(self, reduced: bool) -> Self {
        Self { reduced, ..self }
    }

    /// Whether to find a generator of every cyclic summand.
    pub fn generators(self, generators: bool) -> Self {
        Self { generators, ..self }
    }

    /// Whether to find a generator of every torsion summand. The free ones, which are often far
    /// more, are then left out, unless [`generators`](Self::generators) asks for them.
    pub fn torsion_generators(self, torsion_generators: bool) -> Self {
        Self { torsion_generators, ..self }
    }

    /// Whether [`Complex::group`](crate::Complex::group) looks for generators with few edges, in the
    /// homology of degree 1.
    pub fn short(self, short: bool) -> Self {
        Self { short, ..self }
    }
}
