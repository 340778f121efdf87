using System.Collections.Concurrent;
using Edge.Core;
using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Protocols;
using Edge.Simulator;
using Edge.Simulator.Hosts;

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

    private const int HistoryLength = 70;

    private readonly ConcurrentQueue<string> _history = new();
    private readonly Findings _findings;
    private readonly Protocol _protocol;

    private Subject(Protocol protocol, Cabling cabling, Scratch scratch, Findings findings, int seed)
    {
        (_protocol, Cabling, _findings) = (protocol, cabling, findings);
        Id = $"{protocol.Id}-{Text.Word(cabling)}";
        var driver = protocol.CreateDriver(new() { Network = cabling == Cabling.Lan });
        Controls = [.. driver.Controls.Where(control => control.Category != ControlCategory.Service)];
        IsSlowToAnswerPower = driver.Write(Names.Power, Value.Of(true)).Timeout > TimeSpan.FromSeconds(30);
        var display = SimulatorCatalog.Create(protocol.Id, new()
        {
            StartOn = true,
            Network = cabling == Cabling.Lan,
            WarmUp = TimeSpan.FromSeconds(1),
            CoolDown = TimeSpan.FromSeconds(1),
            ReplyDelay = TimeSpan.FromMilliseconds(3),
        });
        Witness = new(display, Note);
        display.RequestReceived += request =>
        {
            Witness.Look();
            Note($"> {Show(request)}");
        };
        display.Sent += (reply, _) => Note($"< {Show(reply)}");
        var line = new SimulatedLine([display], seed);
        Host = cabling == Cabling.Usb ? SimulatorHost.OnTerminal(line, scratch.PathOf(Id)) : SimulatorHost.OnTcp(line, new(System.Net.IPAddress.Loopback, Scratch.FreePort()));
    }

    public string Id { get; }

    public Cabling Cabling { get; }

    public IReadOnlyList<Control> Controls { get; }

    public SimulatorHost Host { get; }

    public Witness Witness { get; }

    /// <summary>Whether its replies carry a checksum, so that a flipped bit cannot pass for a value.</summary>
    public bool HasChecksum => _protocol.Id is "nec-projector" or "nec-plasma" or "samsung-mdc" or "nec-multisync";

    /// <summary>Whether its manual allows minutes for the reply to power, so that a lost one holds the line for as long.</summary>
    public bool IsSlowToAnswerPower { get; }

    /// <summary>Spares it power commands and mains cuts.</summary>
    public bool StaysOn { get; set; }

    /// <summary>When a reply was last corrupted, or may still be.</summary>
    public TimeSpan CorruptedAt { get; set; }

    public string Topic => $"{RoomTopic}/{Id}";

    public PowerPhase Phase => Host.Get(() => Host.Display.Phase);

    public string Yaml =>
        $"  {Id}: {{protocol: {_protocol.Id}, port: \"{Host.Port}\", {(Cabling == Cabling.Lan ? "link: network, " : "")}"
        + $"timing: {{poll: {Poll.TotalMilliseconds}ms, timeout: {Timeout.TotalMilliseconds}ms, gap: 5ms, warm_up: 1s, cool_down: 1s, hold: 10s}}}}";

    /// <summary>Every protocol on a USB adapter, behind a serial server and on its own network socket, as far as it has these.</summary>
    public static List<Subject> All(Scratch scratch, Findings findings, Random random) =>
    [
        .. from protocol in ProtocolCatalog.All
           from cabling in Enum.GetValues<Cabling>()
           where cabling == Cabling.Lan ? protocol.NetworkPorts.Count > 0 : protocol.Serial is not null
           select new Subject(protocol, cabling, scratch, findings, random.Next()),
    ];

    public void Note(string what)
    {
        _history.Enqueue($"{_findings.Stamp()} {what}");
        if (_history.Count > HistoryLength)
        {
            _history.TryDequeue(out _);
        }
    }

    public void Check(Invariant invariant, bool holds, Func<string> what) =>
        _findings.Check(invariant, holds, () => $"{Id}: {what()}\n    {string.Join("\n    ", _history)}");

    public void Dispose() => Host.Dispose();

    private static string Show(byte[] bytes) => bytes.All(value => value is (>= 0x20 and < 0x7F) or 0x0D or 0x0A)
        ? System.Text.Encoding.ASCII.GetString(bytes).ReplaceLineEndings(" ")
        : Hex.Format(bytes);
}
