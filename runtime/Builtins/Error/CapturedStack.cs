using System.Collections.Generic;
using System.Diagnostics;

namespace Jscil.Runtime.Builtins
{
    /// <summary>The CLR's frames at the making of an error, which become JavaScript's only if they are asked for.</summary>
    internal sealed class CapturedStack
    {
        /// <summary>How many frames to show.</summary>
        internal readonly double Limit;

        /// <summary>The whole stack, or null if it was not walked.</summary>
        internal StackTrace Walked;

        private readonly CallableInfo hidden;

        /// <summary>Failing a walk, the exception that first carried the error.</summary>
        private JsException carrier;

        internal CapturedStack(double limit, CallableInfo hidden)
        {
            Limit = limit;
            this.hidden = hidden;
        }

        internal void NoteThrow(JsException exception) => carrier = Walked == null ? carrier ?? exception : null;

        /// <summary>The value of the holder's <c>stack</c>.</summary>
        internal JsValue Render(JsObject holder)
        {
            StackRecorder recorder = holder.Realm.Intrinsics.StackRecorder;
            recorder.NoteRead();
            JsFunction formatter = recorder.Formatter;
            if (formatter != null)
            {
                return RenderWith(formatter, recorder, holder);
            }
            JsString heading = ErrorPrototype.Summarize(holder).AsString;
            TextBuffer text = TextBuffer.Rent(holder.Realm);
            text.Append(heading);
            foreach (SourceFrame frame in Frames())
            {
                text.Append("\n    at ");
                text.Append(CallSite.Describe(frame));
            }
            return text.Finish();
        }

        private JsValue RenderWith(JsFunction formatter, StackRecorder recorder, JsObject holder)
        {
            var sites = new JsArray(holder.Realm, null, 0);
            foreach (SourceFrame frame in Frames())
            {
                sites.Add(new CallSite(recorder.CallSitePrototype, frame));
            }
            recorder.IsFormatting = true;
            try
            {
                return formatter.Call(holder.Realm.Intrinsics.ErrorConstructor(ErrorKind.Error), holder, sites);
            }
            finally
            {
                recorder.IsFormatting = false;
            }
        }

        private List<SourceFrame> Frames()
        {
            StackTrace trace = Walked ?? (carrier == null ? null : new StackTrace(carrier, fNeedFileInfo: false));
            var frames = new List<SourceFrame>();
            // If the hidden function is not found, as when it was inlined, nothing is left out.
            bool seeking = hidden != null;
            CallableInfo inner = null;
            for (int i = 0; i < trace?.FrameCount && (seeking || frames.Count + 1 <= Limit); i++)
            {
                SourceFrame frame = PositionTable.Find(trace.GetFrame(i));
                // A module with no path only stands for a request that failed.
                if (frame == null || frame.Callable.Path.Length == 0 || (frame.IsForwarder && frame.Callable.Is(inner)))
                {
                    continue;
                }
                inner = frame.Callable;
                if (seeking && inner.Is(hidden))
                {
                    seeking = false;
                    frames.Clear();
                }
                else if (frames.Count + 1 <= Limit)
                {
                    frames.Add(frame);
                }
            }
            return frames;
        }
    }
}
