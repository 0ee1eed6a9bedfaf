using System.Runtime.CompilerServices;
using System.Threading;

namespace Jscil.Runtime
{
    /// <summary>A string or a symbol. Names are not interned, and belong to no realm.</summary>
    internal abstract class JsName : JsCell
    {
        /// <summary>Zero until it is computed. Threads that race to compute it store the same value.</summary>
        protected int hash;

        internal int Hash
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => hash != 0 ? hash : Unchecked.As<JsString>(this).ComputeHash();
        }

        public sealed override int GetHashCode() => Hash;

        public sealed override bool Equals(object other) => other is JsName name && Is(name);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal bool Is(JsName other) =>
            this == other
            || (Kind == CellKind.String && other.Kind == CellKind.String
                && JsString.Same(Unchecked.As<JsString>(this), Unchecked.As<JsString>(other)));
    }

    /// <summary>A symbol, or a private name, which is stored like one but which no reflection reveals.</summary>
    internal sealed class JsSymbol : JsName
    {
        private static int hashSource;

        /// <summary>Null if the symbol has none.</summary>
        internal readonly JsString Description;
        internal readonly bool IsPrivate;

        /// <summary>Whether <c>Symbol.for</c> made it.</summary>
        internal bool IsRegistered { get; set; }

        internal JsSymbol(JsString description, bool isPrivate = false)
        {
            Shape = Shape.Uncached;
            Kind = CellKind.Symbol;
            Truthy = true;
            Description = description;
            IsPrivate = isPrivate;
            hash = Interlocked.Increment(ref hashSource) | int.MinValue;
        }

        public override string ToString() => IsPrivate ? Description.Text : "Symbol(" + Description + ")";
    }

    /// <summary>The well-known symbols, which all realms share.</summary>
    internal static class Symbols
    {
        internal static readonly JsSymbol AsyncDispose = Make("asyncDispose");
        internal static readonly JsSymbol AsyncIterator = Make("asyncIterator");
        internal static readonly JsSymbol Dispose = Make("dispose");
        internal static readonly JsSymbol HasInstance = Make("hasInstance");
        internal static readonly JsSymbol IsConcatSpreadable = Make("isConcatSpreadable");
        internal static readonly JsSymbol Iterator = Make("iterator");
        internal static readonly JsSymbol Match = Make("match");
        internal static readonly JsSymbol MatchAll = Make("matchAll");
        internal static readonly JsSymbol Replace = Make("replace");
        internal static readonly JsSymbol Search = Make("search");
        internal static readonly JsSymbol Species = Make("species");
        internal static readonly JsSymbol Split = Make("split");
        internal static readonly JsSymbol ToPrimitive = Make("toPrimitive");
        internal static readonly JsSymbol ToStringTag = Make("toStringTag");
        internal static readonly JsSymbol Unscopables = Make("unscopables");

        private static JsSymbol Make(string name) => new JsSymbol(new JsString("Symbol." + name));
    }

    /// <summary>The strings that hot paths use, kept so that each is allocated and hashed once.</summary>
    internal static class Names
    {
        internal static readonly JsString Constructor = new JsString("constructor");
        internal static readonly JsString Done = new JsString("done");
        internal static readonly JsString Length = new JsString("length");
        internal static readonly JsString Message = new JsString("message");
        internal static readonly JsString Name = new JsString("name");
        internal static readonly JsString Next = new JsString("next");
        internal static readonly JsString Prototype = new JsString("prototype");
        internal static readonly JsString Return = new JsString("return");
        internal static readonly JsString Then = new JsString("then");
        internal static readonly JsString Throw = new JsString("throw");
        internal static new readonly JsString ToString = new JsString("toString");
        internal static readonly JsString Value = new JsString("value");
        internal static readonly JsString ValueOf = new JsString("valueOf");

        internal static readonly JsString BigInt = new JsString("bigint");
        internal static readonly JsString Boolean = new JsString("boolean");
        internal static readonly JsString Default = new JsString("default");
        internal static readonly JsString False = new JsString("false");
        internal static readonly JsString Function = new JsString("function");
        internal static readonly JsString Null = new JsString("null");
        internal static readonly JsString Number = new JsString("number");
        internal static readonly JsString Object = new JsString("object");
        internal static readonly JsString String = new JsString("string");
        internal static readonly JsString Symbol = new JsString("symbol");
        internal static readonly JsString True = new JsString("true");
        internal static readonly JsString Undefined = new JsString("undefined");
    }
}
