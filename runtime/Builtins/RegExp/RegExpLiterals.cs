using System.ComponentModel;
using Jscil.Runtime.Builtins;
using Jscil.Runtime.Text;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>Makes the values of regular-expression literals.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class RegExpLiterals
    {
        /// <summary>A new object for a pattern that is parsed once. The site's text is the flags, a slash and the source.</summary>
        public static JsValue RegExpLiteral(Site[] sites, int site)
        {
            ref Site cache = ref sites[site];
            if (cache.Shape == null)
            {
                Prepare(ref cache);
            }
            return new JsRegExp(cache.Shape, Unchecked.As<RegexPattern>(cache.Holder));
        }

        private static void Prepare(ref Site site)
        {
            RegExpEngine engine = Realm.Current.Intrinsics.RegExpEngine;
            string text = site.Text.Text;
            int slash = text.IndexOf('/');
            site.Holder = engine.Compile(text.Substring(slash + 1), text.Substring(0, slash));
            site.Shape = engine.InitialShape;
        }
    }
}
