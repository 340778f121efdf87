using Edge.Core;
using Edge.Testing;

namespace Edge.Protocols.Tests.Behaviour;

public sealed class NecTests
{
    [Fact]
    public void A_projectors_own_ranges_and_defaults_reach_the_capabilities()
    {
        var rig = new Rig("nec-projector").Settle();

        Assert.Equal((-15, 15, 0), rig.State.Controls.Find("balance") is { } balance ? (balance.Min, balance.Max, balance.Default) : default);
        Assert.Equal("20", rig.Obeys("volume", "default").Value?.ToString());
    }

    [Fact]
    public void Volume_and_input_clear_a_projectors_mutes_and_state_follows_at_once()
    {
        var rig = new Rig("nec-projector", new() { Timing = timing => timing with { Poll = TimeSpan.FromMinutes(5) } }).Settle();
        rig.Obeys("mute", "on");
        rig.Obeys("blank", "on");

        rig.Obeys("volume", "up 3");
        rig.RunUntil("mute", "off", 2);
        Assert.Equal(("15", "on"), (rig["volume"], rig["blank"]));

        rig.Obeys("input", "hdmi1");
        rig.RunUntil("blank", "off", 2);
    }

    [Fact]
    public void A_level_that_cannot_be_adjusted_is_refused_until_it_can()
    {
        var rig = new Rig("nec-projector");
        rig.Simulator["signal"] = "off";
        rig.Settle();

        Assert.Equal("this level cannot be adjusted at present", rig.State.Controls.Find("contrast")?.LockReason);
        rig.Refuses("contrast", "10", "cannot be adjusted");
        rig.Simulator["signal"] = "on";
        rig.Obeys("contrast", "10");
        Assert.Null(rig.State.Controls.Find("contrast")?.LockReason);
    }

    [Fact]
    public void A_level_that_is_accepted_and_then_cannot_be_displayed_is_refused()
    {
        var rig = new Rig("nec-projector").Settle();

        // The first data byte of the reply to a gain request is its status, and 00H is "displaying impossible".
        rig.Line.Faults.Rewrite = reply =>
        {
            if (reply is not [0x23, 0x04 or 0x05, _, _, _, var status, ..])
            {
                return reply;
            }

            return [.. reply[..5], 0x00, .. reply[6..^1], (byte)(reply[^1] - status)];
        };

        rig.Refuses("contrast", "10", "does not apply to the present signal");
        Assert.Equal(("10", null), (rig.Simulator["contrast"], rig["contrast"]));
    }

    [Theory]
    [InlineData("NP-M403X", "hdmi1")]
    [InlineData("VT695", "video1")]
    public void A_projector_of_another_generation_works_under_an_older_or_newer_profile(string model, string input)
    {
        var rig = new Rig("nec-projector", new() { Model = "NP-M300X", Simulator = options => options with { Model = model, Baud = 38400 } }).Settle();

        Assert.True(rig.Obeys("input", input).Confirmed);
        Assert.True(rig.Obeys("volume", "30").Confirmed);
        Assert.Equal(model, rig["model"]);
    }

    [Fact]
    public void A_V260X_gets_no_00_85_request()
    {
        var rig = new Rig("nec-projector").Settle().Run(120);

        Assert.DoesNotContain(rig.Requests, request => request.Bytes is [0x00, 0x85, ..]);
        Assert.Equal("NP-V260X", rig["model"]);
    }

    [Fact]
    public void A_plasma_without_a_signal_has_no_frequencies()
    {
        var rig = new Rig("nec-plasma").Settle();
        Assert.Equal(("48.4", "1024x768"), (rig["h_frequency"], rig["resolution"]));

        rig.Simulator["signal"] = "off";
        rig.RunUntil("signal", "off", 20);

        Assert.Equal((null, null), (rig["h_frequency"], rig["resolution"]));
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(5, false)]
    public void A_plasma_hears_a_frame_only_if_no_pause_in_it_exceeds_4_ms(int pause, bool heard)
    {
        var rig = new Rig("nec-plasma", new() { Timing = timing => timing with { ByteGap = TimeSpan.FromMilliseconds(pause) } }).Run(10);

        Assert.Equal(heard, rig.State.Online);
    }

    [Fact]
    public void Each_plasma_frame_goes_out_in_one_write_and_well_after_the_last()
    {
        var writes = new Rig("nec-plasma").Settle().Link.Writes;

        Assert.All(writes, write => Assert.Equal(write.Bytes[4] + 6, write.Bytes.Length));
        Assert.All(writes.Zip(writes.Skip(1)), pair =>
            Assert.True(pair.Second.At - pair.First.At > TimeSpan.FromMilliseconds(20), Hex.Format(pair.Second.Bytes)));
    }
}
