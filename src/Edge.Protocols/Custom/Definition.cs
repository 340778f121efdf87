using Edge.Core.Controls;
using Edge.Core.Drivers;

namespace Edge.Protocols.Custom;

/// <summary>A device's protocol as data. Whoever builds one has checked it.</summary>
public sealed record Definition
{
    public required string Name { get; init; }

    public required string Manufacturer { get; init; }

    public SerialSettings? Serial { get; init; }

    public int? TcpPort { get; init; }

    public AddressRange? Addresses { get; init; }

    public bool IsHex { get; init; }

    public required Framing Framing { get; init; }

    public required Timing Timing { get; init; }

    public IReadOnlyList<ErrorReply> Errors { get; init; } = [];

    public required IReadOnlyList<CustomControl> Controls { get; init; }

    /// <summary>The content of the definition's file, so that a reload can tell whether it changed.</summary>
    public string Source { get; init; } = "";

    /// <summary>Every frame that the device is known to send.</summary>
    public IEnumerable<Template> Replies => Errors.Select(error => error.Pattern).Concat(Controls.SelectMany(control => control.Replies));
}

public sealed record AddressRange(int Min, int Max, int Default);

public sealed record ErrorReply(Template Pattern, Reply Meaning);

/// <param name="Reply"><c>null</c> where the device does not answer.</param>
public sealed record Exchange(Template Send, Template? Reply, TimeSpan Timeout, TimeSpan Pause);

/// <summary>A control and the exchanges behind it.</summary>
public sealed record CustomControl(Control Control)
{
    public Exchange? Set { get; init; }

    public Exchange? Get { get; init; }

    public Exchange? Up { get; init; }

    public Exchange? Down { get; init; }

    /// <summary>What the device says unasked when the value changes.</summary>
    public Template? Notice { get; init; }

    public CodeTable<string> SetCodes { get; init; } = new();

    public CodeTable<string> GetCodes { get; init; } = new();

    /// <summary>What is added to a number on its way to the wire.</summary>
    public int Offset { get; init; }

    public IEnumerable<Template> Replies => new[] { Set?.Reply, Get?.Reply, Up?.Reply, Down?.Reply, Notice }.OfType<Template>();
}
