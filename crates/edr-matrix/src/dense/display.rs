use std::fmt;

use crate::Matrix;

/// One bracketed row a line, with the columns aligned. Entries are set off by commas if any of
/// them holds a space.
impl<R: fmt::Display> fmt::Display for Matrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.nrows == 0 {
            return f.write_str("[]");
        }
        let cells = self.map(R::to_string);
        let width = |j| cells.column(j).map(|cell| cell.chars().count()).max().unwrap_or(0);
        let widths: Vec<usize> = (0..self.0.ncols).map(width).collect();
        let separator =
            if cells.0.entries.iter().any(|cell| cell.contains(' ')) { ", " } else { " " };
        for (i, row) in cells.rows().enumerate() {
            f.write_str(if i == 0 { "[" } else { "\n[" })?;
            for (j, (cell, width)) in row.iter().zip(&widths).enumerate() {
                // Padded by hand: a width in a format string stops at 65535.
                let padding = " ".repeat(width - cell.chars().count());
                write!(f, "{}{padding}{cell}", if j == 0 { "" } else { separator })?;
            }
            f.write_str("]")?;
        }
        Ok(())
    }
}
