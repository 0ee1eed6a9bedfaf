using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>The steps of <c>for-of</c>, <c>for-in</c>, array patterns and <c>yield*</c>.</summary>
    /// <remarks>
    /// A <i>record</i> is an <see cref="IteratorRecord"/>, or just an array whose iteration is the original one.
    /// Compiled code counts its steps and passes the count as the <i>position</i>, so that an array needs no state. A
    /// script could see its iterator only through a <c>return</c> method, so that is made if one appears.
    /// </remarks>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class Iterations
    {
        private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

        /// <summary>Starts a loop, which never steps again once it is done.</summary>
        public static JsValue OpenIterator(JsValue iterable, JsValue description) =>
            (JsCell)IteratorRecord.AsPlainArray(iterable) ?? Open(iterable, description);

        /// <summary>Starts an array pattern. It is inert if no script can run between its steps.</summary>
        public static JsValue OpenPattern(JsValue iterable, JsValue description, JsValue inert)
        {
            JsArray array = inert.IsTruthy ? IteratorRecord.AsPlainArray(iterable) : null;
            return array != null && array.IsSimple && !IteratorRecord.ArraysNeedClosing(array.Realm)
                ? array
                : (JsCell)Open(iterable, description);
        }

        /// <summary>The next value, or the hole.</summary>
        [MethodImpl(Inline)]
        public static JsValue StepIterator(JsValue record, JsValue position)
        {
            JsCell cell = record.Cell;
            if (position.Number < cell.DenseCount)
            {
                JsValue element = Unchecked.As<JsObject>(cell).Elements[(int)position.Number];
                if (element.Cell != Oddball.Hole)
                {
                    return element;
                }
            }
            return Step(cell, position.Number);
        }

        /// <summary>The next value, or <c>undefined</c> once the iteration is done.</summary>
        [MethodImpl(Inline)]
        public static JsValue NextElement(JsValue record, JsValue position)
        {
            JsValue value = StepIterator(record, position);
            return value.IsHole ? JsValue.Undefined : value;
        }

        /// <summary>Steps without reading the value, unless the iteration is done.</summary>
        public static void SkipElement(JsValue record)
        {
            if (record.Cell is IteratorRecord iterator && !iterator.Done)
            {
                iterator.Step(wantValue: false);
            }
        }

        /// <summary>An array of the values that are left.</summary>
        public static JsValue RemainingElements(ModuleFrame frame, JsValue record, JsValue position)
        {
            var rest = new JsArray(frame.Realm, null, 0);
            if (record.Cell is JsArray array)
            {
                Spreads.AppendSimple(rest, array, (int)position.Number);
            }
            else if (record.Cell is IteratorRecord iterator && !iterator.Done)
            {
                iterator.AppendTo(rest);
            }
            return rest;
        }

        /// <summary>IteratorClose, unless the iteration is done.</summary>
        public static void CloseIterator(JsValue record, JsValue position) => ToClose(record.Cell, position)?.Close();

        /// <summary>IteratorClose on behalf of an exception, unless the iteration is done.</summary>
        public static void AbandonIterator(JsValue record, JsValue position) =>
            ToClose(record.Cell, position)?.CloseAfterThrow();

        /// <summary>The iterator object itself, whose <c>next</c> the caller reads.</summary>
        public static JsValue GetIterator(JsValue iterable, JsValue description) =>
            RequireIterator(IteratorMethod(iterable, description, "iterable").Call(iterable), "Symbol.iterator");

        /// <summary>The asynchronous iterator, or a synchronous one adapted.</summary>
        public static JsValue GetAsyncIterator(JsValue iterable, JsValue description)
        {
            JsValue method = Operations.GetV(iterable, Symbols.AsyncIterator);
            if (method.IsNullish)
            {
                JsFunction synchronous = IteratorMethod(iterable, description, "async iterable");
                return new Builtins.AsyncFromSyncIterator(IteratorRecord.FromMethod(iterable, synchronous));
            }
            JsFunction function = method.AsFunction
                ?? throw Failures.NotIterable(iterable, description, "async iterable");
            return RequireIterator(function.Call(iterable), "Symbol.asyncIterator");
        }

        /// <summary>Returns a value if it is an object, and otherwise throws.</summary>
        public static JsValue RequireIteratorResult(JsValue result) => IteratorRecord.RequireResult(result);

        /// <summary>Starts a <c>for-in</c>.</summary>
        public static JsValue OpenKeys(JsValue subject) => KeyEnumeration.Open(subject);

        /// <summary>The next key of a <c>for-in</c>, or the hole.</summary>
        [MethodImpl(Inline)]
        public static JsValue NextKey(JsValue record) => Unchecked.As<KeyEnumeration>(record.Cell).Next();

        /// <summary>GetIterator, with an error that quotes the source.</summary>
        internal static IteratorRecord Open(JsValue iterable, JsValue description) =>
            IteratorRecord.FromMethod(iterable, IteratorMethod(iterable, description, "iterable"));

        private static JsFunction IteratorMethod(JsValue iterable, JsValue description, string adjective)
        {
            Realm realm = iterable.AsObject?.Realm ?? Realm.Current;
            JsFunction method = iterable.IsNullish ? null : realm.Iteration.Iterator.Get(iterable).AsFunction;
            return method ?? throw Failures.NotIterable(iterable, description, adjective);
        }

        private static JsValue RequireIterator(JsValue iterator, string method) =>
            iterator.IsObject ? iterator : throw Errors.Type("Result of the " + method + " method is not an object");

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static JsValue Step(JsCell record, double position)
        {
            if (record is IteratorRecord iterator)
            {
                return iterator.Done ? JsValue.Hole : iterator.Step();
            }
            var array = Unchecked.As<JsArray>(record);
            return position < array.Length ? Elements.GetAtMissed(array, (long)position) : JsValue.Hole;
        }

        /// <summary>The iterator whose <c>return</c> must be looked for, or null.</summary>
        private static IteratorRecord ToClose(JsCell record, JsValue position)
        {
            if (record is IteratorRecord iterator)
            {
                return iterator.Done ? null : iterator;
            }
            var array = Unchecked.As<JsArray>(record);
            return IteratorRecord.ArraysNeedClosing(array.Realm)
                ? new IteratorRecord(array, (uint)position.Number)
                : null;
        }
    }
}
