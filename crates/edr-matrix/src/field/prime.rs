//! The choice of a [kernel](edr_kernels::prime) over GF(p). The prime may be a thread's own, so the
//! kernels are given it and work on bare residues.

use std::ops::Range;

use edr_kernels::bits::{Bits, pack};
use edr_kernels::float::modulus::MODULUS_LIMIT;
use edr_kernels::lu::markowitz;
use edr_kernels::prime::toom::Toom;
use edr_kernels::prime::{binary, floats};
use edr_kernels::{Array, Route, parameters};
use edr_ring::{Gf, Modulus, Zero};

use super::{Echelon, Goal, System, elimination, product_by_rows};
use crate::modular::Side;
use crate::{Matrix, Result, SparseMatrix, progress};

/// How to eliminate.
#[derive(Clone, Copy, Debug)]
pub(super) enum Method {
    Generic,
    Bits,
    Floats,
}

impl Method {
    fn choose(p: u64, (m, n): (usize, usize)) -> Self {
        match p {
            2 if m * n >= parameters().packed_entries && Route::Bits.is_open() => Self::Bits,
            _ if p < u64::from(MODULUS_LIMIT)
                && m.min(n) >= parameters().float_side
                && Route::Floats.is_open() =>
            {
                Self::Floats
            }
            _ => Self::Generic,
        }
    }

    pub(super) fn echelon<M: Modulus>(
        self,
        system: &System<'_, Gf<M>>,
        goal: Goal,
    ) -> Result<Echelon<Gf<M>>> {
        let asked = (goal, system.wanted());
        let edr_kernels::prime::echelon::Echelon { profile, rest, inverse } = match self {
            Self::Generic => return elimination::echelon(system, goal),
            Self::Bits => binary::echelon(packed(system), asked)?,
            Self::Floats => floats::echelon(centred(system)?, M::modulus(), asked)?,
        };
        Ok(Echelon { profile, rest: elements(rest), inverse: elements(inverse) })
    }

    pub(super) fn determinant<M: Modulus>(self, matrix: &Matrix<Gf<M>>) -> Result<Gf<M>> {
        let system = System::new(Side::Right, matrix.array());
        Ok(Gf::reduced(match self {
            Self::Generic => return elimination::determinant(matrix),
            Self::Bits => {
                (self.echelon(&system, Goal::Profile)?.profile.rows.len() == matrix.nrows()).into()
            }
            Self::Floats => floats::determinant(centred(&system)?, M::modulus())?,
        }))
    }
}

#[inline(never)]
pub(crate) fn echelon<M: Modulus>(
    system: &System<'_, Gf<M>>,
    goal: Goal,
) -> Result<Echelon<Gf<M>>> {
    Method::choose(M::modulus().get(), system.shape()).echelon(system, goal)
}

#[inline(never)]
pub(crate) fn determinant<M: Modulus>(matrix: &Matrix<Gf<M>>) -> Result<Gf<M>> {
    Method::choose(M::modulus().get(), matrix.shape()).determinant(matrix)
}

/// How to multiply.
#[derive(Clone, Copy, Debug)]
pub(super) enum Product {
    Rows,
    Dots,
    Bits,
    Toom,
}

impl Product {
    /// The cheapest, in nanoseconds or so, for a left factor with so many `nonzero` entries.
    fn choose(p: u64, shape: (usize, usize, usize), nonzero: usize) -> Self {
        let (m, k, n) = (shape.0 as f64, shape.1 as f64, shape.2 as f64);
        let in_row = if n < 16.0 {
            1.5
        } else if p >> 32 == 0 {
            0.3
        } else {
            1.0
        };
        let terms = Toom::terms(p) as f64;
        let volume = (shape.0.next_multiple_of(8) * shape.2.next_multiple_of(24)) as f64 * k;
        let by_limbs = terms * (0.03 * volume + 0.9 * (m * k + k * n) + 1.2 * m * n + 500.0);
        let by_bits = if p == 2 { m * k + k * n + m * n + 300.0 } else { f64::MAX };
        let costs = [
            (Self::Rows, nonzero as f64 * (in_row * n + 14.0)),
            (Self::Dots, m * n * (0.7 * k + 4.0) + 2.0 * k * n),
            (Self::Toom, by_limbs + 2.0 * m * n),
            (Self::Bits, by_bits),
        ];
        costs.into_iter().min_by(|a, b| a.1.total_cmp(&b.1)).expect("there are methods").0
    }

    pub(super) fn of<M: Modulus>(
        self,
        a: &Matrix<Gf<M>>,
        b: &Matrix<Gf<M>>,
    ) -> Result<Matrix<Gf<M>>> {
        let (m, k, n) = (a.nrows(), a.ncols(), b.ncols());
        match self {
            Self::Rows => product_by_rows(a, b),
            Self::Dots => {
                let (columns, mut product) = (b.clone().into_transpose(), super::zeros(m, n)?);
                for (i, row) in a.rows().enumerate() {
                    progress::report("multiplying", i, m)?;
                    for (x, column) in product.row_mut(i).iter_mut().zip(columns.rows()) {
                        *x = Gf::dot(row.iter().zip(column));
                    }
                }
                Ok(product)
            }
            Self::Bits => {
                let [a, b] = [a, b].map(|factor| packed(&System::new(Side::Right, factor.array())));
                let [rows, columns] = [m, n].map(|count| Vec::from_iter(0..count));
                binary::submatrix(&a.times(&b)?, &rows, &columns).map(elements)
            }
            Self::Toom => {
                let [a, b] = [a, b].map(|factor| {
                    |rows: Range<usize>, columns: Range<usize>| {
                        let mut block = Vec::with_capacity(rows.len() * columns.len());
                        rows.map(|i| &factor.row(i)[columns.clone()])
                            .for_each(|row| block.extend(row.iter().map(|x| x.value())));
                        block
                    }
                });
                Toom::new(M::modulus()).product((m, k, n), &a, &b).map(elements)
            }
        }
    }
}

#[inline(never)]
pub(crate) fn product<M: Modulus>(a: &Matrix<Gf<M>>, b: &Matrix<Gf<M>>) -> Result<Matrix<Gf<M>>> {
    let shape @ (m, k, n) = (a.nrows(), a.ncols(), b.ncols());
    if m.saturating_mul(k.max(1)).saturating_mul(n) <= parameters().small_product {
        return Ok(Matrix::from_fn(m, n, |i, j| Gf::dot(a.row(i).iter().zip(b.column(j)))));
    }
    // About sixteen rows show how sparse it is.
    let sample = a.rows().step_by(m.div_ceil(16));
    let share = m / sample.len();
    let nonzero = sample.flatten().filter(|x| !x.is_zero()).count() * share;
    Product::choose(M::modulus().get(), shape, nonzero).of(a, b)
}

/// From memory that the system has zeroed, so a page costs nothing until it is written.
pub(crate) fn zeros<M: Modulus>(nrows: usize, ncols: usize) -> Matrix<Gf<M>> {
    elements(Array::new(nrows, ncols, vec![0; nrows * ncols]))
}

/// In place.
fn elements<M: Modulus>(residues: Array<u64>) -> Matrix<Gf<M>> {
    Matrix(residues.convert(Gf::reduced))
}

fn centred<M: Modulus>(system: &System<'_, Gf<M>>) -> Result<Array<f64>> {
    let p = M::modulus().get() as i32;
    system.map(0.0, move |x| {
        let x = x.value() as i32;
        f64::from(x - (p & ((p / 2 - x) >> 31)))
    })
}

fn packed<M: Modulus>(system: &System<'_, Gf<M>>) -> Bits {
    let lines = Bits::from_rows(system.lines(), &|i, words| {
        pack(system.line(i), words, |x| x.value());
    });
    if system.side == Side::Left { lines.transpose() } else { lines }
}

/// Of a square matrix: Markowitz's pivots, and the dense tail that they leave.
#[inline(never)]
pub(crate) fn sparse_determinant<M: Modulus>(matrix: &SparseMatrix<Gf<M>>) -> Result<Gf<M>> {
    let factors =
        markowitz::modulo_prime(&matrix.to_rows(|x| x.value()), M::modulus().word(), false)?;
    let order = matrix.nrows() - factors.diagonal.len();
    if factors.rest.shape() != (order, order) {
        return Ok(Gf::zero());
    }
    let tail = determinant(&elements::<M>(factors.rest.to_array(0, |&x| x)?))?;
    let product = factors.diagonal.iter().fold(tail, |all, &d| all * Gf::reduced(d));
    Ok(if markowitz::is_odd_order(&factors.pivots, &factors.rest_ids) { -product } else { product })
}
