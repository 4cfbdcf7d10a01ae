//! What an elimination is asked for, and how its answer is read off.

use std::ops::Range;

use crate::Result;
use crate::permutation::others;

/// The rows I and the columns J, both ascending, of a largest nonsingular submatrix S.
#[derive(Debug, PartialEq, Eq)]
pub struct Profile {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
}

/// How much of an [`Echelon`] to compute.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// The profile alone.
    Profile,
    /// The profile and the rest.
    Rest,
    /// All three.
    Inverse,
    /// The profile of a square matrix, and the inverse at least if S is all of it.
    InverseIfRegular,
}

impl Goal {
    pub fn inverts(self) -> bool {
        matches!(self, Self::Inverse | Self::InverseIfRegular)
    }
}

/// The reduced echelon form `S⁻¹·M[I, :]` of a matrix M. What was not asked for is empty.
///
/// Over a finite field, I and J are the first independent rows and columns. Over Q, J is too if
/// the rest was asked for, and then I does not depend on the goal; but of a system with targets
/// that has a solution, S may be smaller than the rank, as long as it gives one.
#[derive(Debug, PartialEq, Eq)]
pub struct Echelon<M> {
    pub profile: Profile,
    /// The columns of the form outside J; of a system with targets, only theirs.
    pub rest: M,
    /// S⁻¹.
    pub inverse: M,
}

/// A pivot of a Gauss–Jordan elimination in place.
#[derive(Clone, Copy)]
pub struct Pivot {
    pub row: usize,
    pub column: usize,
    /// The column of the tableau that holds the coefficients of this row of the input.
    pub slot: usize,
}

impl<M> Echelon<M> {
    /// From a tableau whose `submatrix` can be had, and in which a column without a pivot has
    /// moved to its `place`.
    pub fn read(
        pivots: Vec<Pivot>,
        (goal, wanted): (Goal, Range<usize>),
        place: impl Fn(usize) -> usize,
        submatrix: impl Fn(&[usize], &[usize]) -> Result<M>,
    ) -> Result<Self> {
        let pivots = by(pivots, |pivot| pivot.row);
        let rows: Vec<usize> = pivots.iter().map(|pivot| pivot.row).collect();
        let inverts =
            goal == Goal::Inverse || goal == Goal::InverseIfRegular && rows.len() == wanted.end;
        let slots: Vec<usize> = pivots.iter().filter(|_| inverts).map(|pivot| pivot.slot).collect();
        let pivots = by(pivots, |pivot| pivot.column);
        let columns: Vec<usize> = pivots.iter().map(|pivot| pivot.column).collect();
        let (mut rest, mut inverse) = (submatrix(&[], &[])?, submatrix(&[], &[])?);
        if goal != Goal::Profile {
            let order: Vec<usize> = pivots.iter().map(|pivot| pivot.row).collect();
            if goal != Goal::InverseIfRegular {
                let free: Vec<usize> = others(&columns, wanted).into_iter().map(place).collect();
                rest = submatrix(&order, &free)?;
            }
            if inverts {
                inverse = submatrix(&order, &slots)?;
            }
        }
        Ok(Self { profile: Profile { rows, columns }, rest, inverse })
    }
}

fn by(mut pivots: Vec<Pivot>, key: fn(&Pivot) -> usize) -> Vec<Pivot> {
    pivots.sort_unstable_by_key(key);
    pivots
}
