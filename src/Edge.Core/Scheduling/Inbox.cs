namespace Edge.Core.Scheduling;

/// <summary>Carries work from any thread to a line's own.</summary>
internal sealed class Inbox(Action wake)
{
    /// <summary>Reached only if a line's thread is stuck; each display's own queue is far shorter.</summary>
    public const int Capacity = 16 * 1024;

    private readonly Queue<Action> _items = new();
    private readonly Lock _lock = new();

    public bool IsClosed { get; private set; }

    public bool IsEmpty
    {
        get
        {
            lock (_lock)
            {
                return _items.Count == 0;
            }
        }
    }

    public bool TryPost(Action item)
    {
        lock (_lock)
        {
            if (IsClosed || _items.Count >= Capacity)
            {
                return false;
            }

            _items.Enqueue(item);
        }

        wake();
        return true;
    }

    /// <summary>Runs what is here now. What is posted meanwhile waits for the next turn, so a flood cannot keep the line from its wire.</summary>
    public void Drain()
    {
        Action[] items;
        lock (_lock)
        {
            items = [.. _items];
            _items.Clear();
        }

        foreach (var item in items)
        {
            item();
        }
    }

    public void Close()
    {
        lock (_lock)
        {
            IsClosed = true;
        }

        Drain();
    }
}
