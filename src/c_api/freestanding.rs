//! What `std` would bring: an allocator and a panic handler, both on top of libc.

use core::alloc::{GlobalAlloc, Layout};
use core::ptr;

#[link(name = "c")]
unsafe extern "C" {}

/// What `malloc` guarantees on every system.
const MALLOC_ALIGNMENT: usize = 2 * size_of::<usize>();

struct Malloc;

#[global_allocator]
static ALLOCATOR: Malloc = Malloc;

// SAFETY: libc's functions keep this contract, and stricter alignments go to `posix_memalign`.
unsafe impl GlobalAlloc for Malloc {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let mut start = ptr::null_mut();
        // SAFETY: both take any size, and an alignment above malloc's is a multiple of a pointer's.
        unsafe {
            if layout.align() <= MALLOC_ALIGNMENT {
                start = libc::malloc(layout.size());
            } else if libc::posix_memalign(&mut start, layout.align(), layout.size()) != 0 {
                return ptr::null_mut();
            }
        }
        start.cast()
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if layout.align() > MALLOC_ALIGNMENT {
            return ptr::null_mut();
        }
        // SAFETY: `calloc` takes any size.
        unsafe { libc::calloc(1, layout.size()).cast() }
    }

    unsafe fn realloc(&self, start: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if layout.align() > MALLOC_ALIGNMENT {
            return ptr::null_mut();
        }
        // SAFETY: the caller passes what one of the functions above returned.
        unsafe { libc::realloc(start.cast(), size).cast() }
    }

    unsafe fn dealloc(&self, start: *mut u8, _: Layout) {
        // SAFETY: the caller passes what one of the functions above returned.
        unsafe { libc::free(start.cast()) }
    }
}

/// Only a bug in the runtime or damaged tables lead here. Input and lack of memory never do.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    // SAFETY: `abort` has no preconditions.
    unsafe { libc::abort() }
}
