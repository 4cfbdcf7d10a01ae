//! Images, and those of them that are text.

use std::str::FromStr;

use super::note;
use crate::limits::reserve;
use crate::{ErrorKind, Note, Result, Source};

/// An array of any dimension, as the voxels that are chosen in it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ImageFile {
    /// The length of each axis.
    pub shape: Vec<usize>,
    /// Whether each voxel is in the space. The last axis runs fastest.
    pub voxels: Vec<bool>,
    pub(super) notes: Vec<Note>,
}

/// A bound on the entries of an image, [parsed](str::parse) from a number. Integers are compared
/// exactly. Against floats it is first rounded to their precision, as in NumPy.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Threshold {
    pub(super) real: f64,
    floor: i128,
}

impl FromStr for Threshold {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let real = text.parse::<f64>().ok().filter(|x| !x.is_nan()).ok_or("it is not a number")?;
        Ok(Self { real, floor: text.parse().unwrap_or(real.floor() as i128) })
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Value {
    Whole(i128),
    Real(f64),
}

impl Value {
    #[inline]
    pub(super) fn is_chosen(self, threshold: Option<Threshold>) -> bool {
        match (self, threshold) {
            (Self::Whole(n), None) => n != 0,
            (Self::Real(x), None) => x != 0.0,
            (Self::Whole(n), Some(threshold)) => n <= threshold.floor,
            (Self::Real(x), Some(threshold)) => x <= threshold.real,
        }
    }
}

impl ImageFile {
    /// The same image, from `voxels` whose first axis runs fastest.
    pub(super) fn transposed(mut self) -> Self {
        let mut strides = vec![1; self.shape.len()];
        (1..strides.len())
            .for_each(|i| strides[i] = self.shape[i - 1].saturating_mul(strides[i - 1]));
        let (mut index, mut at) = (vec![0; strides.len()], 0);
        let next = |_| {
            let voxel = self.voxels[at];
            for i in (0..index.len()).rev() {
                (index[i], at) = (index[i] + 1, at + strides[i]);
                if index[i] < self.shape[i] {
                    break;
                }
                at -= std::mem::take(&mut index[i]) * strides[i];
            }
            voxel
        };
        self.voxels = (0..self.voxels.len()).map(next).collect();
        self
    }
}

/// The brackets and the words of a text, each with its offset. Commas and semicolons come too.
fn tokens(text: &str, start: usize) -> impl Iterator<Item = (usize, &str)> + Clone {
    let mut rest = text;
    std::iter::from_fn(move || {
        let here = rest.trim_ascii_start();
        let length = here.bytes().position(|b| b.is_ascii_whitespace() || b"[](){},;".contains(&b));
        let token;
        (token, rest) = here.split_at(length.map_or(here.len(), |length| length.max(1)));
        (!token.is_empty()).then_some((start + text.len() - here.len(), token))
    })
}

fn value(source: &Source, (at, word): (usize, &str)) -> Result<Value> {
    match word {
        "true" | "True" | "TRUE" => Ok(Value::Whole(1)),
        "false" | "False" | "FALSE" => Ok(Value::Whole(0)),
        "..." => Err(source.error(at, ErrorKind::Ellipsis)),
        _ => word.parse().map(Value::Whole).or_else(|_| {
            let real = word.parse::<f64>().ok().filter(|x| !x.is_nan());
            real.map(Value::Real).ok_or_else(|| source.expected(at, "a number"))
        }),
    }
}

pub(super) fn read(source: &Source, threshold: Option<Threshold>) -> Result<ImageFile> {
    let Some((start, first)) = source.lines().next() else {
        return Err(source.fail(ErrorKind::Empty));
    };
    let mut image = ImageFile { shape: Vec::new(), voxels: Vec::new(), notes: Vec::new() };
    source.afford(source.text().len(), 1)?;
    let text = source.text()[start..].trim_ascii_end();
    let call = ["array(", "np.array(", "numpy.array(", "tensor("]
        .iter()
        .find_map(|call| text.strip_prefix(call)?.strip_suffix(')'));
    if let Some(inside) = call {
        let lists = inside
            .rsplit_once("dtype=")
            .map_or(inside, |(lists, _)| lists.trim_end_matches([',', ' ', '\n']));
        nested(
            source,
            &mut tokens(lists, start + text.len() - inside.len() - 1),
            threshold,
            &mut image,
        )?;
    } else if first.starts_with(['[', '{', '(']) {
        nested(source, &mut tokens(text, start), threshold, &mut image)?;
    } else if tokens(first, 0).count() == 1 {
        return perseus(source, threshold, image);
    } else {
        // Each line is a list.
        let row = |(at, line)| [(at, "[")].into_iter().chain(tokens(line, at)).chain([(at, "]")]);
        let rows = source
            .lines()
            .flat_map(row)
            .map(|(at, token)| (at, if token == ";" { "," } else { token }));
        nested(
            source,
            &mut [(start, "[")].into_iter().chain(rows).chain([(start, "]")]),
            threshold,
            &mut image,
        )?;
    }
    Ok(image)
}

fn nested(
    source: &Source,
    tokens: &mut dyn Iterator<Item = (usize, &str)>,
    threshold: Option<Threshold>,
    image: &mut ImageFile,
) -> Result<()> {
    // For each list that is open, its place, its closing bracket and its length so far.
    let (mut open, mut shape) = (Vec::<(usize, &str, usize)>::new(), Vec::<Option<usize>>::new());
    let (mut follows_item, mut is_deepest_known) = (false, false);
    for (at, token) in tokens {
        let closing = [("[", "]"), ("{", "}"), ("(", ")")].into_iter().find(|pair| pair.0 == token);
        if open.is_empty() && !shape.is_empty() {
            return Err(source.expected(at, "the end of the file, after one array"));
        }
        match (closing, open.last()) {
            (Some(_), _) if is_deepest_known && open.len() == shape.len() => {
                return Err(source.expected(at, "a number"));
            }
            (Some((_, closing)), _) => {
                open.push((at, closing, 0));
                shape.resize(shape.len().max(open.len()), None);
                follows_item = false;
                continue;
            }
            _ if token == "," && std::mem::take(&mut follows_item) => continue,
            (_, Some(&(start, closing, found))) if token == closing => {
                open.pop();
                let expected = *shape[open.len()].get_or_insert(found);
                if found != expected {
                    return Err(source.error(start, ErrorKind::RaggedRow { expected, found }));
                }
            }
            _ if open.len() < shape.len() || open.is_empty() => {
                return Err(source.expected(at, "a list"));
            }
            _ => image.voxels.push(value(source, (at, token))?.is_chosen(threshold)),
        }
        open.last_mut().into_iter().for_each(|list| list.2 += 1);
        (follows_item, is_deepest_known) = (true, true);
    }
    if let Some(&(at, ..)) = open.last() {
        return Err(source.error(at, ErrorKind::Unclosed(source.text()[at..=at].to_owned())));
    }
    image.shape = shape.into_iter().flatten().collect();
    Ok(())
}

/// The dimension, the length of each axis, and the entries with the first axis running fastest.
fn perseus(
    source: &Source,
    threshold: Option<Threshold>,
    mut image: ImageFile,
) -> Result<ImageFile> {
    let mut words = tokens(source.text(), 0);
    let mut count = |what| match words.next().unwrap_or((source.text().len(), "")) {
        (at, word) if word.parse::<i64>().is_ok_and(|n| n < 0) => {
            Err(source
                .unsupported(at, "a negative length marks a periodic axis, which is not read"))
        }
        (at, word) => {
            word.parse::<usize>().ok().filter(|&n| n > 0).ok_or_else(|| source.expected(at, what))
        }
    };
    for _ in 0..count("the dimension of a bitmap for Perseus, or nested lists")? {
        reserve(&mut image.shape, 1).map_err(|shortage| source.fail(shortage.into()))?;
        image.shape.push(count("the length of an axis of a bitmap for Perseus")?);
    }
    let (mut minus_ones, mut has_other_negative, mut missing) = (Vec::new(), false, 0);
    for word in words {
        let value = value(source, word)?;
        let real = match value {
            Value::Whole(n) => n as f64,
            Value::Real(x) => x,
        };
        minus_ones.extend((real == -1.0).then_some(image.voxels.len()));
        has_other_negative |= real < 0.0 && real != -1.0;
        missing += usize::from(real == f64::INFINITY);
        image.voxels.push(real != f64::INFINITY && value.is_chosen(threshold));
    }
    let (expected, found) =
        (image.shape.iter().fold(1, |n: usize, &side| n.saturating_mul(side)), image.voxels.len());
    if expected != found {
        return Err(source.fail(ErrorKind::EntryCount { expected, found }));
    }
    if !has_other_negative {
        missing += minus_ones.len();
        minus_ones.into_iter().for_each(|k| image.voxels[k] = false);
    }
    if missing > 0 {
        let marks = if has_other_negative { "inf" } else { "-1 or inf" };
        image.notes.push(note(source.name(), format!("left out {missing} of the {found} cubes, which {marks} marks as missing in a bitmap for Perseus")));
    }
    Ok(image.transposed())
}
