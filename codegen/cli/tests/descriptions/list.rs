use crate::project::Project;
use crate::support::{parts, vinka};

#[test]
fn it_gives_each_part_its_bus_sizes_and_packages() {
    let out = vinka(&["list"]).clean();
    let row = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
    let rows: Vec<_> = out.lines().map(row).collect();
    for expected in [
        "vkl060 LCD I2C 0x3E 15×4 1/2 1/3 SSOP24 -",
        "vk1128c LCD three-wire 32×2 32×3 32×4 1/2 1/3 QFN48L -",
        "vk2c24b LCD I2C 0x3D 55×4 51×8 43×16 1/2 1/3 1/4 1/5 LQFP64 -",
        "vk2c21a LCD I2C 0x38 20×4 16×8 1/3 1/4 SOP28 SSOP28 QFN28L VK2C21AA VK2C21AQ HT16C21",
        "vk1072b A three-wire driver for segment LCDs of up to 18 SEG × 4 COM. VK1072C VK1072D",
    ] {
        assert!(rows.iter().any(|row| row == expected), "{out}");
    }
    let (table, families) = out.split_once("\n\n").unwrap();
    assert_eq!(table.lines().count(), 1 + parts().count());
    assert!(families.contains("\nFamilies to extend: ") && families.contains("vkl"));
}

#[test]
fn it_prints_a_built_in_description() {
    let file = include_str!("../../../../chips/families/vkl.toml");
    assert_eq!(vinka(&["list", "VKL"]).clean(), file);
    vinka(&["list", "vkl06"]).assert_refused("`vkl060`");
}

#[test]
fn a_resolved_description_gives_the_same_driver_without_its_parents() {
    let project = Project::new();
    project.part("base.toml", "bus.address = 0x20");
    project.write(
        "mine.toml",
        "format = 1\nname = 'mine'\nextends = 'base.toml'",
    );
    let text = project.vinka("list mine.toml --resolved").clean();
    assert!(
        text.contains("\naddress = 0x20\n") && !text.contains("\nextends"),
        "{text}"
    );
    project.vinka("generate mine.toml --no-docs").clean();

    std::fs::remove_file(project.path("base.toml")).unwrap();
    project.write("mine.toml", text);
    project
        .vinka("generate mine.toml --no-docs --check")
        .clean();
}
