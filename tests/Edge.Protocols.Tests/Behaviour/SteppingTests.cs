using Edge.Core.Commands;
using Edge.Testing;

namespace Edge.Protocols.Tests.Behaviour;

public sealed class SteppingTests
{
    [Theory]
    [InlineData("benq", "volume", "17")]
    [InlineData("benq", "brightness", "38")]
    [InlineData("hitachi", "volume", "31")]
    [InlineData("hitachi", "contrast", "-6")]
    public void A_level_that_only_steps_still_reaches_a_number_when_a_reply_is_lost(string protocol, string control, string number)
    {
        var rig = new Rig(protocol).Settle();
        var command = rig.Submit(control, number);
        rig.RunUntil(() => rig.Sent.Count(sent => sent.StartsWith("step", StringComparison.Ordinal)) == 3).Line.Faults.DropNext = 1;

        var result = rig.Await(command);

        Assert.Equal((CommandStatus.Ok, true, number, number), (result.Status, result.Confirmed, rig[control], rig.Simulator[control]));
    }

    [Theory]
    [InlineData("benq")]
    [InlineData("hitachi")]
    public void Stepping_gives_way_to_a_button_and_to_a_newer_number(string protocol)
    {
        var rig = new Rig(protocol).Settle();
        var start = int.Parse(rig["brightness"]!, null);
        var first = rig.Submit("brightness", $"{start + 30}");
        rig.RunUntil(() => rig.Simulator["brightness"] == $"{start + 5}");

        rig.Submit("mute", "on", Priority.High);
        rig.RunUntil(() => rig.Simulator["mute"] == "on");
        Assert.InRange(int.Parse(rig.Simulator["brightness"], null), start + 5, start + 6);
        rig.Obeys("brightness", $"{start + 1}");

        Assert.Equal((CommandStatus.Superseded, $"{start + 1}"), (first.Result.Status, rig.Simulator["brightness"]));
    }

    [Theory]
    [InlineData("generic", 1, 5)]
    [InlineData("W4000i", 2, 0)]
    public void A_BenQ_is_sent_its_volume_as_a_number_until_it_refuses_one(string model, int numbers, int steps)
    {
        var rig = new Rig("benq", new() { Model = model }).Settle();

        rig.Obeys("volume", "12");
        rig.Obeys("volume", "15");

        Assert.Equal(numbers, rig.Heard().Count(request => request is "*vol=12#" or "*vol=15#"));
        Assert.Equal(steps, rig.Heard().Count(request => request == "*vol=+#"));
    }

    [Fact]
    public void A_Hitachis_volume_follows_its_input()
    {
        var rig = new Rig("hitachi").Settle();

        rig.Obeys("input", "displayport");
        rig.Obeys("volume", "up");

        Assert.Contains(rig.Requests, request => request.Bytes is [.., 0x04, 0x00, 0xF5, 0x20, 0x00, 0x00]);
    }

    [Fact]
    public void An_Epsons_volume_is_reported_as_the_step_that_it_fell_on()
    {
        var rig = new Rig("epson").Settle();

        Assert.Equal("96", rig.Obeys("volume", "100").Value?.ToString());
        Assert.Equal("108", rig.Obeys("volume", "up").Value?.ToString());
    }
}
