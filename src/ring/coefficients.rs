//! The domains that a ring may have, each checked to be what it claims.

use std::sync::Arc;

use super::spelling::spell_element;
use super::vectors::{Matrix, Vector};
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
    /// `ZZ`, `QQ` or `GF(p)`.
    ground: String,
    pub generators: Vec<Generator>,
    /// The ring keeps them as its last variables.
    pub parameters: Vec<String>,
    /// None if `coefficients` has the caller's basis.
    pub(super) bases: Option<Arc<Bases>>,
}

/// The change of basis of a tower.
#[derive(Debug)]
pub(super) struct Bases {
    /// The powers of the primitive element in the caller's basis.
    pub outward: Matrix,
    pub inward: Matrix,
}

/// A root of an irreducible polynomial over the field of the generators before it.
#[derive(Clone, Debug)]
pub struct Generator {
    pub name: String,
    pub degree: usize,
    /// That polynomial, spelled: monic in a finite field, and primitive in characteristic 0.
    pub relation: String,
    /// Its coordinates in the caller's basis.
    pub value: Vector,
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
        let modulus = dense::tower::default_modulus(&self.characteristic(), degree, control)?;
        Ok(Self { coefficients: self.quotient(&modulus), ..self.with_generator("a", &modulus, control)? })
    }

    /// Whether `modulus` is irreducible, where `self` is `QQ` or a prime field. It has its constant first.
    pub fn is_irreducible(&self, modulus: &[Int], control: &Control) -> Result<bool> {
        let modulus = self.normalized(modulus, control)?;
        match &self.coefficients {
            _ if modulus.len() == 2 => Ok(true),
            AnyDomain::Word(field) => is_irreducible(field, &modulus, control),
            AnyDomain::Wide(field) => is_irreducible(field, &modulus, control),
            _ => dense::integer::is_irreducible(&modulus, control),
        }
    }

    /// The field of rational functions in these names.
    pub fn with_parameters(self, parameters: Vec<String>) -> Result<Self> {
        Self { parameters, ..self }.respelled()
    }

    /// The spelling without the parameters.
    pub fn constants(&self) -> &str {
        let end = self.spelling.rfind(&format!("({})", self.parameters.join(",")));
        &self.spelling[..end.filter(|_| !self.parameters.is_empty()).unwrap_or(self.spelling.len())]
    }

    /// The degree of the field of the first generators, as far as `other` has the same ones.
    pub fn shared_degree(&self, other: &Self) -> usize {
        let pairs = self.generators.iter().zip(&other.generators);
        let shared = pairs.take_while(|(a, b)| {
            self.ground == other.ground && (&a.name, &a.relation) == (&b.name, &b.relation)
        });
        shared.map(|(generator, _)| generator.degree).product()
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
        self.generators.iter().map(|generator| generator.degree).product()
    }

    fn plain(coefficients: AnyDomain, ground: String) -> Self {
        let (generators, parameters) = Default::default();
        Self { coefficients, spelling: ground.clone(), ground, generators, parameters, bases: None }
    }

    /// The multiple of `modulus` that is monic over the prime field, or primitive over `QQ` with a positive leading
    /// coefficient.
    pub(super) fn normalized(&self, modulus: &[Int], control: &Control) -> Result<Vec<Int>> {
        let monic =
            Vector { numerators: control.copy(modulus)?, denominator: modulus[modulus.len() - 1].clone() };
        Ok(monic.reduced(&self.characteristic(), control)?.numerators)
    }

    /// The arithmetic of the prime field modulo a normalized, irreducible polynomial.
    pub(super) fn quotient(&self, modulus: &[Int]) -> AnyDomain {
        match self.characteristic() {
            p if p.is_zero() => AnyDomain::Number(NumberField::new(modulus)),
            p => AnyDomain::Wide(Wide::extension(&p, modulus)),
        }
    }

    /// The names and the spelling with one more generator, and the arithmetic as it is. `relation` has the coordinates of
    /// the coefficients of its normalized modulus, constant first.
    pub(super) fn with_generator(&self, name: &str, relation: &[Int], control: &Control) -> Result<Self> {
        let (below, mut scalars) = (self.degree(), self.clone());
        let degree = relation.len() / below - 1;
        let value = match degree {
            1 => Vector { numerators: relation[..below].to_vec(), denominator: -&relation[below] }
                .reduced(&self.characteristic(), control)?,
            _ => Vector::unit(below),
        };
        scalars.generators.push(Generator { name: name.into(), degree, relation: String::new(), value });
        let mut text = String::new();
        spell_element(&mut text, relation, &Int::ONE, &scalars.generators);
        scalars.generators[self.generators.len()].relation = text;
        scalars.respelled()
    }

    fn respelled(mut self) -> Result<Self> {
        limits::check("the number of generators", self.generators.len() as u128, limits::GENERATORS as u128)?;
        self.spelling.clone_from(&self.ground);
        if !self.generators.is_empty() {
            let (names, relations): (Vec<_>, Vec<_>) =
                self.generators.iter().map(|generator| (&*generator.name, &*generator.relation)).unzip();
            self.spelling += &format!("[{}]/({})", names.join(","), relations.join(","));
        }
        if !self.parameters.is_empty() {
            self.spelling += &format!("({})", self.parameters.join(","));
        }
        Ok(self)
    }
}

pub(super) fn check_degree(degree: usize) -> Result<()> {
    limits::check("the degree of an extension", degree as u128, limits::EXTENSION_DEGREE as u128)
}

fn is_irreducible<F: FiniteField>(field: &F, modulus: &[Int], control: &Control) -> Result<bool> {
    dense::is_irreducible(field, &modulus.iter().map(|c| field.integer(c)).collect::<Vec<_>>(), control)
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
pub fn abridge(mut text: String) -> String {
    if let Some((end, _)) = text.char_indices().nth(200) {
        text.replace_range(end.., "...");
    }
    text
}
