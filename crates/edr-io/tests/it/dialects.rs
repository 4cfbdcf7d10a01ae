//! What other programs print is read as they mean it, or refused for its true cause.

use edr_io::edr_ring::{BigRational, Fp, Gaussian, Polynomial};
use edr_io::{BigInt, ErrorKind, Format, Matrix, MatrixFile, Options, Source};

use crate::{assert_all, assert_causes, assert_sample, file, gzip, matrix};

type Qx = Polynomial<BigRational>;

pub(crate) const SESSIONS: &[&str] = &[
    "? B = [1,-2,3;40,0,-6]\n%4 = \n[ 1 -2  3]\n\n[40  0 -6]\n\n? B\ntime = 1 ms.\n%5 = \n[ 1 -2  3]\n\n[40  0 -6]\n\n? \\q\n",
    "(09:15) gp > B = [1,-2,3;40,0,-6]; \\\\ relations\n",
    "gap> LoadPackage(\"edim\");\ntrue\ngap> B := [[1,-2,3],\n> [40,0,-6]];;\ngap> quit;\n",
    "gap> Print(B);\n[ [ 1, -2, 3 ], [ 40, 0, -6 ] ]gap> ",
    "sage: R.<t> = QQ[]\nsage: B = matrix([[1, -2, 3],\n....: [40, 0, -6]])\n",
    "sage: C.transpose()\n[ 1 -2  3]\n[40  0 -6]\nsage:",
    ">>> import numpy as np\n>>> b = np.array([[1, -2, 3],\n...     [40, 0, -6]])\n>>> ",
    ">>> c = np.array([[-1, 2, -3], [-40, 0, 6]])\n>>> print(-c)\n[[ 1 -2  3]\n [40  0 -6]]\n",
    ">>> frame\n    a  b  c\n0   1 -2  3\n1  40  0 -6\n",
    "In [7]: b\nOut[7]: \narray([[ 1, -2,  3],\n       [40,  0, -6]])\n\nIn [8]: ",
    "In[2]:= b // MatrixForm\n\nOut[2]//MatrixForm= 1    -2   3\n\n                    40   0    -6\n",
    "octave:3> B = [1 -2 3; 40 0 -6]\nB =\n\n    1   -2    3\n   40    0   -6\n\noctave:4> ",
    "i1 : R = ZZ\n\no1 = ZZ\n\no1 : Ring\n\ni2 : b\n\no2 = | 1  -2 3  |\n     | 40 0  -6 |\n\n              2       3\no2 : Matrix ZZ  <--- ZZ\n\ni3 : ",
    "o4 = | 1  -2 3  |\n     | 40 .  -6 |\n\n             ZZ 2       ZZ 3\no4 : Matrix (--)  <--- (--)\n             97         97\n",
    "o5 = {1} | 1  -2 3  |\n     {2} | 40 0  -6 |\n",
    "julia> sparse(b)\n2×3 SparseMatrixCSC{Int64, Int64} with 5 stored entries:\n  1  -2   3\n 40   ⋅  -6\n",
    "(%i4) b;\n(%o4) matrix([1,-2,3],[40,0,-6])\n",
    "> B;\n[ 1 -2  3]\n[40  0 -6]\n> ",
    "> b\n     [,1] [,2]\n[1,]    1   -2\n[2,]   40    0\n     [,3]\n[1,]    3\n[2,]   -6\n",
];

pub(crate) const PRINTOUTS: &[&str] = &[
    "[ 1|-2  3]\n[--+-----]\n[40| 0 -6]\n",
    "[--------]\n[| 1 -2||3]\n[|40 0||-6]\n",
    "B =\n\n Columns 1 and 2:\n\n    1   -2\n   40    0\n\n Column 3:\n\n    3\n   -6\n",
    "# name: B\n# type: matrix\n# rows: 2\n# columns: 3\n 1 -2 3\n 40 0 -6\n",
    "# name: B\n# type: int64 matrix\n# ndims: 2\n 2 3\n 1\n 40\n -2\n 0\n 3\n -6\n",
    "# name: B\n# type: sparse matrix\n# nnz: 5\n# rows: 2\n# columns: 3\n1 1 1\n2 1 40\n1 2 -2\n1 3 3\n2 3 -6\n",
    "%{\n7 8 9\n%}\n1 -2 3\n40 0 -6\n",
    "return [ [ 1, -2, 3 ], [ 40, 0, -6 ] ];",
    "<2x3-matrix over Integers:\n[[ 1, -2, 3 ]\n [ 40, 0, -6 ]\n]>",
    "B = Int16[1 -2 3; 40 0 -6]",
    "map(ZZ^2,ZZ^3,{{1, -2, 3}, {40, 0, -6}})",
    "Matrix(Integers(), 2, 3, \\[ 1, -2, 3, 40, 0, -6 ]);",
    "numpy.array ([[np.int32(1), -Integer(2), mpz(3)], [Fraction(80, 2), 0, np.float64(-6.0)]])",
    "DomainMatrix([[1, -2, 3], [40, 0, -6]], (2, 3), ZZ)",
    "n = 2, m = 3\n1 -2 3\n40 0 -6\n",
    "[1.0000 -2.0000 3.0000]\n\n[4.0000 E1 0.E-38 -6.0000]\n",
    "2 3 i\n1 1 1\n1 2 -2\n1 3 3\n2 1 40\n2 3 -6\n0\t0  0\n",
    "2 3M\n1 1 1\n1 2 -2\n1 3 3\n2 1 40\n2 3 -6\n0 0 9\n",
    "!![1, -2, 3; 40, 0, -6]",
    "<regina.MatrixInt: [[ 1 -2 3 ] [ 40 0 -6 ]]>",
    "$$B = [[1, -2, 3], [40, 0, -6]]$$",
    "B = 2×3\n     1    -2     3\n    40     0    -6\n",
    "ans = 2×3 int32 matrix\n\n    1   -2    3\n   40    0   -6\n",
    r#"{"_type": "common::SparseMatrix<Integer, NonSymmetric>", "data": [{"0": "1", "2": "3", "1": "-2"}, {"0": 40, "2": -6}, {"cols": 3}]}"#,
    r#"[["1", "\u22122", "6\/2"], ["40", "0", "-6"]]"#,
    // LaTeX
    "\\[\n  B = \\left[\\begin{array}{@{}r|*{2}{r}@{}}\n\\hline 1 & -2 & 3 \\\\[1ex] \\hline\n40 & 0 & -6 \\\\ \\hline\\end{array}\\right].\n\\]",
    "\\begin{align*}\nB &= \\begin{bmatrix*}[r] \\phantom{-}1 & -2 & 3 % first\n\\\\ 40 & \\mathbf{0} & {-6} \\end{bmatrix*}\n\\end{align*}",
    "\\pmatrix{ 1&-2&\\tfrac62\\cr {80\\over 2}&0&-6\\cr }",
    "\\begin{tabular}{lrrr}\n\\toprule\n & a & b & c \\\\\n\\midrule\n7 & $1$ & $-2$ & 3 \\\\\n9 & 40 & 0 & -6 \\\\\n\\bottomrule\n\\end{tabular}",
    "\\left[ \\begin {array}{ccc} 1&-2&3\\\\ \\noalign{\\medskip}40&0&-6\\end {array} \\right]",
    // Tables with an index
    ",left,middle,right\n12,1,-2,3\n5,40,0,-6\n",
    "    0  1  2\n4   1 -2  3\n9  40  0 -6\n",
    "     left  middle  right\nkey\n7       1      -2      3\n3      40       0     -6\n",
    "\"left\" \"middle\" \"right\"\n\"8\" 1 -2 3\n\"2\" 40 0 -6\n",
    "|    |   0 |   1 |   2 |\n|---:|----:|----:|----:|\n|  0 |   1 |  -2 |   3 |\n|  1 |  40 |   0 |  -6 |",
    ",1,2,3\n1,1,-2,3\n2,40,0,-6\n",
];

#[test]
fn sessions_and_printouts() {
    assert_sample(&[SESSIONS, PRINTOUTS].concat());
    assert!(file(SESSIONS[5]).unwrap().notes()[0].message.contains("`C.transpose()`"));
    assert_eq!(
        file("sage: matrix(GF(5), [[1, 2]])\n[1 2]").unwrap().declared_ring(),
        Some("GF(5)")
    );
}

#[test]
fn ranges_and_shapes() {
    assert_eq!(matrix::<i64>("[ [ -1 .. 1 ], [ 9, 7 .. 5 ] ]"), [[-1, 0, 1], [9, 7, 5]].into());
    assert_eq!(matrix::<i64>("matrix(2, 2, [3..6])"), [[3, 4], [5, 6]].into());
    assert_eq!(matrix::<i64>("1 3\n6 10 15\n"), [[6, 10, 15]].into());
    assert_eq!(matrix::<i64>("[5; 6;;]"), [[5], [6]].into());
}

#[test]
fn polynomials() {
    assert_all::<Qx, 2, 2>(
        [["x^12 + 1", "x/2"], ["2x^2", "x^2 - x"]],
        &[
            r#"[["\u03bb^12 + 1", "\u03bb\/2"], ["2*\u03bb^2", "\u03bb^2 - \u03bb"]]"#,
            "o3 = | x12+1 1/2x |\n     | 2x2   x2-x |\n",
            "{{1 + \\[Lambda]^12, \\[Lambda]/2}, {2 \\[Lambda]^2, \\[Lambda] (\\[Lambda] - 1)}}",
            "\\pmatrix{ x^{12}\n + 1&\\frac{1}{2}\\*x\\cr 2\\*x^2&x(x-1)\\cr }",
            "\\begin{pmatrix} s_{1}^{12}+1 & \\dfrac{s_1}{2} \\\\ 2s_{1}^2 & s_1\\left(s_1-1\\right) \\end{pmatrix}",
        ],
    );
    assert_all::<Qx, 2, 1>([["2x"], ["3x"]], &["{{2 x}, {3 x}}"]);
    assert_all::<Qx, 1, 2>([["x^2", "x^3"]], &["[[x**2 x**3]]"]);
}

#[test]
fn entries_that_name_their_ring() {
    // The least primitive root modulo 41 is 6.
    let texts = [
        "[ [ Z(41)^0, Z(41) ], [ 0*Z(41), Z(41)^3 ] ]",
        "[Mod(1, 41) Mod(6, 41)]\n\n[Mod(0, 41) Mod(11, 41)]",
        "  1  6\n  . 11\n",
    ];
    assert_all::<Fp<41>, 2, 2>([["1", "6"], ["0", "11"]], &texts);
    assert_all::<Polynomial<Fp<5>>, 1, 1>([["x^2 + 2x + 1"]], &["[ [ x^2+Z(5)*x+Z(5)^0 ] ]"]);
    assert_all::<Gaussian, 1, 2>(
        [["2 + i", "1 - 20i"]],
        &["[ [ 2+E(4), 1-20*E(4) ] ]", "[[2. +1.j 1.-20.j]]"],
    );
    let gap = file(texts[0]).unwrap();
    assert_eq!(gap.own_ring(), Some("GF(41)"));
    for error in [gap.to_dense::<BigInt>().unwrap_err(), gap.to_dense::<Fp<4099>>().unwrap_err()] {
        assert!(matches!(error.kind(), ErrorKind::OtherRing { .. }));
    }
}

#[test]
fn triplets_are_read_when_asked_for() {
    let text = "3 4 6\n1 1 5\n3 4 -1\n2 2 7\n1 4 2\n3 1 9\n2 3 1\n";
    let read = |format| {
        let mut options = Options::default();
        options.format = format;
        MatrixFile::read(&Source::from_bytes("m", text)?, options)?.to_dense::<i64>()
    };
    let expected = Matrix::from([[5, 0, 0, 2], [0, 7, 1, 0], [9, 0, 0, -1]]);
    assert_eq!(read(Some(Format::Triplets)).unwrap(), expected);
    assert_eq!(read(Some(Format::Rows)).unwrap().shape(), (7, 3));
    assert!(read(None).unwrap_err().to_string().contains("--format triplets"));
}

#[test]
fn a_plain_reading_is_kept_with_a_note_on_the_other() {
    for (text, shape, other) in [
        ("2 2 2\n1 1 7\n2 2 8\n", (3, 3), "--format triplets"),
        ("1 1 4\n1 3 2\n2 2 9\n3 1 5\n4 4 1\n5 2 1\n", (6, 3), "`i j value`"),
        ("2 2 i\n1 2 5\n2 1 3\n", (3, 3), "SMS"),
        ("2 2  9 8 7 6", (1, 6), "FLINT"),
        ("0\t1\n5\t6\n", (2, 2), "header"),
        ("| 3 | 4 |\n|---|---|\n| 5 | 6 |\n", (2, 2), "header"),
        ("generator,a,b\n0,5,6\n1,7,8\n", (2, 3), "index"),
        ("5 6\n7 8\n\n9 1\n2 3\n", (4, 2), "one matrix"),
        ("[5 6]\n[7 8]\n\n[9 1]\n[2 3]\n", (4, 2), "one matrix"),
        ("y3+1,0,\n1,   y3\n", (2, 2), "power"),
        ("Matrix([1, 2, 3])", (1, 3), "column"),
    ] {
        let file = file(text).unwrap();
        assert_eq!(file.shape(), shape, "{text}");
        assert!(file.notes().last().is_some_and(|note| note.message.contains(other)), "{text}");
    }
}

pub(crate) const REFUSED: &[(&str, &str)] = &[
    // What would change the matrix
    ("{{1, 2}, {3, 4}} // Inverse", "end of the matrix"),
    ("np.array([[8, 9]]) % 7", "end of the matrix"),
    ("[[8, 9]] * Z(7)", "end of the matrix"),
    ("B = 3\n\\begin{bmatrix} 1 & 2 \\end{bmatrix}", "a factor"),
    ("\\frac{1}{2}\n\\begin{bmatrix} 1 & 2 \\end{bmatrix}", "a factor"),
    ("\\begin{bmatrix} 1 & 2 \\end{bmatrix}^{T}", "a power"),
    ("minus one *\n[[1, 2], [3, 4]]", "before the matrix"),
    ("B = 3\n[[1, 2], [3, 4]]", "before the matrix"),
    ("-[[1, 2], [3, 4]]", "before the matrix"),
    ("B =\n 1 2\nC =\n 3 4\n", "a second value"),
    ("o2 = cokernel | 1 2 |\n              | 3 4 |", "columns"),
    ("B = 7 8 9\n4 5 6\n", "before the matrix"),
    ("B := TransposedMat(\n[[1, 2], [3, 4]]);", "`TransposedMat` is a function"),
    ("transpose matrix {{1, 2}}", "is a function"),
    ("np.array([[1, 2]], order='F')", "other arguments"),
    ("Matrix(Integers(), 3, [1, 2, 3, 4, 5, 6]);", "Magma"),
    ("B =\n\n   1.0e+05 *\n\n    2.0000\n    3.0000\n", "common factor"),
    // Entries
    ("[[sqrt(5), 1], [0, 2]]", "`sqrt` is a function"),
    ("exp(1) 1\nexp(2) 2\n", "`exp` is a function"),
    ("{{Sqrt[2], 1}}", "`Sqrt` is a function"),
    ("[[t(2), t]]", "`t` is a function"),
    ("\\begin{pmatrix} \\sqrt{2} \\end{pmatrix}", "`\\sqrt` is a function"),
    ("\\begin{pmatrix} 1\\frac{1}{2} \\end{pmatrix}", "mixed number"),
    ("[ [ Z(3^2), Z(3) ] ]", "lie in GF(9)"),
    ("[ [ Z(3^20) ] ]", "up to 2^20"),
    ("[Mod(1, 5), Mod(1, 7)]", "GF(7), not in GF(5)"),
    (" 1 .\n . 2\n", "--ring 'GF(p)'"),
    ("[1:3; 4:6]", "range"),
    ("[ [ 1, 3 .. 6 ] ]", "range"),
    ("[[1L, 2L]]", "mark of an integer"),
    // Several matrices, or a part of one
    ("? A\n%1 = [1, 2; 3, 4]\n? A^2\n%2 = [7, 10; 15, 22]\n", "more than one matrix"),
    (">>> a = [[1, 2]]\n>>> b = [[3, 4]]\n", "more than one matrix"),
    ("sage: M = matrix([[1, 2], [3, 4]])\nsage: M.det()\n-2\n", "shows no matrix"),
    (">>> a = np.array([[1, 2]])\n>>> a[0, 0] = 5\n", "shows no matrix"),
    ("> 1 2\n> 3 4\n", "shows no matrix"),
    ("(\n[1 0]  [0 1]\n[0 2], [1 0]\n)", "several matrices"),
    ("A = [1 2];\nB = [3 4];\n", "a second list"),
    ("# name: A\n# type: matrix\n# rows: 1\n# columns: 2\n 1 2\n# name: B\n 3 4\n", "several"),
    ("3×2 Matrix{Int64}:\n 1  2\n 3  4\n", "cut off"),
    (" Columns 1 and 2:\n 1 2\n 3 4\n Column 3:\n 5\n", "cut off"),
    ("3 3 P\n1 1 2\n2 3 4\n", "cut off"),
    ("p,q,r\n1,2,\n3,4,\n", "has no entries"),
    ("{\"shape\": [9, 9], \"entries\": [[0, 0, 5], [8, 8, 1]]}", "9×9"),
    ("B = 3×2\n 1 2\n 3 4\n", "cut off"),
    (
        r#"{"_type": "common::SparseMatrix<Integer>", "data": [{"3": 1}, {"cols": 3}]}"#,
        "under `cols`",
    ),
    (r#"{"_type": "common::SparseMatrix<Integer>", "data": [{"0": 1}]}"#, "ends with"),
    (r#"{"_type": "common::SparseMatrix<Integer, Symmetric>", "data": [[1], [2, 3]]}"#, "polymake"),
    // Other formats
    ("[1; 2;; 3; 4]", "Julia"),
    ("[[1, 2] [3, 4]]", "Julia"),
    ("Mat([[1, 2]~, [3, 4]~])", "columns"),
    ("m <- matrix(c(1, 2, 3, 4), 2)", "by columns"),
    ("<<1, 2> | <3, 4>>", "Maple"),
    ("[ 2   3]\n[x   x ]", "drawn"),
    ("[1  2]\n[    ]\n[3  4]", "drawn"),
    ("⎛1 2⎞\n⎝3 4⎠", "drawn"),
    ("  (0, 1)\t5\n  (1, 0)\t7\n", "sparse"),
    ("matrix(QQ, 2, 2, {(0, 1): 5})", "by position"),
    ("B[1,1]=4\nB[1,2]=5\n", "one by one"),
    ("(4) (0 2)\n(4) (3 1)\n", "polymake"),
    ("3 3 S\n1 0 2\n1 2 4\n0\n", "LinBox"),
    ("# name: D\n# type: diagonal matrix\n# rows: 2\n# columns: 2\n4\n5\n", "Octave"),
    ("[{'a': 1, 'b': 2}]", "records"),
];

#[test]
fn what_is_not_read_is_refused_for_its_true_cause() {
    assert_causes(|text| file(text)?.to_dense::<Qx>(), REFUSED);
}

#[test]
fn archives_and_encodings() {
    let expected = Matrix::<i64>::from([[-1, 2], [3, 4]]);
    let padded = [gzip(b"-1 2\n"), gzip(b"3 4\n"), vec![0; 700]].concat();
    let utf16: Vec<u8> = "−1 2\n3 4".encode_utf16().flat_map(u16::to_be_bytes).collect();
    for bytes in [&padded[..], &utf16, b"# d\xe9j\xe0\n\xe2\x88\x921 2\n3 4"] {
        assert_eq!(matrix(bytes), expected);
    }
    let tar = [&b"m.txt"[..], &[0; 252], b"ustar\0", &[0; 300]].concat();
    for (bytes, cause) in [(&gzip(&tar)[..], "tar archive"), (b"\xd01 2\n3 4", "UTF-8")] {
        assert!(file(bytes).unwrap_err().to_string().contains(cause));
    }
}

#[test]
fn no_message_holds_a_control_character() {
    for text in
        ["1 \u{1b}]0;a\u{7}\n3 4", "Ti\u{9b}tle\n1 2", "{\"ring\": \"\u{9b}\", \"m\": [[1]]}"]
    {
        let source = Source::from_bytes("m\u{1b}c", text).unwrap();
        let said = MatrixFile::read(&source, Options::default()).and_then(|file| {
            file.to_dense::<Qx>()?;
            let notes = file.notes().iter().map(ToString::to_string);
            Ok(notes.chain(file.declared_ring().map(str::to_owned)).collect())
        });
        let said: String = said.unwrap_or_else(|error| error.to_string());
        assert!(said.contains("\\u{") && !said.contains(char::is_control), "{said:?}");
    }
}

#[test]
fn a_long_text_is_cut_as_a_short_one() {
    let entry = |i: usize, j: usize| match (i * 31 + j * 17) % 1009 {
        0 => BigInt::from(-7).pow(31),
        k => BigInt::from(k as i64 - 500) * (i + 1),
    };
    let m = Matrix::from_fn(700, 300, entry);
    let rows = (0..700).map(|i| (0..300).map(|j| entry(i, j).to_string()).collect::<Vec<_>>());
    let text = rows.map(|row| row.join(" ") + "\n").collect::<String>();
    assert_eq!(matrix(format!("Große Matrix\n{text}")), m);
    assert_eq!(file(text + "1 2\n").unwrap_err().place().position, Some((701, 1)));
}
