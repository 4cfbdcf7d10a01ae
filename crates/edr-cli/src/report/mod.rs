//! The result of a command, ready for any layout.

mod cycles;
mod values;
mod words;

use edr_dynamic::{AnyInvariants, AnyMatrix};
use std::fmt::Display;

pub(crate) use cycles::{Cell, Cycle, Cycles, Group};
pub(crate) use values::{print, visit};
pub(crate) use words::{counted, factors, repeated, sides};

/// A value of the JSON output.
pub(crate) enum Field {
    Value(serde_json::Value),
    List(AnyMatrix),
    Torsion(AnyInvariants),
    /// The matrix at this index of [`Report::matrices`].
    Matrix(usize),
    /// [`Report::groups`].
    Groups,
}

/// A matrix in a result.
pub(crate) struct Part {
    pub(crate) name: &'static str,
    pub(crate) matrix: AnyMatrix,
    /// Whether the text for a person shows it, which it need not for a diagonal it has listed.
    pub(crate) is_shown: bool,
}

pub(crate) struct Report {
    /// False for a mathematical no.
    pub(crate) is_yes: bool,
    /// Whether anyone will read the lines.
    has_text: bool,
    /// The summary for a person, which the groups and the matrices follow.
    pub(crate) lines: Vec<String>,
    pub(crate) fields: Vec<(&'static str, Field)>,
    pub(crate) matrices: Vec<Part>,
    pub(crate) groups: Vec<Group>,
    /// A text that is the whole result, and that a terminal too gets whole.
    pub(crate) document: Option<Box<dyn Display>>,
}

impl Report {
    pub(crate) fn new(has_text: bool) -> Self {
        let (lines, fields, matrices, groups) = Default::default();
        Self { is_yes: true, has_text, lines, fields, matrices, groups, document: None }
    }

    /// Adds the answer to a question, which also decides the exit status.
    pub(crate) fn answer(self, key: &'static str, is_yes: bool) -> Self {
        Self { is_yes, ..self }.value(key, is_yes)
    }

    pub(crate) fn line(mut self, line: impl Into<String>) -> Self {
        self.lines.push(line.into());
        self
    }

    /// Adds a line that is costly to write, if it will be read.
    pub(crate) fn long_line(self, line: &dyn Fn() -> String) -> Self {
        if self.has_text { self.line(line()) } else { self }
    }

    pub(crate) fn value(mut self, key: &'static str, value: impl Into<serde_json::Value>) -> Self {
        self.fields.push((key, Field::Value(value.into())));
        self
    }

    pub(crate) fn list(mut self, key: &'static str, list: AnyMatrix) -> Self {
        self.fields.push((key, Field::List(list)));
        self
    }

    pub(crate) fn torsion(mut self, class: AnyInvariants) -> Self {
        self.fields.push(("torsion", Field::Torsion(class)));
        self
    }

    /// Adds a matrix, called `key` in JSON and `name` elsewhere.
    pub(crate) fn matrix(
        mut self,
        key: &'static str,
        name: &'static str,
        matrix: AnyMatrix,
    ) -> Self {
        self.fields.push((key, Field::Matrix(self.matrices.len())));
        self.matrices.push(Part { name, matrix, is_shown: true });
        self
    }

    /// Adds a matrix that only `--to` and `--part` print.
    pub(crate) fn unlisted(mut self, name: &'static str, matrix: AnyMatrix) -> Self {
        self.matrices.push(Part { name, matrix, is_shown: false });
        self
    }

    pub(crate) fn document(self, text: impl Display + 'static) -> Self {
        Self { document: Some(Box::new(text)), ..self }
    }

    pub(crate) fn groups(mut self, key: &'static str, groups: Vec<Group>) -> Self {
        self.fields.push((key, Field::Groups));
        Self { groups, ..self }
    }
}
