//! The methods of the paper, as a caller forces them.

use super::iterated::{self, Iterate};
use super::seed::Problem;
use super::{homotopy, projective};
use crate::control::{Control, Method};
use crate::factor::method::FactorMethod;
use crate::factor::piece::{self, IRREDUCIBLE, Piece, Recursion};
use crate::modular::Attempt;

/// One attempt. None if an image is not square-free, and the method needs one that is.
pub fn split<D: Iterate>(
    domain: &D,
    problem: &Problem<D::Elem>,
    method: FactorMethod,
    round: u32,
    recursion: &Recursion<D>,
    control: &Control,
) -> Attempt<Option<Vec<Piece<D::Elem>>>> {
    if method == FactorMethod::Iterated {
        return iterated::factor(domain, problem, round, recursion, control);
    }
    let Some(seed) = domain.seed(problem, round, control)? else { return Ok(None) };
    if seed.factors.len() == 1 {
        return Ok(Some(piece::proved(domain, problem.input, Method::Image, control)?));
    }
    if method == FactorMethod::Homotopy {
        let pieces = homotopy::lift(domain, problem, &seed, control)?;
        control.settled_by(Method::Homotopy);
        return Ok(Some(pieces));
    }
    debug_assert_eq!(method, FactorMethod::Projective);
    let mut pieces = projective::split(domain, problem.input, round, recursion, control)?;
    // An input has no more factors than its seed.
    if pieces.len() == seed.factors.len() {
        pieces.iter_mut().for_each(|piece| piece.known = IRREDUCIBLE);
    }
    Ok(Some(pieces))
}

/// Keeps a forced method's name in the report once its main step has run, whatever settles later pieces.
pub struct Credit {
    forced: Option<Method>,
    /// The weight of that step.
    earned: Option<Vec<i64>>,
}

impl Credit {
    pub fn new(method: FactorMethod) -> Self {
        Self { forced: method.forced(), earned: None }
    }

    /// To be called after each piece.
    pub fn keep(&mut self, control: &Control) {
        let Some(name) = self.forced.map(Method::name) else { return };
        control.record(|report| match &self.earned {
            Some(weight) => (report.method, report.weight) = (name, weight.clone()),
            None => self.earned = (report.method == name).then(|| report.weight.clone()),
        });
    }
}
