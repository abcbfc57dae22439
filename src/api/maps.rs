//! Maps from one ring to another: by a matrix on the exponents, or by names and domains.

use std::collections::HashMap;

use super::arithmetic::divide_exact;
use super::export::Exponents;
use super::import::Support;
use super::weights::degrees;
use super::{Context, check_len};
use crate::control::{Control, Stage};
use crate::error::{Error, ErrorKind, Result};
use crate::ring::{Poly, Ring, embed, with_domain};

/// An entry of a matrix that is not zero: its row, its column and its value.
type Entry = (usize, usize, i64);

impl Context {
    /// Takes each term `c·x^e` of `f` to `c·y^(M·e)` in `ring`, which has the same domain. `matrix` is `M`, row by
    /// row: a row for each variable of `ring`, a column for each variable of `f`.
    /// [`NotExact`](crate::ErrorKind::NotExact) if an exponent becomes negative outside a Laurent ring.
    pub fn monomial_map(&mut self, f: &Poly, ring: &Ring, matrix: &[i64]) -> Result<Poly> {
        self.during(Stage::Arithmetic, |control| {
            let columns = f.ring().nvars();
            check_len("the matrix", matrix.len(), ring.nvars() * columns)?;
            if f.ring().domain() != ring.domain() {
                return Err(Error::invalid(format!("{} and {ring} have different domains", f.ring())));
            }
            let mut entries = Vec::new();
            for (index, &value) in matrix.iter().enumerate() {
                control.tick(1)?;
                if value != 0 {
                    control.push(&mut entries, (index / columns, index % columns, value))?;
                }
            }
            entries.extend(
                (0..ring.parameter_names().len()).map(|index| (ring.nvars() + index, columns + index, 1)),
            );
            map(f, &|f| image(f, ring, &entries, control), control)
        })
    }

    /// The image of `f` in `ring`. Variables and parameters are matched by name, and each that occurs in `f` must be
    /// there as one or the other.
    ///
    /// Integers and fractions go to any domain, and residues to one of their own characteristic or, as integers in
    /// `0..p`, of characteristic 0. Generators have an image as far as both domains begin with the same ones.
    /// [`NotExact`](crate::ErrorKind::NotExact) if a coefficient or a negative exponent has no image.
    ///
    /// ```
    /// # let mut context = sparsefactor::Context::new();
    /// let (source, target) = (context.ring("QQ", &["x", "y"])?, context.ring("GF(7)", &["y", "t", "x"])?);
    /// let f = context.parse(&source, "x/2 - y")?;
    /// assert_eq!(context.change_ring(&f, &target)?, context.parse(&target, "4x + 6y")?);
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    pub fn change_ring(&mut self, f: &Poly, ring: &Ring) -> Result<Poly> {
        self.during(Stage::Arithmetic, |control| {
            let [from, to] = [f.ring(), ring].map(|ring| ring.scalars().characteristic());
            if !from.is_zero() && !to.is_zero() && from != to {
                let message = format!("there is no map from {} to {}", f.ring().domain(), ring.domain());
                return Err(Error::new(ErrorKind::Unsupported, message));
            }
            let rows: HashMap<&String, usize> = ring.all_names().iter().zip(0..).collect();
            let by_names = |f: &Poly| {
                let mut entries = Vec::new();
                for (column, (name, range)) in
                    f.ring().all_names().iter().zip(degrees(f, control)?).enumerate()
                {
                    if !range.is_empty() && range != (0..=0) {
                        let row = rows
                            .get(name)
                            .ok_or_else(|| Error::invalid(format!("{ring} has no variable {name}")))?;
                        entries.push((*row, column, 1));
                    }
                }
                image(f, ring, &entries, control)
            };
            map(f, &by_names, control)
        })
    }
}

/// The image of `f`, from those of its stored terms and of its divisor.
fn map(f: &Poly, image: &dyn Fn(&Poly) -> Result<Poly>, control: &Control) -> Result<Poly> {
    match f.divisor() {
        None => image(f),
        Some(below) => divide_exact(&image(f)?, &image(below)?, control),
    }
}

fn image(f: &Poly, ring: &Ring, matrix: &[Entry], control: &Control) -> Result<Poly> {
    let support = mapped_support(f, ring.arity(), matrix, control)?;
    let image = with_domain!(ring, |domain| {
        let (coefficients, denominator) = embed::coefficients(f, ring, domain, control)?;
        support.with(ring, domain, coefficients, denominator, control)
    });
    // All that a ring can refuse here as an argument is a negative exponent.
    image.map_err(|error| match error.kind() {
        ErrorKind::InvalidArgument => Error::new(ErrorKind::NotExact, error.message().to_owned()),
        _ => error,
    })
}

fn mapped_support(f: &Poly, nvars: usize, matrix: &[Entry], control: &Control) -> Result<Support> {
    let (mut exponents, mut source, mut sums) =
        (Exponents::of(f), vec![0; f.ring().arity()], vec![0i128; nvars]);
    Support::new(nvars, f.size(), control, |term, target| {
        exponents.write(term, &mut source);
        control.tick(source.len())?;
        for entries in matrix.chunks(1 << 16) {
            control.tick(2 * entries.len())?;
            for &(row, column, value) in entries {
                sums[row] += i128::from(value) * i128::from(source[column]);
            }
        }
        for (exponent, sum) in target.iter_mut().zip(&mut sums) {
            // What is cut short here is still far past the limit.
            *exponent = std::mem::take(sum).clamp(i64::MIN.into(), i64::MAX.into()) as i64;
        }
        Ok(())
    })
}
