using System;
using System.IO;

namespace Jscil.Runtime.Text
{
    /// <summary>
    /// Reads named tables from the embedded <c>unicode.bin</c>, which <c>cargo xtask unicode</c> generates and whose
    /// format <c>xtask/unicode/src/archive.rs</c> describes. Callers cache what they read.
    /// </summary>
    internal static class UnicodeData
    {
        /// <summary>The table of that name, or null if there is none.</summary>
        public static int[] Find(string name)
        {
            using (Stream stream = typeof(UnicodeData).Assembly.GetManifestResourceStream("unicode.bin"))
            {
                int offset = -1;
                for (int entries = ReadInteger(stream); entries > 0; entries--)
                {
                    bool found = ReadName(stream, name);
                    int entryOffset = ReadInteger(stream);
                    if (found)
                    {
                        offset = entryOffset;
                    }
                }
                if (offset < 0)
                {
                    return null;
                }

                stream.Position += offset;
                var table = new int[ReadInteger(stream)];
                for (int i = 0; i < table.Length; i++)
                {
                    table[i] = ReadInteger(stream);
                }
                return table;
            }
        }

        /// <summary>A table that the runtime itself relies on.</summary>
        public static int[] Table(string name)
        {
            return Find(name) ?? throw new InvalidOperationException("unicode.bin has no table " + name);
        }

        private static bool ReadName(Stream stream, string wanted)
        {
            int length = ReadInteger(stream);
            if (length != wanted.Length)
            {
                stream.Position += length;
                return false;
            }
            bool equal = true;
            foreach (char c in wanted)
            {
                equal &= stream.ReadByte() == c;
            }
            return equal;
        }

        private static int ReadInteger(Stream stream)
        {
            int zigzag = 0;
            for (int shift = 0; ; shift += 7)
            {
                int part = stream.ReadByte();
                zigzag |= (part & 0x7F) << shift;
                if (part < 0x80)
                {
                    return (zigzag >> 1) ^ -(zigzag & 1);
                }
            }
        }
    }
}
