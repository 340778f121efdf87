using Edge.Core.Drivers;

namespace Edge.Core.Scheduling;

/// <summary>One request on the wire, and what came of it.</summary>
internal sealed class Exchange(ILineMember display, Request request, string meaning, Action<Exchange> done)
{
    public ILineMember Display => display;

    public Request Request { get; private set; } = request;

    public string Meaning => meaning;

    public RequestPurpose Purpose { get; init; }

    /// <summary>The control that it reads or writes, if any.</summary>
    public string? Control { get; init; }

    /// <summary>Takes whatever comes back, up to the first pause, as one frame.</summary>
    public bool IsRaw { get; init; }

    public TimeSpan Timeout => Clock.Max(Request.Timeout, display.Timing.Timeout);

    /// <summary>The answer; <c>null</c> for silence.</summary>
    public Reply? Reply { get; set; }

    /// <summary>Whether the answer proves nothing: it was the request's own bytes, or was assumed from silence.</summary>
    public bool IsUnverified { get; set; }

    /// <summary>Whether the answer was assumed from silence.</summary>
    public bool IsAssumed { get; set; }

    /// <summary>Set while the answer fits an earlier request too.</summary>
    public Doubt? Doubt { get; set; }

    /// <summary>Whether this is a question, and its answer could be that to another.</summary>
    public bool MayMisread => Purpose == RequestPurpose.Read && Doubt is { FitsAnother: true };

    public bool EchoSeen { get; set; }

    /// <summary>Whether the display has said that its answer follows.</summary>
    public bool WasAskedToWait { get; set; }

    public int JunkBytes { get; set; }

    /// <summary>The <see cref="ILink.Advice"/> of the link that carried it.</summary>
    public string? LinkAdvice { get; set; }

    public TimeSpan StartedAt { get; set; }

    /// <summary>Whether the display said nothing that can be relied on, so that the request may or may not have been carried out.</summary>
    public bool Unanswered => Reply is null or { Outcome: Outcome.Garbled or Outcome.Reconnect };

    public byte[] BytesWithoutSecret()
    {
        byte[] bytes = [.. Request.Bytes];
        if (Request.Secret is { } secret)
        {
            bytes.AsSpan(secret).Fill((byte)'*');
        }

        return bytes;
    }

    /// <summary>Goes on to the next request of the same change, or to the same question once more.</summary>
    public void ContinueWith(Request next)
    {
        Request = next;
        Reply = null;
        IsUnverified = false;
        IsAssumed = false;
        Doubt = null;
        EchoSeen = false;
        WasAskedToWait = false;
        JunkBytes = 0;
    }

    public void Finish() => done(this);
}
