//! Changing source text at random. Most changes respect words, brackets and statements, so that most mutants get past the
//! parser and reach the code that is ours.

use std::ops::Range;

use fastrand::Rng;

/// What can stand for a name or a literal. `§` is what was there.
const EXPRESSIONS: &str = "this ¦ arguments ¦ arguments[0] ¦ new.target ¦ super.x ¦ (yield §) ¦ (yield* §) ¦ (await §) ¦ \
    undefined ¦ null ¦ true ¦ -0 ¦ NaN ¦ 0.5 ¦ -1 ¦ 2147483647 ¦ 2147483648 ¦ 4294967295 ¦ 9007199254740993 ¦ 1n ¦ '' ¦ \
    '\\ud800' ¦ Symbol() ¦ [] ¦ [, §] ¦ [...§] ¦ ({}) ¦ ({ ...§ }) ¦ ({ [§]: §, get g() { return § } }) ¦ /a/gy ¦ `a${§}` ¦ \
    §`a` ¦ §?.p ¦ §?.(§) ¦ §[§] ¦ §++ ¦ --§ ¦ (§ = §) ¦ (§ ||= 1) ¦ (§ += 0.5) ¦ (§ | 0) ¦ (§ >>> 0) ¦ typeof § ¦ delete § ¦ \
    (§, §) ¦ (§ ? § : 1) ¦ (§ ?? §) ¦ ([§ = §] = []) ¦ ({ p: § } = §) ¦ (() => §) ¦ (() => §)() ¦ (async () => await §)() ¦ \
    (function* () { yield § })() ¦ (function (p = §) { return p })() ¦ class extends § {} ¦ new (class { p = §; #q = § })() ¦ \
    new §(...[§]) ¦ new Proxy(Object(§), {}) ¦ Object.freeze(§) ¦ Object.create(null) ¦ new Uint8Array(2) ¦ import(§)";

/// What can stand for a statement. `§` is what was there.
const STATEMENTS: &str = " ¦ § § ¦ { § } ¦ 'use strict'; § ¦ if (0) { § } ¦ return; § ¦ break; § ¦ continue; § ¦ throw 1; § ¦ \
    yield; § ¦ await 0; § ¦ l: { § break l; } ¦ do { § continue; } while (0); ¦ try { § } catch {} ¦ try { § } finally { § } ¦ \
    try { throw 1 } catch ({ e = () => e }) { § } ¦ l: try { § } finally { break l; } ¦ with ({}) { § } ¦ \
    for (let i = 0; i < 2; i++) { (() => i)(); § } ¦ for (const v of [1, 2]) try { § } finally { continue; } ¦ \
    for (var k in { a: 1 }) { § } ¦ for await (const v of [1]) { § } ¦ switch (1) { case 0: let z; default: § case 2: z; } ¦ \
    { using u = null; § } ¦ (function () { § })(); ¦ (() => { § })(); ¦ (async () => { await 0; § await 1; })(); ¦ \
    [...(function* () { try { yield; § } finally { yield; } })()]; ¦ (async function* () { § yield; })().next(); ¦ \
    (class { static { § } }); ¦ new (class extends Object { constructor() { (() => super())(); § } })(); ¦ \
    ({ *m(a, b = () => a) { § } }).m().next(); ¦ { function f() { § } f(); }";

/// Words and operators that can stand for each other.
const ALTERNATIVES: [&str; 5] = [
    "+ - * / % ** & | ^ << >> >>> < <= > >= == != === !== && || ?? , in instanceof",
    "= += -= *= |= >>>= &&= ??=",
    "var let const",
    "return throw yield await void typeof",
    "break continue",
];

const DAMAGE: &str = "\0\r\n\u{a0}\u{2028}\u{feff}é𝒳\\'\"`/*#@$<!-.:;,?(){}[]";

/// Returns `source` with a few changes, some of which bring in parts of `donor`.
pub fn mutate(source: &str, donor: &str, random: &mut Rng) -> String {
    let mut text = source.to_owned();
    for _ in 0..random.usize(1..=3) {
        // A change finds no place in some sources, and then another is tried.
        if let Some((range, replacement)) = (0..10).find_map(|_| change(&text, donor, random)) {
            text.replace_range(range, &replacement);
        }
    }
    text
}

fn change(text: &str, donor: &str, random: &mut Rng) -> Option<(Range<usize>, String)> {
    let fill = |templates: &str, range: Range<usize>, random: &mut Rng| {
        let template = random.choice(templates.split('¦').collect::<Vec<_>>())?;
        Some((range.clone(), template.replace('§', &text[range])))
    };
    match random.u32(..20) {
        0..6 => fill(EXPRESSIONS, random.choice(operands(text))?, random),
        6..12 => fill(STATEMENTS, random.choice(statements(text))?, random),
        12..14 => Some((random.choice(operands(text))?, text[random.choice(operands(text))?].to_owned())),
        14..17 => {
            let group: Vec<&str> = random.choice(ALTERNATIVES)?.split(' ').collect();
            let places: Vec<_> =
                tokens(text).into_iter().filter(|token| group.contains(&&text[token.clone()])).collect();
            Some((random.choice(places)?, random.choice(group)?.to_owned()))
        }
        17..19 => {
            let (from, place) = (if random.bool() { donor } else { text }, random.choice(statements(text))?.start);
            Some((place..place, from[random.choice(statements(from))?].to_owned()))
        }
        _ => {
            let token = random.choice(tokens(text))?;
            let end = random.choice([token.start, token.end, text.len()])?;
            Some((token.start..end, random.choice(DAMAGE.chars().collect::<Vec<_>>())?.to_string()))
        }
    }
}

/// Splits roughly into words, operators, strings and single characters, and leaves out spaces and line comments.
fn tokens(text: &str) -> Vec<Range<usize>> {
    let is_word = |c: char| c.is_alphanumeric() || "_$#".contains(c);
    let is_operator = |c: char| "+-*/%&|^<>=!?".contains(c);
    let (mut tokens, mut start) = (Vec::new(), 0);
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start + first.len_utf8()..];
        let is_comment = text[start..].starts_with("//");
        let more = match first {
            _ if is_comment => rest.find('\n'),
            '\'' | '"' | '`' => rest.find([first, '\n']).map(|end| end + 1),
            _ if is_word(first) => rest.find(|c| !is_word(c)),
            _ if is_operator(first) => rest.find(|c| !is_operator(c)),
            _ => Some(0),
        };
        let end = text.len() - rest.len() + more.unwrap_or(rest.len());
        if !is_comment && !first.is_whitespace() {
            tokens.push(start..end);
        }
        start = end;
    }
    tokens
}

/// The names and literals that are likely to be expressions.
fn operands(text: &str) -> Vec<Range<usize>> {
    const KEYWORDS: [&str; 9] = ["function", "class", "async", "new", "let", "var", "const", "typeof", "await"];
    let tokens = tokens(text);
    let operands = tokens.windows(2).filter(|pair| {
        let (before, token) = (&text[pair[0].clone()], &text[pair[1].clone()]);
        (before == "return" || before.ends_with(|c| "([,:=+-*<>&|?!".contains(c)))
            && token.starts_with(|c: char| c.is_alphanumeric() || "_'\"".contains(c))
            && !KEYWORDS.contains(&token)
    });
    operands.map(|pair| pair[1].clone()).collect()
}

/// The runs of tokens with balanced brackets that are likely to be statements.
fn statements(text: &str) -> Vec<Range<usize>> {
    let tokens = tokens(text);
    let word = |index: usize| tokens.get(index).map_or("", |token| &text[token.clone()]);
    let mut statements = Vec::new();
    // For each open bracket, where the current statement began, or `None` if the bracket holds no statements.
    let mut starts = vec![Some(0)];
    for (index, token) in tokens.iter().enumerate() {
        match word(index) {
            "{" if index == 0 || [")", "=>", "else", "try", "finally", "do", ";"].contains(&word(index - 1)) => {
                starts.push(Some(token.end));
            }
            "{" | "(" | "[" => starts.push(None),
            "}" | ")" | "]" if starts.len() > 1 => _ = starts.pop(),
            _ => {}
        }
        let goes_on = ["else", "catch", "finally", ";", ",", ".", "(", "=", "while"].contains(&word(index + 1));
        if let Some(Some(start)) = starts.last_mut()
            && (word(index) == ";" || (word(index) == "}" && !goes_on))
        {
            statements.push(std::mem::replace(start, token.end)..token.end);
        }
    }
    statements
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn statements_have_balanced_brackets() {
        let text = "if (a) { f(';'); } else for (;;) x = { p: é };";
        let found: Vec<&str> = statements(text).into_iter().map(|range| text[range].trim()).collect();
        assert_eq!(found, ["f(';');", text]);
    }

    #[test]
    fn the_seed_decides_the_mutant() {
        let mutant = |seed| mutate("let é = 1 + x; f(é, '𝒳');", "g();", &mut Rng::with_seed(seed));
        assert!((0..500).all(|seed| mutant(seed) == mutant(seed)));
        assert!((0..500).map(mutant).collect::<std::collections::BTreeSet<_>>().len() > 300);
    }
}
