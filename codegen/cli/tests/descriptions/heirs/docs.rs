//! What an heir's docs take from its parent.

use super::heir;

#[test]
fn a_smaller_parts_docs_have_neither_its_parents_summary_nor_its_pins() {
    let project = heir("vk1128c", "remove = ['packages']\nram.segs = '19-24'");
    let run = project.vinka("generate mine.toml");
    assert!(
        run.err
            .starts_with("warning: the inherited erratum `seg_pins` is left out"),
        "{}",
        run.err
    );
    let page = project.read("generated/mine/README.md");
    for stale in ["32 SEG", "with a buzzer", "SEG31"] {
        assert!(!page.contains(stale), "{stale}");
    }
}
