//! The committed header and plain declarations are those that build.rs generates, and they agree.

use std::{env, fs};

const HEADER: &str = include_str!(concat!(env!("OUT_DIR"), "/jumbled.h"));
const PLAIN: &str = include_str!(concat!(env!("OUT_DIR"), "/jumbled.cdef"));

#[test]
fn the_committed_files_are_current() {
    for (name, generated) in [("jumbled.h", HEADER), ("jumbled.cdef", PLAIN)] {
        let path = format!("{}/include/{name}", env!("CARGO_MANIFEST_DIR"));
        if env::var_os("JUMBLED_WRITE_HEADER").is_some() {
            fs::write(&path, generated).unwrap();
        }
        let committed = fs::read_to_string(path).unwrap();
        assert!(committed == generated, "include/{name} is stale: run `make header`");
    }
}

#[test]
fn the_plain_declarations_need_no_preprocessor() {
    assert!(!PLAIN.contains('#') && !PLAIN.contains("JUMBLED_API") && !PLAIN.contains("extern"));
}

/// A C compiler reads the plain declarations, then a use of each name of the header, and then the
/// header. So it refuses a name that is missing, a function of another type, and another value.
#[test]
#[cfg(unix)]
fn the_plain_declarations_say_what_the_header_says() {
    const TOO_WIDE: [&str; 2] = ["JUMBLED_MAX_LENGTH", "JUMBLED_MISSING"];
    let (mut uses, mut comparisons) = (String::new(), String::new());
    for (before, line) in HEADER.lines().zip(HEADER.lines().skip(1)) {
        if before == "JUMBLED_API" {
            let name = line.split('(').next().unwrap().rsplit([' ', '*']).next().unwrap();
            uses += &format!("enum {{ plain_{name} = sizeof &{name} }};\n");
        } else if let ["#define", name, _, ..] = line.split(' ').collect::<Vec<_>>()[..]
            && name != "JUMBLED_API"
            && !TOO_WIDE.contains(&name)
        {
            uses += &format!("enum {{ plain_{name} = {name} }};\n");
            comparisons += &format!("_Static_assert(plain_{name} == {name}, \"{name}\");\n");
        }
    }
    assert!(uses.contains("&jumbled_curve_load") && comparisons.contains("JUMBLED_ERROR_IO"));

    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let source = folder.path().join("both.c");
    let includes = "#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>\n";
    fs::write(&source, [includes, PLAIN, &uses, HEADER, &comparisons].concat()).unwrap();
    let output = cc::Build::new()
        .target(env!("JUMBLED_TARGET"))
        .host(env!("JUMBLED_TARGET"))
        .cargo_metadata(false)
        .opt_level(0)
        .get_compiler()
        .to_command()
        .args(["-std=c11", "-pedantic", "-Werror", "-fsyntax-only"])
        .arg(source)
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}
