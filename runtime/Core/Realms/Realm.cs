using System;
using System.Collections.Generic;
using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Threading;

namespace Jscil.Runtime
{
    /// <summary>One isolated JavaScript world. All program state hangs from it, and one thread uses it at a time.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public sealed class Realm
    {
        /// <summary>How many shared shapes properties with computed names may make.</summary>
        private const int ComputedShapeBudget = 50000;

        [ThreadStatic]
        private static Realm current;

        internal readonly RealmHost Host;
        internal readonly Intrinsics Intrinsics;
        internal readonly GlobalObject Global;

        /// <summary>The scripts' top-level <c>let</c>, <c>const</c> (not writable) and classes. A hole is a dead zone.</summary>
        internal readonly JsObject Lexicals;
        internal readonly Shape NullPrototype = Shape.NewRootHolder();
        internal readonly Shape ObjectShape;
        internal readonly Shape ArrayShape;
        internal int NextShapeId;
        internal ProgramList ProgramsWithClasses;

        /// <summary>Null until one of Node's modules is used.</summary>
        internal Node.NodeModules Node;

        /// <summary>Whether any prototype may have an element. Until one does, an absent element is simply absent.</summary>
        internal bool HasIndexedPrototype;

        /// <summary>The stack address below which <see cref="CheckStack"/> must look more closely.</summary>
        internal ulong StackLimit;

        /// <summary>A buffer that nothing is using, or null.</summary>
        internal TextBuffer SpareBuffer;

        private readonly Dictionary<JsName, NameCache> caches = new Dictionary<JsName, NameCache>();
        private JsValue held;
        private readonly Shape[] functionShapes = new Shape[(int)FunctionKind.Class + 1];
        private IterationCaches iteration;
        private EventLoop loop;
        private int computedShapes;
        private int owner;

        internal Realm(RealmHost host)
        {
            Host = host;
            Intrinsics = new Intrinsics(this);
            using (Enter())
            {
                ObjectShape = Shape.Ordinary(this, Intrinsics.ObjectPrototype, 4);
                ArrayShape = Shape.Root(this, Intrinsics.ArrayPrototype, CellKind.Array, true, 0);
                Global = new GlobalObject(this);
                Global.BecomePrototype();
                Lexicals = new JsObject(Shape.Ordinary(this, null, 0));
                Lexicals.BecomePrototype();
            }
        }

        /// <summary>The realm that this thread has entered. Hot paths use an object's or a frame's instead.</summary>
        internal static Realm Current => current;

        internal IterationCaches Iteration => iteration ?? (iteration = new IterationCaches(this));

        internal EventLoop Loop => loop ?? (loop = new EventLoop(this));

        /// <summary>Whether any work has ever been put off.</summary>
        internal bool HasLoop => loop != null;

        /// <summary>Makes this the current realm until the result is disposed. Entries nest.</summary>
        internal Entry Enter()
        {
            int thread = Environment.CurrentManagedThreadId;
            int previous = Interlocked.CompareExchange(ref owner, thread, 0);
            if (previous == 0)
            {
                StackLimit = ulong.MaxValue;
            }
            else if (previous != thread)
            {
                throw new InvalidOperationException("A realm cannot be used by two threads at the same time.");
            }
            var entry = new Entry(this, current, previous == 0);
            current = this;
            return entry;
        }

        /// <summary>Makes <c>{}</c>.</summary>
        internal JsObject NewObject() => new InlineObject4(ObjectShape);

        /// <summary>Throws a <c>RangeError</c> if the stack is nearly full. Whatever can recurse must call it.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal unsafe void CheckStack()
        {
            byte here;
            if ((ulong)&here < StackLimit)
            {
                StackGuard.Extend(this);
            }
        }

        /// <summary>Makes the next <see cref="CheckStack"/> poll the host. Any thread may call it.</summary>
        internal void Interrupt()
        {
            Interlocked.MemoryBarrier();
            Volatile.Write(ref StackLimit, ulong.MaxValue);
        }

        /// <summary>The cache of lookups of a name that is not an array index. It lives as long as the realm.</summary>
        internal NameCache CacheOf(JsName name)
        {
            if (!caches.TryGetValue(name, out NameCache cache))
            {
                caches.Add(name, cache = new NameCache(this, name));
            }
            return cache;
        }

        /// <summary>A place for a loaded value that is in no slot. It stays there, and alive, until the next one.</summary>
        internal ref JsValue Hold(JsValue value)
        {
            held = value;
            return ref held;
        }

        internal void Invalidate(JsName name)
        {
            if (caches.TryGetValue(name, out NameCache cache))
            {
                cache.Invalidate();
            }
        }

        internal void InvalidateAll()
        {
            foreach (NameCache cache in caches.Values)
            {
                cache.Invalidate();
            }
        }

        internal bool SpendComputedShape() => computedShapes < ComputedShapeBudget && ++computedShapes > 0;

        /// <summary>The shape of a function whose own properties have not been asked for.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal Shape FunctionShape(FunctionKind kind) => functionShapes[(int)kind] ?? MakeFunctionShape(kind);

        private Shape MakeFunctionShape(FunctionKind kind)
        {
            JsObject prototype =
                kind == FunctionKind.Generator ? Intrinsics.GeneratorFunctionPrototype
                : kind == FunctionKind.Async ? Intrinsics.AsyncFunctionPrototype
                : kind == FunctionKind.AsyncGenerator ? Intrinsics.AsyncGeneratorFunctionPrototype
                : (JsObject)Intrinsics.FunctionPrototype;
            return functionShapes[(int)kind] = Shape.Root(this, prototype, CellKind.Function, false, 0).Deferred();
        }

        internal struct Entry : IDisposable
        {
            /// <summary>Whether nothing else on this thread's stack is inside the realm.</summary>
            internal readonly bool IsOutermost;

            private readonly Realm realm;
            private readonly Realm previous;

            internal Entry(Realm realm, Realm previous, bool outermost)
            {
                this.realm = realm;
                this.previous = previous;
                IsOutermost = outermost;
            }

            public void Dispose()
            {
                current = previous;
                if (IsOutermost)
                {
                    Volatile.Write(ref realm.owner, 0);
                }
            }
        }
    }
}
