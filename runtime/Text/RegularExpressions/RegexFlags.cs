using System;

namespace Jscil.Runtime.Text
{
    /// <summary>The flags of a regular expression, in the order of <see cref="RegexFlagText.Letters"/>.</summary>
    [Flags]
    internal enum RegexFlags
    {
        None = 0,
        HasIndices = 1,
        Global = 2,
        IgnoreCase = 4,
        Multiline = 8,
        DotAll = 16,
        Unicode = 32,
        UnicodeSets = 64,
        Sticky = 128,

        /// <summary>Either flag under which text is read as code points.</summary>
        EitherUnicode = Unicode | UnicodeSets,
    }

    /// <summary>Converts between flags and their letters.</summary>
    internal static class RegexFlagText
    {
        public const string Letters = "dgimsuvy";

        public static RegexFlags FromLetter(int letter)
        {
            int index = Letters.IndexOf((char)letter);
            return index < 0 ? RegexFlags.None : (RegexFlags)(1 << index);
        }

        public static bool TryParse(string text, out RegexFlags flags)
        {
            flags = RegexFlags.None;
            foreach (char letter in text)
            {
                RegexFlags flag = FromLetter(letter);
                if (flag == RegexFlags.None || (flags & flag) != 0)
                {
                    return false;
                }
                flags |= flag;
            }
            return (flags & RegexFlags.EitherUnicode) != RegexFlags.EitherUnicode;
        }

        public static string Format(RegexFlags flags)
        {
            var letters = new char[Letters.Length];
            int count = 0;
            for (int i = 0; i < Letters.Length; i++)
            {
                if (((int)flags & (1 << i)) != 0)
                {
                    letters[count++] = Letters[i];
                }
            }
            return new string(letters, 0, count);
        }
    }
}
