using System.Collections.Generic;

namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Symbol</c> (ECMA-262 §20.4.1 and §20.4.2). Realms share no values, so each has a registry.</summary>
    internal sealed class SymbolConstructor : BuiltinConstructor
    {
        private Dictionary<string, JsSymbol> registry;

        internal SymbolConstructor(Realm realm) : base(realm, "Symbol", 0)
        {
        }

        protected override JsObject InstancePrototype => Realm.Intrinsics.SymbolPrototype;

        internal override void Populate()
        {
            base.Populate();
            this.DefineMethod("for", 1, For);
            this.DefineMethod("keyFor", 1, KeyFor);
            JsSymbol[] wellKnown =
            {
                Symbols.AsyncIterator, Symbols.HasInstance, Symbols.IsConcatSpreadable, Symbols.Iterator, Symbols.Match,
                Symbols.MatchAll, Symbols.Replace, Symbols.Search, Symbols.Species, Symbols.Split, Symbols.ToPrimitive,
                Symbols.ToStringTag, Symbols.Unscopables, Symbols.Dispose, Symbols.AsyncDispose,
            };
            foreach (JsSymbol symbol in wellKnown)
            {
                this.DefineConstant(symbol.Description.Text.Substring("Symbol.".Length), symbol);
            }
        }

        /// <summary>The registered symbol for a key.</summary>
        internal JsSymbol Registered(JsString key)
        {
            registry = registry ?? new Dictionary<string, JsSymbol>();
            if (!registry.TryGetValue(key.Text, out JsSymbol symbol))
            {
                registry.Add(key.Text, symbol = new JsSymbol(key) { IsRegistered = true });
            }
            return symbol;
        }

        protected override JsValue Invoke(JsValue self, JsValue[] arguments) =>
            new JsSymbol(arguments.At(0).IsUndefined ? null : Conversions.ToJsString(arguments[0]));

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target) =>
            throw Errors.Type("Symbol is not a constructor");

        private JsValue For(JsValue self, JsValue key) => Registered(Conversions.ToJsString(key));

        private JsValue KeyFor(JsValue self, JsValue value)
        {
            JsSymbol symbol = value.Cell as JsSymbol ?? throw Errors.Type(Errors.Describe(value) + " is not a symbol");
            return symbol.IsRegistered ? symbol.Description : JsValue.Undefined;
        }
    }
}
