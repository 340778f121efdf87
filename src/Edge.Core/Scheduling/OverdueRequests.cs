using Edge.Core.Drivers;

namespace Edge.Core.Scheduling;

/// <summary>The requests whose replies may yet come, oldest first.</summary>
internal sealed class OverdueRequests(Clock clock)
{
    private const int Most = 4;

    private readonly List<Entry> _entries = [];

    public bool IsEmpty => _entries.Count == 0;

    public void AddTimedOut(Request request) => Add(new(request, Until: null));

    /// <summary>For a request that may have been given an earlier one's reply. Its own can come for as long as its timeout.</summary>
    public void AddDoubted(Request request, TimeSpan timeout) => Add(new(request, clock.Now + timeout));

    public void Clear() => _entries.Clear();

    /// <summary>Strikes off the oldest request that a frame fits. Displays answer in order, so those before it get no reply any more.</summary>
    /// <returns><c>null</c> if the frame fits none.</returns>
    public Doubt? StrikeOff(byte[] frame, Request? inFlight)
    {
        if (IsEmpty)
        {
            return null;
        }

        _entries.RemoveAll(entry => entry.Until < clock.Now);
        var fitting = _entries.FindAll(entry => entry.Request.Match(frame) is not null);
        if (fitting.Count == 0)
        {
            return null;
        }

        _entries.RemoveRange(0, _entries.IndexOf(fitting[0]) + 1);
        return new(
            FitsTimedOut: fitting.Exists(entry => entry.Until is null),
            FitsAnother: fitting.Exists(entry => !entry.Request.Bytes.AsSpan().SequenceEqual(inFlight?.Bytes)));
    }

    private void Add(Entry entry)
    {
        _entries.Add(entry);
        if (_entries.Count > Most)
        {
            _entries.RemoveAt(0);
        }
    }

    private sealed record Entry(Request Request, TimeSpan? Until);
}
