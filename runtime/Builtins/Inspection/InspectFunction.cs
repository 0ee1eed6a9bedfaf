using Jscil.Runtime.CompilerServices;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The function <c>util.inspect</c>, which a script's own inspection method is given too.</summary>
    internal sealed class InspectFunction : JsFunction
    {
        /// <summary>The key of an object's own inspection method.</summary>
        internal readonly JsSymbol Custom;

        internal InspectFunction(Realm realm) : base(realm.Intrinsics.FunctionPrototype, new Runner())
        {
            Custom = realm.Intrinsics.Symbol.Registered(new JsString("nodejs.util.inspect.custom"));
            Defer();
        }

        /// <summary>Null until a script has asked for them.</summary>
        internal JsObject DefaultOptions { get; private set; }

        internal override JsString InitialName => new JsString("inspect");

        internal override int InitialLength => 2;

        internal override void Populate()
        {
            base.Populate();
            Store("custom", Custom);
            this.DefineAccessor("defaultOptions", GetDefaults, SetDefaults);
        }

        private JsValue GetDefaults(JsValue self) => DefaultOptions ?? (DefaultOptions = new InspectOptions().ToObject(Realm));

        private JsValue SetDefaults(JsValue self, JsValue given)
        {
            JsObject source = given.AsObject ?? throw NodeErrors.ArgumentType("options", "of type object", given);
            foreach (PropertyKey key in InspectedKeys.Of(source, hidden: false))
            {
                GetDefaults(self).AsObject.SetOrThrow(key, source.Get(key));
            }
            return JsValue.Undefined;
        }

        private JsValue Run(JsValue[] arguments)
        {
            // The older form is inspect(value, showHidden, depth, colors).
            InspectOptions options = Inspector.Defaults(Realm);
            options.ShowHidden = arguments.At(1).IsBoolean ? arguments[1].IsTruthy : options.ShowHidden;
            options.Depth = arguments.At(2).IsUndefined ? options.Depth : InspectOptions.Limit(arguments[2]);
            options.Colors = arguments.At(3).IsUndefined ? options.Colors : arguments[3].IsTruthy;
            return Inspector.Inspect(arguments.At(0), options.With(arguments.At(1)));
        }

        private sealed class Runner : CodeN
        {
            public override JsValue Call(JsFunction fn, JsValue self, JsValue[] arguments) =>
                Unchecked.As<InspectFunction>(fn).Run(arguments);
        }
    }
}
