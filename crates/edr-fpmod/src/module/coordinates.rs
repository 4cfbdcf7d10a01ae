//! A module as a sum of cyclic modules, where every question about elements is a small one.
//!
//! If `P·M·Q = D`, then Q takes generators to *coordinates* in the summands `R/dᵢ` and Q⁻¹ takes
//! them back; summands with a unit dᵢ are dropped. P is never needed. How the two maps are held is
//! the module's [`Method`].

use std::sync::OnceLock;

use edr_matrix::{BigInt, Narrow, SparseMatrix, Widen};
use edr_smith::sparse::{SparseCokernel, SparseSmithExt, is_eliminated};
use edr_smith::{Cokernel, ElementaryDivisorRing, SmithExt, Transforms};

use super::{Module, Origin, Presentation, cached};
use crate::error::check_size;
use crate::rows::{self, Rows};
use crate::{Error, Invariants, Result};

pub(super) struct Diagonalisation<R> {
    method: OnceLock<Method<R>>,
    /// The order of each summand, 0 for a free one.
    orders: OnceLock<Vec<R>>,
    /// The columns of Q for the summands.
    projection: OnceLock<Rows<R>>,
    /// The rows of Q⁻¹ for the summands.
    section: OnceLock<Rows<R>>,
}

enum Method<R> {
    /// The relations are D already.
    Diagonal,
    /// The projection and the section are written out, by the dense engine or by that of Z/n.
    Matrices,
    /// Q and Q⁻¹ stay a list of eliminations.
    Eliminated(SparseCokernel<R>),
    /// A quotient: first the summands of its parent, and then those of their `cosets`.
    Through { parent: Module<R>, cosets: Module<R> },
}

impl<R> Default for Diagonalisation<R> {
    fn default() -> Self {
        let (method, orders, projection, section) = Default::default();
        Self { method, orders, projection, section }
    }
}

impl<R: ElementaryDivisorRing> Module<R> {
    /// A generator of each cyclic summand of its [invariants](Self::invariants), one a row: the
    /// torsion first, then the free ones.
    ///
    /// ```
    /// use edr_fpmod::{Matrix, Module};
    ///
    /// let group = Module::<i64>::new(Matrix::from([[2, 4], [0, 6]]));
    /// let generators = group.summand_generators()?.to_dense();
    /// assert_eq!(group.element(generators.row(1).to_vec())?.annihilator()?, 6);
    /// # Ok::<(), edr_fpmod::Error>(())
    /// ```
    pub fn summand_generators(&self) -> Result<SparseMatrix<R>> {
        Ok(match self.method()? {
            Method::Matrices => self.section_matrix()?.clone(),
            _ => self.combinations(&Rows::identity(self.summand_orders()?.len())?)?,
        })
    }

    /// The [coordinates](crate::Element::coordinates) of the element in each row of `rows`.
    ///
    /// # Errors
    /// [`Error::Length`] unless there is a column for each generator.
    #[inline(never)]
    pub fn coordinates(&self, rows: &SparseMatrix<R>) -> Result<SparseMatrix<R>> {
        self.require_length(rows.ncols())?;
        Ok(match self.method()? {
            Method::Diagonal => rows::residues(rows, self.summand_orders()?)?,
            Method::Matrices => {
                let projection = self.projection_matrix()?;
                rows::residues_of_product(rows, projection, self.summand_orders()?)?
            }
            Method::Eliminated(cokernel) => cokernel.coordinates(rows)?,
            Method::Through { parent, cosets } => cosets.coordinates(&parent.split(rows)?)?,
        })
    }

    /// The elements with these coordinates, one a row: `coordinates` times the
    /// [`summand_generators`](Self::summand_generators).
    ///
    /// # Errors
    /// [`Error::Coordinates`] unless there is a column for each summand.
    #[inline(never)]
    pub fn combinations(&self, coordinates: &SparseMatrix<R>) -> Result<SparseMatrix<R>> {
        let combined = |section: Option<&Rows<R>>| {
            let (expected, found) = (self.summand_orders()?.len(), coordinates.ncols());
            if expected != found {
                return Err(Error::Coordinates { expected, found });
            }
            Ok(match (self.method()?, section) {
                (_, Some(section)) => rows::product(coordinates, section)?,
                (Method::Eliminated(cokernel), _) => cokernel.combinations(coordinates)?,
                (Method::Through { parent, cosets }, _) => {
                    parent.join(&cosets.combinations(coordinates)?)?
                }
                _ => coordinates.clone(),
            })
        };
        // The section comes first, as it brings the orders with it.
        let has_section = matches!(self.method()?, Method::Matrices);
        combined(has_section.then(|| self.section_matrix()).transpose()?)
    }

    /// The order of each summand of the invariants, 0 for a free one.
    pub(crate) fn summand_orders(&self) -> Result<&[R]> {
        let orders = || {
            match self.method()? {
                Method::Matrices => _ = self.projection_matrix()?,
                Method::Through { cosets, .. } => return Ok(cosets.summand_orders()?.to_vec()),
                _ => {}
            }
            Ok(self.invariants()?.orders())
        };
        cached(&self.0.diagonalisation.orders, orders).map(Vec::as_slice)
    }

    /// Whether coordinates need no new Smith form.
    pub(super) fn is_decomposed(&self) -> bool {
        self.presentation().orders().is_some() || self.0.diagonalisation.orders.get().is_some()
    }

    /// For a quotient, the small module that it is isomorphic to, if that is at hand.
    pub(super) fn known_cosets(&self) -> Result<Option<&Self>> {
        let is_cheap = matches!(&self.0.origin, Origin::Quotient(root, _) if root.is_decomposed());
        Ok(match is_cheap.then(|| self.method()).transpose()? {
            Some(Method::Through { cosets, .. }) => Some(cosets),
            _ => None,
        })
    }

    /// For a module that was [given](Origin::Given), the choice depends on the entries alone, so that
    /// equal modules have equal coordinates.
    fn method(&self) -> Result<&Method<R>> {
        cached(&self.0.diagonalisation.method, || {
            let presentation = self.presentation();
            if let Some(torsion) = presentation.normal_diagonal() {
                self.set_torsion(presentation.generator_count() - torsion.len(), torsion);
                return Ok(Method::Diagonal);
            }
            Ok(match &self.0.origin {
                Origin::Quotient(parent, rows) => {
                    Method::Through { parent: parent.clone(), cosets: parent.cosets(rows)? }
                }
                Origin::Given
                    if is_eliminated(presentation.shape(), presentation.triplets().count()) =>
                {
                    let cokernel = presentation.to_sparse()?.cokernel()?;
                    self.set_torsion(cokernel.free_rank(), cokernel.torsion().to_vec());
                    Method::Eliminated(cokernel)
                }
                _ => Method::Matrices,
            })
        })
    }

    fn set_torsion(&self, free_rank: usize, torsion: Vec<R>) {
        let generators = free_rank + torsion.len();
        self.0.invariants.get_or_init(|| Invariants::of_presentation(generators, torsion));
    }

    fn projection_matrix(&self) -> Result<&Rows<R>> {
        self.diagonalised(&self.0.diagonalisation.projection, Transforms::Q)
    }

    fn section_matrix(&self) -> Result<&Rows<R>> {
        self.diagonalised(&self.0.diagonalisation.section, Transforms::Q | Transforms::Q_INVERSE)
    }

    /// The content of a slot that a Smith form with the `wanted` transforms fills.
    fn diagonalised<'a>(
        &self,
        slot: &'a OnceLock<Rows<R>>,
        wanted: Transforms,
    ) -> Result<&'a Rows<R>> {
        if let Some(known) = slot.get() {
            return Ok(known);
        }
        let (n, slots) = (self.generator_count(), &self.0.diagonalisation);
        if let Some(ring) = self.modulus() {
            let relations = self.presentation().to_sparse()?;
            let (orders, projection, section) = ring.summands(&*relations.wide())?;
            let (projection, section) = (projection.narrowed()?, section.narrowed()?);
            self.set_torsion(0, orders.narrowed()?);
            _ = (slots.projection.set(projection), slots.section.set(section));
        } else {
            if !matches!(self.presentation(), Presentation::Dense(m) if m.nrows() >= n) {
                // The relations and the transforms are each held twice, and integers are widened.
                match R::INTEGERS {
                    Some(_) => check_size::<[BigInt; 4]>(n, n)?,
                    None => check_size::<[R; 4]>(n, n)?,
                }
            }
            let smith = self.relations()?.smith_with(wanted)?;
            let factors = || smith.invariant_factors().to_vec();
            self.0.invariants.get_or_init(|| Invariants::of_presentation(n, factors()));
            let Cokernel { projection, .. } = smith.cokernel()?;
            _ = slots.projection.set(Rows::from_dense(&projection)?);
            if wanted.contains(Transforms::Q_INVERSE) {
                let section = smith.q_inverse()?.block(n - projection.ncols().., ..);
                _ = slots.section.set(Rows::from_dense(&section)?);
            }
        }
        Ok(slot.get().expect("the transforms asked for fill the slot"))
    }
}
