//! The root collation order of single characters, which is what the runtime's `localeCompare` works from.

use anyhow::Result;
use icu_collator::{
    Collator, CollatorBorrowed,
    options::{CollatorOptions, Strength},
};
use icu_normalizer::DecomposingNormalizerBorrowed;
use icu_properties::{
    CodePointMapData, CodePointSetData,
    props::{GeneralCategory, Ideographic},
};

use crate::{
    all_chars,
    archive::{Archive, code},
};

/// Adds `collate/order` and `collate/expansions`.
///
/// The order lists characters from first to last. A value is the step from the previous code point times four, plus
/// the level at which the two differ: 1 for letters, 2 for accents, 3 for case and 0 for none.
pub fn add(archive: &mut Archive) -> Result<()> {
    let levels = [collator(Strength::Primary)?, collator(Strength::Secondary)?, collator(Strength::Tertiary)?];
    let mut chars: Vec<(char, String)> = all_chars().filter(|&c| is_listed(c)).map(|c| (c, c.to_string())).collect();
    chars.sort_by(|(_, a), (_, b)| levels[2].compare(a, b));

    let mut order = Vec::new();
    let (mut previous, mut previous_text) = ('\0', "");
    for (c, text) in &chars {
        let level = levels.iter().zip(1..).find(|(collator, _)| collator.compare(previous_text, text).is_ne());
        order.push((code(*c) - code(previous)) * 4 + level.map_or(0, |(_, level)| level));
        (previous, previous_text) = (*c, text);
    }
    archive.add("collate/order", order);

    // Letters such as ß and æ have no decomposition, yet sort as two letters.
    let pairs: Vec<String> = ('a'..='z').flat_map(|a| ('a'..='z').map(move |b| String::from_iter([a, b]))).collect();
    chars.sort();
    archive.add_map(
        "collate/expansions",
        chars.iter().filter_map(|(c, text)| {
            let pair = &pairs[pairs.binary_search_by(|pair| levels[0].compare(pair, text)).ok()?];
            let pair = if c.is_uppercase() { pair.to_ascii_uppercase() } else { pair.clone() };
            Some((*c, pair.chars().collect()))
        }),
    );
    Ok(())
}

fn collator(strength: Strength) -> Result<CollatorBorrowed<'static>> {
    let mut options = CollatorOptions::default();
    options.strength = Some(strength);
    Ok(Collator::try_new(Default::default(), options)?)
}

/// The runtime decomposes its input, and sorts what is not listed (ideographs, historic scripts) last, by code point.
fn is_listed(c: char) -> bool {
    let category = CodePointMapData::<GeneralCategory>::new().get(c);
    (c.len_utf16() == 1 || ('\u{1F000}'..='\u{1FAFF}').contains(&c))
        && !matches!(category, GeneralCategory::Unassigned | GeneralCategory::PrivateUse)
        && !CodePointSetData::new::<Ideographic>().contains(c)
        && DecomposingNormalizerBorrowed::new_nfkd().is_normalized(&c.to_string())
}
