//! Sums of generators with whole coefficients.
//!
//! ```text
//! sum  = term {("+" | "-") term}
//! term = ["+" | "-"] ("0" | [natural ["*"]] (generator | "(" sum ")"))
//! ```

use edr_matrix::BigInt;

use super::generators::is_letter;
use super::parser::{Element, Parser, TIMES, add};
use crate::Result;

impl Parser<'_> {
    pub(super) fn sum(&mut self) -> Result<Element> {
        let mut sum = Element::new();
        let mut sign = 1;
        loop {
            sign *= self.sign();
            add(&mut sum, self.term()?, sign);
            if !self.sees(&["+", "-"]) {
                return Ok(sum);
            }
            sign = self.sign();
        }
    }

    fn term(&mut self) -> Result<Element> {
        let (start, digits) = (self.rest, self.digits());
        let Some(coefficient) = self.natural() else { return self.summand() };
        // In `x = 0  y = 0` the zero is no coefficient.
        let is_lone_zero =
            coefficient == BigInt::ZERO && start.len() > digits.len() + self.rest.len();
        if self.take(&TIMES) || !is_lone_zero && (self.sees_name() || self.sees(&["("])) {
            let mut term = self.summand()?;
            return self.scale(&mut term, &coefficient).map(|()| term);
        }
        if coefficient == BigInt::ZERO {
            return Ok(Element::new());
        }
        self.rest = start;
        Err(self.expected("0 or a whole multiple of a generator, as a relation has no constant"))
    }

    fn summand(&mut self) -> Result<Element> {
        if self.take(&["("]) {
            let sum = self.nested(Self::sum)?;
            return self.require(&[")"], "the closing bracket").map(|()| sum);
        }
        let (name, length) = self.name();
        if self.is_open && is_letter(&name) && !self.places.contains_key(&name) {
            self.declare(name.clone())?;
        }
        let Some(&(j, sign)) = self.places.get(&name) else {
            let expected =
                if self.is_open { "one letter, with or without an index" } else { "a generator" };
            return Err(self.expected(expected));
        };
        self.skip(length);
        Ok([(j, sign.into())].into())
    }
}
