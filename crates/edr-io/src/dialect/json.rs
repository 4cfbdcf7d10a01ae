//! The matrix or the facets in a JSON object.

use crate::cut::{Content, Declared};
use crate::error::printable;
use crate::{Result, Source};

/// The member `matrix` or `facets` of the object that `source` is, or else its one list of lists.
pub(super) fn member(
    source: &Source,
    content: Content,
    declared: &mut Declared,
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
    let own = if content == Content::Matrix { "matrix" } else { "facets" };
    let ((Some((key, member)), _) | (None, &[(key, member)])) =
        (members.get_key_value(own), &tables[..])
    else {
        let cause = "a JSON object must have one list of lists, or a member `matrix` or `facets`";
        return Err(source.unsupported(0, cause));
    };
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
