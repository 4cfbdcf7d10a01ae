//! The result of a command, in a form that no longer depends on the ring.

use edr_io::MatrixText;

/// A value of the JSON output.
#[derive(Debug)]
pub(crate) enum Field {
    Value(serde_json::Value),
    /// The one row of the text, as a flat list.
    List(MatrixText),
    /// The matrix at this index of [`Report::matrices`].
    Matrix(usize),
}

/// A matrix in a result.
#[derive(Debug)]
pub(crate) struct Part {
    pub(crate) name: &'static str,
    pub(crate) text: MatrixText,
    /// Whether the text for a person shows it, which it need not for a diagonal it has listed.
    pub(crate) is_shown: bool,
}

#[derive(Debug)]
pub(crate) struct Report {
    /// False for a mathematical no.
    pub(crate) is_yes: bool,
    /// The text for a person, which the matrices follow.
    pub(crate) lines: Vec<String>,
    pub(crate) fields: Vec<(&'static str, Field)>,
    pub(crate) matrices: Vec<Part>,
}

impl Report {
    /// A report with only its first key, the ring.
    pub(crate) fn new(job: &crate::input::Job) -> Self {
        let report =
            Self { is_yes: true, lines: Vec::new(), fields: Vec::new(), matrices: Vec::new() };
        report.value("ring", job.ring.ring.name("x"))
    }

    /// Adds the answer to a question, which also decides the exit status.
    pub(crate) fn answer(self, key: &'static str, is_yes: bool) -> Self {
        Self { is_yes, ..self }.value(key, is_yes)
    }

    pub(crate) fn line(mut self, line: impl Into<String>) -> Self {
        self.lines.push(line.into());
        self
    }

    pub(crate) fn value(mut self, key: &'static str, value: impl Into<serde_json::Value>) -> Self {
        self.fields.push((key, Field::Value(value.into())));
        self
    }

    pub(crate) fn list(mut self, key: &'static str, list: MatrixText) -> Self {
        self.fields.push((key, Field::List(list)));
        self
    }

    /// Adds a matrix, called `key` in JSON and `name` elsewhere.
    pub(crate) fn matrix(
        mut self,
        key: &'static str,
        name: &'static str,
        text: MatrixText,
    ) -> Self {
        self.fields.push((key, Field::Matrix(self.matrices.len())));
        self.matrices.push(Part { name, text, is_shown: true });
        self
    }

    /// Adds a matrix that only `--to` and `--part` print.
    pub(crate) fn unlisted(mut self, name: &'static str, text: MatrixText) -> Self {
        self.matrices.push(Part { name, text, is_shown: false });
        self
    }
}

/// `3×4`.
pub(crate) fn sides((rows, cols): (usize, usize)) -> String {
    format!("{rows}×{cols}")
}

/// `1 relation`, `2 relations`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Equal neighbours in `list`, each with their number.
fn runs(list: &MatrixText) -> impl Iterator<Item = (&str, usize)> {
    let mut elements = list.row(0).peekable();
    std::iter::from_fn(move || {
        let element = elements.next()?;
        Some((element, 1 + std::iter::from_fn(|| elements.next_if_eq(&element)).count()))
    })
}

/// `1 (×497), 2, 12`.
pub(crate) fn factors(list: &MatrixText) -> String {
    let run = |(factor, count): (&str, usize)| match count {
        1 => factor.to_owned(),
        _ => format!("{factor} (×{count})"),
    };
    joined(runs(list).map(run), ", ", "none")
}

/// `Z^2 ⊕ Z/2 ⊕ (Z/6)^3`.
pub(crate) fn structure(ring: &str, free_rank: usize, torsion: &MatrixText) -> String {
    let bracketed =
        |text: &str, is_plain: bool| if is_plain { text.to_owned() } else { format!("({text})") };
    let power = |base: &str, count: usize| match count {
        1 => base.to_owned(),
        _ => format!("{}^{count}", bracketed(base, base == ring && !ring.contains('+'))),
    };
    let cyclic = |(order, count): (&str, usize)| {
        let order = bracketed(order, order.bytes().all(|b| b.is_ascii_digit()));
        power(&format!("{}/{order}", bracketed(ring, !ring.contains('+'))), count)
    };
    let free = (free_rank > 0).then(|| power(ring, free_rank));
    joined(free.into_iter().chain(runs(torsion).map(cyclic)), " ⊕ ", "0")
}

fn joined(parts: impl Iterator<Item = String>, separator: &str, nothing: &str) -> String {
    let parts: Vec<String> = parts.collect();
    if parts.is_empty() { nothing.to_owned() } else { parts.join(separator) }
}
