//! What is written is read back, now and in every later version.

use std::{fs, io};

use edr_io::edr_ring::{
    BigRational, Fp, Fraction, Gaussian, Laurent, Polynomial, Puiseux, Quadratic19, ZPlusXQx,
};
use edr_io::{BigInt, Matrix, MatrixFile, MatrixText, Notation, Style, write_atomically};

use crate::matrix;

const STYLES: [(Style, &str); 10] = [
    (Style::MatrixMarket, "mtx"),
    (Style::Sms, "sms"),
    (Style::Aligned, "txt"),
    (Style::Csv, "csv"),
    (Style::Json, "json"),
    (Style::Pari, "gp"),
    (Style::Gap, "g"),
    (Style::Sage, "sage"),
    (Style::Latex, "tex"),
    (Style::Sympy, "py"),
];

fn written(text: &MatrixText, style: Style) -> io::Result<String> {
    let mut out = Vec::new();
    text.write(&mut out, style)?;
    Ok(String::from_utf8(out).unwrap())
}

/// Writes and reads matrices of every small shape, filled from `entries`.
fn assert_round_trips<R: Notation>(entries: &[&str], styles: &[(Style, &str)]) {
    for (rows, cols, first) in (0..16 * entries.len()).map(|k| (k % 4, k / 4 % 4, k / 16)) {
        let entry = |i, j| R::parse(entries[(first + i * cols + j) % entries.len()]).unwrap();
        let m = Matrix::from_fn(rows, cols, entry);
        for &(style, _) in styles.iter().filter(|(style, _)| *style != Style::Json || rows > 0) {
            let text = written(&MatrixText::new(&m, "t"), style).unwrap();
            assert_eq!(matrix::<R>(&text), m, "{text}");
            let streaming = MatrixText::streaming(m.clone().into(), "t");
            assert_eq!(written(&streaming, style).unwrap(), text);
        }
    }
}

#[test]
fn every_style_is_read_back() {
    assert_round_trips::<BigInt>(
        &["0", "-7", "0", "0", "-123456789012345678901234567890"],
        &STYLES,
    );
    assert_round_trips::<Fp<7>>(&["0", "-1", "3"], &STYLES);
    assert_round_trips::<BigRational>(&["-1/2", "0", "22/7"], &STYLES[2..]);
    assert_round_trips::<Gaussian>(&["i", "-i", "2-3i", "0"], &STYLES[2..]);
    assert_round_trips::<Polynomial<BigRational>>(
        &["x", "-x^12/2+1", "-x", "0", "x-1/3"],
        &STYLES[2..],
    );
    assert_round_trips::<Polynomial<Fp<5>>>(&["x^2-1", "2"], &STYLES[2..]);
    assert_round_trips::<Quadratic19>(&["w", "2-3w"], &STYLES[2..]);
    assert_round_trips::<ZPlusXQx>(&["x/2+1", "3"], &STYLES[2..]);
    assert_round_trips::<Puiseux>(&["x^(1/2)-2x^(7/3)", "x"], &STYLES[2..]);
    let laurent = ["1/x", "-1/x", "0", "x - 1 + x^-12/2", "-3"];
    assert_round_trips::<Laurent<BigRational>>(&laurent, &STYLES[2..]);
    assert_round_trips::<Laurent<Fp<5>>>(&laurent, &STYLES[2..]);
    let fractions = ["1/x", "-1/(2x + 1)", "0", "(x - 1)/(x^2 + 1)", "-x", "1/2"];
    assert_round_trips::<Fraction<Polynomial<BigRational>>>(&fractions, &STYLES[2..]);
    assert_round_trips::<Fraction<Polynomial<Fp<5>>>>(&fractions, &STYLES[2..]);
    assert_round_trips::<Fraction<BigInt>>(&["-1/2", "0", "7"], &STYLES[2..]);
    assert_round_trips::<Fraction<Gaussian>>(&["1/(1 + i)", "i/3", "1/2"], &STYLES[2..]);
    assert_round_trips::<Fraction<Puiseux>>(&["x^(-1/2)", "x^(1/3)/(x + 1)"], &STYLES[2..]);
}

#[test]
fn a_transposed_file_is_the_transposed_matrix() {
    for text in [
        "1 x 3\n4 5 10^30",
        "# shape: 0 x 3",
        "2 3 M\n1 3 5\n2 1 -1\n0 0 0",
        "%%MatrixMarket matrix array integer general\n3 2\n1\n2\n3\n4\n5\n6",
        "%%MatrixMarket matrix coordinate integer skew-symmetric\n2 2 1\n2 1 7",
    ] {
        let mut file = crate::file(text).unwrap();
        file.transpose().unwrap();
        let expected = matrix::<Polynomial<BigRational>>(text).transpose();
        assert_eq!(file.to_dense().unwrap(), expected);
        assert_eq!(file.to_sparse().unwrap().to_dense(), expected);
    }
}

#[test]
fn much_text_is_written_in_order() {
    let m = Matrix::from_fn(50, 41, |i, j| BigInt::from(-7).pow(400 + i as u32) + j);
    assert_eq!(matrix(written(&MatrixText::new(&m, "x"), Style::Csv).unwrap()), m);
    let m = Matrix::from_fn(400, 301, |i, j| (i * 1000 + j) as i64);
    let streaming = MatrixText::streaming(m.clone().into(), "x");
    for style in [Style::MatrixMarket, Style::Aligned] {
        assert_eq!(matrix(written(&streaming, style).unwrap()), m);
    }
    assert_eq!(streaming.row(399).last(), Some("399300"));
}

/// Version 0.1.0 wrote these, and writes them no longer.
#[test]
fn older_expressions_still_open() {
    let expected = Matrix::from([["x^2 + 3", "x"]]).map(|x| Polynomial::<Fp<7>>::parse(x).unwrap());
    for text in [
        "[[λ^2 + 3, λ]] * One(λ)",
        "[[foo^2 + 3, foo]] * One(foo)",
        "Mat([D^2 + 3, D]) * Mod(1, 7)",
        "matrix(GF(7)['lambda'], [[lambda^2 + 3, lambda]])",
        "\\begin{pmatrix}\n  λ^{2} + 3 & λ\n\\end{pmatrix}",
        "\\begin{pmatrix}\n  x_12^{2} + 3 & x_12\n\\end{pmatrix}",
    ] {
        assert_eq!(matrix(text), expected);
    }
}

#[test]
fn a_sparse_matrix_is_written_with_or_without_its_zeros() {
    let sms = "3 2 M\n1 2 5\n3 1 -1\n0 0 0\n";
    let text = MatrixText::from_sparse(&crate::file(sms).unwrap().to_sparse::<i64>().unwrap(), "x");
    assert_eq!(written(&text, Style::Sms).unwrap(), sms);
    assert_eq!(written(&text, Style::Csv).unwrap(), "0,5\n0,0\n-1,0\n");
    let diagonal = MatrixText::from_row(&[2_i64, 6], "x").into_diagonal(2, 3);
    assert_eq!(written(&diagonal, Style::Csv).unwrap(), "2,0,0\n0,6,0\n");
}

#[test]
fn integer_formats_refuse_other_entries() {
    let text = MatrixText::new(&matrix::<BigRational>("1 1/2"), "x");
    for style in [Style::MatrixMarket, Style::Sms] {
        assert_eq!(written(&text, style).unwrap_err().kind(), io::ErrorKind::InvalidInput);
    }
}

/// These files were written by version 0.1. They must never be changed.
#[test]
fn stored_matrices_still_open() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/stored");
    let open = |name: String| MatrixFile::open(format!("{folder}/{name}")).unwrap();
    let big = BigInt::from(10).pow(20);
    let expected = Matrix::from([[1.into(), (-2).into(), 0.into()], [0.into(), big, 7.into()]]);
    for &(style, extension) in &STYLES[..9] {
        assert_eq!(open(format!("integers.{extension}")).to_dense().unwrap(), expected);
        if style != Style::Json {
            assert_eq!(open(format!("empty.{extension}")).shape(), (0, 3));
        }
    }
}

#[test]
fn a_file_is_replaced_whole_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("m.csv");
    write_atomically(&path, |out| out.write_all(b"old")).unwrap();
    let failed = write_atomically(&path, |out| {
        out.write_all(&[b'x'; 100_000])?;
        Err(io::Error::other("the disk is full"))
    });
    assert!(failed.unwrap_err().to_string().ends_with("m.csv: the disk is full"));
    assert_eq!(fs::read(&path).unwrap(), b"old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    write_atomically(&path, |out| out.write_all(b"new")).unwrap();
    assert_eq!(fs::read(&path).unwrap(), b"new");
}

#[test]
fn a_long_write_returns_between_its_steps() {
    let (folder, bytes) = (tempfile::tempdir().unwrap(), b"0123456".repeat(5_000_000));
    let path = folder.path().join("m");
    let write = |out: &mut dyn io::Write| {
        let first = out.write(&bytes)?;
        assert!(first < bytes.len());
        out.write_all(&bytes[first..])
    };
    write_atomically(&path, write).unwrap();
    assert!(fs::read(&path).unwrap() == bytes);
}

#[cfg(unix)]
#[test]
fn links_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (target, link) = (folder.path().join("target"), folder.path().join("link"));
    fs::write(&target, "old").unwrap();
    fs::set_permissions(&target, PermissionsExt::from_mode(0o640)).unwrap();
    symlink(&target, &link).unwrap();
    write_atomically(&link, |out| out.write_all(b"new")).unwrap();
    assert!(link.is_symlink() && fs::read(&target).unwrap() == b"new");
    assert_eq!(target.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[cfg(unix)]
#[test]
fn a_read_only_file_and_a_dangling_link_are_not_replaced() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let [target, link, lost] = ["target", "link", "lost"].map(|name| folder.path().join(name));
    symlink("target", &link).unwrap();
    symlink("nowhere/target", &lost).unwrap();
    write_atomically(&link, |out| out.write_all(b"first")).unwrap();
    fs::set_permissions(&target, PermissionsExt::from_mode(0o444)).unwrap();
    for (path, cause) in [(&link, "read-only"), (&target, "read-only"), (&lost, "directory")] {
        let error = write_atomically(path, |out| out.write_all(b"second")).unwrap_err();
        assert!(error.to_string().contains(cause) && edr_io::check_writable(path).is_err());
    }
    assert!(link.is_symlink() && lost.is_symlink() && fs::read(&target).unwrap() == b"first");
}
