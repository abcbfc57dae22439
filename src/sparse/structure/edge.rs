//! Edges of the Newton polytope, each from two passes over the terms.

use std::cmp::Ordering;

use crate::control::Control;
use crate::domain::integer::word_gcd;
use crate::error::Result;
use crate::sparse::Monomials;

/// The terms on an edge, each with its distance from one end, in steps between lattice points.
pub struct Edge {
    /// The distances descend, and the last is 0.
    pub terms: Vec<(usize, u32)>,
}

impl Edge {
    /// An edge of a support of two terms or more. It starts at the greatest or the least term in the lex order that
    /// begins with the variable `first`, and goes on round the others.
    pub fn new(monomials: &Monomials, first: usize, greatest: bool, control: &Control) -> Result<Self> {
        let nvars = monomials.layout.nvars();
        let (mut unpacked, mut row) = (vec![0; nvars], vec![0; nvars]);
        let mut read = |term: usize, row: &mut [i64]| {
            monomials.layout.unpack(monomials.get(term), &mut unpacked);
            let rotated = unpacked[first..].iter().chain(&unpacked[..first]);
            row.iter_mut()
                .zip(rotated)
                .for_each(|(out, &e)| *out = if greatest { e.into() } else { -i64::from(e) });
            control.tick(5 + 3 * nvars)
        };
        let (mut start, mut vertex) = (0, vec![i64::MIN; nvars]);
        for term in 0..monomials.len() {
            read(term, &mut row)?;
            if row > vertex {
                start = term;
                vertex.copy_from_slice(&row);
            }
        }
        // The direction that leaves the vertex in the last variable, and then the steepest in each that follows.
        let (mut axis, mut direction, mut terms) = (0, Vec::<i64>::new(), Vec::new());
        for term in (0..monomials.len()).filter(|&term| term != start) {
            read(term, &mut row)?;
            row.iter_mut().zip(&vertex).for_each(|(exponent, own)| *exponent -= own);
            let own = row.iter().position(|&step| step != 0).expect("the monomials differ");
            let slopes = || {
                row.iter()
                    .map(|step: &i64| step * -direction[axis])
                    .cmp(direction.iter().map(|step| step * -row[axis]))
            };
            match if terms.is_empty() { Ordering::Greater } else { own.cmp(&axis).then_with(slopes) } {
                Ordering::Less => continue,
                Ordering::Equal => {}
                Ordering::Greater => {
                    (axis, terms) = (own, vec![(start, 0)]);
                    direction.clone_from(&row);
                }
            }
            let steps = row.iter().fold(0, |common, step: &i64| word_gcd(common, step.unsigned_abs()));
            control.push(&mut terms, (term, steps as u32))?;
        }
        control.tick(50 * terms.len())?;
        crate::sort::by_key(&mut terms, |&(_, steps)| steps);
        let length = terms[terms.len() - 1].1;
        terms.iter_mut().for_each(|(_, steps)| *steps = length - *steps);
        Ok(Self { terms })
    }

    pub fn length(&self) -> u32 {
        self.terms[0].1
    }
}
