//! Metadata names: the type that owns each callable's methods, and what they are called.
//!
//! | Callable | Owner | Method |
//! | --- | --- | --- |
//! | Top level of a module | `Functions.<module>` | `Main`, and `Link` for its link step |
//! | Function declaration | `Functions.<module>`, or `<outer>_Nested` inside it | its name |
//! | Function expression, arrow | the same | `FunctionExpression_L<line>C<col>`, `ArrowFunction_L<line>C<col>` |
//! | Method of an object literal | the same | `Method_L<line>C<col>` |
//! | Class constructor | `Classes.<module>.<Name>` | `.ctor` |
//! | Class member | the same | its name, with `get_` or `set_` for accessors, or `Method_L<line>C<col>` |
//!
//! Names hold only letters, digits, `_` and `$`, so a suffix with any other character cannot collide with one.

use jscil_abi::EntryKind;
use jscil_hir::{CallableId, CallableKind, ClassId, ClassMember, MemberKind, ModuleId, Program, StringId};
use la_arena::{Arena, ArenaMap, Idx};
use rustc_hash::FxHashMap;

/// The CLR allows fewer than 65,536 methods in a type, and loads them all at once.
const MAX_CALLABLES_PER_OWNER: usize = 2000;
/// The CLR limits the full name of a type to 1,023 bytes, and one holds up to two of these names.
const MAX_NAME_CHARACTERS: usize = 100;
const SCOPED_SUFFIX: &str = "__scoped";
const CONTRACT_SUFFIX: &str = "__contract";

/// A type in one [`Names`].
pub type OwnerId = Idx<OwnerType>;

/// A CLR type that holds the methods of callables.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OwnerType {
    /// Its namespace, which is empty for a nested type.
    pub namespace: String,
    /// Its name.
    pub name: String,
    /// The type that it is nested in, which has a lower id.
    pub enclosing: Option<OwnerId>,
    /// The class that it stands for.
    pub class: Option<ClassId>,
    /// The callables whose methods it holds.
    pub callables: Vec<CallableId>,
}

/// The metadata names of a program.
#[derive(Debug, Default)]
pub struct Names {
    owners: Arena<OwnerType>,
    modules: ArenaMap<ModuleId, OwnerId>,
    classes: ArenaMap<ClassId, OwnerId>,
    methods: ArenaMap<CallableId, Method>,
}

#[derive(Debug)]
struct Method {
    owner: OwnerId,
    name: String,
    in_class: bool,
}

impl Names {
    pub(crate) fn new(program: &Program) -> Self {
        let mut namer = Namer { program, names: Self::default(), taken: Taken::default(), spills: ArenaMap::default() };
        namer.name_modules();
        namer.name_classes();
        namer.name_functions();
        namer.names
    }

    /// Every owner type, enclosing ones first.
    pub fn owners(&self) -> &Arena<OwnerType> {
        &self.owners
    }

    /// `Functions.<module>`. Its name is the module's, made safe for metadata and unique.
    pub fn module(&self, module: ModuleId) -> OwnerId {
        self.modules[module]
    }

    /// `Classes.<module>.<Name>`.
    pub fn class(&self, class: ClassId) -> OwnerId {
        self.classes[class]
    }

    /// The type that holds a callable's methods.
    pub fn owner(&self, callable: CallableId) -> OwnerId {
        self.methods[callable].owner
    }

    /// The name of a callable, which is unique in its owner. That of a constructor is `constructor`.
    pub fn method(&self, callable: CallableId) -> &str {
        &self.methods[callable].name
    }

    /// The name of one of a callable's entries. In a class the public method has the plain name, so the contract entry
    /// is `m__contract`, and reflection never has to choose between overloads.
    pub fn entry(&self, callable: CallableId, kind: EntryKind) -> String {
        let Method { name, in_class, .. } = &self.methods[callable];
        match kind {
            EntryKind::Contract if *in_class => format!("{name}{CONTRACT_SUFFIX}"),
            EntryKind::Contract | EntryKind::Method => name.clone(),
            EntryKind::Constructor => ".ctor".to_owned(),
            EntryKind::Scoped => format!("{name}{SCOPED_SUFFIX}"),
        }
    }

    /// The full name of a type, with `/` before a nested one.
    pub fn path(&self, owner: OwnerId) -> String {
        let owner = &self.owners[owner];
        match owner.enclosing {
            Some(enclosing) => format!("{}/{}", self.path(enclosing), owner.name),
            None => format!("{}.{}", owner.namespace, owner.name),
        }
    }

    /// `Owner::method`, which is unique in the program.
    pub fn qualified(&self, callable: CallableId) -> String {
        format!("{}::{}", self.path(self.owner(callable)), self.method(callable))
    }
}

/// A set of names that must differ.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Space {
    Modules,
    Classes(ModuleId),
    NestedTypes(OwnerId),
    Methods(OwnerId),
}

/// The names in use, each with the last suffix that was tried for it, so that many equal names take linear time.
#[derive(Default)]
struct Taken(FxHashMap<(Space, String), u32>);

impl Taken {
    /// Takes `wanted`, or else `wanted_2`, `wanted_3` and so on, along with that name followed by each of `suffixes`.
    fn claim(&mut self, space: Space, wanted: String, suffixes: &[&str]) -> String {
        let forms = |name: &str| -> Vec<_> {
            [""].iter().chain(suffixes).map(|suffix| (space, format!("{name}{suffix}"))).collect()
        };
        let mut name = wanted.clone();
        while forms(&name).iter().any(|form| self.0.contains_key(form)) {
            let count = self.0.entry((space, wanted.clone())).or_insert(1);
            *count += 1;
            name = format!("{wanted}_{count}");
        }
        self.0.extend(forms(&name).into_iter().map(|form| (form, 1)));
        name
    }
}

struct Namer<'a> {
    program: &'a Program,
    names: Names,
    taken: Taken,
    /// For an owner that is full, the nested type that takes its further callables.
    spills: ArenaMap<OwnerId, OwnerId>,
}

impl Namer<'_> {
    fn name_modules(&mut self) {
        for (id, module) in self.program.modules.iter() {
            let name = self.taken.claim(Space::Modules, sanitize(&module.name), &[]);
            let owner = self.add_type("Functions".to_owned(), name, None, None);
            self.names.modules.insert(id, owner);
            self.add_method(module.body, owner, "Main".to_owned());
            if let Some(link) = module.link {
                self.add_method(link, owner, "Link".to_owned());
            }
        }
    }

    fn name_classes(&mut self) {
        let mut anonymous = ArenaMap::<ModuleId, u32>::default();
        for (id, class) in self.program.classes.iter() {
            let module = self.program.callables[class.constructor].module;
            let wanted = self.text(class.name).unwrap_or_else(|| {
                let count = anonymous.entry(module).or_default();
                *count += 1;
                format!("Class{count}")
            });
            let name = self.taken.claim(Space::Classes(module), wanted, &[]);
            let namespace = format!("Classes.{}", self.names.owners[self.names.modules[module]].name);
            let owner = self.add_type(namespace, name, None, Some(id));
            self.names.classes.insert(id, owner);
            self.add_method(class.constructor, owner, "constructor".to_owned());
            for member in &class.members {
                self.add_method(member.callable, owner, self.member_name(member));
            }
        }
    }

    fn member_name(&self, member: &ClassMember) -> String {
        match (member.kind, member.key.and_then(|key| self.text(key))) {
            (MemberKind::Initializer, _) => self.located("Initializer", member.callable),
            (_, None) => self.located("Method", member.callable),
            (MemberKind::Method, Some(name)) => name,
            (MemberKind::Getter, Some(name)) => format!("get_{name}"),
            (MemberKind::Setter, Some(name)) => format!("set_{name}"),
        }
    }

    fn name_functions(&mut self) {
        let program = self.program;
        let mut nested = ArenaMap::<CallableId, OwnerId>::default();
        for (id, callable) in program.callables.iter() {
            let wanted = match callable.kind {
                _ if self.names.methods.contains_idx(id) => continue,
                CallableKind::FunctionDeclaration => {
                    self.text(callable.name).unwrap_or_else(|| self.located("Closure", id))
                }
                CallableKind::FunctionExpression => self.located("FunctionExpression", id),
                CallableKind::Arrow => self.located("ArrowFunction", id),
                _ => self.located("Method", id),
            };
            let module = &program.modules[callable.module];
            let top = self.names.modules[callable.module];
            let outer = program.enclosing_scope(id).map(|scope| program.scopes[scope].owner);
            let owner = match outer.filter(|&outer| outer != module.body && Some(outer) != module.link) {
                None => top,
                Some(outer) => *nested
                    .entry(outer)
                    .or_insert_with(|| self.add_nested(top, format!("{}_Nested", self.names.method(outer)))),
            };
            self.add_method(id, owner, wanted);
        }
    }

    fn text(&self, name: StringId) -> Option<String> {
        (name != StringId::EMPTY).then(|| sanitize(&self.program.strings.text(name)))
    }

    fn located(&self, prefix: &str, callable: CallableId) -> String {
        let position = self.program.position(callable);
        format!("{prefix}_L{}C{}", position.line, position.column)
    }

    fn add_type(
        &mut self,
        namespace: String,
        name: String,
        enclosing: Option<OwnerId>,
        class: Option<ClassId>,
    ) -> OwnerId {
        self.names.owners.alloc(OwnerType { namespace, name, enclosing, class, callables: Vec::new() })
    }

    fn add_nested(&mut self, enclosing: OwnerId, wanted: String) -> OwnerId {
        let name = self.taken.claim(Space::NestedTypes(enclosing), wanted, &[]);
        self.add_type(String::new(), name, Some(enclosing), None)
    }

    fn add_method(&mut self, callable: CallableId, preferred: OwnerId, wanted: String) {
        let mut owner = self.spills.get(preferred).copied().unwrap_or(preferred);
        if self.names.owners[owner].callables.len() == MAX_CALLABLES_PER_OWNER {
            owner = self.add_nested(preferred, "Part".to_owned());
            self.spills.insert(preferred, owner);
        }
        let in_class = self.program.callables[callable].kind.class().is_some();
        let suffixes: &[_] = if in_class { &[SCOPED_SUFFIX, CONTRACT_SUFFIX] } else { &[] };
        let name = self.taken.claim(Space::Methods(owner), wanted, suffixes);
        self.names.owners[owner].callables.push(callable);
        self.names.methods.insert(callable, Method { owner, name, in_class });
    }
}

/// Replaces whatever means something in a CLR type name, or cannot be in one.
fn sanitize(name: &str) -> String {
    let safe = |character: char| if character.is_alphanumeric() || character == '$' { character } else { '_' };
    let name: String = name.chars().take(MAX_NAME_CHARACTERS).map(safe).collect();
    if name.is_empty() { "_".to_owned() } else { name }
}
