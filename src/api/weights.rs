//! Degrees, weights and the faces that they pick (Demin and van der Hoeven, sections 2.5 and 2.7).

use std::ops::RangeInclusive;

use super::export::Exponents;
use super::{Context, check_len};
use crate::control::{Control, Stage};
use crate::error::{Error, Result};
use crate::ring::{Poly, with_domain};
use crate::sparse::{Monomials, Sparse};
use crate::{engine, parameters};

impl Context {
    /// The range of the exponents of each variable. For 0 it is the empty `0..=-1`.
    pub fn degrees(&mut self, f: &Poly) -> Result<Vec<RangeInclusive<i64>>> {
        let mut ranges = self.call(|control| degrees(f, control))?;
        ranges.truncate(f.ring().nvars());
        Ok(ranges)
    }

    /// The greatest sum of the exponents of a term; `None` for 0.
    pub fn total_degree(&mut self, f: &Poly) -> Result<Option<i64>> {
        let mut greatest = None;
        self.call(|control| {
            weigh_terms(f, &vec![1; f.ring().nvars()], control, |_, degree| {
                greatest = greatest.max(Some(degree as i64));
                Ok(())
            })
        })?;
        Ok(greatest)
    }

    /// A weight under which one term of `f` outweighs all others, and the weights of its terms span a small range.
    /// Which such weight comes out may depend on the seed.
    ///
    /// ```
    /// # let mut context = sparsefactor::Context::new();
    /// let ring = context.ring("ZZ", &["x", "y", "z"])?;
    /// let f = context.parse(&ring, "2x^2 y + 3x y^2 + x y + 3y + 2z + 4")?;
    /// assert_eq!(context.leading_part(&f, &[1, 1, 1])?.to_string(), "2*x^2*y + 3*x*y^2");
    /// let weight = context.regularizing_weight(&f)?;
    /// assert_eq!(context.leading_part(&f, &weight)?.len(), 1);
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    pub fn regularizing_weight(&mut self, f: &Poly) -> Result<Vec<i64>> {
        self.during(Stage::Prepare, |control| match f.is_zero() {
            true => Err(Error::invalid("0 has no regularizing weight")),
            false => engine::regularizing_weight(&*parameters::support(f, control)?, control),
        })
    }

    /// The terms of `f` whose exponents have the greatest scalar product with `weight`.
    pub fn leading_part(&mut self, f: &Poly, weight: &[i64]) -> Result<Poly> {
        self.during(Stage::Prepare, |control| face(f, weight, 1, control))
    }

    /// The terms of `f` whose exponents have the least scalar product with `weight`.
    pub fn trailing_part(&mut self, f: &Poly, weight: &[i64]) -> Result<Poly> {
        self.during(Stage::Prepare, |control| face(f, weight, -1, control))
    }
}

/// The ranges of the variables, and then of the parameters.
pub(super) fn degrees(f: &Poly, control: &Control) -> Result<Vec<RangeInclusive<i64>>> {
    let (least, greatest) = f.monomials().ranges(control)?;
    let range = |variable: usize| {
        let shift = f.shifts().get(variable).copied().unwrap_or(0);
        shift + i64::from(least[variable])..=shift + i64::from(greatest[variable]) - i64::from(f.is_zero())
    };
    Ok((0..f.ring().arity()).map(range).collect())
}

/// Tells `visit` the index and the weight of each term. No weight overflows 128 bits.
fn weigh_terms(
    f: &Poly,
    weight: &[i64],
    control: &Control,
    mut visit: impl FnMut(usize, i128) -> Result<()>,
) -> Result<()> {
    check_len("the weight", weight.len(), f.ring().nvars())?;
    let (mut exponents, mut row) = (Exponents::of(f), vec![0; weight.len()]);
    (0..f.size()).try_for_each(|term| {
        control.tick(2 + 2 * row.len())?;
        exponents.write(term, &mut row);
        visit(term, row.iter().zip(weight).map(|(&e, &w)| i128::from(e) * i128::from(w)).sum())
    })
}

/// The terms whose weight times `sign` is greatest.
fn face(f: &Poly, weight: &[i64], sign: i128, control: &Control) -> Result<Poly> {
    let (mut kept, mut greatest) = (Vec::new(), i128::MIN);
    weigh_terms(f, weight, control, |term, weight| {
        if sign * weight > greatest {
            greatest = sign * weight;
            kept.clear();
        }
        if sign * weight == greatest { control.push(&mut kept, term) } else { Ok(()) }
    })?;
    let (all, layout) = (f.monomials(), f.monomials().layout);
    let mut words = control.with_capacity(kept.len() * layout.words())?;
    for &term in &kept {
        control.tick(2 + layout.words())?;
        words.extend_from_slice(all.get(term));
    }
    let face = with_domain!(f.ring(), |domain| {
        let coefficients = f.terms(domain).pick(kept.iter().copied(), control)?;
        let terms = Sparse { monomials: Monomials::from_words(layout, words), coefficients };
        Poly::from_parts(f.ring(), domain, terms, f.denominator().clone(), f.shifts(), control)?
    });
    parameters::over(face, parameters::divisor(f), control)
}
