using System.Diagnostics;

namespace Edge.Benchmark.Common;

/// <summary>The machine's monotonic clock, which all its processes share.</summary>
internal static class Moment
{
    public static TimeSpan Now => Stopwatch.GetElapsedTime(0);

    public static void SleepUntil(TimeSpan moment) => Thread.Sleep(Math.Max(0, (int)Math.Ceiling((moment - Now).TotalMilliseconds)));
}
