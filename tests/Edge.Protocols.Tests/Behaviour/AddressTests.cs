using Edge.Core.Drivers;
using Edge.Core.Scheduling;
using Edge.Simulator;
using Edge.Testing;
using Microsoft.Extensions.Time.Testing;

namespace Edge.Protocols.Tests.Behaviour;

public sealed class AddressTests
{
    [Theory]
    [InlineData("nec-projector")]
    [InlineData("nec-plasma")]
    [InlineData("optoma")]
    [InlineData("panasonic")]
    [InlineData("samsung-mdc")]
    [InlineData("lg")]
    [InlineData("nec-multisync")]
    public void Two_addressed_displays_on_one_line_obey_only_their_own_commands(string id)
    {
        var (time, protocol) = (new FakeTimeProvider(), ProtocolCatalog.Find(id)!);
        int[] addresses = [5, 50];
        var line =
            new SimulatedLine([.. addresses.Select(address => SimulatorCatalog.Create(id, new() { Time = time, StartOn = true, Address = address }))]);
        var rig = new Rig(time, line, protocol.Serial, [.. addresses.Select(address => Setup(protocol, address))]).Settle();
        var before = line.Displays[0]["volume"];

        rig.Send("volume", "7", display: rig.Scheduler.Displays[1]);
        Assert.Equal((before, "7"), (line.Displays[0]["volume"], line.Displays[1]["volume"]));

        rig.Obeys("power", "off");
        rig.Run(120);
        Assert.Equal([PowerPhase.Off, PowerPhase.On], line.Displays.Select(display => display.Phase));
        Assert.Equal(["off", "on"], rig.Scheduler.Displays.Select(display => display.Snapshot["phase"]?.ToString()));
    }

    private static DisplaySetup Setup(Protocol protocol, int address)
    {
        var driver = protocol.CreateDriver(new() { Address = address });
        return new($"set{address}", driver) { Timing = driver.Timing };
    }
}
