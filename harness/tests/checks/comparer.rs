use markua_harness::contains;

#[test]
fn accepts_what_only_adds_or_respells() {
    for (why, expected, actual) in [
        ("an extra attribute", "<h1>Ebb</h1>", r#"<h1 id="ebb">Ebb</h1>"#),
        ("extra classes", r#"<p class="b a">x</p>"#, r#"<p class="a c b">x</p>"#),
        ("content around", "<p>b</p><p>c</p>", "<p>a</p>\n<p>b</p>\n<p>c</p>\n<p>d</p>"),
        ("a wrapper", "<p>a</p>", "<main><section><p>a</p></section></main>"),
        ("space between blocks", "<ul><li>a</li></ul>", "<ul>\n  <li>\n a\n</li>\n</ul>\n"),
        ("another run of space", "<p>a b</p>", "<p>a \n b</p>"),
        ("other entities", "<p>&quot;&#x41;</p>", "<p>\"A</p>"),
        ("other tag spelling", "<p>a<br />\nb</p>", "<P>a<br>b</P>"),
        ("an implied closing tag", "<p>a", "<p>a</p>"),
        ("an inline run", "<em>a</em> b", "<p><em>a</em> b <b>c</b></p>"),
        ("a lost comment", "<p>a<!-- b -->c</p>", "<p>ac</p>"),
        ("cells", "<td>b</td> <td>c</td>", "<table><tr><td>a<td>b<td>c</table>"),
        ("nothing for nothing", "", "\n"),
    ] {
        assert!(contains(expected, actual), "{why}");
    }
    println!("checks: r-1b565c6d r-55e7cf08");
}

#[test]
fn rejects_near_misses() {
    for (why, expected, actual) in [
        ("another element", "<h1>a</h1>", "<h2>a</h2>"),
        ("another kind of cell", "<th>a</th>", "<table><tr><td>a</table>"),
        ("more words", "<p>a</p>", "<p>a b</p>"),
        ("fewer words", "<p>a b</p>", "<p>a</p>"),
        ("another case", "<p>a</p>", "<p>A</p>"),
        ("an extra child", "<ul><li>a</li></ul>", "<ul><li>a</li><li>b</li></ul>"),
        ("a wrapper inside", "<li>a</li>", "<li><p>a</p></li>"),
        ("the wrong order", "<p>a</p><p>b</p>", "<p>b</p><p>a</p>"),
        ("a node between", "<p>a</p><p>b</p>", "<p>a</p><hr><p>b</p>"),
        ("not siblings", "<p>a</p><p>b</p>", "<p>a</p><div><p>b</p></div>"),
        ("once for twice", "<hr><hr>", "<hr>"),
        ("swapped nesting", "<em><b>a</b></em>", "<b><em>a</em></b>"),
        ("a missing attribute", r#"<ol start="3"></ol>"#, "<ol></ol>"),
        ("a missing empty attribute", r#"<img alt="">"#, "<img>"),
        ("a longer value", r#"<a href="/a">a</a>"#, r#"<a href="/ab">a</a>"#),
        ("a value's case", r#"<ol type="I"></ol>"#, r#"<ol type="i"></ol>"#),
        ("part of a class", r#"<p class="tip">a</p>"#, r#"<p class="tips">a</p>"#),
        ("space in pre", "<pre><b>a  b</b></pre>", "<pre><b>a b</b></pre>"),
        ("a line end in pre", "<pre><code>a\n</code></pre>", "<pre><code>a</code></pre>"),
        ("space in code", "<p><code> a</code></p>", "<p><code>a</code></p>"),
        ("lost space", "<p><b>a</b> <i>b</i></p>", "<p><b>a</b><i>b</i></p>"),
        ("added space", "<p>a<b>b</b></p>", "<p>a <b>b</b></p>"),
        ("space moved inside", "<p>a <b>b</b></p>", "<p>a<b> b</b></p>"),
        ("a no-break space", "<p>a b</p>", "<p>a&nbsp;b</p>"),
        ("a no-break space at the edge", "<p>a</p>", "<p>&nbsp;a</p>"),
        ("escaped markup", "<p><b>a</b></p>", "<p>&lt;b&gt;a&lt;/b&gt;</p>"),
        ("markup in a comment", "<p>a</p>", "<!-- <p>a</p> -->"),
        ("anything for a lone comment", "<!-- a -->", "<p>a</p>"),
        ("something for nothing", "", "<p></p>"),
        ("nothing for something", "<p></p>", ""),
        ("anything for a tag that parses to nothing", "<div id=\"a", "<p>a</p>"),
    ] {
        assert!(!contains(expected, actual), "{why}");
    }
}

#[test]
fn deep_output_is_a_miss_and_not_a_crash() {
    assert!(!contains("<p>a</p>", &"<span>".repeat(20_000)));
}
