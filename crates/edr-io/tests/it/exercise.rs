//! What must hold of any bytes. The seeded test and the target of cargo-fuzz share it.

use edr_io::edr_ring::{BigRational, Polynomial};
use edr_io::{
    FacetFile, Format, Labels, MatrixFile, MatrixText, Options, Presentation, Source, Style,
};

/// The options with the format and the labels of these numbers, or the default for a larger one.
pub(crate) fn options(format: usize, labels: usize) -> Options {
    use Format::{Brackets, Latex, MatrixMarket, Rows, Sms, Triplets};
    let mut options = Options::default();
    options.format = [Rows, Brackets, MatrixMarket, Sms, Latex, Triplets].get(format).copied();
    options.labels = [Labels::None, Labels::Top, Labels::Left, Labels::Both].get(labels).copied();
    options
}

/// Reading must not panic, and a matrix that is read must survive being written and read again.
pub(crate) fn exercise(bytes: &[u8], options: Options) {
    let Ok(source) = Source::from_bytes("m", bytes) else { return };
    if Presentation::is_in(&source) {
        Presentation::read(&source).and_then(|group| group.to_matrix_file()).ok();
    }
    if let Ok(file) = FacetFile::read(&source, options) {
        assert!(file.facets().flatten().all(|&vertex| !file.label(vertex).is_empty()));
    }
    let Ok(file) = MatrixFile::read(&source, options) else { return };
    if file.shape().0.max(file.shape().1) > 50 {
        return;
    }
    let Ok(m) = file.to_dense::<Polynomial<BigRational>>() else { return };
    assert_eq!(file.to_sparse().unwrap().to_dense(), m);
    let mut out = Vec::new();
    MatrixText::new(&m, "x").write(&mut out, Style::Aligned).unwrap();
    let written = Source::from_bytes("m", out).unwrap();
    assert_eq!(MatrixFile::read(&written, Options::default()).unwrap().to_dense().unwrap(), m);
}
