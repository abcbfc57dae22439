//! Sums of products in a number field of degree `d`, as `d` integers over one denominator.
//!
//! Each coefficient of `b` becomes the integer matrix that multiplies by it. A product then costs `d²` products of
//! integers, and no reduction or gcd.

use std::ops::Range;

use super::number::{self, Number, for_bits};
use super::slots::{Operands, Product, Room, Step, Sums, SumsOf};
use crate::control::Control;
use crate::domain::{Algebraic, Coefficient, Domain, Int, Integers, NumberField, integer, price};
use crate::error::Result;
use crate::thresholds::MULTIPLICATION_MATRIX_DEGREE;

/// Terms of a dividend for which room is asked at once.
const FORESIGHT: usize = 4096;

/// The operands in integers, before the width of the sums is chosen.
struct Cleared<'a> {
    field: &'a NumberField,
    f: &'a [Algebraic],
    /// In a division, `−1` over the leading coefficient.
    inverse: Option<Algebraic>,
    /// The denominator of `a`.
    a_denominator: Int,
    /// The denominator of the sums.
    denominator: Int,
    /// The bits that a sum of products has beyond those of `a`.
    growth: usize,
}

struct Coordinates<'a, N> {
    cleared: Cleared<'a>,
    a: Vec<N>,
    matrices: Vec<N>,
    /// That of the last term of `f`.
    scale: Scale<'a, N>,
    /// The bits of a sum and the denominator of the quotient, at least.
    wanted_bits: usize,
    wanted_denominator: Int,
    slots: Vec<N>,
    results: Vec<Algebraic>,
}

/// What brings a denominator to that of the sums.
struct Scale<'a, N> {
    denominator: Option<&'a Int>,
    negative: N,
    bits: usize,
}

/// Nothing if the degree is high, or the denominators have so little in common that clearing them swells.
pub fn new<'a>(
    field: &'a NumberField,
    &Operands { f, a, b, lead }: &Operands<'a, Algebraic>,
    room: &Room,
    control: &Control,
) -> Result<Option<Box<dyn SumsOf<Algebraic> + 'a>>> {
    let degree = field.degree();
    if degree > MULTIPLICATION_MATRIX_DEGREE || room.is_unbounded {
        return Ok(None);
    }
    let (Some(a_denominator), Some(b_denominator)) = (
        common_denominator(room.denominator.clone(), a, control)?,
        common_denominator(Int::ONE, b, control)?,
    ) else {
        return Ok(None);
    };
    // Each multiplication by the generator divides by the leading coefficient of its minimal polynomial.
    let (low, leading) = (&field.modulus()[..degree], &field.modulus()[degree]);
    let b_denominator = b_denominator * leading.pow(degree - 1);
    let mut rows = control.with_capacity(a.len() * degree)?;
    a.iter().try_for_each(|element| clear(element, &a_denominator, degree, &mut rows, control))?;
    let mut matrices = control.with_capacity(b.len() * degree * degree)?;
    for element in b {
        clear(element, &b_denominator, degree, &mut matrices, control)?;
        for _ in 1..degree {
            let last = matrices.len() - degree;
            let top = &matrices[last + degree - 1] / leading;
            for (k, coefficient) in low.iter().enumerate() {
                let multiple = price::product(&Integers, &top, coefficient, control)?;
                matrices.push(if k == 0 { -multiple } else { &matrices[last + k - 1] - multiple });
            }
        }
    }
    let growth = price::max_bits(&matrices, control)? + price::log2(b.len() * degree);
    let bits = room.a_bits.max(price::max_bits(&rows, control)?) + growth + 1;
    let inverse = lead.map_or(Ok(None), |lead| price::inverse(field, &field.neg(lead), control))?;
    let cleared =
        Cleared { field, f, inverse, denominator: &a_denominator * b_denominator, a_denominator, growth };
    for_bits!(bits, boxed(cleared, &rows, &matrices, control)).map(Some)
}

fn boxed<'a, N: Number>(
    cleared: Cleared<'a>,
    rows: &[Int],
    entries: &[Int],
    control: &Control,
) -> Result<Box<dyn SumsOf<Algebraic> + 'a>> {
    let (mut a, mut matrices) = (Vec::<N>::new(), Vec::new());
    number::extend(&mut a, rows, false, control)?;
    number::extend(&mut matrices, entries, false, control)?;
    let scale = Scale { denominator: None, negative: N::zero(), bits: 0 };
    let (wanted_denominator, slots, results) = (cleared.a_denominator.clone(), Vec::new(), Vec::new());
    Ok(Box::new(Coordinates {
        cleared,
        a,
        matrices,
        scale,
        wanted_bits: 0,
        wanted_denominator,
        slots,
        results,
    }))
}

/// The least common multiple of `multiple` and the denominators, unless it is far longer than any of them.
fn common_denominator(mut multiple: Int, elements: &[Algebraic], control: &Control) -> Result<Option<Int>> {
    let mut longest = integer::bits(&multiple);
    for element in elements {
        longest = longest.max(integer::bits(element.denominator()));
        multiple *= missing_factor(&multiple, element.denominator(), control)?;
        if integer::bits(&multiple) > 4 * longest + 256 {
            return Ok(None);
        }
    }
    Ok(Some(multiple))
}

/// The least factor that makes `n` a multiple of `divisor`.
fn missing_factor(n: &Int, divisor: &Int, control: &Control) -> Result<Int> {
    if price::quotient(&Integers, n, divisor, control)?.is_some() {
        return Ok(Int::ONE);
    }
    control.tick(20 * integer::product_cost(integer::bits(n), integer::bits(divisor)))?;
    Ok(divisor / integer::gcd(n, divisor))
}

/// Appends the `degree` numerators of `element` over `denominator`, a multiple of its own.
fn clear(
    element: &Algebraic,
    denominator: &Int,
    degree: usize,
    out: &mut Vec<Int>,
    control: &Control,
) -> Result<()> {
    let (scale, end) = (denominator / element.denominator(), out.len() + degree);
    for numerator in element.numerators() {
        out.push(price::product(&Integers, numerator, &scale, control)?);
    }
    out.resize(end, Int::ZERO);
    Ok(())
}

impl<N: Number> Coordinates<'_, N> {
    fn take(&mut self, slot: usize, control: &Control) -> Result<Algebraic> {
        let Cleared { field, denominator, .. } = &self.cleared;
        let cells = self.slots[slot * field.degree()..][..field.degree()].iter_mut();
        let numerators: Vec<_> = cells.map(|cell| std::mem::replace(cell, N::zero()).to_int()).collect();
        let bits = price::max_bits(&numerators, control)?;
        control.tick(field.cost() + 20 * integer::product_cost(bits, integer::bits(denominator)))?;
        Ok(field.element(numerators, denominator.clone()))
    }

    /// Records what it takes to hold `terms` of `f`.
    fn demand_room_for(&mut self, terms: Range<usize>, control: &Control) -> Result<()> {
        let (elements, denominator) = (&self.cleared.f[terms], &self.cleared.denominator);
        let Some(wanted) = common_denominator(denominator.clone(), elements, control)? else { return Ok(()) };
        self.wanted_denominator *= &wanted / denominator;
        for element in elements {
            let bits = price::max_bits(element.numerators(), control)? + integer::bits(&wanted);
            self.wanted_bits = self.wanted_bits.max(bits + 4 - integer::bits(element.denominator()));
        }
        Ok(())
    }
}

impl<N: Number> Sums for Coordinates<'_, N> {
    fn resize(&mut self, slots: usize, control: &Control) -> Result<()> {
        control.resize(&mut self.slots, slots * self.cleared.field.degree(), N::zero())
    }

    fn subtract(&mut self, slot: usize, term: usize, control: &Control) -> Result<bool> {
        let Cleared { field, f, ref denominator, .. } = self.cleared;
        let (element, mut fits) = (&f[term], true);
        control.tick(20 * field.degree())?;
        if Some(element.denominator()) != self.scale.denominator {
            match price::quotient(&Integers, denominator, element.denominator(), control)? {
                Some(scale) => {
                    self.scale = Scale {
                        denominator: Some(element.denominator()),
                        negative: N::new(&scale, true),
                        bits: integer::bits(&scale),
                    }
                }
                None => fits = false,
            }
        }
        for (cell, numerator) in self.slots[slot * field.degree()..].iter_mut().zip(element.numerators()) {
            // A product has these bits or one fewer, and the sums of known operands have a bit to spare.
            fits &= integer::bits(numerator) + self.scale.bits <= N::BITS;
            cell.add_product(&N::new(numerator, false), &self.scale.negative, control)?;
        }
        if !fits && self.cleared.inverse.is_some() {
            self.demand_room_for(term..f.len().min(term + FORESIGHT), control)?;
        }
        Ok(fits)
    }

    fn add(&mut self, products: &[Product], control: &Control) -> Result<()> {
        let degree = self.cleared.field.degree();
        control.tick(products.len() * degree * degree * size_of::<N>() / 8)?;
        for product in products {
            let slot = &mut self.slots[product.slot as usize * degree..][..degree];
            let matrix = &self.matrices[product.b as usize * degree * degree..];
            for (k, a) in self.a[product.a as usize * degree..][..degree].iter().enumerate() {
                for (cell, entry) in slot.iter_mut().zip(&matrix[k * degree..]) {
                    cell.add_product(a, entry, control)?;
                }
            }
        }
        Ok(())
    }

    fn first_nonzero(&mut self, slots: Range<usize>) -> Option<usize> {
        let degree = self.cleared.field.degree();
        let cell =
            self.slots[slots.start * degree..slots.end * degree].iter().position(|cell| !cell.is_zero())?;
        Some(slots.start + cell / degree)
    }

    fn divide(&mut self, slot: usize, control: &Control) -> Result<Step> {
        let value = self.take(slot, control)?;
        let Cleared { field, inverse: Some(ref inverse), ref a_denominator, growth, .. } = self.cleared
        else {
            return Ok(Step::Inexact);
        };
        let quotient = price::product(field, &value, inverse, control)?;
        let missing = missing_factor(a_denominator, quotient.denominator(), control)?;
        let mut row = Vec::new();
        clear(&quotient, &(a_denominator * &missing), field.degree(), &mut row, control)?;
        let needed = price::max_bits(&row, control)? + growth;
        if !missing.is_one() || needed > N::BITS {
            (self.wanted_bits, self.wanted_denominator) = (needed, a_denominator * missing);
            return Ok(Step::Overflow);
        }
        number::extend(&mut self.a, &row, false, control)?;
        let bits = quotient.bits();
        control.push(&mut self.results, quotient)?;
        Ok(Step::Term { bits })
    }

    fn reserve(&mut self, terms: usize, control: &Control) -> Result<()> {
        control.reserve(&mut self.results, terms)
    }

    fn keep(&mut self, slot: usize, control: &Control) -> Result<bool> {
        let value = self.take(slot, control)?;
        if self.cleared.field.is_zero(&value) {
            return Ok(false);
        }
        control.push(&mut self.results, value).map(|()| true)
    }
}

impl<N: Number> SumsOf<Algebraic> for Coordinates<'_, N> {
    fn results(&mut self, _: &Control) -> Result<Vec<Algebraic>> {
        Ok(std::mem::take(&mut self.results))
    }

    fn demand(&self, room: &Room) -> Room {
        let a_bits = room.a_bits.max(self.wanted_bits.saturating_sub(self.cleared.growth));
        Room { a_bits, denominator: self.wanted_denominator.clone(), ..room.clone() }
    }
}
