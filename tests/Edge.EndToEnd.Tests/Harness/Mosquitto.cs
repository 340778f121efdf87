using System.Globalization;

namespace Edge.EndToEnd.Tests.Harness;

/// <summary>A real broker on loopback, without persistence, that can be stopped and started again on the same port.</summary>
internal sealed class Mosquitto : IDisposable
{
    private static readonly string Program = File.Exists("/usr/sbin/mosquitto") ? "/usr/sbin/mosquitto" : "mosquitto";

    private readonly Scratch _scratch = new();
    private readonly string _config;
    private ChildProcess? _process;

    /// <summary>Prepares a broker without starting it.</summary>
    /// <param name="settings">Further lines of <c>mosquitto.conf</c>; they follow the listener on <see cref="Port"/>.</param>
    public Mosquitto(string settings = "") => _config = _scratch.Write("mosquitto.conf", $"""
        per_listener_settings true
        user {Environment.UserName}
        max_queued_messages 100000
        listener {Port} 127.0.0.1
        allow_anonymous true
        {settings}

        """);

    /// <summary>Open to anyone on this machine.</summary>
    public int Port { get; } = Scratch.FreePort();

    /// <summary>The line for a room file.</summary>
    public string Yaml => YamlFor(Port);

    /// <summary>The running broker, for its log and for signals.</summary>
    public ChildProcess Process => _process ?? throw new InvalidOperationException("The broker is not running.");

    public static string YamlFor(int port) => $"mqtt: {{host: 127.0.0.1, port: {port}}}";

    public static async Task<Mosquitto> StartAsync(string settings = "")
    {
        var broker = new Mosquitto(settings);
        await broker.RunAsync();
        return broker;
    }

    /// <summary>Starts it, or starts it again.</summary>
    public Task RunAsync()
    {
        Stop();
        _process = new(Program, ["-c", _config]);
        return _process.WaitForLog(" running");
    }

    public void Stop()
    {
        _process?.Dispose();
        _process = null;
    }

    /// <summary>Runs the real <c>mosquitto_pub</c> against it.</summary>
    public Task PubAsync(params string[] arguments) =>
        ChildProcess.RunAsync("mosquitto_pub", ["-h", "127.0.0.1", "-p", Port.ToString(CultureInfo.InvariantCulture), .. arguments]);

    public void Dispose()
    {
        Stop();
        _scratch.Dispose();
    }
}
