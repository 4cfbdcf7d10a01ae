//! Why a certificate is refused.

use crate::Watch;

/// A condition that a certificate must meet. Its message says what is wrong if it does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Condition {
    /// The version is 3, and the ring is Z.
    #[error("it is not a certificate of version 3 over Z")]
    Format,
    /// The entries of the input lie inside its shape, and no facet repeats a vertex.
    #[error("the input has an entry outside its shape, or a facet that repeats a vertex")]
    Input,
    /// The claim is about an input of this kind and these sizes.
    #[error("it is for an input of another kind or size")]
    Subject,
    /// Integers and vectors are spelled as the format says, and a vector fits its length.
    #[error("an integer or a vector is misspelled, or a vector is too long")]
    Spelling,
    /// Each list has the length that the others call for.
    #[error("a list has the wrong length")]
    Length,
    /// A row or a column that is named is a cell with a nonzero entry somewhere in the input.
    #[error("it names a row or a column that the input lacks, or that is zero")]
    Line,
    /// Consecutive boundary maps have the product zero.
    #[error("the product of two boundary maps is not zero")]
    Complex,
    /// A pivot is not zero.
    #[error("a pivot is zero")]
    Pivot,
    /// A pivot divides its row.
    #[error("a pivot does not divide its row")]
    PivotRow,
    /// A pivot divides its column.
    #[error("a pivot does not divide its column")]
    PivotColumn,
    /// The pivot of a cancellation is ±1.
    #[error("a pivot is not 1 or −1")]
    Unit,
    /// A combination is of two different lines, and has the determinant ±1.
    #[error("a combination of two lines is not invertible")]
    Invertible,
    /// No row or column is listed twice in the blocks.
    #[error("a row or a column is listed twice in the blocks")]
    Disjoint,
    /// Each entry that the steps leave has its row and its column in one block.
    #[error("the steps leave an entry that is in no block")]
    Covered,
    /// The modulus is a prime under 2²⁶.
    #[error("the modulus is not a prime under 2^26")]
    Prime,
    /// `A·Kᵀ = 0`.
    #[error("a vector is not in the kernel")]
    Kernel,
    /// The rows of K are independent modulo the prime.
    #[error("the vectors of the kernel are dependent modulo the prime")]
    Independent,
    /// `sᵢ > 1`.
    #[error("an order is under 2")]
    Order,
    /// `A·vᵢ ≡ 0 (mod sᵢ)`.
    #[error("a character does not vanish on the rows")]
    Character,
    /// `K·wᵢ = 0`.
    #[error("an element is not torsion")]
    Torsion,
    /// `wᵢ·vⱼ ≡ δᵢⱼ (mod sⱼ)` for j ≤ i.
    #[error("the characters are not unit triangular on the elements")]
    Pairing,
    /// B is nonsingular modulo the prime.
    #[error("a minor is singular modulo the prime")]
    Nonsingular,
    /// T is lower triangular, with no zero on its diagonal.
    #[error("an orthogonalizer is not lower triangular, or is singular")]
    Triangular,
    /// The product of the lengths of the rows of `T·B` is under `2d·|det T|`.
    #[error("Hadamard's bound on a minor is too large")]
    Hadamard,
    /// The gcd of the minors is `∏ sᵢ`.
    #[error("the gcd of the minors is not the order of the torsion")]
    Gcd,
    /// The claim is what the rest has proved.
    #[error("the claim is not what it proves")]
    Claim,
    /// The [`Watch`] lets the work go on. This says nothing of the certificate.
    #[error("the check was stopped")]
    Stopped,
}

/// A condition that is not met, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{place}{condition}")]
pub struct Fault {
    condition: Condition,
    place: String,
}

impl Fault {
    /// The condition.
    pub fn condition(&self) -> Condition {
        self.condition
    }

    /// Says that a fault lies in item `k` of a list.
    pub(crate) fn within(item: &'static str, k: usize) -> impl Fn(Self) -> Self {
        move |fault| Self { place: format!("{item} {k}: {}", fault.place), ..fault }
    }
}

impl From<Condition> for Fault {
    fn from(condition: Condition) -> Self {
        Self { condition, place: String::new() }
    }
}

pub(crate) type Result<T = (), E = Fault> = std::result::Result<T, E>;

pub(crate) fn require(holds: bool, condition: Condition) -> Result {
    // A test shows that a forgery meets all the other conditions by waiving the one that it breaks.
    #[cfg(test)]
    let holds = holds || crate::tests::WAIVED.get() == Some(condition);
    if holds { Ok(()) } else { Err(condition.into()) }
}

/// Asks `watch` for `count` items of so many `bytes`.
pub(crate) fn afford(watch: Watch, count: usize, bytes: usize) -> Result {
    require(watch(count.saturating_mul(bytes)), Condition::Stopped)
}
