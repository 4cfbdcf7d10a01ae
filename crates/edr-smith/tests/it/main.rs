//! Normal forms and linear algebra, through the public API.
