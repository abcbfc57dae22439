//! Any arrays as terms. What is accepted must equal the sum of the terms, written as text, and come out again.

#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use sparsefactor::{Coefficients, Context, ErrorKind, Poly, Ring};
use sparsefactor_fuzz::{check_reads_back, limited_context, rings, unless_stopped};

const NAMES: [&str; 19] =
    ["x", "y", "z", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l", "m", "n", "o", "p", "q"];

static RINGS: LazyLock<Vec<Ring>> =
    LazyLock::new(|| rings(&[0, 1, 2, 3, 9, 19].map(|nvars| &NAMES[..nvars])));

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Ok(terms) = Terms::new(&mut Unstructured::new(data)) {
        terms.check(&mut limited_context());
    }
});

enum Form {
    Signed,
    Unsigned,
    Limbs,
}

struct Terms {
    ring: &'static Ring,
    form: Form,
    exponents: Vec<i64>,
    /// The integers, or their sizes.
    words: Vec<i64>,
    limbs: Vec<u64>,
}

/// Most often small, so that terms meet; else near a power of two, or anything.
fn word(data: &mut Unstructured) -> Result<i64> {
    Ok(match data.arbitrary::<u8>()? {
        byte @ 0..200 => i64::from(byte % 8),
        byte @ 200..224 => 199 - i64::from(byte),
        byte @ 224..240 => (1i64 << (data.arbitrary::<u8>()? % 64)).wrapping_add(i64::from(byte % 4) - 2),
        byte @ 240..248 => (-1i64 << (data.arbitrary::<u8>()? % 64)).wrapping_add(i64::from(byte % 4) - 2),
        _ => data.arbitrary()?,
    })
}

/// `len` words, and rarely one too many or too few.
fn words(len: usize, data: &mut Unstructured) -> Result<Vec<i64>> {
    let len = match data.arbitrary::<u8>()? {
        254 => len + 1,
        255 => len.saturating_sub(1),
        _ => len,
    };
    (0..len).map(|_| word(data)).collect()
}

impl Terms {
    fn new(data: &mut Unstructured) -> Result<Self> {
        let (ring, len) = (data.choose(&RINGS)?, data.int_in_range(0..=200)?);
        let form = match data.int_in_range(0..=2)? {
            0 => Form::Signed,
            1 => Form::Unsigned,
            _ => Form::Limbs,
        };
        let integers = words(len * ring.coefficient_width(), data)?;
        let mut limbs = Vec::new();
        if let Form::Limbs = form {
            let wanted = integers.iter().map(|size| size.unsigned_abs().min(80) as usize).sum();
            limbs.extend(words(wanted, data)?.into_iter().map(i64::cast_unsigned));
        }
        Ok(Self { ring, form, exponents: words(len * ring.nvars(), data)?, words: integers, limbs })
    }

    fn check(&self, context: &mut Context) -> Option<()> {
        let unsigned: Vec<u64> = self.words.iter().map(|word| word.cast_unsigned()).collect();
        let coefficients = match self.form {
            Form::Signed => Coefficients::I64(&self.words),
            Form::Unsigned => Coefficients::U64(&unsigned),
            Form::Limbs => Coefficients::Limbs { sizes: &self.words, limbs: &self.limbs },
        };
        let f = match context.poly_from_terms(self.ring, &self.exponents, coefficients) {
            Err(error) if matches!(error.kind(), ErrorKind::InvalidArgument | ErrorKind::TooLarge) => {
                return None;
            }
            outcome => unless_stopped(outcome)?,
        };
        check_comes_out(context, &f)?;
        check_reads_back(context, &f)?;
        // A term that cancels may have exponents that no text can have.
        if self.exponents.iter().all(|&e| e.unsigned_abs() < 1 << 30 && (e >= 0 || self.ring.is_laurent())) {
            let text = self.text();
            assert_eq!(unless_stopped(context.parse(self.ring, &text))?, f, "{text}");
        }
        Some(())
    }

    fn text(&self) -> String {
        let mut limbs = self.limbs.iter();
        let integer = |&word: &i64| match self.form {
            Form::Signed => format!("({word})"),
            Form::Unsigned => word.cast_unsigned().to_string(),
            Form::Limbs => {
                let magnitude = limbs.by_ref().take(word.unsigned_abs() as usize).zip(0..);
                let sum: String =
                    magnitude.map(|(limb, place)| format!("+{limb}*2^{}", 64 * place)).collect();
                format!("({}*(0{sum}))", word.signum())
            }
        };
        let integers: Vec<String> = self.words.iter().map(integer).collect();
        let (nvars, mut text) = (self.ring.nvars(), String::from("0"));
        for (term, coefficient) in integers.chunks(self.ring.coefficient_width()).enumerate() {
            let (numerators, denominator) = coefficient.split_at(self.ring.extension_degree());
            text += &format!(" + ({}", numerators[0]);
            text.extend(numerators.iter().enumerate().skip(1).map(|(power, n)| format!("+{n}*a^{power}")));
            text += ")";
            text.extend(denominator.iter().map(|denominator| format!("/{denominator}")));
            let powers = NAMES[..nvars].iter().zip(&self.exponents[term * nvars..]);
            text.extend(powers.filter(|(_, e)| **e != 0).map(|(name, e)| format!("*{name}^({e})")));
        }
        text
    }
}

fn check_comes_out(context: &mut Context, f: &Poly) -> Option<()> {
    let (ring, all) = (f.ring(), 0..f.len());
    let mut exponents = vec![0; f.len() * ring.nvars()];
    let mut sizes = vec![0; f.len() * ring.coefficient_width()];
    let mut limbs = vec![0; unless_stopped(context.limb_count(f, all.clone()))?];
    unless_stopped(context.exponents(f, all.clone(), &mut exponents))?;
    unless_stopped(context.coefficients_limbs(f, all, &mut sizes, &mut limbs))?;
    assert!(exponents.chunks(ring.nvars().max(1)).is_sorted_by(|a, b| a > b));
    let coefficients = Coefficients::Limbs { sizes: &sizes, limbs: &limbs };
    assert_eq!(&unless_stopped(context.poly_from_terms(ring, &exponents, coefficients))?, f);
    Some(())
}
