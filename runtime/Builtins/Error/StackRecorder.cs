using System;
using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Jscil.Runtime.Builtins
{
    /// <summary>Records where one realm's errors are made.</summary>
    /// <remarks>
    /// Compiled code keeps no record of its calls, so the CLR has to walk the stack, all of it, at about a microsecond
    /// a frame. A program that uses errors for control flow must not pay that, so walks draw on an allowance, which
    /// time restores slowly and the reading of any trace at once. Without it, an error makes do with the frames that
    /// the CLR notes anyway as an exception passes them.
    /// </remarks>
    internal sealed class StackRecorder
    {
        private const int MaxAllowance = 8192;
        private const int FramesPerMillisecond = 8;

        private readonly JsObject errorConstructor;
        private readonly NameCache limits;
        private readonly NameCache formatters;
        private JsObject callSitePrototype;
        private long allowance = MaxAllowance;
        private int restoredAt = Environment.TickCount;

        internal StackRecorder(Realm realm)
        {
            errorConstructor = realm.Intrinsics.ErrorConstructor(ErrorKind.Error);
            limits = realm.CacheOf(new JsString("stackTraceLimit"));
            formatters = realm.CacheOf(new JsString("prepareStackTrace"));
        }

        /// <summary>Whether <c>Error.prepareStackTrace</c> is running, which its own errors must not call.</summary>
        internal bool IsFormatting { get; set; }

        /// <summary><c>Error.prepareStackTrace</c>, or null.</summary>
        internal JsFunction Formatter => IsFormatting ? null : formatters.Get(errorConstructor).AsFunction;

        internal JsObject CallSitePrototype =>
            callSitePrototype ?? (callSitePrototype = new CallSitePrototype(errorConstructor.Realm));

        /// <summary>The current stack, or null if <c>Error.stackTraceLimit</c> is no number. It runs no script.</summary>
        /// <param name="hidden">A function whose latest call, and all inside that, are to be left out; or null.</param>
        internal CapturedStack Capture(JsFunction hidden)
        {
            CapturedStack stack = CaptureOnThrow(hidden);
            // What a formatter is given, a library is likely to depend on.
            if (stack?.Limit > 0 && (HasAllowance() || formatters.Peek(errorConstructor).IsCallable))
            {
                Walk(stack);
            }
            return stack;
        }

        /// <summary>The same with no walk, as for a stack that has overflowed.</summary>
        internal CapturedStack CaptureOnThrow(JsFunction hidden)
        {
            JsValue limit = limits.Peek(errorConstructor);
            return limit.IsNumber ? new CapturedStack(limit.Number, hidden?.Code.Info) : null;
        }

        internal void NoteRead() => allowance = MaxAllowance;

        private bool HasAllowance()
        {
            int now = Environment.TickCount;
            allowance = Math.Min(allowance + (long)(uint)(now - restoredAt) * FramesPerMillisecond, MaxAllowance);
            restoredAt = now;
            return allowance > 0;
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private void Walk(CapturedStack stack)
        {
            stack.Walked = new StackTrace(fNeedFileInfo: false);
            allowance -= stack.Walked.FrameCount;
        }
    }
}
