//! Captures that are longer than what the decoder keeps of them.

use std::io::{self, Cursor, Read};
use std::time::Duration;

use serde_json::json;
use vinka_decode::{Error, Streams};

use crate::support::{decode_json, run};
use crate::wave::Wave;

#[test]
fn what_follows_the_first_pass_is_not_lost_from_a_pipe() {
    let wave = Wave::i2c(&("S 7C F0 P ".repeat(2000) + "S 7C 0B 80 P"), 10_000);
    let annotations = "i2c-1: Address write: 3E\ni2c-1: Data write: F0\n".repeat(9999)
        + "i2c-1: Address write: 3E\ni2c-1: Data write: 0B\ni2c-1: Data write: 80";
    for (capture, frames) in [
        (wave.probed(&[1, 0]).logic_csv(), 2001),
        (annotations, 10_000),
        ("F0\n".repeat(9999) + "0B 80", 10_000),
    ] {
        let document = decode_json(&["vkl060"], capture).json();
        assert_eq!(
            [&document["frames"], &document["lit"]],
            [&json!(frames), &json!([[11, 0]])]
        );
    }
}

/// The same bytes for ever.
struct Endless(Cursor<&'static str>);

impl Read for Endless {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0
            .set_position(self.0.position() % self.0.get_ref().len() as u64);
        self.0.read(buffer)
    }
}

#[test]
fn an_endless_pipe_is_decoded_as_it_comes() {
    for text in ["C8\n", "i2c-1: Address write: 3E\ni2c-1: Data write: C8\n"] {
        let mut out = [0; 1000];
        let streams = Streams {
            out: &mut &mut out[..],
            err: &mut io::sink(),
            out_is_terminal: false,
            err_is_terminal: false,
        };
        let outcome = run(&["vkl060"], Endless(Cursor::new(text)), streams);
        assert!(
            matches!(outcome, Err(Error::Io(error)) if error.kind() == io::ErrorKind::WriteZero)
        );
        assert!(String::from_utf8_lossy(&out).contains("mode_set display=true"));
    }
}

/// Has nothing for a while, and then ends.
struct Pause;

impl Read for Pause {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        std::thread::sleep(Duration::from_millis(1050));
        Ok(0)
    }
}

#[test]
fn progress_is_shown_only_on_a_terminal_and_is_erased() {
    let shown = |err_is_terminal| {
        let mut err = Vec::new();
        let streams = Streams {
            out: &mut io::sink(),
            err: &mut err,
            out_is_terminal: false,
            err_is_terminal,
        };
        run(&["vkl060"], Pause.chain(&b"C8\n"[..]), streams).unwrap();
        String::from_utf8(err).unwrap()
    };
    let on_terminal = shown(true);
    assert!(
        on_terminal.starts_with("reading: 0.0 MB\r"),
        "{on_terminal:?}"
    );
    assert!(
        on_terminal.ends_with(&format!("\r{:15}\r", "")),
        "{on_terminal:?}"
    );
    assert_eq!(shown(false), "");
}
