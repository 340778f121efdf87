using Edge.Core.Commands;
using Edge.Core.Controls;
using Edge.Core.Displays;
using Edge.Core.Drivers;
using Edge.Core.Scheduling;

namespace Edge.Core.Jobs;

/// <summary>Presses a key, runs an adjustment or sends raw bytes.</summary>
internal sealed class ActionJob(Ticket ticket, Wish wish, DisplayModel model, Clock clock) : Job(ticket, wish, model, clock)
{
    private readonly Value _argument = wish.Value ?? throw new ArgumentException("An action needs its argument.", nameof(wish));

    protected override IEnumerable<Move> Moves()
    {
        foreach (var move in Name == Names.Raw ? [] : Preparation())
        {
            yield return move;
        }

        yield return Name == Names.Raw ? Raw() : Write(Native.Repeatable ? MoveKind.Order : MoveKind.OneShot, _argument);
        Finish(Last.Unanswered
            ? Failure(CommandStatus.Uncertain, $"The display did not answer, and {Name} is not safe to send twice. Look whether it took effect.")
            : Success(Reported ?? (Native.Options.Count > 0 || Native.Argument is { IsSecret: false } ? _argument : null), confirmed: Reported is not null));
    }

    private Move Raw()
    {
        var request = new Request(Hex.Parse(_argument.ToString()) ?? [], frame => Reply.Of(Names.Raw, Value.Of(Hex.Format(frame)))) { AnsweredByEcho = true };
        return new(MoveKind.OneShot, "raw", () => request) { IsRaw = true };
    }
}
