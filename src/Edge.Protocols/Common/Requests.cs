using Edge.Core.Drivers;

namespace Edge.Protocols.Common;

/// <summary>Small changes to a request that a codec has built.</summary>
internal static class Requests
{
    public static Request Within(this Request request, double seconds) => request with { Timeout = TimeSpan.FromSeconds(seconds) };

    public static Request ThenPause(this Request request, double seconds) => request with { Pause = TimeSpan.FromSeconds(seconds) };

    /// <summary>Reads a reply differently; what the first reading would have learned is kept.</summary>
    public static Request Reread(this Request request, Func<Reply, Reply?> change) => request with
    {
        Match = frame => request.Match(frame) is not { } first ? null
            : change(first) is { } second ? second with { Learn = first.Learn + second.Learn }
            : first,
    };

    /// <summary>The request, with more to learn from any reply to it.</summary>
    public static Request Learning(this Request request, Action learn) => request.Reread(reply => reply with { Learn = learn });

    /// <summary>For a query that only some models have, in a protocol whose refusal gives no reason.</summary>
    public static Request Optional(this Request request) =>
        request.Reread(reply => reply.Outcome == Outcome.Declined ? Reply.Unsupported(reply.Reason!) : null);
}
