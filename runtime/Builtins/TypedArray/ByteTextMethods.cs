using System;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The methods of <c>Uint8Array</c> that convert to and from base64 and hexadecimal.</summary>
    internal static class ByteTextMethods
    {
        internal static void AddToConstructor(JsObject constructor)
        {
            constructor.DefineMethod("fromBase64", 1, FromBase64);
            constructor.DefineMethod("fromHex", 1, FromHex);
        }

        internal static void AddToPrototype(JsObject prototype)
        {
            prototype.DefineMethod("setFromBase64", 1, SetFromBase64);
            prototype.DefineMethod("setFromHex", 1, SetFromHex);
            prototype.DefineMethod("toBase64", 0, ToBase64);
            prototype.DefineMethod("toHex", 0, ToHex);
        }

        private static JsValue FromBase64(JsValue self, JsValue text, JsValue options)
        {
            var decoder = new Base64Decoder(RequireString(text));
            ReadOptions(options, out bool forUrls, out LastChunk handling);
            return decoder.Decode(forUrls, handling) ? Wrap(decoder.ToArray()) : throw Malformed("base64");
        }

        private static JsValue SetFromBase64(JsValue self, JsValue textValue, JsValue options)
        {
            RequireBytes(self, "setFromBase64");
            string text = RequireString(textValue);
            ReadOptions(options, out bool forUrls, out LastChunk handling);
            var decoder = new Base64Decoder(text, BytesOf(self, "setFromBase64"));
            return decoder.Decode(forUrls, handling) ? Progress(decoder.Read, decoder.Written) : throw Malformed("base64");
        }

        private static JsValue ToBase64(JsValue self, JsValue optionsValue)
        {
            RequireBytes(self, "toBase64");
            JsObject options = Operations.GetOptionsObject(optionsValue);
            bool forUrls = IsForUrls(options), omitsPadding = options.Get("omitPadding").IsTruthy;
            ArraySegment<byte> bytes = BytesOf(self, "toBase64");
            JsString.CheckLength((bytes.Count + 2L) / 3 * 4);
            string text = Convert.ToBase64String(bytes.Array, bytes.Offset, bytes.Count);
            text = forUrls ? text.Replace('+', '-').Replace('/', '_') : text;
            return omitsPadding ? text.TrimEnd('=') : text;
        }

        private static JsValue FromHex(JsValue self, JsValue textValue)
        {
            string text = RequireString(textValue);
            var bytes = new byte[text.Length / 2];
            DecodeHex(text, new ArraySegment<byte>(bytes));
            return Wrap(bytes);
        }

        private static JsValue SetFromHex(JsValue self, JsValue text)
        {
            RequireBytes(self, "setFromHex");
            int written = DecodeHex(RequireString(text), BytesOf(self, "setFromHex"));
            return Progress(2 * written, written);
        }

        private static JsValue ToHex(JsValue self)
        {
            ArraySegment<byte> bytes = BytesOf(RequireBytes(self, "toHex"), "toHex");
            JsString.CheckLength(2.0 * bytes.Count);
            TextBuffer text = TextBuffer.Rent(Realm.Current);
            for (int i = 0; i < bytes.Count; i++)
            {
                text.AppendHex(bytes.Array[bytes.Offset + i], 2, 'a');
            }
            return text.Finish();
        }

        /// <summary>FromHex. It returns how many bytes it wrote.</summary>
        private static int DecodeHex(string text, ArraySegment<byte> target)
        {
            int count = text.Length % 2 == 0 ? Math.Min(text.Length / 2, target.Count) : throw Malformed("hexadecimal");
            for (int i = 0; i < count; i++)
            {
                target.Array[target.Offset + i] = (byte)(HexDigit(text[2 * i]) << 4 | HexDigit(text[2 * i + 1]));
            }
            return count;
        }

        private static int HexDigit(char unit) =>
            (uint)(unit - '0') < 10 ? unit - '0'
            : (uint)((unit | 0x20) - 'a') < 6 ? (unit | 0x20) - 'a' + 10
            : throw Malformed("hexadecimal");

        private static void ReadOptions(JsValue value, out bool forUrls, out LastChunk handling)
        {
            JsObject options = Operations.GetOptionsObject(value);
            forUrls = IsForUrls(options);
            string choice = options.GetChoice("lastChunkHandling", "loose", "strict", "stop-before-partial");
            handling = choice == "loose" ? LastChunk.Loose : choice == "strict" ? LastChunk.Strict : LastChunk.StopBeforePartial;
        }

        private static bool IsForUrls(JsObject options) => options.GetChoice("alphabet", "base64", "base64url") != "base64";

        /// <summary>ValidateUint8Array.</summary>
        private static JsTypedArray RequireBytes(JsValue self, string method) =>
            self.Cell is JsTypedArray array && array.Type == ElementType.Uint8
                ? array
                : throw Errors.IncompatibleReceiver("Uint8Array.prototype." + method, self);

        private static ArraySegment<byte> BytesOf(JsValue self, string method)
        {
            JsTypedArray array = JsTypedArray.Validate(self, method);
            return new ArraySegment<byte>(array.Buffer.Bytes, array.ByteOffset, array.Length);
        }

        private static string RequireString(JsValue text) =>
            text.AsString?.Text ?? throw Errors.Type("input argument must be a string");

        private static JsException Malformed(string encoding) => Errors.Syntax("The input is not valid " + encoding);

        private static JsValue Wrap(byte[] bytes)
        {
            Intrinsics intrinsics = Realm.Current.Intrinsics;
            var buffer = new JsArrayBuffer(intrinsics.ArrayBufferPrototype, bytes);
            return intrinsics.TypedArray.Of(ElementType.Uint8).View(buffer, 0, bytes.Length);
        }

        private static JsValue Progress(int read, int written)
        {
            JsObject result = Realm.Current.NewObject();
            result.Store("read", read);
            result.Store("written", written);
            return result;
        }
    }
}
