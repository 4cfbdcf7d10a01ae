//! Products, by recursive descent. A word is evaluated in the free abelian group, where a conjugate
//! is its base and a commutator is 0.
//!
//! ```text
//! side   = word | "e" | "id"
//! word   = factor {["*" | "/"] factor}
//! factor = atom ["^" (integer | atom) | superscript]
//! atom   = generator | "1" | "{" word "}" | "(" word {"," word} ")" | "[" word "," word {"," word} "]"
//! ```

use edr_matrix::BigInt;

use super::parser::{Element, Parser, TIMES, add};
use crate::Result;

const BRACKETS: [[&str; 2]; 3] = [["(", ")"], ["{", "}"], ["[", "]"]];

impl Parser<'_> {
    /// One side of a relation. After `=`, a lone `e` is the identity. Within a word it is more
    /// likely a forgotten generator.
    pub(super) fn product(&mut self, is_right: bool) -> Result<Element> {
        let (name, length) = self.name();
        let is_listed = |name: &str| self.places.contains_key(name);
        let is_word = || is_listed(&name) || name.split_inclusive(|_| true).all(is_listed);
        if is_right && ["e", "id", "Id"].contains(&&*name) && !is_word() {
            self.skip(length);
            return Ok(Element::new());
        }
        self.word()
    }

    fn word(&mut self) -> Result<Element> {
        let (mut word, mut sign) = (Element::new(), 1);
        loop {
            let start = self.rest;
            let (factor, count) = self.factor()?;
            add(&mut word, factor, sign);
            let is_joined = self.sees_name() || self.sees(&["(", "[", "{"]);
            if sign < 0 && (count > 1 || is_joined) {
                self.rest = start;
                let reason = "the divisor may be the first factor or all of them: use brackets";
                return Err(self.ambiguous(start, reason));
            }
            sign = match () {
                _ if self.take(&["/"]) => -1,
                _ if is_joined || self.take(&TIMES) => 1,
                _ => return Ok(word),
            };
        }
    }

    /// A factor, with the generators that are written in one name with it, and how many these are.
    fn factor(&mut self) -> Result<(Element, usize)> {
        let (before, mut base) = self.atom()?;
        if let Some(exponent) = self.exponent()? {
            self.scale(&mut base, &exponent)?;
        }
        before.iter().for_each(|&(j, sign)| *base.entry(j).or_default() += sign);
        Ok((base, before.len() + 1))
    }

    /// The power that follows, which for a conjugate is none.
    fn exponent(&mut self) -> Result<Option<BigInt>> {
        if !self.take(&["^", "**"]) {
            return self.superscript();
        }
        let start = self.rest;
        let bracket = BRACKETS[..2].iter().find(|pair| self.take(&pair[..1]));
        if let Some(n) = self.integer() {
            bracket.map_or(Ok(()), |pair| self.require(&pair[1..], "the end of the exponent"))?;
            return Ok(Some(n));
        }
        self.rest = start;
        if !self.places.contains_key(&self.name().0) && !self.sees(&["(", "[", "{"]) {
            let exponent = "a whole number, or a generator or a bracket to conjugate by";
            return Err(self.expected(exponent));
        }
        self.atom().map(|_| None)
    }

    /// An atom, after the generators that are written in one name with it.
    fn atom(&mut self) -> Result<(Vec<(usize, i8)>, Element)> {
        let (name, length) = self.name();
        let is_call = name == "Comm" && !self.places.contains_key(&name);
        if !name.is_empty() && !is_call {
            let mut before = self.split(&name)?;
            let last = before.pop().map(|(j, sign)| (j, BigInt::from(sign)));
            self.skip(length);
            return Ok((before, last.into_iter().collect()));
        }
        self.skip(length);
        if !is_call && self.digits() == "1" {
            self.skip(1);
            return Ok(Default::default());
        }
        let Some([_, closing]) = BRACKETS.into_iter().find(|pair| self.take(&pair[..1])) else {
            return Err(self.expected("a generator, `1` or a bracket"));
        };
        let mut word = self.nested(Self::word)?;
        if (is_call || closing == "]") && !self.sees(&[","]) {
            return Err(self.expected("`,` and the second word of the commutator"));
        }
        while closing != "}" && self.take(&[","]) {
            word = self.nested(Self::word).map(|_| Element::new())?;
        }
        self.require(&[closing], "the closing bracket").map(|()| (Vec::new(), word))
    }
}
