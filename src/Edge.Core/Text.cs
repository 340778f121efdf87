using System.Text;

namespace Edge.Core;

/// <summary>Wording that messages share.</summary>
public static class Text
{
    private const int MaxQuoted = 60;

    /// <summary>Someone else's text for a message or log line: quoted, short, and on one line.</summary>
    public static string Quote(string text) => $"'{Clean(text, MaxQuoted)}'";

    /// <summary>Replaces control characters and cuts the text after so many characters.</summary>
    public static string Clean(string text, int maxLength)
    {
        var clean = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            if (clean.Length >= maxLength)
            {
                return clean.Append("...").ToString();
            }

            clean.Append(Rune.IsControl(rune) || rune.Value is 0x2028 or 0x2029 ? "?" : rune.ToString());
        }

        return clean.ToString();
    }

    /// <summary>"a, b or c".</summary>
    public static string Or(IReadOnlyList<string> words) =>
        words.Count < 2 ? string.Concat(words) : $"{string.Join(", ", words.SkipLast(1))} or {words[^1]}";

    /// <summary>An enum member as it stands in payloads: <c>warming</c>, <c>superseded</c>.</summary>
    public static string Word<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    public static string Duration(TimeSpan time) =>
        time.TotalSeconds < 1 ? FormattableString.Invariant($"{time.TotalMilliseconds:0.#} ms")
        : time.TotalSeconds < 120 ? FormattableString.Invariant($"{time.TotalSeconds:0.#} s")
        : FormattableString.Invariant($"{time.TotalMinutes:0.#} min");

    /// <summary>The candidate that a misspelt word most likely meant, if one is close.</summary>
    public static string? Closest(string word, IEnumerable<string> candidates) =>
        word.Length > MaxQuoted ? null : candidates
            .Select(candidate => (candidate, distance: Distance(word.ToLowerInvariant(), candidate.ToLowerInvariant())))
            .Where(pair => pair.distance <= Math.Max(1, word.Length / 3))
            .OrderBy(pair => pair.distance)
            .Select(pair => pair.candidate)
            .FirstOrDefault();

    /// <summary>" Did you mean 'x'?", or nothing.</summary>
    public static string DidYouMean(string word, IEnumerable<string> candidates) =>
        Closest(word, candidates) is { } closest ? $" Did you mean '{closest}'?" : "";

    // Edit distance in which swapping two neighbours is one edit.
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1), Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
