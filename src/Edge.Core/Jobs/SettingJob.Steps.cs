using Edge.Core.Commands;
using Edge.Core.Controls;

namespace Edge.Core.Jobs;

// Levels that are moved by relative requests. No step is ever sent twice: after a lost reply the level is read.
internal sealed partial class SettingJob
{
    // So many steps are sent unseen before the level is read again.
    private const int MaxBlindSteps = 8;

    private IEnumerable<Move> Step(int steps)
    {
        if (steps == 0)
        {
            Finish(Success(Model.Values[Name], confirmed: false));
            yield break;
        }

        var span = Native.HasState ? Math.Max(1, (Native.Max - Native.Min) / Native.StepSize) : WishParser.MaxSteps;
        var expected = (Model.Values.Recent(Name) ?? Model.Values[Name])?.ToInt();
        for (var left = Math.Clamp(steps, -span, span); left != 0;)
        {
            Wish = new() { Steps = left };
            var stride = Math.Clamp(left, -Native.MaxSteps, Native.MaxSteps);
            yield return Stride(stride);
            left -= stride;
            var before = expected;
            expected = expected is { } level ? Math.Clamp(level + (stride * Native.StepSize), Native.Min, Native.Max) : null;
            if (!Last.Unanswered)
            {
                Model.Values.Expect(Name, Reported ?? (expected is { } next ? Value.Of(next) : null));
                continue;
            }

            Wish = null;
            if (CanRead)
            {
                yield return Read(MoveKind.Check);
            }

            var now = Reported?.ToInt();
            if (now is null || !(now == expected || (now - before) * stride > 0))
            {
                var error = $"The display did not answer a step of {Name}, and a step is not safe to send twice.";
                Finish(Failure(CommandStatus.Uncertain, now is null ? error : $"{error} It now reports {now}.") with { Value = Reported, Confirmed = now is not null });
                yield break;
            }

            expected = now;
        }

        foreach (var move in Conclude())
        {
            yield return move;
        }
    }

    /// <summary>Reaches a number on a display that can only step: read, step, read again.</summary>
    private IEnumerable<Move> Seek(int target)
    {
        var (closest, stalls, lost) = (int.MaxValue, 0, false);
        while (Result is null)
        {
            yield return Read(MoveKind.Question);
            if (Reported is not NumberValue level)
            {
                Finish(Failure(CommandStatus.Refused, $"The display does not report {Name}, and can only step it. Use up and down."));
                yield break;
            }

            var steps = (target - level.ToInt()) / Native.StepSize;
            if (steps == 0)
            {
                Finish(Success(level, confirmed: true));
            }
            else if (Math.Abs(steps) >= closest && stalls++ >= (lost ? Model.Timing.Retries : 1))
            {
                var failure = Failure(lost ? CommandStatus.Timeout : CommandStatus.Refused, $"The display's {Name} stops at {level}, short of {target}.");
                Finish(failure with { Value = level, Confirmed = true });
            }

            (closest, stalls, lost) = (Math.Min(closest, Math.Abs(steps)), Math.Abs(steps) < closest ? 0 : stalls, false);
            for (var blind = 0; Result is null && steps != 0 && blind < MaxBlindSteps && !lost; blind++)
            {
                var stride = Math.Clamp(steps, -Native.MaxSteps, Native.MaxSteps);
                yield return Stride(stride);
                (steps, lost) = (steps - stride, Last.Unanswered);
            }
        }
    }

    private Move Stride(int steps) => new(MoveKind.OneShot, $"step {Name} {steps:+0;-0}", () => Model.Driver.StepBy(Name, steps));
}
