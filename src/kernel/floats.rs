//! The floating-point state of a thread: which exceptions trap, which have been raised, and how results are rounded.
//!
//! Compiled code assumes the default state. It raises exceptions on purpose, and in vector lanes whose results are never
//! used. So a call sets the host's state aside, and puts it back for the host's callbacks and at its end.

use std::cell::Cell;

use register::State;

thread_local! {
    /// The host's state, while this thread runs in the default one.
    static HOST: Cell<Option<State>> = const { Cell::new(None) };
}

/// While this lives, the thread is in the default state. Guards may nest.
pub struct DefaultFloats {
    is_outermost: bool,
}

impl DefaultFloats {
    #[inline]
    pub fn enter() -> Self {
        let is_outermost = HOST.get().is_none();
        if is_outermost {
            set_host_aside();
        }
        Self { is_outermost }
    }
}

impl Drop for DefaultFloats {
    #[inline]
    fn drop(&mut self) {
        if self.is_outermost {
            restore_host();
        }
    }
}

/// Runs a callback in the host's state. What it changes there, the host finds after the call.
pub fn as_host<T>(callback: impl FnOnce() -> T) -> T {
    struct Resume;

    impl Drop for Resume {
        fn drop(&mut self) {
            set_host_aside();
        }
    }

    let _resume = restore_host().then(|| Resume);
    callback()
}

#[inline]
fn set_host_aside() {
    let host = State::read();
    HOST.set(Some(host));
    // Writing is slower than reading, and raised flags do no harm.
    if host.with_default_modes() != host {
        host.with_default_modes().write();
    }
}

/// Returns false if no state was set aside.
#[inline]
fn restore_host() -> bool {
    let Some(host) = HOST.take() else { return false };
    if State::read() != host {
        host.write();
    }
    true
}

#[cfg(target_arch = "x86_64")]
mod register {
    use std::arch::asm;

    /// MinGW's logarithms and powers use the x87 unit. Elsewhere nothing of ours does.
    const USES_X87: bool = cfg!(windows);
    /// The bits of the x87 status word that tell of exceptions.
    const X87_FLAGS: u16 = 0x80ff;

    #[derive(Clone, Copy, PartialEq)]
    pub struct State {
        /// MXCSR. Its low six bits are the flags.
        sse: u32,
        x87_modes: u16,
        x87_flags: u16,
    }

    impl State {
        #[inline]
        pub fn read() -> Self {
            let (mut sse, mut x87_modes, mut status) = (0, 0, 0u16);
            // SAFETY: they write these words alone.
            unsafe {
                asm!("stmxcsr [{}]", in(reg) &raw mut sse, options(nostack));
                if USES_X87 {
                    asm!("fnstcw [{}]", in(reg) &raw mut x87_modes, options(nostack));
                    asm!("fnstsw [{}]", in(reg) &raw mut status, options(nostack));
                }
            }
            Self { sse, x87_modes, x87_flags: status & X87_FLAGS }
        }

        #[inline]
        pub fn write(self) {
            // SAFETY: the values are the default, or those in which the host's code expects to go on. The x87 environment
            // has 28 bytes, of which only the modes and the flags change.
            unsafe {
                asm!("ldmxcsr [{}]", in(reg) &self.sse, options(nostack));
                if USES_X87 {
                    let mut words = [0u16; 14];
                    asm!("fnstenv [{}]", in(reg) &raw mut words, options(nostack));
                    (words[0], words[2]) = (self.x87_modes, words[2] & !X87_FLAGS | self.x87_flags);
                    asm!("fldenv [{}]", in(reg) &words, options(nostack));
                }
            }
        }

        #[inline]
        pub fn with_default_modes(self) -> Self {
            let x87_modes = if USES_X87 { 0x037f } else { 0 };
            Self { sse: self.sse & 0x3f | 0x1f80, x87_modes, ..self }
        }
    }
}

#[cfg(target_arch = "aarch64")]
mod register {
    use std::arch::asm;

    /// FPCR and FPSR.
    #[derive(Clone, Copy, PartialEq)]
    pub struct State {
        modes: u64,
        flags: u64,
    }

    impl State {
        #[inline]
        pub fn read() -> Self {
            let (modes, flags);
            // SAFETY: it changes nothing.
            unsafe { asm!("mrs {}, fpcr", "mrs {}, fpsr", out(reg) modes, out(reg) flags, options(nostack)) };
            Self { modes, flags }
        }

        #[inline]
        pub fn write(self) {
            // SAFETY: the value is the default, or the one in which the host's code expects to go on.
            unsafe {
                asm!("msr fpcr, {}", "msr fpsr, {}", in(reg) self.modes, in(reg) self.flags, options(nostack))
            };
        }

        #[inline]
        pub fn with_default_modes(self) -> Self {
            Self { modes: 0, ..self }
        }
    }
}

/// Elsewhere the state stays the host's.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod register {
    #[derive(Clone, Copy, PartialEq)]
    pub struct State;

    impl State {
        pub fn read() -> Self {
            Self
        }

        pub fn write(self) {}

        pub fn with_default_modes(self) -> Self {
            self
        }
    }
}
