using System;
using System.ComponentModel;

namespace Jscil.Runtime
{
    /// <summary>A JavaScript <c>throw</c>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public sealed class JsException : Exception
    {
        /// <summary>What was thrown.</summary>
        public readonly JsValue Value;

        /// <summary>Wraps a value in order to throw it.</summary>
        public JsException(JsValue value)
        {
            Value = value;
            (value.Cell as JsError)?.NoteThrow(this);
        }

        /// <summary>The thrown value in words. Making it runs no script.</summary>
        public override string Message => Errors.Describe(Value);
    }

    internal enum ErrorKind
    {
        Error,
        EvalError,
        RangeError,
        ReferenceError,
        SyntaxError,
        TypeError,
        URIError,
        AggregateError,
        SuppressedError,
    }

    /// <summary>Makes the exceptions that the runtime throws, in the current realm, with Node's messages.</summary>
    internal static class Errors
    {
        internal static JsException Type(string message) => Of(ErrorKind.TypeError, message);

        internal static JsException Range(string message) => Of(ErrorKind.RangeError, message);

        internal static JsException Reference(string message) => Of(ErrorKind.ReferenceError, message);

        internal static JsException Syntax(string message) => Of(ErrorKind.SyntaxError, message);

        internal static JsException Of(ErrorKind kind, string message) =>
            new JsException(new JsError(Realm.Current.Intrinsics.ErrorPrototype(kind), new JsString(message)));

        internal static JsException StackOverflow()
        {
            Intrinsics intrinsics = Realm.Current.Intrinsics;
            return new JsException(new JsError(
                intrinsics.ErrorPrototype(ErrorKind.RangeError),
                new JsString("Maximum call stack size exceeded"),
                intrinsics.StackRecorder.CaptureOnThrow(null)));
        }

        internal static JsException NotDefined(JsString name) => Reference(name + " is not defined");

        internal static JsException IncompatibleReceiver(string method, JsValue receiver) =>
            Type("Method " + method + " called on incompatible receiver " + Describe(receiver));

        /// <summary>The error for a method of a primitive's prototype that is called on something else.</summary>
        internal static JsException WrongThis(string type, string method) =>
            Type(type + ".prototype." + method + " requires that 'this' be a " + type);

        internal static JsException CannotRead(JsValue receiver, JsValue key) =>
            Type("Cannot read properties of " + Describe(receiver) + " (reading '" + Describe(key) + "')");

        internal static JsException CannotWrite(JsValue receiver, JsValue key) =>
            Type("Cannot set properties of " + Describe(receiver) + " (setting '" + Describe(key) + "')");

        internal static JsException CannotSearch(JsValue key, JsValue target) =>
            Type("Cannot use 'in' operator to search for '" + Describe(key) + "' in " + Describe(target));

        /// <summary>The error for a [[Set]] that returned false.</summary>
        internal static JsException CannotAssign(JsValue receiver, PropertyKey key)
        {
            if (receiver.AsObject?.Proxy != null)
            {
                return receiver.AsObject.Proxy.Refusal("set", key);
            }
            string type = CompilerServices.Operators.TypeOf(receiver).ToString();
            bool found = FindQuietly(Conversions.ToObject(receiver), key, out PropertyDescriptor existing);
            if (found && existing.IsAccessor)
            {
                return Type("Cannot set property " + key + " of " + Describe(receiver) + " which has only a getter");
            }
            if (!receiver.IsObject && (!found || existing.Writable))
            {
                return Type("Cannot create property '" + key + "' on " + type + " '" + Describe(receiver) + "'");
            }
            return receiver.IsObject && !receiver.Cell.Shape.IsExtensible && (!found || existing.Writable)
                ? Type("Cannot add property " + key + ", object is not extensible")
                : Type("Cannot assign to read only property '" + key + "' of " + type + " '" + Describe(receiver) + "'");
        }

        /// <summary>A value in words, for a message. It runs no script.</summary>
        internal static string Describe(JsValue value)
        {
            JsObject target = value.AsObject;
            if (target == null)
            {
                return value.IsSymbol ? value.Cell.ToString() : Conversions.ToText(value);
            }
            if (target is JsError)
            {
                string name = QuietText(target, Names.Name) ?? "Error", message = QuietText(target, Names.Message);
                return string.IsNullOrEmpty(message) ? name : name + ": " + message;
            }
            if (target is JsFunction function && target.Proxy == null)
            {
                return Builtins.FunctionPrototype.TextOf(function);
            }
            FindQuietly(target, Names.ToString, out PropertyDescriptor used);
            FindQuietly(target.Realm.Intrinsics.ObjectPrototype, Names.ToString, out PropertyDescriptor ordinary);
            return used.Value.Cell == ordinary.Value.Cell || target.Proxy != null ? "#<" + ConstructorName(target) + ">"
                : target.Kind == CellKind.Array ? "[object Array]"
                : target.BuiltinTag;
        }

        /// <summary>The name of an object's class. Finding it runs no script.</summary>
        internal static string ConstructorName(JsObject target)
        {
            FindQuietly(target, Names.Constructor, out PropertyDescriptor constructor);
            string name = QuietText(constructor.Value.AsObject, Names.Name);
            return string.IsNullOrEmpty(name) ? "Object" : name;
        }

        private static string QuietText(JsObject target, JsString name) =>
            FindQuietly(target, name, out PropertyDescriptor found) ? found.Value.AsString?.Text : null;

        /// <summary>Finds a property without asking a proxy.</summary>
        private static bool FindQuietly(JsObject target, PropertyKey key, out PropertyDescriptor found)
        {
            while (target != null && target.Proxy == null)
            {
                if (target.GetOwnProperty(key, out found))
                {
                    return true;
                }
                target = target.Shape.Prototype;
            }
            found = default(PropertyDescriptor);
            return false;
        }
    }
}
