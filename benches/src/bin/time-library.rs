//! Times library calls on matrices too small for a whole process to mean anything. It is a driver
//! for `cargo xtask bench --peers`: `time-library factors|transforms FILE`.

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

use edr_smith::{BigInt, ElementaryDivisorRing, Matrix, SmithExt, Transforms};

fn main() -> Result<(), Box<dyn Error>> {
    let [_, task, path] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: time-library factors|transforms FILE".into());
    };
    let numbers: Vec<BigInt> = std::fs::read_to_string(path)?
        .split_whitespace()
        .map(str::parse)
        .collect::<Result<_, _>>()?;
    let [_, m, n, entries @ ..] = &numbers[..] else { return Err("the file has no header".into()) };
    let (m, n) = (usize::try_from(m)?, usize::try_from(n)?);
    let matrices: Vec<_> = entries
        .chunks(m * n)
        .map(|entries| Matrix::from_vec(m, n, entries.to_vec()))
        .collect::<Result<_, _>>()?;
    if task == "transforms" {
        let words: Vec<Matrix<i64>> =
            matrices.into_iter().map(Matrix::narrow).collect::<Result<_, _>>()?;
        time(&words, |matrix| matrix.smith_with(Transforms::BOTH))
    } else {
        time(&matrices, Matrix::invariant_factors)
    }
}

fn time<R: ElementaryDivisorRing, T>(
    matrices: &[Matrix<R>],
    call: impl Fn(&Matrix<R>) -> edr_smith::Result<T>,
) -> Result<(), Box<dyn Error>> {
    let (start, mut calls) = (Instant::now(), 0);
    while start.elapsed().as_secs_f64() < 0.2 {
        for matrix in matrices {
            black_box(call(black_box(matrix))?);
        }
        calls += matrices.len();
    }
    println!("seconds {}", start.elapsed().as_secs_f64() / calls as f64);
    for matrix in matrices {
        matrix.invariant_factors()?.iter().for_each(|factor| println!("value {factor}"));
    }
    Ok(())
}
