using Edge.Core.Commands;
using Edge.Core.Controls;
using Edge.Testing;

namespace Edge.Protocols.Tests.Common;

/// <summary>What bad cables and adapters do, on every protocol.</summary>
public sealed class LineFaultTests
{
    public static TheoryData<string> Protocols => Suite.Protocols;

    [Theory]
    [MemberData(nameof(Protocols))]
    public void A_stray_byte_before_every_reply_does_no_harm(string protocol)
    {
        foreach (byte stray in new[] { 0x00, 0xFF, 0x93 })
        {
            var rig = new Rig(protocol);
            rig.Line.Faults.Prefix = [stray];

            ShouldWork(rig.Settle());
        }
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void A_flipped_bit_in_any_reply_of_the_first_round_is_put_right_by_the_polls(string protocol)
    {
        var replies = new Rig(protocol).Settle().Sent.Distinct().Count() * 2;
        for (var victim = 1; victim <= replies; victim++)
        {
            var rig = new Rig(protocol, new() { Seed = victim });
            rig.RunUntil(() => rig.Requests.Count >= victim - 1);
            rig.Line.Faults.CorruptNext = 1;

            rig.Run(35 * ProtocolCatalog.Find(protocol)!.CreateDriver(new()).Timing.Poll.TotalSeconds).ShouldBeTrueToTheDisplay();
        }
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void After_64_KiB_of_noise_it_resynchronises(string protocol)
    {
        var rig = new Rig(protocol).Settle();
        var before = string.Join(',', rig.Simulator.State);

        rig.Line.InjectNoise(64 * 1024);
        rig.RunUntil(() => rig.Display.Counters.JunkBytes > 0).Run(60 + (64 * 1024 * rig.Simulator.Format.ByteTime.TotalSeconds));

        Assert.Equal(before, string.Join(',', rig.Simulator.State));
        ShouldWork(rig);
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void Noise_alone_is_no_sign_of_life(string protocol)
    {
        var rig = new Rig(protocol);
        rig.Line.Faults.Cut = true;

        for (var burst = 0; burst < 400; burst++)
        {
            rig.Line.InjectNoise(1 + (burst % 40));
            rig.Run(0.35);
        }

        Assert.All(rig.History, state => Assert.True(!state.Online && state.Values.Values.All(value => value is null), rig.RecentTrace()));
        Assert.NotNull(rig.State.Problem);
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void A_line_that_echoes_each_byte_works(string protocol)
    {
        var rig = new Rig(protocol);
        rig.Line.Faults.Echo = true;

        ShouldWork(rig.Settle());
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void A_loopback_confirms_nothing_and_is_never_online(string protocol)
    {
        var rig = new Rig(protocol);
        (rig.Line.Faults.Echo, rig.Line.Faults.Cut) = (true, true);

        foreach (var control in rig.State.Controls.All.Where(control => control is { Writable: true, Category: ControlCategory.Everyday, Argument: null }))
        {
            var result = rig.Send(control.Name, control.Options.Count > 0 ? control.Options[0] : control.StepsOnly ? "up" : "1");
            Assert.True(result.Status is CommandStatus.Timeout or CommandStatus.Uncertain or CommandStatus.Expired, $"{result}\n{rig.RecentTrace()}");
        }

        Assert.All(rig.History, state => Assert.False(state.Online));
        Assert.All(rig.History.SelectMany(state => state.Values).Where(pair => pair.Key != Names.TargetPower), pair => Assert.Null(pair.Value));
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void A_late_reply_never_lands_on_another_control(string protocol)
    {
        var timeout = ProtocolCatalog.Find(protocol)!.CreateDriver(new()).Timing.Timeout;
        var rig = new Rig(protocol).Settle();
        var lies = WatchForLies(rig);

        // Late by a little, by more than the line is left quiet, and by so much that the next request has gone out.
        foreach (var lateness in new[] { 0.02, 0.3, 0.6, 0.9 })
        {
            foreach (var control in rig.State.Controls.All.Where(control => control.Readable))
            {
                rig.Line.Faults.DelayNext = timeout + TimeSpan.FromSeconds(lateness);
                var (one, all) = (rig.Submit(control.Name, null), rig.Submit(Names.All, null));
                rig.RunUntil(() => one.IsDone && all.IsDone);
                Assert.True(lies.Count == 0, $"{string.Join('\n', lies)}\n{rig.RecentTrace(150)}");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void A_late_reply_lands_on_no_other_control_though_the_next_is_slow_or_lost(string protocol)
    {
        var timeout = ProtocolCatalog.Find(protocol)!.CreateDriver(new()).Timing.Timeout;
        var rig = new Rig(protocol).Settle();
        var lies = WatchForLies(rig);

        // How long each of the next replies takes; one without a time is lost.
        Queue<TimeSpan?> delays = [];
        rig.Line.Faults.Rewrite = reply =>
        {
            var delay = delays.Count > 0 ? delays.Dequeue() : TimeSpan.Zero;
            rig.Line.Faults.DelayNext = delay.GetValueOrDefault();
            return delay is null ? [] : reply;
        };

        // The late one comes just after the line's quiet time, when the next request has gone out.
        var late = timeout + TimeSpan.FromSeconds(Math.Min(timeout.TotalSeconds / 2, 0.5) + 0.05);
        foreach (var next in new TimeSpan?[] { timeout * 0.85, null })
        {
            // The first request of a read is asked again after a timeout, and the polls go on to another.
            foreach (var isPoll in new[] { false, true })
            {
                for (var round = 0; round < 6; round++)
                {
                    rig.Run(isPoll ? 3.3 : 0);
                    delays = new([.. Enumerable.Repeat(TimeSpan.Zero, round), late, next]);
                    var all = isPoll ? null : rig.Submit(Names.All, null);
                    rig.RunUntil(() => delays.Count == 0 && all?.IsDone != false).Run(20);
                    Assert.True(lies.Count == 0, $"{string.Join('\n', lies)}\n{rig.RecentTrace(150)}");
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void No_request_goes_out_in_the_middle_of_a_late_reply(string protocol)
    {
        var timeout = ProtocolCatalog.Find(protocol)!.CreateDriver(new()).Timing.Timeout;
        var rig = new Rig(protocol, new() { Polls = false, Timing = timing => timing with { Gap = TimeSpan.FromMilliseconds(5) } });
        var control = rig.State.Controls.All.Last(control => control.Readable).Name;
        var truth = rig.Send(control, null).Value;
        var quietEnds = timeout + TimeSpan.FromSeconds(Math.Min(timeout.TotalSeconds / 2, 0.5));
        rig.Line.Faults.SplitPause = TimeSpan.FromMilliseconds(80);

        // Its head comes before the line's quiet time ends, and its tail after; the reply to the retry is lost.
        for (var lead = 10; lead < 200; lead += 20)
        {
            for (var at = 1; at < 12; at++)
            {
                var replies = 0;
                rig.Line.Faults.Rewrite = reply => ++replies == 2 ? [] : reply;
                rig.Line.Faults.SplitAt = at;
                rig.Line.Faults.DelayNext = quietEnds - TimeSpan.FromMilliseconds(lead);

                var result = rig.Send(control, null);

                Assert.True(!result.Confirmed || result.Value == truth, $"{result}\n{rig.RecentTrace()}");
                rig.Run(10);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void One_lost_reply_delays_a_round_of_questions_only_once(string protocol)
    {
        var timeout = ProtocolCatalog.Find(protocol)!.CreateDriver(new()).Timing.Timeout;
        var rig = new Rig(protocol).Settle();
        var usual = rig.Send(Names.All, null).Elapsed;

        rig.Line.Faults.DropNext = 1;
        var delay = rig.Send(Names.All, null).Elapsed - usual;

        // The timeout and its quiet time, the wait for a second reply to the retry, and that of the next question.
        Assert.True(delay < (3 * timeout) + TimeSpan.FromSeconds(2), $"{delay}\n{rig.RecentTrace()}");
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void A_reply_split_at_any_byte_gives_the_same_result(string protocol)
    {
        var rig = new Rig(protocol).Settle();

        for (var at = 1; at < 28; at++)
        {
            rig.Line.Faults.SplitAt = at;
            ShouldWork(rig, settleSeconds: 5);
        }

        Assert.Equal(0, rig.Display.Counters.Timeouts);
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void A_reply_sent_twice_gives_the_same_result(string protocol)
    {
        var rig = new Rig(protocol);
        rig.Line.Faults.Duplicate = true;
        List<string> lies = [];
        rig.Display.Changed += _ => lies.AddRange(rig.Lies().Where(lie => !lie.StartsWith(Names.Input, StringComparison.Ordinal)));

        rig.Settle();

        Assert.Empty(lies);
        ShouldWork(rig);
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void On_a_line_that_sends_replies_twice_a_slow_copy_lands_on_no_other_control(string protocol)
    {
        var gap = ProtocolCatalog.Find(protocol)!.CreateDriver(new()).Timing.Gap;
        var rig = new Rig(protocol).Settle();
        var lies = WatchForLies(rig);
        rig.Line.Faults.Duplicate = true;

        rig.Run(30).Line.Faults.DuplicatePause = gap + TimeSpan.FromMilliseconds(20);
        rig.Send(Names.All, null);
        Assert.True(lies.Count == 0, $"{string.Join('\n', lies)}\n{rig.RecentTrace(150)}");

        // Once it stops, no copy is waited for any more.
        rig.Line.Faults.Duplicate = false;
        var usual = new Rig(protocol).Settle().Send(Names.All, null).Elapsed;
        Assert.InRange(rig.Run(30).Send(Names.All, null).Elapsed, TimeSpan.Zero, usual + TimeSpan.FromSeconds(1));
    }

    [Theory]
    [InlineData("mitsubishi")]
    [InlineData("epson")]
    [InlineData("pjlink")]
    [InlineData("benq")]
    [InlineData("optoma")]
    [InlineData("panasonic")]
    [InlineData("lg")]
    public void A_text_reply_in_another_letter_case_gives_the_same_result(string protocol)
    {
        foreach (var convert in new Func<char, char>[] { char.ToLowerInvariant, char.ToUpperInvariant })
        {
            var rig = new Rig(protocol);
            rig.Line.Faults.Rewrite = reply => [.. reply.Select(value => value < 0x80 ? (byte)convert((char)value) : value)];
            var input = rig.Settle().OtherInput();

            var result = rig.Send(Names.Input, input);

            result.ShouldBe(CommandStatus.Ok, rig);
            Assert.Equal((input, true, "on", 0), (result.Value?.ToString(), result.Confirmed, rig[Names.Power], rig.Display.Counters.Timeouts));
        }
    }

    // For a display that stays on. The list grows as the rig runs.
    private static List<string> WatchForLies(Rig rig)
    {
        List<string> lies = [];
        rig.Display.Changed += _ => lies.AddRange(rig.Lies().Concat(rig[Names.Phase] == "on" ? [] : [$"the phase is {rig[Names.Phase]}"]));
        return lies;
    }

    private static void ShouldWork(Rig rig, double settleSeconds = 300)
    {
        var input = rig.OtherInput();
        var result = rig.Send(Names.Input, input);

        result.ShouldBe(CommandStatus.Ok, rig);
        Assert.Equal((input, input, true, 1), (rig.Simulator[Names.Input], result.Value?.ToString(), result.Confirmed, result.Attempts));
        rig.Run(settleSeconds).ShouldBeTrueToTheDisplay();
    }
}
