using Edge.Core.Commands;

namespace Edge.Core.Jobs;

/// <summary>A command that has been admitted, and where its result goes.</summary>
internal sealed record Ticket(Command Command, string Control, TimeSpan SubmittedAt, Action<CommandResult> Done)
{
    /// <summary>The command's text as others may see it; <c>null</c> for a read.</summary>
    public string? Shown { get; init; }
}
