//! Formats that are not read. Most would pass for a table or for facets, or fail for a cause that
//! is beside the point, so each is refused by name.

use super::title::is_bare;
use crate::cut::Content::{self, Facets, Matrix};
use crate::pattern::{Pattern, pattern};
use crate::source::MAX_HEADING_LINES;
use crate::{Result, Source};

/// The content for which a row holds, unless both; the mark of a line; the cause and a way out.
type Row = (Option<Content>, Pattern, &'static str);

const DRAWN: &str = "a matrix drawn in two dimensions cannot be read: print it on one line, with \
    print(M) in SymPy and Sage, lprint in Maple, InputForm in Mathematica or toString in Macaulay2";

#[rustfmt::skip]
static FOREIGN: [Row; 35] = [
    (None, pattern(r"(?:\w+ *:?= *)?[⎡⎢⎣⎛⎜⎝⎧┌╭]"), DRAWN),
    (Some(Matrix), pattern(r"\w+ *:= *\[ +\]$"), DRAWN),
    (None, pattern(r"[\d.]+e[-+]\d+ +\*$|Common scale factor"),
        "the entries are printed rounded, under a common factor: print them with mat2str(A)"),
    (None, pattern(r"\(\d+, ?\d+\)(?:\s+| *-> *)-?[\d.]+$|Compressed Column Sparse|<.*sparse (?:matrix|array)"),
        "this is a printout of a sparse matrix: save it as Matrix Market, or print it in full"),
    (None, pattern(r"(?:Sparse)?\w*(?:Array|Matrix)[\[(].*(?:->|[{\[] *[(<]\d+, ?\d+(?:\) *[:=]|, ?-?\d+>))|.*matrix\(.*\{ *\(\d+, ?\d+\) *:"),
        "the entries are given by position: print the matrix in full, or save it as Matrix Market"),
    (None, pattern(r"\w+\[\d+, ?\d+\] *:?="),
        "the entries are assigned one by one: print the whole matrix (in Singular, print(m))"),
    (None, pattern(r"(?:intmat|bigintmat|matrix) \w+\[\d+\]\[\d+\]"),
        "this is a declaration in Singular: paste the result of print(m)"),
    (Some(Matrix), pattern(r"<?\(\d+\)(?: \(\d+ \S+\))+"),
        "these are polymake's sparse rows: print dense($M)"),
    (Some(Matrix), pattern(r"\d+[ \t]+\d+[ \t]+S$"),
        "this is LinBox's format of sparse rows: write the matrix as SMS or Matrix Market"),
    (None, pattern(r"amb_space\b"),
        "this is an input file of Normaliz: keep only the rows of the matrix"),
    (None, pattern(r"(?:\w+ *(?:<-|=) *)?(?:(?:matrix|structure|array)\((?:data *= *)?(?:c\(|\d+:\d)|[rc]bind\()"),
        "this is R code, which fills a matrix by columns: paste print(m), or use write.csv"),
    (None, pattern(r" *\[1\] +[-\d\x22]"),
        "this is a vector or a list in R: print it as a matrix, or use write.csv"),
    (None, pattern(r"(?:\w+ *:= *)?<[ <]*-?\w+ *[,|;]"),
        "angle brackets, which list columns in Maple, are not read: use convert(M, listlist)"),
    (None, pattern(r"\d+ x \d+ (?:dense|sparse) matrix over .*(?:\.str\(\)|\(use|\(type)"),
        "Sage has left out the entries: use print(M.str())"),
    (None, pattern(r"<an? (?:immutable )?\d+x\d+ matrix over|< (?:im)?mutable compressed matrix"),
        "GAP has left out the entries: use Print(M)"),
    (None, pattern(r"z = Z\(\d"), "the entries lie in a finite field that is not prime"),
    (None, pattern(r"Simplicial complex with (?:\d+ vertices|.* and \d+ facets)|<SimplicialComplex|\[SimplicialComplex|(?:Di)?[Gg]raph (?:on|with) \d+"),
        "this describes a complex or a graph, and lists no facets: print its facets or its edges"),
    (Some(Facets), pattern(r"(?:\w+ *= *)?simplicialComplex *[{(] *\{? *[A-Za-z]"),
        "facets written as monomials are not read: list the vertices of each, as in {{a, b}, {b, c}}"),
    (Some(Facets), pattern(r"[CN4]*OFF(?:$| \d)|ply$|solid\b.*$|\$MeshFormat|MeshVersionFormatted|\*(?:Node|NODE)\b|# vtk |v(?: +-?\d*\.\d+(?:e\S+)?){3}|f(?: +\d+/[\d/]+){3}"),
        "this is a mesh with coordinates, which is read only as OFF, OBJ, PLY or STL with faces: save it so, or keep only the vertex numbers of its simplices, one a line"),
    (Some(Facets), pattern(r"(?:Tet\w*|Tri\w*|Simp\w*|Pent\w*) +\| +glu|\d+[\s|]+(?:(?:\d+ \(\d{2,5}\)|boundary)\s*){3}"),
        "this is a table of gluings, which need not be a simplicial complex: subdivide it twice, and list the facets"),
    (Some(Facets), pattern(r"% Triangulation|% orb$"),
        "this is a triangulation of SnapPy's, given by gluings: save its fundamental group, or the facets of a subdivision"),
    (Some(Facets), pattern(r"dim [01]:?$"),
        "this is a weighted graph for flagser, whose clique complex is meant: list the cliques as facets"),
    (Some(Facets), pattern(r"\d+ [a-z]+(?:,[a-z]+){3,}$"),
        "this is plantri's list of neighbours: save a list of faces or of edges"),
    (Some(Facets), pattern(r"# GMT \w+ \w+ +\d"),
        "this is an adjacency list of networkx, whose lines are not facets: use write_edgelist"),
    (Some(Facets), pattern(r"p (?:edge|col|sp|tw) \d+ \d+|\*[Vv]ertices \d|(?:strict )?(?:di)?graph\b.*[\[{]|>>(?:graph|sparse)6<<"),
        "this format for graphs is not read: save a list of edges, two vertices a line"),
    (Some(Facets), pattern(r"# (?:ndims|nnz): \d"),
        "Octave has not saved this matrix row by row: use dlmwrite"),
    (Some(Matrix), pattern(r"(?:cokernel|image|kernel|subquotient) +[(|{]"),
        "this is a module in Macaulay2, whose relations are columns: print transpose presentation M"),
    (Some(Matrix), pattern(r"\| -?\w[^|]* -?\w[^|]{0,200}$"),
        "the closing bar is missing: if Macaulay2 has wrapped the matrix, set printWidth = 0"),
    (None, pattern(r"\w+ *= *\[[^\[\]]*\.\.\.$"),
        "a row continued with `...` looks like one with entries left out: join its lines"),
    (None, pattern(r"\{ *'?\w+'? *: *[\[{(]|\[ *\{ *[\x22']\w+[\x22'] *:"),
        "a dictionary or a list of records is not read: save a list of lists"),
    (None, pattern(r"(?i)<\?xml|<!doctype|<html|<table|<math"),
        "XML and HTML are not read: save the table as CSV"),
    (None, pattern(r"\{\\rtf"), "this is rich text: save it as plain text"),
    (None, pattern(r"%%MatrixMarket (?:vector|tensor)|[RCIP][SUHZR][AE] +\d+ +\d+ +\d+ +\d+$"),
        "this exchange format is not read: save the matrix as a Matrix Market matrix"),
    (None, pattern(r"version https://git-lfs"),
        "this is a pointer to a file in Git LFS: fetch the file with git lfs pull"),
    (None, pattern(r"Traceback \(most recent|\*\*\* +at top-level|Error, |error: "),
        "this is an error message of the program that was to print the matrix"),
];

/// Refuses a text with a foreign mark on one of its first lines or comments.
pub(super) fn refuse(source: &Source, content: Content) -> Result<()> {
    let comments = source.preamble().iter().map(|(at, comment)| (*at, comment.as_str()));
    let lines = comments.chain(source.lines().take(MAX_HEADING_LINES));
    let mut above = "";
    for (at, line) in lines {
        if content == Matrix && is_drawn(std::mem::replace(&mut above, line), line) {
            return Err(source.unsupported(at, DRAWN));
        }
        let is_marked =
            |(only, mark, _): &&Row| only.is_none_or(|c| c == content) && mark.matches(line);
        if (!is_bare(line) || line.starts_with("[1] "))
            && let Some((.., cause)) = FOREIGN.iter().find(is_marked)
        {
            return Err(source.unsupported(at, cause));
        }
    }
    Ok(())
}

/// Whether two lines are of a drawing in ASCII: one is a spacer, or holds the other's exponents.
fn is_drawn(above: &str, line: &str) -> bool {
    let ([b'[', above @ .., b']'], [b'[', line @ .., b']']) = (above.as_bytes(), line.as_bytes())
    else {
        return false;
    };
    let is_raised = |(up, down): (&[u8], &[u8])| {
        matches!((up, down), ([b' ', b'0'..=b'9'], [b'A'..=b'Z' | b'a'..=b'z' | b')', b' ']))
    };
    let is_digits = || above.iter().all(|b| b.is_ascii_digit() || *b == b' ');
    above.len() == line.len()
        && (line.trim_ascii().is_empty() && !above.trim_ascii().is_empty()
            || is_digits() && above.windows(2).zip(line.windows(2)).any(is_raised))
}
