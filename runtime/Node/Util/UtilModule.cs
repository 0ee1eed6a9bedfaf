using System;
using Jscil.Runtime.Builtins;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Node
{
    /// <summary><c>node:util</c>.</summary>
    internal sealed class UtilModule : BuiltinObject
    {
        internal UtilModule(Realm realm) : base(realm)
        {
        }

        private JsSymbol CustomPromisified =>
            Realm.Intrinsics.Symbol.Registered(new JsString("nodejs.util.promisify.custom"));

        internal override void Populate()
        {
            this.Export("callbackify", 1, Callbackify);
            this.Export("deprecate", 3, Deprecate);
            this.Export("format", 0, (JsValue self, JsValue[] arguments) => Formatter.Format(arguments));
            this.Export("formatWithOptions", 1, (JsValue self, JsValue[] arguments) =>
                Formatter.Format(
                    arguments.From(1), Inspector.Defaults(Realm).With(Arguments.Object(arguments.At(0), "inspectOptions"))));
            this.Export("inherits", 2, Inherits);
            Store("inspect", Realm.Intrinsics.Inspect);
            this.Export("isDeepStrictEqual", 2, (JsValue self, JsValue left, JsValue right) =>
                new DeepEquality(Realm).Holds(left, right));
            this.Export("promisify", 1, Promisify).CreateDataProperty("custom", CustomPromisified);
            Store("TextDecoder", NodeModules.Of(Realm).Load("TextDecoder"));
            Store("TextEncoder", NodeModules.Of(Realm).Load("TextEncoder"));
            Store("types", new TypesModule(Realm));
        }

        private static JsValue Inherits(JsValue self, JsValue child, JsValue parent)
        {
            JsFunction heir = Arguments.Function(child, "ctor");
            JsValue inherited = Arguments.Function(parent, "superCtor").Get(Names.Prototype);
            heir.DefinePropertyOrThrow("super_", PropertyDescriptor.Data(parent, PropertyFlags.Hidden));
            JsObject prototype = Conversions.ToObject(heir.Get(Names.Prototype));
            return prototype.SetPrototypeOf(Arguments.Object(inherited, "superCtor.prototype"))
                ? JsValue.Undefined
                : throw Errors.Type("Cyclic __proto__ value");
        }

        /// <summary>A function that stands for another, under its name.</summary>
        private JsFunction Wrap(JsFunction original, NativeN body) =>
            new NativeFunction(
                Realm, original.Get(Names.Name).AsString?.Text ?? "", Conversions.ToInt32(original.Get(Names.Length)), body);

        private JsValue Promisify(JsValue self, JsValue given)
        {
            JsFunction original = Arguments.Function(given, "original");
            JsValue custom = original.Get(CustomPromisified);
            if (custom.IsTruthy)
            {
                return Arguments.Function(custom, "util.promisify.custom");
            }
            return Wrap(original, (receiver, arguments) =>
            {
                var capability = new PromiseCapability(Realm, Realm.Intrinsics.Promise);
                JsFunction resolve = capability.Resolve, reject = capability.Reject;
                Array.Resize(ref arguments, arguments.Length + 1);
                Native2 settle = (unused, error, value) =>
                    error.IsTruthy ? reject.Call(JsValue.Undefined, error) : resolve.Call(JsValue.Undefined, value);
                arguments[arguments.Length - 1] = new NativeFunction(Realm, "", 1, settle);
                try
                {
                    original.Apply(receiver, arguments);
                }
                catch (JsException thrown)
                {
                    reject.Call(JsValue.Undefined, thrown.Value);
                }
                return capability.Promise;
            });
        }

        private JsValue Callbackify(JsValue self, JsValue given)
        {
            JsFunction original = Arguments.Function(given, "original");
            return Wrap(original, (receiver, arguments) =>
            {
                JsFunction callback = Arguments.Function(arguments.At(Math.Max(0, arguments.Length - 1)), "last argument");
                Array.Resize(ref arguments, arguments.Length - 1);
                Native1 fulfilled = (unused, value) => NextTick(callback, JsValue.Null, value);
                Native1 rejected = (unused, reason) => NextTick(callback, reason.IsTruthy ? reason : FalsyRejection(reason));
                Operations.Invoke(
                    original.Apply(receiver, arguments),
                    Names.Then,
                    new NativeFunction(Realm, "", 1, fulfilled),
                    new NativeFunction(Realm, "", 1, rejected));
                return JsValue.Undefined;
            });
        }

        private static JsValue FalsyRejection(JsValue reason)
        {
            JsValue error =
                NodeErrors.Of(ErrorKind.Error, "ERR_FALSY_VALUE_REJECTION", "Promise was rejected with falsy value").Value;
            error.AsObject.Store("reason", reason);
            return error;
        }

        private JsValue NextTick(JsFunction callback, params JsValue[] arguments)
        {
            Realm.Loop.Ticks.Enqueue(callback, arguments);
            return JsValue.Undefined;
        }

        private JsValue Deprecate(JsValue self, JsValue given, JsValue message, JsValue code)
        {
            JsFunction original = Arguments.Function(given, "fn");
            bool warned = false;
            return Wrap(original, (receiver, arguments) =>
            {
                if (!warned)
                {
                    warned = true;
                    ((ProcessObject)NodeModules.Of(Realm).Load("process")).Warn(message, "DeprecationWarning", code);
                }
                return original.Apply(receiver, arguments);
            });
        }
    }
}
