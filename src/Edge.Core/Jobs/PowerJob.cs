using Edge.Core.Commands;
using Edge.Core.Controls;
using Edge.Core.Displays;
using Edge.Core.Drivers;
using Edge.Core.Scheduling;

namespace Edge.Core.Jobs;

/// <summary>Switches a display on or off. Power is asked for before it is ever sent again, so a lamp is never struck twice.</summary>
internal sealed class PowerJob(Ticket ticket, Wish wish, DisplayModel model, Clock clock) : Job(ticket, wish, model, clock)
{
    // The result does not wait for a confirmation that may not be asked for until later than this.
    private static readonly TimeSpan MaxWaitToConfirm = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan MinPatience = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan SlowReply = TimeSpan.FromSeconds(45);

    private bool? _target;
    private TimeSpan _slowReplyUntil;
    private int _failures;

    /// <summary>On or off; a toggle is judged by the state at present.</summary>
    public bool Target => Wish is { } wish ? (wish.Value?.IsOn ?? Model.Power.IsOn == true) ^ (wish.Steps % 2 != 0) : _target == true;

    private bool CanAsk => Model.Pulse == Names.Power;

    private PowerTracker Power => Model.Power;

    /// <summary>Turns a toggle into on or off, so that what happens while it waits does not change its meaning.</summary>
    public void Resolve() => Wish = Wish is null ? null : new() { Value = Value.Of(Target) };

    // A display may bar a change for as long as it warms or cools, without reporting either.
    protected override TimeSpan Patience(Outcome objection) =>
        objection == Outcome.Busy ? Clock.Max(MinPatience, Clock.Max(Model.Timing.WarmUp, Model.Timing.CoolDown)) : MinPatience;

    protected override CommandResult Failure(CommandStatus status, string error) => base.Failure(
        status,
        status == CommandStatus.Refused && Target && Model.Presence.LoginProblem is null
            ? $"{error} The likely cause is its standby setting: {Model.Driver.StandbyHint}."
            : error);

    protected override void Written(Exchange exchange)
    {
        Model.Rest(DisplayModel.SlowPace);
        if (!exchange.Unanswered)
        {
            Power.Commanded(Target);
            return;
        }

        Power.Attempted(Target);
        if (Model.PulseAnswered)
        {
            // It answered until now, so it may be one that replies only when the change is over.
            var patience = Clock.Max(SlowReply, Model.Timing.WarmUp) - (Clock.Now - exchange.StartedAt);
            _slowReplyUntil = Clock.Now + patience;
            Power.ExcuseSilence(patience);
        }
    }

    protected override IEnumerable<Move> Moves()
    {
        var target = Target;
        var value = Value.Of(target);
        _target = target;
        if (Power.IsOn == target && CanAsk && !Power.IsChanging)
        {
            // The remote control may have been used since the last poll.
            yield return Read(MoveKind.Probe);
        }

        var unheard = Attempts == 0 && !Power.IsChanging && (!CanAsk || (target && Power.IsOn == true && Last.Unanswered));
        while (Power.IsOn != target || unheard)
        {
            unheard = false;
            foreach (var move in Preparation())
            {
                // A display that is silent in standby may obey all the same.
                yield return move with { Kind = Model.Presence.IsOnline && !Power.ExpectsSilence ? move.Kind : MoveKind.Probe };
            }

            yield return Write(MoveKind.OneShot, value);
            var sent = Last;
            Wish = null;
            Accepted = sent.Unanswered ? null : Success(value, confirmed: false);
            for (var asked = false; CanAsk && NeedsAsking(sent, asked); asked = true)
            {
                yield return Read(MoveKind.Probe);
            }

            if (Power.IsOn != target)
            {
                (Wish, Accepted) = (new() { Value = value }, null);
                var onlyEchoed = !sent.Unanswered && Last.Unanswered;
                if (onlyEchoed || (!(sent.Unanswered && Power.MayBeChanging) && _failures++ >= Model.Timing.Retries))
                {
                    Finish(sent.Unanswered || onlyEchoed
                        ? Failure(CommandStatus.Timeout, Silence(Attempts))
                        : Failure(CommandStatus.Refused, $"The display took the command {Attempts} times but stayed {Value.Of(!target)}."));
                    yield break;
                }

                Model.Counters.Retries++;
            }
        }

        Finish(Success(value, Power.Confirmed));
    }

    private bool NeedsAsking(Exchange sent, bool asked)
    {
        if (sent.Unanswered)
        {
            return !asked || (Last.Reply?.Outcome != Outcome.Accepted && Clock.Now < _slowReplyUntil);
        }

        if (Power.Confirmed || !Power.IsChanging || sent.Reply == sent.Request.OnSilence)
        {
            return false;
        }

        // An echo proves nothing, so it takes the display's word however long that is in coming. A real acceptance stands unless contradicted.
        return sent.IsHearsay || (asked ? Last.Reply?.Outcome == Outcome.Accepted : sent.Request.Pause <= MaxWaitToConfirm);
    }
}
