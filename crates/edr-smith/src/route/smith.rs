//! The Smith form with transforms.
//!
//! | matrix | method |
//! |---|---|
//! | any, if no transform is wanted | the route of the [factors](super::factors) |
//! | large and sparse, or dwarfed by a transform | a logged elimination, unless it fills in at once |
//! | any other | the ring's dense engine |

use edr_kernels::parameters;
use edr_matrix::{BigInt, Error, Matrix, Narrow, Result, Stored, View, widened};
use edr_ring::IntegralDomain;

use crate::engine::sparse::block::Block;
use crate::engine::sparse::decomposition::Decomposition;
use crate::engine::sparse::replay::By;
use crate::{ElementaryDivisorRing, SmithForm, Transforms};

/// `P·M·Q = D`.
#[derive(Debug)]
pub struct Form<R> {
    pub invariant_factors: Vec<R>,
    /// P, Q, P⁻¹ and Q⁻¹, each if it was asked for.
    pub transforms: [Option<Stored<R>>; 4],
}

impl<R: IntegralDomain> Form<R> {
    /// The transforms in one storage.
    pub(crate) fn stored<M>(
        self,
        store: fn(Stored<R>) -> Result<M>,
    ) -> Result<(Vec<R>, [Option<M>; 4])> {
        let [p, q, p_inverse, q_inverse] =
            self.transforms.map(|transform| transform.map(store).transpose());
        Ok((self.invariant_factors, [p?, q?, p_inverse?, q_inverse?]))
    }
}

impl<R: IntegralDomain> Narrow<Form<R>> for Form<BigInt> {
    fn narrowed(self) -> Result<Form<R>> {
        let (factors, transforms) = self.stored(Narrow::narrowed)?;
        Ok(Form { invariant_factors: factors.narrowed()?, transforms })
    }
}

pub fn smith<R: ElementaryDivisorRing>(matrix: View<'_, R>, wanted: Transforms) -> Result<Form<R>> {
    if wanted == Transforms::NONE {
        return Ok(Form {
            invariant_factors: super::factors(matrix)?,
            transforms: Default::default(),
        });
    }
    if let Some(form) = eliminated(matrix, wanted)? {
        return Ok(form);
    }
    let SmithForm { invariant_factors, p, q, p_inverse, q_inverse } =
        R::smith_form(&*matrix.dense()?, wanted)?;
    Ok(Form {
        invariant_factors,
        transforms: [p, q, p_inverse, q_inverse].map(|transform| transform.map(Stored::Dense)),
    })
}

/// The same as arrays, with transforms that go with those of any other call. It may give more than are wanted.
#[inline]
pub(crate) fn lasting<R: ElementaryDivisorRing>(
    matrix: &Matrix<R>,
    wanted: Transforms,
) -> Result<SmithForm<R>> {
    if wanted == Transforms::NONE {
        return super::factors(View::Dense(matrix)).map(SmithForm::new);
    }
    // Over `i64` an overflow leads to the dense engine, so it must not depend on what is wanted.
    let asked = if R::INTEGERS.is_some() && !R::facts().grows { Transforms::ALL } else { wanted };
    match eliminated(View::Dense(matrix), asked) {
        Ok(None) | Err(Error::Overflow) => R::smith_form(matrix, wanted),
        Ok(Some(form)) => {
            let (invariant_factors, [p, q, p_inverse, q_inverse]) =
                form.stored(Stored::into_dense)?;
            Ok(SmithForm { invariant_factors, p, q, p_inverse, q_inverse })
        }
        Err(error) => Err(error),
    }
}

/// The form, unless the matrix is for the dense engine.
#[inline]
fn eliminated<R: ElementaryDivisorRing>(
    matrix: View<'_, R>,
    wanted: Transforms,
) -> Result<Option<Form<R>>> {
    let (profile, (m, n)) = (matrix.profile(), matrix.shape());
    if !profile.is_eliminated() && !profile.dwarfed_by(m.max(n)) {
        return Ok(None);
    }
    widened!(R, |matrix| by_elimination(matrix, wanted))
}

#[inline(never)]
fn by_elimination<R: ElementaryDivisorRing>(
    matrix: View<'_, R>,
    wanted: Transforms,
) -> Result<Option<Form<R>>> {
    let (block, shape) = (Block::new(&*matrix.sparse()?, &R::clone), matrix.shape());
    if R::INTEGERS.is_some() && fills_in(&block, shape.0.max(shape.1))? {
        return Ok(None);
    }
    let smith = Decomposition::new(block, shape, wanted)?;
    let transform = |kind, side, by| {
        // The permutation that brings the factors to the diagonal acts on one side of each.
        let rows = || {
            let order = smith.order(side);
            match by {
                By::Transform | By::InverseTranspose => smith.replay(side, by, None)?.rows(&order),
                _ => smith
                    .replay(side, by, Some(&order))?
                    .rows(&Vec::from_iter(0..order.len() as u32)),
            }
            .into_matrix()
        };
        Result::<_>::Ok(wanted.contains(kind).then(rows).transpose()?.map(Stored::Sparse))
    };
    let transforms = [
        transform(Transforms::P, 0, By::Transform)?,
        transform(Transforms::Q, 1, By::Transpose)?,
        transform(Transforms::P_INVERSE, 0, By::Inverse)?,
        transform(Transforms::Q_INVERSE, 1, By::InverseTranspose)?,
    ];
    Ok(Some(Form { invariant_factors: smith.factors().cloned().collect(), transforms }))
}

/// Whether a round of pivots leaves much of an integer matrix, and filled in. The transforms are
/// then dense anyway, and those of the rest would be far longer than those of the whole: 362 bits
/// against 18 for the Laplacian of the 8-cube.
fn fills_in<R: ElementaryDivisorRing>(block: &Block<R>, side: usize) -> Result<bool> {
    if side > parameters().modest_side || block.split(usize::MAX).is_some() {
        return Ok(false);
    }
    let pivots = block.dividing_pivots();
    let rest = block.complement(&pivots, &block.outside(&pivots))?;
    Ok(rest.is_filled() && 4 * rest.shape().0.min(rest.shape().1) > side)
}
