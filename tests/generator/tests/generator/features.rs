//! Inline code follows the features of the user's crate, and needs none.

use vinka_scratch::Project;

use crate::SCRATCH;

const MODULES: &str = r#"//! Firmware.
#![no_std]
#![deny(missing_docs)]
include!(concat!(env!("OUT_DIR"), "/vk1128c.rs"));
vinka_macros::chip!("vk2c24b");
"#;

fn project(name: &str) -> Project {
    let project = Project::inline(SCRATCH, name, 2024);
    project.build_script(&["vk1128c"]);
    project
}

#[test]
fn a_crate_without_features_gets_no_warning() {
    let project = project("no_features");
    let manifest = project.read("Cargo.toml");
    let kept = manifest
        .lines()
        .filter(|line| !line.starts_with(['a', 'd']));
    let manifest = kept.collect::<Vec<_>>().join("\n");
    assert!(!manifest.contains("async") && !manifest.contains("defmt"));
    project.write("Cargo.toml", &manifest);
    project.write("src/lib.rs", MODULES);
    project.cargo("check --quiet");
}

#[test]
fn each_feature_adds_its_items() {
    let project = project("features");
    let uses = "pub use {vk1128c::Vk1128cAsync, vk2c24b::Vk2c24bAsync};";
    project.write("src/lib.rs", &format!("{MODULES}{uses}"));
    project.cargo("check --quiet --features async");
    let error = project.cargo_error("check --quiet");
    assert!(
        error.contains("no `Vk1128cAsync`") && error.contains("no `Vk2c24bAsync`"),
        "{error}"
    );

    let uses = "const fn formats<T: defmt::Format>() {}
        const _: () = formats::<(vk1128c::Config, vk1128c::Supply, vk1128c::commands::ClearTimer)>();
        const _: () = formats::<vk2c24b::commands::ModeSet<vk2c24b::duty::OneEighth>>();
        const _: () = formats::<(vk2c24b::VoltageLevel, vk2c24b::Error<u8>)>();";
    project.write("src/lib.rs", &format!("{MODULES}{uses}"));
    project.cargo("check --quiet --features defmt");
}
