//! A finite field inside a larger one.

use std::collections::HashMap;
use std::sync::Arc;

use super::linear::Span;
use crate::control::Control;
use crate::dense::roots;
use crate::domain::{FiniteField, Int, QuickHash};
use crate::error::{Error, ErrorKind, Result};
use crate::thresholds::EMBEDDING_TABLE;

/// `K` as a subfield of `W`. Cheap to clone.
#[derive(Clone)]
pub struct Embedding<K: FiniteField, W: FiniteField> {
    base: K,
    field: W,
    map: Arc<Map<K, W>>,
}

enum Map<K: FiniteField, W: FiniteField> {
    /// `K` is a prime field.
    Constants,
    /// Both fields have one modulus, so elements keep their coordinates.
    Same,
    Tables(HashMap<K::Elem, W::Elem, QuickHash>, HashMap<W::Elem, K::Elem, QuickHash>),
    Linear(Span<W>),
}

/// Rough bytes that an embedding of `base` holds, in a field of this degree over the prime field.
pub fn bytes<K: FiniteField>(base: &K, degree: usize) -> usize {
    let tabulated = if base.small_order() <= EMBEDDING_TABLE { base.small_order() as usize } else { 0 };
    (4 * tabulated + base.degree() * degree) * 64
}

impl<K: FiniteField, W: FiniteField> Embedding<K, W> {
    /// `modulus` is that of `base`, and `field` has a multiple of its degree.
    pub(super) fn new(base: &K, modulus: &[Int], field: W, control: &Control) -> Result<Self> {
        let map = if base.degree() == 1 {
            Map::Constants
        } else if field.degree() == base.degree() && field.minimal_polynomial() == modulus {
            Map::Same
        } else {
            let span = Span::new(&field, powers_of_a_root(&field, modulus, control)?, control)?;
            if base.small_order() <= EMBEDDING_TABLE {
                tabulate(base, &field, &span, control)?
            } else {
                Map::Linear(span)
            }
        };
        Ok(Self { base: base.clone(), field, map: Arc::new(map) })
    }

    /// `base` is the prime field.
    pub(super) fn of_constants(base: K, field: W) -> Self {
        Self { base, field, map: Arc::new(Map::Constants) }
    }

    pub fn subfield(&self) -> &K {
        &self.base
    }

    pub fn field(&self) -> &W {
        &self.field
    }

    /// The degree of `W` over `K`.
    pub fn degree(&self) -> usize {
        self.field.degree() / self.base.degree()
    }

    /// `x^|K|`, the automorphism that fixes exactly `K`.
    pub fn conjugate(&self, x: &W::Elem) -> W::Elem {
        match self.base.small_order() {
            _ if self.degree() == 1 => x.clone(),
            u64::MAX => self.field.pow_big(x, &self.base.order()),
            order => self.field.pow(x, order),
        }
    }

    /// The images in `W`.
    pub fn up(&self, elements: &[K::Elem], control: &Control) -> Result<Vec<W::Elem>> {
        let mut images = control.with_capacity(elements.len())?;
        for a in elements {
            control.tick(self.cost())?;
            images.push(self.image(a));
        }
        Ok(images)
    }

    /// The preimages in `K`, unless one of the elements has none.
    pub fn down(&self, elements: &[W::Elem], control: &Control) -> Result<Option<Vec<K::Elem>>> {
        let mut preimages = control.with_capacity(elements.len())?;
        for x in elements {
            control.tick(self.cost())?;
            let Some(a) = self.preimage(x) else { return Ok(None) };
            preimages.push(a);
        }
        Ok(Some(preimages))
    }

    #[inline]
    fn cost(&self) -> usize {
        match &*self.map {
            Map::Linear(span) => span.cost(&self.field),
            _ => 10 * self.field.cost(),
        }
    }

    #[inline]
    fn image(&self, a: &K::Elem) -> W::Elem {
        // A residue needs no detour through a vector of coordinates.
        if let Map::Constants = *self.map
            && let Some(residue) = self.base.residue(a)
        {
            return self.field.with_residue(residue);
        }
        match &*self.map {
            Map::Constants | Map::Same => self.field.with_coordinates(&self.base.coordinates(a)),
            Map::Tables(up, _) => up[a].clone(),
            Map::Linear(span) => span.element(&self.field, &self.base.coordinates(a)),
        }
    }

    #[inline]
    fn preimage(&self, x: &W::Elem) -> Option<K::Elem> {
        match &*self.map {
            Map::Constants if self.base.small_order() < u64::MAX => {
                self.field.residue(x).map(|residue| self.base.with_residue(residue))
            }
            Map::Constants | Map::Same => {
                let coordinates = self.field.coordinates(x);
                let (own, others) = coordinates.split_at(self.base.degree());
                others.iter().all(Int::is_zero).then(|| self.base.with_coordinates(own))
            }
            Map::Tables(_, down) => down.get(x).cloned(),
            Map::Linear(span) => Some(self.base.with_coordinates(&span.coordinates(&self.field, x)?)),
        }
    }
}

/// `1, r, …, r^(k − 1)` for a root `r` of `modulus`, which has degree `k` and splits in `field`.
fn powers_of_a_root<W: FiniteField>(field: &W, modulus: &[Int], control: &Control) -> Result<Vec<W::Elem>> {
    let image: Vec<_> = modulus.iter().map(|c| field.integer(c)).collect();
    let root = roots(field, &image, control)?.and_then(|mut roots| roots.pop());
    let root = root
        .ok_or_else(|| Error::new(ErrorKind::Internal, "a field's modulus does not split in an extension"))?;
    let mut powers = vec![field.one()];
    for i in 0..modulus.len() - 2 {
        control.tick(field.cost())?;
        powers.push(field.mul(&powers[i], &root));
    }
    Ok(powers)
}

fn tabulate<K: FiniteField, W: FiniteField>(
    base: &K,
    field: &W,
    span: &Span<W>,
    control: &Control,
) -> Result<Map<K, W>> {
    control.ask(bytes(base, field.degree()))?;
    let mut pairs = vec![(base.zero(), field.zero())];
    for i in 0..base.degree() {
        let mut unit = vec![Int::ZERO; i];
        unit.push(Int::ONE);
        let (a, x) = (base.with_coordinates(&unit), span.element(field, &unit));
        for j in 0..pairs.len() * (base.small_characteristic() as usize - 1) {
            control.tick(50 + field.cost())?;
            pairs.push((base.add(&pairs[j].0, &a), field.add(&pairs[j].1, &x)));
        }
    }
    Ok(Map::Tables(pairs.iter().cloned().collect(), pairs.into_iter().map(|(a, x)| (x, a)).collect()))
}
