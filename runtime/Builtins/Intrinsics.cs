using Jscil.Runtime.Builtins;

namespace Jscil.Runtime
{
    /// <summary>A realm's built-in objects. Each is made on first use, and defines its members later still.</summary>
    internal sealed class Intrinsics
    {
        private readonly Realm realm;

        internal Intrinsics(Realm realm)
        {
            this.realm = realm;
        }

        // Objects, functions and errors.

        private JsFunction objectConstructor;
        internal JsFunction Object => objectConstructor ?? (objectConstructor = new ObjectConstructor(realm));

        private ObjectPrototype objectPrototype;
        internal ObjectPrototype ObjectPrototype => objectPrototype ?? (objectPrototype = new ObjectPrototype());

        private FunctionConstructor function;
        internal FunctionConstructor Function => function ?? (function = new FunctionConstructor(realm));

        private JsObject functionPrototype;
        internal JsObject FunctionPrototype => functionPrototype ?? (functionPrototype = new FunctionPrototype(realm));

        private JsFunction functionApply;
        internal JsFunction FunctionApply => functionApply ?? (functionApply = new ApplyFunction(realm));

        private JsFunction throwTypeError;
        internal JsFunction ThrowTypeError =>
            throwTypeError ?? (throwTypeError = Builtins.FunctionPrototype.NewThrower(realm));

        private readonly JsObject[] errorConstructors = new JsObject[(int)ErrorKind.SuppressedError + 1];
        internal JsObject ErrorConstructor(ErrorKind kind) =>
            errorConstructors[(int)kind] ?? (errorConstructors[(int)kind] = new ErrorConstructor(realm, kind));

        private readonly JsObject[] errorPrototypes = new JsObject[(int)ErrorKind.SuppressedError + 1];
        internal JsObject ErrorPrototype(ErrorKind kind) =>
            errorPrototypes[(int)kind] ?? (errorPrototypes[(int)kind] = new ErrorPrototype(this, kind));

        private StackRecorder stackRecorder;
        internal StackRecorder StackRecorder => stackRecorder ?? (stackRecorder = new StackRecorder(realm));

        // Arrays.

        private JsArray arrayPrototype;
        internal JsArray ArrayPrototype => arrayPrototype ?? (arrayPrototype = new ArrayPrototype(realm));

        private ArrayConstructor array;
        internal ArrayConstructor Array => array ?? (array = new ArrayConstructor(realm));

        private JsFunction arrayValues;
        internal JsFunction ArrayValues => arrayValues ?? (arrayValues = ArrayIterator.NewValuesFunction(realm));

        private ArraySpecies species;
        internal ArraySpecies Species => species ?? (species = new ArraySpecies(realm));

        private ArrayJoiner arrayJoiner;
        internal ArrayJoiner ArrayJoiner => arrayJoiner ?? (arrayJoiner = new ArrayJoiner(realm));

        private BuiltinIteratorPrototype arrayIteratorPrototype;
        internal BuiltinIteratorPrototype ArrayIteratorPrototype =>
            arrayIteratorPrototype ?? (arrayIteratorPrototype = new BuiltinIteratorPrototype(realm, "Array Iterator"));

        // Strings and regular expressions.

        private StringPrototype stringPrototype;
        internal JsObject StringPrototype => stringPrototype ?? (stringPrototype = new StringPrototype(realm));

        private JsFunction stringConstructor;
        internal JsFunction String => stringConstructor ?? (stringConstructor = new StringConstructor(realm));

        private StringIteratorPrototype stringIteratorPrototype;
        internal StringIteratorPrototype StringIteratorPrototype =>
            stringIteratorPrototype ?? (stringIteratorPrototype = new StringIteratorPrototype(realm));

        private RegExpEngine regExpEngine;
        internal RegExpEngine RegExpEngine => regExpEngine ?? (regExpEngine = new RegExpEngine(realm));

        private RegExpConstructor regExp;
        internal RegExpConstructor RegExp => regExp ?? (regExp = new RegExpConstructor(realm));

        private RegExpStringIteratorPrototype regExpStringIteratorPrototype;
        internal RegExpStringIteratorPrototype RegExpStringIteratorPrototype =>
            regExpStringIteratorPrototype
            ?? (regExpStringIteratorPrototype = new RegExpStringIteratorPrototype(realm));

        // Numbers and other primitives.

        private JsFunction number;
        internal JsFunction Number => number ?? (number = new NumberConstructor(realm));

        private JsObject numberPrototype;
        internal JsObject NumberPrototype => numberPrototype ?? (numberPrototype = new NumberPrototype(realm));

        private JsFunction boolean;
        internal JsFunction Boolean => boolean ?? (boolean = new BooleanConstructor(realm));

        private JsObject booleanPrototype;
        internal JsObject BooleanPrototype => booleanPrototype ?? (booleanPrototype = new BooleanPrototype(realm));

        private SymbolConstructor symbol;
        internal SymbolConstructor Symbol => symbol ?? (symbol = new SymbolConstructor(realm));

        private JsObject symbolPrototype;
        internal JsObject SymbolPrototype => symbolPrototype ?? (symbolPrototype = new SymbolPrototype(realm));

        private JsFunction bigInt;
        internal JsFunction BigInt => bigInt ?? (bigInt = new BigIntConstructor(realm));

        private JsObject bigIntPrototype;
        internal JsObject BigIntPrototype => bigIntPrototype ?? (bigIntPrototype = new BigIntPrototype(realm));

        private JsFunction parseFloat;
        internal JsFunction ParseFloat =>
            parseFloat ?? (parseFloat = new NativeFunction(realm, "parseFloat", 1, GlobalFunctions.ParseFloat));

        private JsFunction parseInt;
        internal JsFunction ParseInt =>
            parseInt ?? (parseInt = new NativeFunction(realm, "parseInt", 2, GlobalFunctions.ParseInt));

        // Generators and promises.

        private GeneratorPrototype generatorPrototype;
        internal GeneratorPrototype GeneratorPrototype =>
            generatorPrototype ?? (generatorPrototype = new GeneratorPrototype(realm));

        private JsObject asyncGeneratorPrototype;
        internal JsObject AsyncGeneratorPrototype =>
            asyncGeneratorPrototype ?? (asyncGeneratorPrototype = new AsyncGeneratorPrototype(realm));

        private JsObject asyncIteratorPrototype;
        internal JsObject AsyncIteratorPrototype =>
            asyncIteratorPrototype ?? (asyncIteratorPrototype = new AsyncIteratorPrototype(realm));

        private JsObject asyncFromSyncIteratorPrototype;
        internal JsObject AsyncFromSyncIteratorPrototype =>
            asyncFromSyncIteratorPrototype
            ?? (asyncFromSyncIteratorPrototype = new AsyncFromSyncIterator.Prototype(realm));

        private JsObject generatorFunctionPrototype;
        internal JsObject GeneratorFunctionPrototype =>
            generatorFunctionPrototype
            ?? (generatorFunctionPrototype = new ResumableFunctionPrototype(realm, FunctionKind.Generator));

        private JsObject asyncFunctionPrototype;
        internal JsObject AsyncFunctionPrototype =>
            asyncFunctionPrototype
            ?? (asyncFunctionPrototype = new ResumableFunctionPrototype(realm, FunctionKind.Async));

        private JsObject asyncGeneratorFunctionPrototype;
        internal JsObject AsyncGeneratorFunctionPrototype =>
            asyncGeneratorFunctionPrototype
            ?? (asyncGeneratorFunctionPrototype = new ResumableFunctionPrototype(realm, FunctionKind.AsyncGenerator));

        private PromiseCaches promises;
        internal PromiseCaches Promises => promises ?? (promises = new PromiseCaches(realm));
        internal PromiseConstructor Promise => Promises.Promise;
        internal JsObject PromisePrototype => Promises.Prototype;

        private JsObject timeoutPrototype;
        internal JsObject TimeoutPrototype =>
            timeoutPrototype ?? (timeoutPrototype = new TimerPrototype(realm, immediate: false));

        private JsObject immediatePrototype;
        internal JsObject ImmediatePrototype =>
            immediatePrototype ?? (immediatePrototype = new TimerPrototype(realm, immediate: true));

        private InspectFunction inspect;
        internal InspectFunction Inspect => inspect ?? (inspect = new InspectFunction(realm));
        internal bool HasInspectDefaults => inspect?.DefaultOptions != null;

        // Iterators and collections.

        private JsObject iteratorPrototype;
        internal JsObject IteratorPrototype => iteratorPrototype ?? (iteratorPrototype = new IteratorPrototype(realm));

        private JsFunction iterator;
        internal JsFunction Iterator => iterator ?? (iterator = new IteratorConstructor(realm));

        private BuiltinIteratorPrototype iteratorHelperPrototype;
        internal BuiltinIteratorPrototype IteratorHelperPrototype =>
            iteratorHelperPrototype ?? (iteratorHelperPrototype = new IteratorHelper.Prototype(realm));

        private JsFunction map;
        internal JsFunction Map => map ?? (map = new MapConstructor(realm));

        private JsObject mapPrototype;
        internal JsObject MapPrototype => mapPrototype ?? (mapPrototype = new MapPrototype(realm));

        private BuiltinIteratorPrototype mapIteratorPrototype;
        internal BuiltinIteratorPrototype MapIteratorPrototype =>
            mapIteratorPrototype ?? (mapIteratorPrototype = new BuiltinIteratorPrototype(realm, "Map Iterator"));

        private JsFunction set;
        internal JsFunction Set => set ?? (set = new SetConstructor(realm));

        private JsObject setPrototype;
        internal JsObject SetPrototype => setPrototype ?? (setPrototype = new SetPrototype(realm));

        private BuiltinIteratorPrototype setIteratorPrototype;
        internal BuiltinIteratorPrototype SetIteratorPrototype =>
            setIteratorPrototype ?? (setIteratorPrototype = new BuiltinIteratorPrototype(realm, "Set Iterator"));

        // Syntax.

        private ArgumentsLayout arguments;
        internal ArgumentsLayout Arguments => arguments ?? (arguments = new ArgumentsLayout(realm));

        // Binary data.

        private JsFunction arrayBuffer;
        internal JsFunction ArrayBuffer => arrayBuffer ?? (arrayBuffer = new ArrayBufferConstructor(realm));

        private JsObject arrayBufferPrototype;
        internal JsObject ArrayBufferPrototype =>
            arrayBufferPrototype ?? (arrayBufferPrototype = new ArrayBufferPrototype(realm));

        private JsFunction dataView;
        internal JsFunction DataView => dataView ?? (dataView = new DataViewConstructor(realm));

        private JsObject dataViewPrototype;
        internal JsObject DataViewPrototype => dataViewPrototype ?? (dataViewPrototype = new DataViewPrototype(realm));

        private TypedArrayBase typedArray;
        internal TypedArrayBase TypedArray => typedArray ?? (typedArray = new TypedArrayBase(realm));

        private DomExceptionConstructor domException;
        internal DomExceptionConstructor DomException =>
            domException ?? (domException = new DomExceptionConstructor(realm));

        // JSON and dates.

        private JsonObject json;
        internal JsonObject Json => json ?? (json = new JsonObject(realm));

        private JsFunction date;
        internal JsFunction Date => date ?? (date = new DateConstructor(realm));

        private JsObject datePrototype;
        internal JsObject DatePrototype => datePrototype ?? (datePrototype = new DatePrototype(realm));

        private LocalZone localZone;
        internal LocalZone LocalZone => localZone ?? (localZone = new LocalZone());
    }
}
