using Edge.Core.Commands;
using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Core.State;
using Edge.Simulator;
using Edge.Testing;

namespace Edge.Protocols.Tests.Common;

/// <summary>Displays that do not tell their power, on every protocol: nothing is claimed that they have not said.</summary>
public sealed class PowerKnowledgeTests
{
    public static TheoryData<string> Protocols => Suite.PoweredProtocols;

    public static TheoryData<string> SerialProtocols => Suite.PoweredSerialProtocols;

    public static TheoryData<string> NetworkProtocols => Suite.PoweredNetworkProtocols;

    [Theory]
    [MemberData(nameof(Protocols))]
    public void A_display_that_refuses_everything_after_its_remote_control_stops_showing_on_and_is_sent_on(string protocol)
    {
        var rig = Suite.Powered(protocol, new() { Simulator = options => options with { CoolDown = TimeSpan.FromSeconds(40) } }).Settle();
        rig.Simulator.Faults.RefusesWhileChanging = true;

        rig.Simulator.SwitchPower(false);
        rig.RunUntil(() => rig[Names.Power] != "on", 20);
        var result = rig.Send(Names.Power, "on");

        // A display that refuses by silence cannot be told from a dead one.
        Assert.True(result.Status == CommandStatus.Ok ? rig.Simulator.PowerChanges == 2 : !rig.State.Online, $"{result}\n{rig.RecentTrace()}");
        Assert.True(rig.Count("set power on") > 0);
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void On_just_after_the_remote_controls_off_is_not_taken_for_done(string protocol)
    {
        var rig = Suite.Powered(protocol, new() { Simulator = options => options with { CoolDown = TimeSpan.FromSeconds(20) } }).Settle();
        rig.Simulator.Faults.RefusesWhileChanging = true;

        rig.Simulator.SwitchPower(false);
        var result = rig.Send(Names.Power, "on");

        Assert.True(result.Status == CommandStatus.Ok ? rig.Simulator.PowerChanges == 2 : !rig.State.Online, $"{result}\n{rig.RecentTrace()}");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_change_is_counted_from_the_first_refusal_and_not_from_the_first_report(bool on)
    {
        var lasts = TimeSpan.FromSeconds(40);
        var timer = TimeSpan.FromSeconds(60);
        var rig = new Rig("benq", new()
        {
            StartOn = !on,
            Timing = timing => timing with { WarmUp = timer, CoolDown = timer },
            Simulator = options => options with { WarmUp = lasts, CoolDown = lasts },
        }).Settle();
        rig.Simulator.Faults.RefusesWhileChanging = true;

        rig.Simulator.SwitchPower(on);

        Assert.Null(rig.Run(10)[Names.Power]);
        Assert.Equal(on ? Phase.Warming : Phase.Cooling, rig.Run(49).State.Phase);
        Assert.Equal(on ? Phase.On : Phase.Off, rig.Run(6).State.Phase);
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void Off_is_sent_to_a_display_that_came_on_by_hand_and_misses_one_question(string protocol)
    {
        var rig = Suite.InStandby(protocol, warmUp: 0).Settle();
        rig.RunUntil(() => rig.Trace[^1].Kind == Core.Scheduling.TraceKind.Received);
        rig.Simulator.SwitchPower(true);
        rig.Simulator.Faults.IgnoreNextPowerQuestions = 1;

        rig.Send(Names.Power, "off").ShouldBe(CommandStatus.Ok, rig);

        Assert.Equal(2, rig.Simulator.PowerChanges);
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void A_display_that_tells_no_power_and_ignores_the_order_times_out_after_the_retries(string protocol)
    {
        foreach (var fault in new[] { PowerQuestionFault.UnknownCode, PowerQuestionFault.Refused, PowerQuestionFault.Ignored })
        {
            var rig = Suite.Powered(protocol, new() { StartOn = false, Timing = timing => timing with { Hold = TimeSpan.FromSeconds(5) } });
            rig.Simulator.Faults.PowerQuestion = fault;
            rig.Simulator.Faults.IgnoresPowerOrders = true;

            var result = rig.Run(30).Send(Names.Power, "on");

            // Where an order is not expected to be answered, only the display's report can show that it was ignored.
            Assert.False(result.Confirmed, $"{fault}: {result}");
            Assert.True(result.Status != CommandStatus.Ok || rig.Count("set power on") == 1, $"{fault}: {result}");
            Assert.InRange(rig.Run(600).Count("set power on"), 1, 3);
        }
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void A_read_whose_reply_lacks_the_value_does_not_confirm_the_old_one(string protocol)
    {
        var rig = Suite.Powered(protocol).Settle();
        var input = rig.OtherInput();
        rig.Simulator.Faults.PowerQuestion = PowerQuestionFault.UnknownCode;
        rig.Simulator[Names.Input] = input;

        var result = rig.Send(Names.Input, null);

        Assert.True(!result.Confirmed || result.Value?.ToString() == input, $"{result}\n{rig.RecentTrace()}");
    }

    [Fact]
    public void An_order_that_is_never_answered_ends_as_a_timeout_even_if_its_retries_outlast_the_hold()
    {
        var rig = new Rig("hitachi", new() { StartOn = false, Timing = timing => timing with { Hold = TimeSpan.FromSeconds(5) } });
        rig.Simulator.Faults.PowerQuestion = PowerQuestionFault.UnknownCode;
        rig.Simulator.Faults.IgnoresPowerOrders = true;

        var result = rig.Run(30).Send(Names.Power, "on");

        Assert.Equal((CommandStatus.Timeout, Cause.NoAnswer, 3), (result.Status, result.Cause, result.Attempts));
    }

    [Theory]
    [MemberData(nameof(SerialProtocols))]
    public void A_silent_standby_shows_as_off_and_online_at_the_start_and_after_the_remote_control(string protocol)
    {
        foreach (var startOn in new[] { false, true })
        {
            var rig = InSilentStandby(protocol, startOn, network: false);
            rig.Simulator.Faults.Eco = EcoStandby.Silent;
            rig.Run(30).Simulator.SwitchPower(false);

            ShouldBeOffAndOnline(rig);

            rig.Send(Names.Power, "on").ShouldBe(CommandStatus.Ok, rig);
            Assert.Equal(Phase.On, rig.Run(300).State.Phase);
        }
    }

    [Theory]
    [MemberData(nameof(NetworkProtocols))]
    public void A_display_that_leaves_the_network_in_silent_standby_shows_as_off_and_online(string protocol)
    {
        foreach (var startOn in new[] { false, true })
        {
            var rig = InSilentStandby(protocol, startOn, network: true);
            rig.Run(startOn ? 30 : 0).Link.Unplug();

            ShouldBeOffAndOnline(rig);
        }
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void Held_commands_are_tried_when_the_timer_ends_if_the_power_question_is_not_answered(string protocol)
    {
        foreach (var fault in new[] { PowerQuestionFault.Ignored, PowerQuestionFault.Refused })
        {
            var warmUp = TimeSpan.FromSeconds(14);
            var rig = Suite.Powered(protocol, new()
            {
                StartOn = false,
                Timing = timing => timing with { WarmUp = warmUp },
                Simulator = options => options with { WarmUp = warmUp },
            }).Settle();
            rig.Simulator.Faults.PowerQuestion = fault;
            rig.Simulator.Faults.PowerQuestionPhases = [PowerPhase.Warming, PowerPhase.On];
            var input = rig.OtherInput();

            rig.Submit(Names.Power, "on");
            rig.RunUntil(() => rig.State.Phase == Phase.Warming).Submit(Names.Input, input);

            rig.RunUntil(() => rig.Simulator[Names.Input] == input, 25);
        }
    }

    [Theory]
    [InlineData(PowerQuestionFault.Ignored)]
    [InlineData(PowerQuestionFault.Refused)]
    public void A_display_that_never_tells_its_power_can_be_run_for_a_whole_lesson(PowerQuestionFault fault)
    {
        var rig = Suite.InStandby("benq", warmUp: 10, coolDown: 10);
        rig.Simulator.Faults.PowerQuestion = fault;

        var on = rig.Run(60).Send(Names.Power, "on");
        Assert.Equal((CommandStatus.Ok, false), (on.Status, on.Confirmed));
        rig.RunUntil(() => rig.State.Phase == Phase.On, 60).History.Clear();
        rig.Run(600).Send(Names.Volume, "up").ShouldBe(CommandStatus.Ok, rig);
        Assert.All(rig.History, state => Assert.True(state is { Online: true, Phase: Phase.On } && state.Unconfirmed.Contains(Names.Power)));

        rig.Send(Names.Power, "off").ShouldBe(CommandStatus.Ok, rig);
        Assert.Equal((PowerPhase.Off, Phase.Off, true), (rig.Run(600).Simulator.Phase, rig.State.Phase, rig.State.Online));

        rig.Send(Names.Power, "on");
        rig.Run(600).Simulator.SwitchPower(false);
        rig.RunUntil(() => rig[Names.Power] != "on", 20);
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void With_no_standby_poll_a_display_is_left_alone_and_can_still_be_switched_on(string protocol)
    {
        var rig = Suite.Powered(protocol, new() { StartOn = false, Timing = timing => timing with { StandbyPoll = Timing.Never } }).Settle();
        var requests = rig.Requests.Count;

        Assert.Equal((requests, true), (rig.Run(3600).Requests.Count, rig.State.Online));

        rig.Send(Names.Power, "on").ShouldBe(CommandStatus.Ok, rig);
        rig.Run(200).ShouldBeTrueToTheDisplay();
    }

    private static Rig InSilentStandby(string protocol, bool startOn, bool network) => new(protocol, new()
    {
        StartOn = startOn,
        Network = network,
        Timing = timing => timing with { SilentStandby = true },
        Simulator = options => options with { CoolDown = TimeSpan.Zero },
    });

    private static void ShouldBeOffAndOnline(Rig rig)
    {
        rig.RunUntil(() => rig[Names.Power] == "off", 20).Run(600);
        var off = rig.Send(Names.Power, "off");

        off.ShouldBe(CommandStatus.Ok, rig);
        Assert.False(off.Confirmed);
        Assert.Equal((true, "off"), (rig.Run(600).State.Online, rig[Names.Phase]));
        Assert.All(rig.History, state => Assert.Null(state.Problem));
    }
}
