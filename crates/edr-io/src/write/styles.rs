//! The layouts in which a matrix is written.

use std::io::{self, Write};

use super::MatrixText;

/// A layout to write a matrix in. [`MatrixFile`](crate::MatrixFile) reads each of them back.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Style {
    /// One bracketed row a line, in aligned columns.
    Aligned,
    /// Comma-separated rows.
    Csv,
    /// Matrix Market: coordinates if most entries are zero, else an array. Integers only.
    MatrixMarket,
    /// SMS. Integers only.
    Sms,
    /// An array of rows of strings. A matrix with no rows loses its number of columns.
    Json,
    /// A PARI/GP expression.
    Pari,
    /// A GAP expression.
    Gap,
    /// A Sage expression.
    Sage,
    /// A `pmatrix` environment.
    Latex,
}

/// What goes before the rows, around and within each, between two, and after them.
struct Marks<'a> {
    before: &'a str,
    row: [&'a str; 3],
    between: &'a str,
    after: &'a str,
}

impl MatrixText {
    /// Writes the matrix, ending with a newline. `out` should be buffered.
    ///
    /// # Errors
    /// Those of `out`, and [`io::ErrorKind::InvalidInput`], before anything is written, if the
    /// style is for integers and an entry is not one.
    pub fn write(&self, out: &mut dyn Write, style: Style) -> io::Result<()> {
        let (rows, cols) = self.shape;
        if (rows == 0 || cols == 0)
            && let Some(empty) = self.empty(style)
        {
            return writeln!(out, "{empty}");
        }
        let plain: &dyn Fn(&str, usize, &mut dyn Write) -> _ =
            &|x, _, out| out.write_all(x.as_bytes());
        let list = Marks { before: "[", row: ["[", ", ", "]"], between: ",\n ", after: "]\n" };
        let lines = Marks { before: "", row: ["", ",", ""], between: "\n", after: "\n" };
        match style {
            Style::Aligned => self.write_aligned(out),
            Style::Csv => self.write_rows(out, lines, plain),
            Style::MatrixMarket => self.write_market(out),
            Style::Sms => {
                self.check_integers("SMS")?;
                writeln!(out, "{rows} {cols} M")?;
                self.write_triplets(out)?;
                writeln!(out, "0 0 0")
            }
            Style::Json => {
                let row = if cols == 0 { ["[", "", "]"] } else { ["[\"", "\",\"", "\"]"] };
                self.write_rows(out, Marks { row, between: ",\n", ..list }, plain)
            }
            Style::Pari => self.write_pari(out),
            Style::Gap => {
                let after = match self.prime() {
                    _ if self.ring.ends_with("[x]") => format!("] * One({})\n", self.variable),
                    Some(p) => format!("] * One(GF({p}))\n"),
                    None => "]\n".to_owned(),
                };
                self.write_rows(out, Marks { after: &after, ..list }, plain)
            }
            Style::Sage => {
                let before = format!("matrix({}[", self.sage_ring());
                self.write_rows(out, Marks { before: &before, after: "])\n", ..list }, plain)
            }
            Style::Latex => {
                let (before, after) = ("\\begin{pmatrix}\n", "\n\\end{pmatrix}\n");
                let marks = Marks { before, row: ["  ", " & ", ""], between: " \\\\\n", after };
                self.write_rows(out, marks, &|x, _, out| out.write_all(latex(x).as_bytes()))
            }
        }
    }

    /// A matrix with no entries, in the styles that must be told its shape.
    fn empty(&self, style: Style) -> Option<String> {
        let (rows, cols) = self.shape;
        let shape = format!("shape: {rows} x {cols}");
        Some(match style {
            Style::Csv => format!("# {shape}"),
            Style::Aligned => format!("# {shape}\n[]"),
            Style::Gap if rows == 0 => format!("# {shape}\n[]"),
            Style::Latex => format!("% {shape}\n\\begin{{pmatrix}}\\end{{pmatrix}}"),
            Style::Pari => format!("matrix({rows}, {cols})"),
            Style::Sage => format!("matrix({}{rows}, {cols}, [])", self.sage_ring()),
            _ => return None,
        })
    }

    fn write_rows(
        &self,
        out: &mut dyn Write,
        Marks { before, row: [open, comma, close], between, after }: Marks,
        entry: &dyn Fn(&str, usize, &mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        out.write_all(before.as_bytes())?;
        // A row is gathered first, which saves a dynamic call and a check for each small entry.
        let mut line = Vec::new();
        for i in 0..self.shape.0 {
            line.clear();
            line.extend_from_slice(if i == 0 { b"" } else { between.as_bytes() });
            line.extend_from_slice(open.as_bytes());
            for (j, text) in self.row(i).enumerate() {
                line.extend_from_slice(if j == 0 { b"" } else { comma.as_bytes() });
                entry(text, j, &mut line)?;
            }
            line.extend_from_slice(close.as_bytes());
            out.write_all(&line)?;
        }
        out.write_all(after.as_bytes())
    }

    fn write_aligned(&self, out: &mut dyn Write) -> io::Result<()> {
        // Padding to longer entries than this would only make the output larger.
        const WIDEST: usize = 60;
        let (mut widths, mut has_space) = (vec![1; self.shape.1], false);
        for (_, j, text) in self.stored() {
            widths[j] = widths[j].max(text.chars().count());
            has_space = has_space || text.contains(' ');
        }
        let row = ["[", if has_space { ", " } else { " " }, "]"];
        self.write_rows(out, Marks { before: "", row, between: "\n", after: "\n" }, &|x, j, out| {
            let padding = if widths[j] > WIDEST { 0 } else { widths[j] - x.chars().count() };
            out.write_all(&[b' '; WIDEST][..padding])?;
            out.write_all(x.as_bytes())
        })
    }

    /// On one line, as `gp` ends a statement at a line end. A single row needs `Mat`.
    fn write_pari(&self, out: &mut dyn Write) -> io::Result<()> {
        let (before, close) = if self.shape.0 == 1 { ("Mat([", "])") } else { ("[", "]") };
        let factor = self.prime().map_or_else(String::new, |p| format!(" * Mod(1, {p})"));
        let after = &format!("{close}{factor}\n");
        let is_gaussian = self.ring == "Z[i]";
        self.write_rows(
            out,
            Marks { before, row: ["", ", ", ""], between: "; ", after },
            &|x, _, out| {
                if is_gaussian {
                    out.write_all(x.replace('i', "I").as_bytes())
                } else {
                    out.write_all(x.as_bytes())
                }
            },
        )
    }

    fn write_market(&self, out: &mut dyn Write) -> io::Result<()> {
        self.check_integers("Matrix Market")?;
        let (rows, cols) = self.shape;
        let nonzero = self.stored().filter(|entry| entry.2 != "0").count();
        if self.positions.is_some() || 3 * nonzero <= rows * cols {
            writeln!(
                out,
                "%%MatrixMarket matrix coordinate integer general\n{rows} {cols} {nonzero}"
            )?;
            return self.write_triplets(out);
        }
        writeln!(out, "%%MatrixMarket matrix array integer general\n{rows} {cols}")?;
        let mut by_columns = (0..cols).flat_map(|j| (0..rows).map(move |i| i * cols + j));
        by_columns.try_for_each(|k| writeln!(out, "{}", self.entry(k)))
    }

    fn write_triplets(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut nonzero = self.stored().filter(|entry| entry.2 != "0");
        nonzero.try_for_each(|(i, j, text)| writeln!(out, "{} {} {text}", i + 1, j + 1))
    }

    fn check_integers(&self, style: &str) -> io::Result<()> {
        match self.stored().find(|entry| !crate::decimal::is_integer(entry.2)) {
            None => Ok(()),
            Some((.., text)) => Err(io::Error::new(
                io::ErrorKind::InvalidInput,
                format!(
                    "{style} holds only integers, and one entry is {}",
                    crate::error::quote(text)
                ),
            )),
        }
    }

    fn prime(&self) -> Option<&str> {
        Some(self.ring.strip_prefix("GF(")?.split_once(')')?.0)
    }

    /// The first argument of Sage's `matrix` with its comma, or nothing if Sage has no such ring.
    fn sage_ring(&self) -> String {
        let (base, variable) = match self.ring.strip_suffix("[x]") {
            Some(base) => (base, format!("['{}']", self.variable)),
            None => (&*self.ring, String::new()),
        };
        match base {
            "Z" | "Q" => format!("{base}{base}{variable}, "),
            "Z[i]" => "GaussianIntegers(), ".to_owned(),
            _ if self.prime().is_some() => format!("{base}{variable}, "),
            _ => String::new(),
        }
    }
}

/// `1/2*x^10` as `\frac{1}{2} x^{10}`.
fn latex(entry: &str) -> String {
    let factor = |factor: &str| {
        let (sign, factor) =
            factor.strip_prefix('-').filter(|f| !f.is_empty()).map_or(("", factor), |f| ("-", f));
        match (factor.split_once('^'), factor.split_once('/')) {
            (Some((base, power)), _) => {
                format!("{sign}{base}^{{{}}}", power.trim_matches(['(', ')']))
            }
            (None, Some((above, below))) => format!("{sign}\\frac{{{above}}}{{{below}}}"),
            (None, None) => format!("{sign}{factor}"),
        }
    };
    entry.split([' ', '*']).map(factor).collect::<Vec<_>>().join(" ")
}
