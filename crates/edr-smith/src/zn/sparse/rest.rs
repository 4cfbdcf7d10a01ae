//! A matrix S that has run out of units, by the [`Way`] that suits it. Answers modulo coprime parts of n
//! are joined by the Chinese remainder theorem.

use edr_kernels::residues::Way;
use edr_matrix::{BigInt, Result};
use edr_ring::{BezoutDomain, DvdRing};

use super::{Sparse, is_filled};
use crate::zn::storage::{Outcome, Sealed, Stored, View};
use crate::zn::{Summands, Wanted, dense};

/// Coprime divisors, whose product is n.
struct Parts([BigInt; 2]);

fn view(matrix: &Sparse) -> View<'_> {
    Sealed::view(matrix)
}

fn way(n: &BigInt, matrix: &Sparse) -> Way {
    Way::new(n, matrix.shape(), matrix.nonzero_entries())
}

impl Parts {
    fn each<T>(&self, f: impl Fn(&BigInt) -> Result<T>) -> Result<[T; 2]> {
        Ok([f(&self.0[0])?, f(&self.0[1])?])
    }

    /// The numbers that are 1 modulo one part and 0 modulo the other.
    fn idempotents(&self) -> [BigInt; 2] {
        let [a, b] = &self.0;
        let (x, y) = a.bezout(b);
        [b * y, a * x]
    }

    /// The matrix with these residues. The smaller one has zeros put above it and to its left.
    fn join(&self, residues: [Stored; 2]) -> Result<Sparse> {
        let [a, b] = residues.map(Stored::stored::<Sparse>);
        let (a, b, n) = (a?, b?, &self.0[0] * &self.0[1]);
        let (rows, cols) = (a.nrows().max(b.nrows()), a.ncols().max(b.ncols()));
        let entries = [&a, &b].into_iter().zip(self.idempotents()).flat_map(|(m, e)| {
            let (down, right) = (rows - m.nrows(), cols - m.ncols());
            m.triplets().map(move |(i, j, x)| (down + i, right + j, x * &e))
        });
        Ok(Sparse::from_triplets(rows, cols, entries)?.map(|x| x.residue(&n)))
    }
}

/// Not reduced.
pub(super) fn determinant(n: &BigInt, matrix: &Sparse) -> Result<BigInt> {
    Ok(match way(n, matrix) {
        Way::Dense => dense::determinant(n, view(matrix))?,
        Way::Divide(g) => match g.modpow(&matrix.nrows().into(), n) {
            power if power == BigInt::ZERO => power,
            power => power * super::determinant(&(n / &g), view(&matrix.map(|x| x / &g)))?,
        },
        Way::Split(parts) => {
            let parts = Parts(parts);
            let residues = parts.each(|n| super::determinant(n, view(matrix)))?;
            residues.into_iter().zip(parts.idempotents()).map(|(x, e)| x * e).sum()
        }
    })
}

pub(super) fn solve(n: &BigInt, matrix: &Sparse, targets: &Sparse) -> Result<Option<Sparse>> {
    let solution = match way(n, matrix) {
        Way::Dense => dense::solve(n, view(matrix), view(targets))?,
        Way::Divide(g) => match targets.try_map(|x| x.divide(&g).ok_or(())) {
            Ok(targets) => super::solve(&(n / &g), view(&matrix.map(|x| x / &g)), view(&targets))?,
            Err(()) => None,
        },
        Way::Split(parts) => {
            match Parts(parts.clone()).each(|n| super::solve(n, view(matrix), view(targets)))? {
                [Some(a), Some(b)] => return Parts(parts).join([a, b]).map(Some),
                _ => None,
            }
        }
    };
    solution.map(Stored::stored).transpose()
}

/// The columns of Q, each times n over its factor.
pub(super) fn kernel(n: &BigInt, matrix: &Sparse) -> Result<Sparse> {
    if is_filled(view(matrix)) {
        return dense::kernel(n, view(matrix))?.stored();
    }
    let wanted = Wanted { units: false, generators: false, projection: true };
    let Summands { orders, projection, .. } = summands(n, matrix, wanted)?;
    let q: Sparse = projection.expect("it was asked for").stored()?;
    let entries = q.triplets().map(|(i, k, x)| (i, k, x * (n / &orders[k]) % n));
    Sparse::from_triplets(q.nrows(), q.ncols(), entries)
}

pub(super) fn summands(n: &BigInt, matrix: &Sparse, wanted: Wanted) -> Result<Summands> {
    match way(n, matrix) {
        Way::Dense => dense::summands(n, view(matrix), wanted),
        Way::Divide(g) => {
            let mut all = super::summands(
                &(n / &g),
                view(&matrix.map(|x| x / &g)),
                Wanted { units: true, ..wanted },
            )?;
            all.orders.iter_mut().for_each(|order| *order *= &g);
            if let (Some(inverse), Some(q)) = (&all.generators, &mut all.projection) {
                lift_inverse(n, inverse.as_input(), q)?;
            }
            Ok(all)
        }
        Way::Split(parts) => {
            let parts = Parts(parts);
            let [mut a, mut b] = parts.each(|n| super::summands(n, view(matrix), wanted))?;
            if a.orders.len() < b.orders.len() {
                std::mem::swap(&mut a.orders, &mut b.orders);
            }
            a.orders.iter_mut().rev().zip(b.orders.iter().rev()).for_each(|(a, b)| *a *= b);
            let join = |a: Option<Stored>, b| a.zip(b).map(|both| parts.join(both.into()));
            Ok(Summands {
                orders: a.orders,
                generators: join(a.generators, b.generators).transpose()?.map(Stored::Sparse),
                projection: join(a.projection, b.projection).transpose()?.map(Stored::Sparse),
            })
        }
    }
}

/// Newton's iteration, which makes `q` the inverse of `matrix` modulo n if it is so modulo each prime.
fn lift_inverse(n: &BigInt, matrix: View, q: &mut Stored) -> Result<()> {
    loop {
        let product: Sparse = matrix.times(q.as_input())?.as_input().residues(n).stored()?;
        let side = product.nrows();
        if product == Sparse::identity(side)? {
            return Ok(());
        }
        let twos = (0..side).map(|i| (i, i, 2.into()));
        let entries = product.triplets().map(|(i, j, x)| (i, j, -x)).chain(twos);
        *q = q
            .as_input()
            .times(view(&Sparse::from_triplets(side, side, entries)?))?
            .as_input()
            .residues(n);
    }
}
