//! Word-size modular kernels.
