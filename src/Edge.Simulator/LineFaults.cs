namespace Edge.Simulator;

/// <summary>What a bad cable or adapter does to a <see cref="SimulatedLine"/>. A count is used up, one for each reply.</summary>
public sealed class LineFaults
{
    /// <summary>Nothing passes either way, as with the cable pulled at the display.</summary>
    public bool Cut { get; set; }

    /// <summary>Each byte comes straight back. With <see cref="Cut"/> that is a pure loopback.</summary>
    public bool Echo { get; set; }

    /// <summary>Loses every n-th reply: 1 for all, 0 for none.</summary>
    public int DropEvery { get; set; }

    public int DropNext { get; set; }

    /// <summary>Loses so many of the controller's writes on their way to the display.</summary>
    public int DropNextRequests { get; set; }

    /// <summary>Flips one bit in each of so many replies.</summary>
    public int CorruptNext { get; set; }

    /// <summary>Holds the next reply back by so long.</summary>
    public TimeSpan DelayNext { get; set; }

    /// <summary>Sends every reply twice.</summary>
    public bool Duplicate { get; set; }

    /// <summary>How long after a reply its <see cref="Duplicate"/> follows.</summary>
    public TimeSpan DuplicatePause { get; set; }

    /// <summary>Pauses every reply for <see cref="SplitPause"/> after this many bytes; 0 for no pause.</summary>
    public int SplitAt { get; set; }

    public TimeSpan SplitPause { get; set; } = TimeSpan.FromMilliseconds(20);

    /// <summary>Bytes that come before every reply.</summary>
    public byte[] Prefix { get; set; } = [];

    /// <summary>Requests arrive but nothing comes back, as with a stalled USB adapter. Opening the link anew ends it.</summary>
    public bool DeafUntilReopened { get; set; }

    /// <summary>Nothing passes either way, as with a stale TCP session. Opening the link anew ends it.</summary>
    public bool DeadUntilReopened { get; set; }

    /// <summary>
    /// The far end closes a TCP connection so long after each reply, and ignores what it is sent meanwhile; <c>null</c> for never.
    /// A greeting or a login does not count as a reply.
    /// </summary>
    public TimeSpan? HangUpAfterReply { get; set; }

    /// <summary>Rewrites every reply.</summary>
    public Func<byte[], byte[]>? Rewrite { get; set; }
}
