using System;
using System.Runtime.CompilerServices;
using Jscil.Runtime.CompilerServices;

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

        internal ProgramInstance(Realm realm, ProgramImage image)
        {
            Realm = realm;
            Image = image;
            frames = new ModuleFrame[image.ModuleCount];
            sites = new Site[image.Codes.Length][];
        }

        /// <summary>The latest evaluation of each class, by its constructor's callable, for the public CLR members.</summary>
        internal ClassConstructor[] LatestClasses => latestClasses ?? (latestClasses = new ClassConstructor[sites.Length]);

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
    }
}
