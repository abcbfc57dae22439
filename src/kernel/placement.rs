//! Where a new thread starts.

use std::thread::JoinHandle;

/// Moves a new thread off the caller's processor, and then gives it back all that it inherited. Linux often starts it
/// beside its parent and leaves it there for tens of milliseconds, which is longer than most calls.
#[cfg(target_os = "linux")]
pub fn start_elsewhere<T>(thread: &JoinHandle<T>) {
    use std::os::unix::thread::JoinHandleExt;

    // SAFETY: a set of processors is plain data of the size passed, and the handle keeps the thread's id valid.
    // A refusal does no harm.
    unsafe {
        let (mut allowed, size) = (std::mem::zeroed(), size_of::<libc::cpu_set_t>());
        let here = libc::sched_getcpu();
        if !(0..libc::CPU_SETSIZE).contains(&here) || libc::sched_getaffinity(0, size, &mut allowed) != 0 {
            return;
        }
        let mut others = allowed;
        libc::CPU_CLR(here as usize, &mut others);
        for set in [others, allowed] {
            libc::pthread_setaffinity_np(thread.as_pthread_t() as libc::pthread_t, size, &set);
        }
    }
}

#[cfg(not(target_os = "linux"))]
pub fn start_elsewhere<T>(_thread: &JoinHandle<T>) {}
