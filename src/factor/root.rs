//! Root extraction (Demin and van der Hoeven, section 5.2): the monic root of each image, interpolated.

use super::piece::{self, UNKNOWN};
use super::recover::{self, Patience};
use super::{inseparable, squarefree};
use crate::control::{Control, Method, Stage};
use crate::dense;
use crate::error::{Error, ErrorKind};
use crate::interp::{Image, Interpolator, Pointwise};
use crate::modular::{self, Attempt, Ground, Input};
use crate::sparse::{self, Sparse};

/// The canonical `r` such that `f`, which is not zero, is a scalar times `r^k`, for `k ≥ 1`; or `NotExact`.
pub fn root<D: Ground>(
    domain: &D,
    f: &Sparse<D::Elem>,
    k: u64,
    control: &Control,
) -> Attempt<Sparse<D::Elem>> {
    let _stage = control.stage(Stage::Prepare);
    let input = Input::new(f, control)?;
    let divisible =
        input.support.low.iter().chain(&input.support.high).all(|&exponent| u64::from(exponent) % k == 0);
    let Some(root) = divisible.then(|| without_monomial(domain, &input, k, control)).transpose()?.flatten()
    else {
        return Err(Error::new(
            ErrorKind::NotExact,
            format!("the polynomial is not a scalar times a power of order {k}"),
        )
        .into());
    };
    Ok(sparse::shift(
        root,
        &input.support.low.iter().map(|&low| (u64::from(low) / k) as i64).collect::<Vec<_>>(),
        control,
    )?)
}

fn without_monomial<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    k: u64,
    control: &Control,
) -> Attempt<Option<Sparse<D::Elem>>> {
    if k == 1 || input.poly.len() == 1 {
        return Ok(Some(piece::canonical_copy(domain, input, control)?));
    }
    let root_of = |f: &Sparse<D::Elem>, k| without_monomial(domain, &Input::new(f, control)?, k, control);
    if k.is_multiple_of(domain.first_vanishing()) {
        let Some((root, order)) = inseparable::frobenius_root(domain, input, control)? else {
            return Ok(None);
        };
        let shared = (1..=order.ilog(domain.first_vanishing()))
            .map(|i| domain.first_vanishing().pow(i))
            .rfind(|&power| k.is_multiple_of(power));
        let shared = shared.unwrap_or(1);
        return root_of(&sparse::pow(domain, &root, order / shared, control)?, k / shared);
    }
    // The binomial series of the root stays in the lattice of the support.
    if let Some(lattice) = modular::sublattice(&[input], control)? {
        let Some(root) = root_of(&lattice.reduce(domain, input.poly, control)?, k)? else { return Ok(None) };
        return Ok(Some(modular::canonical(domain, lattice.expand(domain, &root, control)?, control)?));
    }

    let (weight, tagged) = squarefree::tag(domain, input, control)?;
    let inputs = [(input, &tagged)];
    let rule = |field: &D::Field, images: &[Vec<_>], control: &Control| {
        Ok(dense::root(field, &images[0], k, control)?
            .map(|poly| Image { poly, home: 0, multiplicity: k })
            .into_iter()
            .collect())
    };
    let scheme = Pointwise(&rule);
    control.settled_by(Method::Weights);
    control.record(|report| report.weight = weight.entries);
    modular::retry(domain, control, |_| {
        let interpolator = Interpolator::new(domain, &inputs, &scheme, control)?;
        let run = interpolator.start(control)?;
        if run.targets.is_empty() {
            return Ok(None);
        }
        let hint = [input.poly.coefficients[tagged.lead].clone()];
        let mut pieces =
            recover::product(domain, input, interpolator, run, &hint, Patience::ENDLESS, UNKNOWN, control)?;
        Ok(pieces.pop().map(|root| root.base))
    })
}
