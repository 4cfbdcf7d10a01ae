//! What may stand around a bracketed list: `A := Matrix(ZZ, 2, 2, […]);`.
//!
//! Only what leaves the list as it is has a row here, unlike `transpose` or `diag`.

use regex_lite::Captures;

use crate::cut::Cut;
use crate::cut::brackets::{self, opens_group};
use crate::cut::scan::{find, is_closing, skip, skip_blanks};
use crate::error::{printable, quote};
use crate::limits::MAX_SIDE;
use crate::pattern::{Pattern, pattern};
use crate::{ErrorKind, Result, Source};

/// What comes before the list and after it. They may capture the `ring`, the `rows` and `cols`,
/// the prime `p` of a field, the `root` that generates a ring, and the `name` of the variable.
type Wrapper = (Pattern, Pattern);

/// The numbers of rows and of columns, as far as a wrapper gives them.
type Sides = [Option<usize>; 2];

const CLOSE: &str = r"\)";

#[rustfmt::skip]
static WRAPPERS: [Wrapper; 21] = [
    // The constructors of most systems.
    (pattern(r"(?i)(?:new )?(?:\w+\.)*(?:(?:(?:im)?mutable(?:dense)?)?matrix(?:\{\w+\}|<\w+>)?|mat|(?:as)?array|asmatrix|tensor|fmp[zq]_mat|sym|u?int\d*|bigint|any|zz|qq) *\(\s*(?:<ring>\s*,\s*)?(?:(?:nrows *= *)?(?<rows>\d+)\s*(?:,\s*(?:ncols *= *)?(?<cols>\d+)\s*)?,?)?"),
        pattern(r"(?:,?\s*(?:(?:dtype|datatype|sparse|immutable) *= *[^\s,()]+|storage *= *rectangular|order *= *Fortran_order|shape *= *\[\]))*\s*,?\s*\)")),
    (pattern(r"(?i)(?:\w+\.)*(?:simplicial_?complex|sc|scfromfacets|(?:out)?edge(?:data)?view) *\("),
        pattern(r"(?:,\s*(?:maximality_check|is_mutable|immutable) *= *\w+\s*)*\)")),
    // Mathematica
    (pattern(r"(?:MatrixForm|TableForm|InputForm)\["), pattern(r"\]")),
    // The typed lists of Julia and Oscar, Macaulay2's call without brackets, and Magma's `\[`.
    (pattern(r"(?i)(?:Rational|Complex)\{\w+\}|(?:u?int\d*|float64|bigint|any|zz|qq|(?:mutable)?matrix|mat|array|simplicialcomplex)\b|\\"), pattern("")),
    (pattern(r"map\(\w+\^\{?(?<rows>\d+)\}?, *\w+\^\{?(?<cols>\d+)\}?,"), pattern(CLOSE)),
    // SymPy
    (pattern(r"DomainMatrix\("), pattern(r", \((?<rows>\d+), (?<cols>\d+)\), <ring>\)")),
    // GAP
    (pattern(r"return\b"), pattern("")),
    (pattern(r"NewMatrix\( *Is\w+, *<ring>, *\d+,"), pattern(CLOSE)),
    (pattern(r"<(?:immutable )?(?<rows>\d+)x(?<cols>\d+)-matrix over <ring>:"), pattern(">")),
    (pattern(r"matrix over Integers mod (?<p>\d+):"), pattern("")),
    // Lean, Regina, and the dollars of TeX
    (pattern("!!"), pattern("")),
    (pattern(r"<regina\.Matrix(?:Int|Rational|2):"), pattern(">")),
    (pattern(r"\$\$?"), pattern("")),
    // Sage and polymake
    (pattern(r"Simplicial complex with vertex set \([^=]*?\) and facets"), pattern("")),
    (pattern(r"new (?:topaz::)?SimplicialComplex\((?:INPUT_FACES|FACETS) *=>"), pattern(CLOSE)),
    // The variable or the generator is bound around the matrix, as edr writes for PARI, GAP and Sage.
    (pattern(r"\(\w+ ->"),
        pattern(r#"\)\((?:'|\w+\^0 \* varhigher\(")(?<name>\w+)(?:"\))?\)|\)\((?<root>quadgen\(-\d+\)(?: - 1)?|Mod\(\w+, [^()]+\)|ffgen\(Mod\(1, \d+\) \* \([^()]+\)\))\)"#)),
    (pattern(r"CallFuncList\(\w+ ->"),
        pattern(r#", \[(?:Indeterminate\((?:Rationals|GF\((?<p>\d+)\)|DefaultField\(\w+\)), "(?<name>[^"]+)"\)|(?<root>(?:\(-?1 \+ )?Sqrt\(-\d+\)(?:\)/2)?|Z\(\d+\^\d+\)|RootOfDefiningPolynomial\([^"]+"\w+"\)\)))\]\)"#)),
    (pattern(r"\(lambda \w+:"),
        pattern(r"\)\((?:(?:polygen|LaurentPolynomialRing)\([\w()]+, '(?<name>[^']+)'\)(?:\.gen\(\))?|(?<root>(?:\(-?1 \+ )?QuadraticField\(-\d+\)\.gen\(\)(?:\)/2)?|(?:GF|NumberField)\([^.]+\)\.gen\(\)))\)")),
    // Assignments, and names such as `S^2xS^1#2=` or `Torus:`.
    (pattern(r"(?:(?:const|let|var|local|my) )?\$?(?:[A-Za-z_%]|[^\x00-\x7f])(?:[\w.%]|[^\x00-\x7f])*[ \t]*(?::=|=|<-|:)"), pattern("")),
    (pattern(r"[A-Za-z(](?:[\w^#.'~+-]|\([\w^#,]*\)|\{\w*\})*[\w)}'][ \t]*:?="), pattern("")),
    (pattern(r"[A-Za-z]+(?: [A-Za-z]\w*)+ *(?::?=|:) *"), pattern("")),
];

/// What may follow the list or a wrapper.
#[rustfmt::skip]
static SUFFIXES: [Pattern; 6] = [
    // A factor 1 of some ring, in PARI and GAP.
    pattern(r"\* *(?:Mod\( *1, *(?<p>\d+) *\))"),
    pattern(r"\* *One\( *(?:GF\((?<p>\d+)\)|[^\s()]+) *\)"),
    pattern(r"\* *Z\((?<p>\d+)\)\^0\b"),
    pattern(r"\* *[A-Za-z]\w*\^0\b"),
    pattern(r"// *(?:MatrixForm|TableForm|InputForm|TraditionalForm|Grid)\b"),
    pattern(r#"\.subs\("x", Symbol\("(?<name>[^"]+)"\)\)"#),
];

/// The wrappers that open at `at`, each with its place and its match, and the place after them.
fn openings(text: &str, mut at: usize) -> (Vec<(usize, &'static Wrapper, Captures<'_>)>, usize) {
    const DEEPEST: usize = 8;
    let mut found = Vec::new();
    while found.len() < DEEPEST
        && !text[at..].starts_with(|c: char| "[{-".contains(c) || c.is_numeric())
    {
        // The longest match wins, so that `matrix = ` is an assignment.
        let matches =
            WRAPPERS.iter().filter_map(|row| Some((at, row, row.0.captures(&text[at..])?)));
        let Some(opening) = matches.rev().max_by_key(|(.., marks)| marks[0].len()) else { break };
        at = skip_blanks(text, at + opening.2[0].len());
        found.push(opening);
    }
    (found, at)
}

/// The function that is applied to a list at the start of `text`.
fn call(text: &str) -> Option<&str> {
    static CALL: Pattern = pattern(r"([A-Za-z][\w.]+)(?:\([^\[{)]*[\[{]|\[\{|(?: matrix)? ?\{\{)");
    Some(CALL.captures(text)?.get(1)?.as_str())
}

/// Whether `text` starts with a bracketed matrix, or with a call that holds one.
pub(super) fn starts(text: &str) -> bool {
    let (found, at) = openings(text, 0);
    let line = text.lines().next().unwrap_or("");
    // A name on a line of its own is a title, unless it is assigned to.
    let is_title = at > line.len()
        && !line.trim_end().ends_with(['=', '(', '[', ',', '-'])
        && !line.starts_with(['<', 'r', 'm']);
    // R prints `[,1]` over its columns, and `(0,0) (0,1)` is an edge between two labels.
    let is_label = text[at..].starts_with("[,")
        || text[at..].starts_with('(')
            && find(text, at + 1..text.len(), is_closing)
                .is_some_and(|end| text[skip(text, end + 1, b" \t")..].starts_with('('));
    let is_called = found.last().is_some_and(|(.., marks)| {
        marks[0].split_once('(').is_some_and(|(name, _)| !name.ends_with(' '))
            && !marks[0].ends_with('=')
    });
    is_called
        || opens_group(text, at) && !is_label && !is_title
        || text[at..].starts_with(char::is_alphabetic) && !is_title && call(&text[at..]).is_some()
}

/// Reads the bracketed matrix that starts at `start` and runs to the end of the text.
pub(super) fn read(source: &Source, start: usize, cut: &mut Cut) -> Result<()> {
    let text = source.text();
    let (found, mut at) = openings(text, start);
    let mut sides = [None; 2];
    for (at, _, marks) in &found {
        record(*at, marks, &mut sides, cut)?;
    }
    let innermost = found.last().map_or("", |(.., marks)| marks.get(0).map_or("", |m| m.as_str()));
    if opens_group(text, at) {
        let is_flat = !opens_group(text, skip_blanks(text, at + 1));
        at = brackets::read(source, at, &mut cut.table)?;
        if is_flat
            && innermost.ends_with("Matrix(")
            && cut.table.len() == 1
            && cut.table.cells.len() > 1
        {
            cut.note(start, "read the flat list as a row, though in SymPy it is a column");
        }
    } else if let Some(name) = call(&text[at..]) {
        return Err(source.error(at, ErrorKind::Call(quote(name))));
    } else if let Some(entry) =
        found.last().filter(|_| innermost.starts_with("Mat(") && sides[1].is_none())
        && let Some(end) = find(text, entry.0 + 4..text.len(), is_closing)
    {
        // PARI's `Mat(5)` is one entry.
        cut.table.push(text, entry.0 + 4..end);
        cut.table.end_row(entry.0);
        (at, sides) = (end, [None; 2]);
    } else if !sides.contains(&Some(0)) || sides[1].is_none() {
        return Err(source.expected(at, "a bracketed list of rows"));
    }
    for (open, (_, closing), opening) in found.iter().rev() {
        at = suffixes(source, at, cut)?;
        let Some(marks) = closing.captures(&text[at..]) else {
            if at == text.len() {
                return Err(source.error(*open, ErrorKind::Unclosed(opening[0].trim().to_owned())));
            }
            let end = "the end of the call, as other arguments may change the matrix";
            return Err(source.expected(at, end));
        };
        record(at, &marks, &mut sides, cut)?;
        at += marks[0].len();
    }
    at = suffixes(source, at, cut)?;
    let end = skip(text, at, b";$:,. \t\n");
    if !["", "gap>"].contains(&text[end..].trim_end()) {
        if starts(&text[end..]) {
            let cause = "a second list starts here: a file must hold one alone";
            return Err(source.unsupported(end, cause));
        }
        return Err(source.expected(skip(text, at, b"; \t\n"), "the end of the matrix"));
    }
    let is_magma = innermost.starts_with("Matrix")
        && (text[at..].starts_with(';')
            || innermost.contains("()")
            || text[start..].contains(":="));
    shape(start, sides, is_magma, cut)
}

/// Steps over blanks and suffixes.
fn suffixes(source: &Source, mut at: usize, cut: &mut Cut) -> Result<usize> {
    loop {
        at = skip_blanks(source.text(), at);
        let rest = &source.text()[at..];
        let mut rows = SUFFIXES.iter().filter(|_| rest.starts_with(['*', '/', '.']));
        let Some(marks) = rows.find_map(|suffix| suffix.captures(rest)) else { return Ok(at) };
        record(at, &marks, &mut [None; 2], cut)?;
        at += marks[0].len();
    }
}

/// Takes note of what the `marks` at `at` have captured.
fn record(at: usize, marks: &Captures, sides: &mut Sides, cut: &mut Cut) -> Result<()> {
    let (declared, capture) = (&mut cut.declared, |name| marks.name(name).map(|m| m.as_str()));
    let field = capture("p").map(|p| format!("GF({p})"));
    declared.ring =
        field.or(capture("ring").or(capture("root")).map(printable)).or(declared.ring.take());
    declared.variable = capture("name").map(str::to_owned).or(declared.variable.take());
    for (side, digits) in sides.iter_mut().zip([marks.name("rows"), marks.name("cols")]) {
        let Some(digits) = digits else { continue };
        let too_long = || {
            cut.source.error(at + digits.start(), ErrorKind::SideTooLong(quote(digits.as_str())))
        };
        *side = Some(digits.as_str().parse().ok().filter(|&n| n <= MAX_SIDE).ok_or_else(too_long)?);
    }
    Ok(())
}

/// Checks the table against the `sides` given, cutting a flat list into rows.
fn shape(at: usize, sides: Sides, is_magma: bool, cut: &mut Cut) -> Result<()> {
    let (source, table) = (&cut.source, &mut cut.table);
    let found = table.cells.len();
    let [Some(rows), cols] = sides else { return Ok(()) };
    let (is_flat, implied) = (table.len() == 1 && found > 0, found.checked_div(rows).unwrap_or(0));
    if is_flat && is_magma && cols.is_none() && rows != implied {
        let cause = "one side counts the rows in Sage and the columns in Magma: give both sides";
        return Err(source.unsupported(at, cause));
    }
    let cols = cols.unwrap_or(implied);
    let expected = rows.saturating_mul(cols);
    if found != expected {
        return Err(source.error(at, ErrorKind::EntryCount { expected, found }));
    }
    if is_flat {
        table.reshape(rows, cols, at);
    }
    cut.declared.shape = Some((rows, cols));
    Ok(())
}
