using System;
using Jscil.Runtime.Builtins;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Node
{
    /// <summary><c>TextDecoder</c>.</summary>
    internal sealed class TextDecoderConstructor : BuiltinConstructor
    {
        internal TextDecoderConstructor(Realm realm) : base(realm, "TextDecoder", 0)
        {
            JsObject prototype = InstancePrototype = realm.NewObject();
            prototype.DefineValue(Names.Constructor, this);
            prototype.Export("decode", 0, Decode);
            prototype.DefineAccessor("encoding", self => Require(self).Encoding);
            prototype.DefineAccessor("fatal", self => Require(self).IsFatal);
            prototype.DefineAccessor("ignoreBOM", self => Require(self).KeepsMark);
            prototype.DefineToStringTag("TextDecoder");
        }

        protected override JsObject InstancePrototype { get; }

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target)
        {
            string label = arguments.At(0).IsUndefined ? JsTextDecoder.Utf8 : Conversions.ToText(arguments[0]);
            string encoding = JsTextDecoder.EncodingOf(label)
                ?? throw NodeErrors.Of(
                    ErrorKind.RangeError, "ERR_ENCODING_NOT_SUPPORTED", "The \"" + label + "\" encoding is not supported");
            JsValue options = arguments.At(1);
            return new JsTextDecoder(
                PrototypeFor(target),
                encoding,
                Arguments.Option(options, "fatal").IsTruthy,
                Arguments.Option(options, "ignoreBOM").IsTruthy);
        }

        private static JsTextDecoder Require(JsValue self) =>
            self.Cell as JsTextDecoder ?? throw NodeErrors.InvalidThis("TextDecoder");

        private static JsValue Decode(JsValue self, JsValue input, JsValue options)
        {
            bool isFinal = !Arguments.Option(options, "stream").IsTruthy;
            ArraySegment<byte> bytes = input.IsUndefined ? new ArraySegment<byte>(new byte[0])
                : input.Cell is ArrayBufferView view ? Bytes.Of(view)
                : input.Cell is JsArrayBuffer buffer ? Bytes.Of(buffer)
                : throw NodeErrors.ArgumentType("input", "an instance of ArrayBuffer or ArrayBufferView", input);
            return Require(self).Decode(bytes, isFinal);
        }
    }
}
