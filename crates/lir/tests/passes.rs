//! Each pass has a folder in `passes/`. The snapshot beside a script there shows its function `f` before and after that
//! pass. `INSTA_UPDATE=always` rewrites the snapshots.

mod support;

use std::fs;
use std::path::Path;

use jscil_lir::Pass;

#[test]
fn each_pass_turns_its_files_into_their_snapshots() {
    for (position, pass) in Pass::PIPELINE.into_iter().enumerate() {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/passes").join(pass.name());
        let files = fs::read_dir(&folder).expect("every pass has cases").map(|entry| entry.unwrap().path());
        for file in files.filter(|file| file.extension().is_some_and(|extension| extension == "js")) {
            let (before, after) =
                support::with_lowered(&fs::read_to_string(&file).unwrap(), |context, mut function| {
                    Pass::PIPELINE[..position].iter().for_each(|earlier| earlier.run(context, &mut function));
                    let before = function.display(context.program).to_string();
                    pass.run(context, &mut function);
                    function.verify().unwrap();
                    (before, function.display(context.program).to_string())
                });
            assert_ne!(before, after, "{} changes nothing in {}", pass.name(), file.display());
            insta::with_settings!({ snapshot_path => &folder, prepend_module_to_snapshot => false, omit_expression => true }, {
                insta::assert_snapshot!(file.file_stem().unwrap().to_str().unwrap(), format!("{before}\n=>\n\n{after}"));
            });
        }
    }
}
