namespace Jscil.Runtime.Builtins
{
    /// <summary>What generator, async or async generator functions inherit from (ECMA-262 §27.3, §27.4, §27.7).</summary>
    internal sealed class ResumableFunctionPrototype : BuiltinObject
    {
        private readonly FunctionKind kind;

        internal ResumableFunctionPrototype(Realm realm, FunctionKind kind) : base(realm.Intrinsics.FunctionPrototype)
        {
            this.kind = kind;
        }

        internal override void Populate()
        {
            Intrinsics intrinsics = Realm.Intrinsics;
            string name = kind == FunctionKind.Generator ? "GeneratorFunction"
                : kind == FunctionKind.Async ? "AsyncFunction"
                : "AsyncGeneratorFunction";
            if (kind != FunctionKind.Async)
            {
                JsObject instances =
                    kind == FunctionKind.Generator ? intrinsics.GeneratorPrototype : intrinsics.AsyncGeneratorPrototype;
                Store(Names.Prototype, instances, PropertyFlags.Configurable);
            }
            Store(Names.Constructor, new FunctionConstructor(this, name, kind), PropertyFlags.Configurable);
            this.DefineToStringTag(name);
        }
    }
}
