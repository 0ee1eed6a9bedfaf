using System;

namespace Jscil.Runtime.Builtins
{
    /// <summary><c>DOMException</c> of Web IDL, which is what the functions of the HTML standard throw.</summary>
    internal sealed class DomExceptionConstructor : BuiltinConstructor
    {
        /// <summary>The constant and the name, if any, of each legacy code from one on.</summary>
        private const string Codes =
            "INDEX_SIZE:IndexSize DOMSTRING_SIZE: HIERARCHY_REQUEST:HierarchyRequest WRONG_DOCUMENT:WrongDocument "
            + "INVALID_CHARACTER:InvalidCharacter NO_DATA_ALLOWED: NO_MODIFICATION_ALLOWED:NoModificationAllowed "
            + "NOT_FOUND:NotFound NOT_SUPPORTED:NotSupported INUSE_ATTRIBUTE:InUseAttribute INVALID_STATE:InvalidState "
            + "SYNTAX:Syntax INVALID_MODIFICATION:InvalidModification NAMESPACE:Namespace INVALID_ACCESS:InvalidAccess "
            + "VALIDATION: TYPE_MISMATCH:TypeMismatch SECURITY:Security NETWORK:Network ABORT:Abort "
            + "URL_MISMATCH:URLMismatch QUOTA_EXCEEDED:QuotaExceeded TIMEOUT:Timeout INVALID_NODE_TYPE:InvalidNodeType "
            + "DATA_CLONE:DataClone";

        private readonly string[] codes = Codes.Split(' ');

        // An instance is an error that keeps its state under private names.
        private readonly JsSymbol nameKey = new JsSymbol(Names.Name, isPrivate: true);
        private readonly JsSymbol messageKey = new JsSymbol(Names.Message, isPrivate: true);

        internal DomExceptionConstructor(Realm realm) : base(realm, "DOMException", 0)
        {
            JsObject prototype = InstancePrototype = Create(realm.Intrinsics.ErrorPrototype(ErrorKind.Error));
            prototype.DefineValue(Names.Constructor, this);
            DefineAttribute("name", self => Read(self, nameKey));
            DefineAttribute("message", self => Read(self, messageKey));
            DefineAttribute("code", self => CodeOf(Read(self, nameKey).AsString.Text));
            DefineCodes(prototype);
            prototype.DefineToStringTag("DOMException");
        }

        protected override JsObject InstancePrototype { get; }

        internal JsException Error(string message, string name) => new JsException(Construct(new JsValue[] { message, name }));

        internal override void Populate()
        {
            base.Populate();
            DefineCodes(this);
        }

        protected override JsObject Instantiate(JsValue[] arguments, JsFunction target)
        {
            var error = new JsError(PrototypeFor(target), null);
            error.DefineValue(messageKey, arguments.At(0).IsUndefined ? JsString.Empty : Conversions.ToJsString(arguments[0]));
            JsObject options = arguments.At(1).AsObject;
            JsValue name = options?.Get(Names.Name) ?? arguments.At(1);
            error.DefineValue(nameKey, name.IsUndefined ? "Error" : Conversions.ToText(name));
            if (options != null && options.HasProperty("cause"))
            {
                error.DefineValue("cause", options.Get("cause"));
            }
            return error;
        }

        private static JsValue Read(JsValue self, JsSymbol key) =>
            self.Cell is JsError error && error.HasOwnProperty(key)
                ? error.Get(key)
                : throw Modules.NodeErrors.Of(
                    ErrorKind.TypeError, "ERR_INVALID_THIS", "Value of \"this\" must be of DOMException");

        private int CodeOf(string name) =>
            name == "Error" ? 0 : Array.FindIndex(codes, code => code.Split(':')[1] + "Error" == name) + 1;

        private void DefineAttribute(string name, Native0 getter) =>
            InstancePrototype.Store(
                name,
                new Accessor(new NativeFunction(Realm, "get " + name, 0, getter), null),
                PropertyFlags.Accessor | PropertyFlags.Enumerable | PropertyFlags.Configurable);

        private void DefineCodes(JsObject holder)
        {
            for (int i = 0; i < codes.Length; i++)
            {
                holder.Store(codes[i].Split(':')[0] + "_ERR", i + 1, PropertyFlags.Enumerable);
            }
        }
    }
}
