using System;
using System.IO;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Serialization;
using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    internal enum ModuleKind
    {
        Script,
        CommonJs,
        EsModule,
    }

    /// <summary>What asks for a module.</summary>
    internal enum RequestKind
    {
        Import,
        DynamicImport,
        Require,
    }

    /// <summary>
    /// The tables that the compiler embeds in an assembly, read in place. <c>crates/clr/src/image.rs</c> documents the
    /// format. All realms share an image; what it caches is immutable, so threads may race to fill it.
    /// </summary>
    internal sealed unsafe class ProgramImage
    {
        /// <summary>The version of everything that compiled code relies on. The image starts with the compiler's.</summary>
        internal const int AbiVersion = 1;

        private const int ModuleWords = 14;
        private const int CallableWords = 10;

        private static readonly ConditionalWeakTable<Assembly, ProgramImage> Loaded =
            new ConditionalWeakTable<Assembly, ProgramImage>();

        /// <summary>The code of each callable for which a closure has been made.</summary>
        internal readonly Code[] Codes;

        /// <summary>It also keeps the image in memory.</summary>
        internal readonly Module Module;

        private readonly byte* start;
        private readonly JsString[] strings;

        /// <summary>The instance that most recently evaluated its first class. It does not keep a realm alive.</summary>
        private WeakReference latest;

        private ProgramImage(Assembly assembly)
        {
            var stream = assembly.GetManifestResourceStream("jscil.program") as UnmanagedMemoryStream
                ?? throw new ArgumentException(assembly.GetName().Name + " was not compiled by jscil.");
            start = stream.PositionPointer;
            if (Header[0] != AbiVersion)
            {
                throw new NotSupportedException(
                    assembly.GetName().Name + " was compiled for version " + Header[0] + " of the jscil runtime ABI, "
                    + "but this runtime has version " + AbiVersion + ". Recompile it, or use the Jscil.Runtime.dll "
                    + "that was built with it.");
            }
            Module = assembly.ManifestModule;
            Codes = new Code[Header[5]];
            strings = new JsString[Header[7]];
        }

        internal int EntryCount => Header[1];

        internal int ModuleCount => Header[3];

        private int* Header => (int*)start;

        internal static ProgramImage Of(Assembly assembly) => Loaded.GetValue(assembly, key => new ProgramImage(key));

        /// <summary>One of the modules that running the program evaluates.</summary>
        internal int Entry(int index) => Table(2)[index];

        internal ModuleKind KindOf(int module) => (ModuleKind)ModuleRow(module)[0];

        internal JsString PathOf(int module) => String(ModuleRow(module)[1]);

        internal Type FrameTypeOf(int module) => Module.ResolveType(ModuleRow(module)[2]);

        internal int BodyOf(int module) => ModuleRow(module)[3];

        /// <summary>The module's link callable, or -1.</summary>
        internal int LinkOf(int module) => ModuleRow(module)[4];

        /// <summary>The query and fragment of the module's URL.</summary>
        internal JsString SuffixOf(int module) => String(ModuleRow(module)[7]);

        internal int RequestCountOf(int module) => ModuleRow(module)[8];

        /// <summary>The module that one of another's constant specifiers leads to.</summary>
        internal int Request(int module, int index, out JsString specifier, out RequestKind kind)
        {
            int* row = (int*)(start + ModuleRow(module)[9]) + 3 * index;
            specifier = String(row[0]);
            kind = (RequestKind)row[1];
            return row[2];
        }

        /// <summary>The keys of the module's namespace object, as a new array.</summary>
        internal JsString[] ExportsOf(int module)
        {
            var names = new JsString[ModuleRow(module)[10]];
            for (int i = 0; i < names.Length; i++)
            {
                names[i] = String(((int*)(start + ModuleRow(module)[11]))[i]);
            }
            return names;
        }

        internal int SlotCountOf(int module) => ModuleRow(module)[12];

        /// <summary>The name of a variable in the module's frame.</summary>
        internal JsString Slot(int module, int index, out int kind, out bool isExported)
        {
            int* row = (int*)(start + ModuleRow(module)[13]) + 3 * index;
            kind = row[1];
            isExported = row[2] != 0;
            return String(row[0]);
        }

        internal string SourceOf(int module, int from, int to) =>
            System.Text.Encoding.UTF8.GetString(start + ModuleRow(module)[5] + from, to - from);

        internal JsString String(int index)
        {
            int* row = Table(8) + 2 * index;
            return strings[index] ?? (strings[index] = JsString.Of(new string((char*)(start + row[0]), 0, row[1])));
        }

        /// <summary>Makes a program's classes reachable from their CLR types, through <see cref="InstanceIn"/>.</summary>
        internal void Register(ProgramInstance program)
        {
            program.Realm.ProgramsWithClasses = new ProgramList(program, program.Realm.ProgramsWithClasses);
            latest = new WeakReference(program);
        }

        /// <summary>The registered instance in a realm, or the latest in any realm if that is null.</summary>
        internal ProgramInstance InstanceIn(Realm realm)
        {
            ProgramList list = realm?.ProgramsWithClasses;
            while (list != null && list.Program.Image != this)
            {
                list = list.Next;
            }
            return realm != null ? list?.Program : (ProgramInstance)latest?.Target;
        }

        internal Code CodeOf(int callable) =>
            Codes[callable]
            ?? (Codes[callable] = new UnloadedCode { Info = new CallableInfo(this, callable, CallableRow(callable)) });

        internal Site[] NewSites(int callable)
        {
            int* row = CallableRow(callable);
            int* texts = (int*)(start + row[8]);
            var sites = new Site[row[9]];
            for (int i = 0; i < sites.Length; i++)
            {
                sites[i].Text = String(texts[i]);
            }
            return sites;
        }

        private int* Table(int headerWord) => (int*)(start + Header[headerWord]);

        private int* ModuleRow(int module) => Table(4) + ModuleWords * module;

        private int* CallableRow(int callable) => Table(6) + CallableWords * callable;
    }

    /// <summary>What all function objects of one compiled callable have in common.</summary>
    internal sealed unsafe class CallableInfo
    {
        internal readonly FunctionKind Kind;
        internal readonly CellFlags Flags;

        private readonly ProgramImage image;
        private readonly int callable;
        private readonly int* row;

        internal CallableInfo(ProgramImage image, int callable, int* row)
        {
            this.image = image;
            this.callable = callable;
            this.row = row;
            Kind = (FunctionKind)row[1];
            bool constructs = Kind <= FunctionKind.OrdinaryWithNewTarget || Kind == FunctionKind.Class;
            Flags = constructs ? CellFlags.Constructor : CellFlags.None;
        }

        internal JsString Name => image.String(row[2]);

        internal int Length => row[3];

        /// <summary>How many properties the objects that it constructs are likely to have.</summary>
        internal int ExpectedProperties => row[4];

        internal string SourceText => image.SourceOf(row[0], row[5], row[6]);

        /// <summary>The path of its source file.</summary>
        internal JsString Path => image.PathOf(row[0]);

        /// <summary>Whether the other, which may be null, is of the same callable. A race can make two for one.</summary>
        internal bool Is(CallableInfo other) => other != null && row == other.row;

        /// <summary>Loads the callable's code class.</summary>
        internal Code Load()
        {
            Code code = image.Codes[callable];
            if (code is UnloadedCode)
            {
                code = row[7] < 0
                    ? new DelegateCode(~row[7])
                    : (Code)FormatterServices.GetUninitializedObject(image.Module.ResolveType(row[7]));
                code.Info = this;
                System.Threading.Volatile.Write(ref image.Codes[callable], code);
            }
            return code;
        }
    }
}
