//! Each test sets up the files of a made-up machine.

use super::{UNLIMITED, memory_limit};
use std::fs;

const VERSION_1: &str = "36 32 0:33 / /cg rw shared:9 - cgroup cgroup rw,cpu,memory";
const VERSION_2: &str = "42 32 0:39 / /cg rw - cgroup2 cgroup2 rw,nsdelegate";

/// The limit on a machine with `swap` KiB, where `files` has lines of a name, `=` and a content.
fn limit(groups: &str, mounts: &str, swap: u64, files: &str) -> u64 {
    let root = tempfile::tempdir().unwrap();
    let write = |name: &str, content: &[u8]| {
        let path = root.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, [content, b"\n"].concat()).unwrap();
    };
    write("proc/self/cgroup", groups.as_bytes());
    let unrelated = b"1 0 8:1 / /not\xffutf8 rw - ext4 /dev/a rw,memory\n\nshort line\n";
    write("proc/self/mountinfo", &[unrelated, mounts.as_bytes()].concat());
    write("proc/meminfo", format!("SwapCached: 77 kB\nSwapTotal:    {swap} kB").as_bytes());
    for (name, content) in files.lines().map(|line| line.split_once('=').unwrap()) {
        write(name.trim(), content.as_bytes());
    }
    memory_limit(root.path())
}

#[test]
fn version_2_adds_the_least_swap_to_the_least_memory() {
    let limit = |swap, files| limit("0::/a/b", VERSION_2, swap, files);
    assert_eq!(limit(0, "cg/a/b/memory.max=5000"), 5000);
    assert_eq!(limit(0, "cg/a/b/memory.max=max\n cg/a/memory.max=4000"), 4000);
    assert_eq!(limit(0, "cg/a/b/memory.max=5000\n cg/memory.max=3000"), 3000);
    assert_eq!(limit(0, "cg/a/b/c/memory.max=1\n cg/other/memory.max=1"), UNLIMITED);
    assert_eq!(limit(2, "cg/a/b/memory.max=5000"), 7048);
    assert_eq!(limit(2, "cg/a/b/memory.max=5000\n cg/a/b/memory.swap.max=max"), 7048);
    assert_eq!(limit(2, "cg/a/b/memory.max=5000\n cg/a/b/memory.swap.max=9000"), 7048);
    assert_eq!(limit(2, "cg/a/b/memory.max=5000\n cg/a/memory.swap.max=100"), 5100);
    assert_eq!(limit(2, "cg/a/memory.max=5000\n cg/a/b/memory.swap.max=0"), 5000);
    assert_eq!(limit(2, "cg/a/b/memory.swap.max=0"), UNLIMITED);
}

#[test]
fn version_1_also_limits_the_sum() {
    let limit = |swap, more: &str| {
        let files = format!("cg/a/b/memory.limit_in_bytes=5000\n{more}");
        limit("5:pids:/other\n4:cpu,memory:/a/b", VERSION_1, swap, &files)
    };
    assert_eq!(limit(0, "cg/other/memory.limit_in_bytes=1"), 5000);
    assert_eq!(limit(0, "cg/a/memory.limit_in_bytes=9223372036854771712"), 5000);
    assert_eq!(limit(0, "cg/a/memory.limit_in_bytes=4000"), 4000);
    assert_eq!(limit(0, "cg/a/memory.limit_in_bytes=4000\n cg/a/memory.use_hierarchy=0"), 5000);
    assert_eq!(limit(0, "cg/a/b/memory.stat=hierarchical_memory_limit 3000"), 3000);
    assert_eq!(limit(0, "cg/a/b/memory.memsw.limit_in_bytes=6000"), 5000);
    assert_eq!(limit(2, ""), 7048);
    assert_eq!(limit(2, "cg/a/memory.memsw.limit_in_bytes=6000"), 6000);
    assert_eq!(limit(2, "cg/a/b/memory.stat=hierarchical_memsw_limit 5500"), 5500);
    assert_eq!(limit(2, "cg/a/b/memory.swappiness=0"), 5000);
}

#[test]
fn a_group_is_found_wherever_it_is_mounted() {
    let own = r"36 32 0:33 /pod\0401/x:y /my\040cg ro - cgroup cgroup rw,memory";
    let files = "my cg/memory.limit_in_bytes=5000\n memory.limit_in_bytes=1";
    assert_eq!(limit("4:memory:/pod 1/x:y", own, 0, files), 5000);
    assert_eq!(limit("4:memory:/pod 1/x:yz", own, 0, files), UNLIMITED);
    let both = format!("{VERSION_2}\n{own}");
    let files = format!("{files}\n cg/memory.max=6000");
    assert_eq!(limit("4:memory:/pod 1/x:y\n0::/", &both, 0, &files), 5000);
    assert_eq!(limit("0::/", &both, 0, &files), 6000);
    assert_eq!(limit("0::/../outside", &both, 0, &files), UNLIMITED);
}

#[test]
fn what_cannot_be_read_sets_no_limit() {
    assert_eq!(memory_limit(tempfile::tempdir().unwrap().path()), UNLIMITED);
    assert_eq!(limit("nonsense", VERSION_2, 0, "cg/memory.max=1"), UNLIMITED);
    assert_eq!(limit("0::/", VERSION_2, 0, "cg/memory.max=-1"), UNLIMITED);
}
