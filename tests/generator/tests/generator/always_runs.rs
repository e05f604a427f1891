//! What `check` accepts also works: each random description's driver takes random calls and faults
//! on the simulator, which must agree on the picture and the settings. Its C driver must do the same.

use std::sync::LazyLock;

use vinka_model::Input;
use vinka_scratch::{Project, repository};

use crate::SCRATCH;
use crate::always_compiles::{accepted, setting};
use crate::random::{self, Dice};

const PROGRAM: &str = r#"vinka_harness::variants!();

fn main() {
    if std::env::args().any(|argument| argument == "c") {
        let each = vinka_c_harness::Amount { steps: 150, values: 300, answers: 200 };
        // One duty of each is enough, as the built-in parts are compared at all of theirs.
        let mut seen = std::collections::HashSet::new();
        let chosen = VARIANTS.iter().filter(|variant| {
            let glass = variant.glass().map(|glass| &glass.name);
            seen.insert((&variant.chip().name, glass, variant.mode.is_spi))
        });
        vinka_c_harness::compare_all(chosen, each, |refusal| println!("refused: {refusal}"));
    } else {
        vinka_harness::random_use::run_all(&VARIANTS, 300 * VARIANTS.len());
    }
}
"#;

/// Both tests run one program, which is built once even if they are in different runs.
static PROJECT: LazyLock<Project> = LazyLock::new(|| {
    let project = Project::kept(SCRATCH, "random_runs");
    let repository = repository().display();
    let random = accepted(&project).into_iter();
    let random = random.map(|case| project.root.join(case.path).display().to_string());
    // Every random part has a display.
    let touch_chips = [
        "vk36n16i".into(),
        format!("{repository}/tests/search/sleepy_pads.toml"),
    ];
    let sources = Vec::from_iter(random.chain(touch_chips));
    let manifest = format!(
        "workspace = {{}}\npackage = {{ name = 'random_runs', edition = '2024' }}\n\
         build-dependencies.vinka-harness.path = '{repository}/tests/harness'\n\
         dependencies.vinka-c-harness.path = '{repository}/tests/c'\n\
         dependencies.vinka-harness.path = '{repository}/tests/harness'\n\
         dependencies.vinka-runtime.path = '{repository}/runtime'\n"
    );
    project.write("Cargo.toml", &manifest);
    let script = format!(
        "fn main() {{ vinka_harness::glue::generate(&{sources:?}.map(String::from)).unwrap() }}"
    );
    project.write("build.rs", &script);
    project.write("src/main.rs", PROGRAM);
    project
});

#[test]
fn random_descriptions_start_and_draw_on_the_simulator() {
    let report = PROJECT.cargo("run --quiet");
    assert!(report.contains(" steps on "), "{report}");
    println!("{report}");
}

#[test]
#[ignore = "needs gcc"]
fn random_descriptions_and_touch_chips_do_the_same_in_c() {
    let report = PROJECT.cargo("run --quiet -- c");
    let drivers: usize = report
        .split_whitespace()
        .nth_back(1)
        .unwrap()
        .parse()
        .unwrap();
    assert!(
        5 * report.matches("refused: ").count() < drivers,
        "{report}"
    );
    println!("{report}");
}

/// The C works out much of a readout while it is generated, so each shape has code of its own.
#[test]
#[ignore = "needs gcc"]
fn random_readouts_show_the_same_in_c() {
    let text = random::meters(&mut Dice::new(setting("VINKA_SEED", 0)), "meters");
    let glass = Input::text("meters.toml", &text).load_glass().unwrap();
    println!("{text}");
    assert!(vinka_c_harness::compare_readouts(&glass.value, 1000) > 10_000);
}
