using Jscil.Runtime.Node;

namespace Jscil.Runtime.Modules
{
    /// <summary>The modules of one program in one realm: which have been loaded, and how each kind loads the others.</summary>
    internal sealed class ModuleLoader
    {
        internal readonly ProgramInstance Program;

        private readonly CommonJsModule[] commonJs;
        private EsModule[] esModules;
        private ModuleResolver resolver;
        private ForeignNamespaces foreign;
        private JsObject modulePrototype;
        private JsObject moduleBuiltin;

        /// <summary><c>require.cache</c>. Once a script has asked for it, it alone says what is loaded.</summary>
        private JsObject cache;

        internal ModuleLoader(ProgramInstance program)
        {
            Program = program;
            commonJs = new CommonJsModule[program.Image.ModuleCount];
        }

        /// <summary>What <c>require.main</c> is, or null.</summary>
        internal CommonJsModule Main { get; private set; }

        /// <summary>How many ECMAScript modules have begun to wait, which is the order in which they go on.</summary>
        internal int AsyncEvaluationCount { get; set; }

        internal ModuleResolver Resolver => resolver ?? (resolver = new ModuleResolver(Program));

        internal ForeignNamespaces Foreign => foreign ?? (foreign = new ForeignNamespaces(this));

        internal JsObject ModulePrototype => modulePrototype ?? (modulePrototype = new CommonJsPrototype(this));

        internal JsObject Cache
        {
            get
            {
                if (cache == null)
                {
                    cache = JsObject.Create(null);
                    foreach (CommonJsModule module in commonJs)
                    {
                        if (module != null)
                        {
                            cache.Store(module.FileName, module.Object);
                        }
                    }
                }
                return cache;
            }
        }

        internal EsModule EsModuleAt(int index)
        {
            esModules = esModules ?? new EsModule[commonJs.Length];
            return esModules[index] ?? (esModules[index] = new EsModule(this, index));
        }

        /// <summary>Evaluates a CommonJS module unless it is in the cache, and returns its exports.</summary>
        /// <param name="parent">The module that requires it, or null.</param>
        internal JsValue LoadCommonJs(int index, CommonJsModule parent, bool isEntry = false)
        {
            if (cache != null)
            {
                JsValue cached = cache.Get(Resolver.FileNameOf(index));
                if (!cached.IsUndefined)
                {
                    return Operations.GetV(cached, "exports");
                }
            }
            else if (commonJs[index] != null)
            {
                return commonJs[index].Exports;
            }

            var module = commonJs[index] = new CommonJsModule(this, index, parent);
            Main = Main ?? (isEntry ? module : null);
            cache?.CreateDataProperty(module.FileName, module.Object);
            bool loaded = false;
            try
            {
                module.Evaluate();
                loaded = true;
            }
            finally
            {
                if (!loaded)
                {
                    commonJs[index] = null;
                    cache?.Delete(module.FileName);
                }
            }
            return module.Exports;
        }

        /// <summary>The exports of one of Node's modules, by a name that <see cref="NodeModules.NameOf"/> gave.</summary>
        internal JsValue LoadBuiltin(string name) =>
            name == "module"
                ? moduleBuiltin ?? (moduleBuiltin = new ModuleModule(this))
                : NodeModules.Of(Program.Realm).Load(name);

        /// <summary>What <c>require(specifier)</c> gives in a module.</summary>
        internal JsValue Require(int referrer, CommonJsModule parent, string specifier)
        {
            string builtin = NodeModules.NameOf(specifier);
            if (builtin != null)
            {
                return LoadBuiltin(builtin);
            }
            int index = Resolver.Resolve(referrer, specifier, RequestKind.Require);
            return Program.Image.KindOf(index) == ModuleKind.EsModule
                ? Foreign.Require(EsModuleAt(index))
                : LoadCommonJs(index, parent);
        }
    }
}
