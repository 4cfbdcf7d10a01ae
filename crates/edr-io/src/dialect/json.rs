//! The matrix or the facets in a JSON object.

use std::collections::BTreeMap;

use crate::cut::{Content, Declared};
use crate::error::{printable, quote};
use crate::pattern::{Pattern, pattern};
use crate::{Note, Result, Source};

/// The member `matrix` or `facets` of the object that `source` is, or else its one list of lists.
pub(super) fn member(
    source: &Source,
    content: Content,
    declared: &mut Declared,
    notes: &mut Vec<Note>,
) -> Result<Option<Source>> {
    let after_key = (|| {
        let object = source.text().trim_start().strip_prefix('{')?;
        Some(object.trim_start().strip_prefix('"')?.split_once('"')?.1)
    })();
    if !after_key.is_some_and(|rest| rest.trim_start().starts_with(':')) {
        return Ok(None);
    }
    let members = source.members()?;
    let is_table = |value: &Source| {
        let inside = value.text().strip_prefix('[');
        inside.is_some_and(|inside| inside.trim_start().starts_with(['[', ']']))
    };
    let tables: Vec<_> = members.iter().filter(|(_, value)| is_table(value)).collect();
    let own = match members.get("_type") {
        Some(kind) => polymake_key(kind, content, &members, declared)?,
        None if content == Content::Matrix => "matrix",
        None => "facets",
    };
    let ((Some((key, member)), _) | (None, &[(key, member)])) =
        (members.get_key_value(own), &tables[..])
    else {
        let cause = "a JSON object must have one list of lists, or a member `matrix` or `facets`";
        return Err(source.unsupported(0, cause));
    };
    let is_known = |name: &&str| key.to_lowercase().contains(name);
    if content == Content::Facets
        && key != own
        && !["face", "simplices", "edges"].iter().any(is_known)
    {
        notes.push(member.note(0, format!("read the member {} as facets", quote(key))));
    }
    declared.ring = members.get("ring").map(|ring| printable(ring.text().trim_matches('"')));
    // Under these names a list of lists may be one of positions, which a stated shape shows.
    if ["entries", "triplets", "nonzeros", "data", "values"].contains(&&**key) {
        let side =
            |keys: [&str; 2]| keys.iter().find_map(|key| members.get(*key)?.text().parse().ok());
        let shape = members.get("shape").and_then(|shape| serde_json::from_str(shape.text()).ok());
        declared.shape = shape.or_else(|| side(["rows", "nrows"]).zip(side(["cols", "ncols"])));
    }
    Ok(Some(member.clone()))
}

/// The member that holds the `content` in an object of polymake's, whose type is `kind`.
fn polymake_key(
    kind: &Source,
    content: Content,
    members: &BTreeMap<String, Source>,
    declared: &mut Declared,
) -> Result<&'static str> {
    static COMPLEX: Pattern = pattern(r#""topaz::\w*SimplicialComplex"#);
    static SPARSE: Pattern =
        pattern(r#""common::SparseMatrix<(?:Int|Integer|Rational)(?:, ?NonSymmetric)?>""#);
    let name = kind.text();
    let cause = match content {
        Content::Facets if COMPLEX.matches(name) => {
            return Ok(if members.contains_key("FACETS") { "FACETS" } else { "INPUT_FACES" });
        }
        Content::Facets if name.starts_with("\"polytope::") => {
            "this is a polytope, whose lists are coordinates: save its boundary complex"
        }
        Content::Facets if name.contains("Matrix<") && !name.contains("Incidence") => {
            "this is a matrix, not a list of facets"
        }
        Content::Facets => return Ok("facets"),
        Content::Matrix if SPARSE.matches(name) => {
            declared.is_keyed = members.get("data").is_some_and(|rows| rows.text().contains('{'));
            return Ok("data");
        }
        Content::Matrix
            if ["Sparse", "Incidence", "Tropical"].iter().any(|word| name.contains(word)) =>
        {
            "this type of polymake's is not read: save it as a Matrix<Integer> or a Matrix<Rational>"
        }
        Content::Matrix => return Ok("matrix"),
    };
    Err(kind.unsupported(0, cause))
}
