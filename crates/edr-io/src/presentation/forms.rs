//! The forms in which generators and relations are set out, each known by how it starts.

use super::generators::{DOTS, is_letter};
use super::lattice;
use super::parser::{CLOSINGS, Element, OPENINGS, Parser, add};
use crate::pattern::{Pattern, pattern};
use crate::{ErrorKind, Result};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    /// `<a, b | a^2, (a*b)^3>`.
    Angled,
    /// `Z^2/<(2, 4)>`.
    Quotient,
    /// `Generators:` and `Relators:`, as SnapPy and Regina print them.
    Listing,
    /// `3u + v = 0`, with no list of generators.
    Equations,
}

const BARS: [&str; 7] = ["|", "∣", ":", ";", "\\mid", "\\vert", "\\colon"];

/// What TeX puts around a formula or a system of equations.
static DISPLAY: Pattern = pattern(concat!(
    r"\$\$?|\\[\[\](){}]|\\(?:begin|end)\{(?:equation|align|aligned|gather|gathered|eqnarray|cases",
    r"|displaymath)\*?\}|\\begin\{array\}\{[lcr ]+\}|\\end\{array\}",
));

/// The name of the group, as in `\pi_1(X) \cong` and Magma's `G<a, b> :=`.
static NAME: Pattern =
    pattern(r"[^=<>|:;$\[\n]{1,60}?(?:<[\w, ]*>)? *(?::?=|≅|≃|\\(?:cong|simeq)\b)");

/// What Magma, Sage and Regina put before the angle bracket.
static KEYWORD: Pattern =
    pattern(r"(?:Abelian|FP)?Group\b|Finitely presented group|<regina\.GroupPresentation:");

/// The start of a linear equation. `A = B` and `n = 2` are not marked enough.
static EQUATION: Pattern = pattern(concat!(
    r"(?:[-+]? *\d+[ *·⋅]*[^\d\s=.,;:\[]|[-+] *[^\d\s=]|[^\d\s=][\w'{}]*[ &]*[-+])[^=\n\[]*=[ &]*[^\s\[]",
    r"|0[ &]*=[ &]*-? *\d*[ *]*[a-z]",
    r"|(?:[^\d\s=]|\\[a-z]+)[\d_'{}]*[ &]*=[ &]*(?:0|-? *\d*[ *]*[a-z][\d_'{}]*) *(?:[-+,;$\\\n]|$)",
));

type Side = fn(&mut Parser, bool) -> Result<Element>;

impl Parser<'_> {
    fn take_mark(&mut self, mark: &Pattern) -> bool {
        mark.length(self.rest).inspect(|&length| self.skip(length)).is_some()
    }

    fn take_display(&mut self) -> bool {
        self.rest.starts_with(['$', '\\']) && self.take_mark(&DISPLAY)
    }

    /// Steps over what comes before the presentation, and tells its form.
    pub(super) fn form(&mut self) -> Option<Form> {
        static LISTING: Pattern = pattern("(?i)generators *:");
        while self.take_display() {}
        if self.take_mark(&LISTING) {
            return Some(Form::Listing);
        }
        let start = self.rest;
        // The group may have several names, as in `G = H_1(X) = `.
        for _ in 0..4 {
            if lattice::starts(self.rest) {
                return Some(Form::Quotient);
            }
            let named = self.rest;
            self.take_mark(&KEYWORD);
            if self.take(&OPENINGS) {
                return self.sees_generators().then_some(Form::Angled);
            }
            self.rest = named;
            if !self.take_mark(&NAME) {
                break;
            }
        }
        self.rest = start;
        EQUATION.matches(start).then_some(Form::Equations)
    }

    /// Whether a list of names comes next, and not Maple's `1, 2` or GAP's `fp group`.
    fn sees_generators(&mut self) -> bool {
        let (start, (name, length)) = (self.rest, self.name());
        self.skip(length);
        let is_list = self.rest.is_empty()
            || [&[",", "\\cdot"][..], &BARS, &CLOSINGS, &DOTS].iter().any(|marks| self.sees(marks))
            || is_letter(&name) && is_letter(&self.name().0);
        self.rest = start;
        is_list
    }

    /// The relations of a presentation in this `form`, which must run to the end of the text.
    pub(super) fn presentation(&mut self, form: Form) -> Result<Vec<Element>> {
        let head = &self.source.text()[..self.at()];
        let relations = match form {
            Form::Angled => self.angled()?,
            Form::Quotient => self.quotient()?,
            Form::Listing => self.listing()?,
            Form::Equations => {
                (self.by_lines, self.is_open) = (true, true);
                self.lines(|parser, _| parser.sum())?
            }
        };
        if head.contains("<regina.") {
            self.require(&[">"], "`>`")?;
        }
        while self.take_display() || self.take(&[";", ".", ",", "\n"]) {}
        if !self.rest.is_empty() {
            return Err(self.expected("the end of the presentation"));
        }
        // Equations have no closing bracket, so only this shows that they are all there.
        let text = self.source.text();
        match text.find("\\begin") {
            Some(at) if text.matches("\\begin").count() > text.matches("\\end").count() => {
                Err(self.source.error(at, ErrorKind::Unclosed("\\begin".to_owned())))
            }
            _ => Ok(relations),
        }
    }

    fn angled(&mut self) -> Result<Vec<Element>> {
        // Regina sets a dot for an empty list.
        if !self.take(&["\\cdot"]) {
            self.generator_list()?;
        }
        if !self.take_separator(&BARS) {
            return self.require(&CLOSINGS, "`,`, `|` or `>`").map(|()| Vec::new());
        }
        self.in_one_notation(|parser, side| {
            let mut relations = Vec::new();
            let mut has_more = !parser.take(&["\\cdot"]) && !parser.sees(&CLOSINGS);
            while has_more {
                parser.relation(side, &mut relations)?;
                has_more = parser.take_separator(&[",", ";"]);
            }
            parser.require(&CLOSINGS, "an operator, `=`, `,` or `>`").map(|()| relations)
        })
    }

    fn listing(&mut self) -> Result<Vec<Element>> {
        static HEADING: Pattern = pattern("(?i)relat(?:or|ion)s *:");
        if !self.take(&["(none)"]) && !HEADING.matches(self.rest) {
            self.generator_list()?;
        }
        if self.sees(&["Relators:"]) {
            self.invert_capitals();
        }
        if !self.take_mark(&HEADING) {
            return Err(self.expected("`,` or the heading `Relators:` or `Relations:`"));
        }
        self.by_lines = true;
        if self.take(&["(none)"]) { Ok(Vec::new()) } else { self.in_one_notation(Self::lines) }
    }

    /// Runs `read` on products, or else on sums. If both fail, the one that got further was meant.
    fn in_one_notation(
        &mut self,
        read: fn(&mut Self, Side) -> Result<Vec<Element>>,
    ) -> Result<Vec<Element>> {
        let start = self.rest;
        read(self, |parser, is_right| parser.product(is_right)).or_else(|first| {
            self.rest = start;
            let second = read(self, |parser, _| parser.sum());
            second.map_err(|second| {
                if second.place().position > first.place().position { second } else { first }
            })
        })
    }

    /// Relations up to the end of the text, with line ends or other separators between them.
    fn lines(&mut self, side: Side) -> Result<Vec<Element>> {
        let mut relations = Vec::new();
        while !self.rest.is_empty() {
            self.relation(side, &mut relations)?;
            let end = self.at();
            // A point before a digit is a decimal point.
            let is_stop = |parser: &Self| {
                !parser.rest.get(1..).is_some_and(|rest| rest.starts_with(char::is_alphanumeric))
            };
            while self.take_display()
                || self.take(&["\n", ",", ";", "\\\\", "\\quad", "\\qquad"])
                || is_stop(self) && self.take(&["."])
            {}
            if self.at() == end && !self.rest.is_empty() {
                return Err(self.expected("an operator, `=` or the end of the relation"));
            }
        }
        Ok(relations)
    }

    /// Adds the difference of each two sides, or the one side that there is.
    fn relation(&mut self, side: Side, relations: &mut Vec<Element>) -> Result<()> {
        let mut left = side(self, false)?;
        if !self.sees(&["="]) {
            if self.is_open {
                return Err(self.expected("`+`, `-` or `=`"));
            }
            relations.push(left);
            return Ok(());
        }
        while self.take(&["="]) {
            let start = self.rest;
            let right = side(self, true)?;
            // A line that starts with a sign may go on with this relation or be the next.
            let mut lines = start[..start.len() - self.rest.len()].lines().skip(1);
            if self.sees(&["="]) && lines.any(|line| line.trim_start().starts_with(['+', '-'])) {
                return Err(self.expected("a comma before this line, if it is another relation"));
            }
            add(&mut left, right.clone(), -1);
            relations.push(std::mem::replace(&mut left, right));
        }
        Ok(())
    }
}
