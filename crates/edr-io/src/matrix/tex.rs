//! An entry in TeX, or with Mathematica's `\[Lambda]`, as plain text.

use crate::ErrorKind;
use crate::cut::scan::{find, skip_blanks};
use crate::error::{ambiguous, quote};
use crate::word::{greek, look_up};

#[derive(Clone, Copy)]
enum Command {
    /// It stands for this text.
    Is(&'static str),
    /// It sets its argument in another font.
    Font,
    /// It leaves room for its argument.
    Phantom,
    Fraction,
    /// It divides the group that it stands in.
    Over,
}

const COMMANDS: [(&str, Command); 7] = [
    ("cdot times *", Command::Is("*")),
    (", ; : quad", Command::Is(" ")),
    ("! left right big bigl bigr displaystyle textstyle", Command::Is("")),
    ("mathrm mathit mathbf mathsf mathtt text textbf textit boldsymbol", Command::Font),
    ("phantom hphantom vphantom hspace", Command::Phantom),
    ("frac dfrac tfrac nicefrac", Command::Fraction),
    ("over", Command::Over),
];

/// The group or the one character at the start of `text`, and what follows it.
fn argument(text: &str) -> Result<(&str, &str), ErrorKind> {
    let text = &text[skip_blanks(text, 0)..];
    match text.chars().next() {
        Some('{') => match find(text, 1..text.len(), |b| b == b'}') {
            Some(end) => Ok((&text[1..end], &text[end + 1..])),
            None => Err(ErrorKind::Unclosed("{".to_owned())),
        },
        Some(c) if c.is_alphanumeric() || c == '-' => Ok(text.split_at(c.len_utf8())),
        _ => Err(ErrorKind::Syntax { expected: "an argument in braces", found: quote(text) }),
    }
}

pub(super) fn plain(mut rest: &str, depth: usize) -> Result<String, ErrorKind> {
    if depth > edr_ring::limits::NESTING {
        return Err(ErrorKind::Unsupported("the braces are nested past the limit"));
    }
    let next = |rest: &mut &str| {
        let (inside, after) = argument(rest)?;
        *rest = after;
        plain(inside, depth + 1)
    };
    let mut out = String::new();
    while let Some(at) = rest.find(['\\', '{', '$', '~']) {
        out.push_str(&rest[..at]);
        rest = &rest[at..];
        if rest.starts_with('{') {
            let inside = next(&mut rest)?;
            // An index is a part of the name, and `1{,}000` is one number.
            let is_bare = out.ends_with('_') || inside.is_empty() || inside == ",";
            out.extend(if is_bare { ["", &inside, ""] } else { ["(", &inside, ")"] });
            continue;
        }
        let Some(command) = rest.strip_prefix('\\') else {
            out.push(' ');
            rest = &rest[1..];
            continue;
        };
        let letters = command.bytes().take_while(u8::is_ascii_alphabetic).count();
        let length = match command.chars().next() {
            Some('[') => command.find(']').map_or(1, |end| end + 1),
            first => letters.max(first.map_or(0, char::len_utf8)),
        };
        let name = &command[..length];
        rest = &command[length..];
        match look_up(&COMMANDS, name) {
            Some(Command::Is(text)) => out.push_str(text),
            Some(Command::Font) => out.extend([" ", &next(&mut rest)?, " "]),
            Some(Command::Phantom) => rest = argument(rest)?.1,
            Some(Command::Fraction) => {
                let (above, below) = (next(&mut rest)?, next(&mut rest)?);
                let is_number = |text: &str| text.trim().bytes().all(|b| b.is_ascii_digit());
                let before = out.trim_end();
                if is_number(&above)
                    && is_number(&below)
                    && before.ends_with(|c: char| c.is_ascii_digit())
                {
                    let reason = "it may be a mixed number or a product: write one fraction";
                    return Err(ambiguous(&format!("{before} {above}/{below}"), reason));
                }
                let times = if before.ends_with(char::is_alphanumeric) { "*" } else { "" };
                out.push_str(&format!("{times}(({above})/({below}))"));
            }
            Some(Command::Over) => return Ok(format!("({out})/({})", plain(rest, depth + 1)?)),
            None if name == " " || name == "\n" => out.push(' '),
            None if name == "_" => out.push('_'),
            None => {
                let named = name.strip_prefix('[').and_then(|name| name.strip_suffix(']'));
                let letter = match named {
                    Some(named) => {
                        greek().find(|(_, own)| own.eq_ignore_ascii_case(named)).map(|pair| pair.0)
                    }
                    None => greek().map(|pair| pair.1).find(|own| *own == name),
                };
                let unknown = || ErrorKind::Call(quote(&format!("\\{name}")));
                out.extend([" ", letter.ok_or_else(unknown)?]);
            }
        }
    }
    Ok(out + rest)
}
