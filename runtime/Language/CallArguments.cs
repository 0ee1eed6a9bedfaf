using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>Uses of the current call's argument list: <c>arguments</c>, rest parameters and forwarding.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class CallArguments
    {
        private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

        /// <summary><c>arguments.length</c>.</summary>
        [MethodImpl(Inline)]
        public static int ArgumentCount(JsValue[] arguments) => arguments.Length;

        /// <summary><c>arguments[key]</c>, in a function that has not made the object.</summary>
        [MethodImpl(Inline)]
        public static JsValue GetArgument(JsValue[] arguments, JsValue key, JsValue callee)
        {
            int index = (int)key.Number;
            return key.Cell == null && index == key.Number && (uint)index < (uint)arguments.Length
                ? arguments[index]
                : GetOther(arguments, key, callee);
        }

        /// <summary>The value of a rest parameter.</summary>
        public static JsValue RestArguments(JsValue[] arguments, JsValue start) =>
            new JsArray(Realm.Current, arguments.From((int)start.Number));

        /// <summary>Makes an <c>arguments</c> object that is not tied to any parameter.</summary>
        public static JsValue CreateArguments(JsValue[] arguments, JsValue callee)
        {
            JsFunction function = callee.AsFunction;
            return new ArgumentsObject((function?.Realm ?? Realm.Current).Intrinsics.Arguments, arguments, function);
        }

        /// <summary>Makes an <c>arguments</c> object that holds the parameters.</summary>
        public static JsValue CreateMappedArguments(JsValue[] arguments, JsValue callee, JsValue parameterCount)
        {
            ArgumentsLayout layout = callee.AsFunction.Realm.Intrinsics.Arguments;
            return new MappedArguments(layout, arguments, callee.AsFunction, (int)parameterCount.Number);
        }

        /// <summary>Reads a parameter that <c>arguments</c> holds.</summary>
        [MethodImpl(Inline)]
        public static JsValue GetMappedParameter(JsValue holder, JsValue index) =>
            Unchecked.As<MappedArguments>(holder.Cell).GetParameter((int)index.Number);

        /// <summary>Assigns a parameter that <c>arguments</c> holds.</summary>
        [MethodImpl(Inline)]
        public static JsValue SetMappedParameter(JsValue holder, JsValue index, JsValue value)
        {
            Unchecked.As<MappedArguments>(holder.Cell).SetParameter((int)index.Number, value);
            return value;
        }

        /// <summary>Whether a value is the built-in <c>Function.prototype.apply</c>.</summary>
        [MethodImpl(Inline)]
        public static bool IsFunctionApply(JsValue value) =>
            value.IsCallable && value.Cell == value.Cell.Shape.Realm.Intrinsics.FunctionApply;

        /// <summary><c>callee.apply(self, arguments)</c>.</summary>
        [MethodImpl(Inline)]
        public static JsValue CallWithArguments(JsValue[] arguments, JsValue callee, JsValue self) =>
            (callee.AsFunction ?? Operations.RequireCallable(callee)).Apply(self, arguments);

        /// <summary>What the implied constructor of a derived class does.</summary>
        public static JsValue ConstructWithArguments(JsValue[] arguments, JsValue callee, JsValue newTarget) =>
            callee.IsConstructor
                ? callee.AsFunction.Construct(arguments, newTarget.AsFunction)
                : throw Errors.Type(
                    "Super constructor " + Errors.Describe(callee) + " of anonymous class is not a constructor");

        private static JsValue GetOther(JsValue[] arguments, JsValue key, JsValue callee) =>
            key.IsNumber && key.Number >= 0 && (int)key.Number == key.Number && !Realm.Current.HasIndexedPrototype
                ? JsValue.Undefined
                : Elements.Get(CreateArguments(arguments, callee), key);
    }
}
