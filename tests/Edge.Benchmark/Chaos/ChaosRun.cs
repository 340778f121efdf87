namespace Edge.Benchmark.Chaos;

/// <summary>Storms of commands and faults against the real process, each followed by a calm in which the state must come true.</summary>
internal sealed class ChaosRun : IDisposable
{
    private const int MostLinesForALastingFault = 3;

    private static readonly TimeSpan ReplugLimit = TimeSpan.FromSeconds(2);

    private readonly Scratch _scratch = new();
    private readonly Findings _findings = new();
    private readonly List<Usage> _usage = [];
    private readonly List<(Subject Subject, Operator Operator, Saboteur Saboteur)> _lines;
    private readonly Plan _plan;
    private readonly Random _random;
    private readonly Ledger _ledger;
    private readonly Site _site;
    private TimeSpan _slowestReplug;

    public ChaosRun(Plan plan, int seed)
    {
        (_plan, _random, _ledger) = (plan, new(seed), new(_findings));
        var subjects = Subject.All(_scratch, _findings, _random);
        subjects.ForEach(subject => subject.StaysOn = !plan.LongWaits && subject.IsSlowToAnswerPower);
        _lines = [.. subjects.Select(subject => (subject, new Operator(subject, _ledger, _findings, new(_random.Next())), new Saboteur(subject, _findings, new(_random.Next()))))];
        _site = new(subjects, _scratch, _ledger, _findings);
        _findings.Say($"seed {seed}, {subjects.Count} displays, {DaemonProcess.Program}");

        // Each display's tasks wait for its simulator's thread.
        ThreadPool.SetMinThreads(subjects.Count, 1);
    }

    private bool HasEnough => _findings.Total(Ledger.Commands) >= _plan.Commands && _findings.Total(Saboteur.Faults) >= _plan.Faults;

    /// <returns>Whether every invariant held.</returns>
    public async Task<bool> RunAsync()
    {
        var finished = false;
        try
        {
            await _site.StartAsync();
            await Task.WhenAll(_lines.Select(line => StateCheck.SettleAsync(line.Subject, _site)));
            for (var storm = 0; storm < _plan.Storms || (!HasEnough && storm < _plan.MostStorms); storm++)
            {
                await StormAsync(storm);
                await CalmAsync();
            }

            await CloseAccountsAsync();
            finished = HasEnough;
            _findings.Say(finished ? $"slowest return after a replug: {_slowestReplug.TotalSeconds:F2} s" : "Too few commands or faults got through.");
        }
        catch (Exception error) when (error is TimeoutException or IOException)
        {
            _findings.Say($"The run broke off. {error.Message}");
        }

        var passed = finished && _findings.AllHeld;
        if (!passed)
        {
            Console.WriteLine($"\nThe end of the daemon's log:\n{string.Join('\n', _site.Daemon?.Lines.TakeLast(20) ?? [])}");
        }

        _findings.Print();
        return passed;
    }

    public void Dispose()
    {
        _site.Dispose();
        _lines.ForEach(line => line.Subject.Dispose());
        _scratch.Dispose();
    }

    private async Task StormAsync(int number)
    {
        using var stop = new CancellationTokenSource();
        var work = Task.WhenAll(_lines.SelectMany(line => new[] { line.Operator.RunAsync(stop.Token), line.Saboteur.RunAsync(stop.Token) }));
        var length = Task.Delay(_plan.Storm);
        List<Func<Task>> faults = [.. Enumerable.Repeat(_site.KillDaemonAsync, number == 0 ? _plan.Kills : 0)];
        faults.Add(() => _site.RestartBrokerAsync(TimeSpan.FromSeconds(_random.NextDouble())));
        faults.Add(() => _site.StallBrokerAsync(TimeSpan.FromSeconds(_plan.LongWaits && number == 1 ? 30 : 1 + (2 * _random.NextDouble()))));
        try
        {
            foreach (var fault in faults)
            {
                await Task.Delay(_plan.Storm / faults.Count * (0.3 + (0.3 * _random.NextDouble())));
                await fault();
            }

            await length;
        }
        finally
        {
            await stop.CancelAsync();
        }

        await work;
    }

    private async Task CalmAsync()
    {
        await Task.WhenAll(_lines.Select(async line =>
        {
            await StateCheck.SettleAsync(line.Subject, _site);
            await CheckReplugAsync(line.Subject, line.Saboteur);
        }));
        var usage = Usage.Of(_site.Daemon.Id);
        _findings.Say($"calm after {_findings.Total(Ledger.Commands):N0} commands and {_findings.Total(Saboteur.Faults):N0} faults: {usage}");
        _usage.Add(usage);
    }

    private async Task CheckReplugAsync(Subject subject, Saboteur saboteur)
    {
        // The first question waits out any pause that the protocol prescribes after the storm's last command.
        await _ledger.Send($"{subject.Topic}/get", "power").Ended.Task.WaitAsync(Wait.Deadline);
        await saboteur.UnplugAsync();
        subject.Note("replugged");
        var start = Moment.Now;
        var order = _ledger.Send($"{subject.Topic}/get", "power");
        var status = await order.Ended.Task.WaitAsync(Wait.Deadline);
        var took = Moment.Now - start;
        _slowestReplug = took > _slowestReplug ? took : _slowestReplug;
        subject.Check(Invariant.BackAfterReplug, status == "ok" && took <= ReplugLimit, () => $"after {took.TotalSeconds:F2} s: {order}");
    }

    private async Task CloseAccountsAsync()
    {
        // The thread pool comes and goes by a few threads, and a network display may be between two connections.
        var (first, last) = (_usage[0], _usage[^1]);
        _findings.Check(
            Invariant.FlatResources,
            last.Megabytes <= first.Megabytes * 1.15 && last.Descriptors <= first.Descriptors + 4 && last.Threads <= first.Threads + 4,
            () => $"from {first} to {last}");

        foreach (var display in new[] { Site.Silent, Site.Missing })
        {
            var lines = _site.Daemon.Lines.Where(line => line.Contains(display, StringComparison.Ordinal)).ToList();
            _findings.Check(Invariant.QuietLog, lines.Count is > 0 and <= MostLinesForALastingFault, () => $"{lines.Count} lines:\n{string.Join('\n', lines.Take(9))}");
            _findings.Say($"log lines about {display}: {lines.Count}");
        }

        _findings.Say($"{_site.SilentPolls:N0} unanswered polls of {Site.Silent}; {_site.Daemon.Lines.Count} log lines in all");
        await CheckSharedPortAsync();

        await _site.AnswersAsync();
        var orders = _ledger.OfLivingDaemon();
        await Task.WhenAny(Wait.Until(() => orders.TrueForAll(order => order.Delivered), "the last results"));
        orders.ForEach(order => _findings.Check(Invariant.OneResult, order.Delivered, () => $"the broker never acknowledged a result of {order}"));
    }

    // Two adapters without serial numbers share one name, so a display's link can come to lead to its neighbour's port.
    private async Task CheckSharedPortAsync()
    {
        var (neighbour, player, _) = _lines[0];
        File.CreateSymbolicLink(_site.MissingPort, neighbour.Host.Port);
        _findings.Count(Saboteur.Faults, "two links to one port");
        await _site.Daemon.WaitForLog($"{_site.MissingPort} is in use");
        neighbour.Check(Invariant.BackAfterReplug, await player.PlayAsync(new([("get", "power")])), () => "it lost its port to another display");
    }
}
