using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime.CompilerServices
{
    /// <summary>The function object of a compiled callable.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public class JsClosure : JsFunction
    {
        /// <summary>Makes a function object for a callable of the frame's program.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public JsClosure(ModuleFrame frame, int callable, object[] scopes)
            : this(frame, frame.Codes[callable] ?? frame.Program.Image.CodeOf(callable), scopes)
        {
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal JsClosure(ModuleFrame frame, Code code, object[] scopes)
            : base(frame.Realm.FunctionShape(code.Info.Kind), code)
        {
            Flags = code.Info.Flags;
            Frame = frame;
            Scopes = scopes;
        }

        internal override JsString InitialName => Code.Info.Name;

        internal override int InitialLength => Code.Info.Length;

        /// <summary>Loads the callable's code class if this function has not been called yet.</summary>
        internal Code ResolveCode() => Code is UnloadedCode ? Code = Code.Info.Load() : Code;

        internal override void Populate()
        {
            base.Populate();
            JsObject prototype;
            switch (Code.Info.Kind)
            {
                case FunctionKind.Ordinary:
                case FunctionKind.OrdinaryWithNewTarget:
                    prototype = Realm.NewObject();
                    prototype.AddNamed(Names.Constructor, this, PropertyFlags.Hidden, computed: false);
                    break;
                case FunctionKind.Generator:
                    prototype = Create(Realm.Intrinsics.GeneratorPrototype);
                    break;
                case FunctionKind.AsyncGenerator:
                    prototype = Create(Realm.Intrinsics.AsyncGeneratorPrototype);
                    break;
                default:
                    return;
            }
            this.AddNamed(Names.Prototype, prototype, PropertyFlags.Writable, computed: false);
        }
    }

    /// <summary>
    /// The function object of a class. Its chain serves the whole class. Whatever defines the class must add
    /// <c>prototype</c> before any other property, so that it lands in <see cref="JsFunction.PrototypeSlot"/>.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public sealed class ClassConstructor : JsClosure
    {
        /// <summary>What defines the fields of an instance, or null.</summary>
        internal JsFunction FieldInitializer { get; set; }

        /// <summary>Makes the constructor of one evaluation of a class.</summary>
        public ClassConstructor(ModuleFrame frame, int callable, object[] scopes) : base(frame, callable, scopes)
        {
            frame.Program.LatestClasses[callable] = this;
        }

        /// <summary>What <see cref="ClrMembers.BaseOf"/> found.</summary>
        internal JsFunction Base { get; set; }

        /// <summary>A stand-in with the same prototypes and another chain, for a caller that supplies its own.</summary>
        internal ClassConstructor WithScopes(object[] scopes, int callable)
        {
            var copy = new ClassConstructor(Frames.FrameOf(scopes), callable, scopes) { FieldInitializer = FieldInitializer };
            Frame.Program.LatestClasses[callable] = this;
            copy.Store(Names.Prototype, Get(Names.Prototype), PropertyFlags.None);
            copy.SetPrototypeOf(GetPrototypeOf());
            return copy;
        }
    }

    /// <summary>A two-slot closure of the linked layout.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public sealed class LinkedClosure : JsClosure
    {
        internal readonly object Parent;

        /// <summary>Makes a function object whose environment is a scope object.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public LinkedClosure(ModuleFrame frame, int callable, object parent) : base(frame, callable, null)
        {
            Parent = parent;
        }
    }

    /// <summary>The code of a class constructor whose instances belong to a CLR class.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public interface IClassCode
    {
        /// <summary>Makes an instance, with no properties, for one evaluation of the class.</summary>
        JsObject Allocate(Shape shape, JsFunction constructor);
    }

    /// <summary>Stands in for a callable's code until its first call, so that making a closure loads no type.</summary>
    internal sealed class UnloadedCode : CodeN
    {
        public override JsValue Call(JsFunction fn, JsValue self, JsValue[] arguments) =>
            ((JsClosure)fn).ResolveCode().Call(fn, self, arguments);
    }
}
