//! Facet files.

use edr_io::{FacetFile, Options, Result, Source};

use crate::assert_causes;

pub(crate) fn read(bytes: impl AsRef<[u8]>) -> Result<FacetFile> {
    FacetFile::read(&Source::from_bytes("f", bytes.as_ref())?, Options::default())
}

/// The facets by their labels, as `1 2 3|3 4`.
#[track_caller]
fn labelled(text: &str) -> String {
    let file = read(text).unwrap_or_else(|error| panic!("{error}, in: {text}"));
    let facet = |facet: &[u32]| facet.iter().map(|&v| file.label(v)).collect::<Vec<_>>().join(" ");
    file.facets().map(facet).collect::<Vec<_>>().join("|")
}

#[test]
fn every_layout_gives_the_same_facets() {
    for text in [
        "1 2 3\n3 4\n5\n",
        "1,2,3\n3,4,\n5,,\n",
        "1\t2\t3E+00\n03\t4.0\t\n5",
        "[[1,2,3],[3,4],[5]]",
        "[1,2,3]\n[3,4]\n[5]\n",
        "{1 2 3}\n{3 4}\n{5}\n",
        "{(1, 2, 3), (3, 4), (5,)}",
        "SimplicialComplex([[1,2,3],[3,4],[5]])",
        "manifold_2_5_1=[[1,2,3],\n[3,4],[5]]",
        "{\"name\": \"k\", \"facets\": [[\"1\",2,3],[3,4],[5]]}",
    ] {
        assert_eq!(labelled(text), "1 2 3|3 4|5", "{text}");
        assert!(read(text).unwrap().notes().is_empty(), "{text}");
    }
}

#[test]
fn any_labels() {
    for (text, facets) in [
        ("a b c\nc d\n", "a b c|c d"),
        ("a b\nc d\n", "a b|c d"),
        ("north south\neast west\n", "north south|east west"),
        ("top bottom\ntop 1\n1 2\n", "top bottom|top 1|1 2"),
        ("apex 1 2\n1 2 3\n", "apex 1 2|1 2 3"),
        ("1 2 M\n2 3 M\n", "1 2 M|2 3 M"),
        (
            "-5 1000000000000000000000 2000000000\n-5 0\n",
            "-5 1000000000000000000000 2000000000|-5 0",
        ),
        ("[['a', 'b'], [\"New York\", 'b']]", "a b|New York b"),
        ("[[(0, 0), (0,1)], [(0, 1)]]", "(0,0) (0,1)|(0,1)"),
        ("(0,0) (0,1)\n(0,1) (1,1)\n", "(0,0) (0,1)|(0,1) (1,1)"),
        ("a b\nc d\n1 2\n2 3\n", "a b|c d|1 2|2 3"),
        ("top left\ntop right\n1 2\n2 3\n", "top left|top right|1 2|2 3"),
        ("1+ 1- 2+\n1+ 2-\n", "1+ 1- 2+|1+ 2-"),
    ] {
        assert_eq!(labelled(text), facets);
    }
    assert_eq!(read("x+ y- z*\nx+ - y-").unwrap().vertex_count(), 4);
    assert_eq!(read("(0, 0) (0,1)\n(0,0)").unwrap().vertex_count(), 2);
    assert_eq!(read("v10 v9 100 20").unwrap().facets().next(), Some(&[3, 2, 1, 0][..]));
}

#[test]
fn titles_are_skipped_with_a_note() {
    for title in ["Facets:", "A torus with 7 vertices", "Torus", "v1 v2 v3", "Torus\nv1,v2,v3"] {
        let text = format!("{title}\n1 2 3\n3 4\n");
        assert_eq!(labelled(&text), "1 2 3|3 4");
        assert_eq!(read(text).unwrap().notes().len(), title.lines().count());
    }
    assert_eq!(labelled("The path on a few vertices\na b\nb c\n"), "a b|b c");
}

#[test]
fn refusals() {
    let cases = [
        ("1 2 3\n4 5 4\n", "f, line 2, column 5: this facet repeats the vertex `4`"),
        ("[[1,,2]]", "line 1, column 5"),
        ("1,2 3\n", "line 1, column 3"),
        ("[[1,2],[3", "never closed"),
        ("[[1,2], ..., [3,4]]", "truncated"),
        ("2 2 M\n1 1 1\n0 0 0\n", "a matrix"),
        ("\n", "empty"),
    ];
    assert_causes(|text| read(text), &cases);
}

pub(crate) const CIRCLES: &[&str] = &[
    "1 2 {}\n2 3 {}\n1 3 {}\n",
    "1 2 {'weight': 0.5, 'to': 7}\n2 3 {}\n1 3 {'weight': 4}\n",
    ">>> G.edges(data=True)\nEdgeDataView([(1, 2, {}), (2, 3, {}), (1, 3, {})])",
    "[(1, 2, None), (2, 3, None), (1, 3, None)]",
    "[(np.int64(1), np.int64(2)), (2, 3), (1, 3)]",
    "(1 2)\n(2 3)\n(1 3)\n",
    "manifold_lex_d1_n3_#1=[[1,2],[2,3],[1,3]]",
    "## a circle\n(S^1)#S^1=\n  [[1,2],[2,3],[1,3]]",
    "gap> K := SC([ [ 1 .. 2 ], [ 2, 3 ], [ 1, 3 .. 3 ] ]);;",
    "sage: K\nSimplicial complex with vertex set (1, 2, 3) and facets {(1, 2), (2, 3), (1, 3)}",
    "new SimplicialComplex(FACETS=>[[1,2],[2,3],[1,3]]);",
    "F1: 1 2\nF2: 2 3\nF3: 1 3\n",
    "     [,1] [,2]\n[1,]    1    2\n[2,]    2    3\n[3,]    1    3\n",
    ",0,1\n0,1,2\n1,2,3\n2,1,3\n",
    "   source  target\n0       1       2\n1       2       3\n2       1       3\n",
    "\"\",\"from\",\"to\"\n\"1\",1,2\n\"2\",2,3\n\"3\",1,3\n",
];

#[test]
fn what_programs_print() {
    for text in CIRCLES {
        assert_eq!(labelled(text), "1 2|2 3|1 3", "{text}");
    }
    for (text, facets) in [
        ("Isle of Wight,Paris,Rome\nParis,Bonn\n", "Isle of Wight Paris Rome|Paris Bonn"),
        ("[('Rome, GA', 'a]'), ('a]', 'b')]", "Rome, GA a]|a] b"),
        ("from,to\nEve,Max\nMax,Ida\n", "Eve Max|Max Ida"),
        ("p_#1 p_#2\np_#2 q#3 # last\n", "p_#1 p_#2|p_#2 q#3"),
        ("[['#a', 'b'], ['b', \"it's, here\"]]", "#a b|b it's, here"),
        ("[[(*, 0), (1, 0)]]", "(*,0) (1,0)"),
        ("v[1] v[2]\nv[2] w_{1,2}\n", "v[1] v[2]|v[2] w_{1,2}"),
        ("a\u{7}b c\u{1b}0\u{9b}\n", "a\\u{7}b c\\u{1b}0\\u{9b}"),
    ] {
        assert_eq!(labelled(text), facets);
    }
}

#[test]
fn what_is_no_vertex_is_refused() {
    let cases = [
        ("1 2]\n2 3\n", "stray bracket"),
        ("1 2\n2 3 {}\n", "empty list"),
        ("1 2\n$ 2 3\n", "prompt"),
        ("0: 1 2\n1: 0 2\n", "--labels left"),
        ("a -> b\nb -> c\n", "operator"),
        ("a - b\nb - c\n", "dash"),
        ("f 1 2 3\nf 2 3 4\n", "keyword"),
        ("1-2\n2-3\n", "dash"),
        ("2\n[1, 2]\n[2, 3]\n", "among other things"),
        ("1 {5, 6}\n2 {6, 7}\n", "among other things"),
        ("{a*b, b*c}", "monomial"),
        ("[[1, 2, NaN], [2, 3, 4]]", "missing"),
        ("0 1 0.5\n1 2 2\n", "weight"),
        ("0 1 3.0\n1 2 4.0\n", "weight"),
        ("source,target,weight\n0,1,5\n1,2,6\n", "weight"),
        ("[([3, 4], 0), ([4, 5], 1)]", "filtration"),
        ("[frozenset({1, 2}), frozenset({2, 3})]", "a call"),
        ("Graph([(1, 2), (2, 3)])", "`Graph` is a function"),
        ("[[[1], [2]], [[1, 2]]]", "three deep"),
        ("Minimal triangulation of the torus", "words"),
        ("1 2\n2 3\nend\n", "words"),
        ("Simplicial complex with 9 vertices and 18 facets", "lists no facets"),
        ("a=[[1,2]]\nb=[[3,4]]\n", "a second list"),
        ("#x.py\n# GMT Mon Jan  5 10:00:00 2026\n0 1 2\n1 2\n2\n", "adjacency"),
        ("{0: [1, 2], 1: [2]}", "dictionary"),
        ("OFF\n3 1 0\n0 0 1\n0 1 0\n1 0 0\n3 0 1 2\n", "mesh"),
        ("p edge 3 2\ne 1 2\ne 2 3\n", "graphs"),
        ("o2 = | abc bcd |", "a matrix"),
    ];
    assert_causes(|text| read(text), &cases);
}

#[test]
fn another_reading_is_named_in_a_note() {
    for (text, other) in [
        ("3\n1 2\n2 3\n1 3\n", "counts"),
        ("4 3\n1 2\n2 3\n1 3\n", "counts"),
        ("0,1\n5,6\n6,7\n", "header"),
        ("0 5 6\n1 6 7\n2 5 7\n", "index"),
        ("1 2 50\n2 3 70\n1 3 50\n", "weights"),
        ("123\n124\n", "separators"),
        ("abc abd acd", "separators"),
        ("{abc, abd}", "separators"),
        ("Dhc\n", "separators"),
        ("[[\"1\", 2], [1, 3]]", "`\"1\"` and `1`"),
        ("eve,Apt # 5\nmax,eve\n", "as a comment"),
        ("1 #2\n3 1\n", "as a comment"),
        ("Sides 1\nCorners\n1 2 3\nStop\n", "keywords"),
        ("4 5\n2 3\n1 3 4\n1 2 4\n2 3\n", "counts"),
        ("0 a\n00 a\n", "`0` and `00`"),
        ("Zo\u{eb},b\nb,Zoe\u{308}\n", "Unicode"),
        ("#tag,max\nmax,eve\n", "`#tag,max` as a comment"),
        ("max eve\neve %x\n", "as a comment"),
        ("1\n0\n1\n1\n0\n", "repeated"),
        ("2\n1\n5 6 7 1\n6 7 8 1\n", "dimension"),
        ("2 5 3\n1 2\n2 3\n1 3\n", "counts"),
        ("0 3 4\n3 0 5\n4 5 0\n", "distances"),
        ("1.5 2.5\n3.5 1.25\n", "coordinates"),
        ("{\"points\": [[1, 2], [3, 4]]}", "`points`"),
    ] {
        assert!(
            read(text).unwrap().notes().iter().any(|note| note.message.contains(other)),
            "{text}"
        );
    }
}

#[test]
fn a_string_is_what_its_format_says() {
    for (text, facets) in [
        (r#"[["a\"b", "b"], ["b", "c"], ["c", "a\"b"]]"#, "a\"b b|b c|c a\"b"),
        (r#"{"facets": [["\u00e9", "a\\"], ["é", "\" #]"]]}"#, "é a\\|é \" #]"),
        (r#"[["a–b", "a-b", "“c”", "Ａ", "A"]]"#, "a–b a-b “c” Ａ A"),
        (r#"[["0", "00", "+0", "0.0", " 0", "1 2"]]"#, "0 00 +0 0.0  0 1 2"),
        (r#"[[["a b", 1], ["ab", 1]]]"#, r#"["a b",1] ["ab",1]"#),
        (r#"K = [['7', '07'], ['it\'s "x"', '\sigma']]"#, "7 07|it's \"x\" \\sigma"),
        ("\"7\",\"07\"\n\"a\"\"b\",7\n\"#c\",\"7.0\"\n", "7 07|a\"b 7|#c 7"),
        ("\"a\" b \"c\"\nb c\n", "a b c|b c"),
        ("a (*),b\nb,c (*)\n", "a (*) b|b c (*)"),
        ("Friends,2024\nTarget,Source\nEve,Max\nMax,Ida\n", "Eve Max|Max Ida"),
        ("node1,node2,node3\nEve,Max,Ida\n", "Eve Max Ida"),
        ("from,to\nto,by\n", "from to|to by"),
        ("A Coruña\tVigo\nVigo\tLugo\n", "A Coruña Vigo|Vigo Lugo"),
        ("sep=;\nfrom;to\na;b\nb;c\n", "a b|b c"),
        (
            r#"{"_type": "topaz::SimplicialComplex", "FACETS": [[0, 1]], "INPUT_FACES": [[5, 6]]}"#,
            "0 1",
        ),
    ] {
        assert_eq!(labelled(text), facets);
    }
    assert_eq!(read(r#"[["\u00e9", "a"], ["é", "a"]]"#).unwrap().vertex_count(), 2);
    assert_eq!(read("Zo\u{eb},b\nb,Zoe\u{308}\n").unwrap().vertex_count(), 2);
}

#[test]
fn files_of_other_programs_are_refused_by_name() {
    let cases = [
        ("eve,#tag\n#tag,max\nmax,eve\n", "a label or a comment"),
        ("New York,Paris\nNew York\n", "one label with blanks"),
        (r#"K = [["a\"b", "c"], ["c", "a\"b"]]"#, "quotation mark"),
        ("cPcbbbiht\n", "signature"),
        ("cPcbbbiht_BaCB m004\ndLQacccjsnk m016\n", "signature"),
        (
            "Tet | gluing: (012) (013) (023) (123)\n0 | 0 (013) 0 (012) boundary boundary\n",
            "gluings",
        ),
        ("0\t1 (203)\t1 (103)\t1 (102)\t1 (132)\n", "gluings"),
        ("% Triangulation\nm004\n", "SnapPy"),
        ("| x_1x_2 x_2x_3 |\n", "Macaulay2"),
        ("2 4 0\n1 5 6 7 8\n2 6 7 8 9\n", "TetGen"),
        ("2 3 1\n0 5 6 7 20\n1 6 7 8 20\n", "Triangle"),
        ("2\n2\n3\n1\n1\n-1\n4\n5\n6\n", "Perseus"),
        ("dim 0:\n0 1 2\ndim 1:\n0 1\n", "flagser"),
        ("2*[[1, 2], [2, 3]]", "a call"),
        ("source,target,kind\nEve,Max,kin\n", "further columns"),
        (",from,to,year\n0,5,6,1999\n", "further columns"),
        ("4 bcd,adc,abd,acb\n", "plantri"),
        (r#"{"_type": "polytope::Polytope<Rational>", "FACETS": [[0, 1, 2]]}"#, "polytope"),
    ];
    assert_causes(|text| read(text), &cases);
}
