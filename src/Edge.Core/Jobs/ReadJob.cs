using Edge.Core.Commands;
using Edge.Core.Controls;
using Edge.Core.Displays;
using Edge.Core.Drivers;
using Edge.Core.Scheduling;
using Edge.Core.State;

namespace Edge.Core.Jobs;

/// <summary>Reads one control, or all, on request.</summary>
internal sealed class ReadJob(Ticket ticket, DisplayModel model, Clock clock) : Job(ticket, new Wish(), model, clock)
{
    protected override TimeSpan Patience(Outcome objection) => TimeSpan.Zero;

    protected override IEnumerable<Move> Moves()
    {
        if (Name != Names.All)
        {
            yield return Read(MoveKind.Question, Name == Names.Phase ? Names.Power : Name);
            var value = Model.Values[Name];
            Finish(Success(value, confirmed: value is not null && !Model.Values.Unconfirmed.Contains(Name == Names.Phase ? Names.Power : Name)));
            yield break;
        }

        var startedAt = Clock.Now;
        yield return Read(MoveKind.Question, Model.Pulse);
        foreach (var control in Model.Controls.All.Where(control => control.Name != Model.Pulse))
        {
            // Of a display in standby only hours, names and faults are worth a try.
            var isOn = Model.Power.Phase is Phase.On or null;
            var worthAsking = isOn || (!Model.Power.IsChanging && control is { Kind: ControlKind.Reading, Poll: >= PollClass.Rarely });
            if (worthAsking && Model.Presence.IsOnline && Model.Polls.CanRead(control.Name) && !Model.Polls.WasReadSince(control.Name, startedAt))
            {
                yield return Read(isOn ? MoveKind.Check : MoveKind.Probe, control.Name);
            }
        }

        Finish(Success(null, confirmed: false));
    }
}
