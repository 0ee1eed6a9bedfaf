namespace Jscil.Runtime.Builtins
{
    /// <summary><c>Object.prototype</c> (ECMA-262 §20.1.3), whose own prototype cannot change.</summary>
    internal sealed class ObjectPrototype : BuiltinObject
    {
        private NameCache tags;

        internal ObjectPrototype() : base((JsObject)null)
        {
        }

        internal override bool SetPrototypeOf(JsObject prototype) => prototype == null;

        internal override void Populate()
        {
            this.DefineValue(Names.Constructor, Realm.Intrinsics.Object);
            this.DefineMethod("__defineGetter__", 2, DefineGetter);
            this.DefineMethod("__defineSetter__", 2, DefineSetter);
            this.DefineMethod("hasOwnProperty", 1, HasOwn);
            this.DefineMethod("__lookupGetter__", 1, LookupGetter);
            this.DefineMethod("__lookupSetter__", 1, LookupSetter);
            this.DefineMethod("isPrototypeOf", 1, IsPrototypeOf);
            this.DefineMethod("propertyIsEnumerable", 1, PropertyIsEnumerable);
            this.DefineMethod(Names.ToString, 0, Describe);
            this.DefineMethod(Names.ValueOf, 0, ValueOf);
            this.DefineAccessor("__proto__", ReadPrototype, WritePrototype);
            this.DefineMethod("toLocaleString", 0, ToLocaleString);
        }

        /// <summary><c>Object.prototype.toString</c>.</summary>
        internal JsValue Describe(JsValue self)
        {
            if (self.IsNullish)
            {
                return self.IsNull ? "[object Null]" : "[object Undefined]";
            }
            JsObject target = Conversions.ToObject(self);
            string builtin = Operations.IsArray(target) ? "[object Array]"
                : self.IsCallable ? "[object Function]"
                : target.BuiltinTag;
            JsString tag = (tags ?? (tags = Realm.CacheOf(Symbols.ToStringTag))).Get(target).AsString;
            return tag == null ? builtin : "[object " + tag.Text + "]";
        }

        private JsValue HasOwn(JsValue self, JsValue name)
        {
            PropertyKey key = Conversions.ToPropertyKey(name);
            return Conversions.ToObject(self).HasOwnProperty(key);
        }

        private JsValue IsPrototypeOf(JsValue self, JsValue value) =>
            value.IsObject && value.AsObject.InheritsFrom(Conversions.ToObject(self));

        private JsValue PropertyIsEnumerable(JsValue self, JsValue name)
        {
            PropertyKey key = Conversions.ToPropertyKey(name);
            return Conversions.ToObject(self).GetOwnProperty(key, out PropertyDescriptor own) && own.Enumerable;
        }

        private JsValue ToLocaleString(JsValue self) => Operations.Invoke(self, Names.ToString, JsValue.None);

        private JsValue ValueOf(JsValue self) => Conversions.ToObject(self);

        private JsValue ReadPrototype(JsValue self) => JsValue.OrNull(Conversions.ToObject(self).GetPrototypeOf());

        private JsValue WritePrototype(JsValue self, JsValue prototype)
        {
            if (self.IsNullish)
            {
                throw Errors.Type("set Object.prototype.__proto__ called on null or undefined");
            }
            if (self.IsObject && (prototype.IsObject || prototype.IsNull))
            {
                ObjectConstructor.SetPrototypeOrThrow(self.AsObject, prototype.AsObject);
            }
            return JsValue.Undefined;
        }

        private JsValue DefineGetter(JsValue self, JsValue name, JsValue getter) =>
            DefineHalf(self, name, getter, DescriptorFields.Get);

        private JsValue DefineSetter(JsValue self, JsValue name, JsValue setter) =>
            DefineHalf(self, name, setter, DescriptorFields.Set);

        private JsValue LookupGetter(JsValue self, JsValue name) => JsValue.OrUndefined(Lookup(self, name).Getter);

        private JsValue LookupSetter(JsValue self, JsValue name) => JsValue.OrUndefined(Lookup(self, name).Setter);

        private static JsValue DefineHalf(JsValue self, JsValue name, JsValue value, DescriptorFields half)
        {
            JsObject target = Conversions.ToObject(self);
            bool isGetter = half == DescriptorFields.Get;
            JsFunction function = value.AsFunction
                ?? throw Errors.Type("Object.prototype.__define" + (isGetter ? "G" : "S") + "etter__: Expecting function");
            PropertyDescriptor descriptor = PropertyDescriptor.Accessors(
                isGetter ? function : null, isGetter ? null : function, PropertyFlags.Default);
            descriptor.Fields = DescriptorFields.Enumerable | DescriptorFields.Configurable | half;
            target.DefinePropertyOrThrow(Conversions.ToPropertyKey(name), descriptor);
            return JsValue.Undefined;
        }

        private static PropertyDescriptor Lookup(JsValue self, JsValue name)
        {
            JsObject holder = Conversions.ToObject(self);
            PropertyKey key = Conversions.ToPropertyKey(name);
            for (; holder != null; holder = holder.GetPrototypeOf())
            {
                if (holder.GetOwnProperty(key, out PropertyDescriptor own))
                {
                    return own;
                }
            }
            return default(PropertyDescriptor);
        }
    }
}
