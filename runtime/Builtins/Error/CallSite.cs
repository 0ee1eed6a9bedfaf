using System;
using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary>A frame, as <c>Error.prepareStackTrace</c> is given it.</summary>
    internal sealed class CallSite : JsObject
    {
        internal readonly SourceFrame Frame;

        internal CallSite(JsObject prototype, SourceFrame frame) : base(prototype)
        {
            Frame = frame;
        }

        /// <summary>A line of a trace, after its "at".</summary>
        internal static string Describe(SourceFrame frame)
        {
            string name = frame.Callable.Name.Text, shown = name.Length == 0 ? "<anonymous>" : name;
            string place = frame.Callable.Path.Text + ":" + NumberFormatter.Shortest(frame.Line)
                + ":" + NumberFormatter.Shortest(frame.Column);
            string prefix = frame.Callable.Kind == FunctionKind.Class ? "new " : frame.Owner == null ? "" : frame.Owner + ".";
            return name.Length == 0 && prefix.Length == 0 ? place : prefix + shown + " (" + place + ")";
        }
    }

    /// <summary>The methods that Node gives a call site. No frame keeps its receiver or its function object.</summary>
    internal sealed class CallSitePrototype : BuiltinObject
    {
        internal CallSitePrototype(Realm realm) : base(realm)
        {
        }

        internal override void Populate()
        {
            Define("getColumnNumber", frame => frame.Column);
            Define("getFileName getScriptNameOrSourceURL", frame => frame.Callable.Path);
            Define("getFunctionName", NameOf);
            Define("getLineNumber", frame => frame.Line);
            Define("getMethodName", frame => frame.Owner == null ? JsValue.Null : NameOf(frame));
            Define("getTypeName", frame => frame.Owner == null ? JsValue.Null : frame.Owner);
            Define("isConstructor", frame => frame.Callable.Kind == FunctionKind.Class);
            Define("isToplevel", frame => frame.Owner == null && frame.Callable.Kind != FunctionKind.Class);
            Define("getEvalOrigin getFunction getThis", frame => JsValue.Undefined);
            Define("getPromiseIndex", frame => JsValue.Null);
            Define("isAsync isEval isNative isPromiseAll", frame => false);
            Define("toString", frame => CallSite.Describe(frame));
        }

        private static JsValue NameOf(SourceFrame frame) =>
            frame.Callable.Name.Length == 0 ? JsValue.Null : frame.Callable.Name;

        private void Define(string names, Func<SourceFrame, JsValue> read)
        {
            foreach (string name in names.Split(' '))
            {
                this.DefineMethod(
                    name, 0, self => read((self.Cell as CallSite)?.Frame ?? throw Errors.IncompatibleReceiver(name, self)));
            }
        }
    }
}
