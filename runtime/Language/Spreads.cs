using System;
using System.ComponentModel;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>Spread arguments, elements and properties, and rest properties.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class Spreads
    {
        /// <summary>A call with a spread argument. The arguments are in an array that no script has seen.</summary>
        public static JsValue CallSpread(JsValue callee, JsValue self, JsValue arguments, JsValue description) =>
            callee.IsCallable
                ? callee.AsFunction.Apply(self, ListOf(arguments))
                : throw Errors.Type(description.Cell + " is not a function");

        /// <summary>A construction with a spread argument.</summary>
        public static JsValue ConstructSpread(
            JsValue callee, JsValue newTarget, JsValue arguments, JsValue description) =>
            callee.IsConstructor
                ? callee.AsFunction.Construct(ListOf(arguments), newTarget.AsFunction)
                : throw Errors.Type(description.Cell + " is not a constructor");

        /// <summary>Adds a value, or the hole, to an array that is being built.</summary>
        public static void AppendElement(JsValue array, JsValue value) => Unchecked.As<JsArray>(array.Cell).Add(value);

        /// <summary>Adds the elements of one array that is being built to another, holes included.</summary>
        public static void AppendElements(JsValue array, JsValue other)
        {
            foreach (JsValue value in ListOf(other))
            {
                AppendElement(array, value);
            }
        }

        /// <summary>Adds all that an iterable gives to an array that is being built.</summary>
        public static void AppendSpread(JsValue array, JsValue iterable, JsValue description)
        {
            var target = Unchecked.As<JsArray>(array.Cell);
            JsArray source = IteratorRecord.AsPlainArray(iterable);
            if (source != null && source.IsSimple)
            {
                AppendSimple(target, source, 0);
            }
            else
            {
                Iterations.Open(iterable, description).AppendTo(target);
            }
        }

        /// <summary>Makes the object of a literal that starts with <c>...source</c>.</summary>
        public static JsValue CloneProperties(ModuleFrame frame, JsValue source)
        {
            JsObject original = source.AsObject;
            if (original == null || original.DenseCount != 0 || !ShapeKeys.IsLikeLiteral(original, frame.Realm))
            {
                return CopyDataProperties(frame.Realm.NewObject(), source, JsValue.None);
            }
            Shape shape = original.Shape;
            JsObject copy = InlineObjects.Allocate(shape);
            copy.Reserve(shape.Count);
            for (int slot = 0; slot < shape.Count; slot++)
            {
                JsValue value = original.Slot(slot);
                JsValue.Store(ref copy.Slot(slot), value.Cell, value.Number);
            }
            return copy;
        }

        /// <summary><c>{ ...source }</c>, into an object that is being built.</summary>
        public static void CopyProperties(JsValue target, JsValue source) =>
            CopyDataProperties(target.AsObject, source, JsValue.None);

        /// <summary>The value of a rest property that follows an array of keys.</summary>
        public static JsValue RemainingProperties(ModuleFrame frame, JsValue source, JsValue keys) =>
            CopyDataProperties(frame.Realm.NewObject(), source, ListOf(keys));

        /// <summary>Appends the elements of a simple array from an index on, with holes as <c>undefined</c>.</summary>
        internal static void AppendSimple(JsArray target, JsArray source, int start)
        {
            int count = source.DenseCount - start, end = target.DenseCount;
            if (count <= 0)
            {
                return;
            }
            if (end == 0)
            {
                // An exact fit can become an argument list without a copy.
                target.Elements = new JsValue[count];
            }
            else if (count > 2 * ElementStorage.MaxDense - end)
            {
                throw Errors.Range("Invalid array length");
            }
            target.ReserveDense(end + count);
            JsValue[] from = source.Elements, to = target.Elements;
            for (int i = 0; i < count; i++)
            {
                JsCell cell = from[start + i].Cell;
                JsValue.Store(ref to[end + i], cell == Oddball.Hole ? Oddball.Undefined : cell, from[start + i].Number);
            }
            target.DenseCount = end + count;
            target.Length = (uint)target.DenseCount;
        }

        /// <summary>The elements of an array that no script has seen.</summary>
        private static JsValue[] ListOf(JsValue array)
        {
            var source = Unchecked.As<JsArray>(array.Cell);
            JsValue[] list = source.Elements ?? JsValue.None;
            if (list.Length != source.DenseCount)
            {
                list = new JsValue[source.DenseCount];
                Array.Copy(source.Elements, list, list.Length);
            }
            return list;
        }

        /// <summary>CopyDataProperties, for a target that no script has seen.</summary>
        private static JsObject CopyDataProperties(JsObject target, JsValue source, JsValue[] excluded)
        {
            if (source.IsNullish)
            {
                return target;
            }
            JsObject from = Conversions.ToObject(source);
            if (from.DenseCount == 0 && ShapeKeys.HasOnlyPlainData(from))
            {
                Shape shape = from.Shape;
                for (int slot = 0; slot < shape.Count; slot++)
                {
                    if (!Contains(excluded, new PropertyKey(shape.NameAt(slot), 0)))
                    {
                        target.StoreNamed(shape.NameAt(slot), from.Slot(slot), PropertyFlags.Default);
                    }
                }
                return target;
            }
            foreach (PropertyKey key in from.OwnKeys())
            {
                if (!Contains(excluded, key) && from.GetOwnProperty(key, out PropertyDescriptor own) && own.Enumerable)
                {
                    target.Store(key, from.Get(key));
                }
            }
            return target;
        }

        /// <summary>The keys are primitives, so converting them again runs no script.</summary>
        private static bool Contains(JsValue[] keys, PropertyKey key)
        {
            for (int i = 0; i < keys.Length; i++)
            {
                if (key.SameAs(Conversions.ToPropertyKey(keys[i])))
                {
                    return true;
                }
            }
            return false;
        }
    }
}
