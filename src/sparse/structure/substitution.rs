//! Monomial maps (Demin and van der Hoeven, section 2.6): linear changes of the exponents.

use crate::control::Control;
use crate::error::{Error, Result};
use crate::sparse::monomials::bounds::ByVariable;
use crate::sparse::{Layout, Monomials};

/// A linear function of the exponents: a few variables with their weights, over a positive denominator.
#[derive(Clone, Debug)]
pub(in crate::sparse) struct Functional {
    pub weights: Vec<(usize, i64)>,
    pub denominator: i128,
}

/// The monomials whose exponents are the values of `forms` less the least of each, and those least numerators.
pub(in crate::sparse) fn map(
    monomials: &Monomials,
    forms: &[Functional],
    control: &Control,
) -> Result<(Monomials, Vec<i128>)> {
    let start = if monomials.is_empty() { (0, 0) } else { (i128::MAX, i128::MIN) };
    let (mut ranges, mut values) = (vec![start; forms.len()], [0; Monomials::STRIP]);
    monomials.for_each_strip(control, |columns| {
        for (form, range) in forms.iter().zip(&mut ranges) {
            let values = form.numerators(&columns, &mut values, control)?;
            *range = values.iter().fold(*range, |(low, high), &value| (low.min(value), high.max(value)));
        }
        Ok(())
    })?;
    let max = forms.iter().zip(&ranges).map(|(form, (low, high))| (high - low) / form.denominator).max();
    let layout = Layout::checked(forms.len(), u64::try_from(max.unwrap_or(0)).unwrap_or(u64::MAX))?;
    let (mut words, mut done) = (control.vec(0, monomials.len().saturating_mul(layout.words()))?, 0);
    monomials.for_each_strip(control, |columns| {
        for (variable, (form, (low, _))) in forms.iter().zip(&ranges).enumerate() {
            let ((word, shift), values) =
                (layout.place(variable), form.numerators(&columns, &mut values, control)?);
            for (word, value) in words[done + word..].iter_mut().step_by(layout.words()).zip(values) {
                let exponent =
                    if form.denominator == 1 { value - low } else { (value - low) / form.denominator };
                if exponent * form.denominator != value - low {
                    return Err(Error::invalid("a support lies outside the lattice"));
                }
                *word |= (exponent as u64) << shift;
            }
        }
        done += columns.len() * layout.words();
        Ok(())
    })?;
    Ok((Monomials::from_words(layout, words), ranges.into_iter().map(|(low, _)| low).collect()))
}

impl Functional {
    fn numerators<'a>(
        &self,
        columns: &ByVariable<'_>,
        values: &'a mut [i128],
        control: &Control,
    ) -> Result<&'a [i128]> {
        let values = &mut values[..columns.len()];
        control.tick(values.len() * (2 + self.weights.len()))?;
        values.fill(0);
        for &(variable, weight) in &self.weights {
            for (value, exponent) in values.iter_mut().zip(columns.get(variable)) {
                *value += i128::from(weight) * i128::from(exponent);
            }
        }
        Ok(values)
    }
}
