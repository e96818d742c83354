use std::io::Write;

use markua_grammar::tree::Span;

use crate::resource::clean_svg;

fn clean(source: impl AsRef<[u8]>) -> (String, Vec<&'static str>) {
    let mut mistakes = Vec::new();
    let svg = clean_svg(source.as_ref(), Span::default(), &mut mistakes);
    if let Some(svg) = &svg {
        let document = roxmltree::Document::parse(svg).unwrap();
        assert!(document.root_element().has_tag_name(("http://www.w3.org/2000/svg", "svg")));
    }
    (svg.unwrap_or_default(), mistakes.iter().map(|mistake| mistake.code).collect())
}

fn zipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn supplies_missing_namespaces() {
    let (svg, codes) = clean(r##"<svg width="9"><use xlink:href="#cell"/></svg>"##);
    assert!(svg.contains(r##"href="#cell""##) && codes.is_empty(), "{svg}");
    assert!(clean("<svg/>").1.is_empty());
}

#[test]
fn reads_any_encoding_and_svgz() {
    let plain = "<svg><text>é</text></svg>";
    let utf16 = "\u{feff}<?xml version='1.0' encoding='UTF-16'?>"
        .encode_utf16()
        .chain(plain.encode_utf16());
    let latin1 = b"<?xml version='1.0' encoding='ISO-8859-1'?><svg><text>\xe9</text></svg>";
    for bytes in
        [zipped(plain.as_bytes()), utf16.flat_map(u16::to_le_bytes).collect(), latin1.into()]
    {
        assert!(clean(bytes).0.contains(">é<"));
    }
}

#[test]
fn words_stay_whole() {
    let text = "<text><tspan>ho</tspan><tspan>ney</tspan></text>";
    assert!(clean(format!("<svg>{text}</svg>")).0.contains(text));
}

#[test]
fn script_and_outside_files_go_with_a_warning() {
    for part in [
        "<script>evil()</script>",
        r#"<image href="https://example.com/evil.png"/>"#,
        r#"<foreignObject><p xmlns="http://www.w3.org/1999/xhtml">evil</p></foreignObject>"#,
    ] {
        let (svg, codes) = clean(format!(r#"<svg onload="evil()">{part}<circle r="1"/></svg>"#));
        assert!(svg.contains("<circle") && !svg.contains("evil"), "{svg}");
        assert_eq!(codes, ["svg-part-removed"]);
    }
    assert!(!clean(r#"<svg><a href="javascript:evil()"><g/></a></svg>"#).0.contains("evil"));
}

#[test]
fn css_names_no_other_file() {
    let (svg, _) = clean(
        "<svg><style>@import 'far.css'; @import url(far.css); @font-face { src: url('https://example.com/far.woff') }</style>\
        <text fill='url(#own)' style='filter: url(far.svg#f)'>url(words)</text></svg>",
    );
    assert!(
        svg.contains("url(#own)") && svg.contains("url(words)") && !svg.contains("far."),
        "{svg}"
    );
}

#[test]
fn refuses_what_is_no_drawing_or_has_no_bounds() {
    let deep = format!("<svg>{}", "<g>".repeat(100_000));
    let bomb = zipped(&vec![b' '; 33 << 20]);
    for source in
        [&b"honey"[..], b"<svg><g></svg>", b"<p><svg/></p>", b"<svg", deep.as_bytes(), &bomb]
    {
        assert_eq!(clean(source), (String::new(), vec!["bad-svg"]));
    }
}
