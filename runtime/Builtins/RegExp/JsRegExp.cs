using System.Runtime.CompilerServices;
using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary>A RegExp instance. <c>lastIndex</c> cannot be deleted, so it is always the first inline slot.</summary>
    internal sealed class JsRegExp : InlineObject2
    {
        internal static readonly JsString LastIndexName = new JsString("lastIndex");

        /// <summary>[[RegExpMatcher]], [[OriginalSource]] and [[OriginalFlags]]. Only <c>compile</c> changes it.</summary>
        internal RegexPattern Pattern;

        /// <param name="shape">One that <see cref="ShapeFor"/> gave.</param>
        internal JsRegExp(Shape shape, RegexPattern pattern) : base(shape)
        {
            Pattern = pattern;
        }

        internal JsValue LastIndex => Slot0;

        internal override string BuiltinTag => "[object RegExp]";

        internal static Shape ShapeFor(JsObject prototype) =>
            Shape.Ordinary(prototype.Realm, prototype, 2).With(LastIndexName, PropertyFlags.Writable);

        /// <summary>Assigns to <c>lastIndex</c>, and throws if it is not writable.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal void SetLastIndex(int index)
        {
            if ((Shape.FlagsAt(0) & PropertyFlags.Writable) == 0)
            {
                throw Errors.CannotAssign(this, LastIndexName);
            }
            JsValue.Store(ref Slot0, null, index);
        }
    }
}
