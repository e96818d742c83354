//! PDF for screen and print. The book is composed as Typst source, which Typst then sets.

mod compose;
mod fonts;
mod literal;
mod math;
mod pictures;
mod style;
mod world;

use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

use markua_grammar::Code;
use typst::diag::{SourceDiagnostic, SourceResult};
use typst::foundations::Smart;
use typst::syntax::DiagSpan;
use typst::{World, WorldExt};
use typst_layout::PagedDocument;
use typst_pdf::PdfOptions;

use self::compose::{Composer, Failures, Risk};
use self::fonts::Fonts;
use self::pictures::Pictures;
use self::style::Style;
use self::world::BookWorld;
use crate::book::model::{Book, Medium};
use crate::diagnostic::{Diagnostics, Place};
use crate::output::OutputFile;

const TYPESETTING_FAILED: Code = Code::fatal(
    "typesetting-failed",
    "check the book's font files and page settings; if they are sound, report this as a bug",
);

/// Layout recurses, and an unoptimised build has large frames.
const STACK_BYTES: usize = 64 << 20;

pub(crate) fn write(book: &Book, diagnostics: &mut Diagnostics) -> Vec<OutputFile> {
    let name = match book.medium {
        Medium::Paperback => "paperback.pdf",
        Medium::Hardcover => "hardcover.pdf",
        _ => "book.pdf",
    };
    let threads = rayon::ThreadPoolBuilder::new().stack_size(STACK_BYTES).build();
    let outcome = threads.map_err(|error| error.to_string()).and_then(|threads| {
        let work = AssertUnwindSafe(|| threads.install(|| typeset(book, diagnostics)));
        catch_unwind(work).unwrap_or_else(|_| Err("Typst stopped unexpectedly".into()))
    });
    typst::comemo::evict(0);
    match outcome {
        Ok(pdf) => vec![OutputFile::new(name, pdf)],
        Err(reason) => {
            let message = format!("cannot typeset {name}: {reason}");
            diagnostics.report(TYPESETTING_FAILED, Place::default(), message);
            Vec::new()
        }
    }
}

/// Sets the book, and sets it again without any image or formula that Typst refuses.
fn typeset(book: &Book, diagnostics: &mut Diagnostics) -> Result<Vec<u8>, String> {
    let mut fonts = Fonts::bundled();
    let style = Style::new(book, &mut fonts, diagnostics);
    let pictures = Pictures::decode(&book.assets);
    let mut failures = Failures::new();
    loop {
        let (source, risks, findings) =
            Composer::new(book, &style, &mut fonts, &pictures, &failures).compose();
        let world = BookWorld::new(source, style.settings(book, &fonts), &pictures, &fonts);
        let errors = match render(&world) {
            Ok(pdf) => {
                findings.report(diagnostics);
                return Ok(pdf);
            }
            Err(errors) => errors,
        };
        let blamed: HashMap<_, _> = errors
            .iter()
            .filter_map(|error| {
                Some((culprit(&world, &risks, error)?.item, error.message.to_string()))
            })
            .collect();
        if blamed.is_empty() {
            return Err(errors.first().map(|error| error.message.to_string()).unwrap_or_default());
        }
        failures.extend(blamed);
    }
}

fn render(world: &BookWorld) -> SourceResult<Vec<u8>> {
    let document: PagedDocument = typst::compile(world).output?;
    // What layout remembered is of no use to the export, which needs memory of its own.
    typst::comemo::evict(0);
    let creator = Smart::Custom(Some(concat!("markua ", env!("CARGO_PKG_VERSION")).into()));
    typst_pdf::pdf(&document, &PdfOptions { creator, ..PdfOptions::default() })
}

/// The image or formula in whose source `error` lies.
fn culprit<'a>(world: &BookWorld, risks: &'a [Risk], error: &SourceDiagnostic) -> Option<&'a Risk> {
    let calls = error.trace.iter().map(|call| DiagSpan::from(call.span));
    let spans = [error.span].into_iter().chain(calls);
    spans.filter(|span| span.id() == Some(world.main())).find_map(|span| {
        let start = world.range(span)?.start;
        let candidate = risks.get(risks.partition_point(|risk| risk.source.end <= start))?;
        candidate.source.contains(&start).then_some(candidate)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{BuildOptions, Manuscript, Output};

    #[test]
    fn an_image_that_typst_refuses_while_setting_costs_only_itself() {
        let svg = |inner: &str| {
            format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">{inner}</svg>"#)
        };
        let files = [("Book.txt", "a.md".into()), ("a.md", "# Ebb\n\n![](a.svg)".into())];
        let manuscript = Manuscript::from_files(files.into_iter().chain([("a.svg", svg(""))]));
        let build = manuscript.with_draft(&BuildOptions::new(), |draft, reader| {
            let mut book = draft.resolve(Medium::Pdf, &mut reader.diagnostics);
            // The book removes such links. Should one get through, Typst still has no files.
            book.assets[0].bytes = svg(r#"<image href="Cargo.toml"/>"#).into_bytes().into();
            let mut output = Output::default();
            output.add("pdf", write(&book, &mut reader.diagnostics));
            Some(output)
        });
        let found: Vec<_> = build.diagnostics.iter().map(|it| (it.code, it.line)).collect();
        assert_eq!(found, [("unreadable-image", 3)]);
        assert!(build.output.unwrap().get("book.pdf").unwrap().starts_with(b"%PDF"));
    }
}
