using System;
using System.Collections.Generic;
using System.Reflection;

namespace Jscil.Runtime.Hosting
{
    /// <summary>How a module's variable was declared. The numbers are those of the program image.</summary>
    public enum SlotKind
    {
        /// <summary><c>var</c>.</summary>
        Var,

        /// <summary><c>let</c>, or a class.</summary>
        Let,

        /// <summary><c>const</c> or <c>using</c>.</summary>
        Const,

        /// <summary>A function declaration.</summary>
        Function,

        /// <summary>Made by the compiler, as for a default export.</summary>
        Synthetic,
    }

    /// <summary>A variable that lives in a module's frame, because it is exported or a function captures it.</summary>
    public sealed class FrameSlot
    {
        private FrameSlot(ProgramImage image, int module, int index)
        {
            Module = image.PathOf(module).Text;
            Name = image.Slot(module, index, out int kind, out bool isExported).Text;
            Kind = (SlotKind)kind;
            IsExported = isExported;
        }

        /// <summary>The module's path, relative to the folder of the entry.</summary>
        public string Module { get; }

        /// <summary>The variable's name in the module.</summary>
        public string Name { get; }

        /// <summary>How it was declared.</summary>
        public SlotKind Kind { get; }

        /// <summary>Whether the module exports it.</summary>
        public bool IsExported { get; }

        /// <summary>Whether the module may assign it.</summary>
        public bool IsMutable => Kind != SlotKind.Const && Kind != SlotKind.Synthetic;

        /// <summary>The slots of every module in a compiled assembly. No script is run.</summary>
        public static IReadOnlyList<FrameSlot> ListIn(Assembly assembly)
        {
            ProgramImage image = ProgramImage.Of(assembly ?? throw new ArgumentNullException(nameof(assembly)));
            var slots = new List<FrameSlot>();
            for (int module = 0; module < image.ModuleCount; module++)
            {
                for (int index = 0; index < image.SlotCountOf(module); index++)
                {
                    slots.Add(new FrameSlot(image, module, index));
                }
            }
            return slots;
        }
    }
}
