using System;
using System.ComponentModel;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>Converts to and from the <c>object</c> values of contract entries: a boxed double, or a cell.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class Boxing
    {
        /// <summary>The contract form of a value.</summary>
        public static object Box(JsValue value) => value.Cell ?? (object)value.Number;

        /// <summary>The value of a contract form. It also takes what a C# caller would pass for a primitive.</summary>
        public static JsValue Unbox(object value) =>
            value is double number ? new JsValue(number) : value is JsCell cell ? new JsValue(cell) : FromClr(value);

        /// <summary>The form in which a public CLR method returns a value: a CLR primitive where there is one.</summary>
        public static object ToClr(JsValue value) =>
            value.IsString ? value.AsString.Text : value.IsBoolean ? value.IsTruthy : value.IsNull ? null : Box(value);

        internal static JsValue[] UnboxAll(object[] arguments)
        {
            var values = new JsValue[arguments.Length];
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = Unbox(arguments[i]);
            }
            return values;
        }

        private static JsValue FromClr(object value)
        {
            if (value == null)
            {
                return JsValue.Null;
            }
            if (value is string text)
            {
                return text;
            }
            if (value is bool truth)
            {
                return truth;
            }
            TypeCode type = Convert.GetTypeCode(value);
            return type >= TypeCode.SByte && type <= TypeCode.Decimal
                ? Convert.ToDouble(value, null)
                : throw new ArgumentException("A " + value.GetType() + " is not a JavaScript value.");
        }
    }
}
