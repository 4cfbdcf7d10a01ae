//! What each ring can do. The routes of edr-smith choose the engines.

use edr_fpmod::Module;
use edr_fpmod::similarity::{bases, conjugator};
use edr_matrix::{Matrix, Stored, View, modular};
use edr_ring::{EuclideanDomain, Field, Kaplansky, Notation, Pid};

use edr_smith::{ElementaryDivisorRing, SmithForm, Transforms, route};

use crate::diagonalization::Diagonalization;
use crate::erased::{Algebraic, Erased, concrete, erased};
use crate::error::{Error, Result};
use crate::frobenius::FrobeniusForm;
use crate::operand::Operand;
use crate::ring::{Class, Ring};

/// What the element type of every [`Ring`] has.
pub trait Element: Notation + ElementaryDivisorRing + Kaplansky {}

impl<R: Notation + ElementaryDivisorRing + Kaplansky> Element for R {}

/// An algorithm for the Smith form.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// The ring's fastest engine.
    #[default]
    Auto,
    /// [`edr_smith::euclidean`].
    Euclidean,
    /// [`edr_smith::pid`].
    Pid,
    /// [`edr_smith::kaplansky`].
    Kaplansky,
}

/// The side of M on which the unknown stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// `x·M`.
    Left,
    /// `M·x`.
    Right,
}

impl Side {
    /// Whether a right-hand side of shape `b` is a vector that must be transposed to go with an M
    /// of shape `m`: a column where this side needs a row, or the reverse.
    pub fn transposes_vector(self, m: (usize, usize), b: (usize, usize)) -> bool {
        match self {
            Self::Left => m.1 != 1 && b == (m.1, 1),
            Self::Right => m.0 != 1 && b == (1, m.0),
        }
    }

    pub(crate) fn of_routes(self) -> modular::Side {
        if self == Self::Left { modular::Side::Left } else { modular::Side::Right }
    }
}

type Engine<T> = edr_matrix::Result<T>;
type Smith<R> = fn(&Matrix<R>, Transforms) -> Engine<SmithForm<R>>;
type Hermite<R> = fn(View<'_, R>, bool) -> Engine<(Stored<R>, Option<Stored<R>>)>;
type Frobenius<R> = fn(&Matrix<R>, bool) -> Engine<FrobeniusForm<R>>;
type Conjugator<R> = fn(&Matrix<R>, &Matrix<R>) -> Engine<Option<Matrix<R>>>;

/// The operations of one [`Ring`], whose elements are `R`. Vectors are rows. The matrices in a
/// result are sparse if M is, and the engine chosen can keep them so.
///
/// Besides the errors of the engines, an operation that the ring lacks gives
/// [`Error::Unsupported`], so generic code needs no bound but [`Element`].
#[derive(Debug)]
pub struct Algebra<R: Element> {
    ring: Ring,
    pid: Option<Smith<R>>,
    euclidean: Option<Smith<R>>,
    hermite: Option<Hermite<R>>,
    similarity: Option<(Frobenius<R>, Conjugator<R>)>,
}

/// One constructor for each [`Class`]. An element type may stand for rings of a wider class too.
impl<R: Element> Algebra<R> {
    pub(crate) fn new(ring: &Ring) -> Self {
        Self { ring: ring.clone(), pid: None, euclidean: None, hermite: None, similarity: None }
    }

    pub(crate) fn pid(ring: &Ring) -> Self
    where
        R: Pid,
    {
        let hermite = Some(route::hermite_in_pid as Hermite<R>);
        Self { pid: Some(edr_smith::pid::smith), hermite, ..Self::new(ring) }
    }

    pub(crate) fn euclidean(ring: &Ring) -> Self
    where
        R: EuclideanDomain,
    {
        if ring.class() < Class::Euclidean {
            return Self::pid(ring);
        }
        Self {
            euclidean: Some(edr_smith::euclidean::smith),
            hermite: Some(route::hermite),
            ..Self::pid(ring)
        }
    }

    pub(crate) fn field(ring: &Ring) -> Self
    where
        R: Field + EuclideanDomain,
    {
        let similarity = Some((FrobeniusForm::new as Frobenius<R>, conjugator as Conjugator<R>));
        Self { similarity, ..Self::euclidean(ring) }
    }

    fn needs<T>(&self, engine: Option<T>, operation: &'static str, needs: Class) -> Result<T> {
        let engine = engine.filter(|_| self.class() >= needs);
        engine.ok_or_else(|| Error::Unsupported { operation, needs, ring: self.ring.clone() })
    }
}

impl Algebra<Erased> {
    /// Inline, so that it is compiled only with a task.
    #[inline]
    pub(crate) fn erased(ring: &Ring) -> Self {
        let conjugator: Conjugator<Erased> = |a, b| {
            let Some([a, b]) = bases::<Algebraic>(&concrete(a)?, &concrete(b)?)? else {
                return Ok(None);
            };
            Ok(Algebraic::solve_right(&b, &a)?.map(erased))
        };
        Self {
            similarity: Some((FrobeniusForm::of_extension, conjugator)),
            ..Self::euclidean(ring)
        }
    }
}

impl<R: Element> Algebra<R> {
    /// The ring.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The narrowest class that the ring is in.
    pub fn class(&self) -> Class {
        self.ring.class()
    }

    /// The nonzero diagonal entries of the Smith form.
    pub fn invariant_factors(&self, m: &Operand<R>) -> Result<Vec<R>> {
        Ok(route::factors(m.view())?)
    }

    /// The Smith form, with those of P, Q and their inverses that are `wanted`.
    pub fn smith(
        &self,
        m: &Operand<R>,
        algorithm: Algorithm,
        wanted: Transforms,
    ) -> Result<Diagonalization<R>> {
        let smith = match algorithm {
            Algorithm::Auto => {
                let route::Form { invariant_factors, transforms } = route::smith(m.view(), wanted)?;
                let store = |t| match m {
                    Operand::Sparse(_) => m.like(t),
                    Operand::Dense(_) => Ok(Operand::of(t)),
                };
                let [p, q, p_inverse, q_inverse] = transforms.map(|t| t.map(store).transpose());
                return Ok(Diagonalization::new(
                    invariant_factors,
                    [p?, q?, p_inverse?, q_inverse?],
                ));
            }
            Algorithm::Kaplansky => edr_smith::kaplansky::smith,
            Algorithm::Pid => self.needs(self.pid, "the `pid` algorithm", Class::Pid)?,
            Algorithm::Euclidean => {
                self.needs(self.euclidean, "the `euclidean` algorithm", Class::Euclidean)?
            }
        };
        let (rows, cols) = m.shape();
        let square = |one, side| if wanted.contains(one) { (side, side) } else { (0, 0) };
        let m = m.dense(&[
            square(Transforms::P, rows),
            square(Transforms::Q, cols),
            square(Transforms::P_INVERSE, rows),
            square(Transforms::Q_INVERSE, cols),
        ])?;
        let form = smith(&m, wanted)?;
        let transforms = [form.p, form.q, form.p_inverse, form.q_inverse];
        Ok(Diagonalization::new(form.invariant_factors, transforms))
    }

    /// The row Hermite form H, and if `transform` is set, an invertible U with `U·M = H`.
    pub fn hermite(
        &self,
        m: &Operand<R>,
        transform: bool,
    ) -> Result<(Operand<R>, Option<Operand<R>>)> {
        let hermite = self.needs(self.hermite, "the Hermite form", Class::Pid)?;
        let (h, u) = hermite(m.view(), transform)?;
        Ok((m.like(h)?, u.map(|u| m.like(u)).transpose()?))
    }

    /// The Hermite form with U on this `side`: the row form `U·M`, or the column form `M·U`, which is
    /// the transpose of the row form of Mᵀ.
    pub fn hermite_on(
        &self,
        m: &Operand<R>,
        side: Side,
        transform: bool,
    ) -> Result<(Operand<R>, Option<Operand<R>>)> {
        if side == Side::Left {
            return self.hermite(m, transform);
        }
        let (h, u) = self.hermite(&m.transpose(), transform)?;
        Ok((h.transpose(), u.map(|u| u.transpose())))
    }

    /// A basis, one vector a row, of the vectors that have a nonzero multiple in the row space.
    pub fn saturation(&self, m: &Operand<R>) -> Result<Operand<R>> {
        Ok(m.like(route::saturation(m.view())?)?)
    }

    /// The rank.
    pub fn rank(&self, m: &Operand<R>) -> Result<usize> {
        Ok(route::rank(m.view())?)
    }

    /// The determinant.
    pub fn determinant(&self, m: &Operand<R>) -> Result<R> {
        Ok(route::determinant(m.view())?)
    }

    /// A basis, one vector a row, of the solutions of `x·M = 0` or of `M·x = 0`.
    pub fn kernel(&self, m: &Operand<R>, side: Side) -> Result<Operand<R>> {
        Ok(m.like(route::kernel(m.view(), side.of_routes())?)?)
    }

    /// An X with `X·M = B` or with `M·X = B`, if there is one.
    pub fn solve(&self, m: &Operand<R>, b: &Operand<R>, side: Side) -> Result<Option<Operand<R>>> {
        Ok(route::solve(m.view(), b.view(), side.of_routes())?.map(|x| m.like(x)).transpose()?)
    }

    /// The module whose relations are the rows.
    pub fn module(&self, relations: Operand<R>) -> Module<R> {
        match relations {
            Operand::Dense(m) => Module::new(m),
            Operand::Sparse(m) => Module::from_sparse(m),
        }
    }

    /// The Frobenius form, with its basis if `basis` is set.
    pub fn frobenius(&self, a: &Operand<R>, basis: bool) -> Result<FrobeniusForm<R>> {
        let (frobenius, _) = self.needs(self.similarity, "the Frobenius form", Class::Field)?;
        Ok(frobenius(&*a.dense(&[a.shape()])?, basis)?)
    }

    /// An invertible S with `S·A = B·S`, if there is one.
    pub fn conjugator(&self, a: &Operand<R>, b: &Operand<R>) -> Result<Option<Matrix<R>>> {
        let (_, conjugator) = self.needs(self.similarity, "similarity", Class::Field)?;
        Ok(conjugator(&*a.dense(&[b.shape()])?, &*b.dense(&[])?)?)
    }
}
