using Jscil.Runtime.Node;

namespace Jscil.Runtime.Modules
{
    /// <summary><c>node:module</c>. Unlike Node's other modules it belongs to a program, whose modules it loads.</summary>
    internal sealed class ModuleModule : BuiltinObject
    {
        private readonly ModuleLoader loader;

        internal ModuleModule(ModuleLoader loader) : base(loader.Program.Realm)
        {
            this.loader = loader;
        }

        internal override void Populate()
        {
            var names = new JsArray(Realm);
            foreach (string name in NodeModules.All.Trim().Split(' '))
            {
                names.Add(name);
            }
            Store("builtinModules", names);
            this.Export("isBuiltin", 1, (JsValue self, JsValue name) => name.IsString && NodeModules.NameOf(name.AsString.Text) != null);
            this.Export("createRequire", 1, CreateRequire);
        }

        private JsValue CreateRequire(JsValue self, JsValue file) =>
            new RequireFunction(loader, loader.Resolver.Nearest(Arguments.PathOrUrl(file, "filename")), null);
    }
}
