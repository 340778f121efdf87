using Edge.Core.Drivers;
using Edge.Core.Power;
using Edge.Core.Scheduling;
using Microsoft.Extensions.Time.Testing;

namespace Edge.Core.Tests.Power;

/// <summary>The machine's clocks and its sureness, without a line around it.</summary>
public sealed class PowerMachineTests
{
    private const int WarmUp = 30;
    private const int CoolDown = 60;

    private readonly FakeTimeProvider _time = new();
    private readonly Clock _clock;
    private readonly PowerMachine _power;

    public PowerMachineTests()
    {
        _clock = new(_time);
        _power = NewMachine(_clock);
    }

    [Theory]
    [InlineData(true, "SaysOff", 29, "Starting")]
    [InlineData(true, "SaysOff", 30, "Off")]
    [InlineData(true, "SaysStandby", 29, "Starting")]
    [InlineData(true, "SaysFault", 1, "Fault")]
    [InlineData(false, "SaysOn", 59, "Stopping")]
    [InlineData(false, "SaysOn", 60, "On")]
    [InlineData(false, "SaysReady", 9, "Stopping")]
    [InlineData(false, "SaysReady", 10, "On")]
    [InlineData(false, "SaysWarming", 9, "Stopping")]
    public void After_an_order_a_report_of_the_old_state_is_ignored_for_a_while(bool on, string report, int seconds, string expected)
    {
        _power.ObserveAcceptedOrder(on);

        Pass(seconds);
        Report(Enum.Parse<PowerEvent>(report));

        Assert.Equal(Enum.Parse<PowerState>(expected), _power.State);
    }

    [Fact]
    public void A_change_by_the_remote_control_has_no_lag_to_excuse()
    {
        Report(PowerEvent.SaysOff);
        Report(PowerEvent.SaysOn);

        Pass(1);
        Report(PowerEvent.SaysOff);

        Assert.Equal(PowerState.Off, _power.State);
    }

    [Fact]
    public void One_miss_ends_the_right_to_confirm_and_three_end_the_state()
    {
        Report(PowerEvent.SaysOn);
        Assert.True(_power.IsConfirmedSince(_clock.Now));
        Assert.False(_power.IsConfirmedSince(_clock.Now + TimeSpan.FromTicks(1)));

        Miss(MissedReport.Silence, times: 2);
        Assert.Equal((PowerState.On, true, false), (_power.State, _power.IsConfirmed, _power.IsConfirmedSince(TimeSpan.Zero)));

        Miss(MissedReport.Silence);
        Assert.Equal((PowerState.MaybeCooling, false), (_power.State, _power.IsConfirmed));
    }

    [Fact]
    public void A_cool_down_that_is_found_later_began_with_the_first_miss()
    {
        Report(PowerEvent.SaysOn);
        Pass(100);
        Miss(MissedReport.Refused, times: 3);

        Assert.Equal(Seconds(100 + CoolDown), _power.SettlesAt);
        Report(PowerEvent.SaysOff);

        Assert.Equal(Seconds(100 + CoolDown), _power.TimerEndsAt);
    }

    [Fact]
    public void An_unanswered_order_that_was_obeyed_began_its_change_when_it_was_sent()
    {
        Report(PowerEvent.SaysOff);
        Miss(MissedReport.Silence);
        Pass(19);

        _power.ObserveUnansweredOrder(on: true, sentAt: Seconds(15));
        Report(PowerEvent.SaysOn);

        Assert.Equal(Seconds(15 + WarmUp), _power.TimerEndsAt);
    }

    [Fact]
    public void Silence_in_a_warm_up_is_excused_until_two_minutes_past_the_timer()
    {
        _power.ObserveAcceptedOrder(on: true);
        Miss(MissedReport.Silence);

        Pass(WarmUp + 118);
        _power.FollowTimers(isAsked: true);
        Assert.Equal((PowerState.WarmUpOverdue, true), (_power.State, _power.IsSilenceExcused));

        Pass(1);
        _power.FollowTimers(isAsked: true);
        Assert.Equal((PowerState.Unknown, false, false), (_power.State, _power.IsSilenceExcused, _power.MayBeChanging));
    }

    [Fact]
    public void A_machine_that_takes_over_on_another_clock_ends_the_cool_down_at_the_same_moment()
    {
        Pass(100);
        _power.ObserveAcceptedOrder(on: false);
        Report(PowerEvent.SaysOff);
        Pass(5);
        var laterClock = new Clock(_time);
        var later = NewMachine(laterClock);

        later.TakeOver(_power, laterClock.LeadOver(_clock));

        Assert.Equal(Seconds(CoolDown - 5), later.TimerEndsAt);
        Assert.Equal((true, false), (later.IsConfirmedSince(Seconds(-5)), later.IsConfirmedSince(Seconds(-4))));
        later.ObserveReport(PowerEvent.SaysOn, laterClock.Now);
        Assert.Equal((PowerState.CoolingByTimer, true), (later.State, later.IsSilenceExcused));
        Pass(CoolDown - 5 + 120);
        Assert.False(later.IsSilenceExcused);
    }

    [Theory]
    [InlineData("SaysOn", "Off AssumedOff MaybeWarming Fault", "WarmingByTimer")]
    [InlineData("SaysOff", "On AssumedOn MaybeCooling", "CoolingByTimer")]
    [InlineData("OnAccepted", "Warming", "Warming")]
    [InlineData("OnAccepted", "WarmingByTimer", "WarmingByTimer")]
    [InlineData("OnAccepted", "WarmUpOverdue", "WarmUpOverdue")]
    [InlineData("OffAccepted", "Cooling", "Cooling")]
    [InlineData("OffAccepted", "CoolingByTimer", "CoolingByTimer")]
    [InlineData("FellSilent", "Unknown Off MaybeWarming MaybeCooling Fault", "AssumedOff")]
    public void No_lamp_timer_is_skipped_or_started_anew(string happened, string states, string expected)
    {
        Assert.All(states.Split(' '), state =>
            Assert.Equal(Enum.Parse<PowerState>(expected), PowerTransitions.Next(Enum.Parse<PowerState>(state), Enum.Parse<PowerEvent>(happened))));
    }

    [Theory]
    [InlineData(true, "MaybeWarming")]
    [InlineData(false, "MaybeCooling")]
    public void An_unanswered_order_may_have_started_its_change(bool on, string expected)
    {
        _power.ObserveUnansweredOrder(on, _clock.Now);

        Assert.Equal(Enum.Parse<PowerState>(expected), _power.State);
    }

    [Fact]
    public void A_display_that_is_out_of_reach_is_not_taken_to_be_as_it_was()
    {
        Report(PowerEvent.SaysOn);

        _power.ObserveOutOfReach();

        Assert.Null(_power.IsOn);
    }

    private static TimeSpan Seconds(int seconds) => TimeSpan.FromSeconds(seconds);

    private static PowerMachine NewMachine(Clock clock) => new(new Timing { WarmUp = Seconds(WarmUp), CoolDown = Seconds(CoolDown) }, clock);

    private void Pass(int seconds) => _time.Advance(Seconds(seconds));

    private void Report(PowerEvent report) => _power.ObserveReport(report, _clock.Now);

    // Each takes a second.
    private void Miss(MissedReport miss, int times = 1)
    {
        for (var count = 0; count < times; count++)
        {
            _power.ObserveMiss(miss, _clock.Now);
            Pass(1);
        }
    }
}
