using System.Collections.Generic;

namespace Jscil.Runtime
{
    /// <summary>The object form of a boolean, number, string, symbol or BigInt.</summary>
    internal class PrimitiveObject : JsObject
    {
        internal readonly JsValue Value;

        internal PrimitiveObject(JsObject prototype, JsValue value) : base(prototype, exotic: value.IsString)
        {
            Value = value;
        }

        internal override string BuiltinTag =>
            Value.IsNumber ? "[object Number]"
            : Value.IsString ? "[object String]"
            : Value.IsBoolean ? "[object Boolean]"
            : base.BuiltinTag;

        /// <summary>The primitive that a value is the object form of, or else the value itself.</summary>
        internal static JsValue Unwrap(JsValue value) =>
            value.IsObject && value.Cell is PrimitiveObject wrapper ? wrapper.Value : value;
    }

    /// <summary>A String exotic object (ECMA-262 §10.4.3).</summary>
    internal class StringObject : PrimitiveObject
    {
        private readonly JsString text;

        internal StringObject(JsObject prototype, JsString text) : base(prototype, text)
        {
            this.text = text;
        }

        // Lookups of indices are never cached, so the answer for one may depend on the string.
        internal override bool Intercepts(PropertyKey key) => key.IsIndex ? key.Index < text.Length : key.Is(Names.Length);

        internal override bool GetOwnProperty(PropertyKey key, out PropertyDescriptor descriptor)
        {
            if (!Intercepts(key))
            {
                return base.GetOwnProperty(key, out descriptor);
            }
            descriptor = key.IsIndex
                ? PropertyDescriptor.Data(JsString.Of(text.Text[(int)key.Index]), PropertyFlags.Enumerable)
                : PropertyDescriptor.Data(text.Length, PropertyFlags.None);
            return true;
        }

        internal override bool DefineOwnProperty(PropertyKey key, PropertyDescriptor descriptor) =>
            Intercepts(key) && GetOwnProperty(key, out PropertyDescriptor current)
                ? descriptor.CanReplace(current)
                : base.DefineOwnProperty(key, descriptor);

        internal override bool Delete(PropertyKey key) => !Intercepts(key) && base.Delete(key);

        internal override List<PropertyKey> OwnKeys()
        {
            var keys = new List<PropertyKey>(text.Length + 1);
            for (int i = 0; i < text.Length; i++)
            {
                keys.Add(i);
            }
            this.CollectIndices(keys);
            keys.Add(Names.Length);
            this.CollectNames(keys);
            return keys;
        }
    }
}
