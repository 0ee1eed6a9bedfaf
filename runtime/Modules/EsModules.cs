using System.ComponentModel;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>The intrinsics of ECMAScript modules. A module is given as its number, or as the name of one of Node's.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class EsModules
    {
        /// <summary>Gives the module's namespace object the function that reads an export by its position.</summary>
        public static void PublishExports(ModuleFrame frame, JsValue reader) => frame.ExportReader = reader.AsFunction;

        /// <summary>A namespace object.</summary>
        public static JsValue ModuleNamespace(ModuleFrame frame, JsValue module) =>
            module.IsNumber
                ? frame.Program.Modules.EsModuleAt((int)module.Number).Namespace
                : frame.Program.Modules.Foreign.OfBuiltin(module.AsString.Text);

        /// <summary>Evaluates a module that is not an ECMAScript one, and returns its exports.</summary>
        public static JsValue LoadForeign(ModuleFrame frame, JsValue module) =>
            module.IsNumber
                ? frame.Program.Modules.LoadCommonJs((int)module.Number, null)
                : frame.Program.Modules.LoadBuiltin(module.AsString.Text);

        /// <summary>The value that such a module exports under a name.</summary>
        public static JsValue ForeignExport(JsValue exports, JsValue name) => ForeignNamespaces.ExportOf(exports, name.AsString);

        /// <summary><c>import()</c>.</summary>
        public static JsValue DynamicImport(ModuleFrame frame, JsValue specifier, JsValue options) =>
            ImportCall.Start(frame.Program.Modules, frame.Index, specifier, options);

        /// <summary><c>import.meta</c>.</summary>
        public static JsValue ImportMeta(ModuleFrame frame) => frame.Program.Modules.EsModuleAt(frame.Index).Meta;
    }
}
