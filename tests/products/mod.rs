//! Seeded random polynomials, for the tests and the benchmark of the methods.

use sparsefactor::{Coefficients, Context, Poly, Ring};

pub struct Source {
    pub context: Context,
    pub ring: Ring,
    state: u64,
}

impl Source {
    /// A ring in `x1, x2, …`.
    pub fn new(domain: &str, nvars: usize, seed: u64) -> Self {
        let mut context = Context::new();
        let names: Vec<String> = (1..=nvars).map(|index| format!("x{index}")).collect();
        let ring = context.ring(domain, &names).unwrap();
        Self { context, ring, state: seed }
    }

    pub fn below(&mut self, bound: u64) -> i64 {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        ((self.state >> 24) % bound) as i64
    }

    /// Up to `terms` terms of up to `degree` in each variable, and at least two.
    pub fn poly(&mut self, terms: usize, degree: u64) -> Poly {
        let (nvars, width) = (self.ring.nvars(), self.ring.coefficient_width());
        let exponents: Vec<i64> = (0..terms * nvars).map(|_| self.below(degree + 1)).collect();
        let words: Vec<i64> = (0..terms * width).map(|_| 2 * self.below(500) - 499).collect();
        let f = self.context.poly_from_terms(&self.ring, &exponents, Coefficients::I64(&words)).unwrap();
        if f.len() > 1 { f } else { self.poly(terms, degree) }
    }

    /// A triangle of monomials in four variables. Their products meet often, yet fill little of their box.
    #[allow(dead_code, reason = "not every test needs it")]
    pub fn triangle(&mut self, side: i64) -> Poly {
        let corners = (0..side).flat_map(|i| (0..side - i).map(move |j| (i, j)));
        let exponents: Vec<i64> = corners.flat_map(|(i, j)| [i, j, i + j, side + i - j]).collect();
        let words: Vec<i64> = (0..exponents.len() / 4).map(|_| 1 + self.below(999)).collect();
        self.context.poly_from_terms(&self.ring, &exponents, Coefficients::I64(&words)).unwrap()
    }

    #[allow(dead_code, reason = "not every test needs it")]
    pub fn product(&mut self, factors: &[&Poly]) -> Poly {
        factors[1..].iter().fold(factors[0].clone(), |product, f| self.context.mul(&product, f).unwrap())
    }
}
