using System.ComponentModel;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>The exceptions that compiled code throws and catches.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class Exceptions
    {
        /// <summary>What to throw for <c>throw value</c>.</summary>
        public static JsException Wrap(JsValue value) => new JsException(value);

        /// <summary>What <c>catch</c> binds.</summary>
        public static JsValue Unwrap(JsException exception) => exception.Value;

        /// <summary>The error for a use of a binding in its dead zone, given the number of its name.</summary>
        public static JsException DeadZone(ModuleFrame frame, int name) => DeadZone(frame.Program.Image.String(name).Text);

        internal static JsException DeadZone(string name) =>
            Errors.Reference(
                name == "this"
                    ? "Must call super constructor in derived class before accessing 'this' or returning from derived constructor"
                    : "Cannot access '" + name + "' before initialization");
    }
}
