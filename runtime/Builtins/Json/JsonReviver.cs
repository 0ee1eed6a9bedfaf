using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary>A JSON Parse Record: a parsed value, and either its text or the records of its members.</summary>
    internal sealed class JsonSource : JsRecord
    {
        internal readonly JsValue Value;

        /// <summary>Null for an array or an object.</summary>
        internal readonly string Text;

        private JsObject members;

        internal JsonSource(JsValue value, string text)
        {
            Value = value;
            Text = text;
        }

        internal void Add(PropertyKey key, JsonSource member) =>
            (members ?? (members = JsObject.Create(null))).Store(key, member);

        internal JsonSource Member(PropertyKey key) => members?.Get(key).Cell as JsonSource;
    }

    /// <summary>Passes a parsed value through a reviver, from its leaves up.</summary>
    internal sealed class JsonReviver
    {
        private static readonly JsString SourceName = new JsString("source");

        private readonly Realm realm;
        private readonly JsFunction reviver;

        /// <summary>Whether the reviver can see its third argument. If not, no sources need be kept.</summary>
        private readonly bool wantsContext;

        private JsonReviver(JsFunction reviver)
        {
            realm = reviver.Realm;
            this.reviver = reviver;
            wantsContext = !((reviver as JsClosure)?.ResolveCode() is Code2);
        }

        internal static JsValue Parse(JsonLayouts layouts, string text, JsFunction function)
        {
            var reviver = new JsonReviver(function);
            var parser = new JsonParser(layouts, text, reviver.wantsContext);
            JsObject root = layouts.Realm.NewObject();
            root.Store(JsString.Empty, parser.Parse());
            return reviver.Internalize(root, JsString.Empty, parser.Source);
        }

        /// <summary>InternalizeJSONProperty.</summary>
        private JsValue Internalize(JsObject holder, PropertyKey key, JsonSource source)
        {
            realm.CheckStack();
            JsValue value = holder.Get(key);
            source = source != null && Equality.SameValue(source.Value, value) ? source : null;
            if (Operations.IsArray(value))
            {
                for (long i = 0, length = value.AsObject.LengthOfArrayLike(); i < length; i++)
                {
                    Replace(value.AsObject, i, source);
                }
            }
            else if (value.IsObject)
            {
                foreach (PropertyKey name in EnumerableProperties.KeysOf(value.AsObject))
                {
                    Replace(value.AsObject, name, source);
                }
            }
            JsObject context = wantsContext ? realm.NewObject() : null;
            if (source?.Text != null)
            {
                context.Store(SourceName, source.Text);
            }
            return reviver.Call(holder, key.ToName(), value, JsValue.OrUndefined(context));
        }

        private void Replace(JsObject container, PropertyKey key, JsonSource source)
        {
            JsValue revived = Internalize(container, key, source?.Member(key));
            if (revived.IsUndefined)
            {
                container.Delete(key);
            }
            else
            {
                container.CreateDataProperty(key, revived);
            }
        }
    }
}
