namespace Edge.Shared;

/// <summary>Puts a thread to sleep until a descriptor has bytes, a time has passed, or another thread wakes it.</summary>
internal sealed class Waiter : IDisposable
{
    private static readonly TimeSpan Longest = TimeSpan.FromDays(1);

    private readonly Lock _lock = new();
    private int _event = Posix.EventDescriptor(0, Posix.NonBlocking | Posix.CloseOnExec);

    public Waiter()
    {
        if (_event < 0)
        {
            throw new IOException($"No descriptor is left: {Posix.LastErrorText}.");
        }
    }

    public enum Readiness
    {
        None,
        Readable,

        /// <summary>The far end has gone, though bytes may be left to read.</summary>
        Ended,
    }

    public void Wake()
    {
        // Under the lock, so that a late call cannot write to a descriptor number that has been given out again.
        lock (_lock)
        {
            if (_event >= 0)
            {
                _ = Posix.Write(_event, [1, 0, 0, 0, 0, 0, 0, 0]);
            }
        }
    }

    /// <param name="descriptor">What to watch; negative for nothing.</param>
    /// <param name="timeout">How long at most; <c>null</c> for no limit.</param>
    public Readiness Wait(int descriptor, TimeSpan? timeout)
    {
        var ticks = Math.Clamp((timeout ?? Longest).Ticks, 0, Longest.Ticks);
        Span<Posix.PollEntry> entries = [new(descriptor, Posix.Readable), new(_event, Posix.Readable)];
        if (Posix.Poll(entries, 2, new(ticks / TimeSpan.TicksPerSecond, ticks % TimeSpan.TicksPerSecond * TimeSpan.NanosecondsPerTick), 0) <= 0)
        {
            return Readiness.None;
        }

        if (entries[1].Happened != 0)
        {
            _ = Posix.Read(_event, stackalloc byte[8]);
        }

        return entries[0].Happened switch
        {
            0 => Readiness.None,
            Posix.Readable => Readiness.Readable,
            _ => Readiness.Ended,
        };
    }

    public void Dispose()
    {
        lock (_lock)
        {
            if (_event >= 0)
            {
                _ = Posix.Close(_event);
                _event = -1;
            }
        }
    }
}
