using Edge.Core.Commands;
using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Core.State;

namespace Edge.Core.Jobs;

/// <summary>Reads one control, or all, on request.</summary>
internal sealed class ReadJob(Ticket ticket, JobContext context) : Job(ticket, new Wish(), context)
{
    protected override TimeSpan RetryWindow(Outcome refusal) => TimeSpan.Zero;

    protected override IEnumerable<JobStep> Steps()
    {
        var startedAt = Clock.Now;
        var control = FirstControl();
        if (Model.Timing.SilentStandby && control == Names.Power)
        {
            // Silence is this display's way of saying "off", so it does not fail the read.
            do
            {
                yield return Read(StepKind.SingleRead, control);
            }
            while (Last.Unanswered && !Model.Power.IsStale);

            if (Last.Reply?.Outcome != Outcome.Accepted && !Model.Power.IsSilentlyOff)
            {
                yield return Read(StepKind.RequiredRead, control);
            }
        }
        else if (control is not null)
        {
            yield return Read(StepKind.RequiredRead, control);
        }

        if (Name != Names.All)
        {
            FinishWithValue();
            yield break;
        }

        foreach (var other in Model.Controls.All)
        {
            if (other.Name != control && IsWorthAsking(other, startedAt))
            {
                yield return Read(MayBeOn ? StepKind.OptionalRead : StepKind.SingleRead, other.Name);
            }
        }

        Finish(Success(null, confirmed: false));
    }

    private bool MayBeOn => Model.Power.Phase is Phase.On or null;

    // Null where a question would switch the display on.
    private string? FirstControl()
    {
        if (Name == Names.All || Model.Liveness.Control is null)
        {
            return Model.Liveness.Control;
        }

        return Name == Names.Phase ? Names.Power : Name;
    }

    private void FinishWithValue()
    {
        var value = Model.Values[Name];
        var source = Name == Names.Phase ? Names.Power : Name;
        var isRemembered = Model.Values.Unconfirmed.Contains(source);
        Finish(Success(value, confirmed: value is not null && WasTold(source) && !isRemembered));
    }

    // A reply can be accepted and yet lack the value, as a status that leaves out the input while the display is not on.
    private bool WasTold(string control)
    {
        if (!HasBegun)
        {
            return false;
        }

        return control == Names.Power ? Model.Power.IsConfirmedSince(Ticket.SubmittedAt) : Reported is not null;
    }

    private bool IsWorthAsking(Control control, TimeSpan startedAt)
    {
        var mayBeAsked = Model.Presence.IsOnline && Model.Liveness.Control is not null && !Model.Power.IsSilentlyOff;
        if (!mayBeAsked || !Model.Polls.CanRead(control.Name) || Model.Polls.WasReadSince(control.Name, startedAt))
        {
            return false;
        }

        // Of a display in standby only hours, names and faults are worth a try.
        var lastsInStandby = control is { Kind: ControlKind.Reading, Poll: >= PollClass.Rarely };
        return MayBeOn || (lastsInStandby && !Model.Power.IsChanging);
    }
}
