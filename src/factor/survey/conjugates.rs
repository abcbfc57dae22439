//! What images tell of the number `s` of conjugates into which an irreducible input splits over the algebraic closure.
//!
//! Over a finite field the Frobenius map permutes the conjugates in one cycle. A simple root of an image belongs to just
//! one of them, so `s` divides the degree of each simple factor of the image. The same holds modulo a prime once the
//! images there have left no degree for a proper factor.

use super::pattern;
use super::view::View;
use crate::control::{Control, Stage};
use crate::dense::integer::Degrees;
use crate::domain::Domain;
use crate::domain::integer::word_gcd;
use crate::error::Result;
use crate::modular::{Ground, Input, Places};
use crate::thresholds::{CONJUGATE_IMAGE_DEGREE, CONJUGATE_IMAGES, CONJUGATE_PLACES};

/// A divisor of `bound` that `s` still divides.
pub fn conjugates<D: Ground>(
    domain: &D,
    input: &Input<D::Elem>,
    mut bound: u64,
    control: &Control,
) -> Result<u64> {
    let (support, p) = (&input.support, domain.first_vanishing());
    let main =
        support.active().min_by_key(|&v| (u64::from(support.range(v)).is_multiple_of(p), support.range(v)));
    let Some(main) = main.filter(|&main| support.range(main) <= CONJUGATE_IMAGE_DEGREE) else {
        return Ok(bound);
    };
    let (_stage, degree) = (control.stage(Stage::Images), support.range(main) as usize);
    let mut places = domain.places(control)?;
    let mut residues = control.vec(places.field().zero(), input.poly.len())?;
    for _ in 0..CONJUGATE_PLACES {
        let is_reduced = places.reduce_all(&mut residues, &input.poly.coefficients, control)?;
        let reduce = |out: &mut [_], start: usize| out.clone_from_slice(&residues[start..start + out.len()]);
        let (mut degrees, mut is_one_cycle, mut common) =
            (Degrees::new(degree, control)?, p != u64::MAX, bound);
        for _ in 0..if is_reduced { CONJUGATE_IMAGES } else { 0 } {
            let Some(view) = View::evaluate(places.field(), support, &reduce, main, false, control)? else {
                continue;
            };
            let classes = pattern::classes(&view.field, &view.squarefree_parts(control)?, degree, control)?;
            let simple = classes.iter().filter(|class| class.multiplicity == 1);
            common = simple.fold(common, |common, class| word_gcd(common, class.degree as u64));
            is_one_cycle = is_one_cycle || degrees.restrict(pattern::degrees(&classes), control)? == 0;
            if is_one_cycle {
                bound = common;
            }
            if bound == 1 {
                return Ok(1);
            }
        }
        places.advance(control)?;
    }
    Ok(bound)
}
