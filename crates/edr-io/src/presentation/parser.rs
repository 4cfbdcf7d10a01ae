//! The tokens of a presentation, in plain text or in TeX, and what has been read so far.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use edr_matrix::BigInt;
use edr_ring::{Notation, limits};

use crate::error::ambiguous;
use crate::word::greek;
use crate::{Error, Result, Source};

/// An element of the free abelian group: the coefficient of each generator that occurs.
pub(super) type Element = BTreeMap<usize, BigInt>;

pub(super) const OPENINGS: [&str; 5] = ["<", "⟨", "〈", "\\langle", "\\lt"];
pub(super) const CLOSINGS: [&str; 5] = [">", "⟩", "〉", "\\rangle", "\\gt"];
pub(super) const TIMES: [&str; 4] = ["*", "·", "⋅", "\\cdot"];

/// The commands of TeX that only make a thin space or set a size.
const SPACING: &str =
    ", ; : ! left right middle big bigl bigr bigm Big Bigl Bigr Bigm displaystyle";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

pub(super) struct Parser<'a> {
    pub(super) source: &'a Source,
    /// What is still to read. It does not start with a blank.
    pub(super) rest: &'a str,
    /// Whether a line end ends a relation, and so is no blank.
    pub(super) by_lines: bool,
    pub(super) generators: Vec<String>,
    /// The generator that each name stands for, and −1 if it stands for the inverse.
    pub(super) places: HashMap<String, (usize, i8)>,
    /// The lengths that names have.
    pub(super) lengths: BTreeSet<usize>,
    /// Whether no generators were listed, so that each new name is one.
    pub(super) is_open: bool,
    depth: usize,
}

pub(super) fn add(sum: &mut Element, term: Element, sign: i8) {
    term.into_iter().for_each(|(j, n)| *sum.entry(j).or_default() += n * sign);
}

/// The name of the command of TeX that `text` starts with.
fn command(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('\\')?;
    let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
    Some(&rest[..letters.max(rest.chars().next()?.len_utf8())])
}

impl<'a> Parser<'a> {
    pub(super) fn new(source: &'a Source) -> Self {
        let (generators, places, lengths) = Default::default();
        let (rest, by_lines, is_open) = (source.text(), false, false);
        let mut parser =
            Self { source, rest, by_lines, generators, places, lengths, is_open, depth: 0 };
        parser.skip(0);
        parser
    }

    pub(super) fn at(&self) -> usize {
        self.source.text().len() - self.rest.len()
    }

    pub(super) fn expected(&self, what: &'static str) -> Error {
        self.source.expected(self.at(), what)
    }

    pub(super) fn ambiguous(&self, text: &str, reason: &'static str) -> Error {
        self.source.error(self.at(), ambiguous(text, reason))
    }

    /// Steps over `length` bytes and the blanks after them. Between lines, `&` only aligns.
    pub(super) fn skip(&mut self, mut length: usize) {
        let is_blank = |c: char| match c {
            '\n' => !self.by_lines,
            '&' => self.by_lines,
            _ => c == '~' || c.is_whitespace(),
        };
        loop {
            self.rest = self.rest[length..].trim_start_matches(is_blank);
            let is_spacing = |name: &&str| *name == " " || SPACING.split(' ').any(|s| s == *name);
            let Some(name) = command(self.rest).filter(is_spacing) else { return };
            length = 1 + name.len();
        }
    }

    /// The first of the `marks` that comes next. A command must be whole: `\cdots` is no `\cdot`.
    fn find<'m>(&self, marks: &[&'m str]) -> Option<&'m str> {
        let is_next =
            |mark: &&str| self.rest.starts_with(mark) && command(mark) == command(self.rest);
        marks.iter().copied().find(is_next)
    }

    pub(super) fn sees(&self, marks: &[&str]) -> bool {
        self.find(marks).is_some()
    }

    pub(super) fn take(&mut self, marks: &[&str]) -> bool {
        self.find(marks).inspect(|mark| self.skip(mark.len())).is_some()
    }

    /// Takes a mark that sets two things apart. Only there is a wide space a blank, as elsewhere
    /// it may be a separator itself.
    pub(super) fn take_separator(&mut self, marks: &[&str]) -> bool {
        let is_taken = self.take(marks);
        while is_taken && self.take(&["\\quad", "\\qquad"]) {}
        is_taken
    }

    pub(super) fn require(&mut self, marks: &[&str], what: &'static str) -> Result<()> {
        if self.take(marks) { Ok(()) } else { Err(self.expected(what)) }
    }

    /// Runs `read` one bracket deeper.
    pub(super) fn nested<T>(&mut self, read: fn(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == limits::NESTING {
            return Err(self.source.unsupported(self.at(), "the nesting is past the limit"));
        }
        self.depth += 1;
        let inside = read(self);
        self.depth -= 1;
        inside
    }

    /// The digits that come next.
    pub(super) fn digits(&self) -> &'a str {
        &self.rest[..self.rest.bytes().take_while(u8::is_ascii_digit).count()]
    }

    pub(super) fn natural(&mut self) -> Option<BigInt> {
        let digits = self.digits();
        let n = BigInt::parse(Some(digits).filter(|digits| !digits.is_empty())?).ok()?;
        self.skip(digits.len());
        Some(n)
    }

    /// Takes a sign if one comes next.
    pub(super) fn sign(&mut self) -> i8 {
        if !self.take(&["+"]) && self.take(&["-"]) { -1 } else { 1 }
    }

    /// Takes an integer with its sign, or else nothing.
    pub(super) fn integer(&mut self) -> Option<BigInt> {
        let (start, sign) = (self.rest, self.sign());
        let n = self.natural();
        if n.is_none() {
            self.rest = start;
        }
        Some(n? * sign)
    }

    /// Takes an exponent in raised digits, if one comes next.
    pub(super) fn superscript(&mut self) -> Result<Option<BigInt>> {
        let plain = |c| SUPERSCRIPTS.chars().zip("0123456789-".chars()).find(|pair| pair.0 == c);
        let (raised, digits): (String, String) = self.rest.chars().map_while(plain).unzip();
        if raised.is_empty() {
            return Ok(None);
        }
        let n = digits.parse().map_err(|_| self.expected("a whole exponent"))?;
        self.skip(raised.len());
        Ok(Some(n))
    }

    /// Multiplies `element` by `factor`, if there is memory for it.
    pub(super) fn scale(&self, element: &mut Element, factor: &BigInt) -> Result<()> {
        self.source.afford(element.len(), (factor.bits() / 8) as usize)?;
        element.values_mut().for_each(|n| *n *= factor);
        Ok(())
    }

    /// The name that comes next, which is empty if none does, and its length in the text. GAP and
    /// Magma write `F.1`; TeX's `\sigma_{1}` is `σ_1`.
    pub(super) fn name(&self) -> (String, usize) {
        let (mut name, mut rest) = (String::new(), self.rest);
        while let Some(c) = rest.chars().next() {
            let is_index = c.is_ascii_digit()
                || "_'₀₁₂₃₄₅₆₇₈₉".contains(c)
                || c == '.' && rest[1..].starts_with(|c: char| c.is_ascii_digit());
            let (part, length) = if c.is_alphabetic() || is_index && !name.is_empty() {
                (&rest[..c.len_utf8()], c.len_utf8())
            } else if let Some(index) = braced_index(rest).filter(|_| name.ends_with('_')) {
                (index, index.len() + 2)
            } else if let Some((letter, word)) =
                command(rest).and_then(|own| greek().find(|pair| pair.1 == own))
            {
                (letter, 1 + word.len())
            } else {
                break;
            };
            name.push_str(part);
            rest = &rest[length..];
        }
        (name, self.rest.len() - rest.len())
    }

    pub(super) fn sees_name(&self) -> bool {
        self.name().1 > 0
    }
}

/// The digits in the braces that `text` starts with, if no digit follows that would join them.
fn braced_index(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('{')?;
    let (index, rest) = inside.split_at(inside.find(|c: char| !c.is_ascii_digit() && c != ',')?);
    let is_apart = !rest.strip_prefix('}')?.starts_with(|c: char| c.is_ascii_digit());
    Some(index).filter(|index| is_apart && !index.is_empty())
}
