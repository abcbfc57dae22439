//! The sparse polynomial that every layer above works on.

use super::{Layout, Monomials};
use crate::domain::Domain;

/// Terms in descending lex order, with distinct monomials and no zero coefficient. No exponent is negative or past
/// `limits::EXPONENT`. The domain is passed beside it, and equal polynomials may differ in layout.
#[derive(Clone, Debug)]
pub struct Sparse<E> {
    pub monomials: Monomials,
    pub coefficients: Vec<E>,
}

impl<E> Sparse<E> {
    pub fn zero(nvars: usize) -> Self {
        Self { monomials: Monomials::new(Layout::new(nvars, 0)), coefficients: Vec::new() }
    }

    /// One term, whose coefficient is not zero.
    pub fn term(coefficient: E, exponents: &[u32]) -> Self {
        let layout = Layout::new(exponents.len(), exponents.iter().copied().max().unwrap_or(0));
        Self {
            monomials: Monomials::from_words(layout, layout.pack(exponents).collect()),
            coefficients: vec![coefficient],
        }
    }

    pub fn constant<D: Domain<Elem = E>>(domain: &D, nvars: usize, value: E) -> Self {
        if domain.is_zero(&value) {
            return Self::zero(nvars);
        }
        let layout = Layout::new(nvars, 0);
        Self { monomials: Monomials::from_words(layout, vec![0; layout.words()]), coefficients: vec![value] }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// Whether this is the zero polynomial.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether no variable occurs; true of zero.
    pub fn is_constant(&self) -> bool {
        self.len() <= 1 && self.monomials.words.iter().all(|&word| word == 0)
    }

    #[inline]
    pub fn nvars(&self) -> usize {
        self.monomials.layout.nvars()
    }

    #[inline]
    pub fn layout(&self) -> Layout {
        self.monomials.layout
    }
}
