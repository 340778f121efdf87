using Edge.Simulator;
using Edge.Testing;

namespace Edge.Protocols.Tests.Behaviour;

public sealed class MitsubishiTests
{
    private readonly Rig _rig = new Rig("mitsubishi").Settle();

    [Fact]
    public void One_part_of_a_triple_keeps_the_other_two_even_if_the_remote_has_just_changed_them()
    {
        (_rig.Simulator["contrast_red"], _rig.Simulator["contrast_blue"]) = ("10", "-5");

        _rig.Obeys("contrast", "7");

        Assert.Contains("00P+10+07-05\r", _rig.Heard());
        Assert.Equal(("10", "7", "-5"), (_rig["contrast_red"], _rig["contrast"], _rig["contrast_blue"]));
    }

    [Fact]
    public void With_sRGB_on_only_the_main_value_can_be_set()
    {
        _rig.Obeys("srgb", "on");

        _rig.Obeys("brightness", "-4");
        _rig.Refuses("brightness_red", "3", "srgb");

        (_rig.Simulator["srgb"], _rig.Simulator["brightness_blue"]) = ("off", "9");
        _rig.Obeys("brightness_red", "3");
        Assert.Contains("00Q+03-04+09\r", _rig.Heard());
    }

    [Fact]
    public void An_input_change_under_blank_is_refused_with_the_reason()
    {
        _rig.Obeys("blank", "on");
        _rig.Refuses("input", "video1", "blank is on");

        _rig.Obeys("blank", "off");
        _rig.Obeys("input", "video1");
    }

    [Fact]
    public void An_echo_without_effect_is_found_out_by_the_read_back()
    {
        _rig.Simulator["blank"] = "on";

        _rig.Refuses("clamp_width", "5", "32");
    }

    [Fact]
    public void Power_off_waits_for_the_lock_out_and_is_sent_once()
    {
        var rig = new Rig("mitsubishi", new() { StartOn = false }).Settle();
        rig.Obeys("power", "on");
        var switchedOn = rig.Requests.Single(request => request.Bytes is [_, _, (byte)'!', _]).At;

        rig.Obeys("power", "off");

        Assert.InRange((rig.Requests.Single(request => request.Bytes is [_, _, (byte)'"', _]).At - switchedOn).TotalSeconds, 60, 70);
        Assert.Equal(PowerPhase.Cooling, rig.Simulator.Phase);
    }

    [Fact]
    public void A_projectors_password_stays_out_of_results_and_traces()
    {
        var rig = new Rig("mitsubishi", new() { Policy = new() { AllowService = true } }).Settle();

        var result = rig.Obeys("password_lock", "menu,4321");

        Assert.DoesNotContain("4321", result + rig.RecentTrace(), StringComparison.Ordinal);
        Assert.DoesNotContain("34 33 32 31", rig.RecentTrace(), StringComparison.Ordinal);
    }
}
