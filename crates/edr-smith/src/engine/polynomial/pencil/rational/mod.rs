//! The invariant factors of `xI − A` over Q. With the denominators cleared they are monic integer
//! polynomials, which are found modulo primes until there is a [`proof`].

mod proof;

use edr_kernels::{Route, parameters, threads};
use edr_matrix::field::rational;
use edr_matrix::{BigInt, Matrix, Result, memory};
use edr_ring::multimodular::{Image, Images, Scaled, modulo, prime};
use edr_ring::{BigRational, DvdRing, GcdDomain, IntegralDomain, One, Polynomial, PrimeModulus};
use proof::{Norms, Shape};

use super::{Chain, Need, Square, characteristic_matrix, relations};
use crate::engine::polynomial;

type Q = BigRational;

pub(super) fn chain(a: &Square<&Q>, need: Need) -> Result<Chain<Polynomial<Q>>> {
    let (n, mut rows) = (a.order, vec![Vec::new(); a.order]);
    a.entries.iter().filter(|(.., x)| !x.is_integer()).for_each(|&(i, _, x)| rows[i].push(x));
    let rows: Vec<BigInt> = rows.into_iter().map(rational::denominator).collect();
    // One denominator for all can be n times as long as each row's, and the general engine needs
    // only those, at about three times the primes.
    let limit = 3 * rows.iter().map(BigInt::bits).sum::<u64>() / n as u64 + 16;
    let common = rows.iter().try_fold(BigInt::one(), |common, row| {
        Some(common.lcm(row)).filter(|common| common.bits() <= limit)
    });
    let Some(denominator) = common else {
        let pencil = characteristic_matrix(&a.to_dense(|&x| x.clone())?)?;
        if need == Need::Product {
            return edr_matrix::route::dense_determinant(&pencil).map(Chain::cyclic);
        }
        let factors = polynomial::rational::invariant_factors(&pencil)?;
        return Chain::sum(factors.into_iter().map(Chain::cyclic).collect());
    };
    let integers = a.map(|x| rational::numerator(x, &denominator));
    let mut chain = integer_chain(&integers, need)?;
    if !denominator.is_one() {
        for (factor, _) in &mut chain.runs {
            let (mut coefficients, mut power) = (Vec::new(), BigInt::one());
            for c in factor.coefficients().iter().rev() {
                coefficients.extend(Scaled::reduce(std::slice::from_ref(c.numer()), &power));
                power = power.times(&denominator);
            }
            *factor = Polynomial::new(coefficients.into_iter().rev().collect());
        }
    }
    Ok(chain)
}

fn integer_chain(a: &Square<BigInt>, need: Need) -> Result<Chain<Polynomial<Q>>> {
    let (_step, n) = (Route::Primes.start((a.order, a.order)), a.order);
    let bits = a.entries.iter().map(|(.., x)| x.bits()).sum::<u64>() / (n * n) as u64;
    let mut primes: Box<dyn Iterator<Item = PrimeModulus>> = match n
        >= parameters().narrow_primes_order
        && bits < 4 * n as u64
    {
        true => Box::new(
            (0..1 << 32).rev().filter_map(|p| PrimeModulus::new(p).ok()).chain((0..).map(prime)),
        ),
        false => Box::new((0..).map(prime)),
    };
    memory::require(
        memory::array::<Image>(n, n).saturating_mul(rayon::current_num_threads() as u64),
    )?;
    let mut batch: Vec<PrimeModulus> = primes.by_ref().take(1).collect();
    let (mut images, mut norms, mut used) = (Images::default(), None, 0);
    loop {
        let each = n * n * (n + bits as usize / 64) / 4;
        let results =
            threads::jobs("primes", batch.len(), each, &|k| modulo(batch[k], || image(a, need)))?;
        batch
            .iter()
            .zip(results)
            .for_each(|(&p, (shape, residues))| images.push(p, shape, residues));
        used += batch.len();

        let (shape, crt, residues) = images.majority().expect("there is an image");
        let is_small = n
            <= parameters().berkowitz_order
                + (bits >> 8).checked_ilog2().map_or(0, |k| k as usize + 1);
        if let Some(_step) = Route::Berkowitz.when(is_small && shape.is_cyclic(), (n, n)) {
            return Ok(Chain::cyclic(from_integers(berkowitz(a))));
        }
        // The entries above the diagonal blocks count in the bounds, but not in the product.
        if used == 1
            && shape.is_cyclic()
            && let blocks @ [_, _, ..] = &a.irreducible_blocks()[..]
        {
            let mut product = Polynomial::one();
            for block in blocks {
                product *= &integer_chain(block, Need::Product)?.runs[0].0;
            }
            return Ok(Chain::cyclic(product));
        }
        let mut lifts = (0..).map(|index| crt.integer(residues, index));
        let quotients: Vec<Vec<BigInt>> = (shape.runs.iter())
            .map(|&(degree, _)| lifts.by_ref().take(degree).chain([BigInt::one()]).collect())
            .collect();
        let norms = norms.get_or_insert_with(|| Norms::new(a));
        let (known, [least, enough]) = (crt.modulus().bits(), norms.bits(shape, &quotients, need));
        if known >= enough {
            let (mut runs, mut factor) = (Vec::new(), Polynomial::one());
            for (quotient, &(_, count)) in quotients.into_iter().zip(&shape.runs) {
                factor *= from_integers(quotient);
                runs.insert(0, (factor.clone(), count));
            }
            return Ok(Chain { runs });
        }
        // Until the lifts are right, what they call enough may be far too much.
        let missing = enough.min(known + known / 2).max(least) - known;
        let each = u64::from(batch[0].get().ilog2());
        batch = primes.by_ref().take(missing.div_ceil(each).max(1) as usize).collect();
    }
}

/// Modulo the current prime: the shape, and the coefficients of each quotient but its leading 1.
fn image(a: &Square<BigInt>, need: Need) -> Result<(Shape, Vec<u64>)> {
    let chain = relations::chain(a.to_dense(|x| Image::from(x))?, need)?;
    let (mut runs, mut residues, mut previous) = (Vec::new(), Vec::new(), Polynomial::one());
    for (factor, count) in chain.runs.into_iter().rev() {
        let quotient = factor.divide_exactly(&previous);
        let lower = &quotient.coefficients()[..quotient.degree().unwrap_or(0)];
        runs.push((lower.len(), count));
        residues.extend(lower.iter().map(|c| c.value()));
        previous = factor;
    }
    let is_cyclic = previous.degree() == Some(a.order);
    let is_squarefree = !is_cyclic && previous.is_coprime(&previous.derivative());
    Ok((Shape { runs, is_squarefree }, residues))
}

fn from_integers(coefficients: Vec<BigInt>) -> Polynomial<Q> {
    Polynomial::new(coefficients.into_iter().map(Q::from).collect())
}

/// The characteristic polynomial, from its constant term up. Bordering a leading block M by a row
/// r, a column c and a corner d multiplies it by `x − d − Σ r·Mⁱ·c / xⁱ⁺¹`.
fn berkowitz(block: &Square<BigInt>) -> Vec<BigInt> {
    let mut a = Matrix::zeros(block.order, block.order);
    block.entries.iter().for_each(|(i, j, x)| a[(*i, *j)] = x.clone());
    let dot = |left: &[BigInt], right: &[BigInt]| {
        let mut sum = BigInt::ZERO;
        left.iter().zip(right).for_each(|(x, y)| sum.add_product(x, y));
        sum
    };
    let mut coefficients = vec![BigInt::one()];
    for (k, row) in a.rows().enumerate() {
        let mut series = vec![BigInt::one(), row[k].negated()];
        let mut column: Vec<BigInt> = a.column(k).take(k).cloned().collect();
        for i in 0..k {
            if i > 0 {
                column = a.rows().take(k).map(|row| dot(row, &column)).collect();
            }
            series.push(-dot(row, &column));
        }
        series.reverse();
        coefficients = (0..k + 2).map(|i| dot(&coefficients, &series[k + 1 - i..])).collect();
    }
    coefficients.reverse();
    coefficients
}
