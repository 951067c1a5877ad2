//! Counts the heap, so that `--max-memory` covers the model and the text of the output as well as the analysis.
//!
//! The searches meter themselves, and can turn to a leaner method. Whatever else would pass the limit ends the command
//! here, before the memory is taken.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::{self, Write};
use std::sync::OnceLock;

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

static REFUSAL: OnceLock<String> = OnceLock::new();

// A command runs on one thread, and atomic counts would slow the reading of a large file.
thread_local! {
    static IN_USE: Cell<u64> = const { Cell::new(0) };
    static LIMIT: Cell<u64> = const { Cell::new(u64::MAX) };
}

/// The bytes now allocated.
pub fn in_use() -> u64 {
    IN_USE.get()
}

/// From now on, an allocation past `bytes` in all prints `refusal` and ends the process with status 2.
pub fn limit(bytes: u64, refusal: String) {
    REFUSAL.get_or_init(|| refusal);
    LIMIT.set(bytes);
}

/// glibc keeps freed blocks of up to 32 MiB for later. That is quicker, but tables that double then leave enough behind
/// to pass a small limit.
pub fn return_freed_blocks() {
    // SAFETY: it takes two numbers, and only changes how later blocks are obtained.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    #[expect(unsafe_code)]
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, 128 << 10);
    }
}

/// With the system allocator's header and rounding, which outweigh a short name.
fn footprint(size: usize) -> u64 {
    (size as u64 + 8).next_multiple_of(16).max(32)
}

#[inline]
fn count(freed: u64, taken: u64) {
    let in_use = IN_USE.get().saturating_sub(freed).saturating_add(taken);
    IN_USE.set(in_use);
    if taken > freed && in_use > LIMIT.get() {
        refuse();
    }
}

/// An allocator can neither unwind nor make its caller return an error.
#[cold]
fn refuse() -> ! {
    LIMIT.set(u64::MAX);
    // With standard error gone, the exit status still tells.
    let _ = io::stderr().write_all(REFUSAL.get().map_or("", String::as_str).as_bytes());
    std::process::exit(2)
}

// SAFETY: each call goes to the system allocator unchanged. Counting neither allocates nor unwinds.
#[expect(unsafe_code)]
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(0, footprint(layout.size()));
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(0, footprint(layout.size()));
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(footprint(layout.size()), footprint(size));
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(footprint(layout.size()), 0);
        unsafe { System.dealloc(block, layout) }
    }
}
