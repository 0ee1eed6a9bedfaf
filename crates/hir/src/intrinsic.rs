//! The operations of the runtime that desugared code calls.
//!
//! A row `Group::Name(context, n) -> result` is the C# method `Jscil.Runtime.CompilerServices.Group.Name`, which takes
//! its context and then `n` values. The emitters treat all rows alike, so new sugar needs no change to them.

/// What an intrinsic receives before its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    /// Nothing.
    None,
    /// `ModuleFrame frame`: the module instance, and through it the realm.
    Frame,
    /// `Site[] sites, int site`: a constant text and a per-realm cache that belong to this one expression.
    Site,
    /// `JsValue[] arguments`: every argument of the current call. The intrinsic must not change the array.
    Arguments,
}

/// What an intrinsic returns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Returns {
    /// A `JsValue` of any kind, the hole included.
    Value,
    /// A `bool`.
    Bool,
    /// An `int`.
    Int,
    /// `void`. The expression's value is `undefined`.
    Nothing,
}

/// The C# method behind an intrinsic.
#[derive(Clone, Copy, Debug)]
pub struct IntrinsicSignature {
    /// The name of its class.
    pub group: &'static str,
    /// Its name.
    pub name: &'static str,
    /// What it receives first.
    pub context: Context,
    /// How many values it takes.
    pub operands: usize,
    /// What it returns.
    pub returns: Returns,
}

macro_rules! intrinsics {
    ($($(#[$doc:meta])* $group:ident::$name:ident($context:ident, $operands:literal) -> $returns:ident;)*) => {
        /// An operation of the runtime.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Intrinsic {
            $($(#[$doc])* $name,)*
        }

        impl Intrinsic {
            /// Every intrinsic, in the order of their discriminants.
            pub const ALL: &[Self] = &[$(Self::$name,)*];

            /// The C# method behind the intrinsic.
            pub fn signature(self) -> IntrinsicSignature {
                match self {
                    $(Self::$name => IntrinsicSignature {
                        group: stringify!($group),
                        name: stringify!($name),
                        context: Context::$context,
                        operands: $operands,
                        returns: Returns::$returns,
                    },)*
                }
            }
        }
    };
}

intrinsics! {
    /// `(receiver)`: the `this` of a sloppy function.
    Calls::CoerceThis(None, 1) -> Value;
    /// `(callee, this, array, description)`: a call with a spread argument.
    Spreads::CallSpread(None, 4) -> Value;
    /// `(callee, new.target or undefined, array, description)`: a construction with a spread argument.
    Spreads::ConstructSpread(None, 4) -> Value;
    /// `(array, value or hole)`: adds an element to an array that is being built.
    Spreads::AppendElement(None, 2) -> Nothing;
    /// `(array, other)`: adds the elements of another such array, holes included.
    Spreads::AppendElements(None, 2) -> Nothing;
    /// `(array, iterable, description)`: adds all that an iterable gives to an array that is being built.
    Spreads::AppendSpread(None, 3) -> Nothing;
    /// `(source)`: makes the object of a literal that starts with `...source`.
    Spreads::CloneProperties(Frame, 1) -> Value;
    /// `(object, source)`: `...source`, later in a literal.
    Spreads::CopyProperties(None, 2) -> Nothing;
    /// `(source, array of keys)`: the value of a rest property that follows those keys.
    Spreads::RemainingProperties(Frame, 2) -> Value;

    /// `arguments.length`.
    CallArguments::ArgumentCount(Arguments, 0) -> Int;
    /// `(key, callee)`: `arguments[key]`. Here and below, the callee is `undefined` if `arguments` is not to have one.
    CallArguments::GetArgument(Arguments, 2) -> Value;
    /// `(start)`: the value of a rest parameter.
    CallArguments::RestArguments(Arguments, 1) -> Value;
    /// `(callee)`: makes an `arguments` object that is not tied to any parameter.
    CallArguments::CreateArguments(Arguments, 1) -> Value;
    /// `(callee, parameter count)`: makes an `arguments` object that holds the parameters.
    CallArguments::CreateMappedArguments(Arguments, 2) -> Value;
    /// `(object, index)`: reads a parameter that `arguments` holds.
    CallArguments::GetMappedParameter(None, 2) -> Value;
    /// `(object, index, value)`: assigns a parameter that `arguments` holds, and has the value.
    CallArguments::SetMappedParameter(None, 3) -> Value;
    /// `(value)`: whether it is the built-in `Function.prototype.apply`.
    CallArguments::IsFunctionApply(None, 1) -> Bool;
    /// `(callee, this)`: calls with the arguments of the current call.
    CallArguments::CallWithArguments(Arguments, 2) -> Value;
    /// `(callee, new.target)`: constructs with the arguments of the current call.
    CallArguments::ConstructWithArguments(Arguments, 2) -> Value;

    /// `(constructor, parent or hole)`: links a new class to its parent, and returns its prototype.
    Definitions::SetUpClass(None, 2) -> Value;
    /// `(object, key, function)`: defines a method of a class.
    Definitions::DefineMethod(None, 3) -> Nothing;
    /// `(object, key, function, enumerable)`: defines a getter.
    Definitions::DefineGetter(None, 4) -> Nothing;
    /// `(object, key, function, enumerable)`: defines a setter.
    Definitions::DefineSetter(None, 4) -> Nothing;
    /// `(function, key, prefix)`: names a function after a computed key, and returns it.
    Definitions::NameFunction(None, 3) -> Value;
    /// `(object, value)`: `{ __proto__: value }`.
    Definitions::SetLiteralPrototype(None, 2) -> Nothing;
    /// `(constructor, function)`: records what gives instances their fields.
    Definitions::SetInstanceInitializer(None, 2) -> Nothing;
    /// `(constructor)`: the function that gives instances their fields.
    Definitions::GetInstanceInitializer(None, 1) -> Value;
    /// `(head, body, factory)`: tells the constructors of functions what makes the one with that source text.
    Definitions::OfferFunction(Frame, 3) -> Nothing;

    /// `(value)`: converts to a primitive, which is as much of `ToPropertyKey` as a script can see.
    References::ToPropertyKey(None, 1) -> Value;
    /// `(object, value)`: converts a key, unless the object is nullish, which throws.
    References::ToMemberKey(None, 2) -> Value;
    /// `(object, key, strict)`: `delete object[key]`.
    References::DeleteProperty(None, 3) -> Bool;
    /// `(object)`: the prototype of a home object or a constructor.
    References::GetSuperBase(None, 1) -> Value;
    /// `(base, this)`: `super.name`. The text is the name.
    References::GetSuperNamed(Site, 2) -> Value;
    /// `(base, key, this)`: `super[key]`.
    References::GetSuper(None, 3) -> Value;
    /// `(base, key, value, this, strict)`: `super[key] = value`.
    References::SetSuper(None, 5) -> Value;

    /// Checks and creates the globals of a script. Each line of the text is a letter and a name: `l` for `let`, `c`
    /// for `const`, `f` for a function, `v` for `var`, and `b` for a `var` that a function in a block implies.
    Declarations::DeclareGlobals(Site, 0) -> Nothing;
    /// `(name, value)`: initialises a global `let`, `const` or class.
    Declarations::InitializeGlobalLexical(None, 2) -> Nothing;
    /// `(name, function)`: initialises a global function.
    Declarations::InitializeGlobalFunction(None, 2) -> Nothing;
    /// `(name, function)`: copies a function in a block to its global `var`, unless the name is a lexical global.
    Declarations::SetGlobalBlockFunction(None, 2) -> Nothing;
    /// `(name)`: `delete name`, for a global.
    Declarations::DeleteGlobal(None, 1) -> Bool;

    /// `(count)`: makes the table that holds the variables for which a huge function has no room.
    VariableTables::NewVariableTable(None, 1) -> Value;
    /// `(table, index)`: reads a variable, which is `undefined` until it is assigned.
    VariableTables::GetVariable(None, 2) -> Value;
    /// `(table, index)`: throws if a variable is in its dead zone. The text is its name.
    VariableTables::CheckVariable(Site, 2) -> Nothing;
    /// `(table, index, value)`: assigns a variable, and has the value.
    VariableTables::SetVariable(None, 3) -> Value;
    /// `(table, index, value)`: the same, unless it is in its dead zone. The text is its name.
    VariableTables::SetCheckedVariable(Site, 3) -> Value;

    /// `(value)`: the object of a `with` statement.
    WithStatements::WithObject(None, 1) -> Value;
    /// `(object, name)`: whether the object of a `with` supplies a name.
    WithStatements::WithHasBinding(None, 2) -> Bool;
    /// `(object, name, strict)`: reads a name that the object of a `with` supplies.
    WithStatements::WithGet(None, 3) -> Value;
    /// `(object, name, value, strict)`: assigns a name that the object of a `with` supplies, and has the value.
    WithStatements::WithSet(None, 4) -> Value;

    /// `(iterable, description)`: starts a synchronous loop, and returns its record. That may be just the array, so
    /// the operations on a record are also given its *position*: how many steps have been taken.
    Iterations::OpenIterator(None, 2) -> Value;
    /// `(iterable, description, inert)`: the same for an array pattern, which is inert if nothing runs between its
    /// steps. Closing a pattern's record ignores the position.
    Iterations::OpenPattern(None, 3) -> Value;
    /// `(record, position)`: the next value, or the hole.
    Iterations::StepIterator(None, 2) -> Value;
    /// `(record, position)`: the next value, or `undefined` once the iteration is done.
    Iterations::NextElement(None, 2) -> Value;
    /// `(record)`: steps without reading the value, unless the iteration is done.
    Iterations::SkipElement(None, 1) -> Nothing;
    /// `(record, position)`: an array of the values that are left.
    Iterations::RemainingElements(Frame, 2) -> Value;
    /// `(record, position)`: closes the iterator, unless the iteration is done.
    Iterations::CloseIterator(None, 2) -> Nothing;
    /// `(record, position)`: the same on behalf of an exception, so that any other is ignored.
    Iterations::AbandonIterator(None, 2) -> Nothing;
    /// `(iterable, description)`: the iterator object itself.
    Iterations::GetIterator(None, 2) -> Value;
    /// `(iterable, description)`: the asynchronous iterator, or a synchronous one adapted.
    Iterations::GetAsyncIterator(None, 2) -> Value;
    /// `(value)`: returns it if it is an object, and otherwise throws.
    Iterations::RequireIteratorResult(None, 1) -> Value;
    /// `(value)`: starts a `for-in`, and returns its record.
    Iterations::OpenKeys(None, 1) -> Value;
    /// `(record)`: the next key, or the hole.
    Iterations::NextKey(None, 1) -> Value;

    /// Makes the record of the resources of one scope.
    Resources::OpenResources(None, 0) -> Value;
    /// `(record, value, is async)`: registers a value for disposal, and returns it.
    Resources::AddResource(None, 3) -> Value;
    /// `(record, error)`: notes an exception, which suppresses any that was noted before.
    Resources::RecordResourceError(None, 2) -> Nothing;
    /// `(record)`: disposes of resources until there is a value to await, which it returns, or the hole at the end.
    Resources::DisposeUntilAwait(None, 1) -> Value;
    /// `(record)`: disposes of the resources that are left, and throws the noted exception if there is one.
    Resources::CloseResources(None, 1) -> Nothing;

    /// `module`.
    CommonJs::CommonJsModule(Frame, 0) -> Value;
    /// Makes `require`.
    CommonJs::CommonJsRequire(Frame, 0) -> Value;
    /// `__filename`.
    CommonJs::ModuleFileName(Frame, 0) -> Value;
    /// `__dirname`.
    CommonJs::ModuleFolder(Frame, 0) -> Value;
    /// `(text)`: makes the value of a JSON text the module's exports.
    CommonJs::ExportJson(Frame, 1) -> Nothing;
    /// `(name, code, message)`: throws the error of a module that cannot be loaded.
    CommonJs::ThrowLoadError(None, 3) -> Nothing;

    /// `(function)`: gives the module's namespace object the function that reads an export by its position.
    EsModules::PublishExports(Frame, 1) -> Nothing;
    /// `(module)`: a namespace object. Here and below, a module is its number, or the name of one of Node's.
    EsModules::ModuleNamespace(Frame, 1) -> Value;
    /// `(module)`: evaluates a module that is not an ECMAScript one, and returns its exports.
    EsModules::LoadForeign(Frame, 1) -> Value;
    /// `(exports, name)`: the value that such a module exports under a name.
    EsModules::ForeignExport(None, 2) -> Value;
    /// `(specifier, options)`: `import()`.
    EsModules::DynamicImport(Frame, 2) -> Value;
    /// `import.meta`.
    EsModules::ImportMeta(Frame, 0) -> Value;

    /// `(message)`: throws a `TypeError`.
    Failures::ThrowTypeError(None, 1) -> Nothing;
    /// `(message)`: throws a `ReferenceError`.
    Failures::ThrowReferenceError(None, 1) -> Nothing;
    /// `(message)`: throws a `SyntaxError`.
    Failures::ThrowSyntaxError(None, 1) -> Nothing;
    /// `(value, description, first property)`: throws because an object pattern was given a nullish value.
    Failures::ThrowNotDestructurable(None, 3) -> Nothing;

    /// A BigInt. The text is its decimal digits.
    Constants::BigIntLiteral(Site, 0) -> Value;
    /// Makes an array or object of constants. The text is its encoding.
    Constants::DataLiteral(Site, 0) -> Value;
    /// The strings of a tagged template, the same object each time. The text is their encoding.
    Constants::TemplateObject(Site, 0) -> Value;

    /// `(object, name)`: reads a private field.
    PrivateNames::GetPrivateField(Site, 2) -> Value;
    /// `(object, name, value)`: assigns a private field.
    PrivateNames::SetPrivateField(Site, 3) -> Nothing;
    /// `(object, name, value)`: adds a private field or brand.
    PrivateNames::AddPrivateField(Site, 3) -> Nothing;
    /// `(object, name)`: `#name in object`.
    PrivateNames::HasPrivateField(None, 2) -> Bool;
    /// `(description)`: makes a private name.
    PrivateNames::NewPrivateName(None, 1) -> Value;
    /// Makes a regular expression. The text is the flags, a slash and the pattern.
    RegExpLiterals::RegExpLiteral(Site, 0) -> Value;
}
