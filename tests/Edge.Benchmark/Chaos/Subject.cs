using System.Collections.Concurrent;
using Edge.Core;
using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Protocols;
using Edge.Simulator;
using Edge.Simulator.Hosts;
using Edge.Testing;

namespace Edge.Benchmark.Chaos;

internal enum Cabling
{
    Usb,
    Server,
    Lan,
}

/// <summary>A simulated display under test, with its recent history as evidence.</summary>
internal sealed class Subject : IDisposable
{
    public const string RoomTopic = "roomedge/chaos";

    public static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(500);
    public static readonly TimeSpan Timeout = TimeSpan.FromMilliseconds(300);
    public static readonly TimeSpan Hold = TimeSpan.FromSeconds(10);

    private const int HistoryLength = 70;

    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(1);

    // Longer than the daemon's rest after any power order, which would hide an "on" that comes too soon.
    private static readonly TimeSpan CoolDown = TimeSpan.FromSeconds(2);

    // The daemon may learn of a cool-down late, and then has to guess when it began.
    private static readonly TimeSpan CoolDownInRoomFile = TimeSpan.FromSeconds(3);

    // A reading may be used this long after it was taken.
    private static readonly TimeSpan ReadingLifetime = TimeSpan.FromSeconds(2);

    private readonly ConcurrentQueue<(TimeSpan At, Func<string> What)> _history = new();
    private readonly Findings _findings;
    private readonly Protocol _protocol;
    private readonly bool _detectsFlippedBits;

    private Subject(string id, Protocol protocol, Cabling cabling, Stage stage)
    {
        Id = id;
        Cabling = cabling;
        _protocol = protocol;
        _findings = stage.Findings;
        _detectsFlippedBits = protocol.DetectsFlippedBits(network: cabling == Cabling.Lan);
        var driver = protocol.CreateDriver(new() { Network = cabling == Cabling.Lan });
        Controls = [.. driver.Controls.Where(control => control.Category != ControlCategory.Service)];
        SlowestReply = protocol.SlowestReply();
        var isSlow = SlowestReply > TimeSpan.FromSeconds(30) || protocol.PauseAfterPowerOn() > Hold;
        var isTooSlow = isSlow && !stage.Plan.LongWaits;

        // Without a power question, no controller can know whether its last order still holds.
        StaysOn = isTooSlow || !protocol.WatchesPower();
        var display = SimulatorCatalog.Create(protocol.Id, new()
        {
            StartOn = true,
            Network = cabling == Cabling.Lan,
            WarmUp = WarmUp,
            CoolDown = CoolDown,
            ReplyDelay = TimeSpan.FromMilliseconds(3),
        });
        Witness = new(display, Note);
        Record = new(display, () => Moment.Now);
        CoolDownWatch = new(display, inOrder => Check(Invariant.NoOnIntoCoolDown, inOrder, () => "it got \"on\" in a cool-down that was published"));
        Settings = display.State.Keys.ToHashSet();
        display.RequestReceived += request => Note(() => $"> {Show(request)}");
        display.Sent += (reply, _) => Note(() => $"< {Show(reply)}");
        var line = new SimulatedLine([display], stage.Random.Next());
        Host = cabling == Cabling.Usb
            ? SimulatorHost.OnTerminal(line, stage.Scratch.PathOf(Id))
            : SimulatorHost.OnTcp(line, new(System.Net.IPAddress.Loopback, Scratch.FreePort()));
    }

    public string Id { get; }

    public Cabling Cabling { get; }

    public IReadOnlyList<Control> Controls { get; }

    /// <summary>The names of its simulator's settings and counters.</summary>
    public IReadOnlySet<string> Settings { get; }

    public SimulatorHost Host { get; }

    public Witness Witness { get; }

    public DisplayRecord Record { get; }

    public CoolDownWatch CoolDownWatch { get; }

    public TimeSpan SlowestReply { get; }

    /// <summary>The longest that any command may take.</summary>
    public static TimeSpan Deadline { get; } = Abilities.Deadline(new() { Hold = Hold, Timeout = Timeout });

    /// <summary>Whether it is spared power commands, the remote control's power key and mains cuts.</summary>
    public bool StaysOn { get; }

    /// <summary>The question that shows that it is there; <c>null</c> if it can be asked nothing.</summary>
    public string? Question => Find(Names.Power) is { Readable: true } ? Names.Power : Controls.FirstOrDefault(control => control.Readable)?.Name;

    /// <summary>When a reply was last corrupted, or may still be.</summary>
    public TimeSpan CorruptedAt { get; set; }

    public TimeSpan? SceneStartedAt { get; set; }

    /// <summary>How often reloads have changed its entry in the room file.</summary>
    public int Revision { get; set; }

    public string Topic => $"{RoomTopic}/{Id}";

    public PowerPhase Phase => Host.Get(() => Host.Display.Phase);

    public string Yaml => $"""
          {Id}:
            name: {Id} {Revision}
            protocol: {_protocol.Id}
            port: "{Host.Port}"
            {(Cabling == Cabling.Lan ? "link: network" : "")}
            timing:
              poll: {Poll.TotalMilliseconds - (Revision % 2)}ms
              timeout: {Timeout.TotalMilliseconds}ms
              gap: 5ms
              warm_up: {WarmUp.TotalSeconds}s
              cool_down: {CoolDownInRoomFile.TotalSeconds}s
              hold: {Hold.TotalSeconds}s
        """;

    /// <summary>Its scene, which has its id: power on, and then its first input.</summary>
    public string SceneYaml
    {
        get
        {
            List<string> steps = ["{wait: 10ms}"];
            if (!StaysOn)
            {
                steps.Add($"{{{Id}: {{power: on}}}}");
            }

            if (Find(Names.Input) is { Writable: true } input)
            {
                steps.Add($"{{{Id}: {{input: \"{input.Options[0]}\"}}}}");
            }

            return $"  {Id}: [{string.Join(", ", steps)}]";
        }
    }

    /// <summary>Every protocol on a USB adapter, behind a serial server and on its own network socket, as far as it has these.</summary>
    public static List<Subject> All(Stage stage)
    {
        List<Subject> subjects = [];
        for (var copy = 1; subjects.Count < stage.Plan.Displays; copy++)
        {
            foreach (var protocol in ProtocolCatalog.All)
            {
                foreach (var cabling in Enum.GetValues<Cabling>().Where(cabling => Has(protocol, cabling)))
                {
                    subjects.Add(new($"{protocol.Id}-{Text.Word(cabling)}{copy}", protocol, cabling, stage));
                }
            }
        }

        return subjects;
    }

    public Control? Find(string control) => Controls.FirstOrDefault(one => one.Name == control);

    /// <summary>Whether a flipped bit may have passed for a value, which no controller could tell.</summary>
    public bool MayBeMisledSince(TimeSpan moment) => !_detectsFlippedBits && CorruptedAt > moment - ReadingLifetime;

    public void Note(string what) => Note(() => what);

    public void Check(Invariant invariant, bool holds, Func<string> what) => _findings.Check(invariant, holds, () =>
    {
        var history = _history.Select(entry => $"{_findings.Stamp(entry.At)} {entry.What()}");
        return $"{Id}: {what()}\n    {string.Join("\n    ", history)}";
    });

    public void Dispose() => Host.Dispose();

    private static bool Has(Protocol protocol, Cabling cabling) => cabling == Cabling.Lan ? protocol.NetworkPorts.Count > 0 : protocol.Serial is not null;

    private static string Show(byte[] bytes) => bytes.All(value => value is (>= 0x20 and < 0x7F) or 0x0D or 0x0A)
        ? System.Text.Encoding.ASCII.GetString(bytes).ReplaceLineEndings(" ")
        : Hex.Format(bytes);

    // Nearly all of the history is never read, so it is put into words only then.
    private void Note(Func<string> what)
    {
        _history.Enqueue((Moment.Now, what));
        if (_history.Count > HistoryLength)
        {
            _history.TryDequeue(out _);
        }
    }
}

/// <summary>What the parts of one run share.</summary>
internal sealed record Stage(Plan Plan, Scratch Scratch, Findings Findings, Random Random);
