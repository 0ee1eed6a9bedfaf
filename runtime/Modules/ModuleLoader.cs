namespace Jscil.Runtime.Modules
{
    /// <summary>The modules of one program in one realm: which have been loaded, and under what names.</summary>
    internal sealed class ModuleLoader
    {
        internal readonly ProgramInstance Program;

        private readonly CommonJsModule[] commonJs;
        private ModuleResolver resolver;
        private JsObject modulePrototype;

        /// <summary><c>require.cache</c>. Once a script has asked for it, it alone says what is loaded.</summary>
        private JsObject cache;

        internal ModuleLoader(ProgramInstance program)
        {
            Program = program;
            commonJs = new CommonJsModule[program.Image.ModuleCount];
        }

        /// <summary>What <c>require.main</c> is, or null.</summary>
        internal CommonJsModule Main { get; private set; }

        internal ModuleResolver Resolver => resolver ?? (resolver = new ModuleResolver(Program));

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

        /// <summary>What <c>require(specifier)</c> gives in a module.</summary>
        internal JsValue Require(int referrer, CommonJsModule parent, string specifier) =>
            LoadCommonJs(Resolver.Resolve(referrer, specifier), parent);
    }
}
