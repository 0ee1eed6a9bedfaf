using Jscil.Runtime.Node;

namespace Jscil.Runtime.Modules
{
    /// <summary><c>import.meta</c>, with the properties that Node gives it.</summary>
    internal sealed class ImportMetaObject : BuiltinObject
    {
        private readonly ModuleLoader loader;
        private readonly int module;

        internal ImportMetaObject(ModuleLoader loader, int module) : base((JsObject)null)
        {
            this.loader = loader;
            this.module = module;
        }

        internal override void Populate()
        {
            Store("dirname", loader.Resolver.FolderOf(module));
            Store("filename", loader.Resolver.FileNameOf(module));
            Store("resolve", new NativeFunction(Realm, "resolve", 1, Resolve));
            Store("url", loader.Resolver.UrlOf(module));
        }

        private JsValue Resolve(JsValue self, JsValue argument)
        {
            string specifier = Conversions.ToText(argument), builtin = NodeModules.NameOf(specifier);
            ModuleResolver resolver = loader.Resolver;
            return builtin != null
                ? "node:" + builtin
                : resolver.UrlFor(module, specifier) ?? resolver.UrlOf(resolver.Resolve(module, specifier, RequestKind.Import));
        }
    }
}
