//! The one expression parser, by recursive descent:
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = signed {("*" | "/") signed | power that starts with a name or a bracket}
//! signed  = {"+" | "-"} power
//! power   = atom ["^" signed | superscript]
//! atom    = number | name | "(" sum ")"
//! ```

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::lexer::{self, Token};
use super::value::{Budget, Value};
use super::{ParseError, ParseErrorKind, limits};
use crate::puiseux::Terms;

type Result<T> = std::result::Result<T, ParseError>;

/// The names that the variable may go by.
pub(super) enum Names<'a> {
    Fixed(&'static [&'static str]),
    AnyOne(&'a mut Option<String>),
}

impl Names<'_> {
    pub(super) const NONE: Self = Self::Fixed(&[]);

    fn admit(&mut self, name: &str) -> std::result::Result<(), ParseErrorKind> {
        // An error quotes no more of a name than a person would read.
        let quoted = |name: &str| name.chars().take(40).collect();
        match self {
            Self::Fixed(names) if names.contains(&name) => Ok(()),
            _ if is_missing(name) => Err(ParseErrorKind::MissingValue(name.to_owned())),
            Self::Fixed(_) => Err(ParseErrorKind::UnexpectedVariable(quoted(name))),
            Self::AnyOne(slot) => match slot.get_or_insert_with(|| name.to_owned()) {
                first if first == name => Ok(()),
                first => Err(ParseErrorKind::SecondVariable {
                    first: quoted(first),
                    found: quoted(name),
                }),
            },
        }
    }
}

/// Whether `name` is what some program writes where it has no exact number.
fn is_missing(name: &str) -> bool {
    const WORDS: &str = "na nan nat nil null none nothing missing undef undefined indeterminate \
        inf infty infinity oo zoo true false fail";
    name.len() > 1 && WORDS.split(' ').any(|word| word.eq_ignore_ascii_case(name))
}

pub(super) fn evaluate<V: Value>(text: &str, names: Names<'_>) -> Result<V> {
    evaluate_beside(text, names, V::constant_name())
}

/// The same, where a `constant` is no name of the variable, but that of [`Value::constant`].
pub(super) fn evaluate_beside<V: Value>(
    text: &str,
    names: Names<'_>,
    constant: Option<&'static str>,
) -> Result<V> {
    if let Some(n) = lexer::plain_integer(text) {
        return Ok(V::integer(n));
    }
    let budget = Budget::for_text(text.len());
    let mut parser =
        Parser { text, token: Token::End, offset: 0, end: 0, depth: 0, names, constant, budget };
    parser.advance();
    let value = parser.sum()?;
    if parser.token == Token::End { Ok(value) } else { Err(parser.unexpected()) }
}

struct Parser<'a, 'n> {
    text: &'a str,
    /// The next token, which lies at `offset..end`.
    token: Token<'a>,
    offset: usize,
    end: usize,
    depth: usize,
    names: Names<'n>,
    constant: Option<&'static str>,
    budget: Budget,
}

impl Parser<'_, '_> {
    fn advance(&mut self) {
        let rest = self.text[self.end..].trim_start();
        let (token, length) = lexer::token(rest);
        (self.token, self.offset) = (token, self.text.len() - rest.len());
        self.end = self.offset + length;
    }

    fn unexpected(&self) -> ParseError {
        let next = self.text[self.offset..].chars().next();
        next.map_or(ParseErrorKind::UnexpectedEnd, ParseErrorKind::UnexpectedCharacter)
            .at(self.offset)
    }

    /// Steps over an opening symbol, and reads what it opens one level down.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == limits::NESTING {
            return Err(ParseErrorKind::TooDeep.at(self.offset));
        }
        self.advance();
        self.depth += 1;
        let value = read(self);
        self.depth -= 1;
        value
    }

    fn sum<V: Value>(&mut self) -> Result<V> {
        let mut sum: V = self.product()?;
        while let Token::Symbol('+' | '-') = self.token {
            let (offset, term) = (self.offset, self.product()?);
            sum = sum.add(term, &mut self.budget).map_err(|kind| kind.at(offset))?;
        }
        Ok(sum)
    }

    fn product<V: Value>(&mut self) -> Result<V> {
        let mut product: V = self.signed()?;
        loop {
            let (offset, operator) = (self.offset, self.token);
            match operator {
                Token::Symbol('*' | '/') => self.advance(),
                Token::Symbol('(') | Token::Name(_) => {}
                _ => return Ok(product),
            }
            let operand = self.signed()?;
            let result = match operator {
                Token::Symbol('/') => product.quotient(&operand, &mut self.budget),
                _ => product.multiply(&operand, &mut self.budget),
            };
            product = result.map_err(|kind| kind.at(offset))?;
        }
    }

    fn signed<V: Value>(&mut self) -> Result<V> {
        let (offset, mut negative) = (self.offset, false);
        while let Token::Symbol(sign @ ('+' | '-')) = self.token {
            negative ^= sign == '-';
            self.advance();
        }
        let value: V = self.power()?;
        if negative {
            return value.paid_negate(&mut self.budget).map_err(|kind| kind.at(offset));
        }
        Ok(value)
    }

    fn power<V: Value>(&mut self) -> Result<V> {
        let base: V = self.atom()?;
        let offset = self.offset;
        let exponent = match self.token {
            Token::Symbol('^') => self.nested(Self::exponent)?,
            Token::Superscript(digits) => {
                self.advance();
                BigInt::from(lexer::superscript(digits)).into()
            }
            _ => return Ok(base),
        };
        base.raise(&exponent, &mut self.budget).map_err(|kind| kind.at(offset))
    }

    /// An exponent is a rational number whatever the ring.
    fn exponent(&mut self) -> Result<BigRational> {
        let is_last = || {
            !self.text[self.end..]
                .trim_start()
                .starts_with(|c: char| "^*⁻".contains(c) || c.is_numeric())
        };
        if let Token::Number(digits) = self.token
            && let Ok(n) = digits.parse::<u64>()
            && is_last()
        {
            self.advance();
            return Ok(BigInt::from(n).into());
        }
        let outer = (std::mem::replace(&mut self.names, Names::NONE), self.constant.take());
        let exponent = self.signed::<Terms<BigRational>>().map_err(|error| match error.kind {
            ParseErrorKind::UnexpectedVariable(_) => ParseErrorKind::NotInRing.at(error.offset),
            _ => error,
        });
        (self.names, self.constant) = outer;
        Ok(exponent?.0.into_values().next().unwrap_or_else(BigRational::zero))
    }

    /// Whether a bracket follows the token `name` and does not use it. No function takes itself,
    /// so `x(x + 1)` is a product.
    fn is_call(&self, name: &str) -> bool {
        let Some(inside) = self.text[self.end..].trim_start().strip_prefix('(') else {
            return false;
        };
        let mut depth = 1_usize;
        let end = inside.find(|c: char| {
            depth = depth + usize::from(c == '(') - usize::from(c == ')');
            depth == 0 || c.is_alphabetic()
        });
        matches!(self.names, Names::AnyOne(_))
            && end.is_some_and(|end| {
                ![Some(name), self.constant]
                    .iter()
                    .flatten()
                    .any(|own| inside[end..].starts_with(own))
            })
    }

    /// Whether the token `number` and a name right after it can be read in another way. A ring with
    /// a fixed name leaves no doubt, as in NumPy's `1e3j`.
    fn is_glued(&self, number: &str) -> bool {
        let rest = &self.text[self.end..];
        if !matches!(self.names, Names::AnyOne(_)) || !rest.starts_with(char::is_alphabetic) {
            return false;
        }
        let name = &rest[..lexer::token(rest).1];
        number.contains(['e', 'E'])
            || number == "0" && name.len() > 1 && name.starts_with(['x', 'X', 'b', 'B', 'o', 'O'])
            || name.contains(|c: char| c.is_ascii_digit()) && !name.contains('_')
    }

    fn atom<V: Value>(&mut self) -> Result<V> {
        let offset = self.offset;
        let value = match self.token {
            Token::Number(number) if self.is_glued(number) => Err(ParseErrorKind::Glued),
            Token::Number(number) => match lexer::whole_number(number, offset)? {
                (digits, 0) => Ok(V::integer(digits)),
                (digits, zeros) => V::integer(10.into())
                    .raise(&BigInt::from(zeros).into(), &mut self.budget)
                    .and_then(|scale| scale.multiply(&V::integer(digits), &mut self.budget)),
            },
            Token::Name(name) if self.constant == Some(name) => Ok(V::constant()),
            Token::Name(name) => self.names.admit(name).and_then(|()| match self.is_call(name) {
                true => Err(ParseErrorKind::Call(name.chars().take(40).collect())),
                false => Ok(V::variable()),
            }),
            Token::Symbol('(') => match (self.nested(Self::sum)?, self.token) {
                (inner, Token::Symbol(')')) => Ok(inner),
                (_, Token::End) => Err(ParseErrorKind::UnclosedBracket),
                _ => return Err(self.unexpected()),
            },
            _ => return Err(self.unexpected()),
        };
        self.advance();
        value.map_err(|kind| kind.at(offset))
    }
}
