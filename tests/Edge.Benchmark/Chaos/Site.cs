using System.Collections.Concurrent;
using Edge.Simulator;
using Edge.Simulator.Hosts;

namespace Edge.Benchmark.Chaos;

/// <summary>The broker and the daemon, with the faults that strike them, and two displays whose faults never end.</summary>
internal sealed class Site : IDisposable
{
    public const string Silent = "ever-silent";
    public const string Missing = "ever-missing";
    public const string SceneTopic = $"{Subject.RoomTopic}/scene/set";

    private readonly Mosquitto _broker = new("set_tcp_nodelay true");
    private readonly ConcurrentDictionary<string, string> _states = [];
    private readonly SimulatorHost _silent = SimulatorHost.OnTerminal(new([SimulatorCatalog.Create("nec-projector")]));
    private readonly Ledger _ledger;
    private readonly Findings _findings;
    private readonly Tap _tap;
    private readonly Oracle _oracle;
    private readonly IReadOnlyList<Subject> _subjects;
    private int _silentPolls;

    public Site(IReadOnlyList<Subject> subjects, Stage stage, Ledger ledger, Oracle oracle)
    {
        _subjects = subjects;
        _findings = stage.Findings;
        _ledger = ledger;
        _oracle = oracle;
        _tap = new(_broker.Port, ledger, oracle);
        MissingPort = stage.Scratch.PathOf(Missing);
        _silent.Do(() =>
        {
            _silent.Line.Faults.DropEvery = 1;
            _silent.Display.RequestReceived += _ => Interlocked.Increment(ref _silentPolls);
        });
    }

    public DaemonProcess Daemon { get; private set; } = null!;

    public string MissingPort { get; }

    /// <summary>How often the living daemon has asked the silent display in vain.</summary>
    public int SilentPolls => _silentPolls;

    /// <summary>Whether a log line about one of the two only says how it is set up.</summary>
    public static bool IsListing(string line) =>
        line.Contains("nec-projector", StringComparison.Ordinal) || line.Contains("is not there now", StringComparison.Ordinal);

    /// <summary>The <c>state</c> that a subscriber has last got since the broker started.</summary>
    public string? StateOf(Subject subject) => _states.GetValueOrDefault($"{subject.Topic}/state");

    public async Task StartAsync()
    {
        await StartBrokerAsync();
        Daemon = DaemonProcess.Start(RoomFile());
        await AnswersAsync();
    }

    /// <summary>Waits until a command gets through. Its arrival also tells the ledger which earlier ones never will.</summary>
    public async Task AnswersAsync()
    {
        List<Order> orders = [];
        await Wait.Until(
            () =>
            {
                orders.Add(_ledger.Send($"{Subject.RoomTopic}/nobody/get", "power"));
                return orders.Exists(order => order.Result is not null);
            },
            () => $"the daemon to answer. Its log:\n{Daemon.Log}");
    }

    public async Task KillDaemonAsync()
    {
        Note("kill -9");
        Daemon.Dispose();
        _ledger.DaemonKilled();
        _silentPolls = 0;
        foreach (var subject in _subjects)
        {
            subject.CoolDownWatch.DaemonKilled();
        }

        Daemon = DaemonProcess.Start(RoomFile());
        await AnswersAsync();
    }

    /// <summary>Gives a third of the displays another name and another poll interval.</summary>
    public async Task ReloadAsync(Random random)
    {
        _findings.Count(Saboteur.Faults, "reload");
        foreach (var subject in _subjects.Where(_ => random.Next(3) == 0))
        {
            subject.Revision++;
            subject.Note("reload");
        }

        // A terminal can pass from one unplugged adapter to another while the file is checked, so that both seem to lead to it.
        while (!await TryReloadAsync())
        {
            _findings.Count("remarks", "reloads sent again, because two adapters seemed to share a port");
        }
    }

    public async Task RestartBrokerAsync(TimeSpan away)
    {
        Note("broker restart");
        _oracle.BrokerTroubleAt = TimeSpan.MaxValue;
        _broker.Stop();
        await Task.Delay(away);
        await StartBrokerAsync();
        await AnswersAsync();
        _oracle.BrokerTroubleAt = Moment.Now;
    }

    public async Task StallBrokerAsync(TimeSpan time)
    {
        Note("broker stall");
        _oracle.BrokerTroubleAt = TimeSpan.MaxValue;
        _broker.Process.Send(Signal.Stop);
        await Task.Delay(time);
        _broker.Process.Send(Signal.Continue);
        await AnswersAsync();
        _oracle.BrokerTroubleAt = Moment.Now;
    }

    public void Dispose()
    {
        Daemon?.Dispose();
        _ledger.Client?.Dispose();
        _tap.Dispose();
        _broker.Dispose();
        _silent.Dispose();
    }

    private string RoomFile() => $$$"""
        room: chaos
        {{{Mosquitto.YamlFor(_tap.Port)}}}
        displays:
          {{{Silent}}}: {protocol: nec-projector, port: "{{{_silent.Port}}}", timing: {poll: 50ms, timeout: 30ms, gap: 5ms}}
          {{{Missing}}}: {protocol: nec-projector, port: "{{{MissingPort}}}"}
        {{{string.Join('\n', _subjects.Select(subject => subject.Yaml))}}}
        scenes:
        {{{string.Join('\n', _subjects.Select(subject => subject.SceneYaml))}}}
        """;

    private void Note(string fault)
    {
        _findings.Count(Saboteur.Faults, fault);
        _findings.Say(fault);
    }

    private async Task StartBrokerAsync()
    {
        _ledger.Client?.Dispose();
        await _broker.RunAsync();
        _states.Clear();
        _ledger.Client = new(_broker.Port, Hear, $"{Subject.RoomTopic}/+/state", $"{Subject.RoomTopic}/+/result");
    }

    private void Hear(Message message)
    {
        if (message.Topic.EndsWith("/state", StringComparison.Ordinal))
        {
            _states[message.Topic] = message.Text;
        }
        else
        {
            _ledger.Heard(message);
        }
    }

    private async Task<bool> TryReloadAsync()
    {
        const string Done = "Reloaded";
        const string SharedPort = "is on the same port as";
        var refusals = Daemon.CountInLog(SharedPort);
        var reloads = Daemon.CountInLog(Done);
        Daemon.Reload(RoomFile());
        await Wait.Until(() => Daemon.CountInLog(Done) > reloads || Daemon.CountInLog(SharedPort) > refusals, () => "the reload");
        return Daemon.CountInLog(Done) > reloads;
    }
}
