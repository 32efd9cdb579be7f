//! The processor's floating-point state: rounding, traps, the treatment of subnormal numbers, and the sticky flags.
//!
//! Intervals and the vector kernels are proved for IEEE 754's defaults, and a host may have left anything else.
//! Each machine's `State::replace` sets the defaults and returns what was there, and `restore` puts that back.

pub(super) use machine::State;

#[cfg(any(target_arch = "x86_64", all(target_arch = "x86", target_feature = "sse2")))]
mod machine {
    use std::arch::asm;

    /// To nearest, with subnormal numbers and no traps.
    const DEFAULT: u32 = 0x1f80;
    const FLAGS: u32 = 0x3f;
    /// Where the C library's mathematical functions run on the x87 unit. Compiled Rust never does.
    const USES_X87: bool = cfg!(any(target_arch = "x86", all(windows, target_env = "gnu")));

    #[derive(Clone, Copy)]
    pub struct State {
        mxcsr: u32,
        /// A callback that sets the rounding mode sets it here too, so this is restored even where it is not used.
        x87_control: u16,
        x87: [u32; if USES_X87 { 7 } else { 0 }],
    }

    fn mxcsr() -> u32 {
        let mut value = 0u32;
        // SAFETY: it writes `value` alone.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut value, options(nostack)) };
        value
    }

    fn x87_control() -> u16 {
        let mut value = 0u16;
        // SAFETY: it writes `value` alone.
        unsafe { asm!("fnstcw [{}]", in(reg) &raw mut value, options(nostack)) };
        value
    }

    fn set_mxcsr(value: u32) {
        // SAFETY: the value is the default or was read from the register, so no reserved bit is set.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const value, options(nostack)) };
    }

    impl State {
        #[inline]
        pub fn replace() -> State {
            let mut state = State { mxcsr: mxcsr(), x87_control: x87_control(), x87: [0; _] };
            if state.mxcsr & !FLAGS != DEFAULT {
                set_mxcsr(DEFAULT);
            }
            if USES_X87 {
                // SAFETY: the environment takes 28 bytes, and the register stack is empty between calls.
                unsafe { asm!("fnstenv [{}]", "fninit", in(reg) state.x87.as_mut_ptr(), options(nostack)) };
            }
            state
        }

        #[inline]
        pub fn restore(self) {
            if mxcsr() != self.mxcsr {
                set_mxcsr(self.mxcsr);
            }
            if USES_X87 {
                // SAFETY: the environment is one that `fnstenv` stored.
                unsafe { asm!("fldenv [{}]", in(reg) self.x87.as_ptr(), options(nostack)) };
            } else if x87_control() != self.x87_control {
                // SAFETY: the value was read from the register.
                unsafe { asm!("fldcw [{}]", in(reg) &raw const self.x87_control, options(nostack)) };
            }
        }
    }
}

#[cfg(target_arch = "aarch64")]
mod machine {
    use std::arch::asm;

    /// The control register is 0 by default.
    #[derive(Clone, Copy)]
    pub struct State {
        control: u64,
        status: u64,
    }

    impl State {
        #[inline]
        pub fn replace() -> State {
            let (control, status);
            // SAFETY: it only reads two registers.
            unsafe { asm!("mrs {}, fpcr", "mrs {}, fpsr", out(reg) control, out(reg) status, options(nostack)) };
            if control != 0 {
                // SAFETY: this is the state that compiled code expects.
                unsafe { asm!("msr fpcr, xzr", options(nostack)) };
            }
            State { control, status }
        }

        #[inline]
        pub fn restore(self) {
            // SAFETY: both values were read from these registers. The control register is the default until then.
            unsafe {
                asm!("msr fpsr, {}", in(reg) self.status, options(nostack));
                if self.control != 0 {
                    asm!("msr fpcr, {}", in(reg) self.control, options(nostack));
                }
            }
        }
    }
}

/// WebAssembly has the defaults and nothing else.
#[cfg(target_family = "wasm")]
mod machine {
    #[derive(Clone, Copy)]
    pub struct State;

    impl State {
        pub fn replace() -> State {
            State
        }

        pub fn restore(self) {}
    }
}

#[cfg(not(any(
    target_arch = "x86_64",
    all(target_arch = "x86", target_feature = "sse2"),
    target_arch = "aarch64",
    target_family = "wasm"
)))]
mod machine {
    use libc::c_int;

    const FE_TONEAREST: c_int = 0;

    /// More room than any C library's `fenv_t` takes.
    #[derive(Clone, Copy)]
    #[repr(C, align(16))]
    pub struct State([u8; 64]);

    unsafe extern "C" {
        safe fn feholdexcept(state: &mut State) -> c_int;
        safe fn fesetround(mode: c_int) -> c_int;
        fn fesetenv(state: &State) -> c_int;
    }

    impl State {
        pub fn replace() -> State {
            let mut state = State([0; _]);
            feholdexcept(&mut state);
            fesetround(FE_TONEAREST);
            state
        }

        pub fn restore(self) {
            // SAFETY: the state is one that `feholdexcept` stored.
            unsafe { fesetenv(&self) };
        }
    }
}
