using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>What compiled code needs in order to reach its environment and its variables.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class Frames
    {
        private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

        /// <summary>The sites of a callable in a frame's realm.</summary>
        [MethodImpl(Inline)]
        public static Site[] SitesOf(ModuleFrame frame, int callable) =>
            Unchecked.As<Site[]>(Unchecked.EntryAt(frame.Sites, callable)) ?? Link(frame, callable);

        /// <summary>The frame of another module of the program.</summary>
        [MethodImpl(Inline)]
        public static ModuleFrame Peer(ModuleFrame frame, int module) => frame.Program.FrameOf(module);

        /// <summary>Slot 0 of a chain.</summary>
        public static ModuleFrame FrameOf(object[] scopes) => (ModuleFrame)scopes[0];

        /// <summary>The scope of a <see cref="LinkedClosure"/>.</summary>
        [MethodImpl(Inline)]
        public static object LinkOf(JsFunction closure) => Unchecked.As<LinkedClosure>(closure).Parent;

        /// <summary>Assigns a variable.</summary>
        [MethodImpl(Inline)]
        public static void Store(ref JsValue variable, JsValue value) => JsValue.Store(ref variable, value.Cell, value.Number);

        /// <summary>Makes the variables of a scope that has too many for fields.</summary>
        public static JsValue[] Fill(int count, JsCell initial)
        {
            var variables = new JsValue[count];
            for (int i = 0; i < variables.Length; i++)
            {
                variables[i].Cell = initial;
            }
            return variables;
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static Site[] Link(ModuleFrame frame, int callable) =>
            frame.Sites[callable] = frame.Program.Image.NewSites(callable);
    }
}
