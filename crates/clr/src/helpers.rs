//! The static methods of the runtime that emitters call. `jscil-hir` lists those that desugared syntax calls.

use jscil_hir::{BinaryOp, UnaryOp};
use jscil_metadata::{MethodHandle, MethodSig, ModuleBuilder, Type};

use crate::Runtime;
use crate::runtime::SERVICES;

/// A type in a helper's signature.
#[derive(Clone, Copy)]
enum Kind {
    Void,
    Bool,
    Int,
    Long,
    Double,
    Boxed,
    Strings,
    TypeHandle,
    Value,
    Values,
    Slot,
    Cell,
    Object,
    Function,
    Frame,
    Sites,
    Shape,
    Chain,
    Mode,
    State,
    Exception,
}

impl Kind {
    fn resolve(self, runtime: &Runtime) -> Type {
        match self {
            Self::Void => Type::Void,
            Self::Bool => Type::Bool,
            Self::Int => Type::I32,
            Self::Long => Type::I64,
            Self::Double => Type::F64,
            Self::Boxed => Type::Object,
            Self::Strings => Type::String.array(),
            Self::TypeHandle => runtime.type_handle.clone(),
            Self::Value => runtime.value.clone(),
            Self::Values => runtime.values.clone(),
            Self::Slot => runtime.value.clone().by_ref(),
            Self::Cell => runtime.cell.clone(),
            Self::Object => runtime.object.clone(),
            Self::Function => runtime.function.clone(),
            Self::Frame => runtime.frame.clone(),
            Self::Sites => runtime.sites.clone(),
            Self::Shape => runtime.shape.clone(),
            Self::Chain => runtime.chain.clone(),
            Self::Mode => runtime.set_mode.clone(),
            Self::State => runtime.resumable.clone(),
            Self::Exception => runtime.exception.clone(),
        }
    }
}

macro_rules! helpers {
    ($($group:ident { $($variant:ident $(= $name:ident)? ($($parameter:ident),*) -> $result:ident;)* })*) => {
        /// A static method in `Jscil.Runtime.CompilerServices`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Helper {
            $($(
                #[doc = concat!("`", stringify!($group), "`: `(", stringify!($($parameter),*), ") -> ", stringify!($result), "`.")]
                $variant,
            )*)*
        }

        impl Helper {
            /// Every helper, in the order of their discriminants.
            pub const ALL: &[Self] = &[$($(Self::$variant,)*)*];

            pub(crate) fn declare_all(builder: &mut ModuleBuilder, runtime: &Runtime) -> Vec<MethodHandle> {
                const TABLE: &[(&str, &[&str], &[Kind], Kind)] = &[$($(
                    (stringify!($group), &[$(stringify!($name),)? stringify!($variant)], &[$(Kind::$parameter),*], Kind::$result),
                )*)*];
                let declare = |&(group, names, parameters, result): &(&str, &[&str], &[Kind], Kind)| {
                    let group = builder.type_ref(runtime.assembly, SERVICES, group);
                    let parameters = parameters.iter().map(|kind| kind.resolve(runtime));
                    builder.method_ref(group, names[0], MethodSig::new_static(result.resolve(runtime), parameters))
                };
                TABLE.iter().map(declare).collect()
            }
        }
    };
}

helpers! {
    Launcher {
        Run(TypeHandle, Strings) -> Int;
    }
    Frames {
        SitesOf(Frame, Int) -> Sites;
        Peer(Frame, Int) -> Frame;
        FrameOf(Chain) -> Frame;
        LinkOf(Function) -> Boxed;
        Store(Slot, Value) -> Void;
        Fill(Int, Cell) -> Values;
    }
    BoxedOperators {
        BoxedAdd = Add(Boxed, Boxed) -> Boxed;
        BoxedSubtract = Subtract(Boxed, Boxed) -> Boxed;
        BoxedMultiply = Multiply(Boxed, Boxed) -> Boxed;
        BoxedDivide = Divide(Boxed, Boxed) -> Boxed;
        BoxedRemainder = Remainder(Boxed, Boxed) -> Boxed;
        BoxedExponent = Exponent(Boxed, Boxed) -> Boxed;
        BoxedBitAnd = BitAnd(Boxed, Boxed) -> Boxed;
        BoxedBitOr = BitOr(Boxed, Boxed) -> Boxed;
        BoxedBitXor = BitXor(Boxed, Boxed) -> Boxed;
        BoxedShiftLeft = ShiftLeft(Boxed, Boxed) -> Boxed;
        BoxedShiftRight = ShiftRight(Boxed, Boxed) -> Boxed;
        BoxedShiftRightUnsigned = ShiftRightUnsigned(Boxed, Boxed) -> Boxed;
        BoxedLess = Less(Boxed, Boxed) -> Bool;
        BoxedLessOrEqual = LessOrEqual(Boxed, Boxed) -> Bool;
        BoxedGreater = Greater(Boxed, Boxed) -> Bool;
        BoxedGreaterOrEqual = GreaterOrEqual(Boxed, Boxed) -> Bool;
        BoxedStrictEqual = StrictEqual(Boxed, Boxed) -> Bool;
        BoxedLooseEqual = LooseEqual(Boxed, Boxed) -> Bool;
        BoxedIn = In(Boxed, Boxed) -> Bool;
        BoxedNegate = Negate(Boxed) -> Boxed;
        BoxedBitNot = BitNot(Boxed) -> Boxed;
        BoxedIncrement = Increment(Boxed) -> Boxed;
        BoxedDecrement = Decrement(Boxed) -> Boxed;
        BoxedToNumeric = ToNumeric(Boxed) -> Boxed;
        BoxedToNumber = ToNumber(Boxed) -> Boxed;
        BoxedToString = ToString(Boxed) -> Boxed;
        BoxedTypeOf = TypeOf(Boxed) -> Boxed;
        BoxedToBoolean = ToBoolean(Boxed) -> Bool;
        BoxedIsNullish = IsNullish(Boxed) -> Bool;
        BoxedIsObject = IsObject(Boxed) -> Bool;
    }
    BoxedOperations {
        BoxedNumber = Number(Double) -> Boxed;
        BoxedInitialized = Initialized(Boxed, Frame, Int) -> Boxed;
        BoxedFill = Fill(Boxed, Chain, Int, Int) -> Void;
        BoxedGetGlobal = GetGlobal(Sites, Int, Bool) -> Boxed;
        BoxedSetGlobal = SetGlobal(Boxed, Sites, Int, Bool) -> Boxed;
        BoxedGet = Get(Boxed, Sites, Int) -> Boxed;
        BoxedGetLength = GetLength(Boxed, Sites, Int) -> Boxed;
        BoxedSet = Set(Boxed, Boxed, Sites, Int, Mode) -> Boxed;
        BoxedGetKeyed = GetKeyed(Boxed, Boxed) -> Boxed;
        BoxedSetKeyed = SetKeyed(Boxed, Boxed, Boxed, Mode) -> Boxed;
        BoxedInstanceOf = InstanceOf(Boxed, Boxed, Sites, Int) -> Bool;
        BoxedArray = Array(Chain, Frame) -> Boxed;
        BoxedObject = Object(Chain, Sites, Int) -> Boxed;
        BoxedCallee = Callee(Boxed, Frame, Int) -> Function;
        BoxedCall = Call(Boxed, Boxed, Chain, Frame, Int) -> Boxed;
        BoxedConstruct = Construct(Boxed, Boxed, Chain, Frame, Int) -> Boxed;
    }
    Boxing {
        Box(Value) -> Boxed;
        Unbox(Boxed) -> Value;
        ToClr(Value) -> Boxed;
    }
    Calls {
        CheckStack(Frame) -> Void;
        Callee(Cell, Frame, Int) -> Function;
        Constructor(Cell, Frame, Int) -> Function;
        KnownFunction(Cell) -> Function;
        BeginConstruct(Function, Function) -> Cell;
        Allocate(Function) -> Cell;
        EndConstruct(Cell, Cell) -> Cell;
        NewTargetOf(Function, Value) -> Value;
        ThisOf(Value) -> Value;
        ResultOf(Value, Value, Value) -> Value;
        Argument(Values, Int) -> Value;
    }
    Exceptions {
        DeadZone(Frame, Int) -> Exception;
        Wrap(Value) -> Exception;
        Unwrap(Exception) -> Value;
    }
    ClrMembers {
        Forward(Chain, Int, Boxed, Boxed, Boxed, Chain) -> Boxed;
        CallMember(Chain, Object, TypeHandle, Int, Int, Chain) -> Boxed;
        ClassOf(Chain, TypeHandle, Int) -> Function;
        BaseOf(Function, Int) -> Function;
        InstanceShape(Function) -> Shape;
        Construct(Object, Function, Chain) -> Void;
    }
    Resumables {
        StartGenerator(State, Value) -> Value;
        StartAsyncGenerator(State, Value) -> Value;
        StartAsync(State) -> Value;
    }
    Literals {
        String(Sites, Int) -> Cell;
        Array(Frame, Values) -> Cell;
        EmptyArray(Frame) -> Cell;
        EmptyObject(Frame) -> Cell;
        Object(Sites, Int, Int) -> Object;
        ShapeOf(Sites, Int, Int) -> Shape;
        Initialize(Object, Int, Value) -> Void;
    }
    Globals {
        GetGlobal = Get(Sites, Int, Bool) -> Slot;
        SetGlobal = Set(Value, Sites, Int, Bool) -> Void;
    }
    Properties {
        Get(Value, Sites, Int) -> Slot;
        GetOfCell(Cell, Sites, Int) -> Slot;
        GetMethod(Value, Sites, Int) -> Slot;
        GetMethodOfCell(Cell, Sites, Int) -> Slot;
        SetOfCell(Cell, Value, Sites, Int, Mode) -> Void;
        GetLength(Value, Sites, Int) -> Value;
        Set(Value, Value, Sites, Int, Mode) -> Void;
        InstanceOf(Value, Value, Sites, Int) -> Bool;
    }
    Elements {
        GetKeyed = Get(Value, Value) -> Value;
        SetKeyed = Set(Value, Value, Value, Mode) -> Void;
        GetAt(Value, Long) -> Value;
        SetAt(Value, Long, Value, Mode) -> Void;
    }
    Operators {
        Add(Value, Value) -> Value;
        Subtract(Value, Value) -> Value;
        Multiply(Value, Value) -> Value;
        Divide(Value, Value) -> Value;
        Remainder(Value, Value) -> Value;
        Exponent(Value, Value) -> Value;
        BitAnd(Value, Value) -> Value;
        BitOr(Value, Value) -> Value;
        BitXor(Value, Value) -> Value;
        ShiftLeft(Value, Value) -> Value;
        ShiftRight(Value, Value) -> Value;
        ShiftRightUnsigned(Value, Value) -> Value;
        Less(Value, Value) -> Bool;
        LessOrEqual(Value, Value) -> Bool;
        Greater(Value, Value) -> Bool;
        GreaterOrEqual(Value, Value) -> Bool;
        StrictEqual(Value, Value) -> Bool;
        LooseEqual(Value, Value) -> Bool;
        In(Value, Value) -> Bool;
        Negate(Value) -> Value;
        BitNot(Value) -> Value;
        Increment(Value) -> Value;
        Decrement(Value) -> Value;
        ToNumeric(Value) -> Value;
        ToNumber(Value) -> Double;
        ToString(Value) -> Cell;
        TypeOf(Value) -> Cell;
        ToBoolean(Value) -> Bool;
        IsNullish(Value) -> Bool;
        IsObject(Value) -> Bool;
        ToOperand(Cell) -> Double;
        ToInt32(Double) -> Int;
        NumberRemainder(Double, Double) -> Double;
        NumberExponent(Double, Double) -> Double;
        CellToNumber(Cell) -> Double;
        NumberIsTruthy(Double) -> Bool;
        Concat(Cell, Cell) -> Cell;
    }
    Cells {
        FromBool(Bool) -> Cell;
        CellIsTypeObject = IsTypeObject(Cell) -> Bool;
        CellIsText = IsText(Cell, Cell) -> Bool;
    }
}

impl Helper {
    /// The helper that applies an operator to any two values. `instanceof` takes a site after them.
    pub fn binary(op: BinaryOp) -> Self {
        match op {
            BinaryOp::Add => Self::Add,
            BinaryOp::Subtract => Self::Subtract,
            BinaryOp::Multiply => Self::Multiply,
            BinaryOp::Divide => Self::Divide,
            BinaryOp::Remainder => Self::Remainder,
            BinaryOp::Exponent => Self::Exponent,
            BinaryOp::BitAnd => Self::BitAnd,
            BinaryOp::BitOr => Self::BitOr,
            BinaryOp::BitXor => Self::BitXor,
            BinaryOp::ShiftLeft => Self::ShiftLeft,
            BinaryOp::ShiftRight => Self::ShiftRight,
            BinaryOp::ShiftRightUnsigned => Self::ShiftRightUnsigned,
            BinaryOp::Less => Self::Less,
            BinaryOp::LessOrEqual => Self::LessOrEqual,
            BinaryOp::Greater => Self::Greater,
            BinaryOp::GreaterOrEqual => Self::GreaterOrEqual,
            BinaryOp::LooseEqual => Self::LooseEqual,
            BinaryOp::StrictEqual => Self::StrictEqual,
            BinaryOp::In => Self::In,
            BinaryOp::InstanceOf => Self::InstanceOf,
        }
    }

    /// The helper that applies an operator to any value. The result of that for `!` is still to be negated.
    pub fn unary(op: UnaryOp) -> Self {
        match op {
            UnaryOp::Not => Self::ToBoolean,
            UnaryOp::Negate => Self::Negate,
            UnaryOp::BitNot => Self::BitNot,
            UnaryOp::TypeOf => Self::TypeOf,
            UnaryOp::ToNumber => Self::ToNumber,
            UnaryOp::ToNumeric => Self::ToNumeric,
            UnaryOp::ToString => Self::ToString,
            UnaryOp::Increment => Self::Increment,
            UnaryOp::Decrement => Self::Decrement,
            UnaryOp::IsNullish => Self::IsNullish,
            UnaryOp::IsObject => Self::IsObject,
        }
    }
}
