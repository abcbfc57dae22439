//! A dense polynomial in two variables.

use crate::control::Control;
use crate::dense::trim;
use crate::domain::Field;
use crate::error::Result;

/// A polynomial whose row `j`, of length `width = deg_t + 1`, is the coefficient of `u^j`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bivariate<E> {
    pub width: usize,
    pub coefficients: Vec<E>,
}

impl<E: Clone> Bivariate<E> {
    /// The number of rows.
    pub fn height(&self) -> usize {
        self.coefficients.len() / self.width
    }

    /// The coefficient of `t^i`, trimmed.
    pub fn column<F: Field<Elem = E>>(&self, field: &F, i: usize, control: &Control) -> Result<Vec<E>> {
        control.tick(self.height())?;
        let mut column = control.with_capacity(self.height())?;
        column.extend(self.coefficients.iter().skip(i).step_by(self.width).cloned());
        trim(field, &mut column);
        Ok(column)
    }
}

pub(super) type Factors<E> = Vec<Bivariate<E>>;
