//! Spaces of any kind, and their groups over any ring.

use std::any::Any;
use std::sync::Arc;

use edr_homology::{Chain, ChainComplex, Complex, Homology, Options};
use edr_io::{FacetFile, MeshFile, SpaceFile};
use edr_ring::IntegralDomain;
use edr_smith::ElementaryDivisorRing;

use super::homology::sparse;
use super::{AnyComplex, AnyInvariants, AnyMatrix, AnyModule, Entries, Setting};
use crate::{Error, NamedRing, Operand, Result};

/// A [`Complex`], or the boundary maps of a chain complex, whose groups can be had over any ring.
///
/// ```
/// use edr_dynamic::AnySpace;
/// use edr_dynamic::edr_homology::{Complex, Options};
///
/// let ring = AnySpace::from(Complex::flag([[0, 1], [1, 2], [2, 3], [3, 0]], None)?);
/// let h1 = ring.group(&"Z/4".parse()?, 1, Options::new())?;
/// assert_eq!(h1.invariants().to_string(), "Z/4");
/// let (edges, coefficients) = h1.generator(0)?;
/// assert_eq!(h1.class_of(edges, &coefficients)?.get(0, 0), Some(1.into()));
/// # Ok::<(), edr_dynamic::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct AnySpace {
    given: Given,
    mesh: Option<Arc<MeshFile>>,
}

#[derive(Clone, Debug)]
enum Given {
    Cells(Complex),
    Boundaries(Vec<AnyMatrix>),
}

/// The cells of a chain, and the row of their coefficients.
pub type AnyChain = (Vec<Vec<u32>>, AnyMatrix);

/// One group of an [`AnySpace`]. Its methods are those of [`Homology`], and an element is the row of
/// its coefficients on the generators.
#[derive(Clone, Debug)]
pub struct AnyHomology {
    setting: Setting,
    invariants: AnyInvariants,
    is_shortest: bool,
    typed: Arc<dyn Any + Send + Sync>,
}

impl From<Complex> for AnySpace {
    fn from(complex: Complex) -> Self {
        Self { given: Given::Cells(complex), mesh: None }
    }
}

fn unsuitable(reason: &str) -> Error {
    edr_homology::Error::Unsuitable(reason.to_owned()).into()
}

impl AnySpace {
    /// The chain complex with the boundary maps D₁, D₂, …, over the ring of its groups.
    pub fn from_boundaries(maps: Vec<AnyMatrix>) -> Self {
        Self { given: Given::Boundaries(maps), mesh: None }
    }

    /// The space in a file, with its labels. A graph gives its [flag complex](Complex::flag), whose
    /// groups stop at the `highest` degree.
    pub fn read(file: SpaceFile, highest: Option<usize>) -> Result<Self> {
        let labels = |file: &FacetFile| {
            (0..file.vertex_count() as u32).map(|v| file.label(v).into_owned()).collect()
        };
        Ok(match file {
            SpaceFile::Facets(file) => {
                Complex::from_facets(&file)?.with_labels(labels(&file)).into()
            }
            SpaceFile::Graph(file) => {
                let edges = file.facets().filter_map(|ends| Some([*ends.first()?, *ends.last()?]));
                Complex::flag(edges, highest)?.with_labels(labels(&file)).into()
            }
            SpaceFile::Image(image) => Complex::cubical(&image.shape, &image.voxels)?.into(),
            SpaceFile::Mesh(mesh) => {
                let complex =
                    Complex::from_polygons(mesh.faces().map(|face| face.iter().copied()))?;
                Self { mesh: Some(mesh.into()), ..complex.into() }
            }
        })
    }

    /// Its cells.
    ///
    /// # Errors
    /// If it was given by boundary maps.
    pub fn complex(&self) -> Result<&Complex> {
        match &self.given {
            Given::Cells(complex) => Ok(complex),
            Given::Boundaries(_) => {
                Err(unsuitable("this needs the cells of a space, not just boundary maps"))
            }
        }
    }

    /// The maps that it was given by, if any.
    pub fn boundaries(&self) -> Option<&[AnyMatrix]> {
        if let Given::Boundaries(maps) = &self.given { Some(maps) } else { None }
    }

    /// The mesh that it was read from, if any.
    pub fn mesh(&self) -> Option<&MeshFile> {
        self.mesh.as_deref()
    }

    /// If both are meshes, the vertex of `other` at the point of each of its own.
    pub fn vertices_in(&self, other: &Self) -> Option<Vec<u32>> {
        Some(self.mesh()?.vertices_in(other.mesh()?))
    }

    /// As [`Complex::relative_to`], but two meshes are by default matched by their coordinates.
    pub fn relative_to(&self, sub: &Self, images: Option<&[u32]>) -> Result<Self> {
        let matched = images.is_none().then(|| sub.vertices_in(self)).flatten();
        let pair = self.complex()?.relative_to(sub.complex()?, images.or(matched.as_deref()))?;
        Ok(Self { given: Given::Cells(pair), mesh: self.mesh.clone() })
    }

    /// The number of its [groups](Self::groups).
    pub fn degrees(&self) -> Result<usize> {
        match &self.given {
            Given::Cells(complex) => Ok(complex.degrees()?),
            Given::Boundaries(maps) => Ok(maps.len() + usize::from(!maps.is_empty())),
        }
    }

    fn setting(&self, ring: &NamedRing) -> Result<Setting> {
        match &self.given {
            _ if ring.fractions => Err(Error::Fractions),
            Given::Cells(_) => Setting::new(ring.clone()),
            Given::Boundaries(maps) => maps
                .iter()
                .try_fold(Setting::new(ring.clone())?, |all, map| all.common(&map.setting)),
        }
    }

    /// The structure of the group in one `degree`, or in each from 0, as [`Complex::groups`] finds it.
    pub fn groups(
        &self,
        ring: &NamedRing,
        degree: Option<usize>,
        options: Options,
    ) -> Result<Vec<AnyInvariants>> {
        let setting = self.setting(ring)?;
        match (&self.given, degree) {
            (Given::Cells(complex), _) => over!(setting, _ => {
                let groups = complex.groups::<R>(degree, options)?;
                Ok(groups.iter().map(|h| setting.structure(h.free_rank, &h.torsion)).collect())
            }, zn => {
                let groups = complex.groups_modulo(zn.ring(), degree, options)?;
                Ok(groups.iter().map(|h| setting.structure(h.free_rank, &h.torsion)).collect())
            }),
            (Given::Boundaries(maps), None) => {
                let groups = AnyComplex::Boundaries(maps.clone()).homology(ring, options)?;
                Ok(groups.into_iter().map(|group| group.invariants).collect())
            }
            (Given::Boundaries(maps), Some(degree)) => over!(setting, _ => {
                let h = ChainComplex::<R>::new(sparse(maps.clone())?)?.homology_in(degree, options)?;
                Ok(vec![setting.structure(h.free_rank, &h.torsion)])
            }, _ => Ok(vec![self.group(ring, degree, options)?.invariants])),
        }
    }

    /// The group in one `degree`, with its generators.
    pub fn group(&self, ring: &NamedRing, degree: usize, options: Options) -> Result<AnyHomology> {
        let setting = self.setting(ring)?;
        over!(setting, _ => {
            let group = match &self.given {
                Given::Cells(complex) => complex.group::<R>(degree, options),
                Given::Boundaries(maps) => ChainComplex::new(sparse(maps.clone())?)?.group(degree, options),
            };
            Ok(setting.homology(group?, &R::from_integer(0)))
        }, zn => {
            let group = match &self.given {
                Given::Cells(complex) => complex.group_modulo(zn.ring(), degree, options),
                Given::Boundaries(maps) => Homology::of_maps_modulo(zn.ring(), &sparse(maps.clone())?, degree, options),
            };
            Ok(setting.homology(group?, zn.ring().modulus()))
        })
    }
}

impl Setting {
    /// `free` is the order of a free summand.
    fn homology<R: ElementaryDivisorRing>(&self, group: Homology<R>, free: &R) -> AnyHomology
    where
        Entries: From<Operand<R>>,
    {
        let (torsion, rest) =
            group.orders().split_at(group.orders().partition_point(|order| order != free));
        let invariants = self.structure(rest.len(), torsion);
        AnyHomology {
            setting: self.clone(),
            invariants,
            is_shortest: group.is_shortest(),
            typed: Arc::new(group),
        }
    }

    fn chain<R>(&self, chain: Chain<R>) -> AnyChain
    where
        Entries: From<Operand<R>>,
    {
        let (cells, coefficients) = chain.into_iter().unzip();
        (cells, self.row(coefficients))
    }
}

fn entries<R: IntegralDomain>(row: &AnyMatrix) -> Result<Vec<R>> {
    Ok(row.operand::<R>()?.dense(&[])?.entries().to_vec())
}

fn terms<R: IntegralDomain>(cells: Vec<Vec<u32>>, coefficients: &AnyMatrix) -> Result<Chain<R>> {
    let coefficients = entries(coefficients)?;
    match cells.len() == coefficients.len() {
        true => Ok(cells.into_iter().zip(coefficients).collect()),
        false => Err(unsuitable("a chain needs one coefficient for each cell")),
    }
}

impl AnyHomology {
    fn typed<R: Clone + 'static>(&self) -> &Homology<R> {
        self.typed.downcast_ref().expect("the ring tells the type")
    }

    fn element<R: ElementaryDivisorRing>(&self, row: &AnyMatrix) -> Result<edr_fpmod::Element<R>> {
        self.setting.common(&row.setting)?;
        Ok(self.typed::<R>().module().element(entries(row)?)?)
    }

    /// The setting of an operation on this group and the `others`.
    fn beside(&self, others: &[&Self]) -> Result<Setting> {
        let both = |all: Setting, other: &&Self| {
            other.setting.common(&all).and(all.common(&other.setting))
        };
        others.iter().try_fold(self.setting.clone(), both)
    }

    /// Its structure. There is a generator for each torsion factor, and then for each free summand.
    pub fn invariants(&self) -> &AnyInvariants {
        &self.invariants
    }

    /// The sum of the cyclic modules of its generators.
    pub fn module(&self) -> AnyModule {
        carried!(self.setting, self.setting.module(self.typed::<R>().module()))
    }

    /// The number of generators.
    pub fn generator_count(&self) -> usize {
        self.invariants.free_rank() + self.invariants.torsion_runs().1.iter().sum::<usize>()
    }

    /// As [`Homology::is_shortest`].
    pub fn is_shortest(&self) -> bool {
        self.is_shortest
    }

    /// The cycle that stands for generator `k`. Panics if there is no such generator.
    pub fn generator(&self, k: usize) -> Result<AnyChain> {
        over!(self.setting, _ => Ok(self.setting.chain(self.typed::<R>().generator(k)?)))
    }

    /// A cycle in the class `element`.
    pub fn representative(&self, element: &AnyMatrix) -> Result<AnyChain> {
        over!(self.setting, _ => Ok(self.setting.chain(self.typed::<R>().representative(&self.element(element)?)?)))
    }

    /// The class of a cycle.
    pub fn class_of(&self, cells: Vec<Vec<u32>>, coefficients: &AnyMatrix) -> Result<AnyMatrix> {
        let setting = self.setting.common(&coefficients.setting)?;
        over!(setting, _ => {
            let class = self.typed::<R>().class_of(&terms(cells, coefficients)?)?;
            Ok(setting.row(class.coefficients().to_vec()))
        })
    }

    /// A chain that a cycle is the boundary of, if there is one.
    pub fn bounding_chain(
        &self,
        cells: Vec<Vec<u32>>,
        coefficients: &AnyMatrix,
    ) -> Result<Option<AnyChain>> {
        let setting = self.setting.common(&coefficients.setting)?;
        over!(setting, _ => {
            let chain = self.typed::<R>().bounding_chain(&terms(cells, coefficients)?)?;
            Ok(chain.map(|chain| setting.chain(chain)))
        })
    }

    /// The matrix of the [induced](Homology::induced) morphism, with a row for each generator.
    pub fn induced(&self, target: &Self, images: Option<&[u32]>) -> Result<AnyMatrix> {
        let setting = self.beside(&[target])?;
        over!(setting, _ => Ok(setting.matrix(self.typed::<R>().induced(target.typed(), images)?.matrix().clone())))
    }

    /// The matrix of the [connecting](Homology::connecting) morphism, likewise.
    pub fn connecting(&self, target: &Self, images: Option<&[u32]>) -> Result<AnyMatrix> {
        let setting = self.beside(&[target])?;
        over!(setting, _ => Ok(setting.matrix(self.typed::<R>().connecting(target.typed(), images)?.matrix().clone())))
    }

    /// The class here of the [product](Homology::cup) of an element of `left` and one of `right`.
    pub fn cup(
        &self,
        (left, a): (&Self, &AnyMatrix),
        (right, b): (&Self, &AnyMatrix),
    ) -> Result<AnyMatrix> {
        let setting = self.beside(&[left, right])?;
        over!(setting, _ => {
            let (a, b) = (left.element(a)?, right.element(b)?);
            let product = self.typed::<R>().cup((left.typed(), &a), (right.typed(), &b))?;
            Ok(setting.row(product.coefficients().to_vec()))
        })
    }

    /// The sparse matrix of the [products](Homology::products) of all their generators.
    pub fn products(&self, left: &Self, right: &Self) -> Result<AnyMatrix> {
        let setting = self.beside(&[left, right])?;
        over!(setting, _ => Ok(setting.matrix(self.typed::<R>().products(left.typed(), right.typed())?)))
    }

    /// Writes the generators, of degree 1, as polylines in OBJ on the vertices of their `mesh`.
    pub fn write_polylines(
        &self,
        mesh: &MeshFile,
        path: &std::path::Path,
    ) -> Result<(), super::ReadError> {
        let edges = |k| {
            let edge = |cell: Vec<u32>| {
                cell.try_into().map_err(|_| unsuitable("only cycles of degree 1 are polylines"))
            };
            self.generator(k)?.0.into_iter().map(edge).collect()
        };
        let cycles = (0..self.generator_count()).map(edges).collect::<Result<Vec<_>>>()?;
        Ok(edr_io::write_atomically(path, |out| mesh.write_polylines(out, &cycles))?)
    }
}

impl AnyMatrix {
    /// The matrix of an [intersection form](Complex::intersection_form), over Z.
    pub fn of_form(form: &edr_homology::IntersectionForm) -> Result<Self> {
        Ok(Setting::new(crate::Ring::Z.into())?.matrix(form.matrix.clone()))
    }
}
