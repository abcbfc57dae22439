//! Powers of the Frobenius map on residues, and traces, by doubling (von zur Gathen and Shoup; Kaltofen and Shoup).
//!
//! Over a field of `q = p^k` elements, raising to the power `p^i` substitutes `t^(p^i)` for `t` and `a^(p^i)` for the
//! generator `a`. So `t^q` takes one power by `p` and `O(log k)` compositions.

use crate::control::Control;
use crate::dense::arithmetic::add_into;
use crate::dense::modulus::Modulus;
use crate::dense::substitution::Substitution;
use crate::domain::{FiniteField, Int, Wide, Zp, integer};
use crate::error::Result;
use crate::limits;
use crate::thresholds::COMPOSITION_TABLE;

/// Whether compositions cost less than the squarings that they spare, modulo a polynomial of degree `n`.
pub fn doubling_pays<F: FiniteField>(field: &F, n: usize) -> bool {
    let k = field.degree();
    k > 1
        && (k - 1) * (integer::bits(&field.characteristic()) - 1)
            > k.ilog2() as usize * (4 * n.isqrt() + n / 8 + 8)
}

/// Residues modulo some polynomial; nothing for a degree below 2.
#[derive(Clone)]
pub struct Powers<E> {
    /// `t^q`.
    pub by_order: Vec<E>,
    /// `t^p`, where doubling pays; otherwise nothing.
    pub by_characteristic: Vec<E>,
}

impl<E: Clone + Send + Sync> Powers<E> {
    pub fn new<F: FiniteField<Elem = E>>(field: &F, monic: &[E], control: &Control) -> Result<Self> {
        let mut powers = Self { by_order: Vec::new(), by_characteristic: Vec::new() };
        if monic.len() <= 2 {
            return Ok(powers);
        }
        limits::check("the degree to be factored", monic.len() as u128 - 1, limits::FACTOR_DEGREE as u128)?;
        let t = [field.zero(), field.one()];
        if field.small_order() < monic.len() as u64 - 1 {
            powers.by_order = control.vec(field.zero(), monic.len() - 1)?;
            powers.by_order[field.small_order() as usize] = field.one();
            return Ok(powers);
        }
        let mut modulus = Modulus::new(field, monic, control)?;
        if doubling_pays(field, modulus.degree()) {
            powers.by_characteristic = modulus.pow(&t, &field.characteristic(), control)?;
            let once = Image::of_characteristic(field, control.copy(&powers.by_characteristic)?);
            powers.by_order = iterate(&mut modulus, &once, field.degree(), &mut [], true, control)?;
        } else {
            powers.by_order = modulus.pow(&t, &field.order(), control)?;
        }
        Ok(powers)
    }
}

/// A power of the Frobenius map, as what it does to `t` and, unless it fixes the field, to the generator.
pub struct Image<E> {
    pub t: Vec<E>,
    pub generator: Option<E>,
}

impl<E> Image<E> {
    /// The `p`-th power, given that of `t`.
    pub fn of_characteristic<F: FiniteField<Elem = E>>(field: &F, t: Vec<E>) -> Self {
        Self { t, generator: Some(conjugate_generator(field)) }
    }
}

/// `a^p`.
pub fn conjugate_generator<F: FiniteField>(field: &F) -> F::Elem {
    field.pow_big(&field.with_coordinates(&[Int::ZERO, Int::ONE]), &field.characteristic())
}

/// An automorphism of a field.
pub type Conjugation<'a, E> = Box<dyn Fn(&E, &Control) -> Result<E> + 'a>;

/// The one that sends the generator to `image`, for about `uses` elements.
pub fn conjugation<'a, F: FiniteField>(
    field: &'a F,
    image: &F::Elem,
    uses: usize,
    control: &Control,
) -> Result<Conjugation<'a, F::Elem>> {
    match field.small_characteristic() {
        u64::MAX => conjugation_over(field, Wide::prime(&field.characteristic()), image, uses, control),
        p => conjugation_over(field, Zp::new(p), image, uses, control),
    }
}

fn conjugation_over<'a, F: FiniteField, B: FiniteField>(
    field: &'a F,
    base: B,
    image: &F::Elem,
    uses: usize,
    control: &Control,
) -> Result<Conjugation<'a, F::Elem>> {
    // Brent and Kung's method, with the products in the field itself.
    let (k, mut power) = (field.degree(), field.one());
    let count = (k * uses).isqrt().clamp(1, k).min(COMPOSITION_TABLE / k);
    let mut rows = control.vec(base.zero(), count * k)?;
    for row in rows.chunks_exact_mut(k) {
        control.tick(field.cost() + 20 * k)?;
        base.reduce_each(row, &field.coordinates(&power));
        power = field.mul(&power, image);
    }
    Ok(Box::new(move |c, control| {
        let (mut coordinates, mut row) = (vec![base.zero(); k], vec![base.zero(); k]);
        base.reduce_each(&mut coordinates, &field.coordinates(c));
        coordinates.chunks(count).try_rfold(field.zero(), |sum, scalars| {
            control.tick(field.cost() + k * (20 + count * base.cost() / 4))?;
            base.combine_rows(&mut row, scalars, &rows, k);
            Ok(field.add(&field.mul(&sum, &power), &from_row(field, &base, &row)))
        })
    }))
}

/// The element that has these coordinates in its prime field `base`.
pub fn from_row<F: FiniteField, B: FiniteField>(field: &F, base: &B, row: &[B::Elem]) -> F::Elem {
    let integer = |c| base.residue(c).map_or_else(|| base.coordinates(c).swap_remove(0), Int::from);
    field.with_coordinates(&row.iter().map(integer).collect::<Vec<_>>())
}

/// An [`Image`] made ready to be applied.
struct Map<'a, E> {
    substitution: Substitution<E>,
    conjugation: Option<Conjugation<'a, E>>,
}

impl<'a, E: Clone + Send + Sync> Map<'a, E> {
    fn new<F: FiniteField<Elem = E>>(
        modulus: &mut Modulus<'a, F>,
        image: &Image<E>,
        uses: usize,
        control: &Control,
    ) -> Result<Self> {
        let (field, elements) = (modulus.field, uses * modulus.degree() + 1);
        let conjugation =
            image.generator.as_ref().map(|a| conjugation(field, a, elements, control)).transpose()?;
        Ok(Self { substitution: Substitution::new(modulus, &image.t, uses, control)?, conjugation })
    }

    fn apply<F: FiniteField<Elem = E>>(
        &self,
        modulus: &Modulus<F>,
        g: &[E],
        control: &Control,
    ) -> Result<Vec<E>> {
        let Some(conjugate) = &self.conjugation else { return self.substitution.apply(modulus, g, control) };
        let conjugates = g.iter().map(|c| conjugate(c, control)).collect::<Result<Vec<_>>>()?;
        self.substitution.apply(modulus, &conjugates, control)
    }

    fn after<F: FiniteField<Elem = E>>(
        &self,
        modulus: &Modulus<F>,
        image: &Image<E>,
        control: &Control,
    ) -> Result<Image<E>> {
        let generator = self
            .conjugation
            .as_ref()
            .zip(image.generator.as_ref())
            .map(|(conjugate, a)| conjugate(a, control));
        Ok(Image { t: self.apply(modulus, &image.t, control)?, generator: generator.transpose()? })
    }
}

/// For the map `φ` of `once`, replaces the residue `r`, unless that is empty, by `r + φ(r) + … + φ^(count − 1)(r)`.
/// Returns `φ^count(t)` if that is wanted.
pub fn iterate<F: FiniteField>(
    modulus: &mut Modulus<F>,
    once: &Image<F::Elem>,
    count: usize,
    r: &mut [F::Elem],
    wants_t: bool,
    control: &Control,
) -> Result<Vec<F::Elem>> {
    let (field, mut power) =
        (modulus.field, Image { t: control.copy(&once.t)?, generator: once.generator.clone() });
    if count == 1 {
        return Ok(power.t);
    }
    let uses = 1 + usize::from(!r.is_empty());
    let (first, step) =
        (control.copy(r)?, Map::new(modulus, once, uses * count.count_ones() as usize, control)?);
    // With `j` terms in `r`, `power` is `φ^j`.
    for bit in (0..count.ilog2()).rev() {
        let later = (count >> bit > 3).then(|| Map::new(modulus, &power, uses, control)).transpose()?;
        let double = later.as_ref().unwrap_or(&step);
        for (map, is_double) in [(double, true), (&step, false)].into_iter().take(1 + (count >> bit & 1)) {
            if !r.is_empty() {
                let moved = map.apply(modulus, r, control)?;
                if !is_double {
                    r.clone_from_slice(&first);
                }
                add_into(field, r, &moved, control)?;
            }
            if bit > 0 || wants_t {
                power = map.after(modulus, &power, control)?;
            }
        }
    }
    Ok(power.t)
}
