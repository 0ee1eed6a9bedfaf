using System.ComponentModel;
using static Jscil.Runtime.CompilerServices.Boxing;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>
    /// Variables, properties, literals and calls, for the <c>object</c> values of legacy-emitted code. A store returns
    /// its value, and a <c>name</c> is the number of a string for an error message.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class BoxedOperations
    {
        /// <summary>Boxes a number. Done in place, it would give each constant of a large method a stack slot.</summary>
        public static object Number(double number) => number;

        /// <summary>The value of a variable, unless it is in its dead zone.</summary>
        public static object Initialized(object value, ModuleFrame frame, int name) =>
            value != Oddball.Hole ? value : throw Exceptions.DeadZone(frame, name);

        /// <summary>Initialises consecutive variables that have no locals.</summary>
        public static void Fill(object value, object[] variables, int start, int end)
        {
            for (int i = start; i < end; i++)
            {
                variables[i] = value;
            }
        }

        /// <summary>Reads a global.</summary>
        public static object GetGlobal(Site[] sites, int site, bool lenient) => Box(Globals.Get(sites, site, lenient));

        /// <summary>Assigns a global.</summary>
        public static object SetGlobal(object value, Site[] sites, int site, bool strict)
        {
            Globals.Set(Unbox(value), sites, site, strict);
            return value;
        }

        /// <summary><c>receiver.name</c>.</summary>
        public static object Get(object receiver, Site[] sites, int site) =>
            Box(Properties.Get(Unbox(receiver), sites, site));

        /// <summary><c>receiver.length</c>.</summary>
        public static object GetLength(object receiver, Site[] sites, int site) =>
            Box(Properties.GetLength(Unbox(receiver), sites, site));

        /// <summary><c>receiver.name = value</c>.</summary>
        public static object Set(object receiver, object value, Site[] sites, int site, SetMode mode)
        {
            Properties.Set(Unbox(receiver), Unbox(value), sites, site, mode);
            return value;
        }

        /// <summary><c>receiver[key]</c>.</summary>
        public static object GetKeyed(object receiver, object key) => Box(Elements.Get(Unbox(receiver), Unbox(key)));

        /// <summary><c>receiver[key] = value</c>.</summary>
        public static object SetKeyed(object receiver, object key, object value, SetMode mode)
        {
            Elements.Set(Unbox(receiver), Unbox(key), Unbox(value), mode);
            return value;
        }

        /// <summary><c>value instanceof target</c>.</summary>
        public static bool InstanceOf(object value, object target, Site[] sites, int site) =>
            Properties.InstanceOf(Unbox(value), Unbox(target), sites, site);

        /// <summary>An array literal.</summary>
        public static object Array(object[] elements, ModuleFrame frame) =>
            elements.Length == 0 ? Literals.EmptyArray(frame) : Literals.Array(frame, UnboxAll(elements));

        /// <summary>An object literal, whose names are the texts of consecutive sites.</summary>
        public static object Object(object[] values, Site[] sites, int site)
        {
            JsObject literal = Literals.Object(sites, site, values.Length);
            for (int i = 0; i < values.Length; i++)
            {
                Literals.Initialize(literal, i, Unbox(values[i]));
            }
            return literal;
        }

        /// <summary>The function to call.</summary>
        public static JsFunction Callee(object callee, ModuleFrame frame, int name) =>
            Calls.Callee(callee as JsCell, frame, name);

        /// <summary>Calls any value with any number of arguments.</summary>
        public static object Call(object callee, object self, object[] arguments, ModuleFrame frame, int name) =>
            Box(Dispatch(Callee(callee, frame, name), Unbox(self), arguments));

        /// <summary>Constructs with any value.</summary>
        public static object Construct(object callee, object newTarget, object[] arguments, ModuleFrame frame, int name)
        {
            JsFunction constructor = Calls.Constructor(callee as JsCell, frame, name);
            JsCell self = constructor.BeginConstruct((JsFunction)newTarget);
            return Calls.EndConstruct(Dispatch(constructor, self, arguments).Cell, self);
        }

        private static JsValue Dispatch(JsFunction function, JsValue self, object[] arguments)
        {
            switch (arguments.Length)
            {
                case 0:
                    return function.Call(self);
                case 1:
                    return function.Call(self, Unbox(arguments[0]));
                case 2:
                    return function.Call(self, Unbox(arguments[0]), Unbox(arguments[1]));
                default:
                    return function.Apply(self, UnboxAll(arguments));
            }
        }
    }
}
