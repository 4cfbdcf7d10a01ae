//! Workloads by name, and their text in each program's syntax.

use std::fmt::Display;
use std::path::PathBuf;

use edr_benches as families;
use edr_smith::{BigInt, Matrix, SparseMatrix};

use crate::{Outcome, scratch};

pub(crate) enum Input {
    /// Matrices of one shape. Several are timed a call at a time.
    Dense(Vec<Matrix<String>>),
    /// One matrix, or the boundary maps of a complex.
    Sparse(Vec<SparseMatrix<BigInt>>),
    Facets(families::Facets),
}

fn text(matrix: Matrix<impl Display>) -> Matrix<String> {
    matrix.map(|entry| entry.to_string().replace(' ', ""))
}

impl Input {
    /// The workload with a name such as `random 500 500 8`.
    pub(crate) fn named(name: &str) -> Outcome<Self> {
        let (family, sizes) = name.split_once(' ').ok_or("a workload is a family and its sizes")?;
        let sizes: Vec<usize> = sizes.split(' ').map(str::parse).collect::<Result<_, _>>()?;
        let rng = &mut fastrand::Rng::with_seed(1);
        let one = |matrix| Self::Dense(vec![matrix]);
        let sparse = |matrix| Self::Sparse(vec![matrix]);
        Ok(match (family, &sizes[..]) {
            ("random", &[m, n, bits]) => one(text(families::random(m, n, bits, rng))),
            ("batch", &[n, bits, count]) => {
                Self::Dense((0..count).map(|_| text(families::random(n, n, bits, rng))).collect())
            }
            ("tiny", &[n]) => Self::Dense(
                (0..20_000).map(|_| text(families::uniform(n, n, -10..=10, rng))).collect(),
            ),
            ("lowrank", &[m, n, rank]) => one(text(families::low_rank(m, n, rank, rng))),
            ("jaeger", &[n]) => one(text(families::jaeger(n))),
            ("diagonal", &[n]) => one(text(families::diagonal(n))),
            ("scalar", &[n]) => one(text(families::scalar(n))),
            ("gcds", &[n]) => one(text(families::gcds(n))),
            ("pascal", &[n]) => one(text(families::pascal(n))),
            ("vandermonde", &[n]) => one(text(families::vandermonde(n))),
            ("triangular", &[n, b, pivot]) => one(text(families::triangular(n, b, pivot, rng))),
            ("unimodular", &[n]) => one(text(families::unimodular(n, rng))),
            ("spike", &[n, bits]) => one(text(families::spike(n, bits, rng))),
            ("graded", &[m, n, step]) => one(text(families::graded(m, n, step, rng))),
            ("polymat", &[m, n, degree]) => one(text(families::polynomial(m, n, degree, rng))),
            ("hypercube", &[dimension]) => sparse(families::hypercube(dimension)),
            ("matching", &[n]) => Self::Facets(families::matching(n)),
            ("matching", &[n, k]) => {
                Self::Sparse(vec![families::boundary(&families::matching(n), k)])
            }
            ("chess", &[m, n]) => Self::Facets(families::chessboard(m, n)),
            ("chess", &[m, n, k]) => {
                Self::Sparse(vec![families::boundary(&families::chessboard(m, n), k)])
            }
            ("chess-maps", &[m, n]) => {
                let facets = families::chessboard(m, n);
                Self::Sparse((1..m.min(n)).map(|k| families::boundary(&facets, k)).collect())
            }
            ("grid", &[side]) => sparse(families::grid(side)),
            ("regular", &[n, degree]) => sparse(families::regular(n, degree, rng)),
            ("band", &[n, width]) => sparse(families::band(n, width, rng)),
            ("trefethen", &[n]) => sparse(families::trefethen(n)),
            ("relations", &[m, n, k]) => sparse(families::relations(m, n, k, rng)),
            ("bar", &[n, degree]) => sparse(families::bar(n, degree)),
            ("cliques", &[count, size, n]) => Self::Facets(families::cliques(count, size, n, rng)),
            ("macaulay", &[n, degree]) => sparse(families::macaulay(n, degree, rng)),
            ("inclusion", &[n, small, large]) => sparse(families::inclusion(n, small, large)),
            ("cover", &[degree]) => sparse(families::cover(degree, rng)),
            ("rack", &[n, degree]) => sparse(families::rack(n, degree)),
            ("khovanov", &[strands, twists, k]) => sparse(families::khovanov(strands, twists, k)),
            ("deficient", &[n]) => sparse(families::deficient(n, rng)),
            ("bordered", &[n, width]) => sparse(families::bordered(n, width, rng)),
            ("sums", &[p]) => sparse(families::sums(p)),
            ("burst", &[n]) => sparse(families::burst(n, rng)),
            ("plane", &[p]) => sparse(families::plane(p)),
            ("ntru", &[n, q]) => one(text(families::ntru(n, q, rng))),
            ("star", &[n]) => sparse(families::star(n)),
            ("arrow", &[n]) => sparse(families::arrow(n)),
            ("pairs", &[n]) => sparse(families::pairs(n, rng)),
            ("windows", &[count, width]) => {
                Self::Facets((0..count).map(|i| (i..i + width).collect()).collect())
            }
            ("torus", &[side]) => Self::Facets(families::torus(side)),
            _ => return Err(format!("no workload is called `{name}`").into()),
        })
    }

    fn matrices(&self) -> Vec<Matrix<String>> {
        match self {
            Self::Dense(matrices) => matrices.clone(),
            Self::Sparse(matrices) => {
                matrices.iter().map(|matrix| text(matrix.to_dense())).collect()
            }
            Self::Facets(_) => Vec::new(),
        }
    }

    /// The files that a user would have: plain rows, SMS or facets.
    pub(crate) fn files(&self) -> Outcome<Vec<PathBuf>> {
        let contents = match self {
            Self::Dense(matrices) => vec![lines(matrices[0].rows())],
            Self::Facets(facets) => vec![lines(facets.iter().map(Vec::as_slice))],
            Self::Sparse(matrices) => matrices.iter().map(sms).collect(),
        };
        contents
            .iter()
            .enumerate()
            .map(|(index, contents)| write(&format!("input-{index}"), contents))
            .collect()
    }

    /// A file of `count rows columns` and then every entry.
    pub(crate) fn batch_file(&self) -> Outcome<PathBuf> {
        let matrices = self.matrices();
        let (m, n) = matrices[0].shape();
        write(
            "batch",
            &format!(
                "{} {m} {n}\n{}",
                matrices.len(),
                lines(matrices.iter().flat_map(Matrix::rows))
            ),
        )
    }

    /// A bracketed list of matrices, each a list of rows.
    pub(crate) fn nested_lists(&self) -> String {
        let list = |items: Vec<String>| format!("[{}]", items.join(","));
        list(
            self.matrices()
                .iter()
                .map(|matrix| list(matrix.rows().map(|row| list(row.to_vec())).collect()))
                .collect(),
        )
    }
}

/// Writes a scratch file.
pub(crate) fn write(name: &str, contents: &str) -> Outcome<PathBuf> {
    let path = scratch().join(name);
    std::fs::write(&path, contents)?;
    Ok(path)
}

fn lines<'a, T: Display + 'a>(rows: impl Iterator<Item = &'a [T]>) -> String {
    rows.map(|row| row.iter().map(T::to_string).collect::<Vec<_>>().join(" ") + "\n").collect()
}

fn sms(matrix: &SparseMatrix<BigInt>) -> String {
    let entries: String =
        matrix.triplets().map(|(i, j, value)| format!("{} {} {value}\n", i + 1, j + 1)).collect();
    format!("{} {} M\n{entries}0 0 0\n", matrix.nrows(), matrix.ncols())
}
