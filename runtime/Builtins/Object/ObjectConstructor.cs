using System.Collections.Generic;

namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Object</c> (ECMA-262 §20.1.1 and §20.1.2).</summary>
    internal sealed class ObjectConstructor : BuiltinConstructor
    {
        private PropertyAssigner assigner;

        internal ObjectConstructor(Realm realm) : base(realm, "Object", 1)
        {
        }

        protected override JsObject InstancePrototype => Realm.Intrinsics.ObjectPrototype;

        internal override void Populate()
        {
            base.Populate();
            this.DefineMethod("assign", 2, Assign);
            this.DefineMethod("getOwnPropertyDescriptor", 2, GetOwnPropertyDescriptor);
            this.DefineMethod("getOwnPropertyDescriptors", 1, GetOwnPropertyDescriptors);
            this.DefineMethod("getOwnPropertyNames", 1, GetOwnPropertyNames);
            this.DefineMethod("getOwnPropertySymbols", 1, GetOwnPropertySymbols);
            this.DefineMethod("hasOwn", 2, HasOwn);
            this.DefineMethod("is", 2, Is);
            this.DefineMethod("preventExtensions", 1, PreventExtensionsOf);
            this.DefineMethod("seal", 1, Seal);
            this.DefineMethod("create", 2, CreateObject);
            this.DefineMethod("defineProperties", 2, DefineProperties);
            this.DefineMethod("defineProperty", 3, DefineProperty);
            this.DefineMethod("freeze", 1, Freeze);
            this.DefineMethod("getPrototypeOf", 1, ReadPrototype);
            this.DefineMethod("setPrototypeOf", 2, WritePrototype);
            this.DefineMethod("isExtensible", 1, CanBeExtended);
            this.DefineMethod("isFrozen", 1, IsFrozen);
            this.DefineMethod("isSealed", 1, IsSealed);
            this.DefineMethod("keys", 1, Keys);
            this.DefineMethod("entries", 1, Entries);
            this.DefineMethod("fromEntries", 1, FromEntries);
            this.DefineMethod("values", 1, Values);
            this.DefineMethod("groupBy", 2, GroupBy);
        }

        /// <summary>The prototype that a value stands for: an object, or null.</summary>
        internal static JsObject RequirePrototype(JsValue value) =>
            value.IsObject || value.IsNull
                ? value.AsObject
                : throw Errors.Type("Object prototype may only be an Object or null: " + Errors.Describe(value));

        internal static void SetPrototypeOrThrow(JsObject target, JsObject prototype)
        {
            if (!target.SetPrototypeOf(prototype))
            {
                throw target.Proxy?.Refusal("setPrototypeOf") ?? Errors.Type(
                    target is ObjectPrototype
                        ? "Immutable prototype object 'Object.prototype' cannot have their prototype set"
                    : target.IsExtensible() ? "Cyclic __proto__ value"
                    : Errors.Describe(target) + " is not extensible");
            }
        }

        protected override JsValue Invoke(JsValue self, JsValue[] arguments) => Instantiate(arguments, this);

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target) =>
            target != this ? Create(PrototypeFor(target))
            : arguments.At(0).IsNullish ? Realm.NewObject()
            : Conversions.ToObject(arguments[0]);

        private JsValue Assign(JsValue self, JsValue[] arguments)
        {
            JsObject target = Conversions.ToObject(arguments.At(0));
            for (int i = 1; i < arguments.Length; i++)
            {
                if (!arguments[i].IsNullish)
                {
                    (assigner ?? (assigner = new PropertyAssigner())).Assign(target, Conversions.ToObject(arguments[i]));
                }
            }
            return target;
        }

        private JsValue CreateObject(JsValue self, JsValue prototype, JsValue properties)
        {
            JsObject made = Create(RequirePrototype(prototype));
            return properties.IsUndefined ? made : DefineProperties(self, made, properties);
        }

        private JsValue DefineProperties(JsValue self, JsValue value, JsValue descriptions)
        {
            JsObject target = value.AsObject ?? throw Errors.Type("Object.defineProperties called on non-object");
            var properties = new EnumerableProperties(Conversions.ToObject(descriptions), withSymbols: true);
            var keys = new PropertyKey[properties.Limit];
            var descriptors = new PropertyDescriptor[keys.Length];
            int count = 0;
            while (properties.MoveNext())
            {
                keys[count] = properties.Key;
                descriptors[count++] = Descriptors.FromObject(properties.Value);
            }
            for (int i = 0; i < count; i++)
            {
                target.DefinePropertyOrThrow(keys[i], descriptors[i]);
            }
            return target;
        }

        private JsValue DefineProperty(JsValue self, JsValue value, JsValue key, JsValue description)
        {
            JsObject target = value.AsObject ?? throw Errors.Type("Object.defineProperty called on non-object");
            target.DefinePropertyOrThrow(Conversions.ToPropertyKey(key), Descriptors.FromObject(description));
            return target;
        }

        private JsValue Entries(JsValue self, JsValue value)
        {
            var properties = new EnumerableProperties(Conversions.ToObject(value));
            JsArray entries = NewList(properties.Limit);
            while (properties.MoveNext())
            {
                entries.Add(new JsArray(Realm, new JsValue[] { properties.Key.ToName(), properties.Value }));
            }
            return entries;
        }

        private JsValue Freeze(JsValue self, JsValue value) => Restrict(value, IntegrityLevel.Frozen);

        private JsValue FromEntries(JsValue self, JsValue iterable)
        {
            JsObject result = Realm.NewObject();
            IteratorRecord iterator = IteratorRecord.Open(iterable);
            for (JsValue item = iterator.Step(); !item.IsHole; item = iterator.Step())
            {
                try
                {
                    JsObject entry = item.AsObject
                        ?? throw Errors.Type("Iterator value " + Errors.Describe(item) + " is not an entry object");
                    JsValue key = entry.Get(0), value = entry.Get(1);
                    result.Store(Conversions.ToPropertyKey(key), value);
                }
                catch (JsException)
                {
                    iterator.CloseAfterThrow();
                    throw;
                }
            }
            return result;
        }

        private JsValue GetOwnPropertyDescriptor(JsValue self, JsValue value, JsValue key) =>
            Descriptors.OfOwnProperty(Conversions.ToObject(value), Conversions.ToPropertyKey(key));

        private JsValue GetOwnPropertyDescriptors(JsValue self, JsValue value)
        {
            JsObject source = Conversions.ToObject(value), result = Realm.NewObject();
            foreach (PropertyKey key in source.OwnKeys())
            {
                JsValue description = Descriptors.OfOwnProperty(source, key);
                if (!description.IsUndefined)
                {
                    result.Store(key, description);
                }
            }
            return result;
        }

        private JsValue GetOwnPropertyNames(JsValue self, JsValue value) => OwnKeysOfKind(value, CellKind.String);

        private JsValue GetOwnPropertySymbols(JsValue self, JsValue value) => OwnKeysOfKind(value, CellKind.Symbol);

        private JsValue ReadPrototype(JsValue self, JsValue value) =>
            JsValue.OrNull(Conversions.ToObject(value).GetPrototypeOf());

        private JsValue GroupBy(JsValue self, JsValue items, JsValue callback)
        {
            if (items.IsNullish)
            {
                throw Errors.Type("Object.groupBy called on null or undefined");
            }
            JsFunction classify = Operations.RequireCallable(callback);
            JsObject groups = Create(null);
            IteratorRecord iterator = IteratorRecord.Open(items);
            double index = 0;
            for (JsValue item = iterator.Step(); !item.IsHole; item = iterator.Step())
            {
                PropertyKey key;
                try
                {
                    key = Conversions.ToPropertyKey(classify.Call(JsValue.Undefined, item, index++));
                }
                catch (JsException)
                {
                    iterator.CloseAfterThrow();
                    throw;
                }
                JsArray group = groups.Get(key).AsArray;
                if (group == null)
                {
                    groups.Store(key, group = NewList(1));
                }
                group.Add(item);
            }
            return groups;
        }

        private JsValue HasOwn(JsValue self, JsValue value, JsValue key) =>
            Conversions.ToObject(value).HasOwnProperty(Conversions.ToPropertyKey(key));

        private JsValue Is(JsValue self, JsValue left, JsValue right) => Equality.SameValue(left, right);

        private JsValue CanBeExtended(JsValue self, JsValue value) => value.IsObject && value.AsObject.IsExtensible();

        private JsValue IsFrozen(JsValue self, JsValue value) =>
            !value.IsObject || IntegrityLevels.Test(value.AsObject, IntegrityLevel.Frozen);

        private JsValue IsSealed(JsValue self, JsValue value) =>
            !value.IsObject || IntegrityLevels.Test(value.AsObject, IntegrityLevel.Sealed);

        private JsValue Keys(JsValue self, JsValue value)
        {
            JsObject source = Conversions.ToObject(value);
            if (source.DenseCount == 0 && ShapeKeys.Describes(source))
            {
                JsName[] names = ShapeKeys.Of(source).Enumerable;
                var elements = new JsValue[names.Length];
                for (int i = 0; i < names.Length; i++)
                {
                    elements[i].Cell = names[i];
                }
                return new JsArray(Realm, elements);
            }
            var properties = new EnumerableProperties(source);
            JsArray keys = NewList(properties.Limit);
            while (properties.MoveNext())
            {
                keys.Add(properties.Key.ToName());
            }
            return keys;
        }

        private JsValue PreventExtensionsOf(JsValue self, JsValue value)
        {
            if (value.IsObject)
            {
                IntegrityLevels.PreventExtensionsOrThrow(value.AsObject);
            }
            return value;
        }

        private JsValue Seal(JsValue self, JsValue value) => Restrict(value, IntegrityLevel.Sealed);

        private JsValue WritePrototype(JsValue self, JsValue value, JsValue prototype)
        {
            if (value.IsNullish)
            {
                throw Errors.Type("Object.setPrototypeOf called on null or undefined");
            }
            JsObject parent = RequirePrototype(prototype);
            if (value.IsObject)
            {
                SetPrototypeOrThrow(value.AsObject, parent);
            }
            return value;
        }

        private JsValue Values(JsValue self, JsValue value)
        {
            var properties = new EnumerableProperties(Conversions.ToObject(value));
            JsArray values = NewList(properties.Limit);
            while (properties.MoveNext())
            {
                values.Add(properties.Value);
            }
            return values;
        }

        private static JsValue Restrict(JsValue value, IntegrityLevel level)
        {
            if (value.IsObject)
            {
                IntegrityLevels.Set(value.AsObject, level);
            }
            return value;
        }

        private JsArray OwnKeysOfKind(JsValue value, CellKind kind)
        {
            List<PropertyKey> keys = Conversions.ToObject(value).OwnKeys();
            JsArray names = NewList(kind == CellKind.String ? keys.Count : 0);
            foreach (PropertyKey key in keys)
            {
                if (key.IsSymbol == (kind == CellKind.Symbol))
                {
                    names.Add(key.ToName());
                }
            }
            return names;
        }

        private JsArray NewList(int capacity) => new JsArray(Realm, capacity == 0 ? null : new JsValue[capacity], 0);
    }
}
