use markua_grammar::Options;
use markua_grammar::tree::plain_text;

use crate::resource::parse_table;

/// The rows with `|` between cells, and the codes of the mistakes.
fn csv(text: &str) -> (Vec<String>, Vec<&'static str>) {
    let (table, mistakes) = parse_table(text, "csv", &Options::default());
    let table = table.unwrap_or_default();
    let rows = table.head.iter().chain(table.bodies.iter().flatten()).map(|row| {
        assert_eq!(row.cells.len(), table.alignments.len());
        assert!(text.get(row.span.range()).is_some());
        row.cells.iter().map(|cell| plain_text(&cell.content)).collect::<Vec<_>>().join("|")
    });
    (rows.collect(), mistakes.iter().map(|mistake| mistake.code).collect())
}

#[test]
fn finds_the_delimiter() {
    for text in [
        "hive,kg\nA,\"1,5\"\n",
        "hive;kg\r\nA;1,5\r\n",
        "hive\tkg\nA\t1,5",
        "sep=:\nhive:kg\nA:1,5\n",
        "\nhive, kg\n\n,\nA,\"1,5\"\n\n",
    ] {
        assert_eq!(csv(text), (vec!["hive|kg".into(), "A|1,5".into()], vec![]), "{text}");
    }
    assert_eq!(csv("note\nwarm; dry\n").0, ["note", "warm; dry"]);
}

#[test]
fn separators_at_the_ends_of_rows_add_no_column() {
    assert_eq!(csv("a,b,,\n1,2,\n"), (vec!["a|b".into(), "1|2".into()], vec![]));
}

#[test]
fn ragged_rows_keep_every_value() {
    let (rows, codes) = csv("a,b\n1\n2,3,4\n");
    assert_eq!(rows, ["a|b|", "1||", "2|3|4"]);
    assert_eq!(codes, ["ragged-csv-row"]);
}

#[test]
fn says_what_is_wrong_with_a_file() {
    assert_eq!(csv("a,b\n1,\"2\n3,4\n").1, ["unclosed-csv-quote"]);
    assert_eq!(csv(" \n").1, ["no-table-in-file"]);
    assert_eq!(
        csv(&format!("{}\n{}", "a,".repeat(2000), "b\n".repeat(2000))).1,
        ["table-too-large"]
    );
}

#[test]
fn any_text_gives_full_rows_or_a_reason() {
    for text in
        super::random_texts(&[",", ";", "\t", "\"", "\n", "\r", "é", "a", " ", "sep="], 20, 500)
    {
        let (rows, codes) = csv(&text);
        assert_eq!(rows.is_empty(), codes == ["no-table-in-file"], "{text:?}");
    }
}
