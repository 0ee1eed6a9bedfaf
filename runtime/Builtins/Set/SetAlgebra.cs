using System;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The methods that combine or compare a set with anything that is like a set.</summary>
    internal static class SetAlgebra
    {
        internal static void AddTo(JsObject prototype)
        {
            prototype.DefineMethod("union", 1, Union);
            prototype.DefineMethod("intersection", 1, Intersection);
            prototype.DefineMethod("difference", 1, Difference);
            prototype.DefineMethod("symmetricDifference", 1, SymmetricDifference);
            prototype.DefineMethod("isSubsetOf", 1, IsSubsetOf);
            prototype.DefineMethod("isSupersetOf", 1, IsSupersetOf);
            prototype.DefineMethod("isDisjointFrom", 1, IsDisjointFrom);
        }

        private static JsValue Union(JsValue self, JsValue argument)
        {
            OrderedTable own = Open(self, argument, "Set.prototype.union", out SetRecord other);
            IteratorRecord keys = other.OpenKeys();
            OrderedTable result = own.Copy();
            keys.ForEach(key => result.Add(key));
            return Wrap(result);
        }

        private static JsValue Intersection(JsValue self, JsValue argument)
        {
            OrderedTable own = Open(self, argument, "Set.prototype.intersection", out SetRecord other);
            var result = new OrderedTable(hasValues: false);
            if (own.Count <= other.Size)
            {
                ForEachShared(own, other, key => result.Add(key));
                return Wrap(result);
            }
            other.OpenKeys().ForEach(key =>
            {
                if (own.Find(key) >= 0)
                {
                    result.Add(key);
                }
            });
            return Wrap(result);
        }

        private static JsValue Difference(JsValue self, JsValue argument)
        {
            OrderedTable result = Open(self, argument, "Set.prototype.difference", out SetRecord other).Copy();
            if (result.Count <= other.Size)
            {
                ForEachShared(result, other, key => result.Remove(key));
            }
            else
            {
                other.OpenKeys().ForEach(key => result.Remove(key));
            }
            return Wrap(result);
        }

        private static JsValue SymmetricDifference(JsValue self, JsValue argument)
        {
            OrderedTable own = Open(self, argument, "Set.prototype.symmetricDifference", out SetRecord other);
            IteratorRecord keys = other.OpenKeys();
            OrderedTable result = own.Copy();
            keys.ForEach(key =>
            {
                if (own.Find(key) >= 0)
                {
                    result.Remove(key);
                }
                else
                {
                    result.Add(key);
                }
            });
            return Wrap(result);
        }

        private static JsValue IsSubsetOf(JsValue self, JsValue argument)
        {
            OrderedTable own = Open(self, argument, "Set.prototype.isSubsetOf", out SetRecord other);
            return own.Count <= other.Size && !Any(own, key => !other.Has(key));
        }

        private static JsValue IsSupersetOf(JsValue self, JsValue argument)
        {
            OrderedTable own = Open(self, argument, "Set.prototype.isSupersetOf", out SetRecord other);
            return own.Count >= other.Size && other.OpenKeys().Find(key => own.Find(key) < 0).IsHole;
        }

        private static JsValue IsDisjointFrom(JsValue self, JsValue argument)
        {
            OrderedTable own = Open(self, argument, "Set.prototype.isDisjointFrom", out SetRecord other);
            return own.Count <= other.Size
                ? !Any(own, other.Has)
                : other.OpenKeys().Find(key => own.Find(key) >= 0).IsHole;
        }

        private static OrderedTable Open(JsValue self, JsValue argument, string method, out SetRecord other)
        {
            OrderedTable own = SetPrototype.Require(self, method).Table;
            other = new SetRecord(argument.AsObject ?? throw Errors.Type(method + " argument must be an object"));
            return own;
        }

        private static bool Any(OrderedTable table, Predicate<JsValue> test)
        {
            var cursor = new OrderedTable.Cursor();
            int index;
            do
            {
                index = cursor.Advance(table);
            }
            while (index >= 0 && !test(table.KeyAt(index)));
            return index >= 0;
        }

        private static void ForEachShared(OrderedTable table, SetRecord other, Action<JsValue> action)
        {
            var cursor = new OrderedTable.Cursor();
            for (int index = cursor.Advance(table); index >= 0; index = cursor.Advance(table))
            {
                JsValue key = table.KeyAt(index);
                if (other.Has(key))
                {
                    action(key);
                }
            }
        }

        private static JsValue Wrap(OrderedTable table) => new JsSet(Realm.Current.Intrinsics.SetPrototype, table);

        /// <summary>A Set Record (ECMA-262 §24.2.1.1).</summary>
        private sealed class SetRecord
        {
            internal readonly double Size;

            private readonly JsObject set;
            private readonly JsFunction has;
            private readonly JsFunction keys;

            /// <summary>GetSetRecord.</summary>
            internal SetRecord(JsObject set)
            {
                this.set = set;
                double size = Conversions.ToNumber(set.Get("size"));
                if (double.IsNaN(size))
                {
                    throw Errors.Type("The .size property must not be NaN");
                }
                Size = Conversions.ToInteger(size);
                if (Size < 0)
                {
                    throw Errors.Range("'" + Errors.Describe(Size) + "' is an invalid size");
                }
                has = set.Get("has").AsFunction ?? throw Errors.Type("string \"has\" is not a function");
                keys = set.Get("keys").AsFunction ?? throw Errors.Type("string \"keys\" is not a function");
            }

            internal bool Has(JsValue key) => has.Call(set, key).IsTruthy;

            internal IteratorRecord OpenKeys() => IteratorRecord.FromMethod(set, keys);
        }
    }
}
