using Edge.Core.Commands;
using Edge.Core.State;
using Edge.Daemon.Config;
using Edge.Daemon.Links;

namespace Edge.Daemon.Hosting;

/// <summary>The room's lines and displays.</summary>
internal sealed class Room : IRoom, IDisposable
{
    private readonly TimeProvider _time;
    private readonly WireTrace _trace;
    private readonly Lock _lock = new();
    private volatile Layout _layout;
    private bool _started;
    private bool _stopped;

    public Room(RoomConfig config, TimeProvider time, WireTrace trace)
    {
        (_time, _trace) = (time, trace);
        _layout = Lay(config, kept: []);
    }

    public event Action<DisplaySnapshot>? DisplayChanged;

    public event Action<string, CommandResult>? ResultReady;

    public event Action? Reloaded;

    public RoomConfig Config => _layout.Config;

    public IReadOnlyList<IDisplay> Displays => _layout.Displays;

    public IDisplay? Find(string id) => _layout.ById.GetValueOrDefault(id);

    public void Start()
    {
        lock (_lock)
        {
            _started = true;
            foreach (var line in _layout.Lines.Values)
            {
                line.Start();
            }
        }
    }

    /// <summary>Puts a new room file in force. A line whose displays are set up as before goes on undisturbed.</summary>
    public void Apply(RoomConfig config)
    {
        lock (_lock)
        {
            if (_stopped)
            {
                return;
            }

            var before = _layout.Lines;
            var layout = Lay(config, before);

            // The old lines let go of their ports before the new ones ask for them.
            Stop([.. before.Values.Except(layout.Lines.Values)]);
            _layout = layout;
            Reloaded?.Invoke();
            foreach (var line in _started ? layout.Lines.Values.Except(before.Values) : [])
            {
                line.Start();
            }
        }
    }

    /// <summary>Whether every line's scheduler completes a turn within the given time.</summary>
    public async Task<bool> SchedulersAreTurningAsync(TimeSpan patience)
    {
        try
        {
            await Task.WhenAll(_layout.Lines.Values.Select(line => line.NextTurnAsync())).WaitAsync(patience, _time).ConfigureAwait(false);
            return true;
        }
        catch (TimeoutException)
        {
            return false;
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            if (!_stopped)
            {
                _stopped = true;
                Stop([.. _layout.Lines.Values]);
            }
        }
    }

    private static void Stop(List<Line> lines)
    {
        lines.ForEach(line => line.BeginStop());
        lines.ForEach(line => line.Dispose());
    }

    private Layout Lay(RoomConfig config, Dictionary<string, Line> kept)
    {
        Dictionary<string, Line> lines = [];
        foreach (var displays in config.Displays.GroupBy(display => display.Port))
        {
            var key = string.Join('\n', displays.Select(display => $"{display.Id} {display.Fingerprint}").Order(StringComparer.Ordinal));
            lines[key] = kept.GetValueOrDefault(key) ?? NewLine([.. displays]);
        }

        var byId = lines.Values.SelectMany(line => line.Displays).ToDictionary(display => display.Id, StringComparer.OrdinalIgnoreCase);
        return new(config, lines, [.. config.Displays.Select(display => byId[display.Id])], byId);
    }

    private Line NewLine(List<DisplayConfig> displays)
    {
        var line = new Line(displays[0].Port, displays[0].Serial, [.. displays.Select(display => display.CreateSetup())], _time, _trace.Add);
        foreach (var display in line.Displays)
        {
            display.Changed += snapshot => DisplayChanged?.Invoke(snapshot);
            display.ResultReady += result => ResultReady?.Invoke(display.Id, result);
        }

        return line;
    }

    private sealed record Layout(RoomConfig Config, Dictionary<string, Line> Lines, IReadOnlyList<IDisplay> Displays, Dictionary<string, IDisplay> ById);
}
