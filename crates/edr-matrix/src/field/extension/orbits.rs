//! The relations among the orbits `v, v·A, v·A², …` over a number field, where Danilevsky's changes of
//! basis would lengthen every entry.
//!
//! Write a few orbits as columns, after the independent vectors so far. In the reduced echelon form,
//! each has pivots up to its first dependent vector, whose column holds its relation. An orbit that
//! was cut off before that is taken again, twice as long. Once there are n independent vectors the
//! orbits generate, and the relations present the cokernel of `xI − A`, whichever v were drawn. A
//! random v most often has the largest order left, and then its order divides its relation.

use edr_kernels::Route;
use edr_ring::multimodular::Scaled;
use edr_ring::{Adjoined, Algebraic, BigInt, IntegralDomain, One, Polynomial, Zero};

use super::{Over, restriction};
use crate::field::{self, Goal, System};
use crate::modular::Side;
use crate::polynomial::krylov::order;
use crate::rings::Relations;
use crate::{Matrix, Result, progress};

type Vector<F> = Vec<Algebraic<F>>;

/// A as an integer matrix over one denominator, which acts on columns of coordinates.
struct Action(Matrix<BigInt>, BigInt);

impl Action {
    fn new<F: Adjoined>(a: &Over<F>) -> Result<Self> {
        let blocks = restriction::blocks(a.shape(), F::extension().degree(), &|i, j| &a[(j, i)])?;
        let Scaled { numerators, denominator } = Scaled::new(blocks.entries());
        Ok(Self(Matrix::from_vec(blocks.nrows(), blocks.ncols(), numerators)?, denominator))
    }

    /// So many vectors of the orbit of each column of `seeds`.
    fn orbits<F: Adjoined>(
        &self,
        mut seeds: Matrix<BigInt>,
        length: usize,
    ) -> Result<Vec<Vec<Vector<F>>>> {
        let (mut orbits, mut denominator) = (vec![Vec::new(); seeds.ncols()], BigInt::one());
        for step in 0..length {
            progress::report("orbits", step, length)?;
            if step > 0 {
                (seeds, denominator) = (self.0.try_mul(&seeds)?, denominator.times(&self.1));
            }
            for (j, orbit) in orbits.iter_mut().enumerate() {
                let column = Vec::from_iter(seeds.column(j).cloned());
                let entry = |numerators: &[BigInt]| {
                    let (numerators, denominator) = (numerators.to_vec(), denominator.clone());
                    Algebraic::from_scaled(Scaled { numerators, denominator })
                };
                orbit.push(column.chunks(F::extension().degree()).map(entry).collect());
            }
        }
        Ok(orbits)
    }
}

pub(super) fn relations<F: Adjoined>(a: &Over<F>) -> Result<Relations<Algebraic<F>>> {
    let _step = Route::Krylov.start(a.shape());
    let (n, k, action) = (a.nrows(), F::extension().degree(), Action::new(a)?);
    let (mut basis, mut ends, mut rows) = (Vec::<Vector<F>>::new(), vec![0], Vec::new());
    let (mut random, mut degree) = (fastrand::Rng::with_seed(0), n);
    while basis.len() < n {
        let (known, left) = (basis.len(), n - basis.len());
        degree = degree.min(left);
        let weight =
            |i: usize, _| if i.is_multiple_of(k) { random.i32(-999..1000) } else { 0 }.into();
        let orbits =
            action.orbits::<F>(Matrix::from_fn(k * n, left / degree, weight), degree + 1)?;
        let columns = Vec::from_iter(basis.iter().chain(orbits.iter().flatten()));
        let matrix = Matrix::from_fn(n, columns.len(), |i, j| columns[j][i].clone());
        let form = field::echelon(&System::new(Side::Right, matrix.array()), Goal::Rest)?;
        let stride = degree + 1;
        for (start, mut orbit) in (known..).step_by(stride).zip(orbits) {
            let pivots = &form.profile.columns[basis.len()..];
            let length = pivots.iter().take_while(|&&j| j < start + stride).count();
            if length == stride {
                degree = 2 * stride;
                break;
            } else if length == 0 {
                continue;
            }
            basis.extend(orbit.drain(..length));
            let relation = Vec::from_iter(form.rest.column(start + length - basis.len()).cloned());
            let part = |end: &[usize]| Polynomial::new(relation[end[0]..end[1]].to_vec()).negated();
            let own = order(&relation[basis.len() - length..basis.len()]);
            rows.push(Vec::from_iter(ends.windows(2).map(part).chain([own])));
            debug_assert!(relation[basis.len()..].iter().all(Zero::is_zero));
            ends.push(basis.len());
            degree = length;
        }
    }
    Ok(rows)
}
