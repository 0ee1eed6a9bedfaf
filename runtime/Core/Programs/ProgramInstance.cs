using System;
using System.Runtime.CompilerServices;
using Jscil.Runtime.CompilerServices;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime
{
    /// <summary>A compiled assembly in one realm.</summary>
    internal sealed class ProgramInstance
    {
        internal readonly Realm Realm;
        internal readonly ProgramImage Image;

        private readonly ModuleFrame[] frames;
        private readonly Site[][] sites;
        private ClassConstructor[] latestClasses;
        private ModuleLoader modules;

        internal ProgramInstance(Realm realm, ProgramImage image)
        {
            Realm = realm;
            Image = image;
            frames = new ModuleFrame[image.ModuleCount];
            sites = new Site[image.Codes.Length][];
        }

        /// <summary>The absolute folder in which the first entry seems to be, as <c>__dirname</c> shows it.</summary>
        internal string SourceRoot { get; set; } = "/";

        /// <summary>
        /// What the last entry exports, once <see cref="Evaluate"/> has finished: <c>module.exports</c>, a namespace
        /// object, or the global object after a script.
        /// </summary>
        internal JsValue Exports { get; private set; } = JsValue.Undefined;

        internal ModuleLoader Modules => modules ?? (modules = new ModuleLoader(this));

        /// <summary>The latest evaluation of each class, by its constructor's callable, for the public CLR members.</summary>
        internal ClassConstructor[] LatestClasses => latestClasses ?? FirstClass();

        /// <summary>Runs the program's entries in order, in the entered realm, and throws what they throw.</summary>
        /// <returns>
        /// Null if they have finished. If top-level <c>await</c> has suspended one, a promise that settles when they
        /// have, for which the caller must run the job queue.
        /// </returns>
        internal JsObject Evaluate()
        {
            for (int i = 0; i < Image.EntryCount; i++)
            {
                int entry = Image.Entry(i);
                if (Image.KindOf(entry) == ModuleKind.CommonJs)
                {
                    Exports = Modules.LoadCommonJs(entry, null, isEntry: true);
                }
                else
                {
                    TopLevel(entry, Image.BodyOf(entry)).Call(Realm.Global);
                    Exports = Realm.Global;
                }
            }
            return null;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal ModuleFrame FrameOf(int module) => frames[module] ?? NewFrame(module);

        /// <summary>Makes a fresh instance of a module.</summary>
        internal ModuleFrame NewFrame(int module)
        {
            var frame = (ModuleFrame)Activator.CreateInstance(Image.FrameTypeOf(module));
            frame.Realm = Realm;
            frame.Program = this;
            frame.Index = module;
            frame.Codes = Image.Codes;
            frame.Sites = sites;
            return frames[module] = frame;
        }

        /// <summary>A function object for a module's body or link step.</summary>
        internal JsFunction TopLevel(int module, int callable) =>
            new JsClosure(FrameOf(module), callable, FrameOf(module).Chain);

        private ClassConstructor[] FirstClass()
        {
            Image.Register(this);
            return latestClasses = new ClassConstructor[sites.Length];
        }
    }

    /// <summary>Some of the programs in one realm.</summary>
    internal sealed class ProgramList
    {
        internal readonly ProgramInstance Program;
        internal readonly ProgramList Next;

        internal ProgramList(ProgramInstance program, ProgramList next)
        {
            Program = program;
            Next = next;
        }
    }
}
