using System.Diagnostics;
using System.IO;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    /// <summary>A place in the source at which a compiled callable is running.</summary>
    internal sealed class SourceFrame
    {
        internal CallableInfo Callable;

        /// <summary>The name of the class or object that the callable is a member of, or null.</summary>
        internal string Owner;
        internal int Line;
        internal int Column;

        /// <summary>Whether the method only forwards to the callable's body, unless the JIT has inlined that.</summary>
        internal bool IsForwarder;
    }

    /// <summary>
    /// Finds the source of a CLR method and IL offset, in a resource that is not touched until a trace is read.
    /// <c>crates/clr/src/positions.rs</c> documents the format.
    /// </summary>
    internal sealed unsafe class PositionTable
    {
        private const int RowWords = 4;
        private const int NoOwner = -1;
        private const int LiteralOwner = -2;

        private static readonly ConditionalWeakTable<Assembly, PositionTable> Loaded =
            new ConditionalWeakTable<Assembly, PositionTable>();

        /// <summary>Null if the assembly was not compiled from JavaScript.</summary>
        private readonly ProgramImage image;
        private readonly byte* start;

        private PositionTable(Assembly assembly)
        {
            if (!assembly.IsDynamic && assembly.GetManifestResourceStream("jscil.positions") is UnmanagedMemoryStream stream)
            {
                start = stream.PositionPointer;
                image = ProgramImage.Of(assembly);
            }
        }

        /// <summary>The place, or null if the method is not JavaScript. Where the CLR knows no offset, it is the callable's.</summary>
        internal static SourceFrame Find(StackFrame frame)
        {
            MethodBase method = frame.GetMethod();
            if (method == null)
            {
                return null;
            }
            PositionTable table = Loaded.GetValue(method.Module.Assembly, assembly => new PositionTable(assembly));
            int* row = table.image == null ? null : table.RowOf(method.MetadataToken);
            return row == null ? null : table.Read(row, FrameOffsets.Of(frame));
        }

        private static int ReadUnsigned(ref byte* at)
        {
            uint value = 0;
            for (int shift = 0; ; shift += 7)
            {
                value |= (uint)(*at & 0x7F) << shift;
                if (*at++ < 0x80)
                {
                    return (int)value;
                }
            }
        }

        private static int ReadSigned(ref byte* at)
        {
            var folded = (uint)ReadUnsigned(ref at);
            return (int)(folded >> 1) ^ -(int)(folded & 1);
        }

        private int* RowOf(int token)
        {
            int* rows = (int*)start + 1;
            for (int low = 0, high = *(int*)start; low < high;)
            {
                int middle = (low + high) / 2;
                int* row = rows + RowWords * middle;
                if (row[0] == token)
                {
                    return row;
                }
                low = row[0] < token ? middle + 1 : low;
                high = row[0] < token ? high : middle;
            }
            return null;
        }

        private SourceFrame Read(int* row, int offset)
        {
            byte* at = start + row[3];
            var frame = new SourceFrame
            {
                Callable = image.CodeOf(row[1]).Info,
                Owner = row[2] == NoOwner ? null : row[2] == LiteralOwner ? "Object" : image.String(row[2]).Text,
                Line = ReadUnsigned(ref at),
                Column = ReadUnsigned(ref at),
            };
            int count = ReadUnsigned(ref at);
            frame.IsForwarder = count == 0;
            for (int reached = 0; count-- > 0 && (reached += ReadUnsigned(ref at)) <= offset;)
            {
                frame.Line += ReadSigned(ref at);
                frame.Column += ReadSigned(ref at);
            }
            return frame;
        }
    }
}
