using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime.Modules
{
    /// <summary>One evaluation of a CommonJS module. Its <c>module</c> object is made only if it is asked for.</summary>
    internal sealed class CommonJsModule
    {
        internal readonly ModuleLoader Loader;
        internal readonly int Index;

        /// <summary>The module that first required it, or null.</summary>
        internal readonly CommonJsModule Parent;

        private readonly JsObject firstExports;
        private ModuleObject moduleObject;
        private bool loaded;

        internal CommonJsModule(ModuleLoader loader, int index, CommonJsModule parent)
        {
            Loader = loader;
            Index = index;
            Parent = parent;
            firstExports = loader.Program.Realm.NewObject();
        }

        internal string FileName => Loader.Resolver.FileNameOf(Index);

        /// <summary><c>module</c>.</summary>
        internal JsObject Object => moduleObject ?? (moduleObject = Describe());

        /// <summary><c>module.exports</c>.</summary>
        internal JsValue Exports => moduleObject == null ? firstExports : moduleObject.Get("exports");

        /// <summary>Runs the top level in a fresh frame.</summary>
        internal void Evaluate()
        {
            if (Parent != null)
            {
                JsArray siblings = Parent.Object.Get("children").AsArray;
                siblings?.CreateDataProperty(siblings.Length, Object);
            }
            ProgramInstance program = Loader.Program;
            ModuleFrame frame = program.NewFrame(Index);
            frame.CommonJs = this;
            program.TopLevel(Index, program.Image.BodyOf(Index)).Call(firstExports);
            loaded = true;
            moduleObject?.Set("loaded", true, moduleObject);
        }

        private ModuleObject Describe()
        {
            Realm realm = Loader.Program.Realm;
            var made = new ModuleObject(this);
            made.Store("id", Loader.Main == this ? "." : FileName);
            made.Store("path", Loader.Resolver.FolderOf(Index));
            made.Store("exports", firstExports);
            made.Store("filename", FileName);
            made.Store("loaded", loaded);
            made.Store("children", new JsArray(realm));
            made.Store("paths", new JsArray(realm));
            return made;
        }
    }

    /// <summary>The value of <c>module</c>.</summary>
    internal sealed class ModuleObject : JsObject
    {
        internal readonly CommonJsModule Module;

        internal ModuleObject(CommonJsModule module) : base(module.Loader.ModulePrototype)
        {
            Module = module;
        }
    }

    /// <summary>What every <c>module</c> inherits.</summary>
    internal sealed class CommonJsPrototype : BuiltinObject
    {
        internal CommonJsPrototype(ModuleLoader loader) : base(loader.Program.Realm)
        {
        }

        internal override void Populate()
        {
            this.DefineMethod("require", 1, Require);
            this.DefineAccessor("parent", GetParent, SetParent);
        }

        private static JsValue Require(JsValue self, JsValue specifier)
        {
            CommonJsModule module = (self.Cell as ModuleObject)?.Module
                ?? throw Errors.IncompatibleReceiver("Module.prototype.require", self);
            return module.Loader.Require(module.Index, module, RequireFunction.CheckSpecifier(specifier, "id"));
        }

        private static JsValue GetParent(JsValue self)
        {
            CommonJsModule module = (self.Cell as ModuleObject)?.Module;
            return module != null && module == module.Loader.Main
                ? JsValue.Null
                : JsValue.OrUndefined(module?.Parent?.Object);
        }

        private static JsValue SetParent(JsValue self, JsValue parent) =>
            self.IsObject && self.AsObject.DefineOwnProperty("parent", PropertyDescriptor.Data(parent, PropertyFlags.Hidden));
    }
}
