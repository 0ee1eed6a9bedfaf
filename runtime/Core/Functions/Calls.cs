using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>What compiled code needs around a call: the checks before it, and a callee's prologue.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class Calls
    {
        private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

        /// <summary>Throws a <c>RangeError</c> if the stack is nearly full.</summary>
        [MethodImpl(Inline)]
        public static void CheckStack(ModuleFrame frame) => frame.Realm.CheckStack();

        /// <summary>The function to call. <paramref name="name"/> is the number of the string that describes it.</summary>
        [MethodImpl(Inline)]
        public static JsFunction Callee(JsCell callee, ModuleFrame frame, int name)
        {
            if (callee == null || callee.Kind != CellKind.Function)
            {
                throw IsNot(frame, name, constructor: false);
            }
            return KnownFunction(callee);
        }

        /// <summary>The function to construct with.</summary>
        [MethodImpl(Inline)]
        public static JsFunction Constructor(JsCell callee, ModuleFrame frame, int name)
        {
            if (callee == null || (callee.Flags & CellFlags.Constructor) == 0)
            {
                throw IsNot(frame, name, constructor: true);
            }
            return KnownFunction(callee);
        }

        /// <summary>A cell that the compiler knows to be a function.</summary>
        [MethodImpl(Inline)]
        public static JsFunction KnownFunction(JsCell callee) => Unchecked.As<JsFunction>(callee);

        /// <summary>The <c>this</c> of a known constructor that does not make its own.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        public static JsCell Allocate(JsFunction newTarget) => newTarget.AsNewTarget.Allocate();

        /// <summary>What to pass as <c>this</c> in order to construct. It is the result if the call gives no object.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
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
            return target != null ? Allocate(target.Function) : self;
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
        public static JsValue CoerceThis(JsValue self)
        {
            JsValue coerced;
            coerced.Number = 0;
            JsCell cell = self.IsObject ? self.Cell : CoercePrimitive(self);
            coerced.Cell = cell;
            return coerced;
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static JsCell CoercePrimitive(JsValue self) => self.IsNullish ? Realm.Current.Global : Conversions.ToObject(self);

        private static JsValue WithoutNew(JsFunction callee) =>
            callee is ClassConstructor
                ? throw Errors.Type("Class constructor " + callee.InitialName + " cannot be invoked without 'new'")
                : JsValue.Undefined;

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static JsException IsNot(ModuleFrame frame, int name, bool constructor) =>
            Errors.Type(frame.Program.Image.String(name) + (constructor ? " is not a constructor" : " is not a function"));
    }
}
