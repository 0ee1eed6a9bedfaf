using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    /// <summary>A built-in constructor. A subclass that overrides <see cref="Populate"/> calls the base first.</summary>
    internal abstract class BuiltinConstructor : JsFunction
    {
        private readonly string name;
        private readonly int length;

        /// <param name="parent">What the constructor inherits from, if that is not <c>Function.prototype</c>.</param>
        protected BuiltinConstructor(Realm realm, string name, int length, JsObject parent = null)
            : base(parent ?? realm.Intrinsics.FunctionPrototype, Runner.Instance)
        {
            Flags |= CellFlags.Constructor;
            this.name = name;
            this.length = length;
            Defer();
        }

        internal override JsString InitialName => JsString.Of(name);

        internal override int InitialLength => length;

        /// <summary>The value of its <c>prototype</c> property, or null if it has none.</summary>
        protected abstract JsObject InstancePrototype { get; }

        internal override void Populate()
        {
            base.Populate();
            if (InstancePrototype != null)
            {
                this.DefineConstant(Names.Prototype, InstancePrototype);
            }
        }

        /// <summary>What a call without <c>new</c> does.</summary>
        protected virtual JsValue Invoke(JsValue self, JsValue[] arguments) =>
            throw Errors.Type("Constructor " + name + " requires 'new'");

        /// <summary>What <c>new</c> does.</summary>
        protected abstract JsObject Instantiate(JsValue[] arguments, JsFunction target);

        /// <summary>GetPrototypeFromConstructor.</summary>
        protected JsObject PrototypeFor(JsFunction target) =>
            (target == this ? null : Operations.PrototypeFromConstructor(target)) ?? InstancePrototype;

        private sealed class Runner : CodeN
        {
            internal static readonly Code Instance = new Runner();

            public override JsValue Call(JsFunction fn, JsValue self, JsValue[] arguments)
            {
                var constructor = Unchecked.As<BuiltinConstructor>(fn);
                NewTarget target = NewTarget.Of(self);
                return target == null ? constructor.Invoke(self, arguments) : constructor.Instantiate(arguments, target.Function);
            }
        }
    }
}
