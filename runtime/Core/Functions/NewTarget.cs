using System;
using System.Runtime.CompilerServices;
using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    /// <summary>
    /// A constructor in the role of <c>new.target</c>. It is passed in place of <c>this</c> to every constructor that
    /// makes its own object, so that one set of entries serves [[Call]] and [[Construct]]. It also remembers the shape
    /// of the objects made for it.
    /// </summary>
    internal sealed class NewTarget : JsRecord
    {
        /// <summary>How many objects are watched to learn how many inline slots the later ones need.</summary>
        private const int LearningPeriod = 16;

        internal readonly JsFunction Function;

        /// <summary>Whether the function is called with the new object, and never sees this record.</summary>
        internal readonly bool IsOrdinary;

        private Shape shape;
        private int learning = LearningPeriod;

        /// <summary>The code of a class that is a CLR class, which makes the instances; or null.</summary>
        private IClassCode factory;
        private JsObject supplied;

        internal NewTarget(JsFunction function)
        {
            Kind = CellKind.NewTarget;
            Function = function;
            IsOrdinary = function.Code.Info?.Kind == FunctionKind.Ordinary;
        }

        /// <summary>The <c>new.target</c> of a call with this <c>this</c>, or null if it is no construction.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static NewTarget Of(JsValue self) =>
            self.Cell != null && self.Cell.Kind == CellKind.NewTarget ? Unchecked.As<NewTarget>(self.Cell) : null;

        /// <summary>OrdinaryCreateFromConstructor, for a plain object.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal JsObject Allocate()
        {
            Shape known = shape;
            if (learning > 0 || Function.Overflow[JsFunction.PrototypeSlot].Cell != known.Prototype)
            {
                if (supplied != null)
                {
                    return Supply(null);
                }
                known = ChooseShape();
            }
            return factory == null ? InlineObjects.AllocateInline(known) : factory.Allocate(known, Function);
        }

        /// <summary>Has the next <see cref="Allocate"/> give an existing object, and returns the one it replaces.</summary>
        internal JsObject Supply(JsObject instance)
        {
            JsObject previous = supplied;
            supplied = instance;
            learning = Math.Max(learning, 1);
            return previous;
        }

        internal Shape ChooseShape()
        {
            Realm realm = Function.Realm;
            JsObject prototype = Operations.PrototypeFromConstructor(Function) ?? realm.Intrinsics.ObjectPrototype;
            if (!(Function is JsClosure closure))
            {
                // Only a compiled constructor keeps its prototype in a known slot, so learning never ends.
                return Shape.Ordinary(realm, prototype, 4);
            }
            factory = closure.ResolveCode() as IClassCode;
            int count = closure.Code.Info.ExpectedProperties;
            if (shape != null && factory == null)
            {
                count = Math.Max(shape.Demand, shape.InlineCapacity);
            }
            learning = Math.Max(0, learning - 1);
            return shape = Shape.Ordinary(realm, prototype, InlineObjects.CapacityFor(count));
        }
    }
}
