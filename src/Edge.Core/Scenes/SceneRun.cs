using Edge.Core.Commands;
using Edge.Core.State;

namespace Edge.Core.Scenes;

/// <summary>
/// One run of a scene. A step waits for every display but those that are offline or late. Their commands are submitted all
/// the same, since a display in eco standby looks offline and still obeys.
/// </summary>
internal sealed class SceneRun
{
    /// <summary>How long after the last step an offline display may still turn a failure into a success.</summary>
    private static readonly TimeSpan OfflineGrace = TimeSpan.FromSeconds(10);

    /// <summary>A power reply may be given minutes, so a display that has only just died is not offline for as long.</summary>
    private static readonly TimeSpan StepPatience = TimeSpan.FromSeconds(45);

    private readonly Scene _scene;
    private readonly Priority _priority;
    private readonly string? _id;
    private readonly EventLoop _loop;
    private readonly Func<string, IDisplay?> _find;
    private readonly Func<Publication, bool> _publish;
    private readonly Action<SceneResult> _done;
    private readonly TimeSpan _started;
    private readonly EventLoop.Alarm _wait;
    private readonly EventLoop.Alarm _grace;
    private readonly EventLoop.Alarm _patience;
    private readonly List<Batch> _open = [];
    private readonly List<StepFailure> _failures = [];
    private readonly HashSet<IDisplay> _watched = [];
    private readonly HashSet<IDisplay> _late = [];
    private int _step;

    public SceneRun(
        Scene scene, Priority priority, string? id, EventLoop loop,
        Func<string, IDisplay?> find, Func<Publication, bool> publish, Action<SceneResult> done)
    {
        (_scene, _priority, _id, _loop, _find, _publish, _done) = (scene, priority, id, loop, find, publish, done);
        _started = loop.Now;
        _wait = loop.CreateAlarm(Advance);
        _grace = loop.CreateAlarm(GiveUp);
        _patience = loop.CreateAlarm(LeaveLateBehind);
    }

    public string Name => _scene.Id;

    public bool Ended { get; private set; }

    public void Advance()
    {
        while (!Ended && !_wait.IsSet && _open.TrueForAll(batch => batch.Display.Snapshot.IsOffline() || _late.Contains(batch.Display)))
        {
            if (_step < _scene.Steps.Count)
            {
                Begin(_scene.Steps[_step++]);
            }
            else if (_open.Count == 0)
            {
                End(_failures.Count == 0 ? SceneStatus.Ok : SceneStatus.Failed);
            }
            else
            {
                if (!_grace.IsSet)
                {
                    _grace.Set(OfflineGrace);
                }

                return;
            }
        }
    }

    public void Cancel(string reason)
    {
        _open.ForEach(batch => batch.Display.Cancel(batch.Commands));
        _open.Clear();
        if (!Ended)
        {
            End(SceneStatus.Superseded, reason);
        }
    }

    private void Begin(SceneStep step)
    {
        _patience.Set(StepPatience);
        foreach (var (id, commands) in step.Displays.Where(part => part.Commands.Count > 0))
        {
            if (_find(id) is not { } display)
            {
                _failures.AddRange(commands.Select(command =>
                    new StepFailure(_step, id, command.Control, CommandStatus.Rejected, "The display is no longer in the room file.")));
                continue;
            }

            if (_watched.Add(display))
            {
                display.Changed += OnChanged;
            }

            // Copies, because a display knows commands by reference and the scene may run again.
            var batch = new Batch(_step, display, [.. commands.Select(command => command with { Priority = _priority, Id = _id })]);
            _open.Add(batch);
            display.Submit(batch.Commands, result => _loop.Post(() => Record(batch, result)));
        }

        if (step.Publish is { } message && !_publish(message))
        {
            _failures.Add(new(_step, null, null, CommandStatus.Rejected, $"The broker is not connected, so nothing went to {Text.Quote(message.Topic)}."));
        }

        if (step.Wait > TimeSpan.Zero)
        {
            _wait.Set(step.Wait);
        }
    }

    private void OnChanged(DisplaySnapshot snapshot)
    {
        if (snapshot.IsOffline())
        {
            _loop.Post(Advance);
        }
    }

    private void Record(Batch batch, CommandResult result)
    {
        _late.Remove(batch.Display);
        batch.Answered.Add(result.Control);
        if (batch.Answered.Count == batch.Commands.Count)
        {
            _open.Remove(batch);
        }

        if (result.IsFailure())
        {
            _failures.Add(new(batch.Step, batch.Display.Id, result.Control, result.Status, result.Error ?? Text.Word(result.Status)));
        }

        Advance();
    }

    private void LeaveLateBehind()
    {
        _late.UnionWith(_open.Select(batch => batch.Display).Where(display => display.Snapshot.Phase is not (Phase.Warming or Phase.Cooling)));
        _patience.Set(StepPatience);
        Advance();
    }

    // The commands stay with the scheduler: a cable that is pushed back in within timing.hold still brings the picture.
    private void GiveUp()
    {
        var waiting = _open.Select(batch => (batch, display: batch.Display.Snapshot)).ToList();
        if (waiting.TrueForAll(pair => pair.display.IsOffline()))
        {
            _failures.AddRange(
                from pair in waiting
                from command in pair.batch.Commands
                where !pair.batch.Answered.Contains(command.Control, StringComparer.OrdinalIgnoreCase)
                select new StepFailure(
                    pair.batch.Step, pair.display.Id, command.Control, CommandStatus.Timeout, $"The display is offline. {pair.display.Problem}"));
            End(SceneStatus.Failed);
        }
    }

    private void End(SceneStatus status, string? reason = null)
    {
        Ended = true;
        _wait.Clear();
        _grace.Clear();
        _patience.Clear();
        foreach (var display in _watched)
        {
            display.Changed -= OnChanged;
        }

        List<StepFailure> failures = [.. _failures.OrderBy(failure => failure.Step)];
        var error = string.Join(" ", failures.Select(failure => failure.ToString()).Prepend(reason).OfType<string>());
        _done(new(_id, _scene.Id, status) { Failures = failures, Elapsed = _loop.Now - _started, Error = error.Length > 0 ? error : null });
    }

    private sealed record Batch(int Step, IDisplay Display, IReadOnlyList<Command> Commands)
    {
        public List<string?> Answered { get; } = [];
    }
}
