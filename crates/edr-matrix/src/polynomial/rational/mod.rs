//! `Q[x]`: the engines over GF(p) run modulo many primes, and their results are lifted and proved.

mod bounds;

mod linear;

use std::ops::ControlFlow;

pub use bounds::Bounds;
use edr_kernels::{Route, threads};
use edr_ring::multimodular::{Crt, Image, Images, PRIME_BITS, Scaled, modulo, prime};
use edr_ring::{BigInt, BigRational, Polynomial};
pub(crate) use linear::{determinant, solution};
pub use linear::{lift_rows, lift_solution};

use super::PolyMatrix;
use crate::memory::estimate;
use crate::{Matrix, Result, memory};

pub type Qx = Polynomial<BigRational>;

/// A matrix over `Q[x]`, each row over one denominator.
#[derive(Debug)]
pub struct Cleared<'a> {
    matrix: &'a Matrix<Qx>,
    /// The coefficients of each row, entry after entry.
    pub rows: Vec<Scaled>,
}

/// The result modulo one prime: its shape, and its coefficients.
type Shaped<S> = (S, Vec<u64>);

/// A proved result, or the bits of modulus to try next.
type Attempt<T> = ControlFlow<T, u64>;

/// The number of coefficients of each.
pub fn lengths<K: edr_ring::Field>(polynomials: &[Polynomial<K>]) -> Vec<usize> {
    polynomials.iter().map(|f| f.coefficients().len()).collect()
}

/// Their coefficients, one polynomial after another.
pub fn residues(polynomials: &[Polynomial<Image>]) -> impl Iterator<Item = u64> {
    polynomials.iter().flat_map(|f| f.coefficients()).map(|c| c.value())
}

/// Several matrices as one result: the length of each entry of each, and all their coefficients.
pub fn shaped<const N: usize>(matrices: [Option<PolyMatrix<Image>>; N]) -> Shaped<[Vec<usize>; N]> {
    let all = matrices.map(|matrix| matrix.map_or_else(Vec::new, Matrix::into_entries));
    let shape = all.each_ref().map(|entries| lengths(entries));
    (shape, all.iter().flat_map(|entries| residues(entries)).collect())
}

/// For each of the [`shaped`] matrices: its coefficients, and how many each entry has. `None` if
/// that takes more primes.
pub fn lift_together(
    shape: &[Vec<usize>],
    crt: &Crt,
    images: &[Vec<u64>],
) -> Option<Vec<(Scaled, Vec<usize>)>> {
    let mut end = 0;
    let lift = |lengths: &Vec<usize>| {
        let start = end;
        end += lengths.iter().sum::<usize>();
        Some((crt.fractions(images, start..end)?, lengths.clone()))
    };
    shape.iter().map(lift).collect()
}

/// Cuts `coefficients` into consecutive pieces of these lengths.
fn pieces<'a, T>(mut coefficients: &'a [T], lengths: &[usize]) -> Vec<&'a [T]> {
    lengths.iter().filter_map(|&length| coefficients.split_off(..length)).collect()
}

/// The polynomials with these coefficients and lengths.
pub fn in_lowest_terms(coefficients: &Scaled, lengths: &[usize]) -> Result<Vec<Qx>> {
    let Scaled { numerators, denominator } = coefficients;
    let (entries, each) = (
        pieces(numerators, lengths),
        denominator.bits() as usize / 32 * numerators.len() / lengths.len().max(1),
    );
    threads::jobs("reducing fractions", entries.len(), each, &|k| {
        Ok(Qx::new(Scaled::reduce(entries[k], denominator)))
    })
}

/// The next try, when the size of the answer is unknown.
pub fn more_than<T>(crt: &Crt) -> Attempt<T> {
    ControlFlow::Continue(crt.modulus().bits() * 4 / 3)
}

impl<'a> Cleared<'a> {
    pub fn new(matrix: &'a Matrix<Qx>) -> Self {
        let clear = |row: &[Qx]| Scaled::new(row.iter().flat_map(Qx::coefficients));
        Self { matrix, rows: matrix.rows().map(clear).collect() }
    }

    /// The integer coefficients of each entry of row `i`.
    fn row(&self, i: usize) -> Vec<&[BigInt]> {
        pieces(&self.rows[i].numerators, &lengths(self.matrix.row(i)))
    }

    /// The matrix modulo the current prime, unless that divides a denominator.
    fn image(&self) -> Option<PolyMatrix<Image>> {
        let mut entries = Vec::with_capacity(self.matrix.entries().len());
        for (row, scaled) in self.matrix.rows().zip(&self.rows) {
            let image = scaled.image()?;
            entries
                .extend(pieces(&image, &lengths(row)).iter().map(|c| Polynomial::new(c.to_vec())));
        }
        Matrix::from_vec(self.matrix.nrows(), self.matrix.ncols(), entries).ok()
    }

    /// Runs `compute` modulo primes whose product has `bits` bits, then modulo more and more,
    /// until `prove` accepts the results of the commonest shape. `compute` may pass a prime over.
    pub fn lift<S: Ord + Send, T>(
        &self,
        bits: u64,
        compute: impl Fn(&PolyMatrix<Image>) -> Result<Option<Shaped<S>>> + Sync,
        prove: impl Fn(&S, &Crt, &[Vec<u64>]) -> Attempt<T>,
    ) -> Result<T> {
        let terms: usize = self.rows.iter().map(|row| row.numerators.len()).sum();
        let each =
            terms.saturating_mul(terms) / (8 * self.matrix.nrows().max(self.matrix.ncols()).max(1));
        let _step = Route::Primes.start(self.matrix.shape());
        let (mut images, mut used, mut missing) = (Images::default(), 0, bits);
        let mut length = 0;
        loop {
            let batch = used..used + missing.div_ceil(PRIME_BITS).max(1) as usize;
            used = batch.end;
            // The new images, and then the numbers lifted from all of them.
            memory::require(memory::array::<u64>(batch.len() + used, length))?;
            let results = threads::jobs("primes", batch.len(), each, &|k| {
                let p = prime(batch.start + k);
                Ok(modulo(p, || self.image().map_or(Ok(None), |image| compute(&image)))?
                    .map(|result| (p, result)))
            });
            for (p, (shape, residues)) in results?.into_iter().flatten() {
                length = residues.len();
                images.push(p, shape, residues);
            }
            if let Some((shape, crt, residues)) = images.majority() {
                match prove(shape, &crt, residues) {
                    ControlFlow::Break(result) => return Ok(result),
                    ControlFlow::Continue(bits) => {
                        missing = bits.saturating_sub(crt.modulus().bits());
                        estimate::images(residues[0].len(), missing, bits)?;
                    }
                }
            }
        }
    }
}
