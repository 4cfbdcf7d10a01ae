//! Facet files.

use edr_io::{FacetFile, Options, Result, Source};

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
    for (text, message) in [
        ("1 2 3\n4 5 4\n", "f, line 2, column 5: this facet repeats the vertex `4`"),
        ("[[1,,2]]", "line 1, column 5"),
        ("1,2 3\n", "line 1, column 3"),
        ("[[1,2],[3", "never closed"),
        ("[[1,2], ..., [3,4]]", "truncated"),
        ("2 2 M\n1 1 1\n0 0 0\n", "a matrix"),
        ("\n", "empty"),
    ] {
        let error = read(text).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}
