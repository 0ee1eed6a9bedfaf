//! The data of UAX #15. Hangul syllables are left out, since the runtime computes them.

use icu_normalizer::{
    DecomposingNormalizerBorrowed,
    properties::{CanonicalCombiningClassMap, CanonicalComposition, CanonicalDecomposition, Decomposed},
};

use crate::{
    all_chars,
    archive::{Archive, code},
};

/// Adds full decompositions, combining classes and the primary composites.
pub fn add(archive: &mut Archive) {
    let chars = || all_chars().filter(|c| !('\u{AC00}'..='\u{D7A3}').contains(c));
    let canonical = |c| DecomposingNormalizerBorrowed::new_nfd().normalize_iter([c].into_iter()).collect::<Vec<_>>();
    let compatible = |c| DecomposingNormalizerBorrowed::new_nfkd().normalize_iter([c].into_iter()).collect::<Vec<_>>();

    archive.add_map("normalize/canonical", chars().map(|c| (c, canonical(c))).filter(|(c, to)| to[..] != [*c]));
    archive.add_map(
        "normalize/compatibility",
        chars().map(|c| (c, compatible(c))).filter(|(c, to)| *to != canonical(*c)),
    );
    archive.add_map(
        "normalize/composites",
        chars().filter_map(|c| match CanonicalDecomposition::new().decompose(c) {
            Decomposed::Expansion(first, second) if CanonicalComposition::new().compose(first, second) == Some(c) => {
                Some((c, vec![first, second]))
            }
            _ => None,
        }),
    );

    // Pairs of a code point and its class.
    let classes = chars().map(|c| [code(c), CanonicalCombiningClassMap::new().get_u8(c).into()]);
    archive.add("normalize/classes", classes.filter(|[_, class]| *class != 0).flatten().collect());
}
