//! Case conversion and the two case equivalences of regular expressions.

use icu_casemap::CaseMapper;
use icu_locale_core::LanguageIdentifier;

use crate::{all_chars, archive::Archive};

/// Adds `case/upper`, `case/lower`, `case/fold` and `case/canonicalize`.
pub fn add(archive: &mut Archive) {
    let mapper = CaseMapper::new();
    let root = LanguageIdentifier::UNKNOWN;
    let upper = |c: char| mapper.uppercase_to_string(&c.to_string(), &root).chars().collect::<Vec<_>>();
    let lower = |c: char| mapper.lowercase_to_string(&c.to_string(), &root).chars().collect::<Vec<_>>();

    archive.add_map("case/upper", changes(upper));
    archive.add_map("case/lower", changes(lower));
    archive.add_map("case/fold", changes(|c| vec![mapper.simple_fold(c)]));
    // Canonicalize without the `u` and `v` flags: upper case, if that is one code unit and does not enter ASCII.
    archive.add_map(
        "case/canonicalize",
        changes(|c| match upper(c)[..] {
            [to] if c.len_utf16() == 1 && to.len_utf16() == 1 && (c.is_ascii() || !to.is_ascii()) => vec![to],
            _ => vec![c],
        }),
    );
}

fn changes(map: impl Fn(char) -> Vec<char>) -> impl Iterator<Item = (char, Vec<char>)> {
    all_chars().map(move |c| (c, map(c))).filter(|(c, mapped)| mapped[..] != [*c])
}
