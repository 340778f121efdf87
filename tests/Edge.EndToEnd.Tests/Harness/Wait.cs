using System.Diagnostics;

namespace Edge.EndToEnd.Tests.Harness;

/// <summary>Waits for a condition, with a deadline generous enough for a loaded machine.</summary>
internal static class Wait
{
    public static readonly TimeSpan Deadline = TimeSpan.FromSeconds(60);

    /// <param name="condition">Tried until it holds.</param>
    /// <param name="what">Says, after the deadline, what never happened.</param>
    public static async Task Until(Func<bool> condition, Func<string> what)
    {
        var watch = Stopwatch.StartNew();
        while (!condition())
        {
            if (watch.Elapsed > Deadline)
            {
                throw new TimeoutException($"Waited in vain for {what()}");
            }

            await Task.Delay(20);
        }
    }

    public static Task Until(Func<bool> condition, string what) => Until(condition, () => what);
}
