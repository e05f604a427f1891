//! What `check` accepts also works: each random description's driver takes random calls and faults
//! on the simulator, which must agree on the picture and the settings.

use vinka_scratch::{Project, repository};

use crate::SCRATCH;
use crate::always_compiles::accepted;

const PROGRAM: &str = "vinka_harness::variants!();

fn main() {
    vinka_harness::random_use::run_all(&VARIANTS, 300 * VARIANTS.len());
}
";

#[test]
fn random_descriptions_start_and_draw_on_the_simulator() {
    let project = Project::new(SCRATCH, "random_runs");
    let path = |case: crate::always_compiles::Case| project.root.join(case.path);
    let paths: Vec<_> = accepted(&project).into_iter().map(path).collect();
    let repository = repository().display();
    let manifest = format!(
        "workspace = {{}}\npackage = {{ name = 'random_runs', edition = '2024' }}\n\
         build-dependencies.vinka-harness.path = '{repository}/tests/harness'\n\
         dependencies.vinka-harness.path = '{repository}/tests/harness'\n\
         dependencies.vinka-runtime.path = '{repository}/runtime'\n"
    );
    project.write("Cargo.toml", &manifest);
    let script = format!(
        "fn main() {{ vinka_harness::glue::generate(&{paths:?}.map(String::from)).unwrap() }}"
    );
    project.write("build.rs", &script);
    project.write("src/main.rs", PROGRAM);
    let report = project.cargo("run --quiet");
    assert!(report.contains(" steps on "), "{report}");
    println!("{report}");
}
