namespace Jscil.Runtime.Builtins
{
    /// <summary>
    /// What one realm remembers of the JSON that it has parsed. Data repeats its keys, and its lists of keys, so most
    /// keys need no allocation and most objects are born with their final shape.
    /// </summary>
    internal sealed class JsonLayouts
    {
        private const int StringCount = 1024;
        private const int ShapeCount = 256;

        internal readonly Realm Realm;

        private readonly JsString[] strings = new JsString[StringCount];
        private readonly Shape[] shapes = new Shape[ShapeCount];

        /// <summary>The hash of the list of keys that last fell on each place of <see cref="shapes"/>.</summary>
        private readonly int[] lastSeen = new int[ShapeCount];

        internal JsonLayouts(Realm realm)
        {
            Realm = realm;
        }

        /// <summary>A short piece of the text, as the same string as last time if possible.</summary>
        internal JsString Share(string text, int start, int length)
        {
            int hash = length;
            for (int i = 0; i < length; i++)
            {
                hash = hash * 33 + text[start + i];
            }
            ref JsString known = ref strings[(hash ^ (hash >> 10)) & (StringCount - 1)];
            if (known == null || !Matches(known.Text, text, start, length))
            {
                known = JsString.Of(text.Substring(start, length));
            }
            return known;
        }

        /// <summary>Makes an object of the keys and values that alternate in part of a list.</summary>
        internal JsObject NewObject(JsValue[] members, int start, int end)
        {
            int count = (end - start) / 2, hash = count;
            for (int i = start; i < end; i += 2)
            {
                hash = hash * 31 + Unchecked.As<JsString>(members[i].Cell).Hash;
            }
            int place = hash & (ShapeCount - 1);
            Shape shape = shapes[place];
            if (shape == null || shape.Count != count || !HasKeys(shape, members, start))
            {
                JsObject first = Build(members, start, end, recurs: lastSeen[place] == hash);
                lastSeen[place] = hash;
                shapes[place] = first.Shape.IsOwned ? shape : first.Shape;
                return first;
            }
            JsObject made = InlineObjects.Allocate(shape);
            made.Reserve(count);
            for (int slot = 0; slot < count; slot++)
            {
                JsValue value = members[start + 2 * slot + 1];
                JsValue.Store(ref made.Slot(slot), value.Cell, value.Number);
            }
            return made;
        }

        private static bool Matches(string known, string text, int start, int length)
        {
            if (known.Length != length)
            {
                return false;
            }
            int same = 0;
            while (same < known.Length && known[same] == text[start + same])
            {
                same++;
            }
            return same == length;
        }

        private static bool HasKeys(Shape shape, JsValue[] members, int start)
        {
            for (int slot = 0; slot < shape.Count; slot++)
            {
                if (!shape.NameAt(slot).Is(Unchecked.As<JsString>(members[start + 2 * slot].Cell)))
                {
                    return false;
                }
            }
            return true;
        }

        private JsObject Build(JsValue[] members, int start, int end, bool recurs)
        {
            int capacity = end == start ? 4 : InlineObjects.CapacityFor((end - start) / 2);
            JsObject made = InlineObjects.Allocate(Shape.Ordinary(Realm, Realm.Intrinsics.ObjectPrototype, capacity));
            for (int i = start; i < end; i += 2)
            {
                PropertyKey key = members[i].AsString;
                // An object with many keys is taken for a table, unless its keys recur, which makes it a record.
                if (recurs && !key.IsIndex && !made.Shape.IsOwned && made.Shape.Find(key.Name) < 0
                    && made.Shape.With(key.Name, PropertyFlags.Default, computed: true) == null
                    && Realm.SpendComputedShape())
                {
                    made.AddNamed(key.Name, members[i + 1], PropertyFlags.Default, computed: false);
                }
                else
                {
                    made.Store(key, members[i + 1]);
                }
            }
            return made;
        }
    }
}
