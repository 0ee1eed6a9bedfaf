using System;
using System.Collections.Generic;
using Jscil.Runtime.Builtins;

namespace Jscil.Runtime.Node
{
    /// <summary>One run of <c>util.isDeepStrictEqual</c>.</summary>
    internal sealed class DeepEquality
    {
        private readonly Realm realm;

        /// <summary>The pairs that are being compared. One that is met again is part of a cycle, and counts as equal.</summary>
        private readonly List<KeyValuePair<JsObject, JsObject>> open = new List<KeyValuePair<JsObject, JsObject>>();

        internal DeepEquality(Realm realm)
        {
            this.realm = realm;
        }

        internal bool Holds(JsValue left, JsValue right)
        {
            if (!left.IsObject || !right.IsObject || left.IsCallable || left.Cell == right.Cell)
            {
                return Equality.SameValue(left, right);
            }
            JsObject a = left.AsObject, b = right.AsObject;
            if (open.Exists(pair => pair.Key == a && pair.Value == b))
            {
                return true;
            }
            realm.CheckStack();
            open.Add(new KeyValuePair<JsObject, JsObject>(a, b));
            bool equal = a.GetPrototypeOf() == b.GetPrototypeOf() && a.BuiltinTag == b.BuiltinTag
                && SameState(a, b) && SameProperties(a, b);
            open.RemoveAt(open.Count - 1);
            return equal;
        }

        private static List<int> Positions(OrderedTable table)
        {
            var positions = new List<int>();
            var cursor = new OrderedTable.Cursor();
            for (int index = cursor.Advance(table); index >= 0; index = cursor.Advance(table))
            {
                positions.Add(index);
            }
            return positions;
        }

        /// <summary>Compares what is not in enumerable properties.</summary>
        private bool SameState(JsObject a, JsObject b)
        {
            if (a is JsCollection members)
            {
                return b is JsCollection others && SameMembers(members.Table.Copy(), others.Table.Copy());
            }
            if (a is ArrayBufferView view)
            {
                return b is ArrayBufferView other && Bytes.Compare(Bytes.Of(view), Bytes.Of(other)) == 0;
            }
            if (a is JsArrayBuffer buffer)
            {
                return b is JsArrayBuffer other && Bytes.Compare(Bytes.Of(buffer), Bytes.Of(other)) == 0;
            }
            if (a is JsDate date)
            {
                return date.Time == (b as JsDate)?.Time;
            }
            if (a is PrimitiveObject wrapper)
            {
                return Equality.SameValue(wrapper.Value, PrimitiveObject.Unwrap(b));
            }
            string hidden = a is JsError ? "name message cause errors"
                : a is JsRegExp ? "source flags lastIndex"
                : Operations.IsArray(a) ? "length"
                : null;
            return hidden == null || Array.TrueForAll(hidden.Split(' '), name => Holds(a.Get(name), b.Get(name)));
        }

        private bool SameMembers(OrderedTable a, OrderedTable b)
        {
            if (a.Count != b.Count)
            {
                return false;
            }
            List<int> unmatched = Positions(b).FindAll(index => b.KeyAt(index).IsObject);
            foreach (int index in Positions(a))
            {
                JsValue key = a.KeyAt(index), value = a.ValueAt(index);
                int match = key.IsObject
                    ? unmatched.FindIndex(each => Holds(key, b.KeyAt(each)) && Holds(value, b.ValueAt(each)))
                    : b.Find(key);
                if (match < 0 || (!key.IsObject && !Holds(value, b.ValueAt(match))))
                {
                    return false;
                }
                if (key.IsObject)
                {
                    unmatched.RemoveAt(match);
                }
            }
            return true;
        }

        private bool SameProperties(JsObject a, JsObject b)
        {
            Func<JsObject, List<PropertyKey>> keysOf = each =>
                each is JsTypedArray ? InspectedKeys.NamesOf(each, hidden: false) : InspectedKeys.Of(each, hidden: false);
            List<PropertyKey> keys = keysOf(a);
            return keys.Count == keysOf(b).Count
                && keys.TrueForAll(key =>
                    b.GetOwnProperty(key, out PropertyDescriptor own) && own.Enumerable && Holds(a.Get(key), b.Get(key)));
        }
    }
}
