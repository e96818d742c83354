//! Bytes to text, however an editor saved them.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use markua_grammar::tree::Span;
use markua_grammar::{Code, Diagnostic};

pub(crate) const NOT_UTF_8: Code =
    Code::warning("not-utf-8", "check the letters there, and save the file as UTF-8");
const CONTROL_CHARACTER: Code =
    Code::warning("control-character", "delete it; a book cannot show it");

/// How much of a file is looked at to tell what it is.
const SAMPLE: usize = 4096;

/// The text of a file, and what was odd about its bytes.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded<'a> {
    /// With no byte-order mark, and with `\n` for every line end.
    pub text: Cow<'a, str>,
    /// With spans in `text`.
    pub diagnostics: Vec<Diagnostic>,
}

/// Reads UTF-8, UTF-16 or UTF-32. Anything else is read in the likeliest legacy code page, with a
/// warning that names it.
///
/// ```
/// assert_eq!(markua::decode(b"\xFF\xFEa\0\r\0\n\0").text, "a\n");
/// ```
pub fn decode(bytes: &[u8]) -> Decoded<'_> {
    let (text, doubt) = match decode_wide(bytes) {
        Some(text) => {
            let broken = text.find(char::REPLACEMENT_CHARACTER);
            (text, broken.map(|at| (at, "the file is UTF-16 or UTF-32, and broken here".into())))
        }
        None => decode_narrow(bytes),
    };
    let doubt = doubt.map(|(at, message)| (tidy(text[..at].into()).len(), message));
    let text = tidy(text);
    let character_at = |at: usize| Span::new(at, text.ceil_char_boundary(at + 1));
    let mut diagnostics = Vec::new();
    diagnostics.extend(doubt.map(|(at, message)| NOT_UTF_8.at(character_at(at), message)));
    if let Some(at) = first_control(text.as_bytes()) {
        let (first, count) = (text.as_bytes()[at], text.bytes().filter(|b| is_control(*b)).count());
        let mut message = format!("this is the control character U+{first:04X}");
        if count > 1 {
            message += &format!(", the first of {count} in the file");
        }
        diagnostics.push(CONTROL_CHARACTER.at(character_at(at), message));
    }
    Decoded { text, diagnostics }
}

/// Whether `bytes` are a picture, an archive or the like, and no text in any encoding.
pub(crate) fn is_binary(bytes: &[u8]) -> bool {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let controls = sample.iter().filter(|byte| is_control(**byte)).count();
    let is_utf_8 = str::from_utf8(sample).err().is_none_or(|error| error.error_len().is_none());
    sample.starts_with(b"%PDF-")
        || (decode_wide(sample).is_none()
            && controls * if is_utf_8 { 2 } else { 25 } > sample.len().max(8))
}

fn decode_wide(bytes: &[u8]) -> Option<Cow<'_, str>> {
    let utf_32 = |read: fn([u8; 4]) -> u32| {
        let units = bytes.as_chunks().0.iter().map(|unit| char::from_u32(read(*unit)));
        Some(units.map(|unit| unit.unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
    };
    let encoding = match bytes {
        [0xFF, 0xFE, 0, 0, ..] => return utf_32(u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] => return utf_32(u32::from_be_bytes),
        [0xFF, 0xFE, ..] => UTF_16LE,
        [0xFE, 0xFF, ..] => UTF_16BE,
        _ => unmarked_utf_16(bytes)?,
    };
    Some(encoding.decode_without_bom_handling(bytes).0)
}

/// In any script, the spaces and line ends of UTF-16 have a zero byte, always on the same side.
fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    if !bytes.len().is_multiple_of(2) || memchr::memchr(0, sample).is_none() {
        return None;
    }
    let units = sample.as_chunks::<2>().0;
    let fits = |read: fn([u8; 2]) -> u16| {
        let ascii = || units.iter().filter_map(|unit| u8::try_from(read(*unit)).ok());
        let ends_lines = ascii().any(|byte| matches!(byte, b'\n' | b'\r'));
        let share = if ends_lines { 100 } else { 2 };
        let controls = ascii().filter(|byte| is_control(*byte)).count();
        let count = ascii().count();
        (count > 1 && count * share > units.len() && controls * 10 < count).then_some(count)
    };
    match (fits(u16::from_le_bytes), fits(u16::from_be_bytes)) {
        (None, None) => None,
        (little, big) => Some(if little >= big { UTF_16LE } else { UTF_16BE }),
    }
}

/// The text, and where and why it had to be guessed at.
fn decode_narrow(bytes: &[u8]) -> (Cow<'_, str>, Option<(usize, String)>) {
    let valid_up_to = Encoding::utf8_valid_up_to(bytes);
    if valid_up_to == bytes.len() {
        return (encoding_rs::UTF_8.decode_without_bom_handling(bytes).0, None);
    }
    let valid_characters: usize = bytes
        .utf8_chunks()
        .map(|chunk| chunk.valid().chars().filter(|it| !it.is_ascii()).count())
        .sum();
    let strays: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    // Text in a code page can hold a few valid UTF-8 sequences by chance.
    let whole = guess_code_page(bytes);
    if valid_characters == 0 || (valid_characters < strays && whole != WINDOWS_1252) {
        let message = format!("the file is not UTF-8; it was read as {}", whole.name());
        let first = Encoding::ascii_valid_up_to(bytes);
        return (whole.decode_without_bom_handling(bytes).0, Some((first, message)));
    }
    let (text, encoding) = decode_mixed(bytes);
    let message = format!("this is not UTF-8, unlike the rest; it was read as {}", encoding.name());
    (text.into(), Some((valid_up_to, message)))
}

/// UTF-8 with stray bytes of a code page, as pasting leaves them.
fn decode_mixed(bytes: &[u8]) -> (String, &'static Encoding) {
    let without_utf_8: Vec<u8> = bytes
        .utf8_chunks()
        .flat_map(|it| it.valid().bytes().filter(u8::is_ascii).chain(it.invalid().iter().copied()))
        .collect();
    let guess = guess_code_page(&without_utf_8);
    let encoding = if guess.is_single_byte() { guess } else { WINDOWS_1252 };
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&encoding.decode_without_bom_handling(chunk.invalid()).0);
    }
    (text, encoding)
}

fn guess_code_page(bytes: &[u8]) -> &'static Encoding {
    // A few scattered bytes prove nothing, and are nearly always Western.
    let few = bytes.iter().filter(|byte| !byte.is_ascii()).count() < 8;
    if few && bytes.split(u8::is_ascii).all(|run| run.len() <= 2) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(SAMPLE);
    let end = bytes.len().min(start + 256 * SAMPLE);
    detector.feed(&bytes[start..end], end == bytes.len());
    detector.guess(None, Utf8Detection::Deny)
}

/// Evens out line ends, and drops byte-order marks, which joining files leaves at line starts.
fn tidy(mut text: Cow<'_, str>) -> Cow<'_, str> {
    const MARK: char = '\u{FEFF}';
    if memchr::memchr(b'\r', text.as_bytes()).is_some() {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    if memchr::memmem::find(text.as_bytes(), "\u{FEFF}".as_bytes()).is_some() {
        text = text.split_inclusive('\n').map(|line| line.trim_start_matches(MARK)).collect();
    }
    text
}

fn is_control(byte: u8) -> bool {
    (byte < b' ') & (byte != b'\t') & (byte != b'\n') & (byte != b'\r')
}

fn first_control(bytes: &[u8]) -> Option<usize> {
    const STRIDE: usize = 64;
    // With no early exit inside a stride, the compiler makes this a vector scan.
    let has_control =
        |stride: &[u8]| stride.iter().fold(false, |any, byte| any | is_control(*byte));
    let start = STRIDE * bytes.chunks(STRIDE).position(has_control)?;
    Some(start + bytes[start..].iter().position(|byte| is_control(*byte))?)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(bytes: &[u8]) -> (String, Vec<String>) {
        let Decoded { text, diagnostics } = decode(bytes);
        let shown = |it: &Diagnostic| format!("{}: {}", &text[it.span.range()], it.message);
        (text.to_string(), diagnostics.iter().map(shown).collect())
    }

    #[test]
    fn every_unicode_form_and_line_end_gives_the_same_text() {
        for clean in ["# Thé\n\nΩ 😀 end\n", "# 茶\n\n一杯绿茶。\n"] {
            for (mark, line_end) in
                [("", "\n"), ("\u{FEFF}", "\r\n"), ("", "\r"), ("\u{FEFF}", "\n")]
            {
                let saved = format!("{mark}{}", clean.replace('\n', line_end));
                let mut forms = vec![
                    saved.clone().into_bytes(),
                    saved.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                    saved.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                ];
                if !mark.is_empty() {
                    forms.push(saved.chars().flat_map(|it| u32::from(it).to_le_bytes()).collect());
                }
                for form in forms {
                    assert_eq!(read(&form), (clean.to_owned(), vec![]), "{form:?}");
                    assert!(!is_binary(&form));
                }
            }
        }
    }

    #[test]
    fn a_code_page_is_found_and_named() {
        for (encoding, text) in [
            (WINDOWS_1252, "A naïve “plan”"),
            (encoding_rs::WINDOWS_1251, "Пчёлы собирают мёд всё лето"),
            (encoding_rs::SHIFT_JIS, "ミツバチは夏のあいだ蜜を集めます。"),
            (encoding_rs::GBK, "蜜蜂在整个夏天都在采集花蜜，非常忙碌。"),
        ] {
            let (decoded, said) = read(&encoding.encode(text).0);
            assert_eq!(decoded, text);
            assert!(said[0].ends_with(encoding.name()), "{said:?}");
        }
    }

    #[test]
    fn stray_bytes_leave_the_utf_8_around_them_alone() {
        let (text, said) = read(b"\xEF\xBB\xBFcaf\xC3\xA9\r\nit\x92s");
        assert_eq!(text, "café\nit’s");
        assert_eq!(said, ["’: this is not UTF-8, unlike the rest; it was read as windows-1252"]);
    }

    #[test]
    fn control_characters_get_one_warning() {
        let said = read(b"a\x08b\tc\0d").1;
        assert_eq!(
            said,
            ["\x08: this is the control character U+0008, the first of 2 in the file"]
        );
        assert_eq!(read(b"abc\0de").0, "abc\0de");
    }

    #[test]
    fn a_picture_is_not_text() {
        assert!(is_binary(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01\x08\x06\0\0\0"));
        assert!(!is_binary(b"a bell \x07 in a caf\xE9, rung once and no more"));
    }
}
