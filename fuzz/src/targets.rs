//! The parsers that are fuzzed, each through its public interface.

use std::collections::HashSet;

use anyhow::{Context, Result, ensure};
use markua::{BuildOptions, Dialect, Format, Manuscript, NoResources, Options, RawHtml, Severity};
use markua_grammar::{attributes, located, rjson};

use crate::checks;
use crate::seeds::{self, Seeds};

/// What an input made the product do.
pub type Traits = HashSet<String>;

pub struct Target {
    pub name: &'static str,
    pub seeds: fn() -> Seeds,
    pub run: fn(&[u8], &mut Traits) -> Result<()>,
    /// Roughly how many runs of the quickest target one run is worth.
    pub cost: usize,
}

pub const TARGETS: &[Target] = &[
    Target { name: "braces", seeds: seeds::braces, run: braces, cost: 1 },
    Target { name: "document", seeds: seeds::documents, run: document, cost: 2 },
    Target { name: "book", seeds: seeds::documents, run: book, cost: 10 },
    Target { name: "quiz", seeds: seeds::quizzes, run: quiz, cost: 20 },
    Target { name: "listing", seeds: seeds::listings, run: listing, cost: 10 },
    Target { name: "spec", seeds: seeds::spec_texts, run: spec, cost: 5 },
];

/// Relaxed JSON and attribute lists, alone.
fn braces(input: &[u8], traits: &mut Traits) -> Result<()> {
    let text = String::from_utf8_lossy(input);
    if let Ok((_, settings)) = rjson::hash(located(&text, 0)) {
        settings.iter().try_for_each(|it| checks::span(it.span.start(), it.span.end(), &text))?;
        traits.insert(format!("{} settings", settings.iter().count()));
        // Relaxed JSON holds JSON, so what it reads must read the same once written as JSON.
        let json = serde_json::to_string(&settings)?;
        let again = rjson::hash(located(&json, 0)).ok().context("our own JSON is refused")?.1;
        ensure!(
            serde_json::to_value(&again)? == serde_json::to_value(&settings)?,
            "JSON is misread: {json}"
        );
    }
    if let Ok((_, pairs)) = attributes::attribute_list(located(&text, 0)) {
        pairs.iter().try_for_each(|it| checks::span(it.span.start(), it.span.end(), &text))?;
        traits.insert(format!("{} attributes", pairs.len()));
    }
    Ok(())
}

/// The tree and the fragment, in every dialect.
fn document(input: &[u8], traits: &mut Traits) -> Result<()> {
    let text = String::from_utf8_lossy(input);
    for &dialect in Dialect::ALL {
        let in_dialect = |traits: &mut Traits| {
            let options = Options::new(dialect);
            checks::tree(
                &serde_json::to_value(markua_grammar::parse(&text, &options))?,
                "",
                &text,
                traits,
            )?;
            let fragment =
                markua::to_html(&text, &options.with_raw_html(RawHtml::Remove), &NoResources);
            for diagnostic in &fragment.diagnostics {
                checks::span(diagnostic.span.start(), diagnostic.span.end(), &text)
                    .context(diagnostic.code)?;
                traits.insert(diagnostic.code.to_owned());
            }
            checks::no_script(&fragment.html, &[], traits)
        };
        in_dialect(traits).with_context(|| format!("in {dialect}"))?;
    }
    Ok(())
}

fn manuscript(chapter: &[u8]) -> Manuscript {
    let resources: [(&str, &[u8]); 2] =
        [("resources/a.csv", b"a,b\n1,2\n"), ("resources/a.rb", b"a\nb\n")];
    Manuscript::from_files([("a.md", chapter)].into_iter().chain(resources))
}

/// Every format but the typeset ones, in the dialect that is detected and in each that keeps HTML.
fn book(input: &[u8], traits: &mut Traits) -> Result<()> {
    let keeping_html =
        Dialect::ALL.iter().filter(|dialect| Options::new(**dialect).keeps_raw_html());
    build(&manuscript(input), &BuildOptions::new(), traits)?;
    keeping_html.into_iter().try_for_each(|dialect| {
        let options = BuildOptions::new().with_dialect(*dialect);
        build(&manuscript(input), &options, traits).with_context(|| format!("in {dialect}"))
    })
}

fn quiz(input: &[u8], traits: &mut Traits) -> Result<()> {
    build(&manuscript(input), &BuildOptions::new(), traits)
}

fn listing(input: &[u8], traits: &mut Traits) -> Result<()> {
    let files: [(&str, &[u8]); 3] = [("Book.txt", input), ("a.md", b"# A"), ("part/b c.txt", b"B")];
    build(&Manuscript::from_files(files), &BuildOptions::new(), traits)
}

fn build(manuscript: &Manuscript, options: &BuildOptions, traits: &mut Traits) -> Result<()> {
    let build = manuscript.build(&[Format::Html, Format::Epub, Format::Pandoc], options);
    traits.extend(build.diagnostics.iter().map(|diagnostic| diagnostic.code.to_string()));
    let is_refused = build.diagnostics.iter().any(|it| it.severity == Severity::Fatal);
    ensure!(is_refused == build.output.is_none(), "output and diagnostics disagree");
    let Some(output) = build.output else { return Ok(()) };
    let scripts = output.files().filter_map(|file| file.path().strip_prefix("html/"));
    let scripts: Vec<_> = scripts.filter(|path| path.ends_with(".js")).collect();
    for file in output.files() {
        match file.path().rsplit('.').next() {
            Some("html") => checks::no_script(str::from_utf8(file.bytes())?, &scripts, traits),
            Some("epub") => checks::epub(file.bytes(), traits),
            _ => Ok(()),
        }
        .with_context(|| file.path().to_owned())?;
    }
    Ok(())
}

/// The extractor must find every example that is opened, or say what is damaged.
fn spec(input: &[u8], traits: &mut Traits) -> Result<()> {
    let text = String::from_utf8_lossy(input);
    let opened = text.lines().filter(|line| *line == format!("{} example", "`".repeat(32))).count();
    let outcome = match markua_harness::count_examples("spec.txt", &text) {
        Ok(examples) => {
            ensure!(examples >= opened, "an example is lost in silence");
            format!("{examples} examples")
        }
        Err(error) => error.to_string().chars().filter(|c| !c.is_ascii_digit()).take(40).collect(),
    };
    traits.insert(outcome);
    Ok(())
}
