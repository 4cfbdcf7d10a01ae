//! Files as people and spreadsheets save them.

use edr_io::{Labels, Matrix, MatrixFile, Options, Source};

use crate::formats::{BRACKETS, COORDINATES, ROWS};
use crate::{assert_sample, file, gzip, matrix};

#[test]
fn encodings_line_ends_and_signs_change_nothing() {
    let expected = Matrix::<i64>::from([[1, -2, 3], [40, 0, -6]]);
    for text in [ROWS, BRACKETS, COORDINATES].concat() {
        let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let variants: [Vec<u8>; 11] = [
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            gzip(marked.as_bytes()),
            marked.into(),
            text.replace('\n', "\r").into(),
            text.replace('\n', "\r\r\n").into(),
            text.replace("-2", "−2").replace("-6", "–6").into(),
            text.replace('\n', " \n\n").replace(' ', "\u{a0}").into(),
            format!("\n# a comment, with 1 2 3\n{text}\n% another\n\u{1a}").into(),
        ];
        for (k, bytes) in variants.iter().enumerate() {
            assert_eq!(matrix(bytes), expected, "variant {k} of {text}");
        }
    }
    assert_eq!(matrix(b"Gr\xf6\xdfe\n1 \x962 3\n40 0 -6\n"), expected);
}

#[test]
fn comments_padding_and_spellings() {
    assert_sample(&[
        "1 -2 3 # first\n// 7 8 9\n40 0 -6 % second\n",
        "\\\\ from gp\n[1, -2, /* 5, \n */ 3; 40, 0, -6]",
        "{{1, -2, 3}, (* {7, 8, 9}, *) {40, 0, -6}} // MatrixForm",
        "1,-2,3,,\n,,,,\n40,0,-6,,\n , ,\n",
        "1,-2,3;\n40,0,-6;\n",
        "+1 -2.0 3.000000000000000000e+00\n4.0E+01 -0.0 -600e-2\n",
        "[ [ 1, -2, 3 ], [ 4\\\n0, 0, -\\\r\n6 ] ]",
        "\u{1b}[0;35m[1, -2, 3; 40, 0, -6]\u{1b}[0m",
        "```json\n{\"matrix\": [[1, -2, 3], [40, 0, -6]]}\n```\n",
        "１ －２ ３\n40 0 -6",
    ]);
    let exact = matrix::<edr_io::BigInt>("1.2345678901234567890123e22");
    assert_eq!(exact[(0, 0)].to_string(), "12345678901234567890123");
}

#[test]
fn headings_are_skipped_with_a_note() {
    let texts = [
        "a,b,c\n1,-2,3\n40,0,-6\n",
        "c1 c2 c3\n1 -2 3\n40 0 -6\n",
        "Column 1\tColumn 2\tColumn 3\n1\t-2\t3\n40\t0\t-6\n",
        "My matrix\n1 -2 3\n40 0 -6\n",
        "Example 2\n1 -2 3\n40 0 -6\n",
        "2x3 matrix\n1 -2 3\n40 0 -6\n",
        "A\n1 -2 3\n40 0 -6\n",
        "Relations of 2024,,\n,,\nfirst,second,third\n1,-2,3\n40,0,-6\n",
        "2 3\n1 -2 3\n40 0 -6\n",
        "2x3\n1 -2 3\n40 0 -6\n",
        "A test of the reader, 2024-01-01, 12\n1,-2,3\n40,0,-6\n",
        "sep=;\n1;-2;3\n40;0;-6\n",
        "r1 1 -2 3\nr2 40 0 -6\n",
        "Row 1\t1\t-2\t3\nRow 2\t40\t0\t-6\n",
        "1: 1 -2 3\n2: 40 0 -6\n",
        ",a,b,c\na,1,-2,3\nb,40,0,-6\n",
        "name,x,y,z\nfirst,1,-2,3\nsecond,40,0,-6\n",
        "Table 1\nname,a,b,c\n★,1,-2,3\nΩmega,40,0,-6\n",
        "id,a,b,c\n1,1,-2,3\n2,40,0,-6\n",
        "#,a,b,c\n1,1,-2,3\n2,40,0,-6\n",
        "\"# saved, by a spreadsheet\",,\n1,-2,3\n40,0,-6\n",
        ",0,1,2\n0,1,-2,3\n1,40,0,-6\n",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,-2,3\n\"2\",40,0,-6\n",
        "\"V1\" \"V2\" \"V3\"\n\"1\" 1 -2 3\n\"2\" 40 0 -6\n",
        "     [,1] [,2] [,3]\n[1,]    1   -2    3\n[2,]   40    0   -6\n",
        ",1,-2,3\n,40,0,-6\n",
        "The matrix of relations\n[[1,-2,3],[40,0,-6]]",
        "Boundary map\n2 3 M\n1 1 1\n1 2 -2\n1 3 3\n2 1 40\n2 3 -6\n0 0 0\n",
    ];
    assert_sample(&texts);
    for text in texts {
        assert!(!file(text).unwrap().notes().is_empty(), "{text}");
    }
    assert!(file(ROWS[0]).unwrap().notes().is_empty());
}

#[test]
fn a_title_does_not_turn_entries_into_labels() {
    assert_eq!(matrix::<i64>("My matrix\n1 5 6\n2 7 8\n"), [[1, 5, 6], [2, 7, 8]].into());
    assert_eq!(matrix::<i64>("a,b,c\n1,5,6\n2,7,8\n"), [[1, 5, 6], [2, 7, 8]].into());
}

#[test]
fn doubtful_entries_are_read_with_a_note() {
    assert!(file("one,1,2\nTotal,1,2").unwrap().notes()[1].message.contains("total"));
    for text in ["0,1\n5,6\n7,8\n", "1.23457E+11 1\n", "1;2.000\n", "1 4O\n", "2 2\n1 2\n3 4\n"] {
        assert_eq!(file(text).unwrap().notes().len(), 1, "{text}");
    }
}

#[test]
fn labels_can_be_declared() {
    let source = Source::from_bytes("m", "1 2 3\n4 5 6\n").unwrap();
    for (labels, entries) in [
        (Labels::None, &[1, 2, 3, 4, 5, 6][..]),
        (Labels::Top, &[4, 5, 6]),
        (Labels::Left, &[2, 3, 5, 6]),
        (Labels::Both, &[5, 6]),
    ] {
        let mut options = Options::default();
        options.labels = Some(labels);
        let read = MatrixFile::read(&source, options).unwrap();
        assert_eq!(read.to_dense::<i64>().unwrap().entries(), entries);
    }
}
