//! What Linux says about the memory in use. Other systems are not asked.

/// Bytes of fresh pages that this thread has touched. Only differences have a meaning, and a huge page counts as a small one.
pub fn touched_by_thread() -> usize {
    #[cfg(target_os = "linux")]
    {
        // SAFETY: the record is plain data, which the call fills or leaves as it is.
        let usage = unsafe {
            let mut usage = std::mem::zeroed();
            libc::getrusage(libc::RUSAGE_THREAD, &mut usage);
            usage
        };
        (usage.ru_minflt as usize).wrapping_mul(page_size())
    }
    #[cfg(not(target_os = "linux"))]
    0
}

/// Bytes that the process has in memory, apart from files.
pub fn resident() -> Option<usize> {
    #[cfg(target_os = "linux")]
    {
        let counts = std::fs::read_to_string("/proc/self/statm").ok()?;
        let mut pages = counts.split(' ').skip(1).map_while(|count| count.parse::<usize>().ok());
        Some(pages.next()?.saturating_sub(pages.next()?) * page_size())
    }
    #[cfg(not(target_os = "linux"))]
    None
}

#[cfg(target_os = "linux")]
fn page_size() -> usize {
    // SAFETY: it only reads a constant.
    unsafe { libc::sysconf(libc::_SC_PAGESIZE) as usize }
}
