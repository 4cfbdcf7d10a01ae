//! The determinant of a sparse integer matrix. Its absolute value is the product of any equivalent
//! diagonal, and one elimination modulo a prime gives its sign.

use edr_ring::{BigInt, DvdRing};

use super::divisors::Goal;
use super::forecast::Forecast;
use super::pivots::is_worth;
use super::{lifting, rounds};
use crate::integer::unfactored::balanced_product;
use crate::lu::Minor;
use crate::partition::summands;
use crate::rows::Rows;
use crate::{Array, Result, parameters};

/// Of a square matrix. `dense` gives that of what is left as an array.
pub fn determinant(
    matrix: Rows<BigInt>,
    dense: fn(Array<BigInt>) -> Result<BigInt>,
) -> Result<BigInt> {
    let mut seed = 0;
    let is_positive = loop {
        if seed == parameters().prime_draws {
            return dense(matrix.to_array(BigInt::ZERO, BigInt::clone)?);
        }
        let minor = Minor::new(&matrix, seed)?;
        if minor.rank() == matrix.nrows() {
            break minor.sign();
        } else if minor.has_dependent_row()? {
            return Ok(BigInt::ZERO);
        }
        seed += 1;
    };
    let (mut diagonal, mut pending) = (Vec::new(), vec![matrix]);
    while let Some(block) = pending.pop() {
        let block = rounds::unit_rounds(block)?.1;
        if let Some(parts) = summands(&block, usize::MAX) {
            pending.extend(parts.into_iter().map(|(part, _)| part));
        } else if block.is_filled()
            || block.is_few_and_long()
            || !shrink(&block, &mut diagonal, &mut pending)?
        {
            diagonal.push(dense(block.to_array(BigInt::ZERO, BigInt::clone)?)?);
        }
    }
    diagonal.retain(|entry| !entry.is_unit());
    let magnitude = balanced_product(&diagonal).canonical();
    Ok(if is_positive(&magnitude) { magnitude } else { -magnitude })
}

/// Takes all of `block` by lifting, or some of it in a round; and says whether either paid.
fn shrink(
    block: &Rows<BigInt>,
    diagonal: &mut Vec<BigInt>,
    pending: &mut Vec<Rows<BigInt>>,
) -> Result<bool> {
    let pivots = block.dividing_pivots();
    if let Some(found) = lifting::diagonal(
        block,
        &pivots,
        &Forecast::of_integers(block, &pivots),
        Goal::Determinant,
    )? {
        diagonal.extend(found);
        return Ok(true);
    }
    let rest =
        is_worth(&pivots, block.shape()).then(|| rounds::complement(block, &pivots)).transpose()?;
    let Some(rest) = rest.filter(|rest| rest.dense_cost() < block.dense_cost()) else {
        return Ok(false);
    };
    diagonal.extend(pivots.iter().map(|pivot| block.at_pivot(pivot).clone()));
    pending.push(rest);
    Ok(true)
}
