//! Lets generic code take a shortcut that one field offers.

use std::any::Any;

/// `a` as a `T`, if it is one. The compiler settles the question.
#[inline(always)]
pub fn cast<T: Any>(a: &impl Any) -> Option<&T> {
    (a as &dyn Any).downcast_ref()
}
