//! Sparse integer matrices, and how a certificate spells them.

use num_bigint::BigInt;
use num_traits::Zero;

use crate::Condition;
use crate::fault::{Result, require};

/// The nonzero entries of a vector, by ascending place.
pub(crate) type Row = Vec<(usize, BigInt)>;

pub(crate) struct Matrix {
    pub(crate) width: usize,
    pub(crate) rows: Vec<Row>,
}

impl Matrix {
    /// From the terms of each row, which may come in any order, repeat a place, or be zero.
    pub(crate) fn from_terms(width: usize, terms: Vec<Vec<(usize, BigInt)>>) -> Self {
        Self { width, rows: terms.into_iter().map(sum).collect() }
    }

    /// From the `vectors` of a certificate, which must fit this `width`.
    pub(crate) fn parse(vectors: &[String], width: usize) -> Result<Self> {
        let rows = vectors.iter().map(|text| vector(text, width)).collect::<Result<_>>()?;
        Ok(Self { width, rows })
    }

    pub(crate) fn height(&self) -> usize {
        self.rows.len()
    }

    /// The nonzero entries, as `(row, column, value)`.
    pub(crate) fn entries(&self) -> impl Iterator<Item = (usize, usize, &BigInt)> {
        let rows = self.rows.iter().enumerate();
        rows.flat_map(|(i, row)| row.iter().map(move |(j, x)| (i, *j, x)))
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.rows.iter().all(Vec::is_empty)
    }

    pub(crate) fn transpose(&self) -> Self {
        let mut rows = vec![Row::new(); self.width];
        self.entries().for_each(|(i, j, x)| rows[j].push((i, x.clone())));
        Self { width: self.height(), rows }
    }

    /// Sets these rows and columns to zero.
    pub(crate) fn clear(
        &mut self,
        rows: impl Iterator<Item = usize>,
        columns: impl Iterator<Item = usize>,
    ) {
        let mut stays = vec![true; self.width];
        rows.for_each(|i| self.rows[i].clear());
        columns.for_each(|j| stays[j] = false);
        self.rows.iter_mut().for_each(|row| row.retain(|(j, _)| stays[*j]));
    }
}

/// The vector that these terms add up to.
pub(crate) fn sum(mut terms: Vec<(usize, BigInt)>) -> Row {
    terms.sort_by_key(|term| term.0);
    let mut row = Row::with_capacity(terms.len());
    for (j, x) in terms {
        match row.last_mut() {
            Some((last, total)) if *last == j => *total += x,
            _ => row.push((j, x)),
        }
    }
    row.retain(|(_, x)| !x.is_zero());
    row
}

/// About the memory that `row` takes.
pub(crate) fn bytes(row: &Row) -> usize {
    row.iter().map(|(_, x)| 40 + (x.bits() / 8) as usize).sum()
}

/// Some numbers of lines, in order. A matrix here stores a line at its place among them.
pub(crate) struct Numbering(Vec<usize>);

impl Numbering {
    pub(crate) fn new(mut numbers: Vec<usize>) -> Self {
        numbers.sort_unstable();
        numbers.dedup();
        numbers.shrink_to_fit();
        Self(numbers)
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn place(&self, number: usize) -> Result<usize> {
        self.0.binary_search(&number).map_err(|_| Condition::Line.into())
    }
}

fn vector(text: &str, width: usize) -> Result<Row> {
    let (mut row, mut next) = (Row::new(), 0);
    for entry in text.split(' ').filter(|_| !text.is_empty()) {
        let (place, value) = match entry.split_once(':') {
            Some((j, x)) => (digits(j)?.parse().map_err(|_| Condition::Spelling)?, integer(x)?),
            None => (next, integer(entry)?),
        };
        require(next <= place && place < width, Condition::Spelling)?;
        next = place + 1;
        if !value.is_zero() {
            row.push((place, value));
        }
    }
    Ok(row)
}

pub(crate) fn integer(text: &str) -> Result<BigInt> {
    Ok(match text.strip_prefix('-') {
        Some(magnitude) => -decimal(digits(magnitude)?),
        None => decimal(digits(text)?),
    })
}

fn digits(text: &str) -> Result<&str> {
    require(!text.is_empty() && text.bytes().all(|c| c.is_ascii_digit()), Condition::Spelling)?;
    Ok(text)
}

/// By halves if they are many, as one digit after another takes quadratic time.
fn decimal(digits: &str) -> BigInt {
    if digits.len() < 20_000 {
        return digits.parse().expect("they are digits");
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    decimal(high) * num_traits::pow(BigInt::from(10), low.len()) + decimal(low)
}
