namespace Edge.EndToEnd.Tests.Harness;

/// <summary>The room <c>lab</c>: mosquitto, a probe on it, simulated displays and the daemon. It disposes of them all.</summary>
/// <param name="displays">One NEC projector that is on, if none is given.</param>
internal sealed class TestRoom(params TestDisplay[] displays) : IDisposable
{
    public const string Topic = "roomedge/lab";
    public const string Status = $"{Topic}/status";

    private readonly List<IDisposable> _owned = [];

    public IReadOnlyList<TestDisplay> Displays { get; } = displays.Length > 0 ? displays : [new()];

    public TestDisplay Display => Displays[0];

    /// <summary>Further lines of <c>mosquitto.conf</c>.</summary>
    public string BrokerSettings { get; init; } = "";

    public Mosquitto Broker => field ??= Own(new Mosquitto(BrokerSettings));

    /// <summary>Once this is used, the daemon connects through it.</summary>
    public Relay Relay => field ??= UseRelay();

    public MqttProbe Probe { get; private set; } = null!;

    public DaemonProcess Daemon { get; private set; } = null!;

    /// <summary>The room file's <c>mqtt:</c> line, if it is not the plain one.</summary>
    public string? Mqtt { get; set; }

    /// <summary>The room file's lines after the displays.</summary>
    public string More { get; set; } = "";

    public string Yaml => YamlWith(Displays);

    public string YamlWith(params IEnumerable<TestDisplay> present) =>
        $"room: lab\n{Mqtt ?? Broker.Yaml}\ndisplays:\n{string.Join('\n', present.Select(display => display.Yaml))}\n{More}";

    /// <summary>Starts everything, and waits until the room is online.</summary>
    public async Task StartAsync()
    {
        await StartBrokerAsync();
        StartDaemon();
        await WaitForStatus("online");
    }

    /// <summary>Starts or restarts the broker, with a new probe.</summary>
    public async Task StartBrokerAsync()
    {
        await Broker.RunAsync();
        Probe = await NewProbeAsync();
    }

    public void StartDaemon(string? yaml = null, IReadOnlyDictionary<string, string>? environment = null) =>
        Daemon = Own(DaemonProcess.Start(yaml ?? Yaml, environment));

    public async Task<MqttProbe> NewProbeAsync() => Own(await MqttProbe.ConnectAsync(Broker.Port));

    public async Task WaitForStatus(string status)
    {
        try
        {
            await Probe.WaitForLatest(Status, status);
        }
        catch (TimeoutException error)
        {
            throw new TimeoutException($"The room never became {status}. Its log:\n{Daemon.Log}", error);
        }
    }

    /// <summary>Sets a control, which must succeed.</summary>
    public async Task<Seen> SetAsync(TestDisplay display, string control, string value)
    {
        var result = await Probe.SetAsync(display.Topic, control, value);
        Assert.True(result["status"] == "ok", result.ToString());
        return result;
    }

    public void Dispose()
    {
        foreach (var part in Enumerable.Reverse(_owned).Concat(Displays))
        {
            part.Dispose();
        }
    }

    private Relay UseRelay()
    {
        var relay = Own(new Relay(Broker.Port));
        Mqtt = Mosquitto.YamlFor(relay.Port);
        return relay;
    }

    private T Own<T>(T part)
        where T : IDisposable
    {
        _owned.Add(part);
        return part;
    }
}
