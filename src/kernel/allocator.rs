//! An allocator that meters each thread, so that a call can keep to its memory limit.

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::hint::black_box;
use std::sync::LazyLock;

thread_local! {
    static HELD: Cell<isize> = const { Cell::new(0) };
}

/// Bytes that this thread has allocated, less those that it has freed. Only differences have a meaning.
#[inline]
pub fn held_by_thread() -> isize {
    HELD.get()
}

/// Whether the program's allocator is [`Metered`].
#[inline]
pub fn is_metered() -> bool {
    static METERED: LazyLock<bool> = LazyLock::new(|| {
        let before = black_box(held_by_thread as fn() -> isize)();
        let _block = black_box(Box::new(0u8));
        black_box(held_by_thread as fn() -> isize)() != before
    });
    cfg!(own_allocator) || *METERED
}

#[inline]
fn count(bytes: isize) {
    HELD.with(|held| held.set(held.get().wrapping_add(bytes)));
}

/// Wraps a global allocator, and lets a memory limit see all that a call holds.
///
/// The C libraries and the command install `Metered(System)`. A Rust program can install it around any allocator. Without
/// it, a memory limit bounds each buffer, and on Linux an estimate of their sum from the growth of the process.
#[derive(Debug)]
pub struct Metered<A>(pub A);

// SAFETY: each method passes its arguments to the inner allocator and returns its answer. Counting does not allocate.
unsafe impl<A: GlobalAlloc> GlobalAlloc for Metered<A> {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the contract of `alloc`.
        counted(unsafe { self.0.alloc(layout) }, layout.size() as isize)
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the contract of `alloc_zeroed`.
        counted(unsafe { self.0.alloc_zeroed(layout) }, layout.size() as isize)
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller keeps the contract of `realloc`.
        counted(unsafe { self.0.realloc(block, layout, size) }, size as isize - layout.size() as isize)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: the caller keeps the contract of `dealloc`.
        unsafe { self.0.dealloc(block, layout) }
    }
}

#[inline]
fn counted(block: *mut u8, bytes: isize) -> *mut u8 {
    if !block.is_null() {
        count(bytes);
    }
    block
}

#[cfg(own_allocator)]
#[global_allocator]
static ALLOCATOR: Metered<std::alloc::System> = Metered(std::alloc::System);

/// `Vec::with_capacity`, unless the system refuses. `try_reserve` would do, at the cost of a second call for each vector.
#[inline]
pub fn try_with_capacity<T>(capacity: usize) -> Option<Vec<T>> {
    let layout = Layout::array::<T>(capacity).ok()?;
    if layout.size() == 0 {
        return Some(Vec::new());
    }
    // SAFETY: the size is not zero, and the block is the global allocator's, with the layout of a vector of this capacity.
    unsafe {
        let block = std::alloc::alloc(layout);
        (!block.is_null()).then(|| Vec::from_raw_parts(block.cast(), 0, capacity))
    }
}

/// Appends an item if there is room, and otherwise gives it back.
///
/// `Vec::push` may unwind, so it first builds an item that needs a drop on the stack. Copying that from there, in wider
/// words than it was written in, stalls the processor for longer than it takes to make a small integer.
#[inline(always)]
pub fn push_within_capacity<T>(items: &mut Vec<T>, item: T) -> Result<(), T> {
    let len = items.len();
    if len == items.capacity() {
        return Err(item);
    }
    // SAFETY: the place is within the capacity, and is written before it counts.
    unsafe {
        items.as_mut_ptr().add(len).write(item);
        items.set_len(len + 1);
    }
    Ok(())
}

/// Whether the system has `bytes` to give. No page is touched, and the allocator, which a host may meter, is asked only
/// if there is no fresh address space.
pub fn could_give(bytes: usize) -> bool {
    #[cfg(unix)]
    if could_map(bytes, libc::PROT_READ | libc::PROT_WRITE) {
        return true;
    }
    let mut untouched = Vec::<u8>::new();
    let given = untouched.try_reserve_exact(bytes).is_ok();
    black_box(&mut untouched);
    given
}

/// Whether there is address space for a heap on each of `threads` threads. The GNU allocator reserves 128 MB to make
/// one, and without one it spends a page on every allocation.
pub fn has_room_for_threads(threads: usize) -> bool {
    #[cfg(unix)]
    if !could_map(threads.saturating_mul(128 << 20), libc::PROT_NONE) {
        return false;
    }
    threads > 0
}

#[cfg(unix)]
fn could_map(bytes: usize, access: libc::c_int) -> bool {
    let kind = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
    // SAFETY: the mapping is new, and is given back unused.
    unsafe {
        let mapping = libc::mmap(std::ptr::null_mut(), bytes, access, kind, -1, 0);
        mapping != libc::MAP_FAILED && libc::munmap(mapping, bytes) == 0
    }
}

/// Asks for huge pages under a large buffer. Faulting it in by 4 KB pages would cost more than a pass over it.
///
/// The advice covers the pages of the allocator's header and padding too. Advice on a part of a mapping splits it, and
/// `realloc` then copies the buffer, with no poll, where it could have moved its pages.
#[inline]
pub fn prefer_huge_pages<T>(buffer: &mut Vec<T>) {
    let bytes = buffer.capacity() * size_of::<T>();
    if cfg!(target_os = "linux") && bytes >= 4 << 20 {
        // SAFETY: this advice changes no contents, in the buffer or beside it. A refusal does no harm.
        #[cfg(target_os = "linux")]
        unsafe {
            let start = buffer.as_mut_ptr().cast::<u8>();
            let header = start.addr() % 4096;
            libc::madvise(start.wrapping_sub(header).cast(), header + bytes + 8, libc::MADV_HUGEPAGE);
        }
    }
}
