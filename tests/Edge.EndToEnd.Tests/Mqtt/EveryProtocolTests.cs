using Edge.EndToEnd.Tests.Harness;
using Edge.Protocols;
using Edge.Simulator;

namespace Edge.EndToEnd.Tests.Mqtt;

public sealed class EveryProtocolTests
{
    [Fact]
    public async Task One_scene_works_a_display_of_every_protocol()
    {
        using var room = new TestRoom([.. ProtocolCatalog.All.Select(protocol => new TestDisplay(protocol.Id, protocol.Id, on: false))]);
        var step = string.Join(", ", room.Displays.Select(display => display.Id + ": {power: on, input: lectern}"));
        room.More = "scenes: {present: [{" + step + "}]}";
        var inputs = room.Displays.ToDictionary(display => display, display => ProtocolCatalog.Find(display.Id)!.CreateDriver(new()).Controls
            .Single(control => control.Name == "input").Options.First(option => option != display["input"]));
        foreach (var (display, input) in inputs)
        {
            display.Settings = $"inputs: {{lectern: {input}}}";
        }

        await room.StartAsync();

        var present = await room.Probe.AskAsync("roomedge/lab/scene/set", "present", "roomedge/lab/scene/result");
        Assert.Equal(13, room.Displays.Count);
        Assert.True(present["status"] == "ok", present.Text);
        Assert.All(room.Displays, display => Assert.Equal((PowerPhase.On, inputs[display]), (display.Phase, display["input"])));
        await Task.WhenAll(room.Displays.Select(display => room.Probe.WaitForState(display.Topic, "input", "lectern")));
        Assert.All(room.Displays, display => Assert.Equal(1, display.PowerChanges));
    }
}
