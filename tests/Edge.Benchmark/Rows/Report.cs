namespace Edge.Benchmark.Rows;

/// <summary>Prints the table, a line as each figure comes.</summary>
internal sealed class Report
{
    public Report() => Print("Measure", "RoomEdge", "Node-RED", "Target", "");

    public int Misses { get; private set; }

    public void AtMost(string measure, string unit, double figure, double target, double? peer = null) =>
        Judge(measure, unit, figure, peer, $"<= {Show(target, unit)}", figure <= target);

    public void AtLeast(string measure, string unit, double figure, double target) =>
        Judge(measure, unit, figure, null, $">= {Show(target, unit)}", figure >= target);

    /// <summary>A figure that has no target, and explains the one above it.</summary>
    public static void Detail(string measure, string unit, double figure, double? peer = null) =>
        Print($"  {measure}", Show(figure, unit), Show(peer, unit), "", "");

    private static string Show(double? figure, string unit) => figure switch
    {
        null => "",
        < 10 => $"{figure:F2} {unit}",
        < 100 => $"{figure:F1} {unit}",
        _ => $"{figure:N0} {unit}",
    };

    private static void Print(string measure, string figure, string peer, string target, string verdict) =>
        Console.WriteLine($"{measure,-52}{figure,12}{peer,12}{target,15}  {verdict}".TrimEnd());

    private void Judge(string measure, string unit, double figure, double? peer, string target, bool met)
    {
        Misses += met ? 0 : 1;
        Print(measure, Show(figure, unit), Show(peer, unit), target, met ? "met" : "MISSED");
    }
}

internal static class Statistics
{
    /// <summary>By nearest rank, in milliseconds.</summary>
    public static double Percentile(this IEnumerable<TimeSpan> times, int percent)
    {
        var sorted = times.Order().ToList();
        return sorted[(((sorted.Count * percent) + 99) / 100) - 1].TotalMilliseconds;
    }
}
