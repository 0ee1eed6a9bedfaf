using System;
using System.IO;
using System.Runtime.InteropServices;
using System.Text;
using System.Threading;

namespace Jscil.Runtime
{
    /// <summary>The process's standard output and error, in UTF-8 and in the order written.</summary>
    /// <remarks>
    /// A program that prints little writes straight through. One that prints much is buffered, and a timer flushes the
    /// buffer, so that output never waits for a long computation.
    /// </remarks>
    internal sealed class StandardStreams
    {
        private const int UnbufferedWrites = 256;
        private const int BufferSize = 32 * 1024;
        private const int FlushDelay = 20;

        private bool mayWriteDirectly = Path.DirectorySeparatorChar == '/';
        private Stream output;
        private Stream errors;
        private int writes;
        private byte[] buffer;
        private int buffered;
        private Timer flusher;

        internal void Write(string text, bool error)
        {
            if (error || writes < UnbufferedWrites || text.Length > BufferSize / 3)
            {
                writes += writes < UnbufferedWrites ? 1 : 0;
                Write(Encoding.UTF8.GetBytes(text), error);
            }
            else
            {
                Append(text);
            }
        }

        internal void Write(byte[] bytes, bool error)
        {
            Flush();
            Send(bytes, bytes.Length, error);
        }

        internal void Flush()
        {
            if (buffer != null)
            {
                FlushBuffer(null);
            }
        }

        private void Append(string text)
        {
            if (buffer == null)
            {
                buffer = new byte[BufferSize];
                flusher = new Timer(FlushBuffer);
            }
            lock (buffer)
            {
                // A UTF-16 unit takes at most three bytes.
                if (buffered + 3 * text.Length > BufferSize)
                {
                    FlushBuffer(null);
                }
                if (buffered == 0)
                {
                    flusher.Change(FlushDelay, Timeout.Infinite);
                }
                buffered += Encoding.UTF8.GetBytes(text, 0, text.Length, buffer, buffered);
            }
        }

        private void FlushBuffer(object unused)
        {
            lock (buffer)
            {
                Send(buffer, buffered, error: false);
                buffered = 0;
            }
        }

        private unsafe void Send(byte[] bytes, int count, bool error)
        {
            int sent = 0;
            if (mayWriteDirectly && count > 0)
            {
                try
                {
                    fixed (byte* start = bytes)
                    {
                        sent = Math.Max(0, (int)WriteDescriptor(error ? 2 : 1, start, (IntPtr)count));
                    }
                }
                catch (TypeLoadException)
                {
                    mayWriteDirectly = false;
                }
            }
            if (sent < count)
            {
                SendThroughConsole(bytes, sent, count - sent, error);
            }
        }

        /// <summary>The console's streams deal with the hard cases: Windows, interruptions and non-blocking pipes.</summary>
        private void SendThroughConsole(byte[] bytes, int start, int count, bool error)
        {
            try
            {
                Stream stream = error
                    ? errors ?? (errors = Console.OpenStandardError())
                    : output ?? (output = Console.OpenStandardOutput());
                stream.Write(bytes, start, count);
            }
            catch (Exception failure) when (failure is IOException || failure is UnauthorizedAccessException)
            {
                // Like Node's console, a program goes on when its output is closed or full.
            }
        }

        /// <summary>
        /// On Unix, .NET's console takes milliseconds to set itself up, and changes a terminal's keypad mode as it does.
        /// </summary>
        [DllImport("libc", EntryPoint = "write")]
        private static extern unsafe IntPtr WriteDescriptor(int descriptor, byte* bytes, IntPtr count);
    }
}
