using System.Text.Json;

namespace Edge.Benchmark.Rows;

/// <summary>What a contender has to be told of its room.</summary>
internal sealed record Layout(string Id, int BrokerPort, Setup Setup, IReadOnlyList<string> Ports)
{
    public string Topic => $"roomedge/{Id}";

    public string RoomFile => $"room: {Id}\n{Mosquitto.YamlFor(BrokerPort)}\ndisplays:\n{string.Concat(Ports.Select(Entry))}{Setup.More}\n";

    public static bool ShowsOn(string state) => state.Contains("\"power\":\"on\"", StringComparison.Ordinal);

    public string TopicOf(int display) => $"{Topic}/d{display}";

    private string Entry(string port, int index) =>
        $"  d{index}: {{protocol: nec-projector, model: NP-V260X, port: {port}, timing: {{poll: {Setup.Poll.TotalSeconds}s, gap: {Setup.Gap.TotalMilliseconds}ms}}}}\n";
}

/// <summary>Each writes its files for a room, and gives what starts it.</summary>
internal static class Contenders
{
    // Without the editor and its web server, as on an appliance.
    private const string NodeRedSettings = "module.exports = {httpAdminRoot: false, httpNodeRoot: false, telemetry: {enabled: false}};";

    public static Func<ChildProcess> RoomEdge(Layout layout, Scratch scratch)
    {
        var path = scratch.Write("room.yaml", layout.RoomFile);
        return () => DaemonProcess.Command("run", "--config", path);
    }

    public static Func<ChildProcess> NodeRed(Layout layout, Scratch scratch)
    {
        var room = Source("room.json").Replace("@PORT@", $"{layout.BrokerPort}").Replace("@TOPIC@", layout.Topic);
        var displays = layout.Ports.Select((port, index) => Source("display.json")
            .Replace("\"@request.js@\"", JsonSerializer.Serialize(Source("request.js")))
            .Replace("\"@reply.js@\"", JsonSerializer.Serialize(Source("reply.js")))
            .Replace("@ID@", $"d{index}").Replace("@PORT@", port).Replace("@TOPIC@", layout.TopicOf(index))
            .Replace("@POLL@", $"{layout.Setup.Poll.TotalSeconds}").Replace("@GAP@", $"{layout.Setup.Gap.TotalMilliseconds}"));
        var flow = JsonSerializer.Serialize(displays.Prepend(room).SelectMany(part => JsonElement.Parse(part).EnumerateArray()));
        string[] arguments =
        [
            Scratch.InRepository("tests/node/node_modules/node-red/red.js"),
            "--userDir", scratch.Folder, "--settings", scratch.Write("settings.js", NodeRedSettings), scratch.Write("flow.json", flow),
        ];
        return () => new("node", arguments);
    }

    private static string Source(string name) => File.ReadAllText(Scratch.InRepository($"tests/Edge.Benchmark/node-red/{name}"));
}
