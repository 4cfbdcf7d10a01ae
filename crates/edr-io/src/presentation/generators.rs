//! The list of generators, and the names that stand for them.

use super::parser::Parser;
use crate::error::quote;
use crate::limits::MAX_SIDE;
use crate::{ErrorKind, Result};

pub(super) const DOTS: [&str; 6] = ["...", "..", "…", "\\dots", "\\ldots", "\\cdots"];

/// Whether `name` is one letter, with an index or none. Only such a name is taken for a generator
/// where nothing but blanks or an equation shows it to be one.
pub(super) fn is_letter(name: &str) -> bool {
    name.strip_prefix(char::is_alphabetic).is_some_and(|index| !index.contains(char::is_alphabetic))
}

/// The part of `name` before its last digits, and their value.
fn indexed(name: &str) -> Option<(&str, usize)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let index = name[stem.len()..].parse().ok()?;
    (format!("{stem}{index}") == name).then_some((stem, index))
}

impl Parser<'_> {
    /// Lets `name` stand for a generator, or with the `sign` −1 for its inverse.
    pub(super) fn call(&mut self, name: String, generator: usize, sign: i8) {
        self.lengths.insert(name.len());
        self.places.insert(name, (generator, sign));
    }

    /// Adds a generator.
    pub(super) fn declare(&mut self, name: String) -> Result<()> {
        if name.is_empty() || self.places.contains_key(&name) {
            return Err(self.expected("the name of another generator"));
        }
        self.call(name.clone(), self.generators.len(), 1);
        self.generators.push(name);
        Ok(())
    }

    /// Checks that there can be `count` more generators.
    pub(super) fn afford_generators(&self, count: usize) -> Result<()> {
        if count.saturating_add(self.generators.len()) > MAX_SIDE {
            return Err(self.source.error(self.at(), ErrorKind::SideTooLong(count.to_string())));
        }
        self.source.afford(count, 400)
    }

    /// Reads `a, b, c`, or Regina's `a b c` and `g0 .. g5`, or `x_1, \dots, x_5`.
    pub(super) fn generator_list(&mut self) -> Result<()> {
        let mut has_more = self.sees_name();
        while has_more {
            let is_range = self.take(&DOTS);
            if is_range {
                self.take(&[","]);
            }
            let (name, length) = self.name();
            if is_range {
                self.fill_up_to(&name)?;
            }
            let may_lack_comma = is_letter(&name);
            self.declare(name)?;
            self.skip(length);
            has_more = self.take_separator(&[","])
                || self.sees(&DOTS)
                || may_lack_comma && is_letter(&self.name().0);
        }
        Ok(())
    }

    /// Adds the generators between the last one and `end`. Those before must not step by more than 1.
    fn fill_up_to(&mut self, end: &str) -> Result<()> {
        let fault =
            || self.expected("the end of a range that steps by 1, as in `a .. d` or `x1, …, x5`");
        let (before, start) = match &self.generators[..] {
            [.., before, start] => (indexed(before), start),
            all => (None, &all[0]),
        };
        let names: Vec<String> =
            match (start.as_bytes(), end.as_bytes(), indexed(start).zip(indexed(end))) {
                (&[a @ b'a'..=b'z'], &[z @ b'a'..=b'z'], _) if a < z => {
                    (a + 1..z).map(|c| char::from(c).into()).collect()
                }
                (.., Some(((stem, a), (other, z)))) if stem == other && a < z => {
                    if before.is_some_and(|(own, k)| own == stem && k.checked_add(1) != Some(a)) {
                        return Err(fault());
                    }
                    self.afford_generators(z - a)?;
                    self.source.afford(z - a, 2 * stem.len())?;
                    (a + 1..z).map(|k| format!("{stem}{k}")).collect()
                }
                _ => return Err(fault()),
            };
        names.into_iter().try_for_each(|name| self.declare(name))
    }

    /// Lets `A` stand for the inverse of `a`, as SnapPy does, if no generator has a capital.
    pub(super) fn invert_capitals(&mut self) {
        let is_small = |name: &String| is_letter(name) && name.as_bytes()[0].is_ascii_lowercase();
        if self.generators.iter().all(is_small) {
            for j in 0..self.generators.len() {
                self.call(self.generators[j].to_ascii_uppercase(), j, -1);
            }
        }
    }

    /// The generator that `name` is, or else the one sequence of generators that spells it.
    pub(super) fn split(&self, name: &str) -> Result<Vec<(usize, i8)>> {
        if let Some(&j) = self.places.get(name) {
            return Ok(vec![j]);
        }
        // For each start of the name: in how many ways it is spelled, and the last part of one.
        let mut ways = vec![(0_u8, 0, (0, 0)); name.len() + 1];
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
