//! Transforms: those over `Q[x]`, adjusted modulo each prime to have given constant terms.
//!
//! The layers give integer matrices P₀ and Q₀, the constant terms of transforms over the power
//! series. Any P and Q over `Q[x]` differ from those by operations that keep D diagonal. So
//! `G = P(0)·P₀⁻¹` is block upper triangular, a block being the factors of one valuation at 0.
//! Gauss–Jordan elimination takes G to I, and a column operation undoes each step's effect on D:
//!
//! - to add c times row j to an earlier row i, subtract c·dⱼ/dᵢ times column i from column j;
//! - to add it to a later row i of the same block, multiply c by dᵢ/dⱼ over its constant term.
//!
//! Then the same is done to Qᵀ, whose diagonal blocks are diagonal by now. So the quotients of its
//! steps vanish at 0, and P(0) stays.

use edr_matrix::polynomial::PolyMatrix;
use edr_matrix::polynomial::rational::Qx;
use edr_matrix::reduction::{Record, Reduction};
use edr_matrix::{BigInt, Matrix, Result};
use edr_ring::multimodular::Image;
use edr_ring::{DvdRing, Field, One, Polynomial, Zero};

use super::layers::AtZero;
use crate::engine::polynomial::rational::adjusted_smith;
use crate::{SmithForm, Transforms};

type Fx = Polynomial<Image>;

pub(super) fn smith(
    matrix: &Matrix<Qx>,
    factors: Vec<Qx>,
    at_zero: &AtZero,
    wanted: Transforms,
) -> Result<SmithForm<Qx>> {
    // With so many more bits, `P₀·P⁻¹(0) = I` and `Q⁻¹(0)·Q₀ = I` hold exactly too.
    let bits = at_zero.iter().flat_map(Matrix::entries).map(BigInt::bits).max().unwrap_or(0);
    adjusted_smith(matrix, factors, wanted, bits, &|form| adjust(form, matrix.shape(), at_zero))
}

/// `None` if the prime is unlucky.
fn adjust(form: SmithForm<Fx>, (m, n): (usize, usize), at_zero: &AtZero) -> Option<SmithForm<Fx>> {
    let transposed = |t: Option<PolyMatrix<Image>>| t.map(|t| t.transpose());
    let mut r = Reduction::new(
        Matrix::from_diagonal(m, n, &form.invariant_factors),
        Record { forward: form.p, backward: transposed(form.p_inverse) },
        Record { forward: transposed(form.q), backward: form.q_inverse },
    );
    let rank = form.invariant_factors.len();
    for goal in at_zero {
        let inverse = r.rows.backward.as_ref()?.map(|f| f.coefficient(0)).transpose();
        eliminate(
            &mut r,
            edr_matrix::field::inverse(&(goal.map(|n| Image::from(n)) * inverse)).ok()?,
            rank,
        )?;
        r.transpose();
    }
    Some(SmithForm {
        invariant_factors: (0..rank).map(|i| r.current[(i, i)].clone()).collect(),
        p: r.rows.forward,
        q: transposed(r.columns.forward),
        p_inverse: transposed(r.rows.backward),
        q_inverse: r.columns.backward,
    })
}

/// Takes `g` to the identity by row operations, and does to `r` ones with the same constant terms.
fn eliminate(r: &mut Reduction<Fx>, mut g: Matrix<Image>, rank: usize) -> Option<()> {
    let order = g.nrows();
    let mut add = |g: &mut Matrix<Image>, i: usize, c: Image, j: usize| {
        if c.is_zero() {
            return Some(());
        }
        g.add_row_multiple(i, &c, j);
        let mut factor = Fx::constant(c);
        if j < i.min(rank) {
            let ratio = r.current.get(i, i)?.divide_exactly(&r.current[(j, j)]);
            factor = ratio.scaled(&(c * ratio.coefficient(0).inverse()?));
        }
        r.add_row_multiple(i, &factor, j);
        if j < rank {
            r.add_column_multiple(j, &-r.current[(i, j)].divide_exactly(&r.current[(i, i)]), i);
        }
        Some(())
    };
    for j in 0..order {
        if g[(j, j)].is_zero() {
            let i = (j..order).find(|&i| !g[(i, j)].is_zero())?;
            add(&mut g, j, Image::one(), i)?;
        }
        let minus_inverse = -g[(j, j)].inverse()?;
        for i in j + 1..order {
            let c = g[(i, j)] * minus_inverse;
            add(&mut g, i, c, j)?;
        }
    }
    for j in (0..order).rev() {
        let minus_inverse = -g[(j, j)].inverse()?;
        for i in 0..j {
            let c = g[(i, j)] * minus_inverse;
            add(&mut g, i, c, j)?;
        }
    }
    for j in 0..order {
        let [c, inverse] = [g[(j, j)], g[(j, j)].inverse()?].map(Fx::constant);
        r.rows.forward.iter_mut().chain([&mut r.current]).for_each(|m| m.scale_row(j, &inverse));
        r.rows.backward.iter_mut().for_each(|m| m.scale_row(j, &c));
    }
    Some(())
}
