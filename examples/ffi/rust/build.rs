//! Compiles the single file into the program, so that nothing needs to be installed.

use std::env;
use std::path::PathBuf;
use std::process::Command;

fn main() {
    // A crate of your own would keep a copy of the files that this writes.
    let checkout = env::var_os("TOPOPACK_CHECKOUT").map_or("../../..".into(), PathBuf::from);
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let written = Command::new(checkout.join("src/packaging/amalgamate"))
        .arg(&folder)
        .status();
    assert!(written.expect("amalgamate needs Python 3").success());

    cc::Build::new()
        .file(folder.join("topopack.c"))
        .define("TPK_NO_MAPS", None)
        .compile("topopack");
}
