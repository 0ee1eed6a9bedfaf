using System;
using System.Collections.Generic;
using Jscil.Runtime.Modules;

namespace Jscil.Runtime.Builtins
{
    /// <summary>One call of <c>structuredClone</c>, which serializes and deserializes in a single walk.</summary>
    internal sealed class StructuredCloner
    {
        private readonly Realm realm = Realm.Current;

        /// <summary>The copy of each object that has been met, which preserves cycles and sharing.</summary>
        private readonly Dictionary<JsObject, JsObject> copies = new Dictionary<JsObject, JsObject>();

        internal static JsValue Call(JsValue self, JsValue[] arguments)
        {
            JsValue value = WebGlobals.Required(arguments, "value");
            var cloner = new StructuredCloner();
            List<JsArrayBuffer> transferred = cloner.ReadTransferList(arguments.At(1));
            JsValue copy = cloner.Clone(value);
            transferred.ForEach(buffer => buffer.Detach());
            return copy;
        }

        /// <summary>Whether an object has no internal state. The classes of compiled programs add none.</summary>
        private static bool IsOrdinary(JsObject source) =>
            source.Kind == CellKind.Object
            && ((source is InlineObject2 && !(source is ArgumentsObject))
                || source is BuiltinObject
                || source.GetType() == typeof(JsObject)
                || source.GetType().Assembly != typeof(JsObject).Assembly);

        private List<JsArrayBuffer> ReadTransferList(JsValue options)
        {
            if (!options.IsNullish && !options.IsObject)
            {
                throw NodeErrors.ArgumentType("options", "of type object", options);
            }
            var buffers = new List<JsArrayBuffer>();
            JsValue list = options.AsObject?.Get("transfer") ?? JsValue.Undefined;
            if (!list.IsUndefined)
            {
                IteratorRecord.Open(list).ForEach(item =>
                {
                    JsArrayBuffer buffer = item.Cell as JsArrayBuffer ?? throw NodeErrors.Of(
                        ErrorKind.TypeError, "ERR_INVALID_TRANSFER_OBJECT", "Found invalid object in transferList");
                    if (buffers.Contains(buffer))
                    {
                        throw Refuse("Transfer list contains duplicate ArrayBuffer");
                    }
                    buffers.Add(RequireAttached(buffer));
                });
            }
            return buffers;
        }

        private JsValue Clone(JsValue value)
        {
            JsObject source = value.AsObject;
            if (source == null)
            {
                return value.IsSymbol ? throw CannotClone(value) : value;
            }
            if (!copies.TryGetValue(source, out JsObject copy))
            {
                realm.CheckStack();
                copies.Add(source, copy = CreateLike(source) ?? throw CannotClone(source));
                if (source is JsCollection collection)
                {
                    CloneEntries(collection, (JsCollection)copy);
                }
                else if (source is JsError)
                {
                    CloneErrorData(source, copy);
                }
                else if (copy.Kind == CellKind.Array || copy.Shape == realm.ObjectShape)
                {
                    CloneProperties(source, copy);
                }
            }
            return copy;
        }

        /// <summary>A copy without the values that the source holds, or null if it cannot be cloned.</summary>
        private JsObject CreateLike(JsObject source)
        {
            Intrinsics intrinsics = realm.Intrinsics;
            return source is JsArray array ? JsArray.OfLength(realm, array.Length)
                : source is JsDate date ? new JsDate(intrinsics.DatePrototype, date.Time)
                : source is JsRegExp regExp ? new JsRegExp(intrinsics.RegExpEngine.InitialShape, regExp.Pattern)
                : source is JsMap ? new JsMap(intrinsics.MapPrototype)
                : source is JsSet ? new JsSet(intrinsics.SetPrototype)
                : source is JsError ? CreateError(source)
                : source is JsArrayBuffer buffer ? RequireAttached(buffer).Copy(buffer.ByteLength, buffer.MaxByteLength)
                : source is ArrayBufferView view ? CreateView(view)
                : source is PrimitiveObject wrapper ? (wrapper.Value.IsSymbol ? null : Conversions.ToObject(wrapper.Value))
                : IsOrdinary(source) ? realm.NewObject()
                : null;
        }

        private JsObject CreateView(ArrayBufferView view)
        {
            var buffer = (JsArrayBuffer)Clone(view.Buffer).Cell;
            return view.IsOutOfBounds ? null
                : view is JsTypedArray array
                    ? realm.Intrinsics.TypedArray.Of(array.Type).View(buffer, view.ByteOffset, view.DeclaredLength)
                : (JsObject)new JsDataView(realm.Intrinsics.DataViewPrototype, buffer, view.ByteOffset, view.DeclaredLength);
        }

        private JsObject CreateError(JsObject source)
        {
            string name = Conversions.ToText(source.Get(Names.Name));
            ErrorKind kind = ErrorKind.URIError;
            while (kind != ErrorKind.Error && Enum.GetName(typeof(ErrorKind), kind) != name)
            {
                kind--;
            }
            bool hasMessage = source.GetOwnProperty(Names.Message, out PropertyDescriptor message) && message.IsData;
            return new JsError(realm.Intrinsics.ErrorPrototype(kind), hasMessage ? Conversions.ToJsString(message.Value) : null);
        }

        private void CloneErrorData(JsObject source, JsObject copy)
        {
            copy.SetOrThrow(JsError.StackName, JsValue.OrUndefined(source.Get(JsError.StackName).AsString));
            if (source.GetOwnProperty("cause", out PropertyDescriptor cause) && cause.IsData)
            {
                copy.DefineValue("cause", Clone(cause.Value));
            }
        }

        private void CloneEntries(JsCollection source, JsCollection copy)
        {
            // A getter inside an entry may change the collection, which must not affect what is cloned.
            OrderedTable entries = source.Table.Copy();
            var cursor = new OrderedTable.Cursor();
            for (int index = cursor.Advance(entries); index >= 0; index = cursor.Advance(entries))
            {
                if (source is JsMap)
                {
                    copy.Table.Set(Clone(entries.KeyAt(index)), Clone(entries.ValueAt(index)));
                }
                else
                {
                    copy.Table.Add(Clone(entries.KeyAt(index)));
                }
            }
        }

        private void CloneProperties(JsObject source, JsObject copy)
        {
            for (var each = new EnumerableProperties(source); each.MoveNext();)
            {
                copy.CreateDataProperty(each.Key, Clone(each.Value));
            }
        }

        private JsArrayBuffer RequireAttached(JsArrayBuffer buffer) =>
            buffer.IsDetached ? throw Refuse("An ArrayBuffer is detached and could not be cloned.") : buffer;

        private JsException CannotClone(JsValue value) => Refuse(Errors.Describe(value) + " could not be cloned.");

        private JsException Refuse(string message) => realm.Intrinsics.DomException.Error(message, "DataCloneError");
    }
}
