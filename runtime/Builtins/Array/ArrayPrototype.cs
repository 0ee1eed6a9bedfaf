namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Array.prototype</c> (ECMA-262 §23.1.3), which is itself an array.</summary>
    internal sealed class ArrayPrototype : JsArray
    {
        private const string Unscopables =
            "at copyWithin entries fill find findIndex findLast findLastIndex flat flatMap includes keys toReversed "
            + "toSorted toSpliced values";

        internal ArrayPrototype(Realm realm) : base(realm.Intrinsics.ObjectPrototype)
        {
            Defer();
        }

        internal override void Populate()
        {
            ArraySpecies species = Realm.Intrinsics.Species;
            this.DefineValue(Names.Constructor, Realm.Intrinsics.Array);
            new ArrayQueries(typed: false).AddTo(this);
            new ArrayMutators(species).AddTo(this);
            new ArrayCopies(Realm, species).AddTo(this);
            this.DefineMethod("entries", 0, Entries);
            this.DefineMethod("keys", 0, Keys);
            this.DefineValue("values", Realm.Intrinsics.ArrayValues);
            this.DefineMethod("join", 1, Join);
            this.DefineMethod("toLocaleString", 0, ToLocaleString);
            this.DefineValue(Names.ToString, Realm.Intrinsics.ArrayJoiner.ToStringFunction);
            this.DefineValue(Symbols.Iterator, Realm.Intrinsics.ArrayValues);
            this.Store(Symbols.Unscopables, new UnscopableNames(Realm), PropertyFlags.Configurable);
        }

        private JsValue Entries(JsValue self) => new ArrayIterator(Conversions.ToObject(self), IterationKind.Entries);

        private JsValue Keys(JsValue self) => new ArrayIterator(Conversions.ToObject(self), IterationKind.Keys);

        private JsValue Join(JsValue self, JsValue separator)
        {
            JsObject source = Conversions.ToObject(self);
            return Realm.Intrinsics.ArrayJoiner.Join(source, source.LengthOfArrayLike(), separator);
        }

        private JsValue ToLocaleString(JsValue self, JsValue locales, JsValue options)
        {
            JsObject source = Conversions.ToObject(self);
            return Realm.Intrinsics.ArrayJoiner.JoinLocalized(source, source.LengthOfArrayLike(), locales, options);
        }

        private sealed class UnscopableNames : JsObject
        {
            internal UnscopableNames(Realm realm) : base(Shape.Ordinary(realm, null, 0))
            {
                Defer();
            }

            internal override void Populate()
            {
                foreach (string name in Unscopables.Split(' '))
                {
                    Store(name, true);
                }
            }
        }
    }
}
