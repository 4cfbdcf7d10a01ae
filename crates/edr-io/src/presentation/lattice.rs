//! A quotient such as `Z^3/<(2, 4, 0), (0, 6, 6)>` or `(Z_4 × Z_6)/<(2, 3)>`.
//!
//! ```text
//! quotient = group "/" "<" [element {"," element}] ">"
//! group    = summand {("×" | "⊕") summand}
//! summand  = "Z" "/" natural ["Z"] | ("Z" ["_" natural] | "(" group ")") ["^" natural]
//! element  = "(" integer {"," integer} ")" | a sum of e1, e2, …
//! ```

use edr_matrix::BigInt;

use super::parser::{CLOSINGS, Element, OPENINGS, Parser};
use crate::pattern::{Pattern, pattern};
use crate::{ErrorKind, Result};

static INTEGERS: Pattern = pattern(concat!(
    r"\{ *\\(?:mathbb|Bbb|mathbf|bf) *(?:Z|\{Z\}) *\}|\\(?:mathbb|Bbb|mathbf) *(?:Z|\{ *Z *\})",
    r"|\\?ZZ?|ℤ",
));

/// Whether `text` starts with Z, and divides by something in angle brackets on that line.
pub(super) fn starts(text: &str) -> bool {
    static QUOTIENT: Pattern =
        pattern(r".*/(?:\s|\\(?:[,;! ]|left|[bB]igl?))*(?:<|⟨|〈|\\langle|\\lt)");
    INTEGERS.matches(text.trim_start_matches(['(', ' ']).trim_start_matches("\\left("))
        && QUOTIENT.matches(text)
}

impl Parser<'_> {
    /// The relations on `e1`, `e2`, …: first the orders of the summands, then the elements listed.
    pub(super) fn quotient(&mut self) -> Result<Vec<Element>> {
        let mut relations = Vec::new();
        for (j, order) in self.group()?.into_iter().enumerate() {
            self.declare(format!("e{}", j + 1))?;
            self.call(format!("e_{}", j + 1), j, 1);
            relations.extend((order != BigInt::ZERO).then(|| [(j, order)].into()));
        }
        self.require(&["/"], "`×`, `⊕` or `/`")?;
        self.require(&OPENINGS, "`<` and the elements to divide by")?;
        let mut has_more = !self.sees(&CLOSINGS);
        while has_more {
            relations.push(self.element()?);
            has_more = self.take_separator(&[",", ";"]);
        }
        self.require(&CLOSINGS, "`,` or `>`").map(|()| relations)
    }

    /// The order of each cyclic summand, which is 0 for Z.
    fn group(&mut self) -> Result<Vec<BigInt>> {
        let mut orders = self.summands()?;
        while self.take(&["×", "x", "⊕", "+", "\\times", "\\oplus"]) {
            orders.extend(self.summands()?);
            self.afford_generators(orders.len())?;
        }
        Ok(orders)
    }

    fn summands(&mut self) -> Result<Vec<BigInt>> {
        let base = if self.take(&["("]) {
            let inside = self.nested(Self::group)?;
            self.require(&[")"], "the closing bracket").map(|()| inside)?
        } else if !self.take_integers() {
            return Err(self.expected("`Z`, `Z_n` or `Z/n`"));
        } else if let Some(order) = self.modulus() {
            // `Z/2^3` is not `(Z/2)^3`, so no power may follow.
            return Ok(vec![order]);
        } else {
            vec![if self.take(&["_"]) { self.script()? } else { BigInt::ZERO }]
        };
        let power =
            if self.take(&["^", "**"]) { Some(self.script()?) } else { self.superscript()? };
        let Some(power) = power else { return Ok(base) };
        let count = usize::try_from(power * base.len());
        let count =
            count.map_err(|_| self.expected("a smaller power before this, and no negative one"))?;
        self.afford_generators(count)?;
        let longest = base.iter().map(BigInt::bits).max().unwrap_or(0);
        self.source.afford(count, (longest / 8) as usize)?;
        Ok(base.into_iter().cycle().take(count).collect())
    }

    fn take_integers(&mut self) -> bool {
        INTEGERS.length(self.rest).inspect(|&length| self.skip(length)).is_some()
    }

    /// Takes the `/4` or `/4Z` that makes a summand finite, or else nothing.
    fn modulus(&mut self) -> Option<BigInt> {
        let start = self.rest;
        let order = self.take(&["/"]).then(|| self.natural()).flatten();
        if order.is_some() {
            self.take_integers();
        } else {
            self.rest = start;
        }
        order
    }

    /// The number after `^` or `_`, in braces or not.
    fn script(&mut self) -> Result<BigInt> {
        let is_braced = self.take(&["{"]);
        let n = self.natural().ok_or_else(|| self.expected("a whole number"))?;
        if is_braced {
            self.require(&["}"], "`}`")?;
        }
        Ok(n)
    }

    fn element(&mut self) -> Result<Element> {
        let (start, at) = (self.rest, self.at());
        let bracket = [["(", ")"], ["[", "]"]].into_iter().find(|pair| self.take(&pair[..1]));
        let first =
            self.integer().filter(|_| self.sees(&[",", ";", ")", "]"]) || self.sees(&CLOSINGS));
        let Some(first) = first else {
            self.rest = start;
            return if bracket.is_some() {
                Err(self.expected("a vector of integers, as in `(2, -1)`"))
            } else {
                self.sum()
            };
        };
        let mut coordinates = vec![first];
        if let Some([_, closing]) = bracket {
            while self.take(&[","]) {
                coordinates.push(self.integer().ok_or_else(|| self.expected("an integer"))?);
            }
            self.require(&[closing], "`,` or the end of the vector")?;
            // A column is the same element.
            self.take(&["^T", "^t", "^{T}", "^{t}"]);
        }
        if coordinates.len() != self.generators.len() {
            let found = format!("{} in a group with {}", coordinates.len(), self.generators.len());
            let expected = "as many coordinates as there are summands";
            return Err(self.source.error(at, ErrorKind::Syntax { expected, found }));
        }
        Ok(coordinates.into_iter().enumerate().collect())
    }
}
