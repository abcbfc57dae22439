//! The methods of the paper, as a caller forces them.

use super::seed::{Problem, Splitting};
use super::{homotopy, iterated, projective};
use crate::control::Control;
use crate::domain::Domain;
use crate::factor::{FactorMethod, Powers, squarefree};
use crate::modular::{Attempt, Ground, Places, Residue, Unlucky};

/// Canonical divisors whose product is the input.
pub struct Split<E> {
    pub powers: Powers<E>,
    pub irreducible: bool,
    /// The method or the shortcut that found them.
    pub name: &'static str,
}

/// Divisors, after the name of what found them.
pub type Named<E> = (&'static str, Powers<E>);

impl FactorMethod {
    /// Whether [`split`] does this method.
    pub(super) fn is_of_paper(self) -> bool {
        matches!(self, Self::Iterated | Self::Projective | Self::Homotopy)
    }
}

/// One attempt. None if an image is not square-free, and the method needs one that is.
pub fn split<D: Splitting>(
    domain: &D,
    problem: &Problem<D::Elem>,
    method: FactorMethod,
    round: u32,
    control: &Control,
) -> Attempt<Option<Split<D::Elem>>> {
    let proved = |(name, powers)| Split { powers, irreducible: true, name };
    let split = if method == FactorMethod::Iterated {
        iterated::factor(domain, problem, round, control)?.map(proved)
    } else if let Some(seed) = domain.seed(problem, round, control)? {
        Some(match method {
            _ if seed.factors.len() == 1 => {
                proved(("image", vec![(squarefree::whole(domain, problem.input, control)?, 1)]))
            }
            FactorMethod::Homotopy => proved(("homotopy", homotopy::lift(domain, problem, &seed, control)?)),
            _ => {
                let (name, powers) = projective::split(domain, problem.input, round, control)?;
                // An input has no more factors than its seed.
                Split {
                    irreducible: name == "univariate" || powers.len() == seed.factors.len(),
                    powers,
                    name,
                }
            }
        })
    } else {
        None
    };
    if let Some(split) = &split {
        control.record(|report| (report.method, report.weight) = (split.name, problem.weight.to_vec()));
    }
    Ok(split)
}

/// Keeps a forced method's name in the report once its main step has run, whatever settles later pieces.
pub struct Credit {
    name: &'static str,
    /// The weight of that step.
    earned: Option<Vec<i64>>,
}

impl Credit {
    pub fn new(method: FactorMethod) -> Self {
        let name = match method {
            FactorMethod::Auto => "auto",
            FactorMethod::Iterated => "iterated",
            FactorMethod::Projective => "projective",
            FactorMethod::Homotopy => "homotopy",
            FactorMethod::Moments => "moments",
        };
        Self { name, earned: None }
    }

    /// To be called after each piece.
    pub fn keep(&mut self, control: &Control) {
        control.record(|report| match &self.earned {
            Some(weight) => (report.method, report.weight) = (self.name, weight.clone()),
            None => self.earned = (report.method == self.name).then(|| report.weight.clone()),
        });
    }
}

/// The images of any number of coefficients at the current place.
pub fn residues<D: Ground>(
    places: &D::Places,
    coefficients: &[D::Elem],
    control: &Control,
) -> Attempt<Vec<Residue<D>>> {
    const BLOCK: usize = 256;
    let mut residues = control.vec(places.field().zero(), coefficients.len())?;
    for (out, block) in residues.chunks_mut(BLOCK).zip(coefficients.chunks(BLOCK)) {
        control.tick(32 * BLOCK)?;
        if !places.reduce(out, block) {
            return Err(Unlucky::Prime.into());
        }
    }
    Ok(residues)
}
