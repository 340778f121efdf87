using Edge.EndToEnd.Tests.Harness;
using MQTTnet.Formatter;

namespace Edge.EndToEnd.Tests.Mqtt;

public sealed class FailoverTests
{
    private const string Health = "roomedge/lab/health";

    // NEC's request that sets a level.
    private const string SetsLevel = "03 10";

    [Fact]
    public async Task When_its_node_of_a_cluster_is_killed_in_a_stream_of_commands_the_room_comes_back_and_applies_none_twice()
    {
        using var cluster = await Task.Run(NatsCluster.StartAsync);
        using var display = new TestDisplay { Timing = "poll: 500ms, timeout: 30s" };
        using var daemon = DaemonProcess.Start($"room: lab\n{cluster.Yaml(first: 0)}\ndisplays:\n{display.Yaml}");
        using var probe = await MqttProbe.ConnectAsync(cluster.Ports[2], MqttProtocolVersion.V311);
        await probe.WaitForState(display.Topic, "power", "on");
        await probe.WaitFor(Health);
        var inUse = cluster.Ports.ToList().FindIndex(port => probe.Latest(Health)!["broker"]!.Contains($":{port}", StringComparison.Ordinal));
        using var sender = await MqttProbe.ConnectAsync(cluster.Ports[(inUse + 2) % Cluster.Size], MqttProtocolVersion.V311);

        // No two commands are alike, so one that is applied twice shows as the same request twice.
        var commands = new Queue<string>(
            from value in Enumerable.Range(1, 60)
            from control in new[] { "volume", "brightness", "contrast" }
            select $$"""{"id": "{{control}}{{value}}", "{{control}}": {{value}}}""");
        async Task StreamUntilFiveAreDone()
        {
            List<string> sent = [];
            bool IsDone(Seen result) => result["status"] == "ok" && sent.Exists(text => text.Contains($"\"{result["id"]}\"", StringComparison.Ordinal));
            while (sender.On($"{display.Topic}/result").Count(IsDone) < 5)
            {
                Assert.True(commands.TryDequeue(out var command), $"The room does not obey. Its log:\n{daemon.Log}");
                sent.Add(command);
                await sender.PublishUnconfirmedAsync($"{display.Topic}/set", command);
                await Task.Delay(300);
            }
        }

        await StreamUntilFiveAreDone();
        await sender.PublishUnconfirmedAsync($"{display.Topic}/set", commands.Dequeue());
        cluster.Kill(inUse);
        await StreamUntilFiveAreDone();

        var applied = display.Requests.Where(request => request.StartsWith(SetsLevel, StringComparison.Ordinal)).ToList();
        Assert.InRange(applied.Count, 8, 180);
        Assert.Equal(applied.Distinct(), applied);
        await sender.WaitForLatest(TestRoom.Status, "online");
        await sender.WaitForLatest(Health, health => !health["broker"]!.Contains($":{cluster.Ports[inUse]}", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_room_passes_over_a_broker_that_is_down_and_leaves_one_that_freezes()
    {
        using var first = await Mosquitto.StartAsync();
        using var firstProbe = await MqttProbe.ConnectAsync(first.Port);
        using var room = new TestRoom();
        room.Mqtt = $"mqtt: {{host: ['127.0.0.1:{Scratch.FreePort()}', 'mqtt://127.0.0.1:{first.Port}', 127.000.000.001], port: {room.Broker.Port}}}";
        await room.StartBrokerAsync();
        room.StartDaemon();
        await firstProbe.WaitForLatest(TestRoom.Status, "online");

        first.Process.Send(Signal.Stop);

        await room.WaitForStatus("online");
        await room.SetAsync(room.Display, "volume", "7");
        await room.Daemon.WaitForLog("has not answered for 4 s");
        await room.Probe.WaitFor("homeassistant/device/lab/display-projector/config");
    }
}
