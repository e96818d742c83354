//! Headless Chromium, driven through chromedriver's WebDriver protocol on loopback.

use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::tools;

/// WebDriver's codes for keys that have no character.
pub mod key {
    pub const ENTER: &str = "\u{e007}";
    pub const ESCAPE: &str = "\u{e00c}";
    pub const LEFT: &str = "\u{e012}";
    pub const RIGHT: &str = "\u{e014}";
    pub const DOWN: &str = "\u{e015}";
    pub const TAB: &str = "\u{e004}";
}

const FLAGS: &[&str] = &[
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--disable-dev-shm-usage",
    "--no-first-run",
    "--no-proxy-server",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--window-size=1280,900",
    // Whatever a page names, nothing leaves this machine.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];
const PATIENCE: Duration = Duration::from_secs(60);

/// One window. Every method panics with the driver's message when its command fails.
pub struct Browser {
    driver: Child,
    agent: ureq::Agent,
    session: String,
    home: TempDir,
}

impl Browser {
    /// `None` when Chromium is not installed, and the test is to be skipped.
    pub fn start() -> Option<Self> {
        let how = "apt-get install chromium chromium-driver";
        let chromium = tools::program(&["chromium", "chromium-browser", "google-chrome"], how)?;
        let (driver, port) = start_driver(&tools::program(&["chromedriver"], how)?);
        let config = ureq::Agent::config_builder().proxy(None).http_status_as_error(false);
        let mut browser = Self {
            driver,
            agent: config.timeout_global(Some(2 * PATIENCE)).build().into(),
            session: format!("http://127.0.0.1:{port}/session"),
            home: TempDir::new().unwrap(),
        };
        let mut flags: Vec<String> = FLAGS.iter().map(|&flag| flag.into()).collect();
        flags.push(format!("--user-data-dir={}", browser.home.path().join("profile").display()));
        flags.extend(is_root(browser.home.path()).then(|| "--no-sandbox".into()));
        let prefs = json!({"download.default_directory": browser.downloads()});
        let wanted = json!({
            "goog:chromeOptions": {"binary": chromium, "args": flags, "prefs": prefs},
            "goog:loggingPrefs": {"browser": "SEVERE"},
        });
        let created = browser.post("", json!({"capabilities": {"alwaysMatch": wanted}}));
        browser.session += &format!("/{}", created["sessionId"].as_str().unwrap());
        Some(browser)
    }

    /// Loads a page and waits for it.
    pub fn open(&self, url: &str) {
        self.post("/url", json!({"url": url}));
    }

    /// Loads a page from disk.
    pub fn open_file(&self, page: &Path) {
        self.open(&format!("file://{}", page.display()));
    }

    /// The value of a JavaScript expression. A promise is awaited.
    pub fn eval(&self, expression: &str) -> Value {
        self.post("/execute/sync", json!({"script": format!("return ({expression})"), "args": []}))
    }

    /// Waits until a JavaScript expression is truthy, across page loads.
    pub fn wait_for(&self, expression: &str) {
        let start = Instant::now();
        let script = json!({"script": format!("return Boolean({expression})"), "args": []});
        while self.try_post("/execute/sync", &script) != Ok(json!(true)) {
            assert!(start.elapsed() < PATIENCE, "never came true: {expression}");
            thread::sleep(Duration::from_millis(50));
        }
    }

    /// Whether the first match of a CSS selector can be seen.
    pub fn shows(&self, selector: &str) -> bool {
        self.eval(&format!("document.querySelector({selector:?})?.checkVisibility()")) == true
    }

    /// Clicks the first match of a CSS selector, as a mouse would.
    pub fn click(&self, selector: &str) {
        let found = self.post("/element", json!({"using": "css selector", "value": selector}));
        let id = found.as_object().and_then(|found| found.values().next()?.as_str()).unwrap();
        self.post(&format!("/element/{id}/click"), json!({}));
    }

    /// Presses keys, one after the other, on whatever has the focus.
    pub fn press(&self, keys: &str) {
        let stroke = |key| ["keyDown", "keyUp"].map(|kind| json!({"type": kind, "value": key}));
        let strokes: Vec<Value> = keys.chars().flat_map(stroke).collect();
        self.post("/actions", json!({"actions": [{"type": "key", "id": "k", "actions": strokes}]}));
    }

    /// Runs a command of the DevTools protocol, such as `Emulation.setEmulatedMedia`.
    pub fn devtools(&self, command: &str, parameters: Value) -> Value {
        self.post("/goog/cdp/execute", json!({"cmd": command, "params": parameters}))
    }

    /// The errors on the console since the last call, failed loads included.
    pub fn errors(&self) -> Vec<String> {
        let log = self.post("/se/log", json!({"type": "browser"}));
        log.as_array().unwrap().iter().map(|entry| entry["message"].to_string()).collect()
    }

    /// The folder that saved files go to.
    pub fn downloads(&self) -> PathBuf {
        self.home.path().join("downloads")
    }

    fn post(&self, command: &str, body: Value) -> Value {
        self.try_post(command, &body).unwrap_or_else(|error| panic!("{command} {body}: {error}"))
    }

    fn try_post(&self, command: &str, body: &Value) -> Result<Value, String> {
        let request = self.agent.post(format!("{}{command}", self.session));
        let mut response = request.send(body.to_string()).map_err(|error| error.to_string())?;
        let mut answer: Value = serde_json::from_reader(response.body_mut().as_reader()).unwrap();
        let value = answer["value"].take();
        if response.status().is_success() { Ok(value) } else { Err(value["message"].to_string()) }
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Ending the session closes Chromium. A failure here must not hide that of the test.
        let _ = self.agent.delete(&self.session).call();
        let _ = self.driver.kill();
        let _ = self.driver.wait();
    }
}

fn start_driver(program: &Path) -> (Child, u16) {
    let mut command = Command::new(program);
    command.arg("--port=0").stdout(Stdio::piped()).stderr(Stdio::null());
    let mut driver = command.spawn().unwrap();
    let mut said = BufReader::new(driver.stdout.take().unwrap());
    let port = said.by_ref().lines().map_while(Result::ok).find_map(|line| {
        line.split_once("successfully on port ")?.1.trim_end_matches('.').parse().ok()
    });
    thread::spawn(move || io::copy(&mut said, &mut io::sink()));
    (driver, port.expect("chromedriver names its port"))
}

/// Chromium refuses to start its sandbox as root.
#[cfg(unix)]
fn is_root(own_folder: &Path) -> bool {
    std::os::unix::fs::MetadataExt::uid(&own_folder.metadata().unwrap()) == 0
}

#[cfg(not(unix))]
fn is_root(_: &Path) -> bool {
    false
}
