mod arithmetic;
mod forgeries;

use std::cell::Cell;

use crate::Condition;

thread_local! {
    /// A condition that passes whatever the certificate says.
    pub(crate) static WAIVED: Cell<Option<Condition>> = const { Cell::new(None) };
}
