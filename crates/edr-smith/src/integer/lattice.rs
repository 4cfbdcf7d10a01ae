//! The lattice spanned by the rows of a matrix (or, on the right side, by its columns), and small
//! ways to write its vectors in them.
//!
//! On the columns of a maximal minor B the matrix is `[B; D]`. A vector t is `x·B + w·D` exactly
//! when `t − w·D` pairs to an integer with every y that makes `B·y` integral. These are a few
//! congruences on w. Their reduced solution is no larger than det B, and far smaller if D has
//! many rows. Then x is one exact solve.

use edr_matrix::modular::{MaximalMinor, Side};
use edr_matrix::{BigInt, Matrix, Result};
use edr_ring::{DvdRing, One};

use super::congruences::Congruences;
use super::residues::part_of;
use super::short_basis::ShortBasis;
use super::solutions::solutions;
use super::subgroup::Subgroup;

/// So few rows of D are cheaper to solve for than the generators of a group.
const FEW_OTHERS: usize = 3;

pub(super) struct Lattice<'a> {
    minor: &'a MaximalMinor<'a>,
    side: Side,
    /// D.
    others: Matrix<BigInt>,
    congruences: Congruences,
}

impl<'a> Lattice<'a> {
    /// The lattice and its dual modulo the integers: the y with `B·y` and `D·y` integral. Both
    /// take account only of the primes of `part`, a part of det B coprime to the rest.
    pub(super) fn with_dual(
        minor: &'a MaximalMinor,
        side: Side,
        part: &BigInt,
    ) -> Result<(Self, Subgroup)> {
        let (r, others) = (minor.rank(), minor.vectors(side, minor.others(side)));
        let group = Subgroup::sum(r, solutions(minor, side.opposite(), part)?);
        let y = group.numerators();
        let mut graph =
            Subgroup::new(&y.hstack(&y.try_mul(&others.transpose())?)?, group.modulus().clone());
        let congruences = Congruences::take(&mut graph, r..r + others.nrows())?;
        let dual = Subgroup::new(&graph.numerators().block(.., ..r), graph.modulus().clone());
        Ok((Self { minor, side, others, congruences }, dual))
    }

    /// The lattice alone, at the primes of `part()`. Those that are not in the denominator of
    /// `D·B⁻¹` put no condition on w.
    pub(super) fn new(
        minor: &'a MaximalMinor,
        side: Side,
        part: impl FnOnce() -> Result<BigInt>,
    ) -> Result<Self> {
        let others = minor.others(side);
        let few =
            (others.len() <= FEW_OTHERS).then(|| minor.solve(side, &minor.vectors(side, others)));
        let part = match few.transpose()? {
            Some((_, denominator)) if denominator.is_one() => denominator,
            Some((_, denominator)) => part_of(&part()?, &denominator),
            None => part()?,
        };
        Ok(Self::with_dual(minor, side, &part)?.0)
    }

    /// Rows outside B that, with those of B, span the lattice.
    pub(super) fn spanning_others(&self) -> Matrix<BigInt> {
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
    /// If the columns of U over D are `[W; K]`, then `[0; I] = U⁻¹·[W; K]` gives the other columns.
    pub(super) fn transforms(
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
            Ok(self.complete(&targets, w.vstack(&k)?)?.expect("the basis is in the lattice"))
        });
        Ok([transform.transpose()?, inverse.transpose()?])
    }

    fn coefficients(
        &self,
        targets: &Matrix<BigInt>,
        short: &ShortBasis,
    ) -> Result<Option<Matrix<BigInt>>> {
        let w = self.congruences.solve(&targets.try_mul(&self.congruences.elements())?);
        w.map(|w| short.shorten(w)).transpose()
    }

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
pub(super) fn interleave(
    minor: &MaximalMinor,
    side: Side,
    inside: Matrix<BigInt>,
    outside: Matrix<BigInt>,
) -> Matrix<BigInt> {
    if outside.ncols() == 0 {
        return inside;
    }
    let mut whole = Matrix::zeros(inside.nrows(), inside.ncols() + outside.ncols());
    for (part, places) in [(inside, minor.pivots(side)), (outside, minor.others(side))] {
        for (at, x) in part.into_entries().into_iter().enumerate() {
            whole[(at / places.len(), places[at % places.len()])] = x;
        }
    }
    whole
}

/// The integer vectors in the row space of the matrix that are these on the columns of B.
pub(super) fn on_all_columns(
    minor: &MaximalMinor,
    vectors: Matrix<BigInt>,
) -> Result<Matrix<BigInt>> {
    let (x, denominator) =
        minor.solve(Side::Right, &minor.vectors(Side::Right, minor.others(Side::Right)))?;
    let outside = vectors.try_mul(&x.transpose())?.map(|x| x.divide_exactly(&denominator));
    Ok(interleave(minor, Side::Right, vectors, outside))
}

/// An X with `X·matrix = target`, if there is one.
pub(super) fn solve_left(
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
