//! Roots of rational numbers as names of generators, and the relations among them.
//!
//! The root of a positive number is the positive one, and `sqrt(-n)` is `I·sqrt(n)`. By Kneser's theorem such numbers
//! have no relations but the evident ones: a power of one may be a rational multiple of a product of the others.

use super::{Fraction, Rationals};
use crate::control::Control;
use crate::domain::integer::{self, bits, product_cost};
use crate::domain::{Domain, Int};
use crate::error::Result;
use crate::limits;

#[derive(Clone, Debug)]
pub struct Radical {
    pub name: String,
    /// Negative only under a square root.
    radicand: Fraction,
    index: usize,
}

impl Radical {
    /// Reads `I`, `sqrt(2)`, `Sqrt[-3]`, `cbrt(1/2)` or `root(2,5)`. `√2` and `2^(1/5)` get one of those names.
    pub fn read(text: &str) -> Option<Self> {
        let text: String =
            Some(text).filter(|text| text.len() <= limits::NAME_BYTES)?.split_whitespace().collect();
        let within = |open, close| text.strip_prefix(open)?.strip_suffix(close);
        let named = (matches!(&*text, "I" | "i").then_some(("-1", "2")))
            .or_else(|| Some((within("sqrt(", ")").or_else(|| within("Sqrt[", "]"))?, "2")))
            .or_else(|| Some((within("cbrt(", ")")?, "3")))
            .or_else(|| within("root(", ")")?.split_once(','));
        let is_name = named.is_some();
        let (radicand, index) = (named.or_else(|| Some((text.strip_prefix('√')?, "2"))))
            .or_else(|| text.strip_suffix(')')?.split_once("^(1/"))?;
        let radicand = match radicand.strip_prefix('(').and_then(|text| text.strip_suffix(')')) {
            Some(inside) if !is_name => inside,
            _ if !is_name && radicand.contains(['-', '/']) => return None,
            _ => radicand,
        };
        let number = |digits: &str| {
            digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| digits.parse::<Int>().ok())?
        };
        let index = usize::try_from(number(index)?)
            .ok()
            .filter(|index| (2..=limits::EXTENSION_DEGREE).contains(index))?;
        let magnitude = radicand.strip_prefix('-').filter(|_| index == 2);
        let (above, below) =
            magnitude.unwrap_or(radicand).split_once('/').unwrap_or((magnitude.unwrap_or(radicand), "1"));
        let (above, below) = (number(above)?, number(below).filter(|below| !below.is_zero())?);
        let name = match index {
            _ if is_name => text.clone(),
            2 => format!("sqrt({radicand})"),
            3 => format!("cbrt({radicand})"),
            _ => format!("root({radicand},{index})"),
        };
        Some(Self {
            name,
            radicand: Fraction::new(if magnitude.is_some() { -above } else { above }, below),
            index,
        })
    }

    /// `Sqrt[2]` for `sqrt(2)`, and the other way round.
    pub fn other_spelling(name: &str) -> Option<String> {
        let within = |open, close| name.strip_prefix(open)?.strip_suffix(close);
        let other = within("sqrt(", ")").map(|radicand| format!("Sqrt[{radicand}]"));
        other.or_else(|| within("Sqrt[", "]").map(|radicand| format!("sqrt({radicand})")))
    }

    /// The text of its minimal polynomial over the field of `earlier`, each of which comes with its degree.
    pub fn relation(&self, earlier: &[(Self, usize)], control: &Control) -> Result<String> {
        let earlier: Vec<_> = earlier.iter().filter(|(_, degree)| *degree > 1).collect();
        let products: usize = earlier.iter().map(|(_, degree)| degree).product();
        for degree in (1..self.index).filter(|degree| self.index.is_multiple_of(*degree)) {
            for mut place in 0..products {
                let mut powers = Vec::new();
                for (radical, degree) in &earlier {
                    powers.extend((!place.is_multiple_of(*degree)).then_some((radical, place % degree)));
                    place /= degree;
                }
                if let Some(ratio) = self.ratio(degree, &powers, control)? {
                    let product: String =
                        powers.iter().map(|(radical, k)| format!("*{}^{k}", radical.name)).collect();
                    return Ok(format!("{}^{degree} - ({ratio}){product}", self.name));
                }
            }
        }
        Ok(format!("{}^{} - ({})", self.name, self.index, self.radicand))
    }

    /// `self^degree` over the product of `powers`, if that is rational.
    fn ratio(&self, degree: usize, powers: &[(&Self, usize)], control: &Control) -> Result<Option<Fraction>> {
        let turns =
            |radical: &Self, k: usize| k * usize::from(integer::is_negative(&radical.radicand.numerator));
        let turns =
            turns(self, degree) + 3 * powers.iter().map(|&(radical, k)| turns(radical, k)).sum::<usize>();
        if turns % 2 == 1 {
            return Ok(None);
        }
        let common = powers.iter().fold(self.index as u128, |common, (radical, _)| {
            let index = radical.index as u128;
            common * (index / u128::from(integer::word_gcd((common % index) as u64, index as u64)))
        });
        let raised = |radical: &Self, k: usize| -> Result<Fraction> {
            let exponent = common / radical.index as u128 * k as u128;
            let size = exponent.saturating_mul(radical.radicand.bits() as u128);
            limits::check("the bits of a power of a radicand", size, limits::PRIME_BITS as u128)?;
            let Fraction { numerator, denominator } = &radical.radicand;
            let [numerator, denominator] =
                [numerator, denominator].map(|n| integer::abs(n).pow(exponent as usize));
            Ok(Fraction { numerator, denominator })
        };
        let mut power = raised(self, degree)?;
        for &(radical, k) in powers {
            control.tick(1000 + 100 * product_cost(power.bits(), power.bits()))?;
            power = Rationals.divide(&power, &raised(radical, k)?).expect("a root of 0 has degree 1");
        }
        let root =
            |n: &Int| if bits(n) <= 1 { Some(n.clone()) } else { integer::exact_root(n, common as usize) };
        let sign = if turns % 4 == 2 { -1 } else { 1 };
        Ok(root(&power.numerator)
            .zip(root(&power.denominator))
            .map(|(above, below)| Fraction::new(above * sign, below)))
    }
}
