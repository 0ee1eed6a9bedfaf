using System.ComponentModel;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>The steps that put a class or an object literal together. A key is always a primitive here.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class Definitions
    {
        /// <summary>
        /// Links a new class to its parent, which is the hole if it has none, and returns its prototype.
        /// </summary>
        public static JsValue SetUpClass(JsValue constructor, JsValue parent)
        {
            JsObject function = constructor.AsObject;
            JsObject inherited =
                parent.IsHole ? function.Realm.Intrinsics.ObjectPrototype : parent.IsNull ? null : PrototypeOf(parent);
            var prototype = new JsObject(inherited);
            // No other object will have these methods, so a path of shared shapes would be wasted.
            prototype.OwnShape();
            prototype.AddNamed(Names.Constructor, function, PropertyFlags.Hidden, computed: false);
            function.AddNamed(Names.Prototype, prototype, PropertyFlags.None, computed: false);
            if (parent.IsObject)
            {
                function.ChangePrototype(parent.AsObject);
            }
            return prototype;
        }

        /// <summary>Defines a method of a class.</summary>
        public static void DefineMethod(JsValue target, JsValue key, JsValue function) =>
            target.AsObject.Store(MemberKey(target, key), function, PropertyFlags.Hidden);

        /// <summary>Defines a getter, and keeps any setter.</summary>
        public static void DefineGetter(JsValue target, JsValue key, JsValue function, JsValue enumerable) =>
            DefineAccessor(target, key, function.AsFunction, null, enumerable.IsTruthy);

        /// <summary>Defines a setter, and keeps any getter.</summary>
        public static void DefineSetter(JsValue target, JsValue key, JsValue function, JsValue enumerable) =>
            DefineAccessor(target, key, null, function.AsFunction, enumerable.IsTruthy);

        /// <summary>SetFunctionName, for a computed key. It returns the function.</summary>
        public static JsValue NameFunction(JsValue function, JsValue key, JsValue prefix)
        {
            string name = prefix.AsString.Text + Members.FunctionName(Conversions.ToPropertyKey(key));
            function.AsObject.StoreNamed(Names.Name, name, PropertyFlags.Configurable);
            return function;
        }

        /// <summary><c>{ __proto__: value }</c>.</summary>
        public static void SetLiteralPrototype(JsValue target, JsValue value)
        {
            if (value.IsObject || value.IsNull)
            {
                target.AsObject.SetPrototypeOf(value.AsObject);
            }
        }

        /// <summary>Records what gives the instances of a class their fields.</summary>
        public static void SetInstanceInitializer(JsValue constructor, JsValue function) =>
            ((ClassConstructor)constructor.Cell).FieldInitializer = function.AsFunction;

        /// <summary>What gives the instances of a class their fields.</summary>
        public static JsValue GetInstanceInitializer(JsValue constructor) =>
            ((ClassConstructor)constructor.Cell).FieldInitializer;

        /// <summary>Tells the constructors of functions what makes the one with a source text.</summary>
        public static void OfferFunction(ModuleFrame frame, JsValue head, JsValue body, JsValue factory) =>
            frame.Realm.Intrinsics.Function.Offer(head.AsString.Text, body.AsString.Text, factory.AsFunction);

        private static JsObject PrototypeOf(JsValue parent)
        {
            if (!parent.IsConstructor)
            {
                throw Errors.Type("Class extends value " + Errors.Describe(parent) + " is not a constructor or null");
            }
            JsValue prototype = parent.AsObject.Get(Names.Prototype);
            return prototype.IsObject || prototype.IsNull
                ? prototype.AsObject
                : throw Errors.Type(
                    "Class extends value does not have valid prototype property " + Errors.Describe(prototype));
        }

        /// <summary>
        /// The only property of an object under construction that cannot be replaced is a class's own.
        /// </summary>
        private static PropertyKey MemberKey(JsValue target, JsValue value)
        {
            PropertyKey key = Conversions.ToPropertyKey(value);
            return target.IsCallable && key.Is(Names.Prototype)
                ? throw Errors.Type("Classes may not have a static property named 'prototype'")
                : key;
        }

        private static void DefineAccessor(
            JsValue target, JsValue key, JsFunction getter, JsFunction setter, bool enumerable)
        {
            PropertyFlags flags = enumerable ? PropertyFlags.Default : PropertyFlags.Hidden;
            PropertyDescriptor descriptor = PropertyDescriptor.Accessors(getter, setter, flags);
            descriptor.Fields &= ~(getter == null ? DescriptorFields.Get : DescriptorFields.Set);
            target.AsObject.DefineOwnProperty(MemberKey(target, key), descriptor);
        }
    }
}
