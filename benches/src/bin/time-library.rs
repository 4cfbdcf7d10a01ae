//! Times library calls. It is a driver for `cargo xtask bench --peers`: `time-library TASK FILE RING`,
//! where the ring is a prime, 0 for Q, or 1 for Z. A number in place of the file is the side of a matrix
//! that is drawn over GF(p).

use std::error::Error;
use std::fmt::Display;
use std::hint::black_box;
use std::time::Instant;

use edr_smith::polynomial::frobenius_factors;
use edr_smith::prelude::*;

type Outcome = Result<(), Box<dyn Error>>;

fn main() -> Outcome {
    let [_, task, path, ring] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: time-library TASK FILE RING".into());
    };
    if let Ok(side) = path.parse() {
        return drawn(task, side, ring.parse()?);
    }
    let numbers: Vec<BigInt> = std::fs::read_to_string(path)?
        .split_whitespace()
        .map(str::parse)
        .collect::<Result<_, _>>()?;
    let [_, m, n, entries @ ..] = &numbers[..] else { return Err("the file has no header".into()) };
    let (m, n) = (usize::try_from(m)?, usize::try_from(n)?);
    let batch: Vec<_> = entries
        .chunks(m * n)
        .map(|entries| Matrix::from_vec(m, n, entries.to_vec()))
        .collect::<Result<_, _>>()?;
    let rationals = || over(&batch, |x| BigRational::from(x.clone()));
    match (task.as_str(), ring.parse()?) {
        ("transforms", 1) if batch.len() > 1 => {
            let words: Vec<Matrix<i64>> =
                batch.into_iter().map(Matrix::narrow).collect::<Result<_, _>>()?;
            transforms(&words)
        }
        ("transforms", 1) => transforms(&batch),
        (_, 1) => run(task, &batch),
        ("frobenius", 0) => time(&rationals(), frobenius_factors, Vec::clone),
        (_, 0) => run(task, &rationals()),
        (_, prime) => {
            RuntimePrime::set(prime)?;
            run(task, &over(&batch, |x| Gf::<RuntimePrime>::from(x)))
        }
    }
}

/// On the matrix that `drivers/fields.cpp` draws too. An echelon form is compared by its first row.
fn drawn(task: &str, side: usize, prime: u64) -> Outcome {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    RuntimePrime::set(prime)?;
    let batch = [Matrix::from_fn(side, side, |i, j| {
        let x = ((i * side + j) as u64 + 1).wrapping_mul(ODD);
        Gf::<RuntimePrime>::new((x ^ x >> 32).wrapping_mul(ODD) >> 32)
    })];
    match task {
        "hermite" => time(&batch, Matrix::hermite, |form| form.h().row(0).to_vec()),
        _ => run(task, &batch),
    }
}

fn over<R>(batch: &[Matrix<BigInt>], image: fn(&BigInt) -> R) -> Vec<Matrix<R>> {
    batch.iter().map(|matrix| matrix.map(image)).collect()
}

fn transforms<R: ElementaryDivisorRing>(batch: &[Matrix<R>]) -> Outcome {
    time(batch, |m| m.smith_with(Transforms::BOTH), |smith| smith.invariant_factors().to_vec())
}

fn run<R: ElementaryDivisorRing + EuclideanDomain>(task: &str, batch: &[Matrix<R>]) -> Outcome {
    let first_row = |m: &Matrix<R>| m.row(0).to_vec();
    match task {
        "factors" => time(batch, Matrix::invariant_factors, Vec::clone),
        "hermite" => time(batch, Matrix::hermite, |form| form.h().entries().to_vec()),
        "determinant" => time(batch, Matrix::determinant, |x| vec![x.clone()]),
        "rank" => time(batch, Matrix::rank, |&rank| vec![rank]),
        "kernel" => time(batch, Matrix::left_kernel, |basis| vec![basis.nrows()]),
        "solve" => {
            let ones = Matrix::from_fn(batch[0].nrows(), 1, |_, _| R::one());
            time(
                batch,
                |m| m.solve_right(&ones),
                |x| x.iter().flat_map(Matrix::entries).cloned().collect(),
            )
        }
        "inverse" => time(batch, Matrix::inverse, first_row),
        "product" => time(batch, |m| m.try_mul(m), first_row),
        _ => Err(format!("no task is called `{task}`").into()),
    }
}

/// Prints the time of `call`, and then the `values` of each of its results.
fn time<R, T, V: Display>(
    batch: &[Matrix<R>],
    call: impl Fn(&Matrix<R>) -> edr_smith::Result<T>,
    values: impl Fn(&T) -> Vec<V>,
) -> Outcome {
    let (start, mut calls) = (Instant::now(), 0);
    while start.elapsed().as_secs_f64() < 0.2 {
        for matrix in batch {
            black_box(call(black_box(matrix))?);
        }
        calls += batch.len();
    }
    let mut report = format!("seconds {}\n", start.elapsed().as_secs_f64() / calls as f64);
    for matrix in batch {
        report.extend(values(&call(matrix)?).iter().map(|value| format!("value {value}\n")));
    }
    print!("{report}");
    Ok(())
}
