//! The Smith form against its specification and against the minors, over every ring.

use edr_smith::{Matrix, SmithExt, SmithForm, Transforms, Verdict, Violation, converse, verify};

use super::Checks;
use super::random::{Random, for_seeds};
use super::rings::{Algorithm, Ring, over_every_ring};
use crate::Outcome;

pub(super) fn run(checks: &mut Checks) {
    over_every_ring!(properties(checks));
}

fn properties<R: Ring>(checks: &mut Checks) {
    for_seeds::<R>(checks, "the algorithms agree", 48, algorithms_agree);
    for_seeds::<R>(checks, "factors and minors", 48, factors_multiply_to_gcds_of_minors);
    for_seeds::<R>(checks, "Binet–Cauchy", 24, binet_cauchy);
    for_seeds::<R>(checks, "the adjugate", 24, adjugate);
    for_seeds::<R>(checks, "the converses", 12, converses);
    for_seeds::<R>(checks, "tampered certificates", 24, tampering_is_caught);
}

/// Fails unless the algorithm gives these factors with a valid certificate, and true inverses.
pub(super) fn certify<R: Ring>(
    (name, smith): Algorithm<R>,
    matrix: &Matrix<R>,
    expected: &[R],
) -> Outcome {
    let SmithForm { invariant_factors, p: Some(p), q: Some(q), .. } =
        smith(matrix, Transforms::BOTH)?
    else {
        return Err(format!("{name} leaves out a transform").into());
    };
    ensure!(invariant_factors == expected, "{name} gives {invariant_factors:?}, not {expected:?}");
    verify(matrix, &p, expected, &q)?
        .into_result()
        .map_err(|reason| format!("{name}: {reason}"))?;
    // A separate run, as transforms must not depend on which others are wanted.
    let inverses = smith(matrix, Transforms::P_INVERSE | Transforms::Q_INVERSE)?;
    let undoes =
        |inverse: Option<Matrix<R>>, m: Matrix<R>| inverse.is_some_and(|x| (x * m).is_identity());
    ensure!(undoes(inverses.p_inverse, p), "{name} gives a wrong P⁻¹");
    ensure!(undoes(inverses.q_inverse, q), "{name} gives a wrong Q⁻¹");
    Ok(())
}

fn algorithms_agree<R: Ring>(random: &mut Random<R>) -> Outcome {
    let matrix = random.matrix();
    let factors = matrix.invariant_factors()?;
    ensure!(factors.iter().all(|d| !d.is_zero() && *d == d.canonical()), "{factors:?}");
    certify(("the best engine", R::smith_form), &matrix, &factors)?;
    R::algorithms().into_iter().try_for_each(|algorithm| certify(algorithm, &matrix, &factors))
}

fn factors_multiply_to_gcds_of_minors<R: Ring>(random: &mut Random<R>) -> Outcome {
    let matrix = random.matrix();
    let (mut product, mut products) = (R::one(), Vec::new());
    for factor in matrix.invariant_factors()? {
        product = product.times(&factor).canonical();
        products.push(product.clone());
    }
    ensure_eq!(products, matrix.determinantal_divisors()?);
    ensure_eq!(matrix.rank()?, products.len());
    Ok(())
}

fn binet_cauchy<R: Ring>(random: &mut Random<R>) -> Outcome {
    let a = random.matrix();
    let b = random.dense(a.ncols(), a.nrows());
    ensure_eq!(a.binet_cauchy(&b)?, R::determinant(&(a * b))?);
    Ok(())
}

fn adjugate<R: Ring>(random: &mut Random<R>) -> Outcome {
    let matrix = random.matrix();
    let n = matrix.nrows().min(matrix.ncols());
    let matrix = matrix.block(..n, ..n);
    let without = |k| (0..n).filter(|&i| i != k).collect::<Vec<_>>();
    let adjugate = matrix.adjugate()?;
    for (i, j) in (0..n).flat_map(|i| (0..n).map(move |j| (i, j))) {
        let minor = matrix.minor(&without(j), &without(i))?;
        ensure_eq!(adjugate[(i, j)], if (i + j) % 2 == 0 { minor } else { minor.negated() });
    }
    let unimodular = random.unimodular(n);
    ensure!((unimodular.inverse()? * unimodular).is_identity(), "the inverse is wrong");
    Ok(())
}

fn converses<R: Ring>(random: &mut Random<R>) -> Outcome {
    let [a, b, c] = <[R; 3]>::try_from(random.orders(3)).map_err(|_| "three orders")?;
    let (x, y) = converse::bezout_from_smith(&a, &b, R::smith_form)?;
    ensure_eq!(x.times(&a).plus(&y.times(&b)), a.gcd(&b));
    let (p, q) = converse::kaplansky_from_smith(&a, &b, &c, R::smith_form)?;
    ensure_eq!(p.times(&a).gcd(&p.times(&b).plus(&q.times(&c))), R::gcd_of([&a, &b, &c]));
    Ok(())
}

/// Each forgery breaks one clause and keeps those checked before it.
fn tampering_is_caught<R: Ring>(random: &mut Random<R>) -> Outcome {
    let matrix = random.matrix();
    let (m, n) = matrix.shape();
    let smith = matrix.smith_with(Transforms::BOTH)?;
    let (p, factors, q, rank) = (smith.p()?, smith.invariant_factors(), smith.q()?, smith.rank());
    ensure_eq!(smith.verify()?, Verdict::Valid);
    let rejects = |p: &Matrix<R>, factors: &[R], q: &Matrix<R>, violation| -> Outcome {
        ensure_eq!(verify(&matrix, p, factors, q)?, Verdict::Invalid(violation));
        Ok(())
    };

    let (found, expected) = ((m + 1, m), m);
    rejects(&p.vstack(&Matrix::zeros(1, m))?, factors, q, Violation::ShapeOfP { found, expected })?;
    let (found, expected) = ((n + 1, n + 1), n);
    rejects(p, factors, &Matrix::identity(n + 1), Violation::ShapeOfQ { found, expected })?;
    let room = m.min(n);
    rejects(p, &vec![R::one(); room + 1], q, Violation::TooManyFactors { found: room + 1, room })?;

    // A true diagonalisation, in the wrong order.
    let mut padded = factors.to_vec();
    padded.resize(room, R::zero());
    if let Some(index) = padded.windows(2).position(|pair| pair[0] != pair[1]) {
        let (mut p, mut q) = (p.clone(), q.clone());
        p.swap_rows(index, index + 1);
        q.swap_columns(index, index + 1);
        padded.swap(index, index + 1);
        rejects(&p, &padded, &q, Violation::NotSorted { index })?;
    }

    if let Some(last) = rank.checked_sub(1) {
        rejects(p, &factors[..last], q, Violation::Product { row: last, column: last })?;
        if last > 0 {
            let (mut forged_p, mut forged_q) = (p.clone(), q.clone());
            forged_p.add_row_multiple(0, &R::one(), last);
            rejects(&forged_p, factors, q, Violation::Product { row: 0, column: last })?;
            forged_q.add_column_multiple(0, &R::one(), last);
            rejects(p, factors, &forged_q, Violation::Product { row: last, column: 0 })?;
        }
    }

    // A non-unit in the last row of P or column of Q, and in the factor that it meets.
    let non_unit = random.orders(8).into_iter().find(|x| !x.is_unit() && !x.is_zero());
    let non_unit = non_unit.unwrap_or_else(R::zero);
    let scaled = |at| {
        let scale = |(i, d): (usize, &R)| if i == at { d.times(&non_unit) } else { d.clone() };
        factors.iter().enumerate().map(scale).collect::<Vec<_>>()
    };
    if let Some(last) = m.checked_sub(1) {
        let mut p = p.clone();
        p.scale_row(last, &non_unit);
        rejects(&p, &scaled(last), q, Violation::PNotInvertible)?;
    }
    if let Some(last) = n.checked_sub(1) {
        let mut q = q.clone();
        q.scale_column(last, &non_unit);
        rejects(p, &scaled(last), &q, Violation::QNotInvertible)?;
    }
    Ok(())
}
