using System.ComponentModel;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>One instance of a module. A subclass has a field for each captured or exported variable.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public abstract class ModuleFrame
    {
        /// <summary>The chain that holds only this frame.</summary>
        public readonly object[] Chain;

        internal Realm Realm;
        internal ProgramInstance Program;

        /// <summary>The module's number in its program.</summary>
        internal int Index;

        /// <summary>The evaluation that the frame belongs to, if the module is a CommonJS one.</summary>
        internal Modules.CommonJsModule CommonJs;

        /// <summary>What reads an export by its position, if the module has a namespace object.</summary>
        internal JsFunction ExportReader;

        // The program's own tables, copied here to save a load on each call.
        internal Code[] Codes;
        internal Site[][] Sites;

        /// <summary>Makes a frame that belongs to no realm yet.</summary>
        protected ModuleFrame()
        {
            Chain = new object[] { this };
        }
    }
}
