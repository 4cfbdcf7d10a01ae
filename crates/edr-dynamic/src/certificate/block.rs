//! The proof for a dense block A of rank r: a kernel, a massager, and minors `C·A·Eᵀ` whose gcd is
//! the order of the torsion.
//!
//! The first minor is a submatrix, which will do if A is square and nonsingular. The others add the
//! spare lines to those of the first at random. A prime divides the excess of such a minor over the
//! order with a chance of about 2/p, or 0.92 for p = 2, so a dozen are tried and two or three kept.
//! The way out is the first rows of P and the first columns of Q, whose minor is the Smith form.

use std::fmt::Write;

use edr_check::{Block, Minor, Quotient};
use edr_matrix::{BigInt, Matrix, Result, progress};
use edr_ring::{DvdRing, GcdDomain, Zero};
use edr_smith::engine::witness::{Massager, Rest};
use edr_smith::{ElementaryDivisorRing, Transforms};
use fastrand::Rng;

use super::{decimals, hadamard};

/// So many random minors all fail less than once in a million.
const TRIES: usize = 160;

/// `C` and `E`, and `|det(C·A·Eᵀ)|`.
struct Candidate {
    sides: [Matrix<BigInt>; 2],
    determinant: BigInt,
}

pub(super) fn certify(Rest { lines: [rows, columns], matrix }: Rest) -> Result<Block> {
    // The kernel is then the smaller of the two.
    let transposed = matrix.nrows() < matrix.ncols();
    let a = if transposed { matrix.into_transpose() } else { matrix };
    let massager = Massager::new(&a)?;
    let order: BigInt = massager.orders.iter().product();
    let kernel = match massager.lines[1].len() < a.ncols() {
        true => vectors(&BigInt::right_kernel(&a)?),
        false => Vec::new(),
    };
    let candidates = search(&a, &massager, &order)?;
    // A basis of the kernel is independent modulo every prime.
    let is_good =
        |p: BigInt| !p.divides(&order) && !candidates.iter().any(|c| p.divides(&c.determinant));
    let is_prime = |p: u32| (2..=p.isqrt()).all(|d| !p.is_multiple_of(d));
    let prime = (2..1 << 26).rev().find(|&p| is_good(p.into()) && is_prime(p));
    let prime = prime.ok_or(edr_matrix::Error::TooLarge { shape: a.shape() })?;
    let minors = candidates.into_iter().map(|candidate| minor(&a, candidate, &order).transpose());
    let minors = match minors.collect::<Option<Result<Vec<_>>>>().transpose()? {
        Some(minors) if !minors.is_empty() => minors,
        _ => vec![from_transforms(&a)?],
    };
    Ok(Block { rows, columns, transposed, prime, kernel, torsion: quotient(&massager), minors })
}

/// Minors whose gcd is `order`, of which none can be left out; or none.
fn search(a: &Matrix<BigInt>, massager: &Massager, order: &BigInt) -> Result<Vec<Candidate>> {
    let (sizes, mut rng) = ([a.nrows(), a.ncols()], Rng::with_seed(0));
    let mut sides =
        |weight| [0, 1].map(|k| mixture(&massager.lines[k], sizes[k], weight, &mut rng));
    let mut gcd = massager.determinant.clone();
    let mut kept = vec![Candidate { sides: sides(0), determinant: gcd.clone() }];
    for tried in 0.. {
        progress::report("choosing minors", tried, TRIES)?;
        if gcd == *order {
            break;
        } else if tried == TRIES {
            return Ok(Vec::new());
        }
        let sides = sides(1 + tried / 16);
        let determinant = product(a, &sides)?.determinant()?.canonical();
        if !gcd.divides(&determinant) {
            gcd = gcd.gcd(&determinant);
            kept.push(Candidate { sides, determinant });
        }
    }
    for k in (0..kept.len() - 1).rev() {
        let others = kept.iter().enumerate().filter(|&(other, _)| other != k);
        if others.fold(BigInt::ZERO, |gcd, (_, other)| gcd.gcd(&other.determinant)) == *order {
            kept.remove(k);
        }
    }
    Ok(kept)
}

/// The matrix that takes these of `count` lines, and adds the others to them at random: each to a
/// few, and a few to each, times the `weight`.
fn mixture(lines: &[usize], count: usize, weight: usize, rng: &mut Rng) -> Matrix<BigInt> {
    let r = lines.len();
    let mut mixture = Matrix::from_fn(r, count, |i, j| u8::from(lines[i] == j).into());
    for spare in (0..count).filter(|j| lines.binary_search(j).is_err()) {
        for _ in 0..weight * (16 * r / (count - r)).clamp(4, 4 * r) {
            mixture[(rng.usize(..r), spare)] += rng.i32(-1..=1);
        }
    }
    mixture
}

fn product(a: &Matrix<BigInt>, [c, e]: &[Matrix<BigInt>; 2]) -> Result<Matrix<BigInt>> {
    // A square mixture is the identity.
    let rows = if c.nrows() == c.ncols() { a.clone() } else { c.try_mul(a)? };
    if e.nrows() == e.ncols() { Ok(rows) } else { rows.try_mul(&e.transpose()) }
}

/// The proof of a determinant, unless its matrix is too ill-conditioned.
fn minor(a: &Matrix<BigInt>, candidate: Candidate, order: &BigInt) -> Result<Option<Minor>> {
    let Candidate { sides, determinant } = candidate;
    let b = product(a, &sides)?;
    // A row that came after longer ones would need its part of T to their precision.
    let mut rows: Vec<_> = (0..b.nrows()).collect();
    rows.sort_by_cached_key(|&i| b.row(i).iter().map(BigInt::bits).max());
    let Some(t) = hadamard::orthogonalizer(b.select_rows(&rows), &determinant)? else {
        return Ok(None);
    };
    let cokernel = (determinant != *order).then(|| Massager::new(&b)).transpose()?;
    Ok(Some(Minor {
        left: vectors(&sides[0].select_rows(&rows)),
        right: vectors(&sides[1]),
        cokernel: cokernel.as_ref().map(quotient),
        orthogonalizer: vectors(&t),
    }))
}

fn from_transforms(a: &Matrix<BigInt>) -> Result<Minor> {
    let form = BigInt::smith_form(a, Transforms::BOTH)?;
    let (r, (p, q)) =
        (form.invariant_factors.len(), form.p.zip(form.q).expect("both were asked for"));
    Ok(Minor {
        left: vectors(&p.block(..r, ..)),
        right: vectors(&q.block(.., ..r).transpose()),
        cokernel: None,
        orthogonalizer: vectors(&Matrix::identity(r)),
    })
}

fn quotient(Massager { orders, characters, elements, .. }: &Massager) -> Quotient {
    Quotient {
        orders: decimals(orders),
        characters: vectors(characters),
        elements: vectors(elements),
    }
}

/// The rows of `matrix`, as a certificate spells them.
fn vectors(matrix: &Matrix<BigInt>) -> Vec<String> {
    let vector = |row: &[BigInt]| {
        let (mut text, mut next) = (String::new(), 0);
        for (j, x) in row.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
            let space = if text.is_empty() { "" } else { " " };
            match j - next {
                gap @ 0..=2 => write!(text, "{space}{}{x}", &"0 0 "[..2 * gap]),
                _ => write!(text, "{space}{j}:{x}"),
            }
            .expect("a string takes any text");
            next = j + 1;
        }
        text
    };
    matrix.rows().map(vector).collect()
}
