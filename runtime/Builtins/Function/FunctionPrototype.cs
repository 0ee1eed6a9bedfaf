using System;
using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Function.prototype</c> (ECMA-262 §20.2.3), which is itself a function that does nothing.</summary>
    internal sealed class FunctionPrototype : JsFunction
    {
        internal FunctionPrototype(Realm realm) : base(realm.Intrinsics.ObjectPrototype, new Nothing())
        {
            Defer();
        }

        /// <summary>Makes %ThrowTypeError%.</summary>
        internal static JsFunction NewThrower(Realm realm)
        {
            var thrower = new NativeFunction(realm, "", 0, ThrowRestricted);
            thrower.DefineConstant(Names.Length, 0);
            thrower.DefineConstant(Names.Name, JsString.Empty);
            thrower.PreventExtensions();
            return thrower;
        }

        internal override void Populate()
        {
            base.Populate();
            Intrinsics intrinsics = Realm.Intrinsics;
            var restricted = new Accessor(intrinsics.ThrowTypeError, intrinsics.ThrowTypeError);
            Store("arguments", restricted, PropertyFlags.Accessor | PropertyFlags.Configurable);
            Store("caller", restricted, PropertyFlags.Accessor | PropertyFlags.Configurable);
            this.DefineValue(Names.Constructor, intrinsics.Function);
            this.DefineValue("apply", intrinsics.FunctionApply);
            this.DefineMethod("bind", 1, Bind);
            this.DefineValue("call", new CallFunction(Realm));
            this.DefineMethod(Names.ToString, 0, SourceText);
            this.DefineConstant(Symbols.HasInstance, new NativeFunction(Realm, "[Symbol.hasInstance]", 1, HasInstance));
        }

        private JsValue Bind(JsValue self, JsValue[] arguments)
        {
            JsFunction target = self.AsFunction ?? throw Errors.Type("Bind must be called on a function");
            JsValue[] leading = arguments.From(1);
            JsObject prototype = target.GetPrototypeOf();
            // A function that still shares a deferred shape has the name and length that it was born with.
            bool untouched = target.Shape.IsDeferred && !target.Shape.IsOwned && !(target is BoundFunction);
            double length = untouched ? target.InitialLength : LengthOf(target);
            JsString name = untouched ? target.InitialName : target.Get(Names.Name).AsString ?? JsString.Empty;
            var bound = new BoundFunction(target, arguments.At(0), leading, name, Math.Max(0, length - leading.Length));
            bound.SetPrototypeOf(prototype);
            return bound;
        }

        private static double LengthOf(JsFunction target)
        {
            JsValue length = target.HasOwnProperty(Names.Length) ? target.Get(Names.Length) : 0;
            return length.IsNumber ? Conversions.ToInteger(length) : 0;
        }

        private JsValue SourceText(JsValue self) =>
            TextOf(self.AsFunction ?? throw Errors.Type("Function.prototype.toString requires that 'this' be a Function"));

        internal static string TextOf(JsFunction function)
        {
            string source = function.Code.Info?.SourceText;
            if (!string.IsNullOrEmpty(source))
            {
                return source;
            }
            string name = function is BoundFunction ? "" : function.InitialName.Text;
            return "function " + name + "() { [native code] }";
        }

        private JsValue HasInstance(JsValue self, JsValue value) => Operations.OrdinaryHasInstance(self, value);

        private static JsValue ThrowRestricted(JsValue self) =>
            throw Errors.Type(
                "'caller', 'callee', and 'arguments' properties may not be accessed on strict mode functions or the "
                + "arguments objects for calls to them");

        private sealed class Nothing : Code0
        {
            public override JsValue Call0(JsFunction fn, JsValue self) => JsValue.Undefined;
        }
    }
}
