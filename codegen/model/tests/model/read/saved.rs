//! Files as editors save them.

use std::fs;

use vinka_model::{Builtin, Input};

use crate::support::{Folder, GLASSES, assert_refused, file, files_in, refusal};

fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes_of).collect()
}

fn savings(text: &str) -> [(&'static str, Vec<u8>); 9] {
    let crlf = text.replace('\n', "\r\n");
    let marked = format!("\u{FEFF}{crlf}");
    [
        ("mark", format!("\u{FEFF}{text}").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("mixed", text.replacen('\n', "\r\n", 3).into()),
        ("no last line end", text.trim_end().into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("unmarked UTF-16LE", utf16(text, u16::to_le_bytes)),
        ("unmarked UTF-16BE", utf16(text, u16::to_be_bytes)),
        ("CRLF", crlf.into()),
    ]
}

#[test]
fn a_part_reads_the_same_however_it_is_saved() {
    let folder = Folder::new();
    // Both have multi-line text and signs beyond ASCII.
    for part in ["vkl060", "vk1128c"].map(|name| Builtin::find(name).unwrap()) {
        let clean = Input::builtin(part).load_chip().unwrap().value;
        for (how, bytes) in savings(str::from_utf8(part.bytes).unwrap()) {
            let saved = folder.write("saved.toml", bytes).load_chip().unwrap();
            assert!(saved.value == clean, "{}, {how}", part.name);
        }
    }
}

#[test]
fn a_glass_reads_the_same_however_it_is_saved() {
    let folder = Folder::new();
    for drawing in files_in(GLASSES, "svg") {
        let name = drawing.file_name().unwrap().to_str().unwrap();
        folder.write(name, fs::read(&drawing).unwrap());
    }
    for path in files_in(GLASSES, "toml") {
        let clean = file(&path).load_glass().unwrap().value;
        for (how, bytes) in savings(&fs::read_to_string(&path).unwrap()) {
            let saved = folder.write("saved.toml", bytes).load_glass().unwrap();
            assert!(saved.value == clean, "{}, {how}", path.display());
        }
    }
}

#[test]
fn an_error_has_the_same_place_however_the_file_is_saved() {
    let text =
        "format = 1\nname = 'mine'\nextends = 'vkl060'\nbus = { doc = '总线', address = 0x7C }\n";
    let folder = Folder::new();
    for (how, bytes) in savings(text) {
        let output = refusal(&folder.write("saved.toml", bytes));
        assert!(output.contains("saved.toml:4:31\n"), "{how}: {output}");
    }
}

#[test]
fn a_legacy_encoding_is_named_with_its_file_and_line() {
    let folder = Folder::new();
    let heir = folder.write("heir.toml", "format = 1\nextends = 'old.toml'");
    let (gbk, windows_1252) = (&b"\xD2\xBA\xBE\xA7"[..], &b"3 \xB5s"[..]);
    for text in [gbk, windows_1252] {
        let old = folder.write("old.toml", [b"format = 1\r\n\r\n# ", text].concat());
        for input in [&old, &heir] {
            assert_refused(input, "old.toml:3 is not UTF-8");
            assert_refused(input, "GBK");
        }
    }
}

#[test]
fn chinese_docs_and_paths_are_kept_as_typed() {
    let text = r#"format = 1
        name = "mine"
        extends = "vkl060"
        summary = "点阵式液晶驱动器，15×4。"
        commands.mode_set.doc = "开关显示（０：关）"
        notes."对比度".text = "用电阻调节。""#;
    let folder = Folder::new();
    let chip = folder
        .write("芯片 (2)/我的.TOML", text)
        .load_chip()
        .unwrap()
        .value;
    assert_eq!(chip.summary, "点阵式液晶驱动器，15×4。");
    assert_eq!(chip.commands[0].doc, "开关显示（０：关）");
    let note = chip.notes.last().unwrap();
    assert_eq!((&*note.name, &*note.text), ("对比度", "用电阻调节。"));
}
