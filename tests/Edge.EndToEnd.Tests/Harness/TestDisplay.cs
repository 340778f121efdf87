using System.Collections.Concurrent;
using Edge.Core;
using Edge.Protocols;
using Edge.Simulator;
using Edge.Simulator.Hosts;

namespace Edge.EndToEnd.Tests.Harness;

/// <summary>A simulated display with short times, on a pseudo-terminal if its protocol has a serial form, and its entry in a room file.</summary>
internal sealed class TestDisplay : IDisposable
{
    private readonly ConcurrentQueue<string> _requests = new();
    private readonly Scratch _scratch = new();
    private readonly string _protocol;

    /// <param name="id">Its id in the room.</param>
    /// <param name="protocol">A protocol's id.</param>
    /// <param name="on">Whether it starts switched on.</param>
    /// <param name="phaseSeconds">How long it warms up, and cools down.</param>
    public TestDisplay(string id = "projector", string protocol = "nec-projector", bool on = true, int phaseSeconds = 2)
    {
        (Id, _protocol) = (id, protocol);
        Timing = $"poll: 500ms, timeout: 1500ms, warm_up: {phaseSeconds}s, cool_down: {phaseSeconds}s";
        var network = ProtocolCatalog.Find(protocol)!.Serial is null;
        var display = SimulatorCatalog.Create(protocol, new()
        {
            StartOn = on,
            Network = network,
            WarmUp = TimeSpan.FromSeconds(phaseSeconds),
            CoolDown = TimeSpan.FromSeconds(phaseSeconds),
            ReplyDelay = TimeSpan.FromMilliseconds(10),
        });
        display.RequestReceived += request => _requests.Enqueue(Hex.Format(request));
        Host = network ? SimulatorHost.OnTcp(new([display])) : SimulatorHost.OnTerminal(new([display]), _scratch.PathOf("tty"));
    }

    public string Id { get; }

    public SimulatorHost Host { get; }

    /// <summary>The keys of its <c>timing:</c>.</summary>
    public string Timing { get; set; }

    /// <summary>Further keys of its entry, such as <c>model: NP-V260X</c>.</summary>
    public string? Settings { get; set; }

    public string Topic => $"{TestRoom.Topic}/{Id}";

    public string Yaml => $"  {Id}: {{protocol: {_protocol}, port: \"{Host.Port}\", timing: {{{Timing}}}{(Settings is null ? "" : ", " + Settings)}}}";

    /// <summary>Every request that has reached it, in hex.</summary>
    public IReadOnlyList<string> Requests => [.. _requests];

    public PowerPhase Phase => Host.Get(() => Host.Display.Phase);

    public int PowerChanges => Host.Get(() => Host.Display.PowerChanges);

    /// <summary>A setting as the display has it. Writing it is what the remote control does.</summary>
    public string this[string name]
    {
        get => Host.Get(() => Host.Display[name]);
        set => Host.Do(() => Host.Display[name] = value);
    }

    public void Misbehave(Action<DisplayFaults> change) => Host.Do(() => change(Host.Display.Faults));

    public void Disturb(Action<LineFaults> change) => Host.Do(() => change(Host.Line.Faults));

    public void Dispose()
    {
        Host.Dispose();
        _scratch.Dispose();
    }
}
