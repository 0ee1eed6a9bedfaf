namespace Jscil.Runtime.Builtins
{
    /// <summary>An object with [[DateValue]].</summary>
    internal sealed class JsDate : JsObject
    {
        /// <summary>Milliseconds since the epoch, already clipped, or NaN.</summary>
        internal double Time;

        internal JsDate(JsObject prototype, double time) : base(prototype)
        {
            Time = time;
        }

        internal override string BuiltinTag => "[object Date]";

        internal static JsDate Require(JsValue value) =>
            value.Cell as JsDate ?? throw Errors.Type("this is not a Date object.");
    }
}
