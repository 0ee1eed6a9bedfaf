using System;
using System.Collections.Generic;
using System.Threading.Tasks;
using Jscil.Runtime.Builtins;

namespace Jscil.Runtime.Hosting
{
    /// <summary>A JavaScript value, which keeps its realm alive. The default one is <c>undefined</c>.</summary>
    /// <remarks>
    /// Arguments and assigned values are converted as <see cref="ScriptRealm.Convert"/> does it. Whatever runs a script
    /// may throw <see cref="ScriptException"/>.
    /// </remarks>
    public struct ScriptValue : IEquatable<ScriptValue>
    {
        private readonly EmbeddedHost host;
        private readonly JsValue value;

        internal ScriptValue(EmbeddedHost host, JsValue value)
        {
            this.host = host;
            // A flat string never changes, so it can be read outside the realm.
            this.value = value.IsString && value.AsString.Flat == null ? (JsValue)value.AsString.Text : value;
        }

        /// <summary><c>undefined</c>.</summary>
        public static ScriptValue Undefined => default(ScriptValue);

        /// <summary>Whether it is <c>undefined</c>.</summary>
        public bool IsUndefined => Raw.IsUndefined;

        /// <summary>Whether it is <c>null</c>.</summary>
        public bool IsNull => Raw.IsNull;

        /// <summary>What <c>typeof</c> gives.</summary>
        public string TypeOf => CompilerServices.Operators.TypeOf(Raw).ToString();

        /// <summary>What <c>Object.keys</c> gives.</summary>
        public IReadOnlyList<string> Keys
        {
            get
            {
                JsValue self = value;
                return Host.Run(() => ToClr.KeysOf(Conversions.ToObject(self)));
            }
        }

        internal EmbeddedHost Owner => host;

        internal JsValue Raw => host == null ? JsValue.Undefined : value;

        private EmbeddedHost Host => host ?? throw new InvalidOperationException("The value is undefined.");

        /// <summary>Reads a property.</summary>
        public ScriptValue this[string name] => Get(KeyOf(name));

        /// <summary>Reads an element.</summary>
        public ScriptValue this[int index] => Get(index);

        /// <summary>Assigns a property, as strict code does.</summary>
        public void Set(string name, object content) => Put(KeyOf(name), content);

        /// <summary>Assigns an element, as strict code does.</summary>
        public void Set(int index, object content) => Put(index, content);

        /// <summary>Calls a method: <c>value.name(...arguments)</c>.</summary>
        public ScriptValue Call(string name, params object[] arguments)
        {
            EmbeddedHost owner = Host;
            JsValue self = value;
            PropertyKey key = KeyOf(name);
            return owner.Evaluate(() =>
                (Operations.GetV(self, key).AsFunction ?? throw Errors.Type(name + " is not a function"))
                    .Apply(self, owner.ToScript.Arguments(arguments)));
        }

        /// <summary>Calls a method and awaits its result: <c>await value.name(...arguments)</c>.</summary>
        public Task<ScriptValue> CallAsync(string name, params object[] arguments)
        {
            ScriptValue self = this;
            return Host.RunAsync(() => self.Call(name, arguments).AsTask());
        }

        /// <summary>Calls a function: <c>value(...arguments)</c>.</summary>
        public ScriptValue Invoke(params object[] arguments)
        {
            EmbeddedHost owner = Host;
            JsValue self = value;
            return owner.Evaluate(() =>
                Operations.RequireCallable(self).Apply(JsValue.Undefined, owner.ToScript.Arguments(arguments)));
        }

        /// <summary>Constructs an object: <c>new value(...arguments)</c>.</summary>
        public ScriptValue New(params object[] arguments)
        {
            EmbeddedHost owner = Host;
            JsValue self = value;
            return owner.Evaluate(() =>
                Operations.RequireConstructor(self).Construct(owner.ToScript.Arguments(arguments)));
        }

        /// <summary>Converts to a primitive, an array, a list, a dictionary, a delegate or a task.</summary>
        /// <exception cref="InvalidCastException">The value is of another type, or does not fit.</exception>
        public T As<T>()
        {
            EmbeddedHost owner = host;
            JsValue self = Raw;
            return owner != null && (self.IsObject || typeof(Task).IsAssignableFrom(typeof(T)))
                ? owner.Run(() => (T)ToClr.Convert(owner, self, typeof(T)))
                : (T)ToClr.Convert(owner, self, typeof(T));
        }

        /// <summary>Awaits the value as JavaScript would, with no thread blocked.</summary>
        public Task<ScriptValue> AsTask() => host == null ? Task.FromResult(this) : As<Task<ScriptValue>>();

        /// <summary>Whether two values are the same, as <c>Object.is</c> has it.</summary>
        public bool Equals(ScriptValue other) => Equality.SameValue(Raw, other.Raw);

        /// <summary>Whether the other is a <see cref="ScriptValue"/> and the same.</summary>
        public override bool Equals(object other) => other is ScriptValue && Equals((ScriptValue)other);

        /// <summary>A hash code that agrees with <see cref="Equals(ScriptValue)"/>.</summary>
        public override int GetHashCode() =>
            Raw.Cell?.GetHashCode() ?? (double.IsNaN(value.Number) ? 0 : value.Number.GetHashCode());

        /// <summary>The value as <c>console.log</c> prints it.</summary>
        public override string ToString()
        {
            JsValue self = Raw;
            return self.IsObject ? host.Run(() => Formatter.Format(new[] { self })) : PrimitiveText.Plain(self);
        }

        private static PropertyKey KeyOf(string name) => name ?? throw new ArgumentNullException(nameof(name));

        private ScriptValue Get(PropertyKey key)
        {
            JsValue self = value;
            return Host.Evaluate(() => Operations.GetV(self, key));
        }

        private void Put(PropertyKey key, object content)
        {
            EmbeddedHost owner = Host;
            JsValue self = value;
            owner.Evaluate(() =>
            {
                Operations.PutValue(self, key, owner.ToScript.Convert(content), strict: true);
                return JsValue.Undefined;
            });
        }
    }
}
