//! Makes new inputs from old ones.

use fastrand::Rng;

const MOST_BYTES: usize = 3000;

/// Pieces of syntax, awkward characters, and attempts at script, divided by `§`.
const TOKENS: &str = "\n§\n\n§\r\n§\r§\t§    § §\0§\u{1}§\u{c}§\u{feff}§\u{ffff}§\u{a0}§é§語§🐝§\\§*§**§_§____§~§~~§^§`§```§~~~\
    §[§]§![§](§)§[^a]§[^a]: §[^^a]§[a]: §{§}§{#a}§{#a}\n§{i: \"§{title: \"§{lang: §{class: §{type: §{format: §=§:§: §,§\"§'\
    §|§|-|\n§||§> §A> §W> §- §1. §a) §# §## §-# §===\n§---\n§<§>§&§&#0;§&#xD800;§<!--§-->§]]>§<b>§</b>§<br>§$§@§!§? §! §% §?1 \
    §{aside}\n§{/aside}\n§{quiz, id: q}\n§{/quiz}\n§{answer}\n§{$$}§{/$$}§<<(§\\(§\\)§{toc}\n§{index}\n§{mainmatter}\n§../§/§#\
    §-1§0§99999999999999999999§1e999§100%§NaN§1..99999999999§<script>alert(1)</script>§\" onload=\"alert(1)§javascript:alert(1)\
    §java&#9;script:alert(1)§data:text/html,a§<svg onload=alert(1)>§<img src=a onerror=alert(1)>§{onclick=alert(1)}§</script>§</style>§</title>";

pub fn mutant(corpus: &[Vec<u8>], random: &mut Rng) -> Vec<u8> {
    let tokens: Vec<_> = TOKENS.split('§').collect();
    let mut input = corpus[random.usize(..corpus.len())].clone();
    for _ in 0..1 << random.u32(..4) {
        let start = random.usize(..=input.len());
        let short = start..input.len().min(start + random.usize(1..12));
        let other = &corpus[random.usize(..corpus.len())];
        let token = tokens[random.usize(..tokens.len())].as_bytes().to_vec();
        let (replaced, bytes) = match random.u32(..16) {
            0..=5 => (start..start, token),
            6..=7 => (short, token),
            8..=9 => (short, Vec::new()),
            10 => (start..start, input[short].repeat(random.usize(1..5))),
            11 => (start..start, vec![random.u8(..)]),
            12 => (start..input.len(), other[random.usize(..=other.len())..].to_vec()),
            13 => (start..start, random_line(other, random)),
            14 => (start..start, other.clone()),
            _ => (0..input.len(), in_container(&input, &token)),
        };
        input.splice(replaced, bytes);
    }
    input.truncate(MOST_BYTES);
    input
}

fn random_line(text: &[u8], random: &mut Rng) -> Vec<u8> {
    let lines: Vec<_> = text.split_inclusive(|byte| *byte == b'\n').collect();
    random.choice(lines).unwrap_or_default().to_vec()
}

fn in_container(text: &[u8], prefix: &[u8]) -> Vec<u8> {
    text.split_inclusive(|byte| *byte == b'\n').flat_map(|line| [prefix, line].concat()).collect()
}

/// Cuts ever smaller pieces out of an input for as long as it `still_fails`.
pub fn shrink(mut input: Vec<u8>, still_fails: impl Fn(&[u8]) -> bool) -> Vec<u8> {
    for length in [256, 64, 16, 4, 3, 2, 1, 1] {
        let mut start = 0;
        while start + length <= input.len() {
            let smaller = [&input[..start], &input[start + length..]].concat();
            if still_fails(&smaller) {
                input = smaller;
            } else {
                start += length;
            }
        }
    }
    input
}

#[test]
fn shrinking_keeps_only_what_fails() {
    let input = [b"a".repeat(300), b"<".to_vec(), b"b".repeat(50)].concat();
    assert_eq!(shrink(input, |smaller| smaller.contains(&b'<')), b"<");
}
