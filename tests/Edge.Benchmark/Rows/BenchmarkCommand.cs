using System.CommandLine;

namespace Edge.Benchmark.Rows;

internal static class BenchmarkCommand
{
    private static readonly OrderedDictionary<string, Action<Mosquitto, Report>> Rows = new()
    {
        ["delay"] = DelayRows.AddedDelay,
        ["slider"] = DelayRows.Slider,
        ["button"] = ButtonRow.Measure,
        ["queue"] = DelayRows.FullQueue,
        ["burst"] = BurstRow.Measure,
        ["memory"] = FootprintRows.Memory,
        ["page"] = PageRow.Measure,
        ["start"] = FootprintRows.Start,
        ["idle"] = FootprintRows.Idle,
        ["displays"] = ScaleRows.Displays,
        ["dead-line"] = DeadLineRow.Measure,
        ["campus"] = ScaleRows.Campus,
        ["failover"] = FailoverRow.OnNats,
        ["failover-rabbitmq"] = FailoverRow.OnRabbit,
        ["fleet"] = (_, report) => FleetRows.Measure(report),
    };

    public static Command Create()
    {
        var rows = new Argument<string[]>("ROW") { Description = "The rows to measure; all if none is named." };
        rows.AcceptOnlyFromAmong([.. Rows.Keys]);
        var command = new Command("run", "Measure RoomEdge beside a Node-RED flow. Exits with 1 if a target is missed.") { rows };
        command.SetAction((parsed, _) => RunAsync(parsed.GetValue(rows) is { Length: > 0 } chosen ? chosen : Rows.Keys));
        return command;
    }

    public static Command CreateButtonHost()
    {
        var roomFile = new Argument<string>("FILE");
        var command = new Command(ButtonRow.HostCommand) { roomFile };
        command.Hidden = true;
        command.SetAction((parsed, _) => ButtonRow.HostAsync(parsed.GetRequiredValue(roomFile)));
        return command;
    }

    private static async Task<int> RunAsync(IEnumerable<string> names)
    {
        var processor = File.ReadLines("/proc/cpuinfo").FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(": ")[1];
        Console.WriteLine($"{DaemonProcess.Program} on {Environment.ProcessorCount} cores of {processor ?? "an unnamed processor"}");
        Console.WriteLine($"Load before the run: {File.ReadAllText("/proc/loadavg").Split(' ')[0]}\n");
        using var broker = await Mosquitto.StartAsync("set_tcp_nodelay true");
        var report = new Report();
        foreach (var name in names)
        {
            Rows[name](broker, report);
        }

        return report.Misses == 0 ? 0 : 1;
    }
}
