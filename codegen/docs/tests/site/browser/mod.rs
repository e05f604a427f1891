//! The tests' site, open in headless Chromium.

mod chromium;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{LazyLock, Mutex};

use serde_json::{Value, json};

use crate::documented::FILES;
use chromium::Chromium;

pub const NONE: [&str; 0] = [];

static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("site");
    _ = fs::remove_dir_all(&folder);
    for (path, text) in FILES.iter() {
        let path = folder.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
});

/// The browsers that earlier tests have left. They end with this process, when their pipes close.
static IDLE: Mutex<Vec<Chromium>> = Mutex::new(Vec::new());

pub fn strings(value: Value) -> Vec<String> {
    serde_json::from_value(value).unwrap()
}

/// A new tab.
pub struct Site(Option<Chromium>);

impl Site {
    pub fn new() -> Self {
        static STARTED: AtomicUsize = AtomicUsize::new(0);
        let idle = IDLE.lock().unwrap().pop();
        let mut chromium = idle.unwrap_or_else(|| {
            let number = STARTED.fetch_add(1, Ordering::Relaxed);
            Chromium::start(&FOLDER.join(format!("profile-{number}")))
        });
        chromium.open_tab();
        Self(Some(chromium))
    }

    fn chromium(&mut self) -> &mut Chromium {
        self.0.as_mut().unwrap()
    }

    pub fn open(&mut self, page: &str) {
        let url = format!("file://{}", FOLDER.join(page).display());
        self.navigate(|site| _ = site.call("Page.navigate", json!({ "url": url })));
    }

    /// Does something that loads another page, and waits for that page.
    pub fn navigate(&mut self, action: impl FnOnce(&mut Self)) {
        self.chromium().forget_loads();
        action(self);
        self.chromium().wait_for_load();
    }

    /// The browser's Back button. A script that went back might end before it could answer.
    pub fn back(&mut self) {
        let history = self.call("Page.getNavigationHistory", json!({}));
        let before = history["currentIndex"].as_u64().unwrap() as usize - 1;
        let entry = json!({ "entryId": history["entries"][before]["id"] });
        self.call("Page.navigateToHistoryEntry", entry);
    }

    pub fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.chromium().call(method, parameters)
    }

    /// The value of a JavaScript expression, in which `all(selector)` gives an array of elements.
    pub fn evaluate(&mut self, expression: &str) -> Value {
        let expression = format!(
            "(all => ({expression}))(selector => [...document.querySelectorAll(selector)])"
        );
        let parameters =
            json!({ "expression": expression, "returnByValue": true, "awaitPromise": true });
        let mut reply = self.call("Runtime.evaluate", parameters);
        assert_eq!(reply["exceptionDetails"], Value::Null, "{expression}");
        reply["result"]["value"].take()
    }

    /// Presses a key by its DOM name, such as `ArrowDown` or `/`.
    pub fn press(&mut self, key: &str) {
        let (code, text) = match key {
            "Tab" => (9, ""),
            "Enter" => (13, "\r"),
            "ArrowUp" => (38, ""),
            "ArrowDown" => (40, ""),
            character if character.len() == 1 => (0, character),
            _ => (0, ""),
        };
        for kind in ["keyDown", "keyUp"] {
            let event =
                json!({ "type": kind, "key": key, "windowsVirtualKeyCode": code, "text": text });
            self.call("Input.dispatchKeyEvent", event);
        }
    }

    pub fn type_text(&mut self, text: &str) {
        self.call("Input.insertText", json!({ "text": text }));
    }

    /// Waits until a JavaScript expression holds, and panics if it never does.
    pub fn wait_until(&mut self, condition: &str) {
        let held = self.evaluate(&format!(
            "(async () => {{
                for (let tries = 0; tries < 500 && !({condition}); tries++) await new Promise(go => setTimeout(go, 20));
                return Boolean({condition});
            }})()"
        ));
        assert_eq!(held, true, "{condition}");
    }

    /// Scrolls to an element, and gives its middle.
    fn middle_of(&mut self, selector: &str) -> (f64, f64) {
        let bounds = self.evaluate(&format!(
            "(target => (target.scrollIntoView({{ block: 'center' }}), target.getBoundingClientRect().toJSON()))(all({})[0])",
            json!(selector)
        ));
        let middle = |start: &str, size: &str| {
            bounds[start].as_f64().unwrap() + bounds[size].as_f64().unwrap() / 2.0
        };
        (middle("x", "width"), middle("y", "height"))
    }

    pub fn tap(&mut self, selector: &str) {
        let (x, y) = self.middle_of(selector);
        for (kind, points) in [
            ("touchStart", json!([{ "x": x, "y": y }])),
            ("touchEnd", json!([])),
        ] {
            self.call(
                "Input.dispatchTouchEvent",
                json!({ "type": kind, "touchPoints": points }),
            );
        }
    }

    pub fn click(&mut self, selector: &str) {
        let (x, y) = self.middle_of(selector);
        for kind in ["mousePressed", "mouseReleased"] {
            let event = json!({ "type": kind, "x": x, "y": y, "button": "left", "clickCount": 1 });
            self.call("Input.dispatchMouseEvent", event);
        }
    }

    pub fn set_width(&mut self, width: u32) {
        let metrics =
            json!({ "width": width, "height": 800, "deviceScaleFactor": 1, "mobile": false });
        self.call("Emulation.setDeviceMetricsOverride", metrics);
    }

    /// Console output, exceptions, failed loads and requests beyond the disk, since the last call.
    pub fn take_complaints(&mut self) -> Vec<String> {
        std::mem::take(&mut self.chromium().complaints)
    }
}

/// So every test also checks the console.
impl Drop for Site {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            assert_eq!(self.take_complaints(), NONE);
            self.chromium().close_tab();
            IDLE.lock().unwrap().extend(self.0.take());
        }
    }
}
