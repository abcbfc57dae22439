//! Dense polynomials in one and two variables.
//!
//! A univariate polynomial is a slice of coefficients, constant first, whose last is not zero; 0 is the empty slice.
