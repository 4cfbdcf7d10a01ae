//! What the operating system says about memory: on Linux, the files of /proc and /sys/fs/cgroup.

use std::path::Path;

type Read<'a> = &'a dyn Fn(&Path) -> Option<String>;

fn read(path: &Path) -> Option<String> {
    std::fs::read_to_string(path).ok()
}

/// The bytes left under the tightest limit.
pub(super) fn room() -> u64 {
    linux_room(&read).unwrap_or_else(largest_reservation)
}

/// The bytes of data that the process holds, in memory or swapped out; 0 if that is unknown.
pub(super) fn held() -> u64 {
    let status = read(Path::new("/proc/self/status")).unwrap_or_default();
    let resident = field(&status, "RssAnon:").or_else(|| field(&status, "VmRSS:"));
    (resident.unwrap_or(0) + field(&status, "VmSwap:").unwrap_or(0)) << 10
}

/// The number after `key` on the line that starts with it. A word such as `unlimited` is none.
fn field(text: &str, key: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(key))?.split_whitespace().next()?.parse().ok()
}

fn linux_room(read: Read) -> Option<u64> {
    let own = |name: &str| read(&Path::new("/proc").join(name)).unwrap_or_default();
    let machine = machine_room(&own("meminfo"));
    let (limits, status) = (own("self/limits"), own("self/status"));
    let rlimit =
        |limit, used| Some(field(&limits, limit)?.saturating_sub(field(&status, used)? << 10));
    let rlimits = [rlimit("Max address space", "VmSize:"), rlimit("Max data size", "VmData:")];
    let groups = own("self/cgroup").lines().filter_map(|line| cgroup_room(line, read)).min();
    [machine, groups].into_iter().chain(rlimits).flatten().min()
}

/// `MemAvailable` leaves out what drivers hold only until it is wanted, as when a virtual machine
/// reports its free pages to the host. So most of what no process or kernel table holds counts too.
fn machine_room(meminfo: &str) -> Option<u64> {
    let kib = |key| field(meminfo, key);
    let unheld = || {
        let kept = ["Shmem:", "SUnreclaim:", "PageTables:", "Hugetlb:"].map(kib);
        let held = kib("AnonPages:")? + kept.into_iter().flatten().sum::<u64>();
        kib("MemTotal:").map(|total| (total - total / 16).saturating_sub(held))
    };
    Some(kib("MemAvailable:")?.max(unheld().unwrap_or(0)) << 10)
}

/// The room in the group that a line of /proc/self/cgroup names, and in the groups above it. In a
/// container only the root may be visible, and it is then the container's own group.
fn cgroup_room(line: &str, read: Read) -> Option<u64> {
    let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
    // Past `memory.high` a process is not killed, but is throttled until it gives memory back.
    let (root, limits, usage, prefix): (_, &[_], _, _) = match controllers {
        "" => ("/sys/fs/cgroup", &["memory.max", "memory.high"], "memory.current", ""),
        _ if controllers.split(',').any(|name| name == "memory") => {
            ("/sys/fs/cgroup/memory", &["memory.limit_in_bytes"], "memory.usage_in_bytes", "total_")
        }
        _ => return None,
    };
    let room = |group: &Path| {
        let file = |name| read(&Path::new(root).join(group).join(name));
        // Version 1 writes "no limit" as a number near 2⁶³.
        let limits = limits.iter().filter_map(|&name| field(&file(name)?, ""));
        let limit = limits.min().filter(|&limit| limit < 1 << 62)?;
        // The usage counts cached files, directories and inodes, which the kernel gives up on demand.
        let stat = file("memory.stat").unwrap_or_default();
        let cached = ["active_file", "inactive_file", "slab_reclaimable"]
            .map(|key| field(&stat, &format!("{prefix}{key} ")));
        let used = field(&file(usage)?, "")?.saturating_sub(cached.into_iter().flatten().sum());
        Some(limit.saturating_sub(used))
    };
    Path::new(group.trim_start_matches('/')).ancestors().filter_map(room).min()
}

/// Reserving touches no page, so it is quick, and it fails where the system would refuse.
fn largest_reservation() -> u64 {
    let is_granted = |&bytes: &u64| {
        let mut block = Vec::<u8>::new();
        let granted = usize::try_from(bytes).is_ok_and(|n| block.try_reserve_exact(n).is_ok());
        std::hint::black_box(block);
        granted
    };
    let smaller = |&bytes: &u64| (bytes > 1 << 20).then_some(bytes / 8 * 7);
    std::iter::successors(Some(64 << 30), smaller).find(is_granted).unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn room_with(files: &[(&str, &str)]) -> Option<u64> {
        let machine = [("/proc/meminfo", "MemTotal: 9000 kB\nMemAvailable:   8000 kB\n")];
        let all = || files.iter().chain(&machine);
        linux_room(&|path| all().find(|file| Path::new(file.0) == path).map(|file| file.1.into()))
    }

    #[test]
    fn memory_that_no_process_holds_is_room() {
        let room = |anonymous: u64| {
            machine_room(&format!(
                "MemTotal: 1600 kB\nMemAvailable: 20 kB\nAnonPages: {anonymous} kB\n"
            ))
        };
        assert_eq!([room(500), room(1550)], [Some(1000 << 10), Some(20 << 10)]);
    }

    #[test]
    fn an_rlimit_counts_less_what_is_mapped() {
        let status = ("/proc/self/status", "VmSize:\t 100 kB\nVmData:\t 10 kB\n");
        let room = |limits| room_with(&[status, ("/proc/self/limits", limits)]);
        assert_eq!(room("Max address space  unlimited  unlimited  bytes"), Some(8000 << 10));
        assert_eq!(room("Max address space  204800  unlimited  bytes"), Some(100 << 10));
        assert_eq!(room("Max data size  20480  40960  bytes"), Some(10 << 10));
    }

    #[test]
    fn the_tightest_control_group_counts_less_its_cache() {
        let version_2 = [
            ("/proc/self/cgroup", "0::/a/b\n"),
            ("/sys/fs/cgroup/a/b/memory.max", "max\n"),
            ("/sys/fs/cgroup/a/memory.max", "5000\n"),
            ("/sys/fs/cgroup/a/memory.current", "3000\n"),
            ("/sys/fs/cgroup/a/memory.stat", "anon 1\ninactive_file 700\nactive_file 300\n"),
        ];
        assert_eq!(room_with(&version_2), Some(3000));
        let version_1_in_a_container = [
            ("/proc/self/cgroup", "5:cpu:/\n4:memory:/hidden/group\n"),
            ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "5000\n"),
            ("/sys/fs/cgroup/memory/memory.usage_in_bytes", "1000\n"),
        ];
        assert_eq!(room_with(&version_1_in_a_container), Some(4000));
    }

    #[test]
    fn the_throttle_is_a_limit_and_reclaimable_slab_is_room() {
        let room = |max, high| {
            room_with(&[
                ("/proc/self/cgroup", "0::/\n"),
                ("/sys/fs/cgroup/memory.max", max),
                ("/sys/fs/cgroup/memory.high", high),
                ("/sys/fs/cgroup/memory.current", "3000\n"),
                (
                    "/sys/fs/cgroup/memory.stat",
                    "slab_reclaimable 500\nslab_unreclaimable 70\nslab 570\n",
                ),
            ])
        };
        assert_eq!([room("max", "4000"), room("5000", "4000")], [Some(1500); 2]);
        assert_eq!([room("5000", "max"), room("5000", "2000")], [Some(2500), Some(0)]);
    }

    #[test]
    fn other_systems_get_a_figure_from_the_allocator() {
        assert_eq!(linux_room(&|_| None), None);
        assert!((1 << 20..=64 << 30).contains(&largest_reservation()));
    }
}
