using Edge.Core.Controls;

namespace Edge.Benchmark.Chaos;

/// <summary>Commands one display a round at a time, so that whatever the display does can be put down to that round.</summary>
internal sealed class Operator(Subject subject, Ledger ledger, Findings findings, Random random)
{
    // Beyond any outage of the broker plus two of the longest waits for a reply to power.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(400);

    // A step may start from a value that was read this long before.
    private static readonly TimeSpan Memory = TimeSpan.FromSeconds(2);

    public async Task RunAsync(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            await PlayAsync(Round.Draw(subject, random));
        }
    }

    /// <returns>Whether every result was <c>ok</c>.</returns>
    public async Task<bool> PlayAsync(Round round)
    {
        var start = Moment.Now;
        List<Order> orders = [];
        foreach (var (topic, payload) in round.Commands)
        {
            await Task.Delay(orders.Count == 0 ? 0 : Math.Max(0, random.Next(-20, 30)));
            subject.Note($"command: {topic} {payload}");
            orders.Add(ledger.Send($"{subject.Topic}/{topic}", payload));
        }

        var ended = Task.WhenAll(orders.Select(order => order.Ended.Task));
        await Task.WhenAny(ended, Task.Delay(Patience));
        subject.Check(Invariant.OneResult, ended.IsCompleted, () => $"nothing after {Patience.TotalSeconds} s\n    {string.Join("\n    ", orders)}");
        var statuses = ended.IsCompleted ? await ended : [null];

        // A request may still be on the wire, above all one that was never answered.
        _ = subject.Phase;
        await Task.Delay(statuses.All(status => status is "ok" or "superseded") ? 40 : 300);
        Judge(round, orders, mayBeMisled: !subject.HasChecksum && subject.CorruptedAt > start - Memory);
        return statuses.All(status => status == "ok");
    }

    private void Judge(Round round, List<Order> orders, bool mayBeMisled)
    {
        var moved = subject.Host.Get(subject.Witness.TakeMeters);
        string Orders() => $"\n    {string.Join("\n    ", orders)}";
        var (ons, offs) = (moved.GetValueOrDefault(Witness.SwitchedOn), moved.GetValueOrDefault(Witness.SwitchedOff));

        // A wish for "on" that has no result yet still stands when a mains cut undoes it.
        var undone = round.Asks("on", "toggle") > 0 ? moved.GetValueOrDefault(Witness.LostMains) : 0;
        subject.Check(
            Invariant.NoUnaskedPower,
            ons - undone <= round.Asks("on", "toggle") && offs <= round.Asks("off", "toggle") && ons - undone + offs <= round.Asks("on", "off", "toggle"),
            () => $"switched on {ons} and off {offs} times{Orders()}");
        if (round.Meter is not { } meter)
        {
            return;
        }

        var distance = moved.GetValueOrDefault(meter);
        if (distance > round.Allowed && mayBeMisled && round.Metered is { Kind: ControlKind.Level, MaxSteps: 0 })
        {
            // The display has no step request, so the step was an absolute value, worked out from a reading that nothing could check.
            findings.Count("remarks", "steps that began from a corrupted reading");
            return;
        }

        subject.Check(Invariant.NothingTwice, distance <= round.Allowed, () => $"{meter} moved by {distance}, and {round.Allowed} was asked for{Orders()}");
    }
}
