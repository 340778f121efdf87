using System.CommandLine;

namespace Edge.Benchmark.Chaos;

/// <summary>How much a run does. It goes on for at least so many storms, and until it has its commands and faults.</summary>
/// <param name="Kills">All in the first storm. The last daemon lives on, so that a leak can show.</param>
/// <param name="LongWaits">Whether to risk what takes long: a stall that outlasts the daemon's patience, or a lost reply that may take minutes.</param>
internal sealed record Plan(int Storms, TimeSpan Storm, int Kills, int Commands, int Faults, bool LongWaits)
{
    public static readonly Plan Short = new(2, TimeSpan.FromSeconds(14), Kills: 1, Commands: 2_000, Faults: 100, LongWaits: false);
    public static readonly Plan Long = new(4, TimeSpan.FromSeconds(90), Kills: 5, Commands: 100_001, Faults: 1_001, LongWaits: true);

    public int MostStorms => 3 * Storms;
}

internal static class ChaosCommand
{
    public static Command Create()
    {
        var brief = new Option<bool>("--short") { Description = "About a minute. The default." };
        var full = new Option<bool>("--long") { Description = "Over 100,000 commands and 1,000 faults; about ten minutes." };
        var seed = new Option<int>("--seed") { Description = "Chooses the commands and the faults.", DefaultValueFactory = _ => 1 };
        var command = new Command("chaos", "Put the real program through random faults.") { brief, full, seed };
        command.SetAction(async (parsed, _) =>
        {
            using var run = new ChaosRun(parsed.GetValue(full) ? Plan.Long : Plan.Short, parsed.GetValue(seed));
            return await run.RunAsync() ? 0 : 1;
        });
        return command;
    }
}
