//! The inputs that mutation starts from.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

pub type Seeds = Result<Vec<Vec<u8>>>;

fn checkout() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn example_files() -> Result<Vec<String>> {
    let mut paths: Vec<_> =
        fs::read_dir(checkout().join("spec/examples"))?.flatten().map(|it| it.path()).collect();
    paths.sort();
    Ok(paths.iter().map(fs::read_to_string).collect::<Result<_, _>>()?)
}

/// The input of each of our own examples.
pub fn documents() -> Seeds {
    let mut inputs = Vec::new();
    for file in example_files()? {
        for example in file.split("`example\n").skip(1) {
            let is_instruction = |line: &&str| line.starts_with(". ");
            let lines = example.lines().skip_while(is_instruction);
            let input = lines.take_while(|line| {
                *line != "." && !is_instruction(line) && !line.starts_with("``````````")
            });
            inputs.push(
                input.flat_map(|line| [line, "\n"]).collect::<String>().replace('→', "\t").into(),
            );
        }
    }
    anyhow::ensure!(!inputs.is_empty(), "no examples were found");
    Ok(inputs)
}

fn documents_with(mark: &str) -> Seeds {
    Ok(documents()?
        .into_iter()
        .filter(|text| String::from_utf8_lossy(text).contains(mark))
        .collect())
}

pub fn quizzes() -> Seeds {
    documents_with("{quiz")
}

/// Each example from its first brace on.
pub fn braces() -> Seeds {
    let from_brace = |text: Vec<u8>| text.into_iter().skip_while(|byte| *byte != b'{').collect();
    Ok(documents_with("{")?.into_iter().map(from_brace).collect())
}

pub fn listings() -> Seeds {
    Ok(vec![
        "a.md\n".into(),
        "frontmatter:\r\n  A.md \r\n# b.md\r\nmainmatter:\r\npart\\b c.txt".into(),
    ])
}

pub fn spec_texts() -> Seeds {
    let fence = "`".repeat(32);
    let fenced = format!(
        "---\nversion: 1\n...\n# Tides\n\nIt must ebb.\n\n`ebb`\n: A key.\n\n{fence} example\n→a\n.\n<p>a</p>\n{fence}\n"
    );
    Ok(vec![fenced.into(), "# Tides\n\n- It should flow.\n\n.\na\n.\n<p>a</p>\n.\n".into()])
}
