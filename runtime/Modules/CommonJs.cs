using System;
using System.ComponentModel;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>The intrinsics of CommonJS modules, which include JSON files and the modules that cannot be loaded.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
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

        /// <summary>Makes the value of a JSON text the module's exports.</summary>
        public static void ExportJson(ModuleFrame frame, JsValue text) =>
            frame.CommonJs.Object.Store("exports", frame.Realm.Intrinsics.Json.Parse(text.AsString.Text));

        /// <summary>Throws the error of a module that cannot be loaded. An empty code is left out.</summary>
        public static void ThrowLoadError(JsValue name, JsValue code, JsValue message)
        {
            var kind = (ErrorKind)Enum.Parse(typeof(ErrorKind), name.AsString.Text);
            string text = message.AsString.Text;
            throw code.IsTruthy ? NodeErrors.Of(kind, code.AsString.Text, text) : Errors.Of(kind, text);
        }
    }
}
