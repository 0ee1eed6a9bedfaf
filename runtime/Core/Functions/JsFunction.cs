using System.ComponentModel;
using System.Runtime.CompilerServices;
using Jscil.Runtime.CompilerServices;

namespace Jscil.Runtime
{
    /// <summary>What a function object inherits from and has. The numbers are those of the program image.</summary>
    internal enum FunctionKind : byte
    {
        /// <summary>A constructor that is called with the new object as <c>this</c>.</summary>
        Ordinary,
        /// <summary>An ordinary function that is called with a <see cref="NewTarget"/>, because it reads it.</summary>
        OrdinaryWithNewTarget,
        /// <summary>A method, accessor, arrow or built-in: no constructor, and no <c>prototype</c>.</summary>
        Method,
        Generator,
        Async,
        AsyncGenerator,
        Class,
    }

    /// <summary>A callable object. The methods here are for the runtime, and check the stack before they call.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public abstract class JsFunction : JsObject
    {
        /// <summary>The slot of <c>prototype</c>, after <c>length</c> and <c>name</c>, in a compiled constructor.</summary>
        internal const int PrototypeSlot = 2;

        /// <summary>What a call runs.</summary>
        public Code Code;

        /// <summary>Of a compiled function: the instance of the module that it is written in.</summary>
        public ModuleFrame Frame;

        /// <summary>Of a compiled function: its scope chain, which never changes.</summary>
        public object[] Scopes;

        private NewTarget newTarget;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal JsFunction(Shape shape, Code code) : base(shape)
        {
            Kind = CellKind.Function;
            Code = code;
        }

        internal JsFunction(JsObject prototype, Code code, bool exotic = false) : base(prototype, CellKind.Function, exotic)
        {
            Code = code;
        }

        internal virtual JsString InitialName => JsString.Empty;

        internal virtual int InitialLength => 0;

        /// <summary>This function in the role of <c>new.target</c>.</summary>
        internal NewTarget AsNewTarget
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => newTarget ?? (newTarget = new NewTarget(this));
        }

        internal JsValue Call(JsValue self)
        {
            Realm.CheckStack();
            return Code.Call0(this, self);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal JsValue Call(JsValue self, JsValue a)
        {
            Realm.CheckStack();
            return Code.Call1(this, self, a);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal JsValue Call(JsValue self, JsValue a, JsValue b)
        {
            Realm.CheckStack();
            return Code.Call2(this, self, a, b);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal JsValue Call(JsValue self, JsValue a, JsValue b, JsValue c)
        {
            Realm.CheckStack();
            return Code.Call3(this, self, a, b, c);
        }

        internal JsValue Call(JsValue self, JsValue a, JsValue b, JsValue c, JsValue d)
        {
            Realm.CheckStack();
            return Code.Call4(this, self, a, b, c, d);
        }

        /// <summary>[[Call]]. The array must not change afterwards, as the callee may keep it.</summary>
        internal JsValue Apply(JsValue self, JsValue[] arguments)
        {
            Realm.CheckStack();
            return Code.Call(this, self, arguments);
        }

        /// <summary>[[Construct]], for a function that is a constructor.</summary>
        internal JsObject Construct(JsValue[] arguments, JsFunction target = null)
        {
            JsCell self = BeginConstruct(target ?? this);
            return Apply(self, arguments).AsObject ?? (JsObject)self;
        }

        /// <summary>What to pass as <c>this</c> in order to construct: the new object, or a <see cref="NewTarget"/>.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal JsCell BeginConstruct(JsFunction target) =>
            AsNewTarget.IsOrdinary ? target.AsNewTarget.Allocate() : (JsCell)target.AsNewTarget;

        /// <summary>A function that shares a deferred shape makes its own properties when one of them is wanted.</summary>
        internal override void Materialize(JsName name)
        {
            if (Shape.IsOwned)
            {
                base.Materialize(name);
            }
            else if (name == null || name.Is(Names.Prototype) || name.Is(Names.Name) || name.Is(Names.Length))
            {
                Shape = Shape.RootFor(Shape.Prototype);
                Populate();
            }
        }

        internal override void Populate()
        {
            this.AddNamed(Names.Length, InitialLength, PropertyFlags.Configurable, computed: false);
            this.AddNamed(Names.Name, InitialName, PropertyFlags.Configurable, computed: false);
        }
    }
}
