//! The text for a person, cut to fit a terminal.

use edr_dynamic::AnyMatrix;
use std::io;

use terminal_size::{Height, Width, terminal_size};

use super::abbreviate::{self, length};
use super::text;
use crate::report::{Cycles, Part, Report, counted, sides};

/// A matrix or a list of generators with no more lines than this keeps them all.
const FEW_LINES: usize = 24;
/// A line of the summary may wrap over this many lines of the screen.
const WRAPS: usize = 4;
/// The longest entry that is kept whole in a matrix that does not fit.
const ENTRY: usize = 30;

const NOTICE: &str = "abbreviated for the terminal: --full, -o FILE or a pipe gives it whole";

pub(super) struct Screen {
    width: usize,
    height: usize,
    is_cut: bool,
}

impl Screen {
    pub(super) fn new() -> Self {
        let (Width(width), Height(height)) = terminal_size().unwrap_or((Width(80), Height(24)));
        Self { width: usize::from(width).max(40), height: height.into(), is_cut: false }
    }

    /// The summary comes first, unless the rest would push it off the screen.
    pub(super) fn report(mut self, report: &Report) -> io::Result<String> {
        let mut summary: Vec<String> = report.lines.iter().map(|line| self.line(line)).collect();
        let titles: Vec<String> =
            report.groups.iter().map(|group| self.line(&group.title)).collect();
        let parts: Vec<&Part> = report.matrices.iter().filter(|part| part.is_shown).collect();
        let lists = report.groups.iter().filter_map(|group| group.generators.as_ref());
        let blocks = parts.len() + lists.filter(|cycles| cycles.count > 0).count();
        // Two lines for each heading, and the notice and the prompt.
        let spare = self.spare([&summary, &titles]).saturating_sub(2 * parts.len() + 2);
        let share = (spare / blocks.max(1)).max(3);

        let mut body = Vec::new();
        for (group, title) in report.groups.iter().zip(&titles) {
            body.push(title.clone());
            if let Some(cycles) = &group.generators {
                body.extend(self.cycles(cycles, share)?);
            }
            body.extend(group.lines.iter().map(|line| self.line(line)));
        }
        for part in parts {
            body.extend([String::new(), text::heading(part)]);
            if !text::is_empty(part) {
                body.extend(self.rows(&part.matrix, share));
            }
        }
        let fits = self.spare([&summary, &body]) > usize::from(self.is_cut);
        let lines = if fits || body.len() == titles.len() {
            [summary, body].concat()
        } else {
            summary.extend(titles);
            let body = body.into_iter().skip_while(String::is_empty);
            body.chain([String::new()]).chain(summary).collect()
        };
        Ok(self.finish(lines))
    }

    /// One matrix with no summary.
    pub(super) fn matrix(mut self, matrix: &AnyMatrix) -> String {
        let lines = self.rows(matrix, self.height.saturating_sub(3).max(3));
        self.finish(lines)
    }

    fn finish(self, mut lines: Vec<String>) -> String {
        lines.extend(self.is_cut.then(|| format!("({NOTICE})")));
        lines.into_iter().map(|line| line + "\n").collect()
    }

    /// The lines of the screen that these leave.
    fn spare(&self, lines: [&[String]; 2]) -> usize {
        let wraps = |line: &String| length(line).div_ceil(self.width).max(1);
        self.height.saturating_sub(lines.into_iter().flatten().map(wraps).sum())
    }

    fn line(&mut self, line: &str) -> String {
        let short = abbreviate::line(line, WRAPS * self.width);
        self.is_cut |= short != line;
        short
    }

    fn entry(&mut self, entry: &str, most: usize) -> String {
        let short = abbreviate::entry(entry, most);
        self.is_cut |= short != entry;
        short
    }

    fn cycles(&mut self, cycles: &Cycles, share: usize) -> io::Result<Vec<String>> {
        let count = cycles.count;
        let shown = if count <= FEW_LINES.max(share) { count } else { share - 1 };
        let most = if shown < count { self.width } else { WRAPS * self.width };
        let mut lines = Vec::new();
        for cycle in cycles.each().take(shown) {
            // A term takes at least five characters.
            let (cycle, mut line) = (cycle?, Vec::new());
            text::cycle(&cycle, most / 5 + 1, &mut line)?;
            let mut line = String::from_utf8_lossy(&line).into_owned();
            if length(&line) > most {
                let end = format!(" … ({})", counted(cycle.terms(), "term"));
                let head: String = line.chars().take(most - length(&end)).collect();
                let cut = [" + ", " - "].iter().filter_map(|sign| head.rfind(sign)).max();
                line = head[..cut.unwrap_or(head.len())].to_owned() + &end;
                self.is_cut = true;
            }
            lines.push(line);
        }
        if shown < count {
            lines.push(format!("  ⋮ {} more", count - shown));
            self.is_cut = true;
        }
        Ok(lines)
    }

    /// The corners of a matrix that has entries, in about `share` lines.
    fn rows(&mut self, matrix: &AnyMatrix, share: usize) -> Vec<String> {
        let shape @ (rows, cols) = matrix.shape();
        let row_count = if rows <= FEW_LINES.max(share) { rows } else { share - 1 };
        let kept_rows = ends(rows, row_count);
        let column = |j| kept_rows.iter().filter_map(move |&i| matrix.get(i, j));
        // Columns are taken from both ends in turn, whole for as long as all might fit.
        let (mut columns, mut most) = (Vec::new(), usize::MAX);
        for j in (0..cols).map(|k| if k % 2 == 0 { k / 2 } else { cols - 1 - k / 2 }) {
            let new: Vec<String> = column(j).map(|x| self.entry(&x.to_string(), most)).collect();
            columns.push((j, new));
            if most > ENTRY && span(&columns) > self.width {
                most = ENTRY;
                let all = columns.iter_mut().flat_map(|(_, column)| column);
                all.for_each(|entry| *entry = self.entry(entry, most));
            }
            if span(&columns) > self.width {
                break;
            }
        }
        if columns.len() < cols || span(&columns) > self.width {
            while columns.len() > 1 && span(&columns) + 3 > self.width {
                columns.pop();
            }
            columns.push((columns.len().div_ceil(2), vec!["⋯".to_owned(); row_count]));
            self.is_cut = true;
        }
        columns.sort_by_key(|&(j, _)| j);
        let (gap, widths) = (gap(&columns), columns.iter().map(|(_, column)| widest(column)));
        let row = |i: usize| {
            let cells = columns.iter().zip(widths.clone());
            let cells: Vec<_> =
                cells.map(|((_, all), width)| format!("{:>width$}", all[i])).collect();
            format!("[{}]", cells.join(gap))
        };
        let mut lines: Vec<String> = (0..row_count).map(row).collect();
        if row_count < rows {
            let note = format!(" ⋮ {} more rows ({} in all)", rows - row_count, sides(shape));
            lines.insert(row_count.div_ceil(2), note);
            self.is_cut = true;
        }
        lines
    }
}

type Column = (usize, Vec<String>);

fn widest(column: &[String]) -> usize {
    column.iter().map(|entry| length(entry)).max().unwrap_or(0)
}

fn gap(columns: &[Column]) -> &'static str {
    let mut entries = columns.iter().flat_map(|(_, column)| column);
    if entries.any(|entry| entry.contains(' ')) { ", " } else { " " }
}

/// The width of a row, with its brackets.
fn span(columns: &[Column]) -> usize {
    let entries: usize = columns.iter().map(|(_, column)| widest(column)).sum();
    2 + entries + gap(columns).len() * (columns.len() - 1)
}

/// `kept` of the indices under `count`, half from each end.
fn ends(count: usize, kept: usize) -> Vec<usize> {
    (0..kept.div_ceil(2)).chain(count - kept / 2..count).collect()
}
