//! Diagnostics, exit codes and help.

use pretty_assertions::assert_eq;
use serde_json::json;

use crate::program::{Project, Run};

const BAD_CROP: &str = "{crop-end: x}\n~~~\na\n~~~\n\n";

#[test]
fn a_person_sees_the_line_and_the_cure() {
    let run = Project::new(&[("a.md", &BAD_CROP.repeat(2))]).run("html a.md");
    let expected = "\
warning[bad-line-number]: `crop-end` is `x`, which is no line number
 --> a.md:1:2
  |
1 | {crop-end: x}
  |  ^^^^^^^^^^^
  |
  = help: give a whole number, such as `crop-start: 10`
  also a.md:6:2: `crop-end` is `x`, which is no line number

";
    assert_eq!((run.code, &*run.stderr), (0, expected));
}

#[test]
fn a_program_gets_one_object_a_line() {
    let run = Project::new(&[]).pipe("é\n\néé `\\tide`$", "html --message-format json");
    let [message] = &run.messages()[..] else { panic!("{run:?}") };
    let fields = ["severity", "code", "file", "line", "column"].map(|key| &message[key]);
    assert_eq!(json!(fields), json!(["error", "bad-math", "<stdin>", 3, 4]));
    assert!(message["message"].as_str().unwrap().contains("\\tide"));
}

#[test]
fn repeats_are_cut_short_except_by_check_and_in_json() {
    let project = Project::new(&[("a.md", &format!("# A\n\n{}", BAD_CROP.repeat(30)))]);
    let built = project.run("build a.md --to html").stderr;
    assert_eq!(built.matches("  also ").count(), 8);
    assert!(built.contains("and 21 more"), "{built}");
    assert_eq!(project.run("check a.md").stderr.matches("  also ").count(), 29);
    assert_eq!(project.run("build a.md --to html --message-format json").messages().len(), 30);
}

#[test]
fn the_column_is_right_far_into_a_long_line() {
    let run = Project::new(&[]).pipe(format!("{}`\\tide`$", "é ".repeat(500)), "html");
    assert!(run.stderr.contains("<stdin>:1:1001"), "{}", run.stderr);
}

#[test]
fn a_manuscript_cannot_steer_the_terminal() {
    let run = Project::new(&[]).pipe("{crop-end: \"\x1b[2J\"}\n~~~\n~~~\n".repeat(2), "html");
    assert!(run.stderr.contains("also") && !run.stderr.contains('\x1b'), "{run:?}");
}

#[test]
fn colour_needs_a_terminal_or_force_and_yields_to_no_color() {
    let project = Project::new(&[]);
    let has_colour = |variables: &[&str]| {
        let mut command = project.command("html");
        command.envs(variables.iter().map(|name| (name, "1")));
        Run::of(&mut command, BAD_CROP.as_bytes()).stderr.contains('\x1b')
    };
    assert!(!has_colour(&[]));
    assert!(has_colour(&["CLICOLOR_FORCE"]));
    assert!(!has_colour(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn exit_codes() {
    let project = Project::new(&[
        ("clean.md", "# A"),
        ("warning.md", &format!("# A\n\n{BAD_CROP}")),
        ("error.md", "# A\n\n![A buoy](buoy.png)"),
        ("fatal/Book.txt", "none.md"),
    ]);
    for (book, codes) in [
        ("clean.md", [0, 0, 0, 0]),
        ("warning.md", [0, 1, 0, 1]),
        ("error.md", [0, 1, 1, 1]),
        ("fatal", [1, 1, 1, 1]),
        ("nowhere", [1, 1, 1, 1]),
    ] {
        let commands = ["build --to html", "build --to html --strict", "check", "check --strict"];
        assert_eq!(
            commands.map(|command| project.run(&format!("{command} {book}")).code),
            codes,
            "{book}"
        );
    }
}

#[test]
fn wrong_usage_names_the_choices() {
    for (arguments, words) in [
        ("", "Usage"),
        ("biuld", "build"),
        ("build --to mobi", "epub"),
        ("build --edition deluxe", "sample"),
        ("html --dialect gfm", "commonmark"),
        ("html --set title", "KEY=VALUE"),
        ("serve --port 70000", "65535"),
    ] {
        let run = Project::new(&[]).run(arguments);
        assert!(run.code == 2 && run.stderr.contains(words), "{arguments}: {run:?}");
    }
}

#[test]
fn every_command_has_examples_completions_and_a_part_in_both_manuals() {
    let project = Project::new(&[]);
    let [help, man, completions] =
        ["--help", "man", "completions bash"].map(|it| project.run(it).clean());
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let commands: Vec<_> = listed
        .take_while(|line| !line.is_empty())
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|name| !name.is_empty())
        .collect();
    assert!(commands.contains(&"build"));
    let manual =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/commands.md"))
            .unwrap();
    for command in commands.into_iter().filter(|command| *command != "help") {
        let help = project.run(&format!("{command} --help")).clean();
        let examples = help.split_once("Examples:").expect(command).1;
        assert!(examples.contains(&format!("markua {command}")), "{command}");
        assert!(man.contains(&format!("MARKUA {}", command.to_uppercase())), "{command}");
        assert!(completions.contains(command), "{command}");
        assert!(manual.contains(&format!("`markua {command}")), "docs/commands.md lacks {command}");
    }
}
