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

        /// <summary>The next value, or the hole at the end.</summary>
        internal abstract JsValue Step();
    }

    /// <summary>An Iterator Record and its operations (ECMA-262 §7.4).</summary>
    internal sealed class IteratorRecord : JsRecord
    {
        internal readonly JsObject Iterator;
        internal readonly JsValue NextMethod;

        /// <summary>Whether the iterator has ended or has thrown, so that it must not be closed.</summary>
        internal bool Done;

        private readonly BuiltinIterator builtin;

        /// <summary>GetIteratorDirect.</summary>
        internal IteratorRecord(JsObject iterator)
        {
            Iterator = iterator;
            NextMethod = iterator.Realm.Iteration.Next.Get(iterator);
            if (iterator is BuiltinIterator known && NextMethod.IsCallable && NextMethod.Cell == known.OriginalNext)
            {
                builtin = known;
            }
        }

        /// <summary>GetIterator, for synchronous iteration.</summary>
        internal static IteratorRecord Open(JsValue iterable)
        {
            JsFunction method = iterable.IsNullish ? null : Realm.Current.Iteration.Iterator.Get(iterable).AsFunction;
            return FromMethod(iterable, method ?? throw Errors.Type(Errors.Describe(iterable) + " is not iterable"));
        }

        /// <summary>GetIteratorFromMethod.</summary>
        internal static IteratorRecord FromMethod(JsValue iterable, JsFunction method)
        {
            JsObject iterator = method.Call(iterable).AsObject
                ?? throw Errors.Type("Result of the Symbol.iterator method is not an object");
            return new IteratorRecord(iterator);
        }

        internal static JsObject RequireResult(JsValue result) =>
            result.AsObject ?? throw Errors.Type("Iterator result " + Errors.Describe(result) + " is not an object");

        /// <summary>IteratorStepValue, or IteratorStep if the value is not wanted. It gives the hole at the end.</summary>
        internal JsValue Step(bool wantValue = true)
        {
            Done = true;
            JsValue value;
            if (builtin != null)
            {
                value = builtin.Step();
            }
            else
            {
                JsObject result = RequireResult(Operations.RequireCallable(NextMethod).Call(Iterator));
                IterationCaches caches = result.Realm.Iteration;
                value = caches.Done.Get(result).IsTruthy ? JsValue.Hole
                    : wantValue ? caches.Value.Get(result)
                    : JsValue.Undefined;
            }
            Done = value.IsHole;
            return value;
        }

        /// <summary>IteratorClose, after a completion that is not a throw.</summary>
        internal void Close()
        {
            JsFunction method = Operations.GetMethod(Iterator, Names.Return);
            if (method != null)
            {
                RequireResult(method.Call(Iterator));
            }
        }

        /// <summary>IteratorClose, after a throw, which the caller goes on to rethrow.</summary>
        internal void CloseAfterThrow()
        {
            try
            {
                Operations.GetMethod(Iterator, Names.Return)?.Call(Iterator);
            }
            catch (JsException)
            {
                // The first exception is the one that counts.
            }
        }
    }

    /// <summary>What one realm keeps to make the iteration protocol quick.</summary>
    internal sealed class IterationCaches
    {
        internal readonly NameCache Iterator;
        internal readonly NameCache Next;
        internal readonly NameCache Done;
        internal readonly NameCache Value;

        private readonly Shape resultShape;

        internal IterationCaches(Realm realm)
        {
            Iterator = realm.CacheOf(Symbols.Iterator);
            Next = realm.CacheOf(Names.Next);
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
