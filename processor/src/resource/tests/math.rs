use markua_grammar::tree::Span;
use pretty_assertions::assert_eq;

use crate::resource::{Formulas, MathDisplay};

/// What stands inside the `math` element, or the message.
fn convert_with(formulas: &mut Formulas, format: &str, source: &str) -> Result<String, String> {
    let mathml = formulas.convert(source, format, MathDisplay::Block, Span::default());
    let mathml = mathml.map_err(|mistake| mistake.message)?;
    roxmltree::Document::parse(&mathml).unwrap();
    Ok(mathml.split_once('>').unwrap().1.strip_suffix("</math>").unwrap().to_owned())
}

fn convert(format: &str, source: &str) -> Result<String, String> {
    convert_with(&mut Formulas::default(), format, source)
}

fn latex(source: &str) -> String {
    convert("latexmath", source).unwrap_or_else(|fault| panic!("{source}: {fault}"))
}

#[test]
fn a_formula_is_one_math_element() {
    let mathml =
        Formulas::default().convert("a<1", "latexmath", MathDisplay::Inline, Span::default());
    assert_eq!(
        mathml.unwrap(),
        r#"<math xmlns="http://www.w3.org/1998/Math/MathML"><mi>a</mi><mo>&lt;</mo><mn>1</mn></math>"#
    );
}

#[test]
fn other_spellings_of_latex_mean_the_same() {
    for (written, plain) in [
        (r"\newcommand{\half}[1]{\frac{#1}{2}} \half x", r"\frac{x}{2}"),
        (r"\newcommand\p[2][n]{#2^#1} \p a \p[2]b", "a^n b^2"),
        (r"\def\pair#1#2{(#1,#2)} \pair a{b+c}", "(a,b+c)"),
        (r"\def\a{\alpha}\def\f#1{#1x} \f\a", r"\alpha x"),
        (r"\DeclareMathOperator{\tr}{tr} \tr A", r"\operatorname{tr} A"),
        (
            r"\let\eps\varepsilon \let\oldphi\phi \renewcommand\phi{\oldphi'} \eps\phi",
            r"\varepsilon\phi'",
        ),
        (r"\textcolor{red}{a} b", r"{\color{red}a} b"),
        (r"\mbox{if $x$ fits}", r"{\text{if }{x}\text{ fits}}"),
        (r"a &= 1 \\[2ex] b &= 2", r"\begin{aligned} a &= 1 \\ b &= 2 \end{aligned}"),
        (r"\begin{split} a &= 1 \end{split}", r"\begin{aligned} a &= 1 \end{aligned}"),
        (
            r"\begin{eqnarray} a &=& 1 \\ &<& 2 \end{eqnarray}",
            r"\begin{align} a &= 1 \\ &< 2 \end{align}",
        ),
        (r"a \label{x}", r"\begin{gather} a \label{x} \end{gather}"),
        (r"a \\ b", r"\begin{gathered} a \\ b \end{gathered}"),
        ("$$ a % why\n + b $$", "a+b"),
        (r"\[ 5\% \]", r"5\%"),
    ] {
        assert_eq!(latex(written), latex(plain), "{written}");
    }
}

#[test]
fn what_authors_write_converts() {
    let formulas = include_str!("formulas.tex").lines();
    let faults = formulas.filter_map(|source| Some((source, convert("latexmath", source).err()?)));
    let faults: Vec<_> = faults.collect();
    assert!(faults.is_empty(), "{faults:#?}");
    assert!(latex(r"\text{5\% of}").contains("5%\u{a0}of"));
    assert!(latex(r"\boxed{x}").starts_with(r#"<menclose notation="box""#));
}

#[test]
fn macros_and_equation_numbers_carry_on() {
    let mut formulas = Formulas::default();
    let mut next = |source| convert_with(&mut formulas, "latexmath", source).unwrap();
    assert_eq!(next(r"\newcommand{\hive}{h}"), "");
    assert!(next(r"\begin{equation}\hive\label{first}\end{equation}").contains("(1)"));
    assert!(next(r"\begin{equation}\hive\end{equation}").contains("(2)"));
    assert!(next(r"\eqref{first}").contains("(1)"));
}

#[test]
fn a_large_macro_cannot_be_used_without_end() {
    let mut formulas = Formulas::default();
    let mut next = |source: &str| convert_with(&mut formulas, "latexmath", source);
    next(&format!(r"\def\large{{\vspace{{{}}}}}", "x".repeat(15_000))).unwrap();
    let converted = (0..100).take_while(|_| next(r"\large").is_ok()).count();
    assert!((50..100).contains(&converted), "{converted}");
    assert!(next(r"\mbox{still}").is_ok());
}

#[test]
fn asciimath_has_the_structure_that_it_reads_as() {
    for (source, mathml) in [
        ("(a+1)/2", "<mfrac><mrow><mi>a</mi><mo>+</mo><mn>1</mn></mrow><mn>2</mn></mfrac>"),
        ("x_i^(2)", "<msubsup><mi>x</mi><mi>i</mi><mrow><mn>2</mn></mrow></msubsup>"),
        ("root 3 pi", "<mroot><mi>π</mi><mn>3</mn></mroot>"),
        ("sum_i", r#"<munder><mo stretchy="false">∑</mo><mi>i</mi></munder>"#),
        ("bbb R", "<mrow><mi>ℝ</mi></mrow>"),
        ("\"a <b>\"", "<mtext>a\u{a0}&lt;b&gt;</mtext>"),
        ("color(red)(x)", r#"<mrow style="color:red"><mrow><mi>x</mi></mrow></mrow>"#),
        (
            "{:(a),(b):}",
            "<mrow><mtable><mtr><mtd><mi>a</mi></mtd></mtr><mtr><mtd><mi>b</mi></mtd></mtr></mtable></mrow>",
        ),
    ] {
        assert_eq!(convert("asciimath", source).unwrap(), mathml, "{source}");
    }
}

#[test]
fn an_authors_mathml_is_cleaned() {
    for (source, mathml) in [
        (r#"<math><mi onclick="f()" href="javascript:f()">&alpha;</mi></math>"#, "<mi>α</mi>"),
        (r#"<mi style="background:url(a.png)" mathvariant="bold">x</mi>"#, "<mi>𝐱</mi>"),
        ("<semantics><mn>1</mn><annotation>one</annotation></semantics>", "<mn>1</mn>"),
        ("<mtext>a<img/>b</mtext>", "<mtext>ab</mtext>"),
        (
            "<mfenced><mi>a</mi><mi>b</mi></mfenced>",
            "<mrow><mo>(</mo><mi>a</mi><mo>,</mo><mi>b</mi><mo>)</mo></mrow>",
        ),
    ] {
        assert_eq!(convert("mathml", source).unwrap(), mathml, "{source}");
    }
}

#[test]
fn a_fault_is_named() {
    for (format, source, words) in [
        ("latexmath", r"\honey x", r"\honey"),
        ("latexmath", r"\textcolor{red}", r"`\textcolor` lacks an argument"),
        ("latexmath", r"\def\a{\a\a} \a", "without end"),
        ("latexmath", r"\def\a#1{\a{#1#1}} \a x", "without end"),
        ("latexmath", r"\def\a{\a} \a", "without end"),
        ("mathml", "<mfrac><mn>1</mn></mfrac>", "`mfrac` needs 2 elements, not 1"),
        ("mathml", "<script>f()</script>", "`script` is not an element"),
        ("mathml", "<mtd/>", "`mtd` must stand in `mtr`"),
    ] {
        let fault = convert(format, source).unwrap_err();
        assert!(fault.contains(words), "{source}: {fault}");
    }
}

#[test]
fn deep_input_is_refused_without_overflowing_the_stack() {
    let latex =
        ["{", r"\sqrt", r"\frac a", r"\left(", "x^{", r"\sqrt[", r"\begin{matrix}", r"\text{"];
    let cases = latex.map(|opener| ("latexmath", opener)).into_iter().chain([
        ("asciimath", "("),
        ("asciimath", "sqrt "),
        ("asciimath", "sin "),
        ("asciimath", "-"),
        ("mathml", "<mrow>"),
    ]);
    for (format, opener) in cases {
        for depth in [1900, 3900, 100_000] {
            assert!(convert(format, &(opener.repeat(depth) + " x")).is_err(), "{opener} {depth}");
        }
    }
}

#[test]
fn any_asciimath_converts() {
    let pieces = "( ) [ ] {: :} , / ^ _ | \" < & - x 2 é sum sqrt frac color text bb sin abs \u{1}";
    for source in super::random_texts(&Vec::from_iter(pieces.split(' ')), 14, 1000) {
        assert_eq!(convert("asciimath", &source).err(), None, "{source}");
    }
}

#[test]
fn latex_that_converts_is_well_formed() {
    let pieces = r"{ } ^ _ & \\ x 1 ' < $ \frac \sqrt \text \left( \right) \hat \not \mathbf \tag \limits \big| \, \hline \over \color{red} \bf \begin{cases} \end{cases}";
    let sources = super::random_texts(&Vec::from_iter(pieces.split(' ')), 8, 1500);
    let is_our_fault = |fault: String| fault.contains("failed on it") || fault.contains(" at 1:");
    let failed =
        sources.iter().filter(|source| convert("latexmath", source).is_err_and(is_our_fault));
    assert_eq!(failed.take(30).collect::<Vec<_>>(), Vec::<&String>::new());
}
