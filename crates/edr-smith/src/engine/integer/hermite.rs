//! The choice of a method for the Hermite form: Euclid in words, insertion, elimination modulo a short
//! last factor, or the [congruences](super::lattice::hermite) of the dual lattice.

use edr_kernels::integer::{LIKELY_MISSED, euclid};
use edr_kernels::{Route, cost, parameters};
use edr_matrix::integer::{self, Sizes};
use edr_matrix::modular::{MaximalMinor, Side};
use edr_matrix::reduction::Reduction;
use edr_matrix::reduction::kannan_bachem::Pivoting;
use edr_matrix::{BigInt, Matrix, Result};
use edr_ring::{DvdRing, GcdDomain, One, Zero};

use super::group::random_solutions::summands_at_tiny_primes;
use super::lattice::hermite::{Dual, is_echelon};
use super::lattice::on_all_columns;
use super::{eliminates_modulo, lattice_cost};
use crate::engine::rings::HermiteParts;
use crate::zn::Zn;

/// H, and U with `U·matrix = H` if the `transform` is wanted.
pub(crate) fn hermite_form(
    matrix: &Matrix<BigInt>,
    transform: bool,
) -> Result<HermiteParts<BigInt>> {
    let is_small = !transform && matrix.nrows().max(matrix.ncols()) <= parameters().word_side;
    let in_words = || Ok(euclid::words(matrix.array()).and_then(euclid::hermite));
    if let Some(h) = Route::Words.attempt(is_small, matrix.shape(), in_words)? {
        return Ok((Matrix::from_array(h.convert(BigInt::from)), None));
    }
    let is_wide = matrix.ncols() >= parameters().wide.0 * matrix.nrows() + parameters().wide.1;
    if let Some(form) = Route::PivotColumns
        .attempt(is_wide, matrix.shape(), || by_pivot_columns(matrix, transform))?
    {
        return Ok(form);
    }
    let (sizes, nrows) = (Sizes::new(matrix.array()), matrix.nrows());
    let by_insertion = |budget| {
        let start = |m| Reduction::beside(m, transform.then(|| Matrix::identity(nrows)));
        // Without a kernel U is unique.
        let is_short =
            |rank| !transform || rank == nrows || sizes.mean_bits() >= parameters().long_entries;
        let budget: f64 = if is_short(nrows.min(matrix.ncols())) { budget } else { 0.0 };
        let echelon = integer::echelon(&sizes, Pivoting::Leftmost, budget, &start)?
            .filter(|&(_, rank)| is_short(rank));
        Result::<_>::Ok(echelon.map(|(r, _)| (r.current, r.rows.forward)))
    };
    let modular = lattice_cost(&sizes);
    let mut tried = match sizes.insertion_cost(modular) <= modular {
        true => 4.0 * modular,
        false => integer::first_try(&sizes, Pivoting::Leftmost, modular / 2.0)?,
    };
    if let Some(form) = by_insertion(tried)? {
        return Ok(form);
    }
    let content = BigInt::gcd_of(matrix.entries());
    if content > BigInt::one() {
        let (h, u) = hermite_form(&matrix.map(|x| x.divide_exactly(&content)), transform)?;
        return Ok((h * content, u));
    }
    // Structure that stops growth also tends to give many pivots, which the modular method pays for.
    // So insertion is tried again before any stage of that which turns out dear.
    let mut before_stage = |cost: f64| {
        let is_dear = cost > 3.0 * tried.max(modular / 2.0);
        tried = if is_dear { cost / 2.0 } else { tried };
        by_insertion(if is_dear { tried } else { 0.0 })
    };
    let _step = Route::Congruences.start(matrix.shape());
    for seed in 0.. {
        let minor = MaximalMinor::with_seed(matrix, seed)?;
        if let Some(form) = by_howell(matrix, &minor, transform)? {
            return Ok(form);
        }
        if let Some(form) = before_stage(generators_cost(&minor)?)? {
            return Ok(form);
        }
        let dual = Dual::new(&minor)?;
        if let Some(form) = before_stage(dual.cost())? {
            return Ok(form);
        }
        if let Some(form) = dual.hermite_form(transform)? {
            return Ok(form);
        }
    }
    unreachable!("a late seed gives the first minor over Z")
}

/// If the cokernel of the minor B has many summands, and a word m kills it. The row lattice then holds `m·Zʳ`, so
/// its form is the Howell form modulo m. We know that m does if the pivots for B alone multiply to det B.
fn by_howell(
    matrix: &Matrix<BigInt>,
    minor: &MaximalMinor,
    transform: bool,
) -> Result<Option<HermiteParts<BigInt>>> {
    let (r, pivots) = (minor.rank(), minor.pivots(Side::Right));
    let modulus = &minor.random_solution(Side::Right)?.1 * LIKELY_MISSED;
    let order = minor.determinant()?.canonical();
    let modulus = modulus.gcd(&order);
    let is_quick = modulus.bits() < 63
        && eliminates_modulo(r, &modulus, (order.bits() / modulus.bits()) as usize);
    let applies = is_quick && !modulus.is_one() && (!transform || r == matrix.nrows());
    Route::Howell.attempt(applies, matrix.shape(), || {
        let form = |rows: Matrix<BigInt>| {
            let howell = Zn::new(modulus.clone()).expect("it is over 1").howell(&rows)?;
            let mut h = Matrix::from_diagonal(r, r, &vec![modulus.clone(); r]);
            for row in howell.rows() {
                let Some(j) = row.iter().position(|x| !x.is_zero()) else { break };
                h.row_mut(j).clone_from_slice(row);
            }
            Result::<_>::Ok(h)
        };
        let mut basis = form(minor.vectors(Side::Left, minor.pivots(Side::Left)))?;
        if (0..r).map(|k| &basis[(k, k)]).product::<BigInt>() != order {
            return Ok(None);
        }
        if r < matrix.nrows() {
            basis = form(basis.above(minor.vectors(Side::Left, minor.others(Side::Left))))?;
        }
        let u = if transform { minor.solve_integral(Side::Left, &basis)? } else { None };
        let h = on_all_columns(minor, basis)?;
        Ok(is_echelon(&h, pivots)
            .then(|| (h.above(Matrix::zeros(matrix.nrows() - r, matrix.ncols())), u)))
    })
}

/// Of a wide matrix with independent rows. Its pivot columns alone fix U, and H is then one product.
fn by_pivot_columns(
    matrix: &Matrix<BigInt>,
    transform: bool,
) -> Result<Option<HermiteParts<BigInt>>> {
    let m = matrix.nrows();
    let head = matrix.block(.., ..parameters().wide.0 * m);
    let minor = MaximalMinor::new(&head)?;
    if minor.rank() < m {
        return Ok(None);
    }
    let pivots = minor.pivots(Side::Right);
    let u = hermite_form(&head.select_columns(pivots), true)?.1.expect("it was asked for");
    let h = u.try_mul(matrix)?;
    Ok(is_echelon(&h, pivots).then(|| (h, transform.then_some(u))))
}

/// What a cokernel that is far from cyclic adds to the [`lattice_cost`]: at most a solve for each
/// generator, a few products modulo the last factor for each of their entries, and their elimination
/// modulo the other factors.
fn generators_cost(minor: &MaximalMinor) -> Result<f64> {
    let (last, determinant) = (minor.random_solution(Side::Right)?.1.bits(), minor.determinant()?);
    let generators = summands_at_tiny_primes(minor, determinant)?;
    let generators =
        (generators as u64).max(determinant.bits() / last).min(minor.rank() as u64) as f64;
    let (rank, bits) = (minor.rank() as f64, last as f64);
    let others = bits.min(2.0 * (determinant.bits() - last) as f64 / generators.max(1.0));
    let products = 8.0 * cost::product(bits, bits) + generators * cost::product(others, others);
    Ok(generators * rank * (rank * (bits / 200.0 + 1.0) + products))
}
