using System.ComponentModel;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>What calling a function object runs. It holds no state of any realm or closure.</summary>
    /// <remarks>
    /// There is an entry for each argument count up to six, so most calls allocate nothing. A subclass of
    /// <see cref="Code0"/> to <see cref="Code6"/> or <see cref="CodeN"/> overrides the one that suits it.
    /// A <see cref="NewTarget"/> in place of <c>self</c> means that the call is a construction.
    /// </remarks>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public abstract class Code
    {
        /// <summary>The compiled callable that this runs, or null for code of the runtime's own.</summary>
        internal CallableInfo Info;

        internal Code()
        {
        }

        /// <summary>Calls with no arguments.</summary>
        public abstract JsValue Call0(JsFunction fn, JsValue self);

        /// <summary>Calls with one argument.</summary>
        public abstract JsValue Call1(JsFunction fn, JsValue self, JsValue a);

        /// <summary>Calls with two arguments.</summary>
        public abstract JsValue Call2(JsFunction fn, JsValue self, JsValue a, JsValue b);

        /// <summary>Calls with three arguments.</summary>
        public abstract JsValue Call3(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c);

        /// <summary>Calls with four arguments.</summary>
        public abstract JsValue Call4(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d);

        /// <summary>Calls with five arguments.</summary>
        public abstract JsValue Call5(
            JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e);

        /// <summary>Calls with six arguments.</summary>
        public abstract JsValue Call6(
            JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c, JsValue d, JsValue e, JsValue f);

        /// <summary>Calls with any arguments. The callee does not change the array, and nor does the caller after.</summary>
        public abstract JsValue Call(JsFunction fn, JsValue self, JsValue[] arguments);
    }
}
