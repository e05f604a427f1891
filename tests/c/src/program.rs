//! A compiled C driver, which `program.c` lets us call.

use std::fmt::Debug;
use std::fs;
use std::io::{BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::LazyLock;

use serde_json::Value;
use tempfile::TempDir;
use vinka_c::Library;
use vinka_model::Fraction;

use crate::Verdict;
use crate::calls::Calls;

/// Undefined behaviour traps, which compiles sooner. Drop the last flag to learn where.
const FLAGS: &str = "-std=c89 -pedantic -Wall -Wextra -Wconversion -Werror -pipe \
    -fsanitize=address,undefined -fno-sanitize-recover=all -fsanitize-undefined-trap-on-error";

/// The usual linker spends longer on the sanitizers' libraries than gcc does on a small driver.
static HAS_GOLD: LazyLock<bool> =
    LazyLock::new(|| Command::new("ld.gold").arg("--version").output().is_ok());

/// What a driver is generated and compiled for.
#[derive(Clone, Copy, Default)]
pub struct Build {
    pub duty: Option<Fraction>,
    pub is_spi: bool,
    pub transfer_limit: Option<usize>,
}

/// A use of the port, or the end of a call.
pub struct Message {
    pub kind: u8,
    pub numbers: [u16; 2],
    pub bytes: Vec<u8>,
}

/// What a call returned, and the bytes that it gave.
pub type Given = (u16, Vec<u8>);

pub struct Program {
    pub build: Build,
    /// It has the names in the driver.
    pub view: Value,
    calls: Calls,
    process: Child,
    output: BufReader<ChildStdout>,
    _folder: TempDir,
}

impl Program {
    pub fn new(library: &Library, build: Build) -> Verdict<Self> {
        let (view, folder) = (library.view().clone(), TempDir::new().unwrap());
        let [lower, upper, state] =
            ["lower", "upper", "type"].map(|name| view[name].as_str().unwrap());
        let switch = if build.is_spi { "SPI" } else { "READS" };
        let mut source = format!("#define {upper}_{switch} 1\n");
        source.extend(
            (build.transfer_limit).map(|limit| format!("#define {upper}_MAX_TRANSFER {limit}\n")),
        );
        source.extend(["stdio", "stdlib", "string"].map(|name| format!("#include <{name}.h>\n")));
        for (path, text) in library.files() {
            if let Some(name) = path.strip_prefix("src/") {
                fs::write(folder.path().join(name), text).unwrap();
                source.extend(
                    name.ends_with(".c")
                        .then(|| format!("#include \"{name}\"\n")),
                );
            }
        }
        let calls = Calls::new(&view, build.is_spi);
        source += &format!("#define DRV(name) {lower}_##name\n#define STATE {state}\n");
        source += &(include_str!("program.c").to_owned() + &calls.function());
        fs::write(folder.path().join("the-program.c"), source).unwrap();

        let mut compiler = Command::new("gcc");
        compiler.args(FLAGS.split(' ')).arg("the-program.c");
        compiler.args(HAS_GOLD.then_some("-fuse-ld=gold"));
        let compiled = compiler
            .current_dir(&folder)
            .output()
            .expect("gcc is installed");
        if !compiled.status.success() {
            return Err(String::from_utf8_lossy(&compiled.stderr).into());
        }
        let mut command = Command::new(folder.path().join("a.out"));
        let mut process = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        Ok(Self {
            build,
            view,
            calls,
            output: BufReader::new(process.stdout.take().unwrap()),
            process,
            _folder: folder,
        })
    }

    /// For a call that works in memory only.
    pub fn call(&mut self, name: &str, arguments: &[u32]) -> Given {
        self.call_with(name, arguments, |_| panic!("`{name}` uses the port"))
    }

    /// `port` does what the port is asked to, and gives its answer.
    pub fn call_with(
        &mut self,
        name: &str,
        arguments: &[u32],
        mut port: impl FnMut(Message) -> Vec<u32>,
    ) -> Given {
        self.tell(
            &[
                &[self.calls.number(name), arguments.len() as u32],
                arguments,
            ]
            .concat(),
        );
        loop {
            let message = self.listen().unwrap_or_else(|_| {
                panic!(
                    "{} stopped in `{name}` of {arguments:?}",
                    self.view["lower"]
                )
            });
            if message.kind == b'=' {
                return (message.numbers[0], message.bytes);
            }
            self.tell(&port(message));
        }
    }

    fn listen(&mut self) -> std::io::Result<Message> {
        let mut head = [0; 8];
        self.output.read_exact(&mut head)?;
        let word = |at: usize| u16::from_ne_bytes([head[2 * at], head[2 * at + 1]]);
        let mut bytes = vec![0; word(3).into()];
        self.output.read_exact(&mut bytes)?;
        Ok(Message {
            kind: word(0) as u8,
            numbers: [word(1), word(2)],
            bytes,
        })
    }

    fn tell(&mut self, numbers: &[u32]) {
        let bytes = Vec::from_iter(numbers.iter().flat_map(|number| number.to_ne_bytes()));
        self.process
            .stdin
            .as_mut()
            .unwrap()
            .write_all(&bytes)
            .unwrap();
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

pub fn same<T: PartialEq + Debug>(what: &str, c: T, rust: T) -> Verdict {
    match c == rust {
        true => Ok(()),
        false => Err(format!("{what}: C {c:?}, Rust {rust:?}")),
    }
}
