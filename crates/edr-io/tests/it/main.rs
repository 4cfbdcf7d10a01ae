//! The readers and writers, through the public API.

mod dialects;
mod exercise;
mod facets;
mod formats;
mod fuzz;
mod presentations;
mod refusals;
mod saved;
mod spaces;
mod systems;
mod writers;

use edr_io::{BigInt, Matrix, MatrixFile, Notation, Options, Result, Source};

fn file(bytes: impl AsRef<[u8]>) -> Result<MatrixFile> {
    MatrixFile::read(&Source::from_bytes("m", bytes.as_ref())?, Options::default())
}

/// The matrix in `bytes`, which the dense and the sparse reader must agree on.
#[track_caller]
fn matrix<R: Notation>(bytes: impl AsRef<[u8]>) -> Matrix<R> {
    let both = file(&bytes).and_then(|file| Ok((file.to_dense()?, file.to_sparse::<R>()?)));
    match both {
        Ok((dense, sparse)) => {
            assert_eq!(sparse.to_dense(), dense);
            dense
        }
        Err(error) => panic!("{error}, in:\n{}", String::from_utf8_lossy(bytes.as_ref())),
    }
}

/// Checks that each text is the matrix with these rows.
#[track_caller]
fn assert_all<R: Notation, const M: usize, const N: usize>(rows: [[&str; N]; M], texts: &[&str]) {
    let expected = Matrix::from(rows).map(|entry| R::parse(entry).unwrap());
    for text in texts {
        assert_eq!(matrix::<R>(text), expected, "{text}");
    }
}

/// Checks that each text is `[[1, -2, 3], [40, 0, -6]]`.
#[track_caller]
fn assert_sample(texts: &[&str]) {
    assert_all::<BigInt, 2, 3>([["1", "-2", "3"], ["40", "0", "-6"]], texts);
}

/// Checks that `read` refuses each text with a message that holds the cause beside it.
#[track_caller]
fn assert_causes<T>(read: impl Fn(&str) -> Result<T>, cases: &[(&str, &str)]) {
    for (text, cause) in cases {
        let message = read(text).err().map(|error| error.to_string());
        assert!(message.as_ref().is_some_and(|m| m.contains(cause)), "{text}: {message:?}");
    }
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    use std::io::Write;
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}
