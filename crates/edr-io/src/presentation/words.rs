//! The grammar of a presentation after its opening bracket, by recursive descent. A word is
//! evaluated in the free abelian group, where a conjugate is its base and a commutator is 0.
//!
//! ```text
//! presentation = [name {"," name}] ["|" [relation {"," relation}]] ">" [";"]
//! relation     = side {"=" side}
//! side         = word | "e" | "id"
//! word         = factor {["*" | "/"] factor}
//! factor       = atom ["^" (integer | atom) | superscript]
//! atom         = generator | "1" | "(" word {"," word} ")" | "[" word "," word {"," word} "]"
//! ```

use std::collections::{BTreeMap, BTreeSet, HashMap};

use edr_matrix::BigInt;
use edr_ring::{Notation, limits};

use crate::error::{ambiguous, quote};
use crate::{ErrorKind, Result, Source};

/// The sum of the exponents of each generator that occurs.
type Word = BTreeMap<usize, BigInt>;

const CLOSINGS: [&str; 4] = [">", "⟩", "〉", "\\rangle"];
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

struct Parser<'a> {
    source: &'a Source,
    /// What is still to read. It does not start with a blank.
    rest: &'a str,
    places: HashMap<&'a str, usize>,
    /// The lengths that names have.
    lengths: BTreeSet<usize>,
    depth: usize,
}

/// The generators and the relations of the presentation whose first name is at `start`.
pub(super) fn read(source: &Source, start: usize) -> Result<(Vec<String>, Vec<Word>)> {
    let (rest, (places, lengths)) = (source.text()[start..].trim_start(), Default::default());
    let mut parser = Parser { source, rest, places, lengths, depth: 0 };
    let (generators, mut relations) = (parser.generators()?, Vec::new());
    let mut expected = "`,`, `|` or `>`";
    if parser.take(&["|", "∣", ":", "\\mid"]) && !parser.sees(&CLOSINGS) {
        parser.relation(&mut relations)?;
        while parser.take(&[","]) {
            parser.relation(&mut relations)?;
        }
        expected = "`*`, `=`, `,` or `>`";
    }
    parser.require(&CLOSINGS, expected)?;
    parser.take(&[";", "."]);
    match parser.rest {
        "" => Ok((generators, relations)),
        _ => Err(parser.expected("the end of the presentation")),
    }
}

fn add(sum: &mut Word, word: Word, sign: i8) {
    word.into_iter().for_each(|(j, n)| *sum.entry(j).or_default() += n * sign);
}

impl<'a> Parser<'a> {
    fn at(&self) -> usize {
        self.source.text().len() - self.rest.len()
    }

    fn expected(&self, what: &'static str) -> crate::Error {
        self.source.expected(self.at(), what)
    }

    fn ambiguous(&self, text: &str, reason: &'static str) -> crate::Error {
        self.source.error(self.at(), ambiguous(text, reason))
    }

    fn skip(&mut self, length: usize) {
        self.rest = self.rest[length..].trim_start();
    }

    fn sees(&self, marks: &[&str]) -> bool {
        marks.iter().any(|mark| self.rest.starts_with(mark))
    }

    fn take(&mut self, marks: &[&str]) -> bool {
        let mark = marks.iter().find(|mark| self.rest.starts_with(**mark));
        mark.inspect(|mark| self.skip(mark.len())).is_some()
    }

    fn require(&mut self, marks: &[&str], what: &'static str) -> Result<()> {
        if self.take(marks) { Ok(()) } else { Err(self.expected(what)) }
    }

    fn run(&self, accept: impl Fn(char) -> bool) -> &'a str {
        &self.rest[..self.rest.find(|c| !accept(c)).unwrap_or(self.rest.len())]
    }

    /// The name that comes next, which is empty if none does. GAP and Magma write `F.1`.
    fn name(&self) -> &'a str {
        let (mut end, text) = (0, self.rest);
        for (at, c) in text.char_indices() {
            let is_index = c.is_ascii_digit()
                || "_'₀₁₂₃₄₅₆₇₈₉".contains(c)
                || c == '.' && text[at + 1..].starts_with(|c: char| c.is_ascii_digit());
            if !(c.is_alphabetic() || at > 0 && is_index) {
                break;
            }
            end = at + c.len_utf8();
        }
        &text[..end]
    }

    fn generators(&mut self) -> Result<Vec<String>> {
        let mut names = Vec::new();
        while if names.is_empty() { !self.name().is_empty() } else { self.take(&[","]) } {
            let name = self.name();
            if name.is_empty() || self.places.insert(name, names.len()).is_some() {
                return Err(self.expected("the name of another generator"));
            }
            self.lengths.insert(name.len());
            names.push(name.to_owned());
            self.skip(name.len());
        }
        Ok(names)
    }

    fn relation(&mut self, relations: &mut Vec<Word>) -> Result<()> {
        let mut sides = vec![self.side(false)?];
        while self.take(&["="]) {
            sides.push(self.side(true)?);
        }
        if sides.len() == 1 {
            sides.push(Word::new());
        }
        for [left, right] in sides.array_windows() {
            let mut difference = left.clone();
            add(&mut difference, right.clone(), -1);
            relations.push(difference);
        }
        Ok(())
    }

    /// After `=`, a lone `e` is the identity. Within a word it is more likely a forgotten generator.
    fn side(&mut self, is_right: bool) -> Result<Word> {
        let name = self.name();
        if is_right && ["e", "id", "Id"].contains(&name) && self.split(name).is_err() {
            self.skip(name.len());
            return Ok(Word::new());
        }
        self.word()
    }

    fn word(&mut self) -> Result<Word> {
        let (mut word, mut sign) = (Word::new(), 1);
        loop {
            let start = self.rest;
            let (factor, count) = self.factor()?;
            add(&mut word, factor, sign);
            let is_joined = !self.name().is_empty() || self.sees(&["(", "["]);
            if sign < 0 && (count > 1 || is_joined) {
                self.rest = start;
                let reason = "the divisor may be the first factor or all of them: use brackets";
                return Err(self.ambiguous(start, reason));
            }
            sign = match () {
                _ if self.take(&["/"]) => -1,
                _ if is_joined || self.take(&["*", "·", "⋅", "\\cdot"]) => 1,
                _ => return Ok(word),
            };
        }
    }

    /// A factor, with the generators that are written in one name with it, and how many these are.
    fn factor(&mut self) -> Result<(Word, usize)> {
        let (before, mut base) = self.atom()?;
        if let Some(exponent) = self.exponent()? {
            self.source.afford(base.len(), (exponent.bits() / 8) as usize)?;
            base.values_mut().for_each(|n| *n *= &exponent);
        }
        before.iter().for_each(|&j| *base.entry(j).or_default() += 1);
        Ok((base, before.len() + 1))
    }

    /// The power that follows, which for a conjugate is none.
    fn exponent(&mut self) -> Result<Option<BigInt>> {
        let raised = self.run(|c| SUPERSCRIPTS.contains(c));
        if !raised.is_empty() {
            let plain = |c| SUPERSCRIPTS.chars().zip("0123456789-".chars()).find(|p| p.0 == c);
            let digits: String = raised.chars().filter_map(|c| Some(plain(c)?.1)).collect();
            let n = digits.parse().map_err(|_| self.expected("a whole exponent"))?;
            self.skip(raised.len());
            return Ok(Some(n));
        }
        if !self.take(&["^", "**"]) {
            return Ok(None);
        }
        let start = self.rest;
        let closing = [["(", ")"], ["{", "}"]].into_iter().find(|pair| self.take(&pair[..1]));
        let is_negative = !self.take(&["+"]) && self.take(&["-"]);
        let digits = self.run(|c| c.is_ascii_digit());
        if let Ok(n) = BigInt::parse(digits) {
            self.skip(digits.len());
            closing.map_or(Ok(()), |pair| self.require(&pair[1..], "the end of the exponent"))?;
            return Ok(Some(if is_negative { -n } else { n }));
        }
        self.rest = start;
        if !self.places.contains_key(self.name()) && !self.sees(&["(", "["]) {
            return Err(
                self.expected("a whole number, or a generator or a bracket to conjugate by")
            );
        }
        self.atom().map(|_| None)
    }

    /// An atom, after the generators that are written in one name with it.
    fn atom(&mut self) -> Result<(Vec<usize>, Word)> {
        let name = self.name();
        let is_call = name == "Comm" && !self.places.contains_key(name);
        if !name.is_empty() && !is_call {
            let mut before = self.split(name)?;
            let last = before.pop().map(|j| (j, BigInt::from(1)));
            self.skip(name.len());
            return Ok((before, last.into_iter().collect()));
        }
        self.skip(name.len());
        let closing = match () {
            _ if !is_call && self.run(|c| c.is_ascii_digit()) == "1" => {
                self.skip(1);
                return Ok(Default::default());
            }
            _ if self.depth == limits::NESTING => {
                return Err(self.source.unsupported(self.at(), "the nesting is past the limit"));
            }
            _ if self.take(&["("]) => ")",
            _ if self.take(&["["]) => "]",
            _ => return Err(self.expected("a generator, `1` or a bracket")),
        };
        self.depth += 1;
        let mut word = self.word()?;
        if (is_call || closing == "]") && !self.sees(&[","]) {
            return Err(self.expected("`,` and the second word of the commutator"));
        }
        while self.take(&[","]) {
            word = self.word().map(|_| Word::new())?;
        }
        self.depth -= 1;
        self.require(&[closing], "the closing bracket").map(|()| (Vec::new(), word))
    }

    /// The generator that `name` is, or else the one sequence of generators that spells it.
    fn split(&self, name: &str) -> Result<Vec<usize>> {
        if let Some(&j) = self.places.get(name) {
            return Ok(vec![j]);
        }
        // For each start of the name: in how many ways it is spelled, and the last part of one.
        let mut ways = vec![(0_u8, 0, 0); name.len() + 1];
        ways[0].0 = 1;
        for (end, &length) in
            (1..=name.len()).flat_map(|end| self.lengths.range(..=end).map(move |n| (end, n)))
        {
            let (start, count) = (end - length, ways[end - length].0);
            if let Some(&j) =
                name.get(start..end).filter(|_| count > 0).and_then(|part| self.places.get(part))
            {
                ways[end] = (ways[end].0.saturating_add(count), start, j);
            }
        }
        match ways[name.len()].0 {
            0 => {
                let (expected, found) = ("a generator, or a product of them", quote(name));
                Err(self.source.error(self.at(), ErrorKind::Syntax { expected, found }))
            }
            1 => {
                let back = |&(_, start, _): &_| Some(ways[start]).filter(|_| start > 0);
                let parts = std::iter::successors(ways.last().copied(), back);
                Ok(parts.map(|(.., j)| j).collect::<Vec<_>>().into_iter().rev().collect())
            }
            _ => Err(self.ambiguous(name, "it splits into generators in two ways: write `*`")),
        }
    }
}
