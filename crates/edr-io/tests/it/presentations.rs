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

pub(crate) const FORMS: &[&str] = &[
    "<u,v | 6u+2v=0, 4v=0>",
    "<u, v : 2(3*u + v), 5v = v>",
    "AbelianGroup<u, v | 6*u = -2*v, 0u + 4*v>;",
    "$$A=\\langle u,v: 6u+2v=0,\\quad 4v=0\\rangle$$\n",
    "$\\pi_1(X) \\cong \\left\\langle \\alpha, x_{1} \\,\\middle|\\, \\alpha^6x_1^{2},\\ {x_{1}}^4 \\right\\rangle$.",
    "\\[ G = \\left< u, v ; u^6 v^2 = e, v^4 = 1 \\right> \\]",
    "2v + 6u = 0\n4v = 0\n",
    "6x_2 = -2x_10, 4x_10 = 0.",
    "6u + 2v = 0 \\\\ 4v = 0",
    "$6u + 2v = 0$, $4v = 0$",
    "\\begin{align*}\n6u + 2v &= 0 \\\\ % first\n4v &= 0\n\\end{align*}\n",
    "$$\\left\\{\\begin{array}{rcl} 6u + 2\\cdot v &=& 0, \\\\ 4v &=& 0 \\end{array}\\right.$$",
    "Z^2/<(6, 2), (0, 4)>",
    "G = ℤ² / ⟨[6, 2], [0, 4]⟩",
    "(Z x Z)/<6e1 + 2e2, 4e_2>",
    "$${\\mathbb Z}^{2}\\big/\\langle (6,2)^T,\\,(0,4)^T \\rangle$$",
    "\\(\\mathbb{Z} \\oplus \\Bbb Z/\\left<(6,2),(0,4)\\right>\\)",
    // SnapPy
    "Generators:\n   a,b\nRelators:\n   aaaabAaaab\n   bbAbbbaB\n",
    "Generators:\n   x1,x12\nRelators:\n   x1x1x1x1x1x1x12x12\n   x12^5X12\n",
    "In[1]: M = Manifold('m003')\nIn[2]: M.fundamental_group()\nOut[2]:\nGenerators:\n   a,b\nRelators:\n   a^6*b^2\n   bbbb\n",
    // Regina
    "< a b | a^6 b^2, b^4 >",
    "<regina.GroupPresentation: < g0 .. g1 | g0^6 g1^2, g1^4 >>",
    "Generators: a, b\nRelations:\n    a^6 b^2\n    b^4\n",
    "Generators: u, v\nRelations: 6u + 2v = 0, 4v = 0\n",
];

#[test]
fn every_form_gives_the_same_relations() {
    for text in FORMS {
        assert_eq!(read(text).map_err(|e| e.to_string()), Ok([[6, 2], [0, 4]].into()), "{text}");
    }
    assert_eq!(
        read("(Z_4 × Z/6Z ⊕ Z)/<(2, 3, -1)>").unwrap(),
        [[4, 0, 0], [0, 6, 0], [2, 3, -1]].into()
    );
    assert_eq!(read("(Z/2)^2/<>").unwrap(), [[2, 0], [0, 2]].into());
    assert_eq!(read("Z/<4, 6>").unwrap(), [[4], [6]].into());
    assert_eq!(read("x = y\n-y = 2x - -z").unwrap(), [[1, -1, 0], [-2, -1, -1]].into());
    for text in [
        "Generators: a .. d\nRelations:\n    (none)\n",
        "Generators:\n   a,b,c,d\nRelators:\n   ",
        "\\langle x_1, x_2, \\dots, x_4 | \\cdot \\rangle",
        "< a b c d >",
    ] {
        assert_eq!(read(text).unwrap().shape(), (0, 4), "{text}");
    }
}

#[test]
fn unlisted_generators_are_named_in_a_note() {
    let group = Presentation::read(&Source::from_bytes("g", "z + 2x = 0").unwrap()).unwrap();
    assert_eq!(group.generators(), ["x", "z"]);
    assert!(group.to_matrix_file().unwrap().notes()[0].message.contains("`x, z`"));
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
        ("<a, bc d | a>", "expected `,`"),
        ("<a, aa | aaa>", "two ways"),
        ("<a, b | a/ab>", "ambiguous"),
        ("<a, b | a/a b>", "ambiguous"),
        ("<a, b | a^n>", "a whole number"),
        ("<a, b | a^2^3>", "found `^3>`"),
        ("<a, b | a^1.5>", "found `.5>`"),
        ("<a, b | a^(1/2)>", "the end of the exponent"),
        ("<a, b | a^2, 3b>", "found `3b>`"),
        ("<a, b | 2a, b^3>", "found `^3>`"),
        ("<a, b | 2a + 3c>", "column 15: expected a generator"),
        ("<a, b | 2a + ab>", "column 14: expected a generator"),
        ("<a, b | 2a = 1>", "no constant"),
        ("<a, b | 2a = b\n -a = 3b>", "a comma"),
        ("<a, b | a^2 \\quad b^3>", "found `\\quad"),
        ("<a, b, s | a \\cdots b>", "found `\\cdots"),
        ("<x_1, \\dots, x_n | x_1>", "a range"),
        ("<x1, x3, ..., x9 | x1>", "a range"),
        ("<x1 .. x99999999999 | x1>", "limit"),
        ("3u + v = 0\nu + 5v = 2\n", "line 2, column 10: expected 0 or"),
        ("3u + v = 0\nu + 5v\n", "`=`"),
        ("3u + v = 0\n2uv = 0\n", "one letter"),
        ("3u + v = 0\nu^2 = 0\n", "found `^2"),
        ("3u + v = 0.5v = 0\n", "found `.5v"),
        ("2u = 0  v = 0\n", "found `v = 0`"),
        ("\\begin{cases} 2u = 0 \\\\ 3v = 0", "never closed"),
        ("Z^3/<(2, 4)>", "found 2 in a group with 3"),
        ("Z^2/<2, 4>", "as many coordinates"),
        ("Z^2/<(1/2, 4)>", "a vector of integers"),
        ("Z^2/<(2, 4)> x Z", "the end of the presentation"),
        ("Z/2^2/<(1, 1)>", "found `^2"),
        ("Z^n/<(1, 1)>", "a whole number"),
        ("Z^9999999999/<e1>", "limit"),
        ("Generators:\n a,b\nRelators:\n abC\n", "found `abC`"),
        ("Generators: a, b\nRelations:\n aB\n", "found `aB`"),
        ("Generators:\n a,b\n", "cut off"),
        ("<a, b | [a]>", "commutator"),
        ("<a, b | a,>", "a generator"),
        ("<a, b | (a*b>", "closing bracket"),
        ("<a, b | a^2", "cut off"),
        ("<a | a> <b | b>", "the end of the presentation"),
        (&deep, "nesting"),
    ];
    assert_causes(read, &cases);
    for matrix in [
        "<regina.MatrixInt: [[ 1 2 ]]>",
        "<fp group of size 2>",
        "Generators:\n1 2\n3 4",
        "Generators: a, b\nRelations:\n1 2\n3 4",
        "n = 0\n1 2\n3 4",
        "A = [1 2; 3",
        "A = (1, -2",
        "2x + 1",
        "Z^2",
        "<1, 2 | 3, 4>",
        "<<1, 2> | <3, 4>>",
        "<x + 1, 2>",
        "<2x2-matrix over Z:",
        "1 2",
    ] {
        assert!(!Presentation::is_in(&Source::from_bytes("m", matrix).unwrap()), "{matrix}");
    }
}
