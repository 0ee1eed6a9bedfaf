using System;
using System.Text;
using Jscil.Runtime.Builtins;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Node
{
    /// <summary><c>Buffer.prototype</c>.</summary>
    internal sealed class BufferPrototype : BuiltinObject
    {
        private const int InspectedBytes = 50;

        private readonly BufferConstructor constructor;

        internal BufferPrototype(BufferConstructor constructor, JsObject parent) : base(parent)
        {
            this.constructor = constructor;
        }

        /// <summary><c>fill(value[, start[, end]][, encoding])</c>.</summary>
        internal static JsValue Fill(JsValue self, JsValue[] arguments)
        {
            JsValue value = arguments.At(0), encoding = TakeEncoding(ref arguments);
            byte[] pattern = Pattern(value, encoding);
            ArraySegment<byte> target = Own(self).Between(arguments.At(1), arguments.At(2));
            for (int i = 0; i < target.Count; i++)
            {
                target.Array[target.Offset + i] = pattern.Length == 0 ? (byte)0 : pattern[i % pattern.Length];
            }
            return self;
        }

        internal override void Populate()
        {
            this.DefineValue(Names.Constructor, constructor);
            BufferNumbers.AddTo(this);
            this.Export("copy", 4, (JsValue self, JsValue[] arguments) =>
                Own(self).Between(arguments.At(2), arguments.At(3))
                    .CopyInto(Bytes.OfArray(arguments.At(0), "target").Between(arguments.At(1), JsValue.Undefined)));
            this.Export("toString", 3, (JsValue self, JsValue encoding, JsValue start, JsValue end) =>
                Encodings.Named(encoding).Decode(Own(self).Between(start, end)));
            this.Export("equals", 1, (JsValue self, JsValue other) =>
                Bytes.Compare(Own(self), Bytes.OfArray(other, "otherBuffer")) == 0);
            this.Export("compare", 5, (JsValue self, JsValue[] arguments) => Bytes.Compare(
                Own(self).Between(arguments.At(3), arguments.At(4)),
                Bytes.OfArray(arguments.At(0), "target").Between(arguments.At(1), arguments.At(2))));
            this.Export("indexOf", 3, (JsValue self, JsValue[] arguments) => Search(self, arguments, 1));
            this.Export("lastIndexOf", 3, (JsValue self, JsValue[] arguments) => Search(self, arguments, -1));
            this.Export("includes", 3, (JsValue self, JsValue[] arguments) => Search(self, arguments, 1) >= 0);
            this.Export("fill", 4, Fill);
            this.Export("write", 4, Write);
            this.Export("toJSON", 0, ToJson);
            this.Export("subarray", 2, Slice);
            this.Export("slice", 2, Slice);
            this.DefineMethod(Realm.Intrinsics.Inspect.Custom, 2, Inspect);
        }

        private static ArraySegment<byte> Own(JsValue self) => Bytes.OfArray(self, "buffer");

        /// <summary>Removes the first string after the first argument, which names an encoding, and all that follows it.</summary>
        private static JsValue TakeEncoding(ref JsValue[] arguments)
        {
            for (int i = 1; i < arguments.Length; i++)
            {
                JsValue argument = arguments[i];
                if (argument.IsString)
                {
                    Array.Resize(ref arguments, i);
                    return argument;
                }
            }
            return JsValue.Undefined;
        }

        private static byte[] Pattern(JsValue value, JsValue encoding) =>
            value.IsString || value.IsObject
                ? Bytes.OfData(value, "value", encoding)
                : new[] { (byte)Conversions.ToInt32(value) };

        private static int Search(JsValue self, JsValue[] arguments, int step)
        {
            byte[] wanted = Pattern(arguments.At(0), TakeEncoding(ref arguments));
            ArraySegment<byte> bytes = Own(self);
            int last = bytes.Count - wanted.Length;
            int at = (int)Conversions.ToRelativeIndex(arguments.At(1), bytes.Count, step > 0 ? 0 : bytes.Count);
            for (at = step > 0 ? at : Math.Min(at, last); at >= 0 && at <= last; at += step)
            {
                var here = new ArraySegment<byte>(bytes.Array, bytes.Offset + at, wanted.Length);
                if (Bytes.Compare(here, new ArraySegment<byte>(wanted)) == 0)
                {
                    return at;
                }
            }
            return -1;
        }

        /// <summary><c>write(text[, offset[, length]][, encoding])</c>.</summary>
        private static JsValue Write(JsValue self, JsValue[] arguments)
        {
            NodeEncoding encoding = Encodings.Named(TakeEncoding(ref arguments));
            byte[] bytes = encoding.Encode(Arguments.Text(arguments.At(0), "string"));
            ArraySegment<byte> target = Own(self);
            long offset = arguments.At(1).IsUndefined ? 0 : Arguments.Integer(arguments[1], "offset", 0, target.Count);
            long room = arguments.At(2).IsUndefined
                ? target.Count
                : Arguments.Integer(arguments[2], "length", 0, target.Count);
            target = target.Between(offset, offset + room);
            return new ArraySegment<byte>(bytes, 0, encoding.Fit(bytes, target.Count)).CopyInto(target);
        }

        private static JsValue Inspect(JsValue self)
        {
            ArraySegment<byte> bytes = Own(self);
            string digits = NodeEncoding.Hex.Decode(bytes.Between(0, InspectedBytes));
            var text = new StringBuilder("<Buffer ");
            for (int i = 0; i < digits.Length; i += 2)
            {
                text.Append(i == 0 ? "" : " ").Append(digits, i, 2);
            }
            int more = bytes.Count - InspectedBytes;
            return text + (more <= 0 ? ">" : " ... " + Errors.Describe(more) + (more == 1 ? " more byte>" : " more bytes>"));
        }

        private JsValue ToJson(JsValue self)
        {
            JsObject json = Realm.NewObject();
            json.Store("type", "Buffer");
            json.Store("data", new JsArray(Realm, Array.ConvertAll(Own(self).Copy(), each => (JsValue)each)));
            return json;
        }

        /// <summary>Unlike that of other arrays, the result shares its bytes.</summary>
        private JsValue Slice(JsValue self, JsValue start, JsValue end)
        {
            ArraySegment<byte> bytes = Own(self);
            bytes = bytes.Between(
                Conversions.ToRelativeIndex(start, bytes.Count, 0),
                Conversions.ToRelativeIndex(end, bytes.Count, bytes.Count));
            return constructor.View(((JsTypedArray)self.Cell).Buffer, bytes.Offset, bytes.Count);
        }
    }
}
