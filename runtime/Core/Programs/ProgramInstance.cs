using System;
using System.IO;
using System.Runtime.CompilerServices;
using Jscil.Runtime.Builtins;
using Jscil.Runtime.CompilerServices;
using Jscil.Runtime.Hosting;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime
{
    /// <summary>A compiled assembly in one realm.</summary>
    internal sealed class ProgramInstance
    {
        /// <summary>Tells a command where its sources are. <c>jscil run</c> sets it.</summary>
        internal const string SourceRootVariable = "JSCIL_SOURCE_ROOT";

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

        /// <summary>
        /// The folder in which the first entry seems to be, as <c>__dirname</c> shows it: the assembly stands where that
        /// file stood. A realm that may not see files learns nothing about them.
        /// </summary>
        internal string SourceRoot
        {
            get
            {
                if ((Realm.Host.Grants & Grants.Files) == 0)
                {
                    return "/";
                }
                string named = Realm.Host is CommandHost ? Environment.GetEnvironmentVariable(SourceRootVariable) : null;
                string assembly = Image.Module.Assembly.Location;
                return Path.GetFullPath(!string.IsNullOrEmpty(named) ? named : assembly != "" ? Path.GetDirectoryName(assembly) : ".");
            }
        }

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
        internal JsPromise Evaluate() => EvaluateFrom(0);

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

        private JsPromise EvaluateFrom(int first)
        {
            JsPromise pending = null;
            for (int i = first; i < Image.EntryCount && pending == null; i++)
            {
                int entry = Image.Entry(i);
                switch (Image.KindOf(entry))
                {
                    case ModuleKind.CommonJs:
                        Exports = Modules.LoadCommonJs(entry, null, isEntry: true);
                        break;
                    case ModuleKind.EsModule:
                        pending = EvaluateEsModule(entry, i + 1);
                        break;
                    default:
                        TopLevel(entry, Image.BodyOf(entry)).Call(Realm.Global);
                        Exports = Realm.Global;
                        break;
                }
            }
            return pending;
        }

        /// <summary>If the module has to wait, so do the entries from <paramref name="next"/> on.</summary>
        private JsPromise EvaluateEsModule(int module, int next)
        {
            EsModule record = Modules.EsModuleAt(module);
            JsPromise pending = record.Evaluate();
            Exports = record.Namespace;
            return pending?.Then(new NativeFunction(Realm, "", 0, self => JsValue.OrUndefined(EvaluateFrom(next))), null);
        }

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
