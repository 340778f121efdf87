using Edge.Core.Controls;

namespace Edge.Core.Commands;

public enum CommandStatus
{
    Ok,
    Rejected,
    Superseded,
    Refused,
    Timeout,
    Uncertain,
    Expired,
}

/// <summary>The one result of a <see cref="Command"/>.</summary>
public sealed record CommandResult(string? Id, string? Control, CommandStatus Status)
{
    public Value? Value { get; init; }

    /// <summary>Whether the display reported the value, as opposed to merely receiving it.</summary>
    public bool Confirmed { get; init; }

    /// <summary>How often the request was sent, not counting sends that met a busy display; 0 if there was no need.</summary>
    public int Attempts { get; init; }

    public TimeSpan Elapsed { get; init; }

    /// <summary>For every status but <see cref="CommandStatus.Ok"/>: a sentence that an installer can act on.</summary>
    public string? Error { get; init; }

    public static CommandResult Rejected(string? id, string? control, string error) => new(id, control, CommandStatus.Rejected) { Error = error };
}
