//! Every `console` block of the README and the docs is a true transcript.

use std::path::Path;
use std::process::Command;

use crate::folder::Folder;

/// Splits at spaces that are not within single quotes.
fn arguments(line: &str) -> Vec<&str> {
    let pieces = line.split('\'').enumerate();
    pieces
        .flat_map(
            |(index, piece)| if index % 2 == 1 { vec![piece] } else { piece.split_whitespace().collect() },
        )
        .collect()
}

#[test]
fn transcripts_are_true() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let docs = std::fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    // Some commands write files, so they run beside a copy of the examples.
    let (folder, mut count) = (Folder::new(), 0);
    std::fs::create_dir(folder.path("examples")).unwrap();
    for file in
        root.join("examples").read_dir().unwrap().map(Result::unwrap).filter(|file| file.path().is_file())
    {
        std::fs::copy(file.path(), folder.path("examples").join(file.file_name())).unwrap();
    }
    for page in docs.filter(|path| path.is_file()).chain([root.join("README.md")]) {
        let text = std::fs::read_to_string(&page).unwrap();
        for block in text.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap()) {
            for (line, expected) in
                block.split("$ homotope ").skip(1).map(|step| step.split_once('\n').unwrap())
            {
                let output = Command::new(env!("CARGO_BIN_EXE_homotope"))
                    .current_dir(folder.path(""))
                    .args(arguments(line))
                    .output()
                    .unwrap();
                assert_eq!(
                    String::from_utf8(output.stdout).unwrap(),
                    expected,
                    "{}: homotope {line}",
                    page.display()
                );
                count += 1;
            }
        }
    }
    assert!(count >= 5, "only {count} commands were found");
}
