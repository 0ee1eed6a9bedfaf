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
            Store(Names.Constructor, new Constructor(this, name), PropertyFlags.Configurable);
            this.DefineToStringTag(name);
        }

        /// <summary>Like <c>Function</c>, it would have to compile source text.</summary>
        private sealed class Constructor : BuiltinConstructor
        {
            internal Constructor(JsObject prototype, string name)
                : base(prototype.Realm, name, 1, prototype.Realm.Intrinsics.Function)
            {
                InstancePrototype = prototype;
            }

            protected override JsObject InstancePrototype { get; }

            protected override JsValue Invoke(JsValue self, JsValue[] arguments) => Instantiate(arguments, this);

            protected override JsObject Instantiate(JsValue[] arguments, JsFunction target) =>
                Realm.Intrinsics.Function.Construct(arguments);
        }
    }
}
