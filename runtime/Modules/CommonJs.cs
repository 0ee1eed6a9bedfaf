using Jscil.Runtime.Modules;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>The intrinsics that give a CommonJS module its free variables.</summary>
    public static class CommonJs
    {
        /// <summary><c>module</c>.</summary>
        public static JsValue CommonJsModule(ModuleFrame frame) => frame.CommonJs.Object;

        /// <summary><c>require</c>.</summary>
        public static JsValue CommonJsRequire(ModuleFrame frame) =>
            new RequireFunction(frame.Program.Modules, frame.Index, frame.CommonJs);

        /// <summary><c>__filename</c>.</summary>
        public static JsValue ModuleFileName(ModuleFrame frame) => frame.Program.Modules.Resolver.FileNameOf(frame.Index);

        /// <summary><c>__dirname</c>.</summary>
        public static JsValue ModuleFolder(ModuleFrame frame) => frame.Program.Modules.Resolver.FolderOf(frame.Index);
    }
}
