//! The properties of strings (UTS #51) that `\p{…}` accepts under the `v` flag.

use std::collections::{BTreeMap, BTreeSet};

use icu_properties::{EmojiSetData, props::BasicEmoji};

use crate::{
    all_chars,
    archive::{Archive, code, length},
};

/// Adds one `strings/NAME` table per kind of sequence; the runtime makes `RGI_Emoji` as their union.
///
/// The sequences are sorted. A row is a length, then each code point less the one above it in the previous row.
pub fn add(archive: &mut Archive) {
    let basic = EmojiSetData::new::<BasicEmoji>();
    let mut kinds: BTreeMap<&str, BTreeSet<Vec<char>>> = BTreeMap::new();
    // The `emojis` crate leaves out lone components, such as skin tones, which are basic emoji too.
    kinds.insert("Basic_Emoji", all_chars().filter(|&c| basic.contains(c)).map(|c| vec![c]).collect());
    for emoji in emojis::iter() {
        for variant in emoji.skin_tones().into_iter().flatten().chain([emoji]) {
            let sequence: Vec<char> = variant.as_str().chars().collect();
            kinds.entry(kind(&sequence)).or_default().insert(sequence);
        }
    }

    for (name, sequences) in &kinds {
        let mut values = Vec::new();
        let mut previous: &[char] = &[];
        for sequence in sequences {
            values.push(length(sequence.len()));
            values.extend(sequence.iter().enumerate().map(|(i, &c)| code(c) - previous.get(i).map_or(0, |&p| code(p))));
            previous = sequence;
        }
        archive.add(&format!("strings/{name}"), values);
    }
}

fn kind(sequence: &[char]) -> &'static str {
    match sequence {
        _ if sequence.contains(&'\u{200D}') => "RGI_Emoji_ZWJ_Sequence",
        [.., '\u{20E3}'] => "Emoji_Keycap_Sequence",
        [.., '\u{E007F}'] => "RGI_Emoji_Tag_Sequence",
        [_, '\u{1F1E6}'..='\u{1F1FF}'] => "RGI_Emoji_Flag_Sequence",
        [_, '\u{1F3FB}'..='\u{1F3FF}'] => "RGI_Emoji_Modifier_Sequence",
        _ => "Basic_Emoji",
    }
}
