using System.Runtime.CompilerServices;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>What compiled code needs around a call: the checks before it, and a callee's prologue.</summary>
    public static class Calls
    {
        private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

        /// <summary>Throws a <c>RangeError</c> if the stack is nearly full.</summary>
        [MethodImpl(Inline)]
        public static void CheckStack(ModuleFrame frame) => frame.Realm.CheckStack();

        /// <summary>The function to call. The site's text names the callee in the error if it is none.</summary>
        [MethodImpl(Inline)]
        public static JsFunction Callee(JsCell callee, Site[] sites, int site) =>
            callee != null && callee.Kind == CellKind.Function
                ? Unchecked.As<JsFunction>(callee)
                : throw IsNot(sites, site, "function");

        /// <summary>The function to construct with.</summary>
        [MethodImpl(Inline)]
        public static JsFunction Constructor(JsCell callee, Site[] sites, int site) =>
            callee != null && (callee.Flags & CellFlags.Constructor) != 0
                ? Unchecked.As<JsFunction>(callee)
                : throw IsNot(sites, site, "constructor");

        /// <summary>What to pass as <c>this</c> in order to construct. It is the result if the call gives no object.</summary>
        [MethodImpl(Inline)]
        public static JsCell BeginConstruct(JsFunction constructor, JsFunction newTarget) =>
            constructor.BeginConstruct(newTarget);

        /// <summary>The value of a construction.</summary>
        [MethodImpl(Inline)]
        public static JsCell EndConstruct(JsCell result, JsCell self) =>
            result != null && result.Kind >= CellKind.Object ? result : self;

        /// <summary>The <c>new.target</c> of a callee that was passed <paramref name="self"/>. A class must have one.</summary>
        [MethodImpl(Inline)]
        public static JsValue NewTargetOf(JsFunction callee, JsValue self)
        {
            NewTarget target = NewTarget.Of(self);
            return target != null ? target.Function : WithoutNew(callee);
        }

        /// <summary>The <c>this</c> of a callee that was passed <paramref name="self"/>: a new object if it constructs.</summary>
        [MethodImpl(Inline)]
        public static JsValue ThisOf(JsValue self)
        {
            NewTarget target = NewTarget.Of(self);
            return target != null ? target.Allocate() : self;
        }

        /// <summary>What such a callee returns.</summary>
        [MethodImpl(Inline)]
        public static JsValue ResultOf(JsValue result, JsValue self, JsValue newTarget) =>
            result.IsObject || newTarget.IsUndefined ? result : self;

        /// <summary>An argument, or <c>undefined</c> if there are too few.</summary>
        [MethodImpl(Inline)]
        public static JsValue Argument(JsValue[] arguments, int index) => arguments.At(index);

        /// <summary>The <c>this</c> of a sloppy function.</summary>
        [MethodImpl(Inline)]
        public static JsValue CoerceThis(JsValue self) => self.IsObject ? self.Cell : CoercePrimitive(self);

        /// <summary>Throws the error for a use of a binding in its dead zone. The site's text is its name.</summary>
        public static JsException DeadZone(Site[] sites, int site)
        {
            string name = sites[site].Text.Text;
            return Errors.Reference(
                name == "this"
                    ? "Must call super constructor in derived class before accessing 'this' or returning from derived constructor"
                    : "Cannot access '" + name + "' before initialization");
        }

        private static JsCell CoercePrimitive(JsValue self) => self.IsNullish ? Realm.Current.Global : Conversions.ToObject(self);

        private static JsValue WithoutNew(JsFunction callee) =>
            callee is ClassConstructor
                ? throw Errors.Type("Class constructor " + callee.InitialName + " cannot be invoked without 'new'")
                : JsValue.Undefined;

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static JsException IsNot(Site[] sites, int site, string what) =>
            Errors.Type(sites[site].Text + " is not a " + what);
    }
}
