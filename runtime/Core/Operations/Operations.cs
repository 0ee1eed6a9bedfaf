namespace Jscil.Runtime
{
    /// <summary>Operations on objects (ECMA-262 §7.3).</summary>
    internal static class Operations
    {
        /// <summary>The most arguments that a call may have, which keeps a spread from exhausting memory.</summary>
        private const int MaxArguments = 1 << 24;

        internal static JsValue GetV(JsValue value, PropertyKey key)
        {
            if (value.IsObject)
            {
                return value.AsObject.Get(key);
            }
            JsString text = value.AsString;
            if (text != null && (key.IsIndex ? key.Index < text.Length : key.Is(Names.Length)))
            {
                return key.IsIndex ? JsString.Of(text.Text[(int)key.Index]) : (JsValue)text.Length;
            }
            return value.IsNullish
                ? throw Errors.CannotRead(value, key.ToName())
                : Conversions.PrototypeOfPrimitive(value).Get(key, value);
        }

        /// <summary>GetMethod. It gives null where the specification gives <c>undefined</c>.</summary>
        internal static JsFunction GetMethod(JsValue value, PropertyKey key)
        {
            JsValue method = GetV(value, key);
            return method.IsNullish ? null : RequireCallable(method);
        }

        internal static bool IsArray(JsValue value)
        {
            JsObject target = value.AsObject;
            while (target != null && target.Kind != CellKind.Array)
            {
                Builtins.ProxyTraps proxy = target.Proxy;
                target = proxy == null ? null : proxy.Target ?? throw Builtins.ProxyTraps.Revoked("IsArray");
            }
            return target != null;
        }

        /// <summary>GetPrototypeFromConstructor, but null where that gives an intrinsic.</summary>
        internal static JsObject PrototypeFromConstructor(JsFunction constructor)
        {
            JsObject prototype = constructor.Get(Names.Prototype).AsObject;
            // GetFunctionRealm. Realms share no objects, so all that shows of it is its refusal of a revoked proxy.
            for (JsObject inner = constructor; prototype == null && inner != null;)
            {
                inner = inner.Proxy == null
                    ? (inner as BoundFunction)?.Target
                    : inner.Proxy.Target ?? throw Builtins.ProxyTraps.Revoked("GetFunctionRealm");
            }
            return prototype;
        }

        internal static JsFunction RequireCallable(JsValue value) =>
            value.AsFunction ?? throw Errors.Type(Errors.Describe(value) + " is not a function");

        internal static JsFunction RequireConstructor(JsValue value) =>
            value.IsConstructor ? value.AsFunction : throw Errors.Type(Errors.Describe(value) + " is not a constructor");

        internal static JsValue Invoke(JsValue value, PropertyKey key, params JsValue[] arguments) =>
            RequireCallable(GetV(value, key)).Apply(value, arguments);

        /// <summary>PutValue, for a property reference.</summary>
        internal static void PutValue(JsValue receiver, PropertyKey key, JsValue value, bool strict)
        {
            if (receiver.IsNullish)
            {
                throw Errors.CannotWrite(receiver, key.ToName());
            }
            if (!Conversions.ToObject(receiver).Set(key, value, receiver) && strict)
            {
                throw Errors.CannotAssign(receiver, key);
            }
        }

        /// <summary>Set, with a true <c>Throw</c>.</summary>
        internal static void SetOrThrow(this JsObject target, PropertyKey key, JsValue value) =>
            PutValue(target, key, value, true);

        internal static bool CreateDataProperty(this JsObject target, PropertyKey key, JsValue value) =>
            target.DefineOwnProperty(key, PropertyDescriptor.Data(value));

        internal static void CreateDataPropertyOrThrow(this JsObject target, PropertyKey key, JsValue value) =>
            target.DefinePropertyOrThrow(key, PropertyDescriptor.Data(value));

        internal static void DefinePropertyOrThrow(this JsObject target, PropertyKey key, PropertyDescriptor descriptor)
        {
            if (!target.DefineOwnProperty(key, descriptor))
            {
                throw target.Proxy?.Refusal("defineProperty", key) ?? Errors.Type(
                    target.Shape.IsExtensible || target.HasOwnProperty(key)
                        ? "Cannot redefine property: " + key
                        : "Cannot define property " + key + ", object is not extensible");
            }
        }

        internal static void DeletePropertyOrThrow(this JsObject target, PropertyKey key)
        {
            if (!target.Delete(key))
            {
                throw target.Proxy?.Refusal("deleteProperty", key)
                    ?? Errors.Type("Cannot delete property '" + key + "' of " + Errors.Describe(target));
            }
        }

        internal static long LengthOfArrayLike(this JsObject target) =>
            target.Kind == CellKind.Array
                ? Unchecked.As<JsArray>(target).Length
                : Conversions.ToLength(target.Get(Names.Length));

        internal static JsValue[] CreateListFromArrayLike(JsValue value)
        {
            JsObject source = value.AsObject ?? throw Errors.Type("CreateListFromArrayLike called on non-object");
            long length = source.LengthOfArrayLike();
            var list = new JsValue[length <= MaxArguments ? length : throw Errors.StackOverflow()];
            for (int i = 0; i < list.Length; i++)
            {
                list[i] = CompilerServices.Elements.GetAt(source, i);
            }
            return list;
        }

        internal static JsObject GetOptionsObject(JsValue options) =>
            options.IsUndefined ? JsObject.Create(null) : options.AsObject ?? throw Errors.Type("Options must be an object");

        /// <summary>An option that must be one of some strings, with no conversion. The first is the default.</summary>
        internal static string GetChoice(this JsObject options, string name, params string[] choices)
        {
            JsValue value = options.Get(name);
            string choice = value.IsUndefined ? choices[0] : value.AsString?.Text;
            return System.Array.IndexOf(choices, choice) >= 0
                ? choice
                : throw Errors.Type("Invalid value for the option " + name + ": " + Errors.Describe(value));
        }

        internal static JsFunction SpeciesConstructor(this JsObject target, JsFunction fallback)
        {
            JsValue constructor = target.Realm.Intrinsics.Species.Constructors.Get(target);
            if (constructor.IsUndefined)
            {
                return fallback;
            }
            JsObject holder = constructor.AsObject ?? throw Errors.Type("The .constructor property is not an object");
            JsValue species = target.Realm.Intrinsics.Species.Choices.Get(holder);
            return species.IsNullish ? fallback : RequireConstructor(species);
        }

        /// <summary>InstanceofOperator.</summary>
        internal static bool InstanceOf(JsValue value, JsValue target)
        {
            if (!target.IsObject)
            {
                throw Errors.Type("Right-hand side of 'instanceof' is not an object");
            }
            JsFunction test = GetMethod(target, Symbols.HasInstance);
            if (test != null)
            {
                return test.Call(target, value).IsTruthy;
            }
            return target.IsCallable
                ? OrdinaryHasInstance(target, value)
                : throw Errors.Type("Right-hand side of 'instanceof' is not callable");
        }

        internal static bool OrdinaryHasInstance(JsValue constructor, JsValue value)
        {
            if (constructor.Cell is BoundFunction bound)
            {
                bound.Realm.CheckStack();
                return InstanceOf(value, bound.Target);
            }
            if (!constructor.IsCallable || !value.IsObject)
            {
                return false;
            }
            JsValue prototype = constructor.AsObject.Get(Names.Prototype);
            return prototype.IsObject
                ? value.AsObject.InheritsFrom(prototype.AsObject)
                : throw Errors.Type(
                    "Function has non-object prototype '" + Errors.Describe(prototype) + "' in instanceof check");
        }

        internal static bool InheritsFrom(this JsObject instance, JsObject prototype)
        {
            do
            {
                // Only a proxy has a prototype that is not its shape's, and its shape has none.
                instance = instance.Shape.Prototype
                    ?? ((instance.Flags & CellFlags.Exotic) != 0 ? instance.GetPrototypeOf() : null);
            }
            while (instance != null && instance != prototype);
            return instance != null;
        }
    }
}
