using System.ComponentModel;
using System.Globalization;
using System.Numerics;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>Literals whose whole content is the text of a site.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class Constants
    {
        /// <summary>A BigInt. The text is its decimal digits.</summary>
        public static JsValue BigIntLiteral(Site[] sites, int site) =>
            Unchecked.As<JsCell>(sites[site].Holder ?? (sites[site].Holder = ParseBigInt(sites[site].Text.Text)));

        /// <summary>Makes an array or object of constants.</summary>
        public static JsValue DataLiteral(Site[] sites, int site)
        {
            ref Site cache = ref sites[site];
            return ((ConstantData)(cache.Holder ?? (cache.Holder = new ConstantData(cache.Text.Text)))).Make();
        }

        /// <summary>
        /// GetTemplateObject. The text encodes a pair of arrays: the cooked strings and the raw ones.
        /// </summary>
        public static JsValue TemplateObject(Site[] sites, int site) =>
            Unchecked.As<JsCell>(sites[site].Holder ?? (sites[site].Holder = MakeTemplate(sites[site].Text.Text)));

        private static JsCell ParseBigInt(string digits) =>
            new JsBigInt(BigInteger.Parse(digits, CultureInfo.InvariantCulture));

        private static JsCell MakeTemplate(string text)
        {
            JsValue[] pair = new ConstantData(text).Make().AsArray.Elements;
            JsArray cooked = pair[0].AsArray, raw = pair[1].AsArray;
            cooked.DefineConstant("raw", raw);
            Freeze(raw);
            Freeze(cooked);
            return cooked;
        }

        private static void Freeze(JsArray array)
        {
            for (uint i = 0; i < array.Length; i++)
            {
                array.StoreElement(i, array.Get(i), PropertyFlags.Enumerable);
            }
            array.DefineOwnProperty(Names.Length, PropertyDescriptor.Data(array.Length, PropertyFlags.None));
            array.PreventExtensions();
        }
    }
}
