using Edge.Core.Commands;
using Edge.Core.Controls;
using Edge.Core.Displays;
using Edge.Core.Scheduling;

namespace Edge.Core.Jobs;

/// <summary>Sets a switch, level or choice: by its value where the display takes one, and else by steps.</summary>
internal sealed partial class SettingJob(Ticket ticket, Wish wish, DisplayModel model, Clock clock) : Job(ticket, wish, model, clock)
{
    // A display can take a while to show a change, above all of input.
    private static readonly TimeSpan[] ReadBackDelays = [TimeSpan.Zero, TimeSpan.FromSeconds(0.5), TimeSpan.FromSeconds(1.5)];

    private bool CanRead => Model.Polls.CanRead(Name);

    /// <summary>The control with the room's limits.</summary>
    private Control Offered => Model.Controls.Find(Name) ?? Native;

    protected override IEnumerable<Move> Moves()
    {
        var wish = Wish ?? throw new InvalidOperationException("Nothing is left to set.");
        var limited = Model.Controls.IsLimited(Name) && Native.HasState;
        return wish is { Default: true } && Native.Resettable && !(limited && Offered.Default is not null) ? Reset(wish)
            : wish.IsRelative && Native is { Kind: ControlKind.Level, MaxSteps: > 0 } && !limited ? Step(wish.Steps)
            : Set(wish);
    }

    private IEnumerable<Move> Reset(Wish wish)
    {
        yield return new(MoveKind.Order, $"reset {Name}", () => Model.Driver.Reset(Name));

        // Steps may follow; and a default that the display chose may lie beyond the room's limit.
        Wish = wish.Steps != 0 || Model.Controls.IsLimited(Name) ? new() { Steps = wish.Steps } : null;
        foreach (var move in Wish is null ? Conclude() : Moves())
        {
            yield return move;
        }
    }

    private IEnumerable<Move> Set(Wish wish)
    {
        // A percentage needs the true range, which comes with the first reading.
        if (CanRead && wish.Value is null && (wish.IsRelative ? Model.Values.Recent(Name) : Model.Values[Name]) is null)
        {
            yield return Read(MoveKind.Check);
            if (Last.Unanswered)
            {
                Finish(Failure(CommandStatus.Timeout, Silence(Model.Timing.Retries + 1)));
                yield break;
            }
        }

        if (Targets.Resolve(wish, Offered, Model.Values.Recent(Name) ?? Model.Values[Name], Model.Controls.Cycle(Name)) is not { } target)
        {
            Finish(Failure(CommandStatus.Rejected, $"The present {Name} is not known, so there is nothing to step from. Set a number first."));
            yield break;
        }

        Wish = new() { Value = target };
        foreach (var move in Native is { Kind: ControlKind.Level, Absolute: false } ? Seek(target.ToInt()) : WriteAndVerify(target))
        {
            yield return move;
        }
    }

    private IEnumerable<Move> WriteAndVerify(Value target)
    {
        for (var round = 0; Result is null; round++)
        {
            foreach (var move in Preparation())
            {
                yield return move;
            }

            var before = Model.Values[Name];
            yield return Write(MoveKind.Order, target);
            var (sent, value) = (Last, Reported);
            (Wish, Accepted) = (null, Success(target, confirmed: false));
            if (value is not null)
            {
                Finish(Success(value, confirmed: true));
                yield break;
            }

            Model.Values.Expect(Name, target);
            foreach (var delay in CanRead ? ReadBackDelays : [])
            {
                yield return Read(MoveKind.ReadBack) with { Delay = delay };
                value = Reported;
                if (Last.Unanswered || !CanRead || (value is not null && TookEffect(target, before, value)))
                {
                    break;
                }
            }

            if (value is null && sent.IsHearsay && Last.Unanswered)
            {
                Finish(Failure(CommandStatus.Timeout, $"The command came back as an echo, but {Name} cannot be read. {Model.Presence.Diagnose(Last)}"));
            }
            else if (value is null)
            {
                Model.Values.Remember(Name, target);
                Finish(Accepted);
            }
            else if (TookEffect(target, before, value))
            {
                Finish(Success(value, confirmed: true));
            }
            else if (round >= Model.Timing.Retries)
            {
                var shown = Model.Controls.ToRoomName(Name, value);
                var error = $"The display took the command but still reports {Name} {shown}; the setting may not apply to this input or mode.";
                Finish(Failure(CommandStatus.Refused, error) with { Value = shown, Confirmed = true });
            }
            else
            {
                (Wish, Accepted) = (new() { Value = target }, null);
                Model.Counters.Retries++;
            }
        }
    }

    // A display may round a level, or stop at a limit of its own.
    private bool TookEffect(Value target, Value? before, Value now) =>
        now == target || (now is NumberValue && (Math.Abs(now.ToInt() - target.ToInt()) < Native.StepSize || (before is not null && now != before)));

    /// <summary>Ends a job whose outcome only the display can tell.</summary>
    private IEnumerable<Move> Conclude()
    {
        (Wish, Accepted) = (null, Success(null, confirmed: false));
        if (Reported is null && CanRead)
        {
            yield return Read(MoveKind.ReadBack);
        }
        else if (Reported is null)
        {
            Model.Values.Remember(Name, null);
        }

        Finish(Success(Reported, confirmed: Reported is not null));
    }
}
