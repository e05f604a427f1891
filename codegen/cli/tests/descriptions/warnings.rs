//! Every command shows a description's warnings, and fails on them only if asked to.

use crate::project::Project;

#[test]
fn every_command_shows_warnings_and_can_deny_them() {
    for line in [
        "check mine.toml",
        "check one.toml",
        "diff mine.toml vkl060",
        "list mine.toml --resolved",
        "generate mine.toml",
        "docs mine.toml --out site",
        "new other --like mine.toml",
        "encode mine.toml sleep",
        "wave mine.toml sleep --format csv",
        "drive mine.toml --duty 1/4 --bias 1/3",
        "decode mine.toml traffic.txt",
        "show one.toml",
    ] {
        let project = Project::new();
        project.part(
            "mine.toml",
            "sequences.sleep.steps = ['mode_set display=true']",
        );
        project.write("one.toml", "format = 1\nname = 'one'\nchip = 'mine.toml'\nduty = '1/4'\nbias = '1/3'\nmap.SEG11 = 'A B C D'\nicons.a = 'A'");
        project.write("traffic.txt", "EA C8\n");
        project.assert_refused_untouched(&format!("{line} --deny-warnings"), "there are warnings");

        let run = project.vinka(line);
        assert_eq!(run.status, Some(0), "{line}: {}", run.err);
        assert!(
            run.err.starts_with("warning: `sleep` turns `display` on\n"),
            "{line}: {}",
            run.err
        );
        assert!(
            run.err.contains("mine.toml:4:26") && !run.out.is_empty(),
            "{line}: {}",
            run.err
        );
    }
}
