use std::path::{Path, PathBuf};

fn main() -> Result<(), vinka_build::Error> {
    let file: PathBuf = vinka_build::generate("parts/every_key.toml")?;
    assert!(file.ends_with("every_key.rs"));
    vinka_build::generate(Path::new("glass/panel.toml"))?;
    vinka_build::generate(String::from("vk2c21a"))?;

    let error: Box<dyn std::error::Error> = vinka_build::generate("no_part").unwrap_err().into();
    assert!(error.to_string().contains("no_part"));
    Ok(())
}
