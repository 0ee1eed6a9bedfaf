namespace Jscil.Runtime.Builtins
{
    internal enum TimerKind : byte
    {
        Timeout,
        Interval,
        Immediate,
    }

    /// <summary>What <c>setTimeout</c>, <c>setInterval</c> and <c>setImmediate</c> return.</summary>
    internal sealed class JsTimer : JsObject
    {
        internal readonly TimerKind Type;

        // These belong to the queue.
        internal double Due;
        internal double LogicalDue;
        internal long Sequence;
        internal int Position = -1;

        private readonly TimerQueue queue;
        private readonly JsValue[] arguments;
        private readonly double delay;

        /// <summary>Null once the timer is cleared.</summary>
        private JsFunction callback;
        private bool pending;
        private bool referenced = true;
        private long number;

        internal JsTimer(Realm realm, TimerKind type, JsFunction callback, double delay, JsValue[] arguments)
            : base(type == TimerKind.Immediate ? realm.Intrinsics.ImmediatePrototype : realm.Intrinsics.TimeoutPrototype)
        {
            queue = realm.Loop.Timers;
            Type = type;
            this.callback = callback;
            this.delay = delay;
            this.arguments = arguments;
            Start();
        }

        /// <summary>Whether the program waits for it.</summary>
        internal bool IsReferenced
        {
            get => referenced && (pending || Type != TimerKind.Immediate);
            set => Update(pending, value);
        }

        /// <summary>A number that stands for the timer.</summary>
        internal long ToNumber()
        {
            number = number != 0 ? number : Sequence;
            Update(pending, referenced);
            return number;
        }

        /// <summary>Starts the delay afresh, unless the timer has been cleared.</summary>
        internal void Start()
        {
            if (callback == null)
            {
                return;
            }
            if (Type == TimerKind.Immediate)
            {
                queue.AddImmediate(this);
            }
            else
            {
                queue.Schedule(this, delay);
            }
            Update(true, referenced);
        }

        internal void Clear()
        {
            callback = null;
            queue.Remove(this);
            Update(false, referenced);
        }

        /// <summary>Calls back, once the queue has given the timer up.</summary>
        internal void Fire()
        {
            Update(false, referenced);
            if (Type == TimerKind.Interval)
            {
                // The period runs from the start of the callback, but timers that the callback sets win a tie.
                Start();
            }
            try
            {
                callback?.Apply(this, arguments);
            }
            finally
            {
                queue.YieldTies(this);
            }
        }

        private void Update(bool isPending, bool isReferenced)
        {
            queue.Referenced += (isPending && isReferenced ? 1 : 0) - (pending && referenced ? 1 : 0);
            pending = isPending;
            referenced = isReferenced;
            if (number != 0 && pending)
            {
                queue.Numbered[number] = this;
            }
            else if (number != 0)
            {
                queue.Numbered.Remove(number);
            }
        }
    }
}
