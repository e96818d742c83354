//! The `markua-harness` program.

fn main() -> std::process::ExitCode {
    markua_harness::run()
}
