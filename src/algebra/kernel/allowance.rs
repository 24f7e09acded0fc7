//! How much memory the system lets this process have.

use std::path::Path;

use crate::algebra::limits::{Limit, STACK_PER_LEVEL};
use crate::algebra::parallel::{set_threads, threads};

/// What the program itself maps, where the system does not tell.
const PROGRAM: u64 = 32 << 20;
/// Under a cap on mappings there is one thread for each so many bytes, since each maps a stack and keeps spare blocks.
const CAP_PER_THREAD: u64 = 96 << 20;

/// The lower of `ulimit -v` and `ulimit -d`, if either is set.
pub fn mapping_cap() -> Option<u64> {
    let cap = |resource| {
        let mut cap = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
        // SAFETY: this only reads a setting, into a structure that lives through the call.
        unsafe { libc::getrlimit(resource, &mut cap) };
        (cap.rlim_cur != libc::RLIM_INFINITY).then(|| u64::try_from(i128::from(cap.rlim_cur)).ok()).flatten()
    };
    [libc::RLIMIT_AS, libc::RLIMIT_DATA].into_iter().filter_map(cap).min()
}

/// The lowest limit of the process's control group and of those above it. `groups` is /proc/self/cgroup.
fn group_cap(root: &Path, groups: &str) -> Option<u64> {
    let caps = groups.lines().filter_map(|line| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (folder, file) = match controllers {
            "" => ("", "memory.max"),
            _ if controllers.split(',').any(|name| name == "memory") => ("memory", "memory.limit_in_bytes"),
            _ => return None,
        };
        let cap = |group: &Path| {
            std::fs::read_to_string(root.join(folder).join(group).join(file)).ok()?.trim().parse().ok()
        };
        Path::new(group.trim_start_matches('/')).ancestors().filter_map(cap).min()
    });
    caps.min()
}

/// Sets the limits on memory and on nesting, and the threads, to what the system allows.
///
/// A process dies when it is refused memory, and the limit is noticed only after it has been passed, so a margin stays
/// above it. A cap on mappings also counts what is reserved and never touched. The margin is then as large as the limit,
/// which lets any value be copied or double its room.
pub fn fit_limits() {
    // SAFETY: these calls only read settings.
    let (pages, page_size) =
        unsafe { (libc::sysconf(libc::_SC_PHYS_PAGES), libc::sysconf(libc::_SC_PAGESIZE) as u64) };
    let physical = (pages > 0).then(|| (pages as u64).saturating_mul(page_size));
    let groups = std::fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let resident = [physical, group_cap(Path::new("/sys/fs/cgroup"), &groups)].into_iter().flatten().min();
    Limit::Memory.set(resident.unwrap_or(u64::MAX) / 3 * 2);
    let Some(cap) = mapping_cap() else { return };
    let sizes = std::fs::read_to_string("/proc/self/statm").unwrap_or_default();
    let mapped = sizes.split(' ').next().and_then(|pages| pages.parse::<u64>().ok());
    let stacks = (cap / 7).min(256 << 20);
    let free = cap.saturating_sub(mapped.map_or(PROGRAM, |pages| pages * page_size) + stacks);
    Limit::Memory.set(Limit::Memory.get().min(free / 2));
    Limit::Nesting.set(Limit::Nesting.get().min(stacks * 2 / 3 / STACK_PER_LEVEL as u64));
    set_threads(threads().min((cap / CAP_PER_THREAD).max(1) as usize));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lowest_limit_of_either_version_of_control_groups_holds() {
        let root = tempfile::tempdir().unwrap();
        for (file, cap) in [
            ("a/memory.max", "500\n"),
            ("a/b/memory.max", "max\n"),
            ("memory/memory.limit_in_bytes", "300\n"),
        ] {
            std::fs::create_dir_all(root.path().join(file).parent().unwrap()).unwrap();
            std::fs::write(root.path().join(file), cap).unwrap();
        }
        assert_eq!(group_cap(root.path(), "0::/a/b\n"), Some(500));
        assert_eq!(group_cap(root.path(), "3:cpu:/a\n2:memory:/docker/1\n"), Some(300));
        assert_eq!(group_cap(root.path(), "0::/\n"), None);
    }
}
