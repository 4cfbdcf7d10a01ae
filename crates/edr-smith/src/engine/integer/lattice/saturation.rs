//! The torsion of the cokernel of a matrix of any shape.
//!
//! The integer vectors in the row space, seen on the columns of a maximal minor, are a lattice Σ
//! that holds the row lattice with the torsion as quotient. In the Hermite basis of Σ the matrix
//! has full column rank and still small entries, and the torsion is dual to its group of solutions.

use edr_kernels::integer::unfactored::unitary_divisor;
use edr_matrix::modular::{MaximalMinor, Side};
use edr_matrix::{BigInt, Matrix, Result};

use super::Lattice;
use super::congruences::{Congruences, Reduced};
use crate::engine::integer::group::random_solutions::solutions;
use crate::engine::integer::group::subgroup::{Cyclic, Subgroup};

pub(crate) struct Torsion<'a> {
    pub(crate) rows: Lattice<'a>,
    pub(crate) columns: Lattice<'a>,
    /// The basis of Σ, unless that is all of Zʳ.
    pub(crate) saturation: Option<Matrix<BigInt>>,
    /// The dual of the torsion, in the coordinates of that basis.
    pub(crate) summands: Vec<Cyclic>,
}

impl<'a> Torsion<'a> {
    /// The torsion at the primes of `unitary`, a unitary divisor of det B.
    pub(crate) fn new(minor: &'a MaximalMinor, unitary: &BigInt) -> Result<Self> {
        let lattice = |side| Lattice::new(minor, side, || Ok(unitary.clone()));
        let columns = lattice(Side::Right)?;
        if minor.others(Side::Left).is_empty() && minor.others(Side::Right).is_empty() {
            let summands = solutions(minor, Side::Right, unitary)?;
            return Ok(Self { rows: lattice(Side::Left)?, columns, saturation: None, summands });
        }
        let (rows, mut dual) = Lattice::with_dual(minor, Side::Left, unitary)?;
        let (spanning, mut saturation) = (columns.spanning_others(), None);
        if spanning.nrows() > 0 {
            // w extends to an integer vector when w·B⁻¹·c is an integer for every other column c.
            let (numerators, denominator) = minor.solve(Side::Right, &spanning)?;
            let mut conditions = Subgroup::new(&numerators, unitary_divisor(&denominator, unitary));
            let basis =
                Congruences::take(&mut conditions, 0..minor.rank())?.basis(Reduced::Centered);
            dual = Subgroup::new(
                &dual.numerators().try_mul(&basis.transpose())?,
                dual.modulus().clone(),
            );
            saturation = Some(basis);
        }
        Ok(Self { rows, columns, saturation, summands: dual.decompose()? })
    }

    /// The invariant factors of a matrix of this `rank`.
    pub(crate) fn invariant_factors(&self, rank: usize) -> Vec<BigInt> {
        let units = std::iter::repeat_n(BigInt::from(1), rank - self.summands.len());
        units.chain(self.summands.iter().rev().map(|summand| summand.order.clone())).collect()
    }
}
