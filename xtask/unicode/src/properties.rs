//! The sets of code points that `\p{…}` accepts, as `binary/NAME`, `gc/VALUE`, `sc/VALUE` and `scx/VALUE`.

use std::collections::BTreeSet;

use anyhow::{Context, Result};
use icu_properties::{
    CodePointMapData, CodePointSetData, PropertyNamesLong, PropertyNamesShort, PropertyParser,
    props::{self, BinaryProperty, GeneralCategory, GeneralCategoryGroup, Script},
    script::ScriptWithExtensions,
};

use crate::archive::Archive;

/// ICU4X parses these names but cannot list them: the groups of categories, and third names.
const OTHER_CATEGORY_NAMES: &str = "C Other L Letter LC Cased_Letter M Mark Combining_Mark N Number P Punctuation \
    punct S Symbol Z Separator cntrl digit";
const OTHER_SCRIPT_NAMES: &str = "Qaac Qaai";

/// Adds every property under each of its names.
pub fn add(archive: &mut Archive) -> Result<()> {
    add_binary_properties(archive)?;
    add_categories(archive)?;
    add_scripts(archive)
}

fn add_binary_properties(archive: &mut Archive) -> Result<()> {
    macro_rules! add {
        ($($property:ident)*) => { $(add_binary::<props::$property>(archive, &[])?;)* };
    }
    add! {
        AsciiHexDigit Alphabetic BidiControl BidiMirrored CaseIgnorable Cased ChangesWhenCasefolded
        ChangesWhenCasemapped ChangesWhenLowercased ChangesWhenNfkcCasefolded ChangesWhenTitlecased
        ChangesWhenUppercased Dash DefaultIgnorableCodePoint Deprecated Diacritic Emoji EmojiComponent EmojiModifier
        EmojiModifierBase EmojiPresentation ExtendedPictographic Extender GraphemeBase GraphemeExtend HexDigit
        IdsBinaryOperator IdsTrinaryOperator IdContinue IdStart Ideographic JoinControl LogicalOrderException Lowercase
        Math NoncharacterCodePoint PatternSyntax PatternWhiteSpace QuotationMark Radical RegionalIndicator
        SentenceTerminal SoftDotted TerminalPunctuation UnifiedIdeograph Uppercase VariationSelector XidContinue
        XidStart
    }
    add_binary::<props::WhiteSpace>(archive, &["space", "WSpace"])?;

    let categories = CodePointMapData::<GeneralCategory>::new();
    let assigned: Vec<_> = categories.iter_ranges_for_value_complemented(GeneralCategory::Unassigned).collect();
    archive.add_set("binary/Assigned", &assigned);
    archive.add_set("binary/Any", &[0..=0x10_FFFF]);
    archive.add_set("binary/ASCII", &[0..=0x7F]);
    Ok(())
}

fn add_binary<P: BinaryProperty>(archive: &mut Archive, aliases: &[&str]) -> Result<()> {
    let ranges: Vec<_> = CodePointSetData::new::<P>().iter_ranges().collect();
    for name in [str::from_utf8(P::NAME)?, str::from_utf8(P::SHORT_NAME)?].iter().chain(aliases) {
        archive.add_set(&format!("binary/{name}"), &ranges);
    }
    Ok(())
}

fn add_categories(archive: &mut Archive) -> Result<()> {
    let categories = CodePointMapData::<GeneralCategory>::new();
    let names: BTreeSet<&str> = categories
        .iter_ranges()
        .flat_map(|range| [PropertyNamesLong::new().get(range.value), PropertyNamesShort::new().get(range.value)])
        .flatten()
        .chain(OTHER_CATEGORY_NAMES.split_whitespace())
        .collect();
    for name in names {
        let group = PropertyParser::<GeneralCategoryGroup>::new().get_strict(name);
        let group = group.with_context(|| format!("unknown general category {name}"))?;
        archive.add_set(&format!("gc/{name}"), &categories.iter_ranges_for_group(group).collect::<Vec<_>>());
    }
    Ok(())
}

fn add_scripts(archive: &mut Archive) -> Result<()> {
    let scripts = CodePointMapData::<Script>::new();
    let names: BTreeSet<&str> = scripts
        .iter_ranges()
        .flat_map(|range| [PropertyNamesLong::new().get(range.value), PropertyNamesShort::new().get(range.value)])
        .flatten()
        .chain(OTHER_SCRIPT_NAMES.split_whitespace())
        .collect();
    for name in names {
        let script = PropertyParser::<Script>::new().get_strict(name);
        let script = script.with_context(|| format!("unknown script {name}"))?;
        archive.add_set(&format!("sc/{name}"), &scripts.iter_ranges_for_value(script).collect::<Vec<_>>());
        let extended: Vec<_> = ScriptWithExtensions::new().get_script_extensions_ranges(script).collect();
        archive.add_set(&format!("scx/{name}"), &extended);
    }
    Ok(())
}
