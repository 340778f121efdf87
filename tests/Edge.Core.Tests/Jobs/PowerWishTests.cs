using Edge.Core.Commands;
using Edge.Simulator;
using Edge.Testing;

namespace Edge.Core.Tests.Jobs;

/// <summary>What waiting commands do to each other, and to a display that is off.</summary>
public sealed class PowerWishTests
{
    [Fact]
    public void A_toggle_turns_round_an_off_that_is_under_way()
    {
        var rig = new Rig("nec-projector").Settle();
        rig.Line.Faults.DelayNext = TimeSpan.FromSeconds(0.5);
        rig.Submit("power", "off");
        rig.RunUntil(() => rig.Writes().Count > 0);

        var toggle = rig.Send("power", "toggle");

        Assert.Equal((CommandStatus.Ok, "on"), (toggle.Status, toggle.Value?.ToString()));
        Assert.Equal(PowerPhase.On, rig.Run(300).Simulator.Phase);
    }

    [Fact]
    public void A_command_that_is_cancelled_twice_is_not_sent()
    {
        var rig = RigExtensions.Warming();
        Command[] commands = [new("volume", "20")];
        List<CommandResult> results = [];
        rig.Display.Submit(commands, results.Add);

        rig.Display.Cancel(commands);
        rig.Display.Cancel(commands);
        rig.Run(300);

        Assert.Equal(Cause.Cancelled, Assert.Single(results).Cause);
        Assert.Empty(rig.Writes());
    }

    [Fact]
    public void A_setting_for_a_display_that_is_off_is_rejected_with_the_cure()
    {
        var rig = new Rig("nec-projector", new() { StartOn = false }).Settle();

        var result = rig.Send("mute", "on");

        Assert.Equal("The display is off. Switch it on first, or send power on in the same command.", result.Error);
    }
}
