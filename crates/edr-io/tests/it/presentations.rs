//! Presentations of groups, and the exponent sums of their relations.

use edr_io::{BigInt, Matrix, Presentation, Result, Source};

use crate::assert_causes;

fn read(text: &str) -> Result<Matrix<i64>> {
    let source = Source::from_bytes("g", text)?;
    assert!(Presentation::is_in(&source), "{text}");
    let group = Presentation::read(&source)?;
    let file = group.to_matrix_file()?;
    assert_eq!(&file.to_sparse::<BigInt>()?, group.relations());
    file.to_dense()
}

#[test]
fn every_spelling_gives_the_exponent_sums() {
    for text in [
        "<a, b | a^2, (a*b)^3, a^-1*b>",
        "<a,b|aa,ababab,b/a>;",
        "G = ⟨a, b ∣ a², (ab)³ = e, a⁻¹b = 1⟩",
        "G<x,y> := Group<x, y | x**2, x^3 = y^(-3), y^x * (x, y) * x^{-1}>;",
        "Finitely presented group < x0, x1 | x0^2, (x0x1)^3*[x0,x1^5], x1 = x0 >",
        "\\langle F.1, F.2 \\mid F.1^2, F.1^2F.2F.1F.2^2, Comm(F.1, F.2)/F.1*F.2 \\rangle",
        "# a comment\n<s, s' :\n  s^2,\n  (s s')^3,\n  (s/s')^-1\n>\n",
    ] {
        assert_eq!(read(text).unwrap(), Matrix::from([[2, 0], [3, 3], [-1, 1]]), "{text}");
    }
    assert_eq!(read("<a, b | ab^2 = a^2 = b>").unwrap(), Matrix::from([[-1, 2], [2, -1]]));
    let shapes = ["<a, b | >", "<a, b>", "< | >"].map(|text| read(text).unwrap().shape());
    assert_eq!(shapes, [(0, 2), (0, 2), (0, 0)]);
}

/// A word, and the sums of its exponents.
fn word(rng: &mut fastrand::Rng, depth: u8) -> (String, [i64; 3]) {
    if depth == 0 {
        let j = rng.usize(..3);
        return (["a", "b1", "c"][j].to_owned(), [0, 1, 2].map(|k| i64::from(k == j)));
    }
    let ([(u, x), (v, y)], n) = ([(); 2].map(|()| word(rng, depth - 1)), rng.i64(-3..=3));
    let (text, of_u, of_v) = match rng.u8(..6) {
        0 => (format!("{u}*{v}"), 1, 1),
        1 => (format!("({u}) ({v})"), 1, 1),
        2 => (format!("({u}/({v}))"), 1, -1),
        3 => (format!("({u})^{n}"), n, 0),
        4 => (format!("({u})^({v})"), 1, 0),
        _ => (format!("[{u}, {v}]"), 0, 0),
    };
    (text, [0, 1, 2].map(|k| of_u * x[k] + of_v * y[k]))
}

#[test]
fn random_words_are_evaluated() {
    let rng = &mut fastrand::Rng::with_seed(1);
    for depth in (0..200).map(|k| k % 6) {
        let (text, sums) = word(rng, depth);
        assert_eq!(read(&format!("<a, b1, c | {text}>")).unwrap(), Matrix::from([sums]), "{text}");
    }
}

#[test]
fn what_is_not_understood_is_refused_with_its_place() {
    let deep = format!("<a | {}a{}>", "(".repeat(500), ")".repeat(500));
    let cases = [
        ("<a, b | a*c>", "column 11: expected a generator, or a product of them, found `c`"),
        ("<a, b | aBAb>", "found `aBAb`"),
        ("<a, b | a2>", "found `a2`"),
        ("<a, b | a*e>", "found `e`"),
        ("<a, a | a>", "another generator"),
        ("<a b | a>", "expected `,`"),
        ("<a, aa | aaa>", "two ways"),
        ("<a, b | a/ab>", "ambiguous"),
        ("<a, b | a/a b>", "ambiguous"),
        ("<a, b | a^n>", "a whole number"),
        ("<a, b | a^2^3>", "found `^3>`"),
        ("<a, b | a^1.5>", "found `.5>`"),
        ("<a, b | a^(1/2)>", "the end of the exponent"),
        ("<a, b | 2a + 3b>", "a generator"),
        ("<a, b | a + b>", "found `+ b>`"),
        ("<a, b | [a]>", "commutator"),
        ("<a, b | a,>", "a generator"),
        ("<a, b | (a*b>", "closing bracket"),
        ("<a, b | a^2", "cut off"),
        ("<a | a> <b | b>", "the end of the presentation"),
        (&deep, "nesting"),
    ];
    assert_causes(read, &cases);
    for matrix in ["<1, 2 | 3, 4>", "<<1, 2> | <3, 4>>", "<x + 1, 2>", "<2x2-matrix over Z:", "1 2"]
    {
        assert!(!Presentation::is_in(&Source::from_bytes("m", matrix).unwrap()), "{matrix}");
    }
}
