use crate::support::{parts, vinka};

#[test]
fn it_gives_each_part_its_bus_sizes_and_packages() {
    let out = vinka(&["list"]).clean();
    let row = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
    let rows: Vec<_> = out.lines().map(row).collect();
    for expected in [
        "vkl060 I2C 0x3E 15×4 SSOP24",
        "vk1128c three-wire 32×2, 32×3, 32×4 QFN48L",
        "vk2c24b I2C 0x3D 55×4, 51×8, 43×16 LQFP64, die",
        "vk2c21a I2C 0x38 20×4, 16×8 no pinout known",
    ] {
        assert!(rows.iter().any(|row| row == expected), "{out}");
    }
    let (table, families) = out.split_once("\n\n").unwrap();
    assert_eq!(table.lines().count(), 1 + parts().count());
    assert!(families.starts_with("Families to extend: ") && families.contains("vkl"));
}

#[test]
fn it_prints_a_built_in_description() {
    let file = include_str!("../../../../chips/families/vkl.toml");
    assert_eq!(vinka(&["list", "VKL"]).clean(), file);
    vinka(&["list", "vkl06"]).assert_refused("`vkl060`");
}
