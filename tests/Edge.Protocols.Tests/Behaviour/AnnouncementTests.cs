using Edge.Testing;

namespace Edge.Protocols.Tests.Behaviour;

public sealed class AnnouncementTests
{
    [Theory]
    [InlineData("epson")]
    [InlineData("optoma")]
    public void A_change_of_phase_shows_without_waiting_for_a_poll(string protocol)
    {
        var rig = new Rig(protocol, new() { Timing = timing => timing with { Poll = TimeSpan.FromMinutes(10) } }).Settle();
        var asked = rig.Requests.Count;

        rig.Simulator.SwitchPower(false);
        rig.RunUntil("phase", "cooling", 0.2);

        Assert.Equal(asked, rig.Requests.Count);
        rig.RunUntil("phase", "off", rig.Simulator.CoolDown.TotalSeconds + 0.2);
    }

    [Fact]
    public void An_Optomas_fault_between_request_and_reply_is_kept_until_it_warms_up_again()
    {
        var rig = new Rig("optoma").Settle();

        rig.Simulator.FanFailed = true;
        Assert.Equal(1, rig.Obeys("brightness", "9").Attempts);
        rig.Simulator.FanFailed = false;
        Assert.Equal("fan", rig.Run(200)["faults"]);

        rig.Obeys("power", "off");
        rig.Obeys("power", "on");
        rig.RunUntil("phase", "on").RunUntil("faults", "", 10);
    }

    [Fact]
    public void An_Optoma_that_never_announces_ready_comes_on_by_the_timer()
    {
        var rig = new Rig("optoma", new() { Model = "W351", StartOn = false }).Settle();

        rig.Obeys("power", "on");

        Assert.Equal("warming", rig.Run(25)["phase"]);
        rig.RunUntil("phase", "on", 10);
    }

    [Fact]
    public void A_MultiSync_is_left_alone_for_ten_seconds_after_an_input_change()
    {
        var rig = new Rig("nec-multisync").Settle();

        rig.Obeys("input", "hdmi1");

        var change = rig.Requests.FindIndex(request => request.Bytes[4] == 'E');
        Assert.InRange((rig.Requests[change + 1].At - rig.Requests[change].At).TotalSeconds, 10, 12);
    }
}
