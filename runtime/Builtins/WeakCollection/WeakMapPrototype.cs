namespace Jscil.Runtime.Builtins
{
    /// <summary><c>WeakMap.prototype</c> (ECMA-262 §24.3.3).</summary>
    internal sealed class WeakMapPrototype : BuiltinObject
    {
        private readonly JsFunction constructor;

        internal WeakMapPrototype(JsFunction constructor) : base(constructor.Realm)
        {
            this.constructor = constructor;
        }

        internal override void Populate()
        {
            this.DefineValue(Names.Constructor, constructor);
            this.DefineMethod("delete", 1, Remove);
            this.DefineMethod("get", 1, Read);
            this.DefineMethod("set", 2, Write);
            this.DefineMethod("has", 1, Has);
            this.DefineMethod("getOrInsert", 2, GetOrInsert);
            this.DefineMethod("getOrInsertComputed", 2, GetOrInsertComputed);
            this.DefineToStringTag("WeakMap");
        }

        private static JsWeakCollection Require(JsValue self, string method) => JsWeakCollection.Require(self, true, method);

        private JsValue Remove(JsValue self, JsValue key) => Require(self, "WeakMap.prototype.delete").Remove(key);

        private JsValue Read(JsValue self, JsValue key)
        {
            JsValue value = Require(self, "WeakMap.prototype.get").Find(key);
            return value.IsHole ? JsValue.Undefined : value;
        }

        private JsValue Write(JsValue self, JsValue key, JsValue value)
        {
            Require(self, "WeakMap.prototype.set").Put(key, value);
            return self;
        }

        private JsValue Has(JsValue self, JsValue key) => !Require(self, "WeakMap.prototype.has").Find(key).IsHole;

        private JsValue GetOrInsert(JsValue self, JsValue key, JsValue fallback)
        {
            JsWeakCollection map = Require(self, "WeakMap.prototype.getOrInsert");
            JsValue value = map.Find(key);
            if (value.IsHole)
            {
                map.Put(key, value = fallback);
            }
            return value;
        }

        private JsValue GetOrInsertComputed(JsValue self, JsValue key, JsValue callback)
        {
            JsWeakCollection map = Require(self, "WeakMap.prototype.getOrInsertComputed");
            map.CheckKey(key);
            JsFunction compute = Operations.RequireCallable(callback);
            JsValue value = map.Find(key);
            if (value.IsHole)
            {
                map.Put(key, value = compute.Call(JsValue.Undefined, key));
            }
            return value;
        }
    }
}
