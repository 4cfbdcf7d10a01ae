//! The Hermite form.
