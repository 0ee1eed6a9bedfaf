using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary><c>DisposableStack.prototype</c> or <c>AsyncDisposableStack.prototype</c>.</summary>
    internal sealed class DisposableStackPrototype : BuiltinObject
    {
        private readonly JsFunction constructor;
        private readonly bool isAsync;

        internal DisposableStackPrototype(JsFunction constructor, bool isAsync) : base(constructor.Realm)
        {
            this.constructor = constructor;
            this.isAsync = isAsync;
        }

        private string Name => constructor.InitialName.Text;

        internal override void Populate()
        {
            this.DefineValue(Names.Constructor, constructor);
            this.DefineMethod("use", 1, Use);
            JsFunction dispose =
                isAsync ? this.DefineMethod("disposeAsync", 0, DisposeAsync) : this.DefineMethod("dispose", 0, Dispose);
            this.DefineMethod("adopt", 2, Adopt);
            this.DefineMethod("defer", 1, DeferCall);
            this.DefineMethod("move", 0, Move);
            this.DefineAccessor("disposed", self => This(self, "disposed").Resources == null);
            this.DefineValue(isAsync ? Symbols.AsyncDispose : Symbols.Dispose, dispose);
            this.DefineToStringTag(Name);
        }

        private JsDisposableStack This(JsValue self, string method) =>
            self.Cell is JsDisposableStack stack && stack.IsAsync == isAsync
                ? stack
                : throw Errors.IncompatibleReceiver(Name + ".prototype." + method, self);

        private DisposeCapability Pending(JsValue self, string method) =>
            This(self, method).Resources
            ?? throw Errors.Reference("Cannot call " + Name + ".prototype." + method + " on an already-disposed " + Name);

        private JsValue Use(JsValue self, JsValue value)
        {
            Pending(self, "use").Add(value, isAsync);
            return value;
        }

        private JsValue Adopt(JsValue self, JsValue value, JsValue onDispose)
        {
            DisposeCapability resources = Pending(self, "adopt");
            JsFunction callback = Operations.RequireCallable(onDispose);
            var call = new NativeFunction(Realm, "", 0, ignored => callback.Call(JsValue.Undefined, value));
            resources.Add(JsValue.Undefined, call, isAsync);
            return value;
        }

        private JsValue DeferCall(JsValue self, JsValue onDispose)
        {
            Pending(self, "defer").Add(JsValue.Undefined, Operations.RequireCallable(onDispose), isAsync);
            return JsValue.Undefined;
        }

        private JsValue Move(JsValue self)
        {
            Pending(self, "move");
            return new JsDisposableStack(this, isAsync, This(self, "move").Take());
        }

        private JsValue Dispose(JsValue self)
        {
            This(self, "dispose").Take()?.Close();
            return JsValue.Undefined;
        }

        private JsValue DisposeAsync(JsValue self)
        {
            DisposeCapability resources;
            try
            {
                resources = This(self, "disposeAsync").Take() ?? new DisposeCapability();
            }
            catch (JsException thrown)
            {
                return JsPromise.Rejected(Realm, thrown.Value);
            }
            var promise = new JsPromise(Realm);
            new Disposal(resources, promise).Run(JsValue.Undefined, rejected: false);
            return promise;
        }

        /// <summary>DisposeResources, continued after each await.</summary>
        private sealed class Disposal : Job
        {
            private readonly DisposeCapability resources;
            private readonly JsPromise promise;

            internal Disposal(DisposeCapability resources, JsPromise promise)
            {
                this.resources = resources;
                this.promise = promise;
            }

            internal override void Run(JsValue value, bool rejected)
            {
                for (; ; rejected = true)
                {
                    if (rejected)
                    {
                        resources.RecordError(value);
                    }
                    value = resources.DisposeUntilAwait();
                    if (value.IsHole)
                    {
                        break;
                    }
                    if (JsPromise.Await(promise.Realm, ref value, this))
                    {
                        return;
                    }
                }
                promise.Complete(resources.Error.IsHole ? JsValue.Undefined : resources.Error, !resources.Error.IsHole);
            }
        }
    }
}
