using System.ComponentModel;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>The object environment of a <c>with</c> statement (ECMA-262 §9.1.1.2).</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class WithStatements
    {
        /// <summary>The object that supplies the names.</summary>
        public static JsValue WithObject(JsValue value) => Conversions.ToObject(value);

        /// <summary>HasBinding.</summary>
        public static bool WithHasBinding(JsValue holder, JsValue name)
        {
            if (!holder.AsObject.HasProperty(name.AsString))
            {
                return false;
            }
            JsObject unscopables = holder.AsObject.Get(Symbols.Unscopables).AsObject;
            return unscopables == null || !unscopables.Get(name.AsString).IsTruthy;
        }

        /// <summary>GetBindingValue.</summary>
        public static JsValue WithGet(JsValue holder, JsValue name, JsValue strict) =>
            StillExists(holder, name, strict) ? holder.AsObject.Get(name.AsString) : JsValue.Undefined;

        /// <summary>SetMutableBinding. It returns the value.</summary>
        public static JsValue WithSet(JsValue holder, JsValue name, JsValue value, JsValue strict)
        {
            StillExists(holder, name, strict);
            Operations.PutValue(holder, name.AsString, value, strict.IsTruthy);
            return value;
        }

        private static bool StillExists(JsValue holder, JsValue name, JsValue strict) =>
            holder.AsObject.HasProperty(name.AsString)
            || (strict.IsTruthy ? throw Errors.NotDefined(name.AsString) : false);
    }
}
