//! Results for a program that may run under MemorySanitizer. It does not see this library's writes,
//! but it does see a call of `memset`, and learns from that that the memory is initialised.

use core::mem::MaybeUninit;

#[cfg(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
mod probe {
    // Stable Rust has no other way to refer to a symbol that may be missing.
    core::arch::global_asm!(
        ".pushsection .data.rel.ro.bogenfix_sanitizer, \"aw\"",
        ".weak __msan_init",
        ".globl bogenfix_sanitizer",
        ".hidden bogenfix_sanitizer",
        ".balign 8",
        "bogenfix_sanitizer: .8byte __msan_init",
        ".popsection",
    );

    unsafe extern "C" {
        /// An address if the program has the sanitizer, and else 0. The loader alone writes it.
        #[link_name = "bogenfix_sanitizer"]
        pub safe static SANITIZER: usize;
    }
}

#[cfg(not(all(
    target_os = "linux",
    any(target_arch = "x86_64", target_arch = "aarch64"),
    not(miri)
)))]
mod probe {
    /// There is no telling.
    pub const SANITIZER: usize = 1;
}

/// Whether a result needs [`deliver`]. That call would double the cost of an event.
pub fn may_be_watching() -> bool {
    probe::SANITIZER != 0
}

/// Writes a result to the caller's memory.
#[inline]
pub fn deliver<T>(out: &mut MaybeUninit<T>, value: T) {
    // SAFETY: these are the bytes of `out`.
    unsafe { libc::memset(out.as_mut_ptr().cast(), 0, core::hint::black_box(size_of::<T>())) };
    // The optimiser would leave out the part of the `memset` that it sees overwritten.
    core::hint::black_box(out).write(value);
}
