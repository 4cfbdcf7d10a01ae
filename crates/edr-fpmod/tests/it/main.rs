//! Finitely presented modules, through the public API.
