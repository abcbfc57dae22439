//! Builds a domain from the names of its generators and the texts of their relations, and checks each step.

use super::parser::parse_within;
use crate::control::Control;
use crate::engine::{self, FactorMethod};
use crate::error::{Error, ErrorKind, Result};
use crate::limits;
use crate::ring::{Names, Poly, Radical, Ring, Scalars, abridge, with_domain};

/// Bits in a number within the text of a domain.
const DOMAIN_BITS: usize = 4 * limits::PRIME_BITS;

pub struct Tower {
    /// The field so far, without its parameters.
    scalars: Scalars,
    /// The generators that came without a relation, each with its degree.
    radicals: Vec<(Radical, usize)>,
    pub parameters: Vec<String>,
}

impl Tower {
    pub fn new(scalars: Scalars) -> Self {
        Self { scalars, radicals: Vec::new(), parameters: Vec::new() }
    }

    pub fn spelling(&self) -> &str {
        &self.scalars.spelling
    }

    /// Adjoins generators. If there are fewer relations than names, the radicals among the names have none. Relations
    /// may come in any order in which each brings in one generator.
    pub fn extend(&mut self, names: &[&str], mut relations: Vec<&str>, control: &Control) -> Result<()> {
        limits::check("the number of generators", names.len() as u128, limits::GENERATORS as u128)?;
        let mut pending = Vec::new();
        for &name in names {
            match Radical::read(name).filter(|_| relations.len() < names.len()) {
                Some(radical) => self.adjoin_radical(radical, control)?,
                None => pending.push(name.to_owned()),
            }
        }
        if pending.len() != relations.len() {
            let (names, count) = (abridge(pending.join(", ")), relations.len());
            return Err(Error::invalid(format!(
                "each of the generators [{names}] needs one modulus, and there are {count}"
            )));
        }
        while !pending.is_empty() {
            let (relation, generator, modulus) = self.next_step(&pending, &relations, control)?;
            relations.remove(relation);
            self.adjoin(&pending.remove(generator), &modulus, control)?;
        }
        Ok(())
    }

    pub fn finish(self) -> Result<Scalars> {
        Names::new(&self.parameters, self.parameters.len(), &self.scalars.generators)?;
        self.scalars.with_parameters(self.parameters)
    }

    /// The indices of the first relation in which just one pending generator occurs and of that generator, and the
    /// relation as a polynomial.
    fn next_step(
        &self,
        pending: &[String],
        relations: &[&str],
        control: &Control,
    ) -> Result<(usize, usize, Poly)> {
        let names = [pending, &self.parameters].concat();
        let ring = Ring::from_scalars(self.scalars.clone(), names, false)?;
        for (index, relation) in relations.iter().enumerate() {
            let modulus = read(&ring, relation, "the modulus", control)?;
            let (_, degrees) = modulus.monomials().bounds(control)?;
            match (0..ring.nvars()).filter(|&name| degrees[name] > 0).collect::<Vec<_>>()[..] {
                [.., last] if last >= pending.len() => {
                    let message = format!("the parameter {} may not occur in a modulus", ring.names()[last]);
                    return Err(Error::new(ErrorKind::Unsupported, message));
                }
                [generator] => return Ok((index, generator, modulus)),
                _ => {}
            }
        }
        Err(Error::invalid(match pending {
            [name] => format!("the modulus must have degree 1 or more in {name}"),
            _ => format!(
                "this is no tower: no modulus has just one of the generators {}",
                abridge(pending.join(", "))
            ),
        }))
    }

    fn adjoin_radical(&mut self, radical: Radical, control: &Control) -> Result<()> {
        let is_same = |name: &String| {
            *name == radical.name || Radical::other_spelling(name).as_ref() == Some(&radical.name)
        };
        if self.scalars.generators.iter().any(|generator| is_same(&generator.name)) {
            return Ok(());
        }
        let ring = Ring::from_scalars(self.scalars.clone(), vec![radical.name.clone()], false)?;
        let modulus = read(&ring, &radical.relation(&self.radicals, control)?, "a radical", control)?;
        self.adjoin(&radical.name, &modulus, control)?;
        self.radicals.push((radical, self.scalars.generators.last().map_or(1, |generator| generator.degree)));
        Ok(())
    }

    fn adjoin(&mut self, name: &str, modulus: &Poly, control: &Control) -> Result<()> {
        let degree = modulus.monomials().exponents(0).into_iter().max().unwrap_or(0) as usize;
        self.scalars.check_step(degree)?;
        let is_irreducible = match self.scalars.generators.is_empty() {
            true => self.scalars.is_irreducible(&modulus.prime_coefficients(control)?, control)?,
            false => with_domain!(modulus.ring(), |domain| {
                let found = engine::factor(domain, modulus.terms(domain), FactorMethod::Auto, control)?;
                matches!(&found.factors[..], [only] if only.multiplicity == 1)
            }),
        };
        if !is_irreducible {
            let modulus = abridge(self.scalars.spelled(name, modulus, control)?);
            let (field, step) = (abridge(self.spelling().into()), format!("the modulus {modulus}"));
            let step = if self.scalars.generators.is_empty() { step } else { format!("{step} of {name}") };
            return Err(Error::invalid(format!("{step} is reducible over {field}")));
        }
        self.scalars = self.scalars.adjoin(name, modulus, control)?;
        Ok(())
    }
}

/// Parses a part of the domain. Its faults are those of an argument, and have no place in a polynomial's text.
pub(super) fn read(ring: &Ring, text: &str, what: &str, control: &Control) -> Result<Poly> {
    parse_within(ring, text.as_bytes(), DOMAIN_BITS, control).map_err(|error| match error.kind() {
        ErrorKind::Parse => Error::invalid(format!("in {what}, {error}")),
        ErrorKind::TooLarge => Error::too_large(format!("in {what}, {error}")),
        _ => error,
    })
}
