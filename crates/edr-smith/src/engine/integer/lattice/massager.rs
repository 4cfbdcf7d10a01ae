//! The torsion of a cokernel and its dual, on the columns of the matrix itself.
//!
//! [`Torsion`] gives each summand a character g and an element w in the coordinates of a basis H of
//! the saturation. The element is then `w·H`. For the character we need a column v with `H·v = g`.
//! On the rows of the minor the matrix is `B′·H`, so v writes `B′·g` in its columns.

use edr_kernels::Route;
use edr_kernels::integer::unfactored::centered;
use edr_matrix::modular::{MaximalMinor, Side};
use edr_matrix::{BigInt, Matrix, Result};
use edr_ring::DvdRing;

use super::congruences::coordinates_in;
use super::saturation::Torsion;
use super::{interleave, on_all_columns};

/// A Smith massager of a matrix of any rank, with what shows that its columns are independent.
#[derive(Debug)]
pub struct Massager {
    /// The rows and the columns of a maximal minor.
    pub lines: [Vec<usize>; 2],
    /// The absolute value of that minor.
    pub determinant: BigInt,
    /// The invariant factors sᵢ that are not 1, from the smallest.
    pub orders: Vec<BigInt>,
    /// Rows vᵢ that the matrix takes to 0 modulo sᵢ.
    pub characters: Matrix<BigInt>,
    /// Rows wᵢ in the saturation, with `wᵢ·vⱼ ≡ δᵢⱼ (mod sⱼ)` for j ≤ i.
    pub elements: Matrix<BigInt>,
}

impl Massager {
    /// That of `matrix`, which costs least if it has no fewer rows than columns.
    pub fn new(matrix: &Matrix<BigInt>) -> Result<Self> {
        let _step = Route::Massager.start(matrix.shape());
        let minor = MaximalMinor::new(matrix)?;
        // The torsion will need it, and the determinant then takes no lifting of its own.
        minor.random_solution(Side::Right)?;
        let determinant = minor.determinant()?.canonical();
        let Torsion { columns, saturation, summands, .. } = Torsion::new(&minor, &determinant)?;
        let (count, r) = (summands.len(), minor.rank());
        let (mut orders, mut g, mut w) = (Vec::new(), Vec::new(), Matrix::zeros(count, r));
        for (i, summand) in summands.into_iter().rev().enumerate() {
            w[(i, summand.pivot)] = 1.into();
            summand.form.iter().for_each(|&(j, c)| w[(i, j)] = c.into());
            g.extend(summand.generator.iter().map(|x| centered(x, &summand.order)));
            orders.push(summand.order);
        }
        let g = Matrix::from_vec(count, r, g)?;
        let characters = match &saturation {
            Some(basis) if count > 0 => {
                w = w.try_mul(basis)?;
                let b = coordinates_in(minor.vectors(Side::Left, minor.pivots(Side::Left)), basis);
                let v = columns.express(&g.try_mul(&b.transpose())?)?.expect("H is primitive");
                Matrix::from_fn(count, v.ncols(), |i, j| centered(&v[(i, j)], &orders[i]))
            }
            _ => interleave(&minor, Side::Right, g, Matrix::zeros(count, matrix.ncols() - r)),
        };
        let lines = [Side::Left, Side::Right].map(|side| minor.pivots(side).to_vec());
        Ok(Self { lines, determinant, orders, characters, elements: on_all_columns(&minor, w)? })
    }
}
