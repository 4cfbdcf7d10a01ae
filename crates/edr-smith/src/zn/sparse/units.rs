//! Markowitz's elimination takes the entries that are units, and leaves [the rest](super::rest), S.
//!
//! With `M = Σ dₖ·lₖᵀ·uₖ + S`, a solution of `M·x = b` is one of `S·x = b − Σ zₖ·lₖᵀ`, where the zₖ
//! clear b in the rows of the pivots, completed by `uₖ·x = zₖ/dₖ`. So M has the kernel and the
//! cokernel of S, and of the zero columns beside it.

use edr_kernels::lu::UnitPivots;
use edr_kernels::rows::Rows;
use edr_matrix::{BigInt, Result, memory, progress};
use edr_ring::{BezoutDomain, DvdRing, One};

use super::accumulator::{Accumulator, Line};
use super::{Sparse, rest};
use crate::zn::storage::{Outcome, Stored, View};
use crate::zn::{Summands, Wanted};

fn to_sparse(rows: &Rows<BigInt>) -> Result<Sparse> {
    let entries = rows.triplets().map(|(i, j, x)| (i, j, x.clone()));
    Sparse::from_triplets(rows.nrows(), rows.ncols, entries)
}

pub(super) struct Elimination<'a> {
    n: &'a BigInt,
    matrix: View<'a>,
    units: UnitPivots,
    /// S.
    rest: Sparse,
}

impl<'a> Elimination<'a> {
    /// Only the determinant can do without the `triangles`.
    pub(super) fn new(n: &'a BigInt, matrix: View<'a>, triangles: bool) -> Result<Self> {
        let (m, cols) = matrix.shape();
        memory::require(memory::array::<[u64; 16]>(m.saturating_add(cols), 1))?;
        let rows = matrix.map(BigInt::clone)?.to_rows(BigInt::clone);
        let units = UnitPivots::new(&rows, n, triangles)?;
        Ok(Self { n, matrix, rest: to_sparse(&units.rest)?, units })
    }

    /// Of a square matrix.
    pub(super) fn determinant(&self) -> Result<BigInt> {
        let side = self.matrix.shape().0 - self.units.diagonal.len();
        if self.rest.shape() != (side, side) {
            return Ok(BigInt::ZERO);
        }
        let rest = rest::determinant(self.n, &self.rest)?;
        let product = self.units.diagonal.iter().fold(rest, |product, d| product * d % self.n);
        Ok(if self.units.is_odd() { -product } else { product }.residue(self.n))
    }

    pub(super) fn kernel(&self) -> Result<Stored> {
        self.extend(0, &rest::kernel(self.n, &self.rest)?)
    }

    /// The pivots come first if they are wanted, and the zero columns last.
    pub(super) fn summands(&self, wanted: Wanted) -> Result<Summands> {
        let UnitPivots { pivots, triangles, rest_ids, .. } = &self.units;
        let within = rest::summands(self.n, &self.rest, wanted)?;
        let (units, free) = (if wanted.units { pivots[1].len() } else { 0 }, self.others(1));
        let (one, last) = (BigInt::one(), units + within.orders.len());
        let generators = |within: Stored| {
            let within: Sparse = within.stored()?;
            let upper = (0..units).flat_map(|k| {
                let row = triangles[1].row(k).chain([(pivots[1][k] as usize, &one)]);
                row.map(move |(j, x)| (k, j, x))
            });
            let entries = upper
                .chain(within.triplets().map(|(i, j, x)| (units + i, rest_ids[1][j] as usize, x)))
                .chain((last..).zip(&free).map(|(i, &j)| (i, j, &one)))
                .map(|(i, j, x)| (i, j, x.residue(self.n)));
            Sparse::from_triplets(last + free.len(), self.matrix.shape().1, entries)
        };
        Ok(Summands {
            orders: [vec![one.clone(); units], within.orders, vec![self.n.clone(); free.len()]]
                .concat(),
            generators: within.generators.map(generators).transpose()?.map(Stored::Sparse),
            projection: within.projection.map(|p| self.extend(units, &p.stored()?)).transpose()?,
        })
    }

    pub(super) fn solve(&self, targets: View) -> Result<Option<Stored>> {
        let (n, targets) = (self.n, targets.map(|x| x.residue(self.n))?);
        let UnitPivots { pivots, diagonal, triangles, rest_ids, .. } = &self.units;
        let (lower, mut sum) = (triangles[0].transpose(), Accumulator::new(n, targets.ncols())?);
        let mut cleared = |i: usize, z: &[Line]| {
            targets.row(i).for_each(|(l, x)| sum.subtract(l, &-x, &BigInt::one()));
            lower.row(i).for_each(|(k, c)| z[k].iter().for_each(|(l, x)| sum.subtract(*l, c, x)));
            sum.take()
        };
        let mut z = Vec::with_capacity(diagonal.len());
        for &i in &pivots[0] {
            progress::report("forward substitution", z.len(), diagonal.len())?;
            z.push(cleared(i as usize, &z)?);
        }
        for i in self.others(0) {
            if !cleared(i, &z)?.is_empty() {
                return Ok(None);
            }
        }
        let mut left = Sparse::zeros(0, targets.ncols())?;
        rest_ids[0].iter().try_for_each(|&i| left.push_row(cleared(i as usize, &z)?))?;
        let Some(within) = rest::solve(n, &self.rest, &left)? else {
            return Ok(None);
        };
        let mut x = self.spread(&within, 0);
        for ((&j, d), mut z) in pivots[1].iter().zip(diagonal).zip(z) {
            if !z.is_empty() {
                let inverse = d.residue(n).bezout(n).0;
                z.iter_mut().for_each(|(_, x)| *x *= &inverse);
                x[j as usize] = z;
            }
        }
        self.substitute(x, targets.ncols()).map(Some)
    }

    /// The rows (0) or columns (1) that neither hold a pivot nor meet S.
    fn others(&self, side: usize) -> Vec<usize> {
        let mut is_free = vec![true; <[usize; 2]>::from(self.matrix.shape())[side]];
        let taken = self.units.pivots[side].iter().chain(&self.units.rest_ids[side]);
        taken.for_each(|&line| is_free[line as usize] = false);
        (0..is_free.len()).filter(|&line| is_free[line]).collect()
    }

    /// A row for each column of M, from one for each column of S, moved to start at `first`.
    fn spread(&self, within: &Sparse, first: usize) -> Vec<Line> {
        let (mut x, columns) = (vec![Line::new(); self.matrix.shape().1], &self.units.rest_ids[1]);
        for (j, l, value) in within.triplets() {
            x[columns[j] as usize].push((first + l, value.clone()));
        }
        x
    }

    /// Columns x: for so many `units` k, the one on the pivots for which only `uₖ·x` is 1; then those
    /// with every `uₖ·x = 0` that extend the columns `within` S, and each zero column's unit vector.
    fn extend(&self, units: usize, within: &Sparse) -> Result<Stored> {
        let (mut x, free, last) =
            (self.spread(within, units), self.others(1), units + within.ncols());
        let pivots = self.units.pivots[1][..units].iter().map(|&j| j as usize).enumerate();
        let ones = pivots.chain((last..).zip(free.iter().copied()));
        ones.for_each(|(l, j)| x[j].push((l, BigInt::one())));
        self.substitute(x, last + free.len())
    }

    /// Solves for the rows of `x` at the pivots, which come in holding the `uₖ·x`.
    fn substitute(&self, mut x: Vec<Line>, width: usize) -> Result<Stored> {
        let (columns, upper) = (&self.units.pivots[1], &self.units.triangles[1]);
        let (mut sum, minus_one) = (Accumulator::new(self.n, width)?, -BigInt::one());
        for (k, &pivot) in columns.iter().enumerate().rev() {
            progress::report("back substitution", columns.len() - k, columns.len())?;
            for (j, c) in upper.row(k).chain([(pivot as usize, &minus_one)]) {
                x[j].iter().for_each(|(l, value)| sum.subtract(*l, c, value));
            }
            x[pivot as usize] = sum.take()?;
        }
        let mut matrix = Sparse::zeros(0, width)?;
        x.into_iter().try_for_each(|line| matrix.push_row(line))?;
        Ok(Stored::Sparse(if self.matrix.is_transposed { matrix.transpose() } else { matrix }))
    }
}
