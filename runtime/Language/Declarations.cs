using System.ComponentModel;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>
    /// The top-level declarations of scripts, which live in the realm (ECMA-262 §9.1.1.4 and §16.1.7).
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static class Declarations
    {
        /// <summary>What a declaration gives a new property of the global object.</summary>
        private const PropertyFlags Declared = PropertyFlags.Writable | PropertyFlags.Enumerable;

        /// <summary>
        /// GlobalDeclarationInstantiation. Each line of the site's text is a letter and a name: <c>l</c> for
        /// <c>let</c>, <c>c</c> for <c>const</c>, <c>f</c> for a function, <c>v</c> for <c>var</c>, and <c>b</c> for a
        /// <c>var</c> that a function in a block implies.
        /// </summary>
        public static void DeclareGlobals(Site[] sites, int site)
        {
            Realm realm = Realm.Current;
            string[] lines = sites[site].Text.Text.Split('\n');
            var names = new JsString[lines.Length - 1];
            // A script that fails a check declares nothing.
            for (int i = 0; i < names.Length; i++)
            {
                names[i] = new JsString(lines[i].Substring(1));
                CheckForClash(realm, lines[i][0], names[i]);
            }
            for (int i = 0; i < names.Length; i++)
            {
                CheckDefinable(realm.Global, lines[i][0], names[i]);
            }
            for (int i = 0; i < names.Length; i++)
            {
                Declare(realm, lines[i][0], names[i]);
            }
        }

        /// <summary>Initialises a global <c>let</c>, <c>const</c> or class.</summary>
        public static void InitializeGlobalLexical(JsValue name, JsValue value)
        {
            JsObject lexicals = Realm.Current.Lexicals;
            lexicals.Slot(lexicals.FindSlot(name.AsString)) = value;
        }

        /// <summary>CreateGlobalFunctionBinding, once <see cref="DeclareGlobals"/> has allowed it.</summary>
        public static void InitializeGlobalFunction(JsValue name, JsValue function) =>
            Realm.Current.Global.StoreNamed(name.AsString, function, Declared);

        /// <summary>
        /// Copies a function in a block to its global <c>var</c>, if it was given one (Annex B.3.2.2).
        /// </summary>
        public static void SetGlobalBlockFunction(JsValue name, JsValue function)
        {
            Realm realm = Realm.Current;
            if (!realm.Lexicals.HasOwnProperty(name.AsString))
            {
                realm.Global.Set(name.AsString, function, realm.Global);
            }
        }

        /// <summary><c>delete name</c>, for a global.</summary>
        public static bool DeleteGlobal(JsValue name) =>
            !Realm.Current.Lexicals.HasOwnProperty(name.AsString) && Realm.Current.Global.Delete(name.AsString);

        private static bool IsLexical(char kind) => kind == 'l' || kind == 'c';

        private static void CheckForClash(Realm realm, char kind, JsString name)
        {
            bool restricted =
                IsLexical(kind) && realm.Global.GetOwnProperty(name, out PropertyDescriptor own) && !own.Configurable;
            if (restricted || (kind != 'b' && realm.Lexicals.HasOwnProperty(name)))
            {
                throw Errors.Syntax("Identifier '" + name + "' has already been declared");
            }
        }

        /// <summary>CanDeclareGlobalVar and CanDeclareGlobalFunction.</summary>
        private static void CheckDefinable(JsObject global, char kind, JsString name)
        {
            if (kind != 'f' && kind != 'v')
            {
                return;
            }
            bool exists = global.GetOwnProperty(name, out PropertyDescriptor own);
            if (!exists && !global.IsExtensible())
            {
                throw Errors.Type("Cannot add property " + name + ", object is not extensible");
            }
            if (exists && kind == 'f' && !own.Configurable && own.Flags != Declared)
            {
                throw Errors.Type("Cannot redefine property: " + name);
            }
        }

        private static void Declare(Realm realm, char kind, JsString name)
        {
            if (IsLexical(kind))
            {
                PropertyFlags flags = kind == 'l' ? PropertyFlags.Writable : PropertyFlags.None;
                realm.Lexicals.AddNamed(name, JsValue.Hole, flags, computed: false);
            }
            else if (realm.Global.IsExtensible()
                && !(realm.Global.HasOwnProperty(name) || realm.Lexicals.HasOwnProperty(name)))
            {
                realm.Global.AddNamed(name, JsValue.Undefined, Declared, computed: false);
            }
        }
    }
}
