//! Real and complex balls, elementary functions, and the isolation of roots.
