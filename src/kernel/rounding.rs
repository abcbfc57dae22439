//! Lets tests act as a host that has changed the rounding mode.

use std::arch::asm;

/// The place of the two bits of MXCSR that hold the mode.
const SHIFT: u32 = 13;

/// Runs `body` in rounding mode `mode`, and returns the mode that it left.
pub fn in_mode(mode: u32, body: impl FnOnce()) -> u32 {
    let (mut before, mut after) = (0u32, 0u32);
    // SAFETY: the instructions touch MXCSR and these words alone, and the register is put back.
    unsafe {
        asm!("stmxcsr [{}]", in(reg) &raw mut before);
        asm!("ldmxcsr [{}]", in(reg) &(before & !(3 << SHIFT) | mode << SHIFT));
    }
    body();
    // SAFETY: likewise.
    unsafe { asm!("stmxcsr [{}]", "ldmxcsr [{}]", in(reg) &raw mut after, in(reg) &before) };
    after >> SHIFT & 3
}
