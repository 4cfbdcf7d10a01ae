//! The layouts in which a matrix is written.

use std::io::{self, Write};

use super::MatrixText;
use super::systems::{Frame, latex, rename};
use crate::Style;
use crate::decimal::is_integer;
use crate::error::quote;
use crate::word::is_variable;

/// What goes before the rows, around and within each, between two, and after them.
#[derive(Clone, Copy)]
struct Marks<'a> {
    before: &'a str,
    row: [&'a str; 3],
    between: &'a str,
    after: &'a str,
}

const LIST: Marks = Marks { before: "[", row: ["[", ", ", "]"], between: ",\n ", after: "]" };
const LINES: Marks = Marks { before: "", row: ["", ",", ""], between: "\n", after: "" };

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
        let Frame { before, after, variable } = self.frame(style);
        let own = Some(self.own_variable()).filter(|own| *own != variable && !own.is_empty());
        let renamed = |x: &str, _, line: &mut String| match own {
            Some(own) => rename(x, own, &variable, line),
            None => line.push_str(x),
        };
        let quoted = if cols == 0 { ["[", "", "]"] } else { ["[\"", "\",\"", "\"]"] };
        out.write_all(before.as_bytes())?;
        match style {
            Style::Aligned => self.write_aligned(out)?,
            Style::Csv => {
                // A long name on its own would be read as a header.
                let is_word = !is_variable(&variable);
                self.write_rows(out, LINES, |x, _, line| {
                    line.extend([x, if is_word && x == variable { "^1" } else { "" }]);
                })?;
            }
            Style::MatrixMarket => return self.write_market(out),
            Style::Sms => {
                self.check_integers("SMS")?;
                writeln!(out, "{rows} {cols} M")?;
                self.write_triplets(out)?;
                write!(out, "0 0 0")?;
            }
            Style::Json => {
                self.write_rows(out, Marks { row: quoted, between: ",\n", ..LIST }, renamed)?
            }
            // On one line, as gp ends a statement at a line end. A single row needs `Mat`.
            Style::Pari => {
                let (before, close) = if rows == 1 { ("Mat([", "])") } else { ("[", "]") };
                let after = &(close.to_owned() + &self.pari_factor());
                let marks = Marks { before, row: ["", ", ", ""], between: "; ", after };
                self.write_rows(out, marks, renamed)?;
            }
            Style::Gap => self.write_rows(out, LIST, renamed)?,
            Style::Sage => {
                let before = &format!("matrix({}[", self.sage_ring());
                self.write_rows(out, Marks { before, after: "])", ..LIST }, renamed)?;
            }
            // Strings keep 1/2 from becoming a float, and need no symbol to be defined.
            Style::Sympy => {
                let marks = Marks { before: "Matrix([", row: quoted, after: "])", ..LIST };
                self.write_rows(out, marks, renamed)?;
            }
            Style::Latex => {
                let array = &format!("\\left(\\begin{{array}}{{{}}}\n", "c".repeat(cols));
                let (before, after) = match cols {
                    ..=10 => ("\\begin{pmatrix}\n", "\n\\end{pmatrix}"),
                    _ => (&**array, "\n\\end{array}\\right)"),
                };
                let marks = Marks { before, row: ["  ", " & ", ""], between: " \\\\\n", after };
                self.write_rows(out, marks, |x, j, line| renamed(&latex(x), j, line))?;
            }
        }
        writeln!(out, "{after}")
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
            Style::Sympy => format!("Matrix({rows}, {cols}, [])"),
            _ => return None,
        })
    }

    fn write_rows(
        &self,
        out: &mut dyn Write,
        Marks { before, row: [open, comma, close], between, after }: Marks,
        entry: impl Fn(&str, usize, &mut String),
    ) -> io::Result<()> {
        // Some text is gathered first, which saves a dynamic call and a check for each small entry.
        const GATHERED: usize = 1 << 14;
        let (rows, cols) = self.shape;
        let mut text = before.to_owned();
        let mut put = |i, j, x: Option<&str>| {
            match j {
                0 => text.extend([if i == 0 { "" } else { between }, open]),
                _ => text.push_str(comma),
            }
            x.into_iter().for_each(|x| entry(x, j, &mut text));
            if j + 1 >= cols {
                text.push_str(close);
            }
            if text.len() >= GATHERED {
                out.write_all(text.as_bytes())?;
                text.clear();
            }
            Ok(())
        };
        match cols {
            0 => (0..rows).try_for_each(|i| put(i, 0, None))?,
            _ => self.all(|i, j, x| put(i, j, Some(x)))?,
        }
        write!(out, "{text}{after}")
    }

    fn write_aligned(&self, out: &mut dyn Write) -> io::Result<()> {
        // Padding to longer entries than this would only make the output larger.
        const WIDEST: usize = 60;
        let (mut widths, mut has_space) = (vec![1; self.shape.1], false);
        self.stored(|_, j, text| {
            widths[j] = widths[j].max(text.chars().count());
            has_space = has_space || text.contains(' ');
            Ok(())
        })?;
        let row = ["[", if has_space { ", " } else { " " }, "]"];
        let blanks = " ".repeat(WIDEST);
        self.write_rows(out, Marks { row, ..LINES }, |x, j, line| {
            let padding = if widths[j] > WIDEST { 0 } else { widths[j] - x.chars().count() };
            line.extend([&blanks[..padding], x]);
        })
    }

    fn write_market(&self, out: &mut dyn Write) -> io::Result<()> {
        const BANNER: &str = "%%MatrixMarket matrix";
        self.check_integers("Matrix Market")?;
        let (rows, cols) = self.shape;
        let nonzero = (0..self.entries.count).filter(|&k| !self.entries.is_zero(k)).count();
        if self.positions.is_some() || 3 * nonzero <= rows * cols {
            writeln!(out, "{BANNER} coordinate integer general\n{rows} {cols} {nonzero}")?;
            return self.write_triplets(out);
        }
        writeln!(out, "{BANNER} array integer general\n{rows} {cols}")?;
        self.entries.visit(&|k| k % rows * cols + k / rows, &mut |_, x| writeln!(out, "{x}"))
    }

    fn write_triplets(&self, out: &mut dyn Write) -> io::Result<()> {
        self.stored(|i, j, x| match x {
            "0" => Ok(()),
            _ => writeln!(out, "{} {} {x}", i + 1, j + 1),
        })
    }

    fn check_integers(&self, style: &str) -> io::Result<()> {
        if self.ring == "Z" {
            return Ok(());
        }
        self.stored(|_, _, x| {
            let cause = || format!("{style} holds only integers, and one entry is {}", quote(x));
            if is_integer(x) {
                Ok(())
            } else {
                Err(io::Error::new(io::ErrorKind::InvalidInput, cause()))
            }
        })
    }
}
