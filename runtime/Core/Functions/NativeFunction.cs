using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    internal delegate JsValue Native0(JsValue self);
    internal delegate JsValue Native1(JsValue self, JsValue a);
    internal delegate JsValue Native2(JsValue self, JsValue a, JsValue b);
    internal delegate JsValue Native3(JsValue self, JsValue a, JsValue b, JsValue c);
    internal delegate JsValue NativeN(JsValue self, JsValue[] arguments);

    /// <summary>A built-in function that is not a constructor. Its <c>length</c> and <c>name</c> are made on demand.</summary>
    internal sealed class NativeFunction : JsFunction
    {
        private readonly object target;
        private readonly string name;
        private readonly int length;

        internal NativeFunction(Realm realm, string name, int length, Native0 target)
            : this(realm, name, length, target, Runner0.Instance)
        {
        }

        internal NativeFunction(Realm realm, string name, int length, Native1 target)
            : this(realm, name, length, target, Runner1.Instance)
        {
        }

        internal NativeFunction(Realm realm, string name, int length, Native2 target)
            : this(realm, name, length, target, Runner2.Instance)
        {
        }

        internal NativeFunction(Realm realm, string name, int length, Native3 target)
            : this(realm, name, length, target, Runner3.Instance)
        {
        }

        internal NativeFunction(Realm realm, string name, int length, NativeN target)
            : this(realm, name, length, target, RunnerN.Instance)
        {
        }

        /// <summary>A built-in with a class of its own, which the JIT can recognise at a hot call and inline.</summary>
        internal NativeFunction(Realm realm, string name, int length, Code code) : this(realm, name, length, null, code)
        {
        }

        private NativeFunction(Realm realm, string name, int length, object target, Code code)
            : base(realm.FunctionShape(FunctionKind.Method), code)
        {
            this.target = target;
            this.name = name;
            this.length = length;
        }

        internal override JsString InitialName => JsString.Of(name);

        internal override int InitialLength => length;

        private sealed class Runner0 : Code0
        {
            internal static readonly Code Instance = new Runner0();

            public override JsValue Call0(JsFunction fn, JsValue self) =>
                Unchecked.As<Native0>(Unchecked.As<NativeFunction>(fn).target)(self);
        }

        private sealed class Runner1 : Code1
        {
            internal static readonly Code Instance = new Runner1();

            public override JsValue Call1(JsFunction fn, JsValue self, JsValue a) =>
                Unchecked.As<Native1>(Unchecked.As<NativeFunction>(fn).target)(self, a);
        }

        private sealed class Runner2 : Code2
        {
            internal static readonly Code Instance = new Runner2();

            public override JsValue Call2(JsFunction fn, JsValue self, JsValue a, JsValue b) =>
                Unchecked.As<Native2>(Unchecked.As<NativeFunction>(fn).target)(self, a, b);
        }

        private sealed class Runner3 : Code3
        {
            internal static readonly Code Instance = new Runner3();

            public override JsValue Call3(JsFunction fn, JsValue self, JsValue a, JsValue b, JsValue c) =>
                Unchecked.As<Native3>(Unchecked.As<NativeFunction>(fn).target)(self, a, b, c);
        }

        private sealed class RunnerN : CodeN
        {
            internal static readonly Code Instance = new RunnerN();

            public override JsValue Call(JsFunction fn, JsValue self, JsValue[] arguments) =>
                Unchecked.As<NativeN>(Unchecked.As<NativeFunction>(fn).target)(self, arguments);
        }
    }
}
