using Edge.EndToEnd.Tests.Harness;

namespace Edge.EndToEnd.Tests.Mqtt;

public sealed class NodeRedTests
{
    [Fact]
    public async Task The_example_flow_switches_the_room_and_reports_failures_in_real_node_red()
    {
        using var room = new TestRoom(new TestDisplay(on: false)) { BrokerSettings = "log_type all" };
        await room.StartAsync();
        using var home = new Scratch();
        var flow = await File.ReadAllTextAsync(Scratch.InRepository("deploy/node-red/flow.json"));
        using var nodeRed = new ChildProcess("node",
        [
            Scratch.InRepository("tests/node/node_modules/node-red/red.js"), "--userDir", home.Folder,
            "--settings", home.Write("settings.js", "module.exports = {httpAdminRoot: false, httpNodeRoot: false, telemetry: {enabled: false}};"),
            home.Write("flow.json", flow.Replace("\"1883\"", $"\"{room.Broker.Port}\"", StringComparison.Ordinal)),
        ]);
        await nodeRed.WaitForLog("Connected to broker");
        await room.Broker.Process.WaitForLog("roomedge/+/status (QoS");

        await room.Probe.PublishAsync("building/lab/occupancy", "occupied");
        await room.Probe.WaitForState(room.Display.Topic, "volume", "18");
        await room.Probe.PublishAsync("building/lab/occupancy", "empty");
        await room.Probe.WaitForState(room.Display.Topic, "power", "off");
        await room.Probe.SetAsync(room.Display.Topic, "volume", "loud");
        await room.Daemon.StopAsync();

        await room.Probe.WaitForLatest("building/alerts", "lab is offline.");
        Assert.StartsWith("lab projector: 'loud' is not a value", room.Probe.On("building/alerts")[0].Text, StringComparison.Ordinal);
        Assert.Equal(2, room.Display.PowerChanges);
    }
}
