//! The web book, in Chromium, opened from disk.

use serde_json::json;

use super::built::{Built, pages, select};
use super::epub::with_mistakes;
use crate::browser::{Browser, key};

const DIAL: &str = "html/dial.html";
const BRIGHTNESS: &str = "+getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0]";

fn at_heading(heading: &str) -> String {
    format!(
        "document.readyState == 'complete' && document.querySelector('h1').textContent.endsWith({heading:?})"
    )
}

fn as_phone(browser: &Browser) {
    let screen = json!({"width": 360, "height": 720, "deviceScaleFactor": 1, "mobile": false});
    browser.devtools("Emulation.setDeviceMetricsOverride", screen);
}

/// One browser serves all steps, because starting it takes longer than they do.
#[test]
fn a_reader_can_use_the_sample() {
    let Some(browser) = Browser::start() else { return };
    let book = Built::sample(&[]);
    for step in
        [turn_pages, follow_place, search, switch_theme, copy_code, print, use_a_phone, zoom]
    {
        browser.open_file(&book.path(DIAL));
        step(&browser);
    }
    for (name, _) in pages(&book.site()) {
        browser.open_file(&book.path(&format!("html/{name}")));
        let overflow =
            "document.documentElement.scrollWidth - document.documentElement.clientWidth";
        assert_eq!(browser.eval(overflow), 0, "{name} is wider than a phone");
    }
    // No other site can be reached, so any request to one would be among these.
    assert_eq!(browser.errors(), [""; 0]);

    browser.devtools("Emulation.setScriptExecutionDisabled", json!({"value": true}));
    browser.open_file(&book.path(DIAL));
    assert!(browser.shows("main pre") && !browser.shows("#mk-search"));
    browser.click("#mk-menu");
    browser.click("#mk-sidebar a[href^='motto']");
    browser.wait_for(&at_heading("Choosing a Motto"));
}

fn turn_pages(browser: &Browser) {
    browser.press(key::RIGHT);
    browser.wait_for(&at_heading("Why Your Watch Disagrees"));
    browser.press(key::LEFT);
    browser.wait_for(&at_heading("A Dial for Your Garden"));
    browser.click("a[rel=prev]");
    browser.wait_for(&at_heading("Making"));
    browser.press(key::TAB);
    assert_eq!(browser.eval("document.activeElement.hash"), "#mk-text");
}

fn follow_place(browser: &Browser) {
    let current = |kind| format!("document.querySelector('[aria-current={kind}]').textContent");
    browser.wait_for(&format!("{}.endsWith('Your Garden')", current("page")));
    browser.click("#mk-sidebar ol ol li:last-child a");
    browser.wait_for(&format!("{} == 'Putting it together'", current("location")));
    browser.click("#mk-menu");
    assert!(!browser.shows("#mk-sidebar"));
    browser.click("#mk-menu");
    assert!(browser.shows("#mk-sidebar"));
}

fn search(browser: &Browser) {
    let first = "document.querySelector('#mk-finder li strong').textContent";
    assert_eq!(browser.eval("'markuaPassages' in window"), false);
    for (query, heading) in [("ρόνο", "Choosing a Motto"), ("RENE rohr", "Further Reading")] {
        browser.press(&format!("/{query}"));
        browser.wait_for(&format!("{first}.endsWith({heading:?})"));
        browser.press(key::ESCAPE);
    }
    browser.press("szzz(");
    browser.wait_for("document.querySelector('[role=status]').textContent == 'Nothing found'");
    browser.press(&format!("{}/equal shadows", key::ESCAPE));
    browser.wait_for(&format!("{first} == 'The method of equal shadows'"));
    browser.press(&format!("{}{}", key::DOWN, key::ENTER));
    browser.wait_for("location.hash == '#equal-shadows' && CSS.highlights.get('mk-found').size");
}

fn switch_theme(browser: &Browser) {
    let prefer = |scheme| {
        let features = json!({"features": [{"name": "prefers-color-scheme", "value": scheme}]});
        browser.devtools("Emulation.setEmulatedMedia", features);
    };
    prefer("dark");
    browser.wait_for(&format!("{BRIGHTNESS} < 50"));
    prefer("light");
    browser.wait_for(&format!("{BRIGHTNESS} > 200"));
    browser.click("#mk-theme");
    browser.press(key::RIGHT);
    browser.wait_for(&format!("{} && {BRIGHTNESS} < 50", at_heading("Disagrees")));
}

fn copy_code(browser: &Browser) {
    browser.eval("navigator.clipboard.writeText = async (text) => { window.copied = text }");
    let copied = |block: &str| {
        browser.click(&format!(".mk-code:has({block}) .mk-copy"));
        browser.eval("window.copied").as_str().unwrap().to_owned()
    };
    let program = include_str!("../../../../sample/manuscript/resources/code/hours.py");
    assert_eq!(copied(".mk-line-number"), program.trim_end());
    assert_eq!(copied(".mk-prompt"), "python3 hours.py 51.5");
    assert!(!copied("del").contains("atan("));
}

fn print(browser: &Browser) {
    browser.devtools("Emulation.setEmulatedMedia", json!({"media": "print"}));
    assert!(browser.shows("main") && !browser.shows(".mk-bar") && !browser.shows("#mk-sidebar"));
    assert_eq!(browser.eval(BRIGHTNESS), 255);
    browser.devtools("Emulation.setEmulatedMedia", json!({"media": ""}));
}

fn zoom(browser: &Browser) {
    browser.press(key::RIGHT);
    browser.wait_for("document.querySelector('.mk-noteref').title.includes('23.4°')");
    browser.eval("document.querySelector('.mk-image img').scrollIntoView()");
    browser.wait_for("document.querySelector('.mk-image img').naturalWidth");
    browser.click(".mk-image img");
    browser.wait_for("document.querySelector('.mk-zoom img').width > innerWidth");
    browser.press(key::ESCAPE);
    browser.wait_for("!document.querySelector('.mk-zoom')");
}

fn use_a_phone(browser: &Browser) {
    as_phone(browser);
    assert!(!browser.shows("#mk-sidebar"));
    browser.click("#mk-menu");
    assert!(browser.shows("#mk-sidebar"));
    browser.click("#mk-sidebar ol ol a");
    assert!(!browser.shows("#mk-sidebar"));
}

#[test]
fn a_right_to_left_book_is_mirrored_and_a_frame_waits_to_be_asked() {
    let Some(browser) = Browser::start() else { return };
    let site = tiny_http::Server::http("127.0.0.1:0").unwrap();
    let frame = format!("{{type: iframe}}\n![](http://{}/slides)", site.server_addr());
    let text = format!("# واحد\n\n```\nf(x);\n```\n\n{frame}\n\n# اثنان");
    let book = Built::from_text(&text, &[], &["--set", "lang=ara"]);
    browser.open_file(&book.path("html/index.html"));
    let left = "document.querySelector('#mk-sidebar').getBoundingClientRect().left";
    assert_eq!(browser.eval(&format!("{left} > innerWidth / 2")), true);
    browser.press(key::LEFT);
    browser.wait_for(&at_heading("واحد"));
    assert_eq!(browser.eval("getComputedStyle(document.querySelector('pre')).direction"), "ltr");

    assert!(site.try_recv().unwrap().is_none());
    std::thread::scope(|scope| {
        let asked = scope.spawn(|| {
            site.recv_timeout(std::time::Duration::from_secs(60))
                .unwrap()
                .map(|it| it.url().to_owned())
        });
        browser.click(".mk-stand-in");
        assert_eq!(asked.join().unwrap().as_deref(), Some("/slides"));
    });
    assert!(browser.shows("iframe[sandbox]"));
}

#[test]
fn no_mistake_puts_script_into_a_page() {
    for dialect in markua::Dialect::ALL {
        let book = with_mistakes(&["--dialect", dialect.name()]);
        for files in [book.site(), book.epub()] {
            for (name, page) in pages(&files) {
                let active = select(&page, "script:not([src='assets/book.js']), iframe, style");
                assert!(active.is_empty(), "{dialect:?} {name}: {active:?}");
                let elements = select(&page, "*");
                for (key, value) in elements.iter().flat_map(|element| element.value().attrs()) {
                    let is_url = matches!(key, "href" | "src" | "poster" | "data-frame");
                    let runs = key.starts_with("on") || (is_url && value.starts_with("javascript"));
                    assert!(!runs, "{dialect:?} {name}: {key}={value}");
                }
            }
        }
    }
}

#[test]
fn the_pages_of_a_very_long_book_do_not_each_list_them_all() {
    let text: String = (0..700).map(|number| format!("# Day {number}\n\n")).collect();
    let book = Built::from_text(&text, &[], &[]);
    let listed = |page| std::fs::read_to_string(book.path(page)).unwrap().matches("<li>").count();
    assert!(listed("html/index.html") >= 700);
    assert!(listed("html/day-350.html") < 310);
}
