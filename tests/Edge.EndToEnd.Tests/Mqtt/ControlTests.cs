using Edge.EndToEnd.Tests.Harness;
using Edge.Simulator;

namespace Edge.EndToEnd.Tests.Mqtt;

public sealed class ControlTests
{
    [Fact]
    public async Task Mosquitto_pub_of_volume_20_puts_the_manuals_bytes_on_the_line_and_20_into_state()
    {
        using var room = new TestRoom();
        room.Display.Settings = "model: NP-V260X";
        await room.StartAsync();

        await room.Broker.PubAsync("-t", "roomedge/lab/projector/set/volume", "-m", "20");

        var result = await room.Probe.WaitFor("roomedge/lab/projector/result");
        Assert.Equal(("volume", "ok", "20", "True"), (result["control"], result["status"], result["value"], result["confirmed"]));
        Assert.Single(room.Display.Requests, "03 10 00 00 05 05 00 00 14 00 31");
        var stateBefore = room.Probe.All.TakeWhile(seen => seen.Topic != result.Topic).Last(seen => seen.Topic == "roomedge/lab/projector/state");
        Assert.Equal(("20", true, false), (stateBefore["volume"], stateBefore.Retain, result.Retain));
    }

    [Fact]
    public async Task Each_founding_display_is_switched_on_set_read_and_switched_off()
    {
        (string Protocol, string Control, string Value)[] cases =
        [
            ("nec-projector", "bass", "-3"), ("nec-plasma", "bnc_input", "component"),
            ("mitsubishi", "clamp_width", "7"), ("hitachi-legacy", "mirror", "both"),
        ];
        using var room = new TestRoom([.. cases.Select(row => new TestDisplay(row.Protocol, row.Protocol, on: false))]);
        room.Display.Settings = "model: NP-V260X";
        await room.StartAsync();

        await Task.WhenAll(room.Displays.Zip(cases, async (display, row) =>
        {
            await room.Probe.WaitForState(display.Topic, "phase", "off");
            await room.Probe.PublishAsync($"{display.Topic}/set", $$"""{"id": "a1", "{{row.Control}}": "{{row.Value}}", "volume": 9, "power": "on"}""");
            await room.Probe.WaitFor($"{display.Topic}/result", skip: 2);
            var results = room.Probe.On($"{display.Topic}/result");
            Assert.All(results, result => Assert.Equal(("a1", "ok", null), (result["id"], result["status"], result["error"])));
            Assert.Equal((PowerPhase.On, "9", row.Value), (display.Phase, display["volume"], display[row.Control]));
            await room.Probe.WaitForState(display.Topic, row.Control, row.Value);

            display["brightness"] = "11";
            var read = await room.Probe.AskAsync($"{display.Topic}/get", "Brightness", $"{display.Topic}/result");
            Assert.Equal("11", read["value"]);

            await room.SetAsync(display, "power", "off");
            await room.Probe.WaitForState(display.Topic, "phase", "off");
            Assert.Equal(2, display.PowerChanges);
        }));
    }

    [Fact]
    public async Task The_room_starts_without_broker_port_and_display_and_takes_each_as_it_comes()
    {
        using var room = new TestRoom();
        room.Display.Disturb(line => line.Cut = true);
        room.Display.Host.Unplug();
        room.StartDaemon();
        await room.Daemon.WaitForLog("nothing listens there");

        await room.StartBrokerAsync();
        var health = await room.Probe.WaitForLatest("roomedge/lab/health", seen => seen.Text.Contains(room.Display.Host.Port, StringComparison.Ordinal));
        Assert.Equal(("False", "{}"), (health["ok"], health["problems"]));
        await room.Probe.WaitForLatest("roomedge/lab/projector/availability", "offline");
        await room.Probe.WaitForState(room.Display.Topic, "power", null);

        room.Display.Host.Replug();
        await room.Probe.WaitForLatest("roomedge/lab/health", seen => !seen.Text.Contains("\"timeouts\":0", StringComparison.Ordinal));
        room.Display.Disturb(line => line.Cut = false);
        await room.Probe.WaitForLatest("roomedge/lab/projector/availability", "online");
        await room.Probe.WaitForLatest("roomedge/lab/health", seen => seen["ok"] == "True");
        Assert.Equal(1, room.Daemon.CountInLog("nothing listens there"));
    }

    [Fact]
    public async Task A_stop_gives_waiting_commands_their_results_and_then_says_offline()
    {
        using var room = new TestRoom(new TestDisplay(on: false, phaseSeconds: 600));
        await room.StartAsync();
        await room.Probe.PublishAsync("roomedge/lab/projector/set", """{"power": "on", "volume": 5}""");
        await room.Probe.WaitForState(room.Display.Topic, "phase", "warming");

        Assert.Equal(0, await room.Daemon.StopAsync());

        await room.WaitForStatus("offline");
        var before = room.Probe.All.TakeWhile(seen => (seen.Topic, seen.Text) != (TestRoom.Status, "offline"));
        Assert.Equal(["power", "volume"], before.Where(seen => seen.Topic == "roomedge/lab/projector/result").Select(result => result["control"]).Order());
        await room.Broker.Process.WaitForLog("Client roomedge-lab disconnected");
    }

    [Fact]
    public async Task A_killed_daemon_leaves_offline_as_its_retained_will()
    {
        using var room = new TestRoom();
        await room.StartAsync();

        room.Daemon.Kill();

        await room.WaitForStatus("offline");
        Assert.Equal("offline", (await room.NewProbeAsync()).Latest(TestRoom.Status)?.Text);
    }

    [Fact]
    public async Task The_lock_and_the_trace_are_switched_and_an_unknown_scene_is_rejected()
    {
        using var room = new TestRoom();
        await room.StartAsync();

        await room.Probe.PublishAsync("roomedge/lab/panel/lock/set", "ON");
        await room.Probe.WaitForLatest("roomedge/lab/panel/lock", "on");
        Assert.Equal("off", (await room.Probe.AskAsync("roomedge/lab/panel/lock/set", "toggle", "roomedge/lab/panel/lock")).Text);
        var nonsense = await room.Probe.AskAsync("roomedge/lab/trace/set", "loud", "roomedge/lab/trace/result");
        Assert.Contains("on, off or toggle", nonsense["error"], StringComparison.Ordinal);
        Assert.Equal("rejected", (await room.Probe.AskAsync("roomedge/lab/scene/set", "party", "roomedge/lab/scene/result"))["status"]);

        Assert.Equal("on", (await room.Probe.AskAsync("roomedge/lab/trace/set", "on", "roomedge/lab/trace")).Text);
        await room.SetAsync(room.Display, "volume", "20");
        await room.Daemon.WaitForLog("03 10 00 00 05 05 00 00 14 00 31");
    }
}
