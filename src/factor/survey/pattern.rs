//! The degrees of the irreducible factors of an image.

use crate::control::Control;
use crate::dense;
use crate::domain::FiniteField;
use crate::error::Result;

/// The product of the irreducible factors of an image that have one degree and one multiplicity.
pub struct Class<E> {
    pub product: Vec<E>,
    pub degree: usize,
    pub multiplicity: u64,
}

/// The classes of monic square-free `parts`. The factors of a part whose degree exceeds `most` may stand as one.
pub fn classes<F: FiniteField>(
    field: &F,
    parts: &[(Vec<F::Elem>, u64)],
    most: usize,
    control: &Control,
) -> Result<Vec<Class<F::Elem>>> {
    let mut classes = Vec::new();
    for &(ref part, multiplicity) in parts {
        let products = dense::distinct_degree(field, part, most, control)?;
        classes.extend(products.into_iter().map(|(product, degree)| Class { product, degree, multiplicity }));
    }
    Ok(classes)
}

/// The degree of each factor, as often as it divides the image.
pub fn degrees<E>(classes: &[Class<E>]) -> impl Iterator<Item = usize> {
    classes.iter().flat_map(|class| {
        std::iter::repeat_n(
            class.degree,
            (class.product.len() - 1) / class.degree * class.multiplicity as usize,
        )
    })
}
