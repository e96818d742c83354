//! Every example as a named test, then a table of verdicts for each text.

use std::path::Path;
use std::process::ExitCode;

use libtest_mimic::{Arguments, Completion, Failed, Trial};
use markua_harness::{Case, Finding, Suite};

fn main() -> ExitCode {
    let arguments = Arguments::from_args();
    let suite: &Suite = match Suite::load() {
        Ok(suite) => Box::leak(Box::new(suite)),
        Err(error) => {
            eprintln!("error: {error}");
            return ExitCode::FAILURE;
        }
    };
    let trial =
        |case: Case<'static>| Trial::ignorable_test(case.name().to_owned(), move || run(&case));
    let conclusion = libtest_mimic::run(&arguments, suite.cases().into_iter().map(trial).collect());
    if !arguments.list {
        print!("{}", suite.tables());
    }
    conclusion.exit_code()
}

fn run(case: &Case) -> Result<Completion, Failed> {
    match case.run() {
        Finding::Passed => {}
        Finding::Skipped(reason) => return Ok(Completion::ignored_with(reason)),
        Finding::Snapshot { series, name, text } => {
            let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../snapshots").join(series);
            insta::with_settings!(
                { snapshot_path => folder, prepend_module_to_snapshot => false, omit_expression => true },
                { insta::assert_snapshot!(name, text) }
            );
        }
        Finding::Failed(message) => return Err(message.into()),
        other => return Err(format!("this runner cannot handle {other:?}").into()),
    }
    Ok(Completion::Completed)
}
