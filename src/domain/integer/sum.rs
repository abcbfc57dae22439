//! Sums of products, without an allocation for each product.

use smallvec::SmallVec;

use super::{Int, from_limbs, from_signed, limbs};

/// Limbs of the shorter factor from which the product is left to a subquadratic method.
const SCHOOLBOOK_LIMBS: usize = 32;

/// `Σ a·b` over the pairs.
pub fn sum_of_products<'a>(pairs: impl IntoIterator<Item = (&'a Int, &'a Int)>) -> Int {
    // The positive and the negative products. The spare limb of each takes all the carries.
    let mut sums: [SmallVec<[u64; 24]>; 2] = Default::default();
    let mut long_products = Int::ZERO;
    // The sum of the products of short words, of which it has room for 2^31.
    let mut short_products = 0i128;
    for (a, b) in pairs {
        let ((a_negative, x), (b_negative, y)) = (limbs(a), limbs(b));
        match (x, y) {
            ([], _) | (_, []) => continue,
            (&[x], &[y]) if x.leading_zeros() + y.leading_zeros() >= 32 => {
                let (product, sign) = (i128::from(x) * i128::from(y), -i128::from(a_negative != b_negative));
                short_products += (product ^ sign) - sign;
                continue;
            }
            _ => {}
        }
        let (short, long) = if x.len() < y.len() { (x, y) } else { (y, x) };
        if short.len() >= SCHOOLBOOK_LIMBS {
            long_products += a * b;
            continue;
        }
        let sum = &mut sums[usize::from(a_negative != b_negative)];
        if sum.len() <= x.len() + y.len() {
            sum.resize(x.len() + y.len() + 1, 0);
        }
        let sum = sum.as_mut_slice();
        for (shift, &factor) in short.iter().enumerate() {
            let (low, high) = sum[shift..].split_at_mut(long.len());
            let mut carry = 0;
            for (sum, &limb) in low.iter_mut().zip(long) {
                let wide = u128::from(factor) * u128::from(limb) + u128::from(*sum) + u128::from(carry);
                (*sum, carry) = (wide as u64, (wide >> 64) as u64);
            }
            for sum in high {
                let overflow;
                (*sum, overflow) = sum.overflowing_add(carry);
                if !overflow {
                    break;
                }
                carry = 1;
            }
        }
    }
    if sums.iter().all(SmallVec::is_empty) && long_products.is_zero() {
        return from_signed(short_products);
    }
    from_signed(short_products) + from_limbs(false, &sums[0]) - from_limbs(false, &sums[1]) + long_products
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn carries_and_signs_agree_with_plain_arithmetic() {
        let full = |i: usize| ((Int::ONE << (64 * (i * i % 41))) - 1u8) * [1, -1, 1][i % 3];
        let numbers: Vec<Int> = (0..60).flat_map(|i| [full(i), Int::from(-3).pow(i)]).collect();
        for shift in 0..numbers.len() {
            let pairs = || numbers.iter().zip(&numbers[shift..]);
            assert_eq!(sum_of_products(pairs()), pairs().map(|(a, b)| a * b).sum());
        }
    }
}
