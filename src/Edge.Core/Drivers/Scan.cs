namespace Edge.Core.Drivers;

public enum ScanKind
{
    NeedMore,
    Junk,
    Filler,
    Frame,
    FrameIfQuiet,
}

/// <summary>What a driver finds at the start of the received bytes.</summary>
public readonly record struct Scan(ScanKind Kind, int Length)
{
    /// <summary>The longest frame. A start that still needs more at this length is junk.</summary>
    public const int MaxFrame = 512;

    /// <summary>The start of a frame. If the line falls quiet instead, the answer is looked for further on in these bytes.</summary>
    public static Scan NeedMore => default;

    public static Scan Junk(int length = 1) => new(ScanKind.Junk, length);

    /// <summary>Bytes that belong to the protocol but say nothing, such as a prompt or a line feed.</summary>
    public static Scan Filler(int length = 1) => new(ScanKind.Filler, length);

    public static Scan Frame(int length) => new(ScanKind.Frame, length);

    /// <summary>A frame only if no further byte follows within a moment: for a reply that may lack its end mark.</summary>
    public static Scan FrameIfQuiet(int length) => new(ScanKind.FrameIfQuiet, length);
}
