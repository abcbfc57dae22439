//! The domains that a ring may have, each checked to be what it claims.

use super::spelling::spell_element;
use crate::control::Control;
use crate::dense;
use crate::domain::{FiniteField, Int, NumberField, Wide, Zp, integer, primes};
use crate::error::{Error, Result};
use crate::limits;

/// The arithmetic of a ring's coefficients.
#[derive(Clone, Debug)]
pub enum AnyDomain {
    Integers,
    /// Integer terms over one denominator.
    Rationals,
    /// A prime field whose order fits a word.
    Word(Zp),
    /// Every other finite field.
    Wide(Wide),
    Number(NumberField),
}

/// A domain as the caller knows it: its arithmetic and its names.
#[derive(Clone, Debug)]
pub struct Scalars {
    pub coefficients: AnyDomain,
    /// Equal for equal domains.
    pub spelling: String,
    /// The name of the root of `modulus`, in an extension.
    pub generator: Option<String>,
    /// Constant first: monic over a prime field, primitive over `QQ`. Empty unless this is an extension.
    pub modulus: Vec<Int>,
}

impl Scalars {
    pub fn integers() -> Self {
        Self::plain(AnyDomain::Integers, "ZZ".into())
    }

    pub fn rationals() -> Self {
        Self::plain(AnyDomain::Rationals, "QQ".into())
    }

    /// `GF(p)`. Fails unless `p` is prime.
    pub fn prime_field(p: &Int, control: &Control) -> Result<Self> {
        limits::check("the bits of a characteristic", integer::bits(p) as u128, limits::PRIME_BITS as u128)?;
        let coefficients = match u64::try_from(p) {
            Ok(word) if primes::is_prime(word) => AnyDomain::Word(Zp::new(word)),
            Err(_) if !integer::is_negative(p) && primes::is_prime_big(p, control)? => {
                AnyDomain::Wide(Wide::prime(p))
            }
            _ => return Err(not_prime(p)),
        };
        Ok(Self::plain(coefficients, format!("GF({p})")))
    }

    /// `GF(p^degree)` with the default modulus and the generator `a`, where `self` is `GF(p)`.
    pub fn default_extension(self, degree: usize, control: &Control) -> Result<Self> {
        if degree == 1 {
            return Ok(self);
        }
        check_degree(degree)?;
        let p = self.characteristic();
        let modulus = dense::tower::default_modulus(&p, degree, control)?;
        Ok(self.extended(AnyDomain::Wide(Wide::extension(&p, &modulus)), "a", modulus))
    }

    /// `self[generator]/(modulus)`, where `self` is `QQ` or a prime field and `modulus` has its constant first and
    /// no zero last. Fails unless the modulus is irreducible.
    pub fn extension(self, generator: &str, modulus: &[Int], control: &Control) -> Result<Self> {
        if modulus.len() < 2 {
            return Err(Error::invalid(format!("the modulus must have degree 1 or more in {generator}")));
        }
        check_degree(modulus.len() - 1)?;
        let (modulus, irreducible) = match &self.coefficients {
            AnyDomain::Word(field) => monic(field, modulus, control)?,
            AnyDomain::Wide(field) => monic(field, modulus, control)?,
            _ => primitive(modulus, control)?,
        };
        if !irreducible {
            let modulus = abridge(spelled(&modulus, generator));
            return Err(Error::invalid(format!("the modulus {modulus} is reducible over {}", self.spelling)));
        }
        let coefficients = match self.characteristic() {
            p if p.is_zero() => AnyDomain::Number(NumberField::new(&modulus)),
            p => AnyDomain::Wide(Wide::extension(&p, &modulus)),
        };
        Ok(self.extended(coefficients, generator, modulus))
    }

    /// The characteristic: 0 or a prime.
    pub fn characteristic(&self) -> Int {
        match &self.coefficients {
            AnyDomain::Word(field) => field.characteristic(),
            AnyDomain::Wide(field) => field.characteristic(),
            _ => Int::ZERO,
        }
    }

    /// The degree over `ZZ`, `QQ` or the prime field.
    pub fn degree(&self) -> usize {
        self.modulus.len().max(2) - 1
    }

    fn plain(coefficients: AnyDomain, spelling: String) -> Self {
        Self { coefficients, spelling, generator: None, modulus: Vec::new() }
    }

    fn extended(self, coefficients: AnyDomain, generator: &str, modulus: Vec<Int>) -> Self {
        let spelling = format!("{}[{generator}]/({})", self.spelling, spelled(&modulus, generator));
        Self { coefficients, spelling, generator: Some(generator.into()), modulus }
    }
}

fn check_degree(degree: usize) -> Result<()> {
    limits::check("the degree of an extension", degree as u128, limits::EXTENSION_DEGREE as u128)
}

/// The monic multiple of `modulus` over a prime field, and whether it is irreducible.
fn monic<F: FiniteField>(field: &F, modulus: &[Int], control: &Control) -> Result<(Vec<Int>, bool)> {
    let mut residues: Vec<F::Elem> = modulus.iter().map(|c| field.integer(c)).collect();
    let inverse = field.inv(&residues[residues.len() - 1]);
    field.scale(&mut residues, &inverse);
    let irreducible = residues.len() == 2 || dense::is_irreducible(field, &residues, control)?;
    Ok((residues.iter().map(|c| field.coordinates(c).swap_remove(0)).collect(), irreducible))
}

/// The primitive part of `modulus`, with a positive leading coefficient, and whether it is irreducible.
fn primitive(modulus: &[Int], control: &Control) -> Result<(Vec<Int>, bool)> {
    let content = integer::content(&[modulus], control)?;
    let content = if modulus.last().is_some_and(integer::is_negative) { -content } else { content };
    let modulus: Vec<Int> = modulus.iter().map(|c| c / &content).collect();
    let irreducible = modulus.len() == 2 || dense::integer::is_irreducible(&modulus, control)?;
    Ok((modulus, irreducible))
}

fn spelled(modulus: &[Int], generator: &str) -> String {
    let mut text = String::new();
    spell_element(&mut text, modulus, &Int::ONE, generator);
    text
}

fn not_prime(n: &Int) -> Error {
    let power = (2..=64).rev().find_map(|k| {
        let root = u64::try_from(n).ok().and_then(|_| integer::exact_root(n, k))?;
        primes::is_prime(u64::try_from(&root).ok()?).then_some((root, k))
    });
    let hint = power.map(|(p, k)| format!("; the field of that order is GF({p}^{k})")).unwrap_or_default();
    let what = if *n > Int::ONE { "composite, not prime" } else { "not prime" };
    Error::invalid(format!("the modulus {} is {what}{hint}", abridge(n.to_string())))
}

/// Keeps a message short.
fn abridge(mut text: String) -> String {
    if let Some((end, _)) = text.char_indices().nth(200) {
        text.replace_range(end.., "...");
    }
    text
}
