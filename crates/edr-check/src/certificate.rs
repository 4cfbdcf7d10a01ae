//! The format. Each type is the JSON value that serde derives from it.
//!
//! An integer is a string of decimal digits, with or without a minus sign. A vector is a string of
//! entries with one space between them. `j:x` puts x at place j, and a bare `x` goes at the next
//! place; places count from 0, and ascend. So `"5 -1 4:7 2"` is (5, −1, 0, 0, 7, 2, 0, …).
//! A matrix is the list of its rows. No size is declared but in the claim, which is only compared.

use serde::{Deserialize, Serialize};

/// The version of this format. Versions 1 and 2 hold whole transforms, and are not read here.
pub const FORMAT_VERSION: usize = 3;

/// A claim and its proof, none of it checked yet.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    /// [`FORMAT_VERSION`].
    pub format_version: usize,
    /// `"Z"`.
    pub ring: String,
    /// What is to be proved.
    pub claim: Claim,
    /// Rounds of unit pivots that shrink a complex as a whole. A round has a list for each map.
    pub cancellations: Vec<Vec<Vec<Pivot>>>,
    /// How the rest of each map is taken apart. A matrix is a single map.
    pub maps: Vec<Reduction>,
}

/// What a certificate says. Its integers have no sign and no leading zero.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
#[non_exhaustive]
pub enum Claim {
    /// The Smith form of a matrix.
    Smith {
        /// The number of rows.
        rows: usize,
        /// The number of columns.
        cols: usize,
        /// The rank.
        rank: usize,
        /// As many as the rank, each dividing the next.
        invariant_factors: Vec<String>,
    },
    /// The homology over Z of a simplicial complex, in each degree from 0.
    SimplicialHomology(Vec<Group>),
    /// The same for a chain complex that is given by its boundary maps.
    ChainHomology(Vec<Group>),
}

/// The homology in one degree.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Group {
    /// The number of cells of the complex in this degree.
    pub cells: usize,
    /// The number of summands Z.
    pub free_rank: usize,
    /// The orders of the other cyclic summands, each over 1 and dividing the next.
    pub torsion: Vec<String>,
}

/// A row and a column. Lines keep the numbers that they have in the input, which count from 0.
pub type Pivot = [usize; 2];

/// `([i, k], [a, b, c, d])`: the lines u and v of these numbers become `a·u + b·v` and `c·u + d·v`.
pub type Combination = ([usize; 2], [String; 4]);

/// The proof for one map.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Reduction {
    /// These are replayed in order.
    pub steps: Vec<Step>,
    /// What they leave is the direct sum of these, and of zero lines.
    pub blocks: Vec<Block>,
}

/// Some operations on a matrix, in order.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Step {
    /// Each divides its row and its column when its turn comes, and is eliminated.
    Pivots(Vec<Pivot>),
    /// Combinations of two rows, of determinant ±1.
    Rows(Vec<Combination>),
    /// The same for columns.
    Columns(Vec<Combination>),
}

/// A submatrix A of n columns, with the proof of its rank r and of the torsion of its cokernel.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Block {
    /// Its rows, in order.
    pub rows: Vec<usize>,
    /// Its columns, in order.
    pub columns: Vec<usize>,
    /// Whether A is the transpose of what lies there.
    pub transposed: bool,
    /// A prime under 2²⁶, modulo which vectors are shown to be independent.
    pub prime: u32,
    /// n − r independent vectors k with `A·k = 0`.
    pub kernel: Vec<String>,
    /// The torsion is at least this,
    pub torsion: Quotient,
    /// and its order divides each of these.
    pub minors: Vec<Minor>,
}

/// A map from the torsion of the cokernel of a matrix onto `⊕ Z/sᵢ`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Quotient {
    /// The sᵢ, each over 1.
    pub orders: Vec<String>,
    /// Vectors vᵢ that the matrix takes to 0 modulo sᵢ: a Smith massager.
    pub characters: Vec<String>,
    /// Vectors wᵢ in the rational span of the rows, with `wᵢ·vⱼ ≡ δᵢⱼ (mod sⱼ)` for j ≤ i.
    pub elements: Vec<String>,
}

/// An r×r matrix `B = C·A·Eᵀ`, with the proof that `|det B|` is some number d.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Minor {
    /// C.
    pub left: Vec<String>,
    /// E.
    pub right: Vec<String>,
    /// A quotient of order d of the cokernel of B. With none, d is the order of the block's.
    pub cokernel: Option<Quotient>,
    /// A lower triangular T, for which Hadamard's bound on `T·B` gives `|det B| < 2d`.
    pub orthogonalizer: Vec<String>,
}
