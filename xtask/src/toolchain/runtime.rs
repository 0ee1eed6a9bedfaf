//! Building `Jscil.Runtime.dll` from the sources in `runtime/`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::{csharp, files, process, root};

/// The runtime's file name.
pub const FILE_NAME: &str = "Jscil.Runtime.dll";

/// A method of `Core/Unchecked.cs` whose real body C# 7 cannot express. It is compiled as `throw Placeholder(marker)`.
struct Placeholder {
    marker: u32,
    body: &'static [u8],
}

const PLACEHOLDERS: [Placeholder; 2] = [
    // ldarg.0; ret
    Placeholder { marker: 0x5AFE_0A01, body: &[0x02, 0x2A] },
    // ldarg.0; ldarg.1; conv.i; add; ret
    Placeholder { marker: 0x5AFE_0A02, body: &[0x02, 0x03, 0xD3, 0x58, 0x2A] },
];

const LDC_I4: u8 = 0x20;

/// The low two bits of a tiny method header. The other six hold the size of the code (ECMA-335 II.25.4.2).
const TINY_FORMAT: u8 = 0b10;

/// The committed build, which the `jscil` package embeds.
pub fn prebuilt() -> PathBuf {
    root().join("runtime/prebuilt").join(FILE_NAME)
}

/// A build of the current sources.
///
/// Builds are kept under `.tools/` by the hash of their inputs. Cargo does not watch them, so a change to the C# costs no
/// Rust rebuild.
pub fn fresh() -> Result<PathBuf> {
    let folder = root().join("runtime");
    let mut inputs = files::list(&folder)?;
    inputs.retain(|path| is_resource(path) || (path.ends_with(".cs") && !path.starts_with("tests/")));

    let mut parts: Vec<Vec<u8>> = vec![include_bytes!("runtime.rs").into(), include_bytes!("csharp.rs").into()];
    for path in &inputs {
        parts.extend([path.clone().into_bytes(), files::read(&folder.join(path))?]);
    }
    let built = files::cached("runtime", &files::fingerprint(parts), |out| build(&inputs, &out.join(FILE_NAME)))?;
    Ok(built.join(FILE_NAME))
}

fn is_resource(path: &str) -> bool {
    path.starts_with("Resources/")
}

fn build(inputs: &[String], output: &Path) -> Result<()> {
    let mut command = csharp::compiler()?;
    // Relative paths in a fixed order keep the checkout's location out of the result.
    command.current_dir(root()).arg("-target:library").arg(format!("-out:{}", output.display()));
    command.args(inputs.iter().map(|path| match path.rsplit_once('/') {
        Some((_, name)) if is_resource(path) => format!("-resource:runtime/{path},{name}"),
        _ => format!("runtime/{path}"),
    }));
    process::read(&mut command)?;

    let mut image = files::read(output)?;
    for placeholder in &PLACEHOLDERS {
        placeholder.replace_in(&mut image)?;
    }
    Ok(fs::write(output, image)?)
}

impl Placeholder {
    /// Overwrites each method that has a tiny header and begins with `ldc.i4 marker`.
    fn replace_in(&self, image: &mut [u8]) -> Result<()> {
        let opening = [&[LDC_I4][..], &self.marker.to_le_bytes()].concat();
        let starts: Vec<usize> = (1..image.len()).filter(|&start| image[start..].starts_with(&opening)).collect();
        ensure!(!starts.is_empty(), "the runtime has no placeholder with the marker {:#X}", self.marker);
        for start in starts {
            let header = image[start - 1];
            let size = usize::from(header >> 2);
            ensure!(
                header & 0b11 == TINY_FORMAT && size >= self.body.len(),
                "the marker {:#X} must be the first instruction of a method with a tiny header",
                self.marker
            );
            image[start - 1] = u8::try_from(self.body.len() << 2)? | TINY_FORMAT;
            image[start..start + size].fill(0);
            image[start..start + self.body.len()].copy_from_slice(self.body);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A tiny header, then `ldc.i4 0x5AFE0A01; call; throw`.
    const METHOD: [u8; 12] = [0x2E, 0x20, 0x01, 0x0A, 0xFE, 0x5A, 0x28, 1, 0, 0, 6, 0x7A];

    #[test]
    fn every_placeholder_body_is_replaced() {
        let mut image = METHOD.repeat(2);
        PLACEHOLDERS[0].replace_in(&mut image).unwrap();
        assert_eq!(image, [0x0A, 0x02, 0x2A, 0, 0, 0, 0, 0, 0, 0, 0, 0].repeat(2));
    }

    #[test]
    fn a_missing_marker_is_an_error() {
        assert!(PLACEHOLDERS[1].replace_in(&mut METHOD.clone()).is_err());
    }

    #[test]
    fn a_marker_in_the_middle_of_a_method_is_an_error() {
        let mut image = METHOD;
        image[0] = 0x00;
        assert!(PLACEHOLDERS[0].replace_in(&mut image).is_err());
    }
}
