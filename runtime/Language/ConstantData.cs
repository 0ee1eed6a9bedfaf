using System;
using System.Collections.Generic;

namespace Jscil.Runtime
{
    /// <summary>
    /// Builds a constant literal from the encoding that <c>constant_data.rs</c> in the frontend describes.
    /// </summary>
    /// <remarks>
    /// It keeps the strings and shapes that it meets, so each is made once however often the literal runs.
    /// </remarks>
    internal sealed class ConstantData
    {
        private readonly Realm realm = Realm.Current;
        private readonly string text;
        private readonly List<JsString> strings = new List<JsString>();
        private readonly List<Layout> layouts = new List<Layout>();
        private int position;
        private int stringsRead;
        private int layoutsRead;

        internal ConstantData(string text)
        {
            this.text = text;
        }

        internal JsValue Make()
        {
            position = stringsRead = layoutsRead = 0;
            return ReadValue();
        }

        private JsValue ReadValue()
        {
            switch (text[position++])
            {
                case 'i': return (int)text[position++];
                case 'd': return BitConverter.Int64BitsToDouble((long)ReadCount() << 32 | (uint)ReadCount());
                case 's': return ReadString();
                case 'r': return strings[ReadCount()];
                case '[': return ReadArray();
                case '{': return ReadObject(ReadLayout());
                case 'o': return ReadObject(layouts[ReadCount()]);
                case 't': return true;
                case 'f': return false;
                case 'n': return JsValue.Null;
                case 'h': return JsValue.Hole;
                default: return JsValue.Undefined;
            }
        }

        private int ReadCount()
        {
            position += 2;
            return text[position - 2] << 16 | text[position - 1];
        }

        private JsString ReadString()
        {
            int length = ReadCount();
            if (stringsRead == strings.Count)
            {
                strings.Add(JsString.Of(text.Substring(position, length)));
            }
            position += length;
            return strings[stringsRead++];
        }

        private JsArray ReadArray()
        {
            var elements = new JsValue[ReadCount()];
            for (int i = 0; i < elements.Length; i++)
            {
                if (text[position] == 'i')
                {
                    elements[i].Number = text[position + 1];
                    position += 2;
                }
                else
                {
                    elements[i] = ReadValue();
                }
            }
            return new JsArray(realm, elements);
        }

        private Layout ReadLayout()
        {
            var keys = new JsString[ReadCount()];
            for (int i = 0; i < keys.Length; i++)
            {
                keys[i] = ReadValue().AsString;
            }
            if (layoutsRead == layouts.Count)
            {
                layouts.Add(new Layout { Keys = keys });
            }
            return layouts[layoutsRead++];
        }

        private JsObject ReadObject(Layout layout)
        {
            if (layout.Shape == null)
            {
                return ReadByKeys(layout);
            }
            JsObject made = InlineObjects.Allocate(layout.Shape);
            made.Reserve(layout.Keys.Length);
            for (int slot = 0; slot < layout.Keys.Length; slot++)
            {
                made.Slot(slot) = ReadValue();
            }
            return made;
        }

        private JsObject ReadByKeys(Layout layout)
        {
            int count = layout.Keys.Length;
            JsObject made = InlineObjects.Allocate(
                Shape.Ordinary(realm, realm.Intrinsics.ObjectPrototype, InlineObjects.CapacityFor(count)));
            foreach (PropertyKey key in layout.Keys)
            {
                if (key.IsIndex || made.HasOwnProperty(key))
                {
                    made.Store(key, ReadValue());
                }
                else
                {
                    made.AddNamed(key.Name, ReadValue(), PropertyFlags.Default, computed: false);
                }
            }
            if (!made.Shape.IsOwned && made.Shape.Count == count)
            {
                layout.Shape = made.Shape;
            }
            return made;
        }

        private sealed class Layout
        {
            internal JsString[] Keys;

            /// <summary>
            /// The shared shape with one slot for each key, or null if there is none or it is not known yet.
            /// </summary>
            internal Shape Shape;
        }
    }
}
