//! The polynomials whose powers make up a fraction.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use smallvec::SmallVec;

use super::images::{Divisor, Images};
use super::{Powers, Terms};
use crate::control::Control;
use crate::domain::QuickHash;
use crate::error::Result;
use crate::ring::{AnyDomain, Poly, Ring, Stored, with_domain};
use crate::sparse::Sparse;
use crate::thresholds::IMAGE_SLACK;

/// A polynomial of two terms or more that no variable divides: primitive with a positive leading coefficient over `ZZ`
/// and `QQ`, and otherwise monic. Products and exact quotients of bases are bases.
#[derive(Clone)]
pub struct Base(Arc<Facts>);

/// Few bases have any, so each keeps only a thin pointer.
struct Pieces(Powers);

struct Facts {
    /// Equal for equal bases, and made from a few terms.
    hash: u64,
    /// Bit `v % 64` is set if variable `v` occurs.
    variables: u64,
    /// Set once it is proved.
    is_irreducible: AtomicBool,
    /// The gcds that it has taken part in.
    gcds: AtomicU32,
    /// Its factors, once they have been looked for in order to spare further gcds; none if it is to stay whole.
    pieces: OnceLock<Box<Pieces>>,
    ring: Ring,
    terms: Terms,
    degrees: SmallVec<[u32; 4]>,
    images: OnceLock<Images>,
    divisor: OnceLock<Option<Box<Divisor>>>,
}

impl Base {
    /// From terms that are those of a base or of 1.
    pub fn new(ring: &Ring, mut terms: Terms, control: &Control) -> Result<Option<Self>> {
        let len = terms.len();
        if len == 1 {
            return Ok(None);
        }
        terms.shrink();
        let monomials = terms.monomials();
        let degrees = SmallVec::<[u32; 4]>::from_slice(&monomials.bounds(control)?.1);
        control.tick(100 + 4 * degrees.len())?;
        let occurring = degrees.iter().enumerate().filter(|&(_, &degree)| degree > 0);
        let variables = occurring.fold(0, |bits, (variable, _)| bits | 1 << (variable % 64));
        let (hasher, samples) = (QuickHash::default(), [0, len / 2, len - 1]);
        let coefficients = match (&terms, ring.coefficients()) {
            (Terms::General(f), AnyDomain::Word(_) | AnyDomain::Wide(_) | AnyDomain::Number(_)) => {
                with_domain!(ring, |domain| hasher
                    .hash_one(samples.map(|term| &f.terms(domain).coefficients[term])))
            }
            _ => hasher.hash_one(samples.map(|term| terms.integer(term))),
        };
        let hash = hasher.hash_one((len, &degrees[..], coefficients));
        // If a variable occurs in one term only, and there to the first power, a factor without it divides that term.
        let is_lone = |variable| {
            let occurs = |monomial: &&[u64]| monomials.layout.exponent(monomial, variable) > 0;
            degrees[variable] == 1 && monomials.iter().filter(occurs).nth(1).is_none()
        };
        let is_irreducible = (len <= 16 && (0..degrees.len()).any(is_lone)).into();
        let (ring, (gcds, pieces, images, divisor)) = (ring.clone(), Default::default());
        Ok(Some(Self(Arc::new(Facts {
            hash,
            variables,
            is_irreducible,
            gcds,
            pieces,
            ring,
            terms,
            degrees,
            images,
            divisor,
        }))))
    }

    /// The same as a product.
    pub fn alone(ring: &Ring, terms: Terms, control: &Control) -> Result<Powers> {
        Ok(Self::new(ring, terms, control)?.map_or_else(Vec::new, |base| vec![(base, 1)]))
    }

    /// The same from a result of the engine.
    pub fn from_sparse<D: Stored>(
        ring: &Ring,
        domain: &D,
        terms: Sparse<D::Elem>,
        control: &Control,
    ) -> Result<Option<Self>> {
        Self::new(ring, Terms::new(Poly::new(ring, domain, terms, control)?, control)?, control)
    }

    pub fn ring(&self) -> &Ring {
        &self.0.ring
    }

    pub fn terms(&self) -> &Terms {
        &self.0.terms
    }

    /// It takes a copy as a rule.
    pub fn poly(&self, control: &Control) -> Result<Poly> {
        self.terms().poly(self.ring(), control)
    }

    pub fn degrees(&self) -> &[u32] {
        &self.0.degrees
    }

    /// Bit `v % 64` is set if variable `v` occurs.
    pub fn variables(&self) -> u64 {
        self.0.variables
    }

    /// Whether it is known to be irreducible.
    pub fn is_irreducible(&self) -> bool {
        self.0.is_irreducible.load(Relaxed)
    }

    pub fn note_irreducible(&self) {
        self.0.is_irreducible.store(true, Relaxed);
    }

    /// Equal for equal bases.
    pub fn digest(&self) -> u64 {
        self.0.hash
    }

    pub fn is_univariate(&self) -> bool {
        self.variables().is_power_of_two() && self.degrees().iter().filter(|&&degree| degree > 0).count() == 1
    }

    /// The greatest degree in one variable.
    pub fn degree(&self) -> u32 {
        self.degrees().iter().copied().max().unwrap_or(0)
    }

    /// About what it takes to keep it, with its images.
    pub fn bytes(&self) -> usize {
        let degrees = self.degrees().iter().map(|&degree| degree as usize).sum::<usize>();
        let images = 20 * self.degrees().len() + 8 * degrees.min(IMAGE_SLACK + 2 * self.terms().len());
        size_of::<Facts>() + 160 + images + self.terms().bytes()
    }

    pub fn gcds(&self) -> u32 {
        self.0.gcds.load(Relaxed)
    }

    pub fn note_gcd(&self) {
        self.0.gcds.store(self.gcds().saturating_add(1), Relaxed);
    }

    /// Its factors, which `split` is asked for only once; none if that leaves it whole.
    pub fn pieces(&self, split: impl FnOnce() -> Result<Powers>) -> Result<&[(Self, u32)]> {
        if let Some(pieces) = self.0.pieces.get() {
            return Ok(&pieces.0);
        }
        let mut pieces = split()?;
        // A base that held itself would never be freed.
        if let Some((same, _)) = pieces.pop_if(|(piece, _)| piece == self) {
            self.0.is_irreducible.fetch_or(same.is_irreducible(), Relaxed);
        }
        Ok(&self.0.pieces.get_or_init(|| Box::new(Pieces(pieces))).0)
    }

    /// None over a domain that has no images.
    pub fn images(&self, control: &Control) -> Result<Option<&Images>> {
        if self.0.images.get().is_none()
            && let Some(images) = Images::of(self.ring(), self.terms(), self.degrees(), control)?
        {
            return Ok(Some(self.0.images.get_or_init(|| images)));
        }
        Ok(self.0.images.get())
    }

    /// Forgets the images of a base that nobody shares, if they take much room beside its terms. They are then cheap.
    pub fn lighten(&mut self) {
        if let Some(facts) = Arc::get_mut(&mut self.0)
            && facts.images.get().is_some_and(|images| 16 * images.bytes() > facts.terms.bytes())
        {
            facts.images.take();
        }
    }

    /// A number from 0 to `most` such that no higher power of `self`, up to `most`, divides `other`. None if neither
    /// degrees nor images say anything, when an exact division might take far longer than a gcd.
    pub fn multiplicity_bound(&self, other: &Self, most: u32, control: &Control) -> Result<Option<u32>> {
        control.tick(5 + self.degrees().len())?;
        if self.variables() & !other.variables() != 0
            || self.degrees().iter().zip(other.degrees()).any(|(own, other)| own > other)
        {
            return Ok(Some(0));
        }
        let divisor = match self.0.divisor.get() {
            Some(divisor) => divisor,
            None => {
                let divisor = self.images(control)?.and_then(Images::divisor).map(Box::new);
                self.0.divisor.get_or_init(|| divisor)
            }
        };
        let (Some(divisor), Some(images)) = (divisor, other.images(control)?) else { return Ok(None) };
        images.multiplicity(divisor, most, control).map(Some)
    }
}

impl PartialEq for Base {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.0.hash == other.0.hash
                && self.ring() == other.ring()
                && self.terms().equals(other.terms())
    }
}

impl Eq for Base {}

impl Hash for Base {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}
