//! The lattice L spanned by the rows of a matrix (or, on the right side, by its columns), and small
//! ways to write its vectors in them.
//!
//! On the columns of a maximal minor B the matrix is `[B; D]`. Let G be the finite group of the
//! rational columns y with `B·y` integral, modulo the integral ones; the columns of B⁻¹ generate
//! it. For an integer vector t:
//!
//! 1. `t = x·B + w·D` has an integer solution x exactly when `(t − w·D)·B⁻¹` is integral, that is,
//!    when `t·y ≡ w·(D·y) (mod 1)` for every y in G.
//! 2. So take the group of the pairs `(y, D·y)`, and split off the coordinates of `D·y`. Each split
//!    is one of the [`Congruences`] on w. Their reduced solution is no larger than det B, and far
//!    smaller if D has many rows.
//! 3. What is left are the y with `D·y` integral too: the dual of L, modulo the integers. They put
//!    no condition on w, only on t, and `t·y` is integral for all of them exactly when t is in L.
//!
//! Then x is one exact solve, which also decides the condition of 3. G is the direct sum of its
//! primary components, so all this can be done for some primes alone; they are given by a unitary
//! divisor of det B.

pub(super) mod congruences;
pub(super) mod hermite;
pub(super) mod kernel;
pub(super) mod lll;
pub(super) mod massager;
pub(super) mod saturation;
mod short_basis;

use congruences::Congruences;
use edr_kernels::integer::unfactored::unitary_divisor;
use edr_kernels::{parameters, threads};
use edr_matrix::modular::{MaximalMinor, Side};
use edr_matrix::{BigInt, Matrix, Result};
use edr_ring::{DvdRing, One};
use short_basis::ShortBasis;

use super::group::random_solutions::solutions;
use super::group::subgroup::Subgroup;

pub(crate) struct Lattice<'a> {
    minor: &'a MaximalMinor<'a>,
    side: Side,
    /// D.
    others: Matrix<BigInt>,
    congruences: Congruences,
}

impl<'a> Lattice<'a> {
    /// The lattice and its dual modulo the integers, at the primes of `unitary`.
    pub(crate) fn with_dual(
        minor: &'a MaximalMinor,
        side: Side,
        unitary: &BigInt,
    ) -> Result<(Self, Subgroup)> {
        let (r, others) = (minor.rank(), minor.vectors(side, minor.others(side)));
        let group = Subgroup::sum(r, solutions(minor, side.opposite(), unitary)?);
        let y = group.numerators();
        let mut graph =
            Subgroup::new(&y.hstack(&y.try_mul(&others.transpose())?)?, group.modulus().clone());
        let congruences = Congruences::take(&mut graph, r..r + others.nrows())?;
        let dual = Subgroup::new(&graph.numerators().block(.., ..r), graph.modulus().clone());
        debug_assert!(graph.numerators().block(.., r..).is_zero(), "D·y is integral on the dual");
        Ok((Self { minor, side, others, congruences }, dual))
    }

    /// The lattice alone, at the primes of `unitary()`. Those that are not in the denominator of
    /// `D·B⁻¹` put no condition on w.
    pub(crate) fn new(
        minor: &'a MaximalMinor,
        side: Side,
        unitary: impl FnOnce() -> Result<BigInt>,
    ) -> Result<Self> {
        let others = minor.others(side);
        let few = (others.len() <= parameters().few_others)
            .then(|| minor.solve(side, &minor.vectors(side, others)));
        let unitary = match few.transpose()? {
            Some((_, denominator)) if denominator.is_one() => denominator,
            Some((_, denominator)) => unitary_divisor(&unitary()?, &denominator),
            None => unitary()?,
        };
        Ok(Self::with_dual(minor, side, &unitary)?.0)
    }

    /// Rows outside B that, with those of B, span the lattice.
    pub(crate) fn spanning_others(&self) -> Matrix<BigInt> {
        self.others.select_rows(&self.congruences.coordinates())
    }

    /// The X with `X·[B; D] = targets` and a reduced part over D, if there is one. Its columns are
    /// in the order of the rows of the matrix.
    fn express(&self, targets: &Matrix<BigInt>) -> Result<Option<Matrix<BigInt>>> {
        let w = self.coefficients(targets, &ShortBasis::new(&self.congruences)?)?;
        w.map_or(Ok(None), |w| self.complete(targets, w))
    }

    /// A unimodular U with `U·[B; D] = [basis; 0]` if it is `wanted`, for a basis of the lattice;
    /// and U⁻¹, given its first r columns: the `coordinates` of the rows of the matrix in `basis`.
    ///
    /// The columns of U over D are `[W; K]`, where W solves the congruences for `basis` and K is a
    /// basis of their solutions for t = 0. So the last rows of U are a basis of the kernel and the
    /// first go to a basis of the image, which makes U unimodular. With `U⁻¹ = [C C′]`, the identity
    /// `U⁻¹·[W; K] = [0; I]` gives `C′·K = [0; I] − C·W`.
    pub(crate) fn transforms(
        &self,
        basis: &Matrix<BigInt>,
        wanted: bool,
        coordinates: Option<Matrix<BigInt>>,
    ) -> Result<[Option<Matrix<BigInt>>; 2]> {
        let short = ShortBasis::new(&self.congruences)?;
        let w = self.coefficients(basis, &short)?.expect("the basis is in the lattice");
        let k = short.basis(&self.congruences)?;
        let inverse = coordinates.map(|coordinates| {
            let mut rest = -coordinates.try_mul(&w)?;
            self.minor.others(self.side).iter().enumerate().for_each(|(j, &i)| rest[(i, j)] += 1);
            coordinates.hstack(&short.coordinates(rest, &k)?)
        });
        let transform = wanted.then(|| {
            let targets = basis.vstack(&Matrix::zeros(k.nrows(), basis.ncols()))?;
            Ok(self.complete(&targets, w.above(k))?.expect("the basis is in the lattice"))
        });
        Ok([transform.transpose()?, inverse.transpose()?])
    }

    /// For each target, a short w that solves the congruences, if there is one.
    fn coefficients(
        &self,
        targets: &Matrix<BigInt>,
        short: &ShortBasis,
    ) -> Result<Option<Matrix<BigInt>>> {
        let w = self.congruences.solve(&targets.try_mul(&self.congruences.elements())?);
        w.map(|w| short.shorten(w)).transpose()
    }

    /// For each target and its w, the whole vector `(x, w)`, if x is integral.
    fn complete(
        &self,
        targets: &Matrix<BigInt>,
        w: Matrix<BigInt>,
    ) -> Result<Option<Matrix<BigInt>>> {
        let rest = targets.try_sub(&w.try_mul(&self.others)?)?;
        Ok(self
            .minor
            .solve_integral(self.side, &rest)?
            .map(|x| interleave(self.minor, self.side, x, w)))
    }
}

/// The matrix with the columns of `inside` at the pivots of this side, and those of `outside` at
/// the other places.
pub(crate) fn interleave(
    minor: &MaximalMinor,
    side: Side,
    inside: Matrix<BigInt>,
    outside: Matrix<BigInt>,
) -> Matrix<BigInt> {
    if outside.ncols() == 0 {
        return inside;
    }
    let (height, width) = (inside.nrows(), inside.ncols() + outside.ncols());
    let mut is_inside = vec![false; width];
    minor.pivots(side).iter().for_each(|&j| is_inside[j] = true);
    let mut parts = [outside, inside].map(|part| part.into_entries().into_iter());
    Matrix::from_fn(height, width, |_, j| {
        parts[usize::from(is_inside[j])].next().expect("the places ascend, and all are filled")
    })
}

/// The integer vectors in the row space of the matrix that are these on the columns of B.
pub(crate) fn on_all_columns(
    minor: &MaximalMinor,
    vectors: Matrix<BigInt>,
) -> Result<Matrix<BigInt>> {
    // The rest is `vectors·B⁻¹·C`. Solve for the rows or for the columns, whichever are fewer.
    let others = minor.vectors(Side::Right, minor.others(Side::Right));
    let (mut outside, denominator) = if vectors.nrows() < others.nrows() {
        let (x, denominator) = minor.solve(Side::Left, &vectors)?;
        (x.try_mul(&others.transpose())?, denominator)
    } else {
        let (x, denominator) = minor.solve(Side::Right, &others)?;
        (vectors.try_mul(&x.transpose())?, denominator)
    };
    if !denominator.is_one() {
        let work = outside.entries().len() * (32 + (denominator.bits() as usize / 32).pow(2));
        threads::for_chunks(outside.entries_mut(), others.nrows(), work, |_, row| {
            row.iter_mut().for_each(|x| *x = x.divide_exactly(&denominator))
        });
    }
    Ok(interleave(minor, Side::Right, vectors, outside))
}

/// An X with `X·matrix = target`, if there is one.
pub(crate) fn solve_left(
    matrix: &Matrix<BigInt>,
    target: &Matrix<BigInt>,
) -> Result<Option<Matrix<BigInt>>> {
    let minor = MaximalMinor::new(matrix)?;
    let lattice = Lattice::new(&minor, Side::Left, || Ok(minor.determinant()?.canonical()))?;
    let Some(x) = lattice.express(&target.select_columns(minor.pivots(Side::Right)))? else {
        return Ok(None);
    };
    let others = minor.others(Side::Right);
    Ok((x.try_mul(&matrix.select_columns(others))? == target.select_columns(others)).then_some(x))
}
