//! Speaks the DevTools protocol to one tab at a time over a pipe, which needs no driver and no socket.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

/// The headless shell costs much less than the whole browser, which builds its own windows too.
/// Chromium reads descriptor 3 and writes 4. It will not start as root inside its sandbox.
const LAUNCH: &str = r#"
    if [ "$(id -u)" = 0 ]; then set -- --no-sandbox "$@"; fi
    exec chromium-headless-shell "$@" 3<&0 4>&1 </dev/null >/dev/null
"#;

const FLAGS: [&str; 7] = [
    "--remote-debugging-pipe",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
];

/// The tab's first page, whose late events must not pass for those of the next.
const BLANK: &str = "about:blank";

#[derive(PartialEq)]
enum Load {
    Awaited,
    Begun,
    Done,
}

pub struct Chromium {
    process: Child,
    replies: BufReader<ChildStdout>,
    last_id: u64,
    session: Option<Value>,
    load: Load,
    pub complaints: Vec<String>,
}

impl Chromium {
    pub fn start(profile: &Path) -> Self {
        let mut process = Command::new("sh")
            .args(["-c", LAUNCH, "sh"])
            .args(FLAGS)
            .arg(format!("--user-data-dir={}", profile.display()))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        Self {
            replies: BufReader::new(process.stdout.take().unwrap()),
            process,
            last_id: 0,
            session: None,
            load: Load::Awaited,
            complaints: Vec::new(),
        }
    }

    /// The calls from here on go to it.
    pub fn open_tab(&mut self) {
        let tab = self.call("Target.createTarget", json!({ "url": BLANK }));
        let attach = json!({ "targetId": tab["targetId"], "flatten": true });
        self.session = Some(self.call("Target.attachToTarget", attach)["sessionId"].take());
        for domain in ["Page", "Runtime", "Log", "Network"] {
            self.call(&format!("{domain}.enable"), json!({}));
        }
        self.call(
            "Emulation.setFocusEmulationEnabled",
            json!({ "enabled": true }),
        );
    }

    pub fn close_tab(&mut self) {
        let tab = self.call("Target.getTargetInfo", json!({}))["targetInfo"]["targetId"].take();
        self.session = None;
        self.call("Target.closeTarget", json!({ "targetId": tab }));
    }

    pub fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.last_id += 1;
        let mut request = json!({ "id": self.last_id, "method": method, "params": parameters });
        if let Some(session) = &self.session {
            request["sessionId"] = session.clone();
        }
        // If Chromium is gone, the read below says so.
        _ = self
            .process
            .stdin
            .as_ref()
            .unwrap()
            .write_all(format!("{request}\0").as_bytes());
        loop {
            let mut message = self.receive();
            if message["id"] == self.last_id {
                assert_eq!(message["error"], Value::Null, "{method}");
                return message["result"].take();
            }
        }
    }

    pub fn forget_loads(&mut self) {
        self.load = Load::Awaited;
    }

    pub fn wait_for_load(&mut self) {
        while self.load != Load::Done {
            self.receive();
        }
    }

    fn receive(&mut self) -> Value {
        let mut bytes = Vec::new();
        self.replies.read_until(0, &mut bytes).unwrap();
        assert_eq!(
            bytes.pop(),
            Some(0),
            "Chromium is not running; is `chromium-headless-shell` on PATH?"
        );
        let message: Value = serde_json::from_slice(&bytes).unwrap();
        let url = message["params"]["request"]["url"]
            .as_str()
            .unwrap_or_default();
        // A tab that is closing may still speak.
        if self.session.as_ref() != Some(&message["sessionId"]) {
            return message;
        }
        match message["method"].as_str().unwrap_or_default() {
            "Page.frameNavigated" if message["params"]["frame"]["url"] != BLANK => {
                self.load = Load::Begun
            }
            "Page.loadEventFired" if self.load == Load::Begun => self.load = Load::Done,
            "Network.requestWillBeSent" if url.starts_with("file:") || url.starts_with("data:") => {
            }
            "Network.requestWillBeSent"
            | "Log.entryAdded"
            | "Runtime.consoleAPICalled"
            | "Runtime.exceptionThrown" => {
                self.complaints.push(message.to_string());
            }
            _ => {}
        }
        message
    }
}

impl Drop for Chromium {
    /// Chromium ends, with all its children, when its pipe closes.
    fn drop(&mut self) {
        drop(self.process.stdin.take());
        _ = std::io::copy(&mut self.replies, &mut std::io::sink());
        _ = self.process.wait();
    }
}
