//! The rank and the torsion of a matrix A with n columns.
//!
//! 1. The rows of K are independent, and `A·Kᵀ = 0`. So the rank is at most r = n − height(K).
//! 2. Some r×r matrix `C·A·Eᵀ` is nonsingular. So the rank is r, and the torsion G of the cokernel
//!    is the integer vectors w with `K·w = 0`, modulo the rows of A.
//! 3. G maps onto `⊕ Z/sᵢ`: see [`quotient`]. So `∏ sᵢ` divides |G|.
//! 4. |G| is the gcd of the r×r minors of A. By Binet–Cauchy it divides each `det(C·A·Eᵀ)`.
//! 5. The gcd of a few of those is `∏ sᵢ`: see [`determinant`]. So the map of 3 is an isomorphism.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::fault::{Result, require};
use crate::matrix::{Matrix, Numbering, Row, integer};
use crate::modular::{Prime, has_independent_rows};
use crate::{Block, Condition, Fault, Minor, Quotient, Watch};

/// The submatrices at `blocks`, of which `matrix` must be the direct sum, but for zero lines.
pub(crate) fn split(
    matrix: Matrix,
    lines: [&Numbering; 2],
    blocks: &[Block],
) -> Result<Vec<Matrix>> {
    // For each row and for each column: its block, and its place there.
    let mut homes = lines.map(|numbering| vec![None; numbering.len()]);
    let mut parts = Vec::new();
    for (b, Block { rows, columns, .. }) in blocks.iter().enumerate() {
        for (side, numbers) in [rows, columns].into_iter().enumerate() {
            for (place, &number) in numbers.iter().enumerate() {
                let former = homes[side][lines[side].place(number)?].replace((b, place));
                require(former.is_none(), Condition::Disjoint)?;
            }
        }
        parts.push(vec![Vec::new(); rows.len()]);
    }
    for (i, row) in matrix.rows.into_iter().enumerate() {
        for (j, x) in row {
            match (homes[0][i], homes[1][j]) {
                (Some((b, i)), Some((same, j))) if b == same => parts[b][i].push((j, x)),
                _ => require(false, Condition::Covered)?,
            }
        }
    }
    let part = |(terms, block): (_, &Block)| Matrix::from_terms(block.columns.len(), terms);
    Ok(parts.into_iter().zip(blocks).map(part).collect())
}

/// The rank of `part`, and the orders of cyclic groups whose sum is the torsion of its cokernel.
pub(crate) fn check(part: Matrix, block: &Block, watch: Watch) -> Result<(usize, Vec<BigInt>)> {
    let a = if block.transposed { part.transpose() } else { part };
    let prime = Prime::new(block.prime)?;
    let kernel = Matrix::parse(&block.kernel, a.width)?;
    require(has_independent_rows(&kernel, prime, watch)?, Condition::Independent)?;
    require(a.times(&kernel.transpose(), watch)?.is_zero(), Condition::Kernel)?;
    let rank = a.width - kernel.height();

    let orders = quotient(&a, &kernel, &block.torsion, watch)?;
    let order = orders.iter().product();
    // With no minor this stays 0, which is no order.
    let mut gcd = BigInt::ZERO;
    for (k, minor) in block.minors.iter().enumerate() {
        let d = determinant(&a, rank, &order, minor, prime, watch);
        gcd = gcd.gcd(&d.map_err(Fault::within("minor", k))?);
    }
    require(gcd == order, Condition::Gcd)?;
    Ok((rank, orders))
}

/// The sᵢ, if the vectors w with `K·w = 0`, modulo the rows of `a`, map onto `⊕ Z/sᵢ`.
///
/// The map is `w ↦ (w·vⱼ mod sⱼ)ⱼ`. It vanishes on the rows. It takes wᵢ to a vector whose first
/// nonzero entry is a 1 at place i, and such vectors generate the sum.
fn quotient(a: &Matrix, kernel: &Matrix, claim: &Quotient, watch: Watch) -> Result<Vec<BigInt>> {
    let Quotient { orders, characters, elements } = claim;
    require(characters.len() == orders.len() && elements.len() == orders.len(), Condition::Length)?;
    let s = orders.iter().map(|order| integer(order)).collect::<Result<Vec<_>>>()?;
    require(s.iter().all(|order| *order > BigInt::one()), Condition::Order)?;
    let v = Matrix::parse(characters, a.width)?.transpose();
    let w = Matrix::parse(elements, a.width)?;

    let vanishes = a.times(&v, watch)?.entries().all(|(_, j, x)| x.is_multiple_of(&s[j]));
    require(vanishes, Condition::Character)?;
    require(w.times(&kernel.transpose(), watch)?.is_zero(), Condition::Torsion)?;
    for (i, row) in w.times(&v, watch)?.rows.iter().enumerate() {
        let first = row.iter().map(|(j, x)| (*j, x.mod_floor(&s[*j]))).find(|(_, x)| !x.is_zero());
        require(first == Some((i, BigInt::one())), Condition::Pairing)?;
    }
    Ok(s)
}

/// `|det B|` for `B = C·A·Eᵀ`, where the torsion of A maps onto a group of this `order`.
///
/// B is nonsingular. So a number d divides det B: the order of a quotient of its cokernel, or else
/// `order`, by 3 and 4 above. Hadamard's inequality says that `det(T·B)²` is at most the product of
/// the squared lengths of the rows of `T·B`. If that is under `(2d·det T)²`, then `|det B| = d`.
fn determinant(
    a: &Matrix,
    rank: usize,
    order: &BigInt,
    minor: &Minor,
    prime: Prime,
    watch: Watch,
) -> Result<BigInt> {
    let Minor { left, right, cokernel, orthogonalizer } = minor;
    require([left.len(), right.len(), orthogonalizer.len()] == [rank; 3], Condition::Length)?;
    let (c, e) = (Matrix::parse(left, a.height())?, Matrix::parse(right, a.width)?);
    let b = c.times(a, watch)?.times(&e.transpose(), watch)?;
    require(has_independent_rows(&b, prime, watch)?, Condition::Nonsingular)?;
    let no_kernel = Matrix { width: b.width, rows: Vec::new() };
    let d = match cokernel {
        Some(claim) => quotient(&b, &no_kernel, claim, watch)?.iter().product(),
        None => order.clone(),
    };

    let t = Matrix::parse(orthogonalizer, b.height())?;
    let ends_on_diagonal = |(i, row): (usize, &Row)| row.last().is_some_and(|(j, _)| *j == i);
    require(t.rows.iter().enumerate().all(ends_on_diagonal), Condition::Triangular)?;
    let limit =
        t.entries().filter(|(i, j, _)| i == j).fold(&d * 2_u8, |limit, (_, _, x)| limit * x);
    let squared_length = |row: &Row| row.iter().map(|(_, x)| x * x).sum::<BigInt>();
    let bound: BigInt = t.times(&b, watch)?.rows.iter().map(squared_length).product();
    require(bound < &limit * &limit, Condition::Hadamard)?;
    Ok(d)
}
