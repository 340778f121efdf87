using Edge.Simulator;

namespace Edge.Benchmark.Chaos;

/// <summary>Brings faults upon one display and its line, one after another, and undoes each.</summary>
internal sealed class Saboteur(Subject subject, Findings findings, Random random)
{
    public const string Faults = "faults";

    private LineFaults Line => subject.Host.Line.Faults;

    private bool IsArmed => Line.DropNext + Line.DropNextRequests + Line.CorruptNext > 0 || Line.DelayNext > TimeSpan.Zero;

    public async Task RunAsync(CancellationToken stop)
    {
        List<(string Name, Func<Task> Strike)> faults =
        [
            ("lost reply", () => Next(() => Line.DropNext = random.Next(1, 3))),
            ("lost replies", () => For(1000, () => Line.DropEvery = random.Next(2, 5), () => Line.DropEvery = 0)),
            ("lost request", () => Next(() => Line.DropNextRequests = 1)),
            ("late reply", () => Next(() => Line.DelayNext = Subject.Timeout * (0.8 + random.NextDouble()))),
            ("split replies", () => For(300, () => (Line.SplitAt, Line.SplitPause) = (random.Next(1, 6), Milliseconds(5, 60)), () => Line.SplitAt = 0)),
            ("doubled replies", () => For(300, () => Line.Duplicate = true, () => Line.Duplicate = false)),
            ("corrupted reply", CorruptAsync),
            ("noise", () => For(300, () => subject.Host.Line.InjectNoise(random.Next(1, 200)), () => { })),
            ("cut cable", () => For(random.Next(300, 2000), () => Line.Cut = true, () => Line.Cut = false)),
            ("unplugging", UnplugAsync),
            ("mains cut", CutMainsAsync),
            ("TCP reset", () => Task.Run(subject.Host.ResetConnection)),
        ];
        faults.RemoveAll(fault => (fault.Name == "mains cut" && subject.StaysOn) || (fault.Name == "TCP reset" && subject.Cabling == Cabling.Usb));
        while (true)
        {
            await Task.Delay(Milliseconds(200, 4000), stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (stop.IsCancellationRequested)
            {
                return;
            }

            var (name, strike) = faults[random.Next(faults.Count)];
            subject.Note($"fault: {name}");
            await strike();
            if (!subject.Host.Get(Disarm))
            {
                findings.Count(Faults, name);
            }

            subject.Note("fault over");
        }
    }

    /// <summary>A USB adapter comes back as whichever terminal is free then, which may be one that another has just left.</summary>
    public async Task UnplugAsync()
    {
        subject.Host.Unplug();
        await Task.Delay(Milliseconds(20, 1500));
        subject.Host.Replug();
    }

    private async Task CorruptAsync()
    {
        subject.CorruptedAt = TimeSpan.MaxValue;
        await Next(() => Line.CorruptNext = 1);
        subject.CorruptedAt = Moment.Now;
    }

    private async Task CutMainsAsync()
    {
        await For(random.Next(100, 2000), subject.Witness.CutMains, () => subject.Host.Display.SetMains(true));
        if (subject.Cabling == Cabling.Lan)
        {
            subject.Host.ResetConnection();
        }
    }

    private async Task For(int milliseconds, Action begin, Action end)
    {
        subject.Host.Do(begin);
        await Task.Delay(milliseconds);
        subject.Host.Do(end);
    }

    // For a fault that waits for the next exchange.
    private async Task Next(Action arm)
    {
        subject.Host.Do(arm);
        for (var waits = 0; waits < 50 && subject.Host.Get(() => IsArmed); waits++)
        {
            await Task.Delay(50);
        }
    }

    // True if a fault had found no exchange to strike.
    private bool Disarm()
    {
        var wasArmed = IsArmed;
        (Line.DropNext, Line.DropNextRequests, Line.CorruptNext, Line.DelayNext) = (0, 0, 0, default);
        return wasArmed;
    }

    private TimeSpan Milliseconds(int least, int most) => TimeSpan.FromMilliseconds(random.Next(least, most));
}
