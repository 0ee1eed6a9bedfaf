//! Compares the HIR of each file in `lowering/` with the snapshot beside it. `INSTA_UPDATE=always` rewrites those.

use std::fs;
use std::path::Path;

use jscil_frontend::{Goal, MemoryLoader, Options, load};

#[test]
fn each_file_lowers_to_its_snapshot() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/lowering");
    let mut options = Options::default();
    options.goal = Some(Goal::Script);
    let files = fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path());
    for file in files.filter(|file| file.extension().is_some_and(|extension| extension == "js")) {
        let loader = MemoryLoader::new().with_file("main.js", fs::read(&file).unwrap());
        let (program, _warnings) = load(&["main.js"], &options, &loader).unwrap();
        insta::with_settings!({ snapshot_path => &folder, prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(file.file_stem().unwrap().to_str().unwrap(), program.to_string());
        });
    }
}
