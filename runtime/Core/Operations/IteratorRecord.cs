using System;
using System.Runtime.CompilerServices;
using Jscil.Runtime.Builtins;

namespace Jscil.Runtime
{
    /// <summary>A built-in iterator, which can be stepped without making a result object.</summary>
    internal abstract class BuiltinIterator : JsObject
    {
        protected BuiltinIterator(JsObject prototype) : base(prototype)
        {
        }

        protected BuiltinIterator(Shape shape) : base(shape)
        {
        }

        /// <summary>The built-in <c>next</c> that does just what <see cref="Step"/> does.</summary>
        internal abstract JsFunction OriginalNext { get; }

        /// <summary>A guess at how many values are left, made without running any script.</summary>
        internal virtual long SizeHint => 0;

        /// <summary>The next value, or the hole at the end.</summary>
        internal abstract JsValue Step();
    }

    /// <summary>An Iterator Record and its operations (ECMA-262 §7.4).</summary>
    /// <remarks>
    /// A record walks an array by itself if the array has its original iterator, which only a <c>return</c> method
    /// could see. That object is made if it is ever wanted.
    /// </remarks>
    internal sealed class IteratorRecord : JsRecord
    {
        internal readonly JsValue NextMethod;

        /// <summary>Whether the iterator has ended or has thrown, so that it must not be closed.</summary>
        internal bool Done;

        private JsObject iterator;
        private BuiltinIterator builtin;

        /// <summary>The array that is being walked, until it ends or <see cref="Iterator"/> is made; or null.</summary>
        private JsArray array;
        private uint index;

        /// <summary>GetIteratorDirect.</summary>
        internal IteratorRecord(JsObject iterator)
        {
            this.iterator = iterator;
            NextMethod = iterator.Realm.Iteration.Next.Get(iterator);
            if (iterator is BuiltinIterator known && NextMethod.IsCallable && NextMethod.Cell == known.OriginalNext)
            {
                builtin = known;
            }
        }

        /// <summary>The record of an array's original iterator, once it has taken some steps.</summary>
        internal IteratorRecord(JsArray array, uint index)
        {
            this.array = array;
            this.index = index;
            NextMethod = array.Realm.Intrinsics.ArrayIteratorPrototype.Next;
        }

        internal JsObject Iterator => iterator ?? MakeArrayIterator();

        /// <summary>GetIterator, for synchronous iteration.</summary>
        internal static IteratorRecord Open(JsValue iterable)
        {
            JsFunction method = iterable.IsNullish ? null : Realm.Current.Iteration.Iterator.Get(iterable).AsFunction;
            return FromMethod(iterable, method ?? throw CompilerServices.Failures.NotIterable(iterable));
        }

        /// <summary>GetIteratorFromMethod.</summary>
        internal static IteratorRecord FromMethod(JsValue iterable, JsFunction method)
        {
            JsArray array = iterable.AsArray;
            if (array != null && method == array.Realm.Intrinsics.ArrayValues && HasOriginalNext(array.Realm))
            {
                return new IteratorRecord(array, 0);
            }
            JsObject iterator = method.Call(iterable).AsObject
                ?? throw Errors.Type("Result of the Symbol.iterator method is not an object");
            return new IteratorRecord(iterator);
        }

        /// <summary>The value if it is an array whose iteration is the original one, or else null. It runs no script.</summary>
        internal static JsArray AsPlainArray(JsValue value)
        {
            JsArray array = value.AsArray;
            Realm realm = array?.Realm;
            bool hasOriginal = array != null && realm.Iteration.Iterator.Peek(array).Cell == realm.Intrinsics.ArrayValues;
            return hasOriginal && HasOriginalNext(realm) ? array : null;
        }

        /// <summary>Whether closing an array's iterator can do anything.</summary>
        internal static bool ArraysNeedClosing(Realm realm) =>
            !realm.Iteration.Return.Peek(realm.Intrinsics.ArrayIteratorPrototype).IsUndefined;

        internal static JsObject RequireResult(JsValue result) =>
            result.AsObject ?? throw Errors.Type("Iterator result " + Errors.Describe(result) + " is not an object");

        /// <summary>IteratorStepValue, or IteratorStep if the value is not wanted. It gives the hole at the end.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal JsValue Step(bool wantValue = true)
        {
            JsArray source = array;
            if (source != null && index < (uint)source.DenseCount)
            {
                JsValue element = source.Elements[index];
                if (!element.IsHole)
                {
                    index++;
                    return element;
                }
            }
            return StepMissed(wantValue);
        }

        /// <summary>Appends the remaining values to an array that scripts have not yet seen.</summary>
        internal void AppendTo(JsArray target)
        {
            if (array != null && array.IsSimple && index < array.DenseCount)
            {
                CompilerServices.Spreads.AppendSimple(target, array, (int)index);
                index = array.Length;
            }
            else if (builtin != null)
            {
                target.ReserveDense((int)Math.Min(target.DenseCount + builtin.SizeHint, ElementStorage.MaxDense));
            }
            for (JsValue value = Step(); !value.IsHole; value = Step())
            {
                target.Add(value);
            }
        }

        /// <summary>IteratorToList, as a new array.</summary>
        internal JsArray ToArray()
        {
            var list = new JsArray(Realm.Current, null, 0);
            AppendTo(list);
            return list;
        }

        /// <summary>Acts on each remaining value, and closes the iterator if the action throws.</summary>
        internal void ForEach(Action<JsValue> action)
        {
            try
            {
                for (JsValue value = Step(); !value.IsHole; value = Step())
                {
                    action(value);
                }
            }
            catch (JsException) when (!Done)
            {
                CloseAfterThrow();
                throw;
            }
        }

        /// <summary>The first value that passes a test, or the hole. It closes the iterator if that has not ended.</summary>
        internal JsValue Find(Predicate<JsValue> test)
        {
            JsValue value;
            try
            {
                do
                {
                    value = Step();
                }
                while (!value.IsHole && !test(value));
            }
            catch (JsException) when (!Done)
            {
                CloseAfterThrow();
                throw;
            }
            if (!Done)
            {
                Close();
            }
            return value;
        }

        /// <summary>IteratorClose, after a completion that is not a throw.</summary>
        internal void Close()
        {
            if (array != null && !ArraysNeedClosing(array.Realm))
            {
                return;
            }
            JsValue method = Iterator.Realm.Iteration.Return.Get(Iterator);
            if (!method.IsNullish)
            {
                RequireResult(Operations.RequireCallable(method).Call(Iterator));
            }
        }

        /// <summary>IteratorClose, after a throw, which the caller goes on to rethrow.</summary>
        internal void CloseAfterThrow() => CloseAfterThrow(Iterator);

        internal static void CloseAfterThrow(JsObject iterator)
        {
            try
            {
                Operations.GetMethod(iterator, Names.Return)?.Call(iterator);
            }
            catch (JsException)
            {
                // The first exception is the one that counts.
            }
        }

        private static bool HasOriginalNext(Realm realm)
        {
            BuiltinIteratorPrototype prototype = realm.Intrinsics.ArrayIteratorPrototype;
            return realm.Iteration.Next.Peek(prototype).Cell == prototype.Next;
        }

        private JsValue StepMissed(bool wantValue)
        {
            Done = true;
            JsValue value;
            if (builtin != null)
            {
                value = builtin.Step();
            }
            else if (iterator != null)
            {
                JsObject result = RequireResult(Operations.RequireCallable(NextMethod).Call(iterator));
                IterationCaches caches = result.Realm.Iteration;
                value = caches.Done.Get(result).IsTruthy ? JsValue.Hole
                    : wantValue ? caches.Value.Get(result)
                    : JsValue.Undefined;
            }
            else if (array != null && index < array.Length)
            {
                value = ArrayLikes.Read(array, index++);
            }
            else
            {
                array = null;
                value = JsValue.Hole;
            }
            Done = value.IsHole;
            return value;
        }

        private JsObject MakeArrayIterator()
        {
            builtin = new ArrayIterator(NextMethod.AsObject.Realm, array, IterationKind.Values, index);
            array = null;
            return iterator = builtin;
        }
    }

    /// <summary>What one realm keeps to make the iteration protocol quick.</summary>
    internal sealed class IterationCaches
    {
        internal readonly NameCache Iterator;
        internal readonly NameCache Next;
        internal readonly NameCache Return;
        internal readonly NameCache Done;
        internal readonly NameCache Value;

        private readonly Shape resultShape;

        internal IterationCaches(Realm realm)
        {
            Iterator = realm.CacheOf(Symbols.Iterator);
            Next = realm.CacheOf(Names.Next);
            Return = realm.CacheOf(Names.Return);
            Done = realm.CacheOf(Names.Done);
            Value = realm.CacheOf(Names.Value);
            resultShape = Shape.Ordinary(realm, realm.Intrinsics.ObjectPrototype, 2)
                .With(Names.Value, PropertyFlags.Default)
                .With(Names.Done, PropertyFlags.Default);
        }

        /// <summary>CreateIteratorResultObject.</summary>
        internal JsObject Result(JsValue value, bool done) =>
            new InlineObject2(resultShape) { Slot0 = value, Slot1 = done };

        /// <summary>The result object for what <see cref="BuiltinIterator.Step"/> gave.</summary>
        internal JsObject ResultOfStep(JsValue value) => Result(value.IsHole ? JsValue.Undefined : value, value.IsHole);
    }
}
