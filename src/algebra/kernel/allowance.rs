//! How much memory the system lets this process have.

use std::path::Path;

/// What is mapped apart from values: the program, its first stack and those of its threads.
const MAPPED_ANYWAY: u64 = 144 << 20;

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

/// The bytes that values can take.
pub fn bytes() -> u64 {
    // SAFETY: these calls only read settings.
    let (pages, page_size) =
        unsafe { (libc::sysconf(libc::_SC_PHYS_PAGES), libc::sysconf(libc::_SC_PAGESIZE)) };
    let physical = (pages > 0).then(|| (pages as u64).saturating_mul(page_size as u64));
    let groups = std::fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let mapped = mapping_cap().map(|cap| cap.saturating_sub(MAPPED_ANYWAY).max(cap / 16));
    [physical, mapped, group_cap(Path::new("/sys/fs/cgroup"), &groups)]
        .into_iter()
        .flatten()
        .min()
        .unwrap_or(u64::MAX)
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
