using System;
using System.Collections;
using Jscil.Runtime.Hosting;

namespace Jscil.Runtime.Node
{
    /// <summary><c>process.env</c>: a realm's own copy of the environment, whose values are always strings.</summary>
    internal sealed class EnvironmentObject : JsObject
    {
        internal EnvironmentObject(Realm realm) : base(realm.NewObject(), exotic: true)
        {
            if (realm.Allows(Grants.Environment))
            {
                foreach (DictionaryEntry variable in Environment.GetEnvironmentVariables())
                {
                    this.CreateDataProperty((string)variable.Key, (string)variable.Value ?? "");
                }
            }
        }

        internal override bool Intercepts(PropertyKey key) => !key.IsSymbol;

        internal override bool DefineOwnProperty(PropertyKey key, PropertyDescriptor descriptor)
        {
            if (descriptor.Has(DescriptorFields.Value))
            {
                descriptor.Value = Conversions.ToJsString(descriptor.Value);
            }
            return base.DefineOwnProperty(key, descriptor);
        }
    }
}
