//! Turns a module and its bodies into bytes.
//!
//! `definitions` walks the module in row order and `references` gives a row to each reference when it is first
//! met, so the output depends only on the content. Rows stay abstract in `tables` until every count is known and
//! the width of each index follows.

mod bytes;
mod definitions;
mod heaps;
mod method_body;
mod pdb;
mod pe;
mod references;
mod root;
mod tables;

pub(crate) use tables::Table;

use crate::{Body, Error, Module};

/// The files of an assembly.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Image {
    /// The contents of `<name>.dll`.
    pub dll: Vec<u8>,
    /// The contents of `<name>.pdb`, if [`AssemblyWriter::enable_pdb`] asked for it.
    pub pdb: Option<Vec<u8>>,
}

/// Collects method bodies, in any order, and writes the assembly.
#[derive(Debug)]
pub struct AssemblyWriter<'m> {
    module: &'m Module,
    /// By method handle.
    bodies: Vec<Option<Body>>,
    resources: Vec<(String, Vec<u8>)>,
    with_pdb: bool,
}

impl<'m> AssemblyWriter<'m> {
    /// Starts with no bodies.
    pub fn new(module: &'m Module) -> Self {
        Self { module, bodies: vec![None; module.declarations.methods.len()], resources: Vec::new(), with_pdb: false }
    }

    /// Attaches a body to the method that it was assembled for.
    ///
    /// # Panics
    /// If that method already has one.
    pub fn attach(&mut self, body: Body) {
        let method = body.method;
        let previous = self.bodies[method.index()].replace(body);
        assert!(previous.is_none(), "`{}` has two bodies", self.module.method_name(method));
    }

    /// Embeds a public manifest resource, such as a table of IL offsets.
    pub fn add_resource(&mut self, name: &str, data: Vec<u8>) {
        self.resources.push((name.to_owned(), data));
    }

    /// Asks for a portable PDB, which the DLL then names as `<name>.pdb`.
    pub fn enable_pdb(&mut self) {
        self.with_pdb = true;
    }

    /// Writes the assembly.
    ///
    /// # Errors
    /// If a heap, a table or the image overflows, or a resource's name is invalid or taken.
    ///
    /// # Panics
    /// If a method that needs a body has none.
    pub fn finish(self) -> Result<Image, Error> {
        let mut text = pe::Text::new();
        let mut metadata = references::Metadata::new(self.module);
        definitions::write_manifest(&mut metadata)?;
        let local_signatures = definitions::write_types(&mut metadata, &self.bodies, &mut text)?;
        definitions::write_attributes(&mut metadata)?;
        let resources = self.module.declarations.resources.iter().chain(&self.resources);
        let resources = definitions::write_resources(&mut metadata, resources)?;

        let entry_point = self.module.declarations.entry_point;
        let entry_point = entry_point.and_then(|method| self.module.method_token(method)).unwrap_or(0);
        let pdb = self
            .with_pdb
            .then(|| pdb::write(self.module, &self.bodies, &local_signatures, &metadata.tables, entry_point))
            .transpose()?;

        let root = root::assembly_root(&metadata.tables, metadata.heaps)?;
        let dll =
            pe::write(text, &pe::Contents { root: &root, resources: &resources, entry_point, pdb: pdb.as_ref() })?;
        Ok(Image { dll, pdb: pdb.map(|pdb| pdb.bytes) })
    }
}

impl Extend<Body> for AssemblyWriter<'_> {
    fn extend<I: IntoIterator<Item = Body>>(&mut self, bodies: I) {
        bodies.into_iter().for_each(|body| self.attach(body));
    }
}
