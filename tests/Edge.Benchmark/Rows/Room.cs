using System.Collections.Concurrent;
using System.Globalization;

namespace Edge.Benchmark.Rows;

/// <summary>How a room's displays are driven; by default as the protocol has it.</summary>
internal sealed record Setup(int Displays = 1)
{
    public static readonly TimeSpan Never = TimeSpan.FromHours(24);

    public TimeSpan Poll { get; init; } = TimeSpan.FromSeconds(2);

    public TimeSpan Gap { get; init; } = TimeSpan.FromMilliseconds(100);

    /// <summary>Further lines of the room file.</summary>
    public string More { get; init; } = "";
}

/// <summary>One contender with its projectors, and a client that commands it. Both contenders have the same topics.</summary>
internal sealed class Room : IDisposable
{
    private static int s_rooms;

    private readonly ConcurrentDictionary<string, BlockingCollection<Message>> _results = [];
    private readonly BlockingCollection<Message> _news = [];
    private readonly Scratch _scratch = new();
    private readonly BusClient _client;
    private readonly ChildProcess _process;

    /// <summary>Returns when the contender is online and has published each display's state.</summary>
    /// <param name="broker">The running broker.</param>
    /// <param name="setup">The displays.</param>
    /// <param name="prepare">Writes the contender's files, and gives what starts it.</param>
    public Room(Mosquitto broker, Setup setup, Func<Layout, Scratch, Func<ChildProcess>> prepare)
    {
        Projectors = [.. Enumerable.Range(0, setup.Displays).Select(_ => new Projector())];
        Layout = new($"r{Interlocked.Increment(ref s_rooms)}", broker.Port, setup, [.. Projectors.Select(projector => projector.Port)]);
        _client = new(broker.Port, Sort, $"{Layout.Topic}/status", $"{Layout.Topic}/+/state", $"{Layout.Topic}/+/result");
        var start = prepare(Layout, _scratch);
        var startedAt = Moment.Now;
        _process = start();
        try
        {
            HashSet<string> known = [];
            while (known.Count < setup.Displays + 1)
            {
                var message = Take(_news);
                StartUp = known.Add(message.Topic) && message.Text == "online" ? message.At - startedAt : StartUp;
            }
        }
        catch (TimeoutException)
        {
            Dispose();
            throw;
        }
    }

    public IReadOnlyList<Projector> Projectors { get; }

    public Layout Layout { get; }

    public ChildProcess Process => _process;

    /// <summary>From the start of the process until a subscriber had <c>online</c>.</summary>
    public TimeSpan StartUp { get; }

    /// <returns>When it was published.</returns>
    public TimeSpan Set(string control, object value, int display = 0)
    {
        var (topic, text) = ($"{Layout.TopicOf(display)}/set/{control}", Convert.ToString(value, CultureInfo.InvariantCulture)!);
        var now = Moment.Now;
        return _client.Publish(topic, text) ? now : throw new IOException("The broker has gone.");
    }

    public Message NextResult(int display = 0) => Take(ResultsOn($"{Layout.TopicOf(display)}/result"));

    /// <summary>The next result, which must be <c>ok</c>.</summary>
    public Message NextSuccess(int display = 0) => NextResult(display) is var result && result.Text.Contains("\"status\":\"ok\"", StringComparison.Ordinal)
        ? result
        : throw new IOException($"A command failed: {result.Text}");

    /// <summary>Waits out the first reading of every control, and forgets its exchanges.</summary>
    public void AwaitQuietLine()
    {
        do
        {
            Thread.Sleep(Layout.Setup.Gap + TimeSpan.FromMilliseconds(300));
        }
        while (Projectors[0].TakeExchanges().Count > 0);
    }

    public void Dispose()
    {
        _process.Dispose();
        _client.Dispose();
        _scratch.Dispose();
        Projectors.ToList().ForEach(projector => projector.Dispose());
    }

    private BlockingCollection<Message> ResultsOn(string topic) => _results.GetOrAdd(topic, _ => []);

    private Message Take(BlockingCollection<Message> messages) =>
        messages.TryTake(out var message, Wait.Deadline) ? message : throw new TimeoutException($"The contender does not answer. Its log:\n{_process.Log}");

    private void Sort(Message message)
    {
        if (message.Topic.EndsWith("/result", StringComparison.Ordinal))
        {
            ResultsOn(message.Topic).Add(message);
        }
        else if (message.Text == "online" || Layout.ShowsOn(message.Text))
        {
            _news.Add(message);
        }
    }
}
