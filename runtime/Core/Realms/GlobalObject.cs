using System.Collections.Generic;

namespace Jscil.Runtime
{
    /// <summary>A family of globals, each of which is made when it is first looked for.</summary>
    internal abstract class GlobalProvider
    {
        /// <summary>All the names, separated by spaces, with one at each end.</summary>
        internal abstract string Names { get; }

        /// <summary>Makes the value of one of the names.</summary>
        internal abstract JsValue Create(Realm realm, string name);
    }

    /// <summary>The global object, whose built-in properties cost nothing until they are used.</summary>
    internal sealed class GlobalObject : JsObject
    {
        private readonly List<GlobalProvider> providers = new List<GlobalProvider>();

        /// <summary>The names that have been made, so that a deleted one stays deleted.</summary>
        private readonly Dictionary<string, string> made = new Dictionary<string, string>();

        internal GlobalObject(Realm realm) : base(realm.Intrinsics.ObjectPrototype)
        {
            this.OwnShape();
            this.DefineConstant("undefined", JsValue.Undefined);
            this.DefineConstant("NaN", double.NaN);
            this.DefineConstant("Infinity", double.PositiveInfinity);
            this.DefineValue("globalThis", this);
            Defer();
            Builtins.StandardGlobals.AddTo(this);
        }

        /// <summary>Adds a family of globals, before any script runs.</summary>
        internal void Add(GlobalProvider provider) => providers.Add(provider);

        internal override void Materialize(JsName name)
        {
            if (name != null && (name.Kind != CellKind.String || Shape.Find(name) >= 0))
            {
                return;
            }
            for (int i = 0; i < providers.Count; i++)
            {
                GlobalProvider provider = providers[i];
                if (name == null)
                {
                    foreach (string each in provider.Names.Trim().Split(' '))
                    {
                        Make(provider, each);
                    }
                }
                else if (name.ToString().IndexOf(' ') < 0 && provider.Names.Contains(" " + name + " "))
                {
                    Make(provider, name.ToString());
                }
            }
        }

        private void Make(GlobalProvider provider, string name)
        {
            if (!made.ContainsKey(name))
            {
                made.Add(name, name);
                this.AddNamed(new JsString(name), provider.Create(Realm, name), PropertyFlags.Hidden, computed: false);
            }
        }
    }
}
