//! From a run whose targets multiply to the input, with their multiplicities, to a checked product.

use super::piece::{Known, Piece, SQUAREFREE};
use crate::control::{Control, Stage};
use crate::error::Result;

use crate::interp::{Interpolator, Run};
use crate::modular::{self, Attempt, Ground, Input, Unlucky};
use crate::sort;
use crate::sparse::{self, Sparse};

/// When to stop waiting for targets that may be no polynomials.
#[derive(Clone, Copy)]
pub struct Patience {
    pub points: usize,
    /// Whether the targets that are stable by then are worth having.
    pub partial: bool,
}

impl Patience {
    pub const ENDLESS: Self = Self { points: usize::MAX, partial: false };
}

/// Interpolates the targets, but leaves one to a division where that is cheaper. `hints` has one entry for each target.
/// `known` is true of a divisor with the ecart and the multiplicity of one target. A cofactor that stands for several is
/// only square-free.
#[expect(clippy::too_many_arguments)]
pub fn product<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    interpolator: Interpolator<D>,
    mut run: Run<D::Field>,
    hints: &[D::Elem],
    patience: Patience,
    known: Known,
    control: &Control,
) -> Attempt<Vec<Piece<D::Elem>>> {
    let multiplicities: Vec<u64> = run.targets.iter().map(|target| target.multiplicity).collect();
    let pair = multiplicities == [1, 1];
    let repeated = multiplicities.iter().filter(|&&multiplicity| multiplicity > 1).count();
    let one_simple_left = |stable: &[usize]| {
        stable.len() + 1 == multiplicities.len()
            && stable.iter().filter(|&&target| multiplicities[target] > 1).count() == repeated
    };
    // Of two factors, the division is the check. Of more, quotients can swell, so the last is given twice the time.
    let mut deadline = None;
    let mut enough = |stable: &[usize], points: usize| {
        stable.len() == multiplicities.len()
            || points >= patience.points
            || one_simple_left(stable) && (pair || points >= *deadline.get_or_insert(2 * points + 8))
    };
    let mut chosen = interpolator.settle(&mut run, &mut enough, control)?;
    if pair && chosen.len() == 2 {
        chosen = vec![usize::from(run.targets[1].terms() < run.targets[0].terms())];
    }
    let whole = chosen.len() == multiplicities.len() || one_simple_left(&chosen);
    if !whole && (!patience.partial || chosen.is_empty()) {
        return Err(Unlucky::Grouping.into());
    }
    let hints: Vec<_> = chosen.iter().map(|&target| hints[target].clone()).collect();
    let check = &mut |candidates: Vec<_>| {
        let piece = |(base, &target): (_, &usize)| Piece::new(base, multiplicities[target], known);
        let pieces: Vec<_> = candidates.into_iter().zip(&chosen).map(piece).collect();
        let rest = (pieces.len() < multiplicities.len()).then_some(if whole { known } else { SQUAREFREE });
        checked(domain, input, pieces, rest, control)
    };
    interpolator.finish(run, &chosen, &hints, check, control)
}

/// The exact check of candidates. With `rest`, they are joined by their cofactor, of which that is then known.
pub fn checked<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    mut pieces: Vec<Piece<D::Elem>>,
    rest: Option<Known>,
    control: &Control,
) -> Result<Option<Vec<Piece<D::Elem>>>> {
    let _stage = control.stage(Stage::Verify);
    let Some(known) = rest else { return Ok(is_product(domain, input, &pieces, control)?.then_some(pieces)) };
    let Some(rest) = cofactor(domain, input.poly, &mut pieces, control)? else { return Ok(None) };
    pieces.push(Piece::new(rest, 1, known));
    Ok(Some(pieces))
}

/// Whether the input is the product of the pieces and one term.
fn is_product<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    pieces: &[Piece<D::Elem>],
    control: &Control,
) -> Result<bool> {
    let Some(unit) = unit(domain, input.poly, pieces) else { return Ok(false) };
    let term = Sparse::term(unit, &input.support.low);
    let mut factors: Vec<_> = pieces.iter().map(|piece| (&piece.base, piece.multiplicity)).collect();
    if !term.is_constant() || !domain.is_one(&term.coefficients[0]) {
        factors.push((&term, 1));
    }
    sparse::is_product(domain, input.poly, &factors, control)
}

/// The leading coefficient of `f` over that of a product of pieces.
pub fn unit<D: crate::domain::Domain>(
    domain: &D,
    f: &Sparse<D::Elem>,
    pieces: &[Piece<D::Elem>],
) -> Option<D::Elem> {
    let lead = pieces.iter().fold(domain.one(), |lead, Piece { base, multiplicity, .. }| {
        domain.mul(&lead, &domain.pow(&base.coefficients[0], *multiplicity))
    });
    if domain.is_one(&lead) {
        Some(f.coefficients[0].clone())
    } else {
        domain.divide(&f.coefficients[0], &lead)
    }
}

/// The canonical cofactor of some pieces, if they divide `f`.
fn cofactor<D: Ground>(
    domain: &D,
    f: &Sparse<D::Elem>,
    pieces: &mut [Piece<D::Elem>],
    control: &Control,
) -> Result<Option<Sparse<D::Elem>>> {
    sort::by_key(pieces, |piece| std::cmp::Reverse((piece.multiplicity, piece.base.len())));
    let mut rest = None;
    for Piece { base, multiplicity: exponent, .. } in pieces.iter() {
        let power = (*exponent > 1).then(|| sparse::pow(domain, base, *exponent, control)).transpose()?;
        rest = sparse::divide_exact(
            domain,
            rest.as_ref().unwrap_or(f),
            power.as_ref().unwrap_or(base),
            control,
        )?;
        if rest.is_none() {
            return Ok(None);
        }
    }
    modular::canonical(domain, rest.map_or_else(|| f.try_clone(control), Ok)?, control).map(Some)
}
