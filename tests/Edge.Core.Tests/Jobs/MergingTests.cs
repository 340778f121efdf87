using Edge.Core.Commands;
using Edge.Core.Controls;
using Edge.Testing;

namespace Edge.Core.Tests.Jobs;

public sealed class MergingTests
{
    private readonly Rig _rig = new Rig("nec-projector").Settle();

    [Theory]
    [InlineData("10,30,20", "set volume 20", "20")]
    [InlineData("up,up 3,down", "step volume +3", "15")]
    [InlineData("up 5,40,down 2", "set volume 38", "38")]
    [InlineData("60,up 10,down 10", "set volume 53", "53")]
    [InlineData("50%,up", "set volume 33", "33")]
    [InlineData("default,up", "set volume 21", "21")]
    public void Waiting_commands_for_one_control_become_one_request(string texts, string sent, string volume)
    {
        _rig.Trace.Clear();

        var pending = texts.Split(',').Select(text => _rig.Submit("volume", text)).ToList();
        var last = _rig.Await(pending[^1]);

        Assert.Equal([sent], _rig.Sent.Where(meaning => !meaning.StartsWith("read", StringComparison.Ordinal)));
        Assert.Equal((CommandStatus.Ok, volume, true, volume), (last.Status, last.Value?.ToString(), last.Confirmed, _rig.Simulator["volume"]));
        Assert.All(pending.SkipLast(1), earlier => Assert.Equal(CommandStatus.Superseded, earlier.Result.Status));
    }

    [Fact]
    public void A_slider_drag_ends_on_its_last_value_within_two_exchanges()
    {
        for (var value = 0; value < 199; value++)
        {
            _rig.Submit("volume", $"{value % 60}");
            _rig.Run(0.02);
        }

        _rig.Trace.Clear();
        _rig.Submit("volume", "63");
        _rig.RunUntil(() => _rig.Simulator["volume"] == "63");

        Assert.InRange(_rig.Sent.Count(), 1, 2);
        Assert.Equal(200, _rig.Run(5).Results.Count);
    }

    [Fact]
    public void Two_toggles_cancel_and_a_toggle_starts_from_what_the_display_says_now()
    {
        _rig.Submit("mute", "toggle");
        Assert.Equal(Value.Off, _rig.Send("mute", "toggle").Value);

        _rig.Simulator["mute"] = "on";
        Assert.Equal(Value.Off, _rig.Run(3).Send("mute", "toggle").Value);
    }

    [Fact]
    public void Keys_are_never_merged_and_the_257th_waiting_command_is_rejected()
    {
        var pending = Enumerable.Range(0, 257).Select(_ => _rig.Submit("key", "menu")).ToList();
        _rig.Run(120);

        Assert.All(pending.Take(256), key => Assert.Equal(CommandStatus.Ok, key.Result.Status));
        Assert.Equal((CommandStatus.Rejected, "256"), (pending[256].Result.Status, _rig.Simulator["keys"]));
        Assert.Contains("256 commands", pending[256].Result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_cancelled_command_is_superseded_and_not_sent()
    {
        List<CommandResult> results = [];
        Command[] commands = [new("volume", "40")];

        _rig.Display.Submit(commands, results.Add);
        _rig.Display.Cancel(commands);
        _rig.Run(5);

        Assert.Equal((CommandStatus.Superseded, "12"), (Assert.Single(results).Status, _rig.Simulator["volume"]));
    }

    [Fact]
    public void Steps_and_percentages_keep_to_the_rooms_limit()
    {
        var rig = new Rig("nec-projector", new() { Policy = new() { Limits = new Dictionary<string, Limit> { ["volume"] = new(null, 24) } } }).Settle();

        Assert.Equal("24", rig.Send("volume", "up 50").Value?.ToString());
        Assert.Equal("12", rig.Send("volume", "50%").Value?.ToString());
        Assert.Equal(CommandStatus.Rejected, rig.Send("volume", "25").Status);
    }

    [Fact]
    public void Next_goes_round_the_inputs_that_the_room_has_named()
    {
        var rig = new Rig("nec-projector", new() { Policy = new() { Inputs = [("laptop", "hdmi1"), ("lectern", "computer2")] } }).Settle();
        rig.Send("input", "laptop");

        Assert.Equal(["lectern", "laptop"], new[] { rig.Send("input", "next"), rig.Send("input", "next") }.Select(result => result.Value?.ToString()));
        Assert.Equal(("laptop", "hdmi1"), (rig["input"], rig.Simulator["input"]));
    }
}
